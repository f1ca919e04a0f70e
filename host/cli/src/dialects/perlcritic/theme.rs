//! Theme expressions, such as `core && !(pbp || cosmetic)`.

use std::iter::Peekable;

use anyhow::{Result, anyhow};

const DEEPEST: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    And,
    Or,
    Not,
    Open,
    Close,
    Theme(&'a str),
}

/// Whether a policy with `themes` fits `expression`. Every policy fits an empty one.
pub fn fits(expression: &str, themes: &[String]) -> Result<bool> {
    let invalid = || anyhow!("`{expression}` is not a theme expression");
    let tokens = tokens(expression).ok_or_else(invalid)?;
    let mut reader = Reader { tokens: tokens.iter().copied().peekable(), themes };
    let answer = if tokens.is_empty() { Some(true) } else { reader.any(0) };
    answer.filter(|_| reader.tokens.next().is_none()).ok_or_else(invalid)
}

/// `+`, `*` and `-` are the older spellings of "or", "and" and "and not".
fn tokens(mut text: &str) -> Option<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start();
        let Some(first) = text.chars().next() else { return Some(tokens) };
        let word =
            text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
        let length = if text.starts_with("&&") || text.starts_with("||") {
            2
        } else {
            word.len().max(first.len_utf8())
        };
        let (spelling, rest) = text.split_at(length);
        match spelling.to_lowercase().as_str() {
            "&&" | "*" | "and" => tokens.push(Token::And),
            "||" | "+" | "or" => tokens.push(Token::Or),
            "!" | "not" => tokens.push(Token::Not),
            "-" => tokens.extend([Token::And, Token::Not]),
            "(" => tokens.push(Token::Open),
            ")" => tokens.push(Token::Close),
            _ if word.is_empty() => return None,
            _ => tokens.push(Token::Theme(word)),
        }
        text = rest;
    }
}

struct Reader<'a, I: Iterator> {
    tokens: Peekable<I>,
    themes: &'a [String],
}

impl<'a, I: Iterator<Item = Token<'a>>> Reader<'a, I> {
    fn any(&mut self, depth: usize) -> Option<bool> {
        let mut answer = self.all(depth)?;
        while self.tokens.next_if_eq(&Token::Or).is_some() {
            answer |= self.all(depth)?;
        }
        Some(answer)
    }

    fn all(&mut self, depth: usize) -> Option<bool> {
        let mut answer = self.term(depth)?;
        while self.tokens.next_if_eq(&Token::And).is_some() {
            answer &= self.term(depth)?;
        }
        Some(answer)
    }

    fn term(&mut self, depth: usize) -> Option<bool> {
        match self.tokens.next().filter(|_| depth < DEEPEST)? {
            Token::Theme(name) => {
                Some(self.themes.iter().any(|theme| theme.eq_ignore_ascii_case(name)))
            }
            Token::Not => self.term(depth + 1).map(|answer| !answer),
            Token::Open => self.any(depth + 1).filter(|_| self.tokens.next() == Some(Token::Close)),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::fits;

    #[test]
    fn each_spelling() {
        let themes = ["core".into(), "bugs".into()];
        for fitting in [
            "",
            "core",
            "pbp || Bugs",
            "core and not pbp",
            "(pbp + core) * bugs - pbp",
            "core || pbp && security",
        ] {
            assert!(fits(fitting, &themes).unwrap(), "{fitting}");
        }
        for other in ["pbp", "!core", "core - bugs", "(core || pbp) && security"] {
            assert!(!fits(other, &themes).unwrap(), "{other}");
        }
        for invalid in ["core &&", "(core", "core pbp", "$x", &"!".repeat(10_000)] {
            assert!(fits(invalid, &themes).is_err(), "{invalid}");
        }
    }
}
