use perllint_plugin_api::*;

declare_check! {
    /// Finds a method call written as `new Cart(1)`.
    ///
    /// Perl has to guess what that means, and `use v5.36` turns the form off. The fix is unsafe if a sub
    /// has the same name as the class.
    ///
    /// ```perl,bad
    /// my $cart = new Cart(1);
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// my $cart = Cart->new(1);
    /// ```
    pub struct IndirectObject {
        /// Whether to report any method. If not, only `new` and those in `forbid` are.
        every_method: bool = true,
        /// Methods to report even where they could be subs.
        forbid: Vec<String> = Vec::new(),
    }
    word: "indirect-object",
    groups: ["strict-oo"],
    fix: Safety::SAFE,
}

impl Check for IndirectObject {
    const KINDS: &[OpKind] = &[OpKind::METHOD_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_method_call().filter(|_| op.has(OpFlags::INDIRECT)) else { return };
        let (method, invocant) = (op.head_text(), call.invocant());
        let index = op.file().index();
        // The word may be a sub from a module that cannot be read; and Error.pm is built on this form.
        let is_plain = || {
            self.every_method && method != "catch" && index.sub(op.package(), method).is_absent()
        };
        if method != "new" && !self.forbid.iter().any(|name| name == method) && !is_plain() {
            return;
        }
        let direct = format!("{}->{method}", invocant.text());
        let mut fix = Fix::safe("use an arrow").safe_if(
            call.class().is_none_or(|class| index.sub(op.package(), class).found().is_none()),
        );
        fix = match call.arguments().next().filter(|_| !op.has(OpFlags::PARENS)) {
            Some(first) => fix
                .replace(Span::new(op.span().start, first.span().start), format!("{direct}("))
                .insert_after(op, ")"),
            None => fix.replace(op.head().to(invocant.span()), &direct),
        };
        lint.report(op.head().to(invocant.span()), "a method is called in indirect-object form")
            .help(format!("write `{direct}`"))
            .fix(fix);
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::{case, check};

    use super::IndirectObject;

    #[test]
    fn rewrites_with_an_arrow() {
        check::<IndirectObject>("«new Cart»; «new $class»(1);")
            .fixes_to("Cart->new; $class->new(1);");
        check::<IndirectObject>("my $c = «new Shop::Cart» size => 1, 2 or die;")
            .fixes_to("my $c = Shop::Cart->new(size => 1, 2) or die;");
    }

    #[test]
    fn leaves_other_calls() {
        check::<IndirectObject>(
            "Cart->new; print STDERR 1; sub note {} note Cart->new; use Unknown::Module; check Cart;",
        );
    }

    #[test]
    fn options_give_what_perl_critic_asks() {
        case::<IndirectObject>()
            .options("every-method = false\nforbid = ['create']")
            .check("«new Cart»; «create Cart»; destroy Cart;");
    }
}
