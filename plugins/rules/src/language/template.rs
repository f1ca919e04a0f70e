//! The text of a `fix`. It reads much as a Perl string does, and is never evaluated.

use std::fmt;

pub(crate) struct Template {
    written: String,
    pieces: Vec<Piece>,
}

enum Piece {
    Character(char),
    /// `$1`, `${1}`, or `$&` as group 0.
    Group(usize),
    /// The letter of `\u`, `\l`, `\U`, `\L` or `\E`.
    Case(char),
}

impl Template {
    pub fn new(written: &str) -> Self {
        let (mut pieces, mut rest) = (Vec::new(), written);
        while let Some(first) = rest.chars().next() {
            let after = &rest[first.len_utf8()..];
            let special = match first {
                '$' => group(after),
                '\\' => escape(after),
                _ => None,
            };
            let piece;
            (piece, rest) = special.unwrap_or((Piece::Character(first), after));
            pieces.push(piece);
        }
        Self { written: written.to_owned(), pieces }
    }

    /// The replacement, given the text of each group. One that did not match is empty.
    pub fn fill<'t>(&self, group: impl Fn(usize) -> Option<&'t str>) -> String {
        let (mut text, mut next, mut lasting) = (String::new(), None, None);
        for piece in &self.pieces {
            let mut write = |character: char| match next.take().or(lasting) {
                Some('u' | 'U') => text.extend(character.to_uppercase()),
                Some('l' | 'L') => text.extend(character.to_lowercase()),
                _ => text.push(character),
            };
            match *piece {
                Piece::Character(character) => write(character),
                Piece::Group(number) => group(number).unwrap_or_default().chars().for_each(write),
                Piece::Case(letter @ ('u' | 'l')) => next = Some(letter),
                Piece::Case(letter) => lasting = Some(letter),
            }
        }
        text
    }
}

impl fmt::Display for Template {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.written)
    }
}

/// The digits that `text` starts with, at most `most` of them or else any in braces, and the rest.
fn digits(text: &str, radix: u32, most: usize) -> Option<(u32, &str)> {
    let length = text.chars().take(most).take_while(|c| c.is_digit(radix)).count();
    let (digits, rest) = text
        .strip_prefix('{')
        .map_or(Some(text.split_at(length)), |inside| inside.split_once('}'))?;
    Some((u32::from_str_radix(digits, radix).ok()?, rest))
}

fn group(text: &str) -> Option<(Piece, &str)> {
    let whole = text.strip_prefix('&').map(|rest| (0, rest));
    let (number, rest) = whole.or_else(|| digits(text, 10, 9).filter(|(number, _)| *number > 0))?;
    Some((Piece::Group(number as usize), rest))
}

fn escape(text: &str) -> Option<(Piece, &str)> {
    let letter = text.chars().next()?;
    let rest = &text[letter.len_utf8()..];
    let coded = |(code, rest)| Some((Piece::Character(char::from_u32(code)?), rest));
    let piece = match letter {
        'x' => return coded(digits(rest, 16, 2)?),
        '0'..='7' => return coded(digits(text, 8, 3)?),
        'u' | 'l' | 'U' | 'L' | 'E' => Piece::Case(letter),
        'n' => Piece::Character('\n'),
        'r' => Piece::Character('\r'),
        't' => Piece::Character('\t'),
        _ => Piece::Character(letter),
    };
    Some((piece, rest))
}

#[test]
fn fills_groups_and_escapes_and_runs_nothing() {
    let fill =
        |template| Template::new(template).fill(|number| ["ab é", "ab", "é"].get(number).copied());
    assert_eq!(fill(r"$2${1}0<$&>$3"), "éab0<ab é>");
    assert_eq!(fill(r"\u$1 \U$&\E$1 \L\uXY"), "Ab AB Éab Xy");
    assert_eq!(fill(r"\$1\\\t\xa0\x{20ac}\040\"), "$1\\\t\u{a0}€ \\");
    assert_eq!(fill("$x $0 @{[ `id` ]} ${"), "$x $0 @{[ `id` ]} ${");
}
