//! Perl's regexes, on `fancy-regex`.

use std::fmt::{self, Write};
use std::iter::Peekable;
use std::ops::Range;
use std::str::Chars;

use fancy_regex::{Captures, Regex, RegexBuilder};

use super::misses::Misses;

/// Steps back in one search. A line of prose takes a few hundred; a runaway takes them all.
const BACKTRACK_LIMIT: usize = 10_000_000;

pub(crate) struct Pattern {
    written: String,
    regex: Regex,
    /// Only for a regex with a backreference: the others are about as quick as hashing the text.
    misses: Option<Box<Misses>>,
}

/// A search that was given up.
pub(crate) struct Runaway;

impl Pattern {
    pub fn new(written: &str) -> Result<Self, String> {
        // `seek` skips ahead to where a match may start, instead of backtracking at every byte.
        let regex = RegexBuilder::new(&respell(written))
            .seek(true)
            .backtrack_limit(BACKTRACK_LIMIT)
            .build();
        let one_line = |error: fancy_regex::Error| {
            error.to_string().split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let refers_back = |pair: &[u8]| matches!(pair, [b'\\', b'1'..=b'9' | b'g' | b'k']);
        let misses = written.as_bytes().windows(2).any(refers_back).then(Box::default);
        Ok(Self { written: written.to_owned(), regex: regex.map_err(one_line)?, misses })
    }

    pub fn is_match(&self, text: &str) -> Result<bool, Runaway> {
        self.regex.is_match(text).map_err(|_| Runaway)
    }

    /// The first match at or after `from`. Anchors and lookbehind see all of `text`.
    pub fn find(&self, text: &str, from: usize) -> Result<Option<Range<usize>>, Runaway> {
        let search = || self.regex.find_from_pos(text, from).map_err(|_| Runaway);
        let found = match &self.misses {
            Some(misses) if from == 0 => misses.search(text, search),
            _ => search(),
        };
        Ok(found?.map(|found| found.range()))
    }

    /// The groups of the match that [`find`](Self::find) gives.
    pub fn groups<'t>(
        &self,
        text: &'t str,
        from: usize,
    ) -> Result<Option<Captures<'t, str>>, Runaway> {
        self.regex.captures_from_pos(text, from).map_err(|_| Runaway)
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.written)
    }
}

/// Rewrites what Perl and the crate read differently.
fn respell(perl: &str) -> String {
    let mut out = String::with_capacity(perl.len());
    let mut rest = perl.chars().peekable();
    while let Some(character) = rest.next() {
        match character {
            '\\' => drop(escape(&mut rest, &mut out, false)),
            '[' => class(&mut rest, &mut out),
            _ => out.push(character),
        }
    }
    out
}

/// What follows a `\`. Says whether it stands for a whole class of characters.
fn escape(rest: &mut Peekable<Chars<'_>>, out: &mut String, is_in_class: bool) -> bool {
    let Some(letter) = rest.next() else {
        out.push('\\');
        return false;
    };
    let mut take = |wanted: fn(&char) -> bool, most: usize| -> String {
        std::iter::from_fn(|| rest.next_if(wanted)).take(most).collect()
    };
    // Writing to a string cannot fail.
    let _ = match letter {
        // The crate has these as word boundaries, and the letters as other classes.
        '<' | '>' => out.write_char(letter),
        'h' => out.write_str(r"[\t\p{Zs}]"),
        'H' => out.write_str(r"[^\t\p{Zs}]"),
        'v' => out.write_str(r"[\n-\r\x{85}\x{2028}\x{2029}]"),
        'V' => out.write_str(r"[^\n-\r\x{85}\x{2028}\x{2029}]"),
        'g' => {
            let opening = take(|c| *c == '{', 1);
            let group = if opening.is_empty() {
                take(|c| c.is_ascii_digit() || *c == '-', 4)
            } else {
                take(|c| *c != '}', 64)
            };
            let _ = (!opening.is_empty()).then(|| take(|c| *c == '}', 1));
            write!(out, r"\k<{group}>")
        }
        '0'..='7' => {
            let digits = format!("{letter}{}", take(|c| c.is_digit(8), 2));
            match u32::from_str_radix(&digits, 8) {
                Ok(code) if letter == '0' || digits.len() == 3 || is_in_class => {
                    write!(out, r"\x{{{code:x}}}")
                }
                _ => write!(out, "\\{digits}"),
            }
        }
        _ if !letter.is_ascii() => out.write_char(letter),
        _ => write!(out, "\\{letter}"),
    };
    "dDsSwWhHvV".contains(letter)
}

/// What follows a `[`. The crate reads `[`, `&&`, `~~` and `--` in there as set operations.
fn class(rest: &mut Peekable<Chars<'_>>, out: &mut String) {
    out.push('[');
    out.extend(rest.next_if_eq(&'^'));
    let (start, mut follows_class) = (out.len(), false);
    while let Some(character) = rest.next() {
        let after_class = std::mem::take(&mut follows_class);
        match character {
            ']' if out.len() > start => return out.push(']'),
            '\\' => follows_class = escape(rest, out, true),
            '[' if rest.peek() == Some(&':') => {
                out.push('[');
                out.extend(rest.by_ref().take_while(|&c| c != ']').chain([']']));
                follows_class = true;
            }
            '-' if !after_class
                && out.len() > start
                && !out.ends_with('-')
                && rest.peek() != Some(&']') =>
            {
                out.push('-')
            }
            '[' | ']' | '&' | '~' | '-' => out.extend(['\\', character]),
            _ => out.push(character),
        }
    }
}

#[test]
fn reads_as_perl_does() {
    for (regex, text, found) in [
        (r"\<b\>", "a <b>", "<b>"),
        (r"\h+", "ab\u{a0} c", "\u{a0} "),
        (r"(\w)\g1(.)\g{2}", "abb..", "bb.."),
        (r"\b(\w+)\s+\1\b", "un été été", "été été"),
        (r"(?<=a)b(?!c)", "abc ab", "b"),
        (r"\240|\040", "a b", " "),
        (r"[\w-.]+", "a-b.c d", "a-b.c"),
        (r"[][&&~~]+", "a[&~]", "[&~]"),
        (r"[^]a-c-]+", "a]-xy", "xy"),
        (r"[[:digit:]-]+", "a1-2", "1-2"),
        (r"\é{1,2}x{", "ééx{", "ééx{"),
        (r"(?i)ÉTÉ", "été", "été"),
    ] {
        let range = Pattern::new(regex).unwrap().find(text, 0).ok().flatten();
        assert_eq!(range.map(|range| &text[range]), Some(found), "{regex}");
    }
}
