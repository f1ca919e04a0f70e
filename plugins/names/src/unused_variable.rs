use perllint_plugin_api::*;

use crate::guards::{is_excused, may_hold_a_guard, unpacks_a_record};

declare_check! {
    /// Finds a lexical that is never mentioned after its declaration.
    ///
    /// It is left over, or a later line uses the wrong name. Not reported: a name that starts with
    /// `_`, a parameter, the variable of a loop or `catch`, a declaration that is an argument (as
    /// in `open my $fh`), a field of `stat`, `localtime` or their kin, a copy that keeps a handle open,
    /// a copy of a reference that is given to `weaken`, and an object that may be held for its
    /// destructor.
    ///
    /// ```perl,bad
    /// my $margin = 2;
    /// print 4 * $side;
    /// ```
    ///
    /// ```perl,good
    /// my $margin = 2;
    /// print 4 * ($side + $margin);
    /// ```
    pub struct UnusedVariable {
        /// Variables, with their sigils, that are never reported.
        ignore: Vec<String> = Vec::new(),
        /// Whether to report a variable that is assigned in one list with others that are used.
        list_members: bool = true,
    }
    word: "unused-variable",
    groups: ["recommended"],
}

impl Check for UnusedVariable {
    const KINDS: &[OpKind] = &[OpKind::DECLARATION];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(declaration) = op.as_declaration().filter(|found| found.keyword() != Keyword::OUR)
        else {
            return;
        };
        for binding in declaration.variables().filter_map(Variable::binding) {
            if binding.uses().len() == 0
                && !is_excused(binding, &self.ignore)
                && self.is_needless(binding, declaration)
            {
                let in_list = declaration.target().children().nth(1).is_some()
                    && binding.initializer().is_some();
                lint.report(binding.declaration(), format!("`{binding}` is never used")).help(
                    if in_list { "write `undef` in its place, or remove it" } else { "remove it" },
                );
            }
        }
    }
}

impl UnusedVariable {
    fn is_needless(&self, binding: Binding<'_>, declaration: Declaration<'_>) -> bool {
        if binding.is_visible_to_eval()
            || binding.is_parameter()
            || declaration.attributes().next().is_some()
        {
            return false;
        }
        let Some(assign) = binding.initializer() else { return stands_alone(*declaration) };
        let mut others = declaration.variables().take(32).filter_map(Variable::binding);
        let is_spare = match others.any(|other| other.uses().len() > 0) {
            true => self.list_members && !unpacks_a_record(assign),
            false => stands_alone(*assign),
        };
        is_spare && !may_hold_a_guard(binding, assign.value())
    }
}

/// Whether this is a statement of its own, but for an `or die` after it.
fn stands_alone(op: Op<'_>) -> bool {
    op.user().is_some_and(|user| match user.kind() {
        OpKind::STATEMENT => true,
        OpKind::BINARY => {
            user.applied_operator() == Some(Operator::LOW_OR) && user.context() == Context::VOID
        }
        _ => op.context() == Context::VOID,
    })
}

#[cfg(test)]
mod tests {
    use super::UnusedVariable as Unused;
    use perllint_plugin_test::{case, check};

    #[test]
    fn with_and_without_a_value() {
        check::<Unused>(
            "my «$a1»; my «@b» = (1); my («$c», $d) = f(); print $d; my «$e» = $d->name; 1;",
        )
        .says("`$a1` is never used");
        check::<Unused>("while (my ($k, «$v») = each %h) { print $k }");
    }

    #[test]
    fn any_mention_is_a_use() {
        check::<Unused>("my ($a1, @b, %c, $d, $e); print \"$a1 $#b\", @c{1}; /$d/; sub f { @$e }");
        check::<Unused>("my $x = 1; eval '$x + 1';");
        check::<Unused>("my «$x» = 1; eval \"require $ARGV[0]\";");
    }

    #[test]
    fn a_copy_keeps_alive_what_is_weakened() {
        check::<Unused>("my $f = g(); my $copy = $f; weaken $f; my $h = g(); my «$other» = $h; 1;");
        check::<Unused>("my $copy = my $f = []; Scalar::Util::weaken($f); 1;");
        check::<Unused>(
            "my $s; my $copy = $s->{a} = {}; my «$other» = $s->{b}; weaken $s->{a}; 1;",
        );
        check::<Unused>("my $f = g(); my «$size» = $f->size; weaken $f; 1;");
    }

    #[test]
    fn a_computed_pattern_may_hold_code() {
        for test in ["/a$ARGV[0]/", "$_ !~ $ARGV[0]", "@F = split $ARGV[0]"] {
            check::<Unused>(&format!("use re 'eval'; my $x = 1; {test};"));
            check::<Unused>(&format!("{{ use re 'eval' }} my «$x» = 1; {test};"));
            check::<Unused>(&format!("use re 'eval'; no re 'eval'; my «$x» = 1; {test};"));
            check::<Unused>(&format!("use re 'eval'; {{ no re 'eval' }} my $x = 1; {test};"));
        }
        check::<Unused>("use re 'eval'; my «$x» = 1; $_ =~ /a/; @F = split ',';");
    }

    #[test]
    fn a_source_filter_may_use_any_variable() {
        let code = |module, name| format!("use {module}; my {name} = 1;\n### $size\n");
        let case = perllint_plugin_test::case::<super::UnusedVariable>()
            .module("Trace", "package Trace; use Filter::Simple; 1;")
            .module("Perl6::Slurp", "package Perl6::Slurp; 1;");
        case.check(&code("Smart::Comments", "$size"));
        case.check(&code("Trace", "$size"));
        case.check(&code("Perl6::Slurp", "«$size»"));
    }

    #[test]
    fn what_has_to_be_declared_is_fine() {
        check::<Unused>(
            "my $_spare; sub f { my ($p, $q) = @_; my $r = shift; 1 } for my $i (1 .. 3) {} open my $fh, '<', 'x'; f(\\my @a); my ($s, $m) = gmtime; $m;",
        );
    }

    #[test]
    fn an_object_may_be_held_for_its_destructor() {
        check::<Unused>(
            "my $g = Not::Installed->new; my $t = $db->txn_scope_guard; my $d = tempd(); my $w = later(sub { 1 }); my $keep = $w2; 1;",
        );
        let class = "package Thing; sub new { my $class = shift; bless {}, $class }";
        check::<Unused>(&format!("{class} sub DESTROY {{}} my $thing = Thing->new; 1;"));
        check::<Unused>(&format!("{class} my «$thing» = Thing->new; 1;"));
    }

    #[test]
    fn names_can_be_ignored() {
        case::<Unused>().options("ignore = ['$spare']").check("my $spare; my «@spare»;");
        case::<Unused>()
            .options("list-members = false")
            .check("my ($dir, $file) = f(); $file; my («$x», «$y») = f(); 1;");
    }
}
