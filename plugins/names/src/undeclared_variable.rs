use perllint_plugin_api::*;

use crate::suggestions::Suggestions;
use crate::words::identifiers;

declare_check! {
    /// Finds a variable that `strict vars` refuses, in code, strings and patterns alike.
    ///
    /// The file does not compile. A variable that an import or `use vars` provides is declared.
    ///
    /// ```perl,bad
    /// use strict;
    /// my $total = 3;
    /// print "$totl items\n";
    /// ```
    ///
    /// ```perl,good
    /// use strict;
    /// my $total = 3;
    /// print "$total items\n";
    /// ```
    pub struct UndeclaredVariable {
        suggestions: Suggestions,
        /// The words in what could not be parsed, where a declaration may have been lost.
        unparsed: rustc_hash::FxHashSet<String>,
    }
    word: "undeclared-variable",
    severity: Severity::ERROR,
    groups: ["recommended"],
}

impl Check for UndeclaredVariable {
    const KINDS: &[OpKind] = &[OpKind::VARIABLE, OpKind::ERROR];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::ERROR) {
            self.unparsed.extend(identifiers(op.text()).map(String::from));
        }
        let Some(variable) = op.as_variable().filter(|&variable| needs_declaring(variable)) else {
            return;
        };
        let spelling = variable.to_string();
        if lint.file().index().imported_variable(op.package(), &spelling).is_absent()
            && !self.unparsed.contains(variable.name())
        {
            let help = self.suggestions.may_search().then(|| suggest(variable)).flatten();
            let declare = || match op.has(OpFlags::IN_STRING) && op.is_array() {
                true => "declare it with `my`, or write `\\@` for the character".into(),
                false => "declare it with `my`".into(),
            };
            lint.report(op, format!("`{spelling}` is not declared"))
                .help(help.unwrap_or_else(declare));
        }
    }
}

fn needs_declaring(variable: Variable<'_>) -> bool {
    variable.binding().is_none()
        && matches!(variable.sigil(), Sigil::SCALAR | Sigil::ARRAY | Sigil::HASH)
        && !variable.is_special()
        && variable.qualifier().is_none()
        && variable.pragmas().has(Pragma::STRICT_VARS)
        && !is_placeholder(variable)
}

/// In `"@bindir@/tool"`, a `configure` script will put a path for the name and both its `@`.
fn is_placeholder(variable: Variable<'_>) -> bool {
    let after = &variable.file().source()[variable.span().end as usize..];
    variable.is_array() && after.starts_with('@')
}

fn suggest(variable: Variable<'_>) -> Option<String> {
    let is_visible = |other: &Binding<'_>| {
        other.declaration().id() < variable.id() && other.scope().contains(*variable)
    };
    let visible = variable.file().bindings().rev().filter(is_visible);
    if let Some(namesake) = visible.clone().find(|other| other.name() == variable.name()) {
        return Some(match namesake.sigil() {
            sigil if sigil == variable.sigil() => {
                format!("`{namesake}` is visible only from the statement after its `my`")
            }
            Sigil::SCALAR if variable.has(OpFlags::CONTAINER) => {
                format!("did you mean `{namesake}->`, through the reference?")
            }
            _ => format!("did you mean `{namesake}`?"),
        });
    }
    let names = visible.filter(|other| other.sigil() == variable.sigil()).map(Binding::name);
    nearest_name(variable.name(), names)
        .map(|near| format!("did you mean `{}{near}`?", variable.sigil().symbol()))
}

#[cfg(test)]
mod tests {
    use super::UndeclaredVariable as Undeclared;
    use perllint_plugin_test::{case, check};

    #[test]
    fn in_code_strings_patterns_and_heredocs() {
        check::<Undeclared>(
            "use strict; my $total; print «$totl», \"«$totl»\", <<E; /«$totl»/;\n«$totl»\nE\n",
        )
        .says("`$totl` is not declared")
        .helps("did you mean `$total`?");
        check::<Undeclared>("use v5.12; my $row; «$row»{id};").says("`%row`").helps("`$row->`");
    }

    #[test]
    fn scopes_start_and_end_where_perl_has_them() {
        check::<Undeclared>(
            "use strict; my $a1 = «$a1»; { my $b1 } «$b1»; for my $c («$c») { $c } «$c»;",
        );
        check::<Undeclared>(
            "use strict; if ((my $x = 1) && «$x») { $x } elsif ($x) {} else { $x } «$x»;",
        );
        check::<Undeclared>(
            "use v5.36; for (my $i = 0; $i; $i++) {} sub f ($p, $q = $p) { $q } our $o = $o;",
        );
        check::<Undeclared>(
            "use strict; while (my $x = 1) {} continue { $x } our $y; package Other; $y;",
        );
    }

    #[test]
    fn a_placeholder_of_autoconf_is_no_array() {
        check::<Undeclared>("use strict; print \"@bindir@/tool, me«@example».org\";");
    }

    #[test]
    fn only_under_strict_vars() {
        check::<Undeclared>(
            "$x; { use strict; «$y»; no strict 'vars'; $z } $w; use strict 'refs'; $v;",
        );
        check::<Undeclared>("package Cart; use Moo; «$x»;");
        case::<Undeclared>().strict_vars().check("«$x»;");
    }

    #[test]
    fn special_qualified_and_imported_variables_are_declared() {
        check::<Undeclared>(
            "use strict; ($a, $b, $_, @_, $1, $0, %ENV, @ARGV, $^W, ${^TAINT}, $::x, $Foo::y, %Foo::, «@a»);",
        );
        check::<Undeclared>(
            "use strict; use vars qw($v); use Env 'HOME'; use English; use Config; $v . $HOME . $PID . $Config{a};",
        );
        check::<Undeclared>("use strict; use vars '*v'; $v . @v . %v . «$w»;");
        check::<Undeclared>("use strict; use FindBin '$Bin'; $Bin . «$RealBin»;");
        check::<Undeclared>("use strict; use Not::Installed; $perhaps;");
    }

    #[test]
    fn a_missing_module_may_give_the_variables_that_it_is_asked_for() {
        check::<Undeclared>("use strict; use Missing qw(rdf *log); $rdf; @log; «$other»;");
    }
}
