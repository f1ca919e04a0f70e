use perllint_plugin_api::*;

use crate::files::is_program;

declare_check! {
    /// Finds a module whose first package does not match its path.
    ///
    /// `use` finds the file by one name, and then calls `import` on a package that is not there.
    ///
    /// ```perl,bad
    /// # line 1 "lib/Shop/Cart.pm"
    /// package Shop::Basket;
    /// ```
    ///
    /// ```perl,good
    /// # line 1 "lib/Shop/Cart.pm"
    /// package Shop::Cart;
    /// ```
    pub struct FilenamePackage {
        has_one: bool,
    }
    word: "filename-package",
}

impl Check for FilenamePackage {
    const KINDS: &[OpKind] = &[OpKind::PACKAGE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(package) = op.as_package().filter(|_| !std::mem::replace(&mut self.has_one, true))
        else {
            return;
        };
        let path = logical_path(op).unwrap_or(lint.path());
        if package.name() != "main"
            && !is_program(lint)
            && path != "-"
            && !agree(package.name(), path)
        {
            lint.report(
                op.span().to(op.head()),
                format!("the package `{}` does not match the file's path", package.name()),
            )
            .help("rename one of the two");
        }
    }
}

/// The file that the last `# line` comment before `op` names.
fn logical_path(op: Op<'_>) -> Option<&str> {
    let earlier = op.file().comments().take_while(|comment| comment.span().start < op.span().start);
    let named = earlier.filter_map(|comment| {
        let (number, name) =
            comment.text()[1..].trim_start().strip_prefix("line ")?.trim().split_once(' ')?;
        number.parse::<u32>().ok().map(|_| name.trim().trim_matches('"'))
    });
    named.last()
}

/// They are compared from their ends, up to a folder such as `Shop-1.0` that can name no package.
fn agree(package: &str, path: &str) -> bool {
    let mut folders = path.rsplit(['/', '\\']);
    let stem = folders.next().map(|file| file.rsplit_once('.').map_or(file, |(stem, _)| stem));
    let mut parts = package.rsplit([':', '\'']).filter(|part| !part.is_empty());
    let is_word = |folder: &&str| folder.chars().all(|c| c.is_alphanumeric() || c == '_');
    parts.next() == stem
        && folders.take_while(is_word).zip(parts).all(|(folder, part)| folder == part)
}

#[cfg(test)]
mod tests {
    use super::FilenamePackage;
    use perllint_plugin_test::case;

    #[test]
    fn the_ends_must_agree() {
        let at = |path| case::<FilenamePackage>().path(path);
        at("lib/Shop/Cart.pm").check("package Shop::Cart; package Other;");
        at("lib/Shop/Cart.pm").check("package Cart;");
        at("Shop-1.0/Cart.pm").check("package Shop::Cart;");
        at("lib/Shop/Cart.pm").check("«package Store::Cart»;");
        at("a-b.pl").check("«package Tool»;");
        at("tool").check("#!/usr/bin/perl\npackage App;");
    }
}
