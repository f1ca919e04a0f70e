//! What can have happened by the time that an op runs.

use crate::abi::raw::RawType;
use crate::{Op, Sigil, Variable};

/// What kind of value an expression has, where that is plain from the code.
///
/// A lexical has a type if every assignment to it gives that type or `undef`, and nothing has a
/// reference to it. A sub that changes its arguments can still prove the type wrong.
///
/// ```
/// # use perllint_plugin_api::{Op, Sigil, SoftType};
/// fn holds_an_array(op: Op<'_>) -> bool {
///     op.soft_type() == SoftType::Reference(Sigil::ARRAY)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SoftType<'a> {
    /// Nothing is known.
    Unknown,
    /// A number, or the result of arithmetic or of a comparison.
    Number,
    /// A string, which may look like a number.
    String,
    /// An unblessed reference to this type of thing.
    Reference(Sigil),
    /// A `qr//`.
    Regex,
    /// An object of exactly this class.
    Object(&'a str),
}

impl<'a> Op<'a> {
    /// What kind of value this expression has in scalar context.
    pub fn soft_type(self) -> SoftType<'a> {
        let raw = self.file().semantics().soft_type(self.id());
        match raw.kind {
            RawType::NUMBER => SoftType::Number,
            RawType::STRING => SoftType::String,
            RawType::REFERENCE => SoftType::Reference(Sigil::from_number(raw.referent)),
            RawType::REGEX => SoftType::Regex,
            RawType::OBJECT => SoftType::Object(raw.class.as_str()),
            _ => SoftType::Unknown,
        }
    }

    /// Whether some path leads to this op's statement. What perl acts on as it compiles (`sub`,
    /// `use`, `package`, `BEGIN`, `format`) is always reachable, and so is a labelled statement.
    pub fn is_reachable(self) -> bool {
        !self.file().semantics().is_unreachable(self.id())
    }

    /// Whether no path goes on past this expression, statement or block. Paths end at `return`,
    /// `die`, `exit`, `goto`, `next`, `last`, `redo`, Carp's `croak` and `confess`, and in a loop
    /// that has no way out.
    pub fn always_leaves(self) -> bool {
        self.file().semantics().always_leaves(self.id())
    }
}

impl Variable<'_> {
    /// Whether this is a `my` variable that no path to this op has given a value, nor let anything
    /// else do so.
    pub fn is_unassigned(self) -> bool {
        self.file().semantics().is_unassigned(self.id())
    }
}
