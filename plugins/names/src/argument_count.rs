use perllint_plugin_api::*;

use crate::arity::{Count, callee, check_against_parameters, report};

/// The `use` that gives a sub is looked for only within so many ops of the start of a file.
const MOST_OPENING_OPS: u32 = 2000;

/// How far into the last argument a call without parentheses is looked for.
const MOST_NESTED_ENDS: usize = 8;

declare_check! {
    /// Finds a call with more or fewer arguments than a signature or a prototype allows.
    ///
    /// With a signature the call dies when it runs; with a prototype the file does not compile.
    /// A call that a test expects to die is left alone.
    ///
    /// ```perl,bad
    /// use v5.36;
    /// sub area ($width, $height) { $width * $height }
    /// say area(3);
    /// ```
    ///
    /// ```perl,good
    /// use v5.36;
    /// sub area ($width, $height) { $width * $height }
    /// say area(3, 4);
    /// ```
    pub struct ArgumentCount;
    word: "argument-count",
    severity: Severity::ERROR,
    groups: ["recommended"],
}

impl Check for ArgumentCount {
    const KINDS: &[OpKind] = &[OpKind::CALL, OpKind::METHOD_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(call) = op.as_call()
            && let Some(sub) = call.target().found()
            && let Some(prototype) = sub.prototype()
        {
            let (wanted, given) = (prototype_arity(prototype), op.children().count());
            let is_countable = op
                .children()
                .all(|argument| !matches!(argument.kind(), OpKind::WORDS | OpKind::PARENS));
            let is_countable = is_countable && (given >= *wanted.start() || !may_hide_more(op));
            if is_countable && !wanted.contains(&given) && is_prototype_in_force(call, sub) {
                report(op, &wanted, &(given..=given), lint)
                    .help(format!("its prototype is `({prototype})`"));
                return;
            }
        }
        if let Some(sub) =
            callee(op, ParameterStyle::SIGNATURE).filter(|_| !op.is_expected_to_die())
        {
            check_against_parameters(op, sub, lint);
        }
    }
}

/// perl applies a prototype only to a call without `&` that it compiles after the sub.
fn is_prototype_in_force(call: Call<'_>, sub: Definition<'_>) -> bool {
    let is_compiled = match sub.op() {
        // `use subs` declares the name early, but not the prototype.
        Some(definition) if definition.is(OpKind::USE) => sub.is_constant(),
        // The `import` that turned signatures on has made one of what looks like a prototype.
        Some(definition)
            if definition.pragmas().has(Pragma::SIGNATURES)
                && definition.children().any(|part| part.is(OpKind::PROTOTYPE)) =>
        {
            false
        }
        Some(definition) => {
            !definition.is(OpKind::ANON_SUB) && definition.span().end <= call.span().start
        }
        None => !call.has(OpFlags::GUESSED) && comes_with_a_use(call, sub),
    };
    is_compiled && !call.has(OpFlags::AMPERSAND)
}

/// In `is size $rows, 3`, how much `size` takes is a guess unless this file says what it is.
fn may_hide_more(call: Op<'_>) -> bool {
    let is_open_ended = |op: Op<'_>| {
        let is_own = || op.as_call().and_then(|call| call.target().found()?.op()).is_some();
        op.is_sub_call() && !op.has(OpFlags::PARENS) && op.children().nth(1).is_some() && !is_own()
    };
    let ends = std::iter::successors(call.children().last(), |op| op.children().last());
    ends.take(MOST_NESTED_ENDS).any(is_open_ended)
}

/// What `require` loads comes too late.
fn comes_with_a_use(call: Call<'_>, sub: Definition<'_>) -> bool {
    let file = call.file();
    let earlier = file.ops().take(call.id().min(MOST_OPENING_OPS) as usize);
    earlier.filter_map(|op| op.as_use()?.module()).any(|module| {
        module == sub.package() || file.index().export(module, call.short_name()).found().is_some()
    })
}

fn prototype_arity(prototype: &str) -> Count {
    let (mut least, mut most, mut is_optional) = (0, 0, false);
    let mut letters = prototype.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '@' | '%' => return least..=usize::MAX,
            ';' => is_optional = true,
            _ => {
                if letter == '\\' && letters.next() == Some('[') {
                    letters.find(|&letter| letter == ']');
                }
                most += 1;
                least += usize::from(!is_optional && letter != '_');
            }
        }
    }
    least..=most
}

#[cfg(test)]
mod tests {
    use super::ArgumentCount;
    use perllint_plugin_test::{case, check};

    #[test]
    fn a_test_may_want_the_call_to_die() {
        check::<ArgumentCount>(
            "use v5.36; use Test::More; sub f ($x) {} ok exception { f() }; eval { f() }; «f»();",
        );
        check::<ArgumentCount>("use v5.36; sub f ($x) {} eval { «f»() }; lives_ok { «f»() };");
    }

    #[test]
    fn against_a_signature() {
        check::<ArgumentCount>("use v5.36; sub f ($x, $y = 1) {} «f»(); f(1); f(1, 2); «f»(1, 2, 3); f(@a); «f»(1, 2, 3, @a); f(g());")
            .says("`f` takes 1 to 2 arguments, but is given no arguments")
            .helps("`($x, $y)`");
    }

    #[test]
    fn a_method_is_given_its_invocant() {
        check::<ArgumentCount>("use v5.36; package A; sub m1 ($class, $x) {} A->m1(1); A->«m1»;")
            .says("takes 1 argument,");
        check::<ArgumentCount>(
            "use feature 'class'; class K { method m1 ($x) {} } my $k = K->new; $k->m1(1); $k->«m1»(1, 2);",
        );
    }

    #[test]
    fn a_keyword_that_the_user_chose_may_have_no_invocant() {
        check::<ArgumentCount>(
            "use Function::Parameters { def => 'function' }, 'method'; def f ($x) {} method g ($x) {} f(1); «g»(1);",
        );
    }

    #[test]
    fn against_a_prototype() {
        check::<ArgumentCount>(
            "sub f($;$) {} «f»(); f(@a); «f»(1, 2, 3); sub g(\\[$@]_) {} g(@a); sub h(&@) {} h { 1 } 2, 3;",
        );
        check::<ArgumentCount>("use Scalar::Util 'blessed'; «blessed»($a, $b);")
            .helps("its prototype is `($)`");
    }

    #[test]
    fn a_prototype_makes_one_argument_of_a_list() {
        check::<ArgumentCount>("use v5.36; sub f :prototype($) ($x) {} f(qw(a b)); «f»(1, 2);");
    }

    #[test]
    fn a_module_may_turn_a_prototype_into_a_signature() {
        let modern = "package Modern; sub import { feature->import('signatures') } 1;";
        case::<ArgumentCount>().module("Modern", modern).check(
            "sub f() {} use Modern; sub g() {} sub h :prototype() {} «f»(@a); g(@a); «h»(@a);",
        );
    }

    #[test]
    fn an_unknown_sub_may_leave_arguments_over() {
        check::<ArgumentCount>("use Test::More; use Sets; is size $set, 3; is copy { 1 }, 1;");
        check::<ArgumentCount>(
            "use Test::More; sub size {} «is» size $set, 3; «is» size($set, 3);",
        );
    }

    #[test]
    fn a_prototype_that_perl_does_not_apply_is_fine() {
        check::<ArgumentCount>("f(1, 2); sub f($) { f() } &f(1, 2); main->f(1, 2);");
        check::<ArgumentCount>("require Scalar::Util; Scalar::Util::blessed($a, $b);");
        check::<ArgumentCount>(
            "require Scalar::Util; Scalar::Util->import('blessed'); blessed($a, $b);",
        );
        check::<ArgumentCount>("use subs 'f'; f 1; f(1); sub f($$) {}");
        check::<ArgumentCount>(
            "use Scalar::Util (); *kind = *Scalar::Util::reftype; kind($a, $b);",
        );
    }
}
