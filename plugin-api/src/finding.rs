//! What a check reports: findings, with labels, help and fixes.

use std::fmt;

use abi_stable::StableAbi;
use abi_stable::std_types::{ROption, RString, RVec};

use crate::Span;
use crate::abi::{Property, RawEdit, RawFinding, RawFix, RawLabel};

/// How much a finding matters. A greater severity is a graver one.
#[repr(transparent)]
#[derive(StableAbi, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Severity(u8);

impl Severity {
    /// A matter of style, or something worth knowing.
    pub const NOTE: Self = Self(10);
    /// Probably a mistake.
    pub const WARNING: Self = Self(20);
    /// Code that cannot work.
    pub const ERROR: Self = Self(30);

    /// `"error"`, `"warning"` or `"note"`.
    pub fn name(self) -> &'static str {
        match self {
            severity if severity >= Self::ERROR => "error",
            severity if severity >= Self::WARNING => "warning",
            _ => "note",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// Whether a fix can be applied without a look at it.
#[repr(transparent)]
#[derive(StableAbi, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Safety(u8);

impl Safety {
    /// It cannot change what the program does. `--fix` applies it.
    pub const SAFE: Self = Self(1);
    /// It may change what the program does. Only `--unsafe-fixes` applies it.
    pub const UNSAFE: Self = Self(2);
}

/// One way to mend a finding: edits that are applied together, and must not overlap.
///
/// The host makes a safe fix unsafe when its edits would lose a comment.
///
/// ```
/// use perllint_plugin_api::{Fix, Span};
///
/// let (open, close) = (Span { start: 7, end: 8 }, Span { start: 10, end: 11 });
/// let fix = Fix::safe("remove the parentheses").delete(open).delete(close);
/// ```
#[must_use = "a fix does nothing until it is given to a finding"]
#[derive(Clone, Debug)]
pub struct Fix(RawFix);

impl Fix {
    /// A fix that cannot change what the program does. `title` says what it does, as an order.
    pub fn safe(title: impl Into<String>) -> Self {
        Self(RawFix { title: title.into().into(), safety: Safety::SAFE, edits: Default::default() })
    }

    /// An unsafe fix: one that may change what the program does.
    pub fn risky(title: impl Into<String>) -> Self {
        Self::safe(title).safe_if(false)
    }

    /// Makes the fix unsafe unless `condition` holds.
    pub fn safe_if(mut self, condition: bool) -> Self {
        if !condition {
            self.0.safety = Safety::UNSAFE;
        }
        self
    }

    /// Replaces an op or a span with `text`. Write line ends as `\n`: the file keeps its own.
    pub fn replace(mut self, place: impl Into<Span>, text: impl Into<String>) -> Self {
        push_sparingly(&mut self.0.edits, RawEdit { span: place.into(), text: text.into().into() });
        self
    }

    /// Removes an op or a span.
    pub fn delete(self, place: impl Into<Span>) -> Self {
        self.replace(place, "")
    }

    /// Inserts `text` just before an op or a span.
    pub fn insert_before(self, place: impl Into<Span>, text: impl Into<String>) -> Self {
        let start = place.into().start;
        self.replace(Span { start, end: start }, text)
    }

    /// Inserts `text` just after an op or a span.
    pub fn insert_after(self, place: impl Into<Span>, text: impl Into<String>) -> Self {
        let end = place.into().end;
        self.replace(Span { start: end, end }, text)
    }
}

/// Most such lists get one item, and a vector's first growth is to four.
fn push_sparingly<T>(list: &mut RVec<T>, item: T) {
    if list.is_empty() {
        *list = vec![item].into();
    } else {
        list.push(item);
    }
}

/// A finding that has been reported, to which more can be added.
///
/// ```
/// use perllint_plugin_api::{Fix, Lint, Op};
///
/// fn report(second: Op<'_>, first: Op<'_>, lint: &mut Lint<'_>) {
///     lint.report(second, "this key is given twice")
///         .label(first, "first given here")
///         .help("keep one of the two")
///         .fix(Fix::risky("remove the first").delete(first))
///         .fix(Fix::risky("remove the second").delete(second));
/// }
/// ```
pub struct Report<'a>(pub(crate) &'a mut RawFinding);

impl Report<'_> {
    /// Says what to write instead.
    pub fn help(self, text: impl Into<String>) -> Self {
        self.0.help = RString::from(text.into());
        self
    }

    /// Points at another place in the same file.
    pub fn label(self, place: impl Into<Span>, text: impl Into<String>) -> Self {
        self.0.labels.push(RawLabel { span: place.into(), text: text.into().into() });
        self
    }

    /// Offers a fix, given as a [`Fix`] or an `Option` of one. Further calls offer alternatives;
    /// `--fix` applies the first that it may.
    pub fn fix(self, fix: impl Into<Option<Fix>>) -> Self {
        if let Some(Fix(fix)) = fix.into() {
            push_sparingly(&mut self.0.fixes, fix);
        }
        self
    }

    /// Gives this one finding another severity than its check has. The config still overrides it.
    pub fn severity(self, severity: Severity) -> Self {
        self.0.severity = ROption::RSome(severity);
        self
    }

    /// Attaches a free key and value, which `--format json` passes on.
    pub fn metadata(self, key: &str, value: impl Into<String>) -> Self {
        self.0.metadata.push(Property { key: key.into(), value: value.into().into() });
        self
    }
}
