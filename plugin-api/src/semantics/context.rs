//! How an op's value, or the place that it names, is used.

use crate::Op;

constants! {
    /// What the surrounding code wants from an op.
    ///
    /// ```
    /// # use perllint_plugin_api::{Context, Op};
    /// fn is_counted(op: Op<'_>) -> bool {
    ///     op.is_array() && op.context().is_scalar()
    /// }
    /// ```
    pub struct Context(u8) {
        /// Nothing: the value is dropped.
        VOID = 0,
        /// One value.
        SCALAR = 1,
        /// One value, and only its truth.
        BOOLEAN = 2,
        /// Any number of values.
        LIST = 3,
        /// Whatever the caller wants: the op gives the value of a sub or of the whole file.
        CALLER = 4,
    }
}

impl Context {
    /// Whether one value is wanted: `SCALAR` or `BOOLEAN`.
    #[inline]
    pub const fn is_scalar(self) -> bool {
        matches!(self, Self::SCALAR | Self::BOOLEAN)
    }
}

constants! {
    /// What is done with the variable or element that an op names.
    pub struct Access(u8) {
        /// It is only read. So is every op that names no place.
        READ = 0,
        /// It is overwritten: by `=`, `local`, `undef`, `open`, or as the variable of a `foreach`.
        WRITE = 1,
        /// It is changed in place: by `+=`, `s///` or `push`, or through one of its elements.
        MODIFY = 2,
        /// It is declared, and given no value.
        DECLARE = 3,
        /// It gets another name, through which it may be read or written at any time: by `\`, `tie`,
        /// or as the list of `foreach`, `map` or `grep`.
        ALIAS = 4,
        /// It is passed to a sub, which could change it through `@_`.
        ARGUMENT = 5,
        /// It is read as a reference, and Perl makes one in it if it is undefined.
        VIVIFY = 6,
    }
}

impl Access {
    /// Whether it is certainly changed: `WRITE` or `MODIFY`.
    #[inline]
    pub const fn is_write(self) -> bool {
        matches!(self, Self::WRITE | Self::MODIFY)
    }

    /// Whether it could be changed: anything but `READ` and `DECLARE`.
    #[inline]
    #[doc(hidden)]
    pub const fn may_write(self) -> bool {
        !matches!(self, Self::READ | Self::DECLARE)
    }
}

impl Op<'_> {
    /// What the surrounding code wants from this op.
    #[inline]
    pub fn context(self) -> Context {
        self.facts().context
    }

    /// What is done with the place that this op names.
    #[inline]
    pub fn access(self) -> Access {
        self.facts().access
    }
}
