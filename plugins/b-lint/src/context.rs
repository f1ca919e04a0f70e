use perllint_plugin_api::*;

declare_check! {
    /// Finds an array or hash in a scalar context that the code does not spell out.
    ///
    /// There it gives its number of elements, which is easily written by mistake. An explicit
    /// `scalar` says that the count is meant.
    ///
    /// ```perl,bad
    /// $foo = length(@bar);
    /// $foo = @bar;
    /// ```
    ///
    /// ```perl,good
    /// $foo = scalar(@bar);
    /// ```
    pub struct ImplicitScalarContext;
    word: "context",
}

impl Check for ImplicitScalarContext {
    const KINDS: &[OpKind] = &[OpKind::VARIABLE, OpKind::DEREF];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if !op.is_array() && !op.is_hash() || !op.context().is_scalar() {
            return;
        }
        let is_counted = matches!(op.access(), Access::READ | Access::ARGUMENT);
        let Some(user) = op.user().filter(|_| is_counted) else { return };
        if !matches!(user.called_builtin(), Some(Builtin::SCALAR | Builtin::DEFINED)) {
            let kind = if op.is_array() { "array" } else { "hash" };
            lint.report(op, format!("Implicit scalar context for {kind} in {}", describe(user)))
                .help("write `scalar` before it if the count is meant");
        }
    }
}

/// perl compiles a test with no `else` to `&&` or `||`, and B::Lint names that op.
fn describe(user: Op<'_>) -> &'static str {
    let keyword = match user.kind() {
        OpKind::BRANCH if user.next_sibling().is_some() => return "conditional expression",
        OpKind::BRANCH | OpKind::WHILE | OpKind::FOR | OpKind::MODIFIER => user.head_text(),
        OpKind::STATEMENT => return "block",
        _ => return user.perl_description().unwrap_or("null operation"),
    };
    if matches!(keyword, "unless" | "until") { "logical or (||)" } else { "logical and (&&)" }
}

#[cfg(test)]
mod tests {
    use super::ImplicitScalarContext as Context;
    use perllint_plugin_test::check;

    #[test]
    fn the_examples_of_the_manual() {
        check::<Context>("$foo = length(«@bar»);")
            .says("Implicit scalar context for array in length");
        check::<Context>("$foo = «@bar»;")
            .says("Implicit scalar context for array in scalar assignment");
        check::<Context>("$foo = scalar(@bar);");
    }

    #[test]
    fn lexicals_references_hashes_and_tests() {
        check::<Context>("my (@a, $n); $n = «@a» + «@$n» + «$n->@*»;").says("in addition (+)");
        check::<Context>("if («%h») { 1 } 1;").says("for hash in logical and (&&)");
        check::<Context>("print 1 unless «@a»;").says("in logical or (||)");
        check::<Context>("sub one($) {} one(«@a»); one(1, 2) if 0;");
    }

    #[test]
    fn whole_arrays_and_hashes_are_not_counted() {
        check::<Context>(
            "$n = scalar keys %h; tie %h, 'T'; local (@a); $n = $#a + $a[0]; undef @a; $r = \\@a;",
        );
        check::<Context>(
            r#"push @a, 1; $n = "@a"; $n = () = @a; for (@a) {} sub f { @a } sub g { return @a }"#,
        );
    }
}
