use perllint_plugin_api::*;

declare_check! {
    /// Finds a statement that requires a quoted path.
    ///
    /// A module's name works on every system, and tools can follow it.
    ///
    /// ```perl,bad
    /// require 'Shop/Cart.pm';
    /// ```
    ///
    /// ```perl,fixed
    /// require Shop::Cart;
    /// ```
    pub struct QuotedRequire;
    word: "quoted-require",
    fix: Safety::SAFE,
}

impl Check for QuotedRequire {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(path) = op.as_builtin(Builtin::REQUIRE).and_then(|call| call.arguments().next())
        else {
            return;
        };
        let is_quoted = path
            .subtree()
            .find(|part| !part.is(OpKind::BINARY))
            .is_some_and(|first| first.is(OpKind::STRING));
        if op.starts_statement() && is_quoted && !op.has(OpFlags::PARENS) {
            let fix = module_of(path).map(|module| {
                Fix::safe("name the module")
                    .replace(path, op.file().padded_before(path.span(), &module))
            });
            lint.report(op, "`require` is given a path")
                .help("make it a module, and require it by name")
                .fix(fix);
        }
    }
}

fn module_of(path: Op<'_>) -> Option<String> {
    let is_word = |part: &str| {
        part.starts_with(|first: char| first.is_ascii_uppercase())
            && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    let is_followed_by_word =
        path.file().source()[path.span().end as usize..].starts_with(char::is_alphanumeric);
    let file = path.constant_string().filter(|_| !is_followed_by_word)?;
    let name = file.strip_suffix(".pm")?;
    name.split('/').all(is_word).then(|| name.replace('/', "::"))
}

#[cfg(test)]
mod tests {
    use super::QuotedRequire;
    use perllint_plugin_test::check;

    #[test]
    fn paths_and_not_names() {
        check::<QuotedRequire>(
            "«require 'a.pl'»; «require \"$dir/b.pl\"»; «require'A/B.pm'»; require A; require $f;",
        )
        .fixes_to("require 'a.pl'; require \"$dir/b.pl\"; require A::B; require A; require $f;");
    }
}
