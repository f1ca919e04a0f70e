//! What the `detail` of an op can hold, besides an operator or a builtin.

constants! {
    /// The type of a variable, a dereference, or the container of an element.
    pub struct Sigil(u16) {
        /// `$`
        SCALAR = 0,
        /// `@`
        ARRAY = 1,
        /// `%`
        HASH = 2,
        /// `&`
        CODE = 3,
        /// `*`
        GLOB = 4,
    }
}

impl Sigil {
    /// The character that Perl writes for this type.
    pub const fn symbol(self) -> char {
        match self {
            Self::ARRAY => '@',
            Self::HASH => '%',
            Self::CODE => '&',
            Self::GLOB => '*',
            _ => '$',
        }
    }

    /// The type that a character stands for.
    #[doc(hidden)]
    pub const fn from_symbol(symbol: char) -> Option<Self> {
        match symbol {
            '$' => Some(Self::SCALAR),
            '@' => Some(Self::ARRAY),
            '%' => Some(Self::HASH),
            '&' => Some(Self::CODE),
            '*' => Some(Self::GLOB),
            _ => None,
        }
    }
}

constants! {
    /// How a string, command or pattern is quoted.
    pub struct QuoteForm(u16) {
        /// By its delimiters alone: `'...'`, `"..."`, backticks or `/.../`.
        PLAIN = 0,
        /// By an operator: `q`, `qq`, `qw`, `qx`, `m`, `qr`, `s`, `tr` or `y`.
        OPERATOR = 1,
        /// As a heredoc. The op's span is the `<<END`, and its head the body.
        HEREDOC = 2,
        /// By its place: a word before `=>`, or alone in a hash subscript.
        BARE = 3,
    }
}

constants! {
    /// The keyword that opens a declaration, branch, loop or statement modifier.
    pub struct Keyword(u16) {
        /// `my`
        MY = 1,
        /// `our`
        OUR = 2,
        /// `state`
        STATE = 3,
        /// `field`
        FIELD = 4,
        /// `if`
        IF = 5,
        /// `unless`
        UNLESS = 6,
        /// `elsif`
        ELSIF = 7,
        /// `else`
        ELSE = 8,
        /// `while`
        WHILE = 9,
        /// `until`
        UNTIL = 10,
        /// `for`
        FOR = 11,
        /// `foreach`
        FOREACH = 12,
        /// `when`
        WHEN = 13,
        /// `default`
        DEFAULT = 14,
        /// `package`
        PACKAGE = 15,
        /// `class`
        CLASS = 16,
        /// `role`
        ROLE = 17,
        /// `use`
        USE = 18,
        /// `no`
        NO = 19,
        /// `sub`
        SUB = 20,
        /// `method`
        METHOD = 21,
        /// `fun`
        FUN = 22,
        /// A method modifier of Function::Parameters, such as `around`.
        METHOD_MODIFIER = 23,
    }
}
