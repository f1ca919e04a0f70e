//! What is known of a sub, wherever it is defined.

use std::ops::RangeInclusive;

use crate::abi::raw::{NONE, RawDefinition, RawParameter};
use crate::{File, Op};

constants! {
    /// Where a sub's [parameters](Definition::parameters) are known from.
    pub struct ParameterStyle(u8) {
        /// They are not known.
        UNKNOWN = 0,
        /// A signature, which perl enforces.
        SIGNATURE = 1,
        /// The way that it unpacks `@_`.
        UNPACKED = 2,
        /// Its manual.
        DOCUMENTED = 3,
    }
}

/// A sub, in this file or another, written out or generated.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub(super) raw: RawDefinition<'a>,
    pub(super) file: &'a File<'a>,
}

impl<'a> Definition<'a> {
    /// Its name, without the package.
    pub fn name(self) -> &'a str {
        self.raw.name.as_str()
    }

    /// The package that defines it, which for an imported sub is the one that it came from.
    pub fn package(self) -> &'a str {
        self.raw.package.as_str()
    }

    /// The file that defines it; none if it is known from a built-in declaration.
    pub fn path(self) -> Option<&'a str> {
        Some(self.raw.path.as_str()).filter(|path| !path.is_empty())
    }

    /// The op that defines it, if that is in the file under check.
    pub fn op(self) -> Option<Op<'a>> {
        self.file.root().related(self.raw.op)
    }

    /// The prototype, without parentheses or spaces.
    pub fn prototype(self) -> Option<&'a str> {
        self.raw.prototype.into_option().map(|prototype| prototype.as_str())
    }

    /// Where the [parameters](Self::parameters) are known from.
    pub fn parameter_style(self) -> ParameterStyle {
        self.raw.parameter_style
    }

    /// The parameters with their sigils, a method's invocant first. One with no name is a lone
    /// sigil, and a sub that looks at more of `@_` than it unpacks ends with a lone `@`.
    pub fn parameters(self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.raw.parameters.as_slice().iter().map(|parameter| parameter.name.as_str())
    }

    /// How many arguments the [parameters](Self::parameters) allow, a method's invocant included.
    /// The end is `usize::MAX` if there is no limit. An unpacked parameter is optional if it has
    /// a default or a name such as `$o_size` or `$b_force`, or if the sub tests it.
    pub fn arity(self) -> Option<RangeInclusive<usize>> {
        let parameters = self.raw.parameters.as_slice();
        let is_required = |parameter: &RawParameter| parameter.flags & RawParameter::OPTIONAL == 0;
        let least = parameters.iter().rposition(is_required).map_or(0, |last| last + 1);
        let is_slurpy = self.parameters().any(|name| name.starts_with(['@', '%']));
        let most = if is_slurpy { usize::MAX } else { parameters.len() };
        (self.parameter_style() != ParameterStyle::UNKNOWN).then_some(least..=most)
    }

    /// Whether it is a constant: made by `use constant`, or with an empty prototype and a literal.
    pub fn is_constant(self) -> bool {
        self.has(RawDefinition::CONSTANT)
    }

    /// Whether it is known to do nothing but compute its value.
    pub fn is_pure(self) -> bool {
        self.has(RawDefinition::PURE)
    }

    /// Whether every way out of it is a bare `return`.
    pub fn returns_nothing(self) -> bool {
        self.has(RawDefinition::RETURNS_NOTHING)
    }

    /// Whether it has the attribute `lvalue`.
    pub fn is_lvalue(self) -> bool {
        self.has(RawDefinition::LVALUE)
    }

    /// Whether it is only declared, as by `sub total;`, and has no body anywhere.
    pub fn is_forward_declaration(self) -> bool {
        self.has(RawDefinition::FORWARD)
    }

    /// The length of the longest list that it returns, if each `return` shows its length.
    pub fn most_returned(self) -> Option<usize> {
        (self.raw.most_returned != NONE).then_some(self.raw.most_returned as usize)
    }

    fn has(self, flag: u32) -> bool {
        self.raw.flags & flag != 0
    }
}

impl std::fmt::Debug for Definition<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}::{}", self.package(), self.name())
    }
}
