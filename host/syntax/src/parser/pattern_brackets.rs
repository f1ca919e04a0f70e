//! Brackets that have no partner in a pattern, which perl refuses as it compiles the file.

use super::delimiter::Delimited;
use super::{Parser, span};
use crate::features::Features;

impl Parser<'_> {
    /// `pattern` must interpolate nothing. Its statement is kept, whatever is found.
    pub(super) fn check_brackets(&mut self, pattern: Delimited, extended: bool) {
        let (start, end) = (pattern.content.start as usize, pattern.content.end as usize);
        let text = &self.bytes[start..end];
        let Some(at) = unmatched(text, extended) else { return };
        // perl takes the backslash off a delimiter, which may give it a meaning in the pattern.
        let is_respelt = self.enclosure.escaped.is_some()
            || pattern.open != b'/' && text.windows(2).any(|pair| pair == [b'\\', pattern.open])
            || self.heredoc_bodies_in(start, end).is_some();
        if is_respelt || may_be_computed(text) || self.has(Features::FOREIGN_PATTERNS) {
            return;
        }
        let message = match text[at] {
            b'(' => "expected `)` to close this `(` of the pattern",
            b'[' => "expected `]` to close this `[` of the pattern",
            _ => "expected a `(` for this `)` of the pattern; `\\)` is the character",
        };
        self.error(span(start + at, start + at + 1), message.to_owned());
    }
}

/// Whether `text` has `\Q` or its kin, or what perl may take for a variable such as `@:` or `$\`.
fn may_be_computed(mut text: &[u8]) -> bool {
    loop {
        text = match text {
            [] | [b'$'] => return false,
            [b'\\', b'Q' | b'U' | b'L' | b'F' | b'E' | b'u' | b'l', ..] | [b'@', ..] => {
                return true;
            }
            [b'$', next, ..] if !b"()| \t\n".contains(next) => return true,
            [b'\\', _, rest @ ..] | [_, rest @ ..] => rest,
        }
    }
}

/// Where a bracket lacks its partner. There is no answer past syntax that may hide one.
fn unmatched(text: &[u8], extended: bool) -> Option<usize> {
    let (mut at, mut depth, mut outermost, mut class) = (0, 0, 0, None);
    while at < text.len() {
        at += match &text[at..] {
            [b'\\', b'c', b'\\', ..] => return None,
            [b'\\', b'c', ..] => 3,
            [b'\\', ..] => 2,
            [b'[', b':', name @ ..] if class.is_some() => 1 + posix_class_rest(name),
            [b']', ..] => {
                class = None;
                1
            }
            // A module may have turned `/x` on, or the feature `enhanced_xx`.
            [b'#', ..] if !extended || class.is_some() => return None,
            _ if class.is_some() => 1,
            [b'[', inside @ ..] => {
                class = Some(at);
                1 + class_opening(inside)?
            }
            comment @ [b'#', ..] => memchr::memchr(b'\n', comment).unwrap_or(comment.len()),
            comment @ [b'(', b'?', b'#', ..] => memchr::memchr(b')', comment)? + 1,
            [b'(', b'*', ..] | [b'(', b'?', b'[' | b'{' | b'?', ..] => return None,
            [b'(', b'?', flags @ ..] if extended && may_turn_x_off(flags) => return None,
            [b'(', ..] => {
                outermost = if depth == 0 { at } else { outermost };
                depth += 1;
                1
            }
            [b')', ..] if depth == 0 => return Some(at),
            [b')', ..] => {
                depth -= 1;
                1
            }
            _ => 1,
        };
    }
    class.or((depth > 0).then_some(outermost))
}

/// How much after the `[` of a class cannot end it, as the `^]` of `[^]a]`. None if that depends on
/// whether blanks count, which they do not under `/xx`.
fn class_opening(inside: &[u8]) -> Option<usize> {
    let before =
        inside.iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'^')).count();
    match (&inside[..before], inside.get(before)) {
        ([] | [b'^'], Some(b']')) => Some(before + 1),
        (_, Some(b']')) => None,
        _ => Some(0),
    }
}

/// The length of `:alpha:]`, given what follows its first colon; 0 if that is no such name.
fn posix_class_rest(name: &[u8]) -> usize {
    let length =
        name.iter().take_while(|&&byte| byte.is_ascii_alphabetic() || byte == b'^').count();
    if length > 2 && name[length..].starts_with(b":]") { length + 3 } else { 0 }
}

fn may_turn_x_off(flags: &[u8]) -> bool {
    matches!(flags.iter().find(|byte| !byte.is_ascii_lowercase()), Some(b'^' | b'-'))
}
