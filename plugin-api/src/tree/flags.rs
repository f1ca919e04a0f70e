use std::ops::{BitOr, BitOrAssign};

constants! {
    /// Details of how an op is written. Test one with [`Op::has`](crate::Op::has).
    pub struct OpFlags(u32) {
        /// No flag.
        NONE = 0,
        /// Perl supplies this op and the source does not show it, as with the `$_` of `print;`.
        IMPLICIT = 0x1,
        /// A call whose arguments are in parentheses.
        PARENS = 0x2,
        /// A list item that `=>` follows.
        FAT_COMMA = 0x4,
        /// A subscript or call written with `->`.
        ARROW = 0x8,
        /// Written with braces: `@{$rows}`, `${name}`, or a sub that is a bare block.
        BRACES = 0x10,
        /// A dereference written after its operand: `$rows->@*`.
        POSTFIX = 0x20,
        /// A call written with `&`.
        AMPERSAND = 0x40,
        /// A method call in indirect-object form: `new Cart`.
        INDIRECT = 0x80,
        /// An argument that no comma follows: the handle of `print`, the block of `map`.
        SLOT = 0x100,
        /// A method call whose name is an expression.
        DYNAMIC = 0x200,
        /// An array, hash or glob that is only there to be subscripted or measured by `$#`.
        CONTAINER = 0x400,
        /// A subscript whose base is a reference: `$rows->[0]`, or the second in `$rows[0][1]`.
        THROUGH_REFERENCE = 0x800,
        /// A slice that gives keys and values: `%ages{...}`.
        KEY_VALUE = 0x1000,
        /// A sub declared with `my` or `state`, or a method called with `->&`.
        LEXICAL = 0x2000,
        /// An `async` sub.
        ASYNC = 0x4000,
        /// A parameter that the caller may leave out.
        OPTIONAL = 0x8000,
        /// A parameter passed by name, as in `:$size`; or an implicit `ARGV` rather than `_`.
        NAMED = 0x1_0000,
        /// A comparison that continues the one on its left: the second `<` of `1 < $n < 9`.
        CHAINED = 0x2_0000,
        /// The op stands inside a string or pattern, at any depth.
        IN_STRING = 0x4_0000,
        /// A statement that ends with `;`.
        SEMICOLON = 0x8_0000,
        /// `<<>>`, as opposed to `<>`.
        DOUBLE = 0x10_0000,
        /// A heredoc opened with `<<~`.
        INDENTED = 0x20_0000,
        /// Quoted so that nothing is interpolated, as by `'...'` or `m'...'`.
        LITERAL = 0x40_0000,
        /// A variable that a `my`, `our`, `state`, `field` or signature declares here.
        DECLARED = 0x80_0000,
        /// The parser knew no sub of this name, and went by what follows it.
        GUESSED = 0x100_0000,
        /// A parameter that takes the invocant, as in `method m($class: $x)`.
        INVOCANT = 0x200_0000,
    }
}

impl OpFlags {
    /// Whether any of the flags in `other` is set.
    #[inline]
    #[doc(hidden)]
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// These flags, less those in `other`.
    #[inline]
    #[doc(hidden)]
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOr for OpFlags {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for OpFlags {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
