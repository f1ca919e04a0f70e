//! What each pragma turns on, as a bit for each [`Pragma`].

use perllint_plugin_api::{Children, Op, OpKind, Pragma};

pub const fn bit(pragma: Pragma) -> u64 {
    1 << pragma.number()
}

pub const STRICT: u64 =
    bit(Pragma::STRICT_VARS) | bit(Pragma::STRICT_REFS) | bit(Pragma::STRICT_SUBS);

/// Each feature, and the first release whose bundle has it.
const FEATURES: &[(&str, Pragma, Option<u32>)] = &[
    ("say", Pragma::SAY, Some(10)),
    ("state", Pragma::STATE, Some(10)),
    ("switch", Pragma::SWITCH, Some(10)),
    ("unicode_strings", Pragma::UNICODE_STRINGS, Some(12)),
    ("fc", Pragma::FC, Some(16)),
    ("evalbytes", Pragma::EVALBYTES, Some(16)),
    ("current_sub", Pragma::CURRENT_SUB, Some(16)),
    ("postderef_qq", Pragma::POSTDEREF_QQ, Some(24)),
    ("bitwise", Pragma::BITWISE, Some(28)),
    ("signatures", Pragma::SIGNATURES, Some(36)),
    ("isa", Pragma::ISA, Some(36)),
    ("try", Pragma::TRY, Some(40)),
    ("defer", Pragma::DEFER, None),
    ("class", Pragma::CLASS, None),
    ("refaliasing", Pragma::REFALIASING, None),
];

/// What `use MODULE WORDS` turns on; none if the module is not one of the pragmas that are tracked.
pub fn named(module: &str, words: &[&str]) -> Option<u64> {
    let each = |meaning: fn(&str) -> u64| words.iter().fold(0, |all, word| all | meaning(word));
    Some(match module {
        "strict" if words.is_empty() => STRICT,
        "strict" => each(|word| match word {
            "vars" => bit(Pragma::STRICT_VARS),
            "refs" => bit(Pragma::STRICT_REFS),
            "subs" => bit(Pragma::STRICT_SUBS),
            _ => 0,
        }),
        "feature" | "experimental" => each(feature),
        "warnings" => bit(Pragma::WARNINGS),
        "autodie" | "Fatal" => bit(Pragma::AUTODIE),
        "utf8" => bit(Pragma::UTF8),
        "integer" => bit(Pragma::INTEGER),
        "bytes" => bit(Pragma::BYTES),
        "locale" => bit(Pragma::LOCALE),
        "bigint" | "bignum" | "bigrat" | "bigfloat" => bit(Pragma::BIG_NUMBERS),
        "re" => each(|word| if word.starts_with('/') { bit(Pragma::REGEX_MODIFIERS) } else { 0 }),
        _ => return None,
    })
}

/// What a call such as `strict->unimport(WORDS)` may turn off, if it runs as code is compiled.
pub fn lifted(module: &str, words: &[&str]) -> u64 {
    let are_known = words.iter().all(|word| matches!(*word, "vars" | "refs" | "subs"));
    match module {
        "strict" if are_known => named(module, words).unwrap_or(STRICT),
        "strict" => STRICT,
        _ => 0,
    }
}

/// Whether `op` calls a module's `unimport`, which is what `no` does.
pub fn is_unimport(op: Op<'_>) -> bool {
    op.is(OpKind::METHOD_CALL) && matches!(op.head_text(), "unimport" | "unimport::out_of")
}

/// The arguments of `MODULE->import(WORDS)` and its kin. Import::Into's methods take a package first.
pub fn import_words(call: Op<'_>) -> Children<'_> {
    call.children().after(1 + usize::from(call.head_text().contains("::")))
}

/// What `use v5.RELEASE` turns on.
pub fn of_release(release: u32) -> u64 {
    let strict = if release >= 11 { STRICT } else { 0 };
    let warnings = if release >= 35 { bit(Pragma::WARNINGS) } else { 0 };
    strict | warnings | bundle(release)
}

/// A feature's name, or a bundle such as `:5.16`.
pub fn feature(word: &str) -> u64 {
    match word.strip_prefix(":5.").and_then(|rest| rest.split('.').next()?.parse().ok()) {
        Some(release) => bundle(release),
        None => features(|name, _| word == name || word == ":all"),
    }
}

fn bundle(release: u32) -> u64 {
    let dropped = if release >= 35 { bit(Pragma::SWITCH) } else { 0 };
    features(|_, since| since.is_some_and(|since| since <= release + 1)) & !dropped
}

fn features(wanted: impl Fn(&str, Option<u32>) -> bool) -> u64 {
    let wanted = FEATURES.iter().filter(|&&(name, _, since)| wanted(name, since));
    wanted.fold(0, |all, &(_, pragma, _)| all | bit(pragma))
}
