//! Plain faults in a pattern or a list of `tr`, which perl refuses as it compiles the file.

use std::ops::Range;

use super::delimiter::Delimited;
use super::ranges::reversed_range;
use super::{Parser, span};
use crate::features::Features;

/// The text at fault, and the message.
type Fault = (Range<usize>, &'static str);

const UNCLOSED_GROUP: &str = "expected `)` to close this `(` of the pattern";
const UNCLOSED_CLASS: &str = "expected `]` to close this `[` of the pattern";
const UNCLOSED_ESCAPE: &str = "expected `}` to close this `{` of the pattern";
const UNOPENED_GROUP: &str = "expected a `(` for this `)` of the pattern; `\\)` is the character";
const NOTHING_TO_REPEAT: &str =
    "expected something for this quantifier to repeat; with a `\\` it is the character";
const REVERSED_RANGE: &str =
    "expected a range from a lower character to a higher one; `\\-` is the character";

impl Parser<'_> {
    /// `pattern` must interpolate nothing. Its statement is kept, whatever is found.
    pub(super) fn check_pattern(&mut self, pattern: Delimited, extended: bool) {
        let text = &self.bytes[pattern.content.range()];
        if let Some(fault) = first_fault(text, extended)
            && !may_be_computed(text)
            && !self.has(Features::FOREIGN_PATTERNS)
        {
            self.refuse(pattern, fault);
        }
    }

    /// `list` is either part of a `tr`. Between single quotes it has no ranges.
    pub(super) fn check_ranges(&mut self, list: Delimited) {
        if let Some(range) = reversed_range(&self.bytes[list.content.range()])
            && list.open != b'\''
        {
            self.refuse(list, (range, REVERSED_RANGE));
        }
    }

    #[cold]
    fn refuse(&mut self, text: Delimited, (place, message): Fault) {
        let Range { start, end } = text.content.range();
        // perl takes the backslash off a delimiter, which may give it a meaning in the text.
        let has_delimiter =
            self.bytes[start..end].windows(2).any(|pair| pair == [b'\\', text.open]);
        let is_respelt = self.enclosure.escaped.is_some()
            || text.open != b'/' && has_delimiter
            || self.heredoc_bodies_in(start, end).is_some();
        if !is_respelt {
            self.error(span(start + place.start, start + place.end), message.to_owned());
        }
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

/// There is no answer past syntax that may hide a bracket.
fn first_fault(text: &[u8], extended: bool) -> Option<Fault> {
    let fault = |at: usize, message| Some((at..at + 1, message));
    let (mut at, mut depth, mut outermost, mut class) = (0, 0, 0, None);
    // The last place where a quantifier would have nothing to repeat.
    let mut bare = 0;
    while at < text.len() {
        at += match &text[at..] {
            [b'\\', b'c', b'\\', ..] => return None,
            [b'\\', b'c', ..] => 3,
            [b'\\', b'x' | b'o' | b'p' | b'P' | b'N', b'{', inside @ ..] => {
                let Some(length) = memchr::memchr(b'}', inside) else {
                    return fault(at + 2, UNCLOSED_ESCAPE);
                };
                length + 4
            }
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
                let list = at + 1 + usize::from(inside.starts_with(b"^"));
                if let Some(Range { start, end }) = reversed_range(&text[list..]) {
                    return Some((list + start..list + end, REVERSED_RANGE));
                }
                1 + class_opening(inside)?
            }
            comment @ [b'#', ..] => memchr::memchr(b'\n', comment).unwrap_or(comment.len()),
            comment @ [b'(', b'?', b'#', ..] => memchr::memchr(b')', comment)? + 1,
            [b'(', b'*', ..] | [b'(', b'?', b'[' | b'{' | b'?', ..] => return None,
            [b'(', b'?', flags @ ..] if extended && may_turn_x_off(flags) => return None,
            [b'(', inside @ ..] => {
                outermost = if depth == 0 { at } else { outermost };
                depth += 1;
                let length;
                (length, bare) = match inside {
                    [b'?', b':' | b'=' | b'!', ..] => (3, at + 3),
                    [b'?', ..] => (2, bare),
                    _ => (1, at + 1),
                };
                length
            }
            [b'|', ..] => {
                bare = at + 1;
                1
            }
            [b'*' | b'+' | b'?', ..] if at == bare => return fault(at, NOTHING_TO_REPEAT),
            [b'*' | b'+' | b'?', rest @ ..] => {
                let length = if matches!(rest, [b'+' | b'?', ..]) { 2 } else { 1 };
                bare = at + length;
                length
            }
            [b')', ..] if depth == 0 => return fault(at, UNOPENED_GROUP),
            [b')', ..] => {
                depth -= 1;
                1
            }
            _ => 1,
        };
    }
    match class {
        Some(start) => fault(start, UNCLOSED_CLASS),
        None => fault(outermost, UNCLOSED_GROUP).filter(|_| depth > 0),
    }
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
