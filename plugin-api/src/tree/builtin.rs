//! What perl's own functions take and do.

use std::ops::RangeInclusive;

pub use super::builtin_table::Builtin;
use super::builtin_table::FACTS;

constants! {
    /// How a builtin takes its arguments when it has no parentheses.
    #[doc(hidden)]
    pub struct BuiltinSyntax(u8) {
        /// It takes none, as `time`.
        NULLARY = 0,
        /// It takes one, and binds tighter than `<`, as `defined`.
        UNARY = 1,
        /// It takes everything up to the next `and`, `or` or closing bracket, as `print`.
        LIST = 2,
    }
}

constants! {
    /// What a builtin does with the argument at some position.
    pub struct Takes(u8) {
        /// Reads it in scalar context.
        SCALAR = 0,
        /// Reads it, and all that follow, in list context.
        LIST = 1,
        /// Changes an array as a whole, as `push` does.
        ARRAY = 2,
        /// Changes a hash as a whole, as `dbmopen` does.
        HASH = 3,
        /// Reads an array or hash as a whole, as `keys` does.
        ARRAY_OR_HASH = 4,
        /// Uses it as a handle; a bareword is allowed.
        HANDLE = 5,
        /// Opens a handle in it, as `open` does.
        NEW_HANDLE = 6,
        /// Writes to a scalar, as `read` does to its buffer.
        BUFFER = 7,
        /// Changes each item of a list in place, as `chomp` does.
        MODIFIED_LIST = 8,
        /// Acts on the variable itself, whatever its type, as `tie` and `undef` do.
        VARIABLE = 9,
        /// Removes an element or slice, as `delete` does.
        DELETED = 10,
        /// Uses it as a label; a bareword is allowed.
        LABEL = 11,
    }
}

/// What a builtin does besides giving a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    None,
    /// Asks the operating system for something that can fail.
    System,
    Other,
}

pub(super) struct Facts {
    pub name: &'static str,
    pub syntax: BuiltinSyntax,
    /// A letter for each argument, read by `takes`. Those after `;` are optional, and `_`, `F`, `M`
    /// and `T` default to `$_`.
    pub parameters: &'static str,
    pub effect: Effect,
    pub perl_op: (&'static str, &'static str),
}

/// Stands in for a builtin that is newer than this copy of the table.
static UNKNOWN: Facts = Facts {
    name: "",
    syntax: BuiltinSyntax::LIST,
    parameters: "@",
    effect: Effect::Other,
    perl_op: ("", ""),
};

fn takes(letter: u8) -> Takes {
    match letter {
        b'@' | b'T' => Takes::LIST,
        b'A' => Takes::ARRAY,
        b'H' => Takes::HASH,
        b'C' => Takes::ARRAY_OR_HASH,
        b'*' | b'F' => Takes::HANDLE,
        b'O' => Takes::NEW_HANDLE,
        b'L' => Takes::BUFFER,
        b'M' => Takes::MODIFIED_LIST,
        b'V' => Takes::VARIABLE,
        b'D' => Takes::DELETED,
        b'N' => Takes::LABEL,
        _ => Takes::SCALAR,
    }
}

fn takes_the_rest(letter: u8) -> bool {
    matches!(letter, b'@' | b'T' | b'M')
}

fn defaults_to_topic(letter: u8) -> bool {
    matches!(letter, b'_' | b'F' | b'M' | b'T')
}

impl Builtin {
    #[inline]
    fn facts(self) -> &'static Facts {
        FACTS.get(usize::from(self.number())).unwrap_or(&UNKNOWN)
    }

    fn letters(self) -> impl Iterator<Item = u8> {
        self.facts().parameters.bytes().filter(|&letter| letter != b';')
    }

    /// The name as Perl spells it.
    pub fn name(self) -> &'static str {
        self.facts().name
    }

    /// How it takes its arguments when it has no parentheses.
    #[inline]
    #[doc(hidden)]
    pub fn syntax(self) -> BuiltinSyntax {
        self.facts().syntax
    }

    /// What it does with the argument at `position`, counted from 0 and without the
    /// [slot](crate::BuiltinCall::slot); `None` if it takes no such argument.
    pub fn takes(self, position: usize) -> Option<Takes> {
        let mut letters = self.letters().enumerate();
        let (_, letter) = letters.find(|&(at, letter)| at == position || takes_the_rest(letter))?;
        Some(takes(letter))
    }

    /// How many arguments may be written. The end is `usize::MAX` if there is no limit.
    pub fn arity(self) -> RangeInclusive<usize> {
        let required = |letter: &u8| {
            *letter != b';' && !takes_the_rest(*letter) && !defaults_to_topic(*letter)
        };
        let least = self.facts().parameters.bytes().take_while(required).count();
        let unlimited = self.letters().any(takes_the_rest);
        least..=if unlimited { usize::MAX } else { self.letters().count() }
    }

    /// The position of the argument that is `$_` when it is left out.
    #[doc(hidden)]
    pub fn topic_position(self) -> Option<usize> {
        match self {
            Self::POS => Some(0),
            _ => self.letters().position(defaults_to_topic),
        }
    }

    /// Whether it only gives a value, so that a call whose value is dropped does nothing.
    pub fn is_pure(self) -> bool {
        self.facts().effect == Effect::None
    }

    /// Whether it asks the operating system for something, and its value tells of failure.
    pub fn is_system_call(self) -> bool {
        self.facts().effect == Effect::System
    }

    pub(super) fn perl_op(self) -> (&'static str, &'static str) {
        self.facts().perl_op
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_indexed_by_number() {
        for &builtin in Builtin::ALL {
            assert_eq!(Builtin::from_name(builtin.name()), Some(builtin));
        }
    }

    #[test]
    fn arity_follows_the_parameters() {
        assert_eq!(Builtin::SUBSTR.arity(), 2..=4);
        assert_eq!(Builtin::LENGTH.arity(), 0..=1);
        assert_eq!(Builtin::PUSH.arity(), 1..=usize::MAX);
        assert_eq!(Builtin::PUSH.takes(7), Some(Takes::LIST));
        assert_eq!(Builtin::LENGTH.takes(1), None);
        assert_eq!(Builtin::SPLIT.topic_position(), Some(1));
    }
}
