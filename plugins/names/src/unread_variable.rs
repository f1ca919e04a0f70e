use perllint_plugin_api::*;

use crate::guards::{is_excused, may_hold_a_guard, unpacks_a_record};

/// Each variable of a list looks at the values on the right, so only at the first so many.
const MOST_VALUES: usize = 64;

declare_check! {
    /// Finds a lexical that is assigned after its declaration, and never read.
    ///
    /// The work that goes into it is lost. The names and the guard objects that `unused-variable`
    /// leaves alone are left alone here too. So is `.=` or its kin on what a method has returned: with
    /// overloading, as for PDL's slices, that changes the object.
    ///
    /// ```perl,bad
    /// my $errors = 0;
    /// for my $file (@ARGV) { $errors++ unless -r $file }
    /// exit 0;
    /// ```
    ///
    /// ```perl,good
    /// my $errors = 0;
    /// for my $file (@ARGV) { $errors++ unless -r $file }
    /// exit $errors;
    /// ```
    pub struct UnreadVariable {
        /// Variables, with their sigils, that are never reported.
        ignore: Vec<String> = Vec::new(),
    }
    word: "unread-variable",
    groups: ["recommended"],
}

impl Check for UnreadVariable {
    const KINDS: &[OpKind] = &[OpKind::DECLARATION];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(declaration) = op.as_declaration().filter(|found| found.keyword() != Keyword::OUR)
        else {
            return;
        };
        for binding in declaration.variables().filter_map(Variable::binding) {
            let Some(last) = binding.uses().next_back().filter(|last| last.access().is_write())
            else {
                continue;
            };
            if binding.uses().all(|mention| only_stores(mention, binding))
                && is_a_plain_store(binding, declaration)
                && !is_excused(binding, &self.ignore)
                && !may_change_an_object(binding)
            {
                lint.report(
                    binding.declaration(),
                    format!("`{binding}` is assigned, but never read"),
                )
                .label(last, "last assigned here")
                .help("use its value, or remove it");
            }
        }
    }
}

/// A loop variable is an alias, and so is a variable that was tied or handed out as it was declared.
fn is_a_plain_store(binding: Binding<'_>, declaration: Declaration<'_>) -> bool {
    let stands_alone = match binding.initializer() {
        Some(assign) => {
            assign.access() == Access::READ && !may_hold_a_guard(binding, assign.value())
        }
        None => binding.declaration().access() == Access::DECLARE,
    };
    stands_alone
        && !binding.is_parameter()
        && !binding.is_visible_to_eval()
        && declaration.attributes().next().is_none()
}

fn only_stores(mention: Op<'_>, binding: Binding<'_>) -> bool {
    if !mention.access().is_write() {
        return false;
    }
    let element = mention.parent().filter(|_| mention.has(OpFlags::CONTAINER));
    let place = element.unwrap_or(mention);
    let Some(writer) = writer_of(place) else { return false };
    let is_store = match writer.as_assign() {
        // `$cache ||= load()` reads the variable, to run `load` only once.
        Some(assign) => {
            !assign.operator().short_circuits()
                && !unpacks_a_record(assign)
                && !may_hold_a_guard(binding, assign.value())
                && !may_release(assign, binding)
        }
        None if matches!(writer.called_builtin(), Some(Builtin::PUSH | Builtin::UNSHIFT)) => {
            // A `state` array that only grows is there to keep objects alive.
            binding.kind() != BindingKind::STATE
                && !place.later_siblings().any(|value| may_hold_a_guard(binding, value))
        }
        None => writer.is(OpKind::UNARY),
    };
    is_store && writer.context() == Context::VOID
}

/// `$row = $matrix->slice(0); $row .= 0` writes to the matrix.
fn may_change_an_object(binding: Binding<'_>) -> bool {
    let may_be_an_object = |value: Op<'_>| value.is(OpKind::METHOD_CALL) && !is_plain(value);
    let gives_one = |assign: Assign<'_>| {
        assign.is_plain() && assign.value().items().take(MOST_VALUES).any(may_be_an_object)
    };
    let mut stores = binding.uses().filter_map(|mention| writer_of(mention)?.as_assign());
    binding.sigil() == Sigil::SCALAR
        && binding.uses().any(|mention| mention.access() == Access::MODIFY)
        && (binding.initializer().is_some_and(gives_one) || stores.any(gives_one))
}

fn writer_of(place: Op<'_>) -> Option<Op<'_>> {
    place.ancestors().find(|op| !op.is(OpKind::PARENS))
}

fn is_plain(value: Op<'_>) -> bool {
    matches!(value.soft_type(), SoftType::Number | SoftType::String)
}

/// `$held = undef` may be there to end an object's life at that point.
fn may_release(assign: Assign<'_>, binding: Binding<'_>) -> bool {
    assign.value().is_builtin(Builtin::UNDEF)
        && !binding.initializer().is_some_and(|first| is_plain(first.value()))
}

#[cfg(test)]
mod tests {
    use super::UnreadVariable as Unread;
    use perllint_plugin_test::check;

    #[test]
    fn each_way_to_store() {
        check::<Unread>(
            "my «$n» = 0; $n++; $n += 2; my «@rows»; push @rows, 1; my «%seen»; $seen{a} = 1; 1;",
        )
        .says("`$n` is assigned, but never read");
    }

    #[test]
    fn a_store_whose_value_is_used_reads() {
        check::<Unread>(
            "my %seen; @u = grep { !$seen{$_}++ } @a; my $n; sub next_id { ++$n } my $c; $c ||= f(); 1;",
        );
    }

    #[test]
    fn a_store_that_reaches_elsewhere_is_fine() {
        check::<Unread>(
            "my $r = f(); $r->{a} = 1; for my $x (@a) { $x = 1 } tie my %h, 'T'; $h{a} = 1; 1;",
        );
        check::<Unread>("my $w; $w = later(sub { undef $w }); my $g; $g = Some::Guard->new; 1;");
    }

    #[test]
    fn an_object_may_be_kept_alive_through_another_variable() {
        check::<Unread>("my @all; my $dir = File::Temp->newdir; push @all, $dir; 1;");
        check::<Unread>("my «@all»; my $name = name(); push @all, $name; 1;");
        check::<Unread>("my ($copy, $f); $copy = $f = sub { $f->() }; weaken $f; 1;");
    }

    #[test]
    fn a_handle_stays_open_while_it_is_stored() {
        check::<Unread>("my @all; for (@ARGV) { open my $fh, '<', $_; push @all, $fh } 1;");
        check::<Unread>("my %all; { my ($r, $w); pipe $r, $w; $all{a} = { end => $w } } 1;");
        check::<Unread>("my $last; { socket(my ($s), 2, 1, 0); $last = $s } 1;");
        check::<Unread>("my «@all»; open my $fh, '<', $0; push @all, <$fh>, [fileno $fh]; 1;");
        check::<Unread>("my «@all»; my $path = $0; open my $fh, $path; push @all, $path; 1;");
    }

    #[test]
    fn an_operator_may_change_the_object_that_a_method_gave() {
        check::<Unread>("my $row = $m->slice(0); $row .= 0; my $d; $d = $m->diagonal; $d++; 1;");
        check::<Unread>("my ($x, $y) = ($m->slice(0), $m->slice(1)); $x *= 2; $y += 1; 1;");
        check::<Unread>("my ($x, $y); ($x, $y) = $m->dog; $x *= 2; $y += 1; 1;");
        check::<Unread>("my «$text» = ''; $text .= $m->name; my «$n» = $m->size; $n = 0; 1;");
    }

    #[test]
    fn undef_may_release_an_object() {
        check::<Unread>("my $c = delete $h{a}; work(); $c = undef; my «$n» = 1; $n = undef; 1;");
    }
}
