//! Counting arguments, and saying what is wrong with the count.

use std::ops::RangeInclusive;

use perllint_plugin_api::*;

pub type Count = RangeInclusive<usize>;

pub fn overlaps(one: &Count, other: &Count) -> bool {
    one.start() <= other.end() && other.start() <= one.end()
}

/// "1 argument", "2 to 3 arguments", "at least 2 arguments".
pub fn arguments(count: &Count) -> String {
    let noun = |number: usize| if number == 1 { "argument" } else { "arguments" };
    match (*count.start(), *count.end()) {
        (0, 0) => "no arguments".into(),
        (least, usize::MAX) => format!("at least {least} {}", noun(least)),
        (least, most) if least == most => format!("{least} {}", noun(least)),
        (least, most) => format!("{least} to {most} arguments"),
    }
}

/// The sub or method that `op` calls, if it is known and has parameters of this style.
pub fn callee(op: Op<'_>, style: ParameterStyle) -> Option<Definition<'_>> {
    let target = match op.as_call() {
        Some(call) => call.target(),
        None => op.as_method_call()?.target(),
    };
    target.found().filter(|sub| sub.parameter_style() == style)
}

/// Reports a call whose arguments `sub`'s parameters refuse.
pub fn check_against_parameters(op: Op<'_>, sub: Definition<'_>, lint: &mut Lint<'_>) {
    let Some(arity) = sub.arity() else { return };
    let (given, hidden) = match op.as_method_call() {
        Some(call) => (call.arguments().list_size(), 1),
        None => (op.children().list_size(), 0),
    };
    // A prototype may have made one argument of an array or a list.
    let written = op.children().count();
    if hidden == 0 && sub.prototype().is_some() && given != (written..=written) {
        return;
    }
    let less =
        |number: usize| if number == usize::MAX { number } else { number.saturating_sub(hidden) };
    let wanted = less(*arity.start())..=less(*arity.end());
    if !overlaps(&wanted, &given) || *arity.end() < hidden {
        let parameters: Vec<&str> = sub.parameters().collect();
        let help = format!("its parameters are `({})`", parameters.join(", "));
        if overlaps(&wanted, &given) {
            lint.report(
                op.head(),
                format!("`{}` has no parameter for its invocant", op.head_text()),
            )
            .help(help);
        } else {
            report(op, &wanted, &given, lint).help(help);
        }
    }
}

pub fn report<'l>(
    call: Op<'_>,
    wanted: &Count,
    given: &Count,
    lint: &'l mut Lint<'_>,
) -> Report<'l> {
    let message = format!(
        "`{}` takes {}, but is given {}",
        call.head_text(),
        arguments(wanted),
        arguments(given)
    );
    lint.report(call.head(), message)
}
