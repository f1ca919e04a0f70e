use perllint_plugin_api::*;

use crate::library::is_from_mdk;

declare_check! {
    /// Finds a call of MDK::Common that its manual does not allow, and a use of a function's value where
    /// it gives none.
    ///
    /// ```perl,bad
    /// use MDK::Common;
    /// my @flags = if_($verbose);
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// use MDK::Common;
    /// my @flags = if_($verbose, '-v');
    /// ```
    pub struct MdkArguments;
    word: "mdk-arguments",
}

impl Check for MdkArguments {
    const KINDS: &[OpKind] = &[OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_call().filter(|call| !call.has(OpFlags::AMPERSAND)) else { return };
        let Some(function) = call.target().found().filter(|&sub| is_from_mdk(sub)) else { return };
        let name = function.name();
        if function.returns_nothing()
            && matches!(op.context(), Context::SCALAR | Context::BOOLEAN | Context::LIST)
            && !op.parent().is_some_and(|user| user.is(OpKind::STATEMENT))
        {
            let help = if name == "each_index" {
                "use `map_index` to collect values"
            } else {
                "call it as a statement of its own"
            };
            lint.report(op.head(), format!("`{name}` gives no value")).help(help);
        }
        let Some(arity) = function.arity() else { return };
        let least: usize = call.arguments().filter_map(Op::list_length).sum();
        let is_exact = call.arguments().all(|argument| argument.list_length().is_some());
        // A condition alone is allowed by the prototype, and can only give the empty list.
        let required = if name == "if_" { 2 } else { *arity.start() };
        let fault = match least {
            _ if is_exact && least < required => "too few",
            _ if least > *arity.end() => "too many",
            _ => return,
        };
        let parameters: Vec<&str> = function.parameters().collect();
        lint.report(op.first_line(), format!("`{name}` gets {fault} arguments"))
            .help(format!("it takes ({})", parameters.join(", ")));
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::MdkArguments;

    #[test]
    fn finds_wrong_calls() {
        check::<MdkArguments>(
            "use MDK::Common; «if_($ok)»; «basename($a, $b)»; «cp_af($a)»; my @b = «each_index» { 1 } @a; 1;",
        );
    }

    #[test]
    fn leaves_right_ones() {
        check::<MdkArguments>(
            "use MDK::Common; if_($ok, @a); basename(@a); each_index { 1 } @a; sub f { each_index { 1 } @a } 1;",
        );
    }
}
