use perllint_plugin_api::*;
use rustc_hash::FxHashSet;

/// The search for a near name reads every sub's name, so only so many findings get one.
const MOST_SUGGESTIONS: usize = 100;

/// A `use` that lacks its `;` is looked for only within so many ops of the start of a file.
const MOST_OPENING_OPS: u32 = 500;

/// No builtin tells more arguments apart than this.
const MOST_PARAMETERS: usize = 8;

const DEFINE_IT: &str = "define it, or import it from its module";

declare_check! {
    /// Finds a call of a sub that nothing defines or imports.
    ///
    /// perl finds out only when the call runs. Under `strict subs`, so is a bareword that names no
    /// sub or constant, and so is `extends` after a `use Moose` that lacks its `;`.
    ///
    /// Calls through a reference and method calls are not checked. Nor is a package that `AUTOLOAD`,
    /// XS or computed names could add to, or a call that a test expects to die.
    ///
    /// ```perl,bad
    /// sub ring_bell { print "ding\n" }
    /// ring_bel();
    /// ```
    ///
    /// ```perl,good
    /// sub ring_bell { print "ding\n" }
    /// ring_bell();
    /// ```
    pub struct UndefinedSubs {
        suggestions: usize,
        handles: Option<FxHashSet<String>>,
    }
    word: "undefined-subs",
    severity: Severity::ERROR,
    groups: ["recommended"],
}

impl Check for UndefinedSubs {
    const KINDS: &[OpKind] = &[OpKind::CALL, OpKind::BAREWORD];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(call) = op.as_call() {
            let package = || call.qualifier().unwrap_or(call.package());
            match call.target() {
                _ if runs_on_from_its_use(call) => {
                    let name = full_name(package(), call.short_name());
                    lint.report(call.head(), format!("Nonexistent subroutine '{name}' called"))
                        .help("it is not imported yet: end the `use` before it with `;`");
                }
                Lookup::Absent if op.is_expected_to_die() => {}
                Lookup::Absent if is_a_probe(call) => {}
                Lookup::Absent
                    if call.qualifier().is_some_and(|it| op.depends_on_version_of(it)) => {}
                Lookup::Absent if may_be_a_method(call) => {}
                Lookup::Absent => self.report_absent(op, package(), call.short_name(), lint),
                Lookup::Found(sub) if sub.is_forward_declaration() => {
                    let name = full_name(package(), call.short_name());
                    lint.report(call.head(), format!("Undefined subroutine '{name}' called"))
                        .help("it is declared, but nothing gives it a body");
                }
                _ => {}
            }
        } else if op.is(OpKind::BAREWORD) && must_be_a_sub(op) {
            let (package, name) = op.text().rsplit_once("::").unwrap_or((op.package(), op.text()));
            if lint.file().index().sub(package, name).is_absent() && !self.passes_a_handle(op) {
                self.report_absent(op, package, name, lint);
            }
        }
    }
}

impl UndefinedSubs {
    /// `mmap $map, 0, FH` is right if the sub has a `*` in a prototype that only XS tells of.
    fn passes_a_handle(&mut self, word: Op<'_>) -> bool {
        let handles = || word.file().ops().filter(|&op| is_handle(op)).map(|op| op.text().into());
        let callee = word.user().and_then(Op::as_call).and_then(|call| call.target().found());
        callee.is_some_and(|sub| sub.op().is_none())
            && self.handles.get_or_insert_with(|| handles().collect()).contains(word.text())
    }

    fn report_absent(&mut self, op: Op<'_>, package: &str, name: &str, lint: &mut Lint<'_>) {
        self.suggestions += 1;
        let help = (self.suggestions <= MOST_SUGGESTIONS).then(|| suggest(op, package, name));
        let message = format!("Nonexistent subroutine '{}' called", full_name(package, name));
        lint.report(op.head(), message).help(help.flatten().unwrap_or_else(|| DEFINE_IT.into()));
    }
}

fn suggest(op: Op<'_>, package: &str, name: &str) -> Option<String> {
    let (file, written) = (op.file(), op.head_text());
    let lost_its_sigil = |variable: &Binding<'_>| {
        variable.name() == written
            && variable.declaration().id() < op.id()
            && variable.scope().contains(op)
    };
    if op.is(OpKind::BAREWORD)
        && let Some(variable) = file.bindings().rfind(lost_its_sigil)
    {
        return Some(format!("did you mean `{variable}`?"));
    }
    if let Some(near) = nearest_name(name, file.index().sub_names(package)) {
        return Some(format!("did you mean `{near}`?"));
    }
    // Many an imported name is near a builtin, as `find` is to `bind`, and nearly every short one.
    if written.len() <= 3 {
        return None;
    }
    let near = nearest_name(written, Builtin::ALL.iter().map(|builtin| builtin.name()))?;
    Some(format!("unless you meant `{near}`, {DEFINE_IT}"))
}

/// With no `;` after `use Moose`, the `extends 'Cart'` of the next line is the list of that `use`.
fn runs_on_from_its_use(call: Call<'_>) -> bool {
    let Some(statement) = call.parent().and_then(Op::as_use) else { return false };
    let file = call.file();
    let offers_it = |statement: Use<'_>| {
        let words = statement.module().map(|module| file.index().export_words(module));
        words.is_some_and(|words| words.contains(&call.name()))
    };
    let gives_it = |op: Op<'_>| {
        op.as_use().is_some_and(offers_it) || op.is(OpKind::SUB) && op.head_text() == call.name()
    };
    call.first_child().is_some()
        && file.line_at(call.span().start) > file.line_at(statement.span().start)
        && offers_it(statement)
        && statement.id() <= MOST_OPENING_OPS
        && !file.ops().take(statement.id() as usize).any(gives_it)
}

/// `eval { Socket::IP_MTU() }` asks whether this version of a module has the sub.
fn is_a_probe(call: Call<'_>) -> bool {
    let block = call.statement().and_then(|statement| statement.parent()?.as_block());
    call.qualifier().is_some()
        && block.is_some_and(|block| {
            block.parent().is_some_and(|parent| parent.is(OpKind::EVAL_BLOCK))
                && block.bodies().next() == Some(*call)
        })
}

/// `flush STDOUT`, `autoflush LOG 1` and `flush $fh` are method calls if there are no such subs.
fn may_be_a_method(call: Call<'_>) -> bool {
    let is_unknown_word = |op: Op<'_>| {
        op.is(OpKind::CALL)
            && op.has(OpFlags::GUESSED)
            && !op.has(OpFlags::PARENS | OpFlags::AMPERSAND)
    };
    // The `LOG (1)` of `autoflush LOG (1)`.
    let may_be_a_handle = |op: Op<'_>| {
        let is_spaced = || op.file().source()[op.head().end as usize..].starts_with(' ');
        is_unknown_word(op)
            || op.as_call().is_some_and(|call| {
                !call.name().contains(char::is_lowercase) && call.target().is_absent()
            }) && is_spaced()
    };
    let is_invocant = || {
        may_be_a_handle(*call)
            && call
                .parent()
                .is_some_and(|outer| is_unknown_word(outer) && outer.first_child() == Some(*call))
    };
    let is_own_object = |op: Op<'_>| {
        op.is_variable("$self")
            && !call.file().index().method(call.package(), call.name()).is_absent()
    };
    is_invocant()
        || !call.has(OpFlags::PARENS | OpFlags::AMPERSAND)
            && call.first_child().is_some_and(|first| {
                first.is(OpKind::BAREWORD)
                    || may_be_a_handle(first)
                    || is_own_object(first)
                    || (first.is(OpKind::ANON_SUB) || starts_with_invocant(first))
                        && is_some_method(call)
            })
}

fn starts_with_invocant(argument: Op<'_>) -> bool {
    let leading = std::iter::successors(Some(argument), |op| op.first_child());
    let first = leading.take_while(|op| op.span().start == argument.span().start).last();
    first.is_some_and(|first| first.is(OpKind::BAREWORD) || first.is_scalar_place())
}

/// Whether some package may have a sub of the call's name, and not offer it for import.
fn is_some_method(call: Call<'_>) -> bool {
    let index = call.file().index();
    match index.methods_named(call.name()) {
        Lookup::Found(subs) => subs.iter().any(|sub| {
            sub.package() != "main" && index.export(sub.package(), call.name()).found().is_none()
        }),
        Lookup::Absent => false,
        // `croak $why` is a method call too, but nobody means it so.
        Lookup::Unknowable => !matches!(call.name(), "carp" | "croak" | "confess"),
    }
}

fn full_name(package: &str, name: &str) -> String {
    if package == "main" { name.into() } else { format!("{package}::{name}") }
}

/// Whether this is a bareword that a builtin takes as a handle.
fn is_handle(word: Op<'_>) -> bool {
    let call = word.user().and_then(Op::as_builtin_call);
    word.is(OpKind::BAREWORD) && call.is_some_and(|_| !must_be_a_sub(word))
}

/// Whether `strict subs` refuses this word unless it is a sub. Handles, classes and labels may be
/// bare.
fn must_be_a_sub(word: Op<'_>) -> bool {
    let Some(user) = word.user().filter(|_| !word.has(OpFlags::SLOT)) else { return false };
    let position =
        || user.children().take(MOST_PARAMETERS).take_while(|part| !part.contains(word)).count();
    let is_value = match user.kind() {
        OpKind::METHOD_CALL | OpKind::CODE_CALL => {
            user.first_child() != Some(word.with_parentheses())
        }
        OpKind::CALL => user
            .as_call()
            .and_then(|call| call.target().found())
            .is_some_and(|sub| sub.prototype().is_none_or(|prototype| !prototype.contains('*'))),
        OpKind::BUILTIN => user.as_builtin_call().is_some_and(|call| {
            let takes =
                || call.builtin().takes(position().saturating_sub(call.slot().iter().count()));
            !matches!(
                call.builtin(),
                Builtin::REQUIRE | Builtin::EXEC | Builtin::SYSTEM | Builtin::OPEN
            ) && !matches!(takes(), Some(Takes::HANDLE | Takes::NEW_HANDLE | Takes::LABEL))
        }),
        OpKind::UNARY | OpKind::BINARY => {
            !matches!(user.applied_operator(), Some(Operator::NEGATE | Operator::ISA))
        }
        OpKind::FILE_TEST
        | OpKind::READLINE
        | OpKind::DECLARATION
        | OpKind::CATCH
        | OpKind::DEREF
        | OpKind::USE => false,
        _ => true,
    };
    let in_use =
        || word.statement().and_then(Statement::body).is_some_and(|body| body.is(OpKind::USE));
    let is_handle = matches!(word.text(), "STDIN" | "STDOUT" | "STDERR");
    is_value
        && !is_handle
        && word.pragmas().has(Pragma::STRICT_SUBS)
        && !word.text().ends_with("::")
        && !in_use()
}

#[cfg(test)]
mod tests {
    use super::UndefinedSubs;
    use perllint_plugin_test::{case, check};

    #[test]
    fn a_call_for_another_version_of_a_module() {
        check::<UndefinedSubs>(
            "use Carp; $Carp::VERSION > 1 ? Carp::carp() : Carp::old(); «Carp::old»();",
        );
        check::<UndefinedSubs>("use Carp; if (Carp->VERSION > 1) { 1 } else { Carp::old() }");
        check::<UndefinedSubs>("use Carp; «Carp::old»() if $Cart::VERSION < 1;");
    }

    #[test]
    fn a_block_may_give_the_invocant() {
        check::<UndefinedSubs>("package Cart { sub add {} } add { Cart->new } 1; «put» { 1 } 2;");
    }

    #[test]
    fn a_handle_is_no_sub() {
        check::<UndefinedSubs>("print OUT or die; print OUT || die; printflush LOG ('a');");
        check::<UndefinedSubs>("use strict; print «LIMIT» + 1; sub f {} f «LOG» (1);");
    }

    #[test]
    fn a_sub_from_xs_may_take_a_handle() {
        let module = "package Map; use Exporter 'import'; our @EXPORT = 'mmap'; XSLoader::load();";
        case::<UndefinedSubs>().module("Map", module).check(
            "use strict; use Map; sub own {} open FH, 'a'; mmap(1, FH); mmap(«SIZE»); own(«FH»);",
        );
    }

    #[test]
    fn names_that_belong_to_main() {
        check::<UndefinedSubs>(
            "package Cart; _('total'); sub 'sum {} &'sum(); ::sum(); &«'summ»();",
        );
    }

    #[test]
    fn the_examples_of_the_manual() {
        check::<UndefinedSubs>("«foo»();").says("Nonexistent subroutine 'foo' called");
        check::<UndefinedSubs>("&$subref(); $obj->meth();");
        check::<UndefinedSubs>("sub AUTOLOAD {} foo();");
    }

    #[test]
    fn a_test_may_want_the_call_to_die() {
        check::<UndefinedSubs>("use Test::More; eval { gone() }; «gone»();");
        check::<UndefinedSubs>("sub dies_ok (&) {} dies_ok { gone() }; eval { «gone»() };");
    }

    #[test]
    fn a_use_that_lacks_its_semicolon() {
        check::<UndefinedSubs>("use Moose\n«extends» 'Cart';").helps("end the `use`");
        check::<UndefinedSubs>("use Moo\n«has» size => (is => 'ro');");
        check::<UndefinedSubs>("use Test::More\n«plan» tests => 1;");
        check::<UndefinedSubs>("use Test::More\ntests => 1;");
        check::<UndefinedSubs>("use List::Util 'uniq'; use List::Util\nuniq(@names);");
    }

    #[test]
    fn each_form_of_call() {
        check::<UndefinedSubs>("&«a»; &«b»(1); «Nowhere::c»(); package Foo; «d»();")
            .says("'Foo::d'");
        check::<UndefinedSubs>("sub later; «later»();").says("Undefined subroutine 'later' called");
        check::<UndefinedSubs>("sub ring_bell {} «ring_bel»();").helps("did you mean `ring_bell`?");
    }

    #[test]
    fn the_help_names_a_variable_or_a_builtin() {
        check::<UndefinedSubs>("use strict; my @rows; $n = «rows»;").helps("mean `@rows`?");
        check::<UndefinedSubs>("use strict; { my $row } sub rows {} «row»;").helps("`rows`?");
        check::<UndefinedSubs>("use strict; my $self = «shfit»;").helps("you meant `shift`");
    }

    #[test]
    fn barewords_under_strict() {
        check::<UndefinedSubs>("use strict; use constant LIMIT => 1; my $n = «LIMT» + LIMIT;")
            .helps("`LIMIT`");
        check::<UndefinedSubs>(
            "use strict; open FH, 'x'; print FH -e _; Foo->new(-a); A: { last A } require Foo;",
        );
        check::<UndefinedSubs>("$n = word;");
    }

    #[test]
    fn what_is_defined_later_or_tested_for_is_fine() {
        check::<UndefinedSubs>(
            "a(); sub a {} my sub b {} b(); c() if defined &c; $r = \\&d; utf8::encode($r); eval { POSIX::NEWER() }; flush STDOUT; autoflush LOG 1; flush $r;",
        );
        check::<UndefinedSubs>("use strict; sub size {} size STDOUT;");
        check::<UndefinedSubs>("«croak» $why; «flush»($fh);");
        let case = case::<UndefinedSubs>().module("Lazy", "package Lazy; sub run {} 1;");
        case.check("sub f { require Lazy; Lazy::run(); «Lazy::walk»() }");
    }

    #[test]
    fn a_method_that_many_classes_have_may_stand_before_its_invocant() {
        let classes: String = (0..150).map(|n| format!("package C{n}; sub total {{}} ")).collect();
        check::<UndefinedSubs>(&format!("total $till; «total»($till); {classes}"));
    }

    #[test]
    fn a_method_may_stand_before_its_invocant() {
        let module = "package Till; use Exporter 'import'; our @EXPORT_OK = 'round';
            sub round {} sub total {} sub throw {} 1;";
        case::<UndefinedSubs>().module("Till", module).check(
            "use Till; $n = total $till > 0; throw Till->new; «round» $n; «total»($till); «total» 1;",
        );
        check::<UndefinedSubs>("package A; use base 'Not::Installed'; sub id { ident $self }");
        check::<UndefinedSubs>("package A; sub id { «ident» $self }");
    }
}
