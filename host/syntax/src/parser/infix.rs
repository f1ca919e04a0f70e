//! Recognising the operator that follows a term.

use perllint_plugin_api::{Operator, Precedence};

use super::Parser;
use crate::keywords::Word;
use crate::scan::ByteSet;

/// An infix operator in the source.
#[derive(Clone, Copy)]
pub(super) struct Infix {
    /// For `+=` it is `ADD`. It is not used for `?`.
    pub operator: Operator,
    pub precedence: Precedence,
    pub length: u8,
}

impl Infix {
    #[inline]
    const fn binary(operator: Operator, length: u8) -> Self {
        Self { operator, precedence: operator.precedence(), length }
    }

    #[inline]
    const fn assigning(operator: Operator, length: u8) -> Self {
        Self { operator, precedence: Precedence::ASSIGNMENT, length }
    }
}

impl Parser<'_> {
    /// The next token, if it is an infix operator other than a comma.
    #[inline(always)]
    pub(super) fn peek_infix(&mut self) -> Option<Infix> {
        static ENDS_OPERAND: ByteSet = ByteSet::of(b";,)}]{");
        let first = self.peek();
        if ENDS_OPERAND.has(first) { None } else { self.infix(first) }
    }

    #[inline(never)]
    fn infix(&mut self, first: u8) -> Option<Infix> {
        let binary = |operator, length| Some(Infix::binary(operator, length));
        // An operator that also has an assigning form, with `=` after it.
        let assignable = |operator, length: u8| match self.byte(usize::from(length)) {
            b'=' => Some(Infix::assigning(operator, length + 1)),
            _ => Some(Infix::binary(operator, length)),
        };
        // In `$n |.5` the dot belongs to the number.
        let is_string_bitwise = self.byte(1) == b'.' && !self.byte(2).is_ascii_digit();
        match (first, self.byte(1)) {
            (b'=', b'>') => None,
            (b'=', b'=') => binary(Operator::EQUAL, 2),
            (b'=', b'~') => binary(Operator::BIND, 2),
            (b'=', _) => Some(Infix::assigning(Operator::ASSIGN, 1)),
            (b'?', _) => Some(Infix {
                operator: Operator::ASSIGN,
                precedence: Precedence::TERNARY,
                length: 1,
            }),
            (b'!', b'=') => binary(Operator::NOT_EQUAL, 2),
            (b'!', b'~') => binary(Operator::NOT_BIND, 2),
            (b'~', b'~') => binary(Operator::SMARTMATCH, 2),
            (b'.', b'.') if self.byte(2) == b'.' => binary(Operator::LAZY_RANGE, 3),
            (b'.', b'.') => binary(Operator::RANGE, 2),
            (b'.', _) => assignable(Operator::CONCAT, 1),
            (b'+', b'+') | (b'-', b'-' | b'>') => None,
            (b'+', _) => assignable(Operator::ADD, 1),
            (b'-', _) => assignable(Operator::SUBTRACT, 1),
            (b'*', b'*') => assignable(Operator::POWER, 2),
            (b'*', _) => assignable(Operator::MULTIPLY, 1),
            (b'/', b'/') => assignable(Operator::DEFINED_OR, 2),
            (b'/', _) => assignable(Operator::DIVIDE, 1),
            (b'%', _) => assignable(Operator::MODULO, 1),
            (b'&', b'&') => assignable(Operator::AND, 2),
            (b'&', _) if is_string_bitwise => assignable(Operator::STRING_BIT_AND, 2),
            (b'&', _) => assignable(Operator::BIT_AND, 1),
            (b'|', b'|') => assignable(Operator::OR, 2),
            (b'|', _) if is_string_bitwise => assignable(Operator::STRING_BIT_OR, 2),
            (b'|', _) => assignable(Operator::BIT_OR, 1),
            (b'^', b'^') => assignable(Operator::XOR, 2),
            (b'^', _) if is_string_bitwise => assignable(Operator::STRING_BIT_XOR, 2),
            (b'^', _) => assignable(Operator::BIT_XOR, 1),
            (b'<', b'<') => assignable(Operator::SHIFT_LEFT, 2),
            (b'<', b'=') if self.byte(2) == b'>' => binary(Operator::COMPARE, 3),
            (b'<', b'=') => binary(Operator::LESS_EQUAL, 2),
            (b'<', _) => binary(Operator::LESS, 1),
            (b'>', b'>') => assignable(Operator::SHIFT_RIGHT, 2),
            (b'>', b'=') => binary(Operator::GREATER_EQUAL, 2),
            (b'>', _) => binary(Operator::GREATER, 1),
            (b'x', b'=') if !matches!(self.byte(2), b'=' | b'~' | b'>') => {
                Some(Infix::assigning(Operator::REPEAT, 2))
            }
            (b'x', b'0'..=b'9') => binary(Operator::REPEAT, 1),
            _ => self.peek_word().and_then(|word| match word.word {
                Word::Infix(operator) => binary(operator, (word.end - word.start) as u8),
                _ => None,
            }),
        }
    }
}
