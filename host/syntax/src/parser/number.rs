//! Numbers and versions.

use perllint_plugin_api::OpKind;

use super::names::WordAt;
use super::{Parse, Parser};
use crate::arena::NodeId;

impl Parser<'_> {
    /// A number, or a v-string such as `v5.36` or `1.2.3`.
    pub(super) fn number(&mut self) -> Parse {
        let start = self.position;
        let (kind, end) = match (self.byte(0), self.byte(1).to_ascii_lowercase()) {
            (b'v', _) => (OpKind::VERSION, self.dotted_end(start + 1)),
            (b'0', b'x') => (OpKind::NUMBER, self.radix_end(start + 2, 16)),
            (b'0', b'b') => (OpKind::NUMBER, self.radix_end(start + 2, 2)),
            (b'0', b'o') if self.byte(2).is_ascii_digit() => {
                (OpKind::NUMBER, self.radix_end(start + 2, 8))
            }
            (b'0', b'0'..=b'9') => (OpKind::NUMBER, self.radix_end(start, 10)),
            _ => self.decimal_end(start),
        };
        let text = self.advance_to(end);
        let digits = self.text_of(text);
        if digits.starts_with('0')
            && digits.contains(['8', '9'])
            && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_')
        {
            return Err(self
                .error(text, format!("expected octal digits after the leading 0 of `{digits}`")));
        }
        Ok(self.add(self.node(kind, start).head(text)))
    }

    fn digits_end(&self, at: usize, radix: u32) -> usize {
        at + self
            .rest_at(at)
            .iter()
            .take_while(|&&byte| char::from(byte).is_digit(radix) || byte == b'_')
            .count()
    }

    /// The end of a hexadecimal, octal or binary number, which has a fraction only with a `p` exponent.
    fn radix_end(&self, at: usize, radix: u32) -> usize {
        let whole = self.digits_end(at, radix);
        let fraction =
            if self.byte_at(whole) == b'.' { self.digits_end(whole + 1, radix) } else { whole };
        self.exponent_end(fraction, b'p').unwrap_or(whole)
    }

    fn decimal_end(&self, start: usize) -> (OpKind, usize) {
        let mut end = self.digits_end(start, 10);
        if self.byte_at(end) == b'.' && self.byte_at(end + 1) != b'.' {
            end = self.digits_end(end + 1, 10);
            if self.dotted_end(end) > end && self.byte_at(start) != b'.' {
                return (OpKind::VERSION, self.dotted_end(end));
            }
        }
        (OpKind::NUMBER, self.exponent_end(end, b'e').unwrap_or(end))
    }

    fn exponent_end(&self, at: usize, letter: u8) -> Option<usize> {
        let digits = at + 1 + usize::from(matches!(self.byte_at(at + 1), b'+' | b'-'));
        let has_exponent = self.byte_at(at).to_ascii_lowercase() == letter
            && self.byte_at(digits).is_ascii_digit();
        has_exponent.then(|| self.digits_end(digits, 10))
    }

    /// The end of numbers joined by dots.
    fn dotted_end(&self, at: usize) -> usize {
        let mut end = self.digits_end(at, 10);
        while self.byte_at(end) == b'.' && self.byte_at(end + 1).is_ascii_digit() {
            end = self.digits_end(end + 1, 10);
        }
        end
    }

    /// Whether a word such as `v5` opens a v-string. Without a dot, it may be a sub's name.
    pub(super) fn starts_v_string(&self, word: WordAt) -> bool {
        let digits = word.start + 1;
        self.byte_at(word.start) == b'v'
            && self.byte_at(digits).is_ascii_digit()
            && self.digits_end(digits, 10) == word.end
            && (self.dotted_end(digits) > word.end
                || (self.byte_after_space(word.end) != b'(' && self.own_sub(word.span()).is_none()))
    }

    /// The end of the version at `at`, as `use` and `package` write one.
    pub(super) fn version_end(&self, at: usize) -> Option<usize> {
        let digits = at + usize::from(self.byte_at(at) == b'v');
        let end = self.byte_at(digits).is_ascii_digit().then(|| self.dotted_end(digits))?;
        let has_last_dot = self.byte_at(end) == b'.' && self.byte_at(end + 1) != b'.';
        (self.name_end(end) == end).then_some(end + usize::from(has_last_dot))
    }

    pub(super) fn eat_version(&mut self) -> Option<NodeId> {
        let start = self.token_start();
        let text = self.advance_to(self.version_end(start)?);
        Some(self.add(self.node(OpKind::VERSION, start).head(text)))
    }
}
