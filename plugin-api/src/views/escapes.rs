//! The values of backslash escapes in quoted text.

use std::borrow::Cow;
use std::iter::Peekable;
use std::str::Chars;

/// The value of `'...'` text, where only a backslash or a delimiter can be escaped.
pub(super) fn unescape_literal(text: &str, delimiters: (char, char)) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut value = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let escapable =
            |next: &char| character == '\\' && ['\\', delimiters.0, delimiters.1].contains(next);
        value.push(characters.next_if(escapable).unwrap_or(character));
    }
    Cow::Owned(value)
}

/// The value of `"..."` text that interpolates nothing; none if it uses `\U`, `\N` or their kin.
pub(super) fn unescape_interpolated(text: &str) -> Option<Cow<'_, str>> {
    if !text.contains('\\') {
        return Some(Cow::Borrowed(text));
    }
    let mut value = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        value.push(if character == '\\' { escape(&mut characters)? } else { character });
    }
    Some(Cow::Owned(value))
}

fn escape(characters: &mut Peekable<Chars<'_>>) -> Option<char> {
    if characters.peek()?.is_digit(8) {
        return code_point(characters, 8, 3);
    }
    match characters.next()? {
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        'f' => Some('\x0c'),
        'b' => Some('\x08'),
        'a' => Some('\x07'),
        'e' => Some('\x1b'),
        'x' if characters.next_if_eq(&'{').is_some() => {
            code_point(characters, 16, 7).filter(|_| characters.next() == Some('}'))
        }
        'x' => code_point(characters, 16, 2),
        'c' | 'o' | 'N' | 'l' | 'u' | 'L' | 'U' | 'Q' | 'F' | 'E' => None,
        other => Some(other),
    }
}

fn code_point(characters: &mut Peekable<Chars<'_>>, radix: u32, most: usize) -> Option<char> {
    let digits =
        std::iter::from_fn(|| characters.next_if(|next| next.is_digit(radix))?.to_digit(radix));
    char::from_u32(digits.take(most).fold(0, |number, digit| number * radix + digit))
}
