//! What the parser needs to know about subs in order to parse their calls.

/// The names that other files give to the one being parsed.
pub trait Symbols {
    /// The sub that a `use` or `BEGIN` before `offset` made visible in `package`. The name is as
    /// written, so it may be qualified.
    fn sub(&self, package: &str, name: &str, offset: u32) -> Option<KnownSub<'_>>;

    /// Whether a package of this name is loaded.
    fn is_package(&self, name: &str) -> bool;
}

/// A sub that perl has seen by the time it parses a call.
#[derive(Clone, Copy, Debug, Default)]
pub struct KnownSub<'a> {
    /// Its prototype, without parentheses. A constant's is empty.
    pub prototype: Option<&'a str>,
}

/// How a call without parentheses takes its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CallShape {
    Nullary,
    Unary,
    List,
    /// A list that may start with a bare block.
    Block,
}

impl KnownSub<'_> {
    pub(crate) fn shape(self) -> CallShape {
        let Some(prototype) = self.prototype else { return CallShape::List };
        let letters: Vec<u8> =
            prototype.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect();
        let optional = letters.iter().take_while(|&&letter| letter == b';').count();
        match &letters[optional..] {
            [] if optional == 0 => CallShape::Nullary,
            [b'$' | b'_' | b'*' | b'+'] | [b'\\', _] => CallShape::Unary,
            [b'\\', b'[', choices @ .., b']'] if !choices.contains(&b']') => CallShape::Unary,
            [b'&', ..] => CallShape::Block,
            _ => CallShape::List,
        }
    }
}
