//! The pragmas and features in force.

use crate::Op;

constants! {
    /// A pragma or a feature, however it was turned on: by name, by `use v5.36`, or by a module
    /// such as Moose.
    pub struct Pragma(u8) {
        /// `use strict 'vars'`
        STRICT_VARS = 0,
        /// `use strict 'refs'`
        STRICT_REFS = 1,
        /// `use strict 'subs'`
        STRICT_SUBS = 2,
        /// `use warnings`, for any category, or `-w` on the `#!` line.
        WARNINGS = 3,
        /// `use autodie` or `use Fatal`, for any function.
        AUTODIE = 4,
        /// `use utf8`
        UTF8 = 5,
        /// `use integer`
        INTEGER = 6,
        /// `use bytes`
        BYTES = 7,
        /// `use locale`
        LOCALE = 8,
        /// `use bigint` and its kin, which make objects of number literals.
        BIG_NUMBERS = 9,
        /// `use re '/x'` or the like, which gives every pattern modifiers.
        REGEX_MODIFIERS = 10,
        /// A module was used whose `import` cannot be followed, and may have turned on any of these.
        UNKNOWN = 11,
        /// The feature `say`.
        SAY = 16,
        /// The feature `state`.
        STATE = 17,
        /// The feature `switch`.
        SWITCH = 18,
        /// The feature `unicode_strings`.
        UNICODE_STRINGS = 19,
        /// The feature `fc`.
        FC = 20,
        /// The feature `evalbytes`.
        EVALBYTES = 21,
        /// The feature `current_sub`.
        CURRENT_SUB = 22,
        /// The feature `postderef_qq`.
        POSTDEREF_QQ = 23,
        /// The feature `bitwise`.
        BITWISE = 24,
        /// The feature `signatures`.
        SIGNATURES = 25,
        /// The feature `isa`.
        ISA = 26,
        /// The feature `try`.
        TRY = 27,
        /// The feature `defer`.
        DEFER = 28,
        /// The feature `class`.
        CLASS = 29,
        /// The feature `refaliasing`.
        REFALIASING = 30,
    }
}

/// The pragmas in force at an op.
///
/// ```
/// # use perllint_plugin_api::{Op, Pragma};
/// fn would_warn_of_undef(op: Op<'_>) -> bool {
///     op.pragmas().has(Pragma::WARNINGS) && !op.pragmas().silences("uninitialized")
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Pragmas<'a>(Op<'a>);

impl Pragmas<'_> {
    /// Whether this pragma or feature is known to be on.
    pub fn has(self, pragma: Pragma) -> bool {
        self.0.region().pragmas.unbounded_shr(pragma.number().into()) & 1 == 1
    }

    /// Whether a `no warnings` has turned off this category of warning, such as `redefine`.
    pub fn silences(self, category: &str) -> bool {
        self.0.file().semantics().silences(self.0.facts().region, category.into())
    }
}

impl<'a> Op<'a> {
    /// The pragmas in force here.
    pub fn pragmas(self) -> Pragmas<'a> {
        Pragmas(self)
    }
}
