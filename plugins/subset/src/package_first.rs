use perllint_plugin_api::*;

declare_check! {
    /// Finds a module whose first statement is not its `package`.
    ///
    /// What comes earlier, a `use` included, lands in the package of whoever loads it: `main`.
    ///
    /// ```perl,bad
    /// use strict;
    /// package Shop::Cart;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// package Shop::Cart;
    /// use strict;
    /// ```
    pub struct PackageFirst {
        /// Whether every file that is not a script must have a package, as Perl::Critic asks.
        every_library: bool = false,
        /// Whether a file with a `#!` line needs none.
        exempt_scripts: bool = true,
        /// Modules that may be used before the `package`.
        allow_import_of: Vec<String> = Vec::new(),
    }
    word: "package-first",
    severity: Severity::NOTE,
}

impl Check for PackageFirst {
    const KINDS: &[OpKind] = &[];

    fn start_file(&mut self, lint: &mut Lint<'_>) {
        let Some(program) = lint.file().root().as_block() else { return };
        let is_allowed = |body: &Op<'_>| {
            body.is(OpKind::USE)
                && self.allow_import_of.iter().any(|module| module == body.head_text())
        };
        let Some(first) = program
            .bodies()
            .find(|body| !is_allowed(body))
            .filter(|first| !first.is(OpKind::PACKAGE))
        else {
            return;
        };
        // A file that is not named `.pm` is still a module if it has a package and no `#!` line.
        let is_module = lint.path().ends_with(".pm")
            || (!lint.source().starts_with("#!")
                && program.bodies().any(|body| {
                    body.as_package()
                        .is_some_and(|package| package.body().is_none() && package.name() != "main")
                }));
        let is_script = lint.source().starts_with("#!") || lint.path().ends_with(".PL");
        if !self.exempt_scripts || if self.every_library { !is_script } else { is_module } {
            lint.report(first.first_line(), "this module does not start with `package`")
                .help("move the `package` line to the top");
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::{case, check};

    use super::PackageFirst;

    #[test]
    fn finds_code_before_the_package() {
        case::<PackageFirst>().path("lib/A.pm").check("«use strict»; 1;");
    }

    #[test]
    fn leaves_scripts() {
        check::<PackageFirst>("use strict; print 1;");
        check::<PackageFirst>("#!/usr/bin/perl\nuse strict; package A;");
    }

    #[test]
    fn options_give_what_perl_critic_asks() {
        case::<PackageFirst>().options("every-library = true").check("«f()»; 1;");
        case::<PackageFirst>().options("exempt-scripts = false").check("#!/usr/bin/perl\n«f()»;");
        case::<PackageFirst>()
            .options("allow-import-of = ['utf8']")
            .check("use utf8; package A; 1;");
    }
}
