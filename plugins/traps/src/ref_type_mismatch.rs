use std::collections::BTreeMap;

use perllint_plugin_api::*;

declare_check! {
    /// Finds a reference used as another type than it is, which dies at run time.
    ///
    /// It looks only at lexicals that every assignment gives the same type.
    ///
    /// ```perl,bad
    /// my $row = [];
    /// print $row->{id};
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// my $row = {};
    /// print $row->{id};
    /// ```
    pub struct RefTypeMismatch {
        // Whether each lexical's type is tested, by the op that declares it.
        tested: BTreeMap<u32, bool>,
    }
    word: "ref-type-mismatch",
    groups: ["recommended"],
    severity: Severity::ERROR,
}

impl Check for RefTypeMismatch {
    const KINDS: &[OpKind] = &[OpKind::DEREF, OpKind::ELEMENT, OpKind::CODE_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some((reference, wanted)) = dereferenced(op) else { return };
        let SoftType::Reference(actual) = reference.soft_type() else { return };
        // A glob holds one thing of each type.
        if actual == wanted || actual == Sigil::GLOB || wanted == Sigil::GLOB {
            return;
        }
        let binding = reference.as_variable().and_then(Variable::binding);
        let is_tested = |binding: Binding<'_>| {
            *self
                .tested
                .entry(binding.declaration().id())
                .or_insert_with(|| is_type_tested(binding))
        };
        if binding.is_some_and(is_tested) {
            return;
        }
        let message = format!(
            "{} is {} reference, and is used as {} reference",
            reference.quoted(),
            type_name(actual),
            type_name(wanted)
        );
        let report = lint.report(op, message);
        if let Some(binding) = binding {
            report.label(binding.declaration(), "declared here");
        }
    }
}

fn dereferenced(op: Op<'_>) -> Option<(Op<'_>, Sigil)> {
    match op.kind() {
        OpKind::DEREF => {
            op.as_dereference().map(|dereference| (dereference.reference(), dereference.sigil()))
        }
        OpKind::ELEMENT if op.has(OpFlags::THROUGH_REFERENCE) => {
            op.as_subscript().map(|element| (element.base(), element.sigil()))
        }
        _ => op.as_code_call().map(|call| (call.callee(), Sigil::CODE)),
    }
}

/// Code that asks `ref` or a sub about a variable may expect it to have been changed or blessed.
/// Where dereferencing is overloaded, any sub that is given the variable may have blessed it.
fn is_type_tested(binding: Binding<'_>) -> bool {
    let overloads = |op: Op<'_>| {
        op.as_use().and_then(Use::module) == Some("overload") && op.text().contains("{}")
    };
    let mut preamble =
        binding.declaration().file().root().children().filter_map(Op::first_child).take(100);
    let is_overloaded = preamble.any(overloads);

    let asks = |mention: Op<'_>| {
        mention.user().is_some_and(|user| {
            user.is_builtin(Builtin::REF)
                || (user.is_sub_call() && (is_overloaded || user.context() == Context::BOOLEAN))
        })
    };
    binding.uses().any(asks)
}

fn type_name(sigil: Sigil) -> &'static str {
    match sigil {
        Sigil::ARRAY => "an array",
        Sigil::HASH => "a hash",
        Sigil::CODE => "a code",
        _ => "a scalar",
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::RefTypeMismatch;

    #[test]
    fn finds_each_kind_of_dereference() {
        check::<RefTypeMismatch>("my $r = []; «$r->{id}»; keys «%$r»; «$r->()»; «$$r»;")
            .says("is an array reference");
        check::<RefTypeMismatch>("my $f = sub {}; «$f->[0]»;");
    }

    #[test]
    fn leaves_what_may_be_right() {
        check::<RefTypeMismatch>("my $r = []; $r->[0]; @$r; $$r[0]{id};");
        check::<RefTypeMismatch>("my $r = []; $r = f(); $r->{id};");
        check::<RefTypeMismatch>("my $r = []; $r->{id} if ref $r eq 'HASH';");
        check::<RefTypeMismatch>(r"my $g = \*STDOUT; ${*$g}{id}; @$g;");
    }

    #[test]
    fn a_sub_may_bless_it_into_an_overloaded_class() {
        check::<RefTypeMismatch>("use overload '@{}' => sub { [1] }; my $s = {}; init($s); @$s;");
        check::<RefTypeMismatch>("my $s = {}; init($s); «@$s»;");
    }
}
