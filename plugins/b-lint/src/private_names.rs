use perllint_plugin_api::*;

declare_check! {
    /// Finds a use of another package's variable, sub or method whose name starts with `_`.
    ///
    /// The underscore says that the name may change without notice. A method that the current
    /// package has or inherits is its own.
    ///
    /// ```perl,bad
    /// Shop::Cart::_recount($cart);
    /// $cart->_recount;
    /// ```
    ///
    /// ```perl,good
    /// $cart->recount;
    /// ```
    pub struct PrivateNames;
    word: "private-names",
}

impl Check for PrivateNames {
    const KINDS: &[OpKind] = &[OpKind::VARIABLE, OpKind::CALL, OpKind::METHOD_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let (qualifier, name) = if let Some(variable) = op.as_variable() {
            if variable.is_lexical() {
                return;
            }
            (variable.qualifier(), variable.short_name())
        } else if let Some(call) = op.as_call() {
            (call.qualifier(), call.short_name())
        } else {
            return op.as_method_call().map_or((), |call| check_method(call, lint));
        };
        if let Some(owner) = qualifier.filter(|&owner| is_private(name) && owner != op.package()) {
            lint.report(op.head(), format!("Illegal reference to private name '{name}'"))
                .help(format!("use what `{owner}` makes public"));
        }
    }
}

fn check_method(call: MethodCall<'_>, lint: &mut Lint<'_>) {
    let Some(name) = call.short_name().filter(|name| is_private(name)) else { return };
    if call.qualifier() == Some("SUPER") || call.has(OpFlags::LEXICAL) {
        return;
    }
    let (package, index) = (call.package(), call.file().index());
    let is_foreign = match call.qualifier().or(call.class()) {
        Some(class) => class != package && !index.ancestors(package).contains(&class),
        None => match index.method(package, name) {
            Lookup::Found(_) => false,
            Lookup::Absent => true,
            // The class may have the method in some unseen way, but `main` is no class.
            Lookup::Unknowable => package == "main",
        },
    };
    if is_foreign {
        lint.report(call.head(), format!("Illegal reference to private method name '{name}'"))
            .help("call a public method");
    }
}

fn is_private(name: &str) -> bool {
    name.starts_with('_') && name != "_"
}

#[cfg(test)]
mod tests {
    use super::PrivateNames;
    use perllint_plugin_test::{case, check};

    #[test]
    fn variables_subs_and_methods_of_other_packages() {
        check::<PrivateNames>("$«Foo::_x» = $«Foo::_h»{a} + «Foo::_f»() + \\&«Foo::_g»;")
            .says("private name '_x'");
        check::<PrivateNames>("$o->«_m»; Foo->«_m»;")
            .says("Illegal reference to private method name '_m'");
    }

    #[test]
    fn a_lone_underscore_and_own_names_are_fine() {
        check::<PrivateNames>(
            "package Foo; $_ = @_ + $::_ + $Foo::_x + $_y; sub _f {} _f(); $self->_f; Foo->_f;",
        );
    }

    #[test]
    fn inherited_methods_are_own() {
        let case = case::<PrivateNames>().module("Base", "package Base; sub _helper {} 1;");
        case.check("package Kid; use parent 'Base'; $self->_helper; $self->SUPER::_helper; $self->«_other»;");
        case.check("package Kid; use parent 'Not::Installed'; $self->_other;");
    }
}
