//! Small questions about ops and names that several passes ask.

use perllint_plugin_api::{Op, OpKind, Operator};

/// The id just past the op's last descendant.
#[inline]
pub fn subtree_end(op: Op<'_>) -> u32 {
    op.id() + op.subtree().len() as u32
}

/// Whether this body of a statement does its work as perl compiles, and nothing when it runs.
pub fn is_compile_time(body: Op<'_>) -> bool {
    match body.kind() {
        OpKind::SUB | OpKind::USE | OpKind::PHASER | OpKind::FORMAT => true,
        OpKind::PACKAGE => body.inner_block().is_none(),
        _ => false,
    }
}

pub fn is_begin(op: Op<'_>) -> bool {
    op.is(OpKind::PHASER) && op.head_text() == "BEGIN"
}

pub fn is_lvalue_sub(sub: Op<'_>) -> bool {
    sub.attributes().any(|attribute| attribute.name() == "lvalue")
}

/// What lies inside `op`, but not inside a sub within it.
pub fn own_ops<'a>(op: Op<'a>) -> impl Iterator<Item = Op<'a>> {
    ops_entering(op, |inner| inner.as_sub().is_none())
}

/// What lies inside `op`, but not inside an op within it that `enters` refuses.
pub fn ops_entering<'a>(
    op: Op<'a>,
    enters: impl Fn(Op<'a>) -> bool,
) -> impl Iterator<Item = Op<'a>> {
    let (mut next, end) = (op.id() + 1, subtree_end(op));
    std::iter::from_fn(move || {
        let inner = (next < end).then(|| op.file().op(next))?;
        next = if enters(inner) { next + 1 } else { subtree_end(inner) };
        Some(inner)
    })
}

/// The items of `list` that are words written out, as in `qw(a b)`, `'a'` or `-a`.
pub fn literal_words(list: Option<Op<'_>>) -> Vec<&str> {
    let mut words = Vec::new();
    for item in list.into_iter().flat_map(Op::items) {
        match item.as_quote() {
            Some(quote) if item.is(OpKind::WORDS) => {
                words.extend(quote.words().map(|(word, _)| word))
            }
            Some(quote) if item.is_literal() => words.push(quote.content()),
            _ if item.is(OpKind::BAREWORD) => words.push(item.text()),
            _ if item.applied_operator() == Some(Operator::NEGATE) => words.push(item.text()),
            _ => {}
        }
    }
    words
}

/// The name in a word that is given to other code, such as `+size`, `-size` or `&size`.
pub fn unmarked(word: &str) -> &str {
    word.trim_start_matches(['+', '-', '&'])
}

/// `name` without a `::` or `main::` before it, which changes nothing about a package.
pub fn unrooted(name: &str) -> &str {
    name.strip_prefix("main::").or(name.strip_prefix("::")).unwrap_or(name)
}

/// The one name of a package that can be written in several ways: `::Foo`, `main::Foo`, `Foo::`.
pub fn package_name(written: &str) -> &str {
    let name = unrooted(written);
    let name = name.strip_suffix("::").unwrap_or(name);
    if name.is_empty() { "main" } else { name }
}

/// The package and the last part of `name`, as written in the package `current`.
pub fn qualify<'a>(current: &'a str, name: &'a str) -> (&'a str, &'a str) {
    match name.bytes().rposition(|byte| matches!(byte, b':' | b'\'')) {
        Some(at) => (package_name(name[..at].trim_end_matches(':')), &name[at + 1..]),
        None => (current, name),
    }
}

pub fn is_identifier(word: &str) -> bool {
    !word.starts_with(|first: char| first.is_ascii_digit())
        && !word.is_empty()
        && word.chars().all(|c| c.is_alphanumeric() || c == '_')
}

pub fn is_package_name(name: &str) -> bool {
    is_joined_words(name, "::")
}

/// Whether `name` is words with `separator` between them, the first of which starts with no digit.
#[inline]
pub fn is_joined_words(name: &str, separator: &str) -> bool {
    let mut rest = name;
    loop {
        let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        match after.strip_prefix(separator) {
            _ if after.len() == rest.len() => return false,
            Some(next) => rest = next,
            None => return after.is_empty() && !name.as_bytes()[0].is_ascii_digit(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::is_package_name;

    #[test]
    fn a_package_name_is_words_between_double_colons() {
        for name in ["Shop", "Shop::Cart", "Encode::8bit", "_x", "Caf\u{e9}::A"] {
            assert!(is_package_name(name), "{name}");
        }
        for name in ["", "::Shop", "Shop::", "A:::B", "A::::B", "A:B", "8bit", "A-B", "A::\0"] {
            assert!(!is_package_name(name), "{name}");
        }
    }
}
