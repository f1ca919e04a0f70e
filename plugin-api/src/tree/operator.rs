//! Perl's operators and how tightly they bind.

constants! {
    /// How tightly an operator binds. A greater value binds tighter.
    pub struct Precedence(u8) {
        /// `or`, `xor`
        LOW_OR = 10,
        /// `and`
        LOW_AND = 20,
        /// `not`
        LOW_NOT = 30,
        /// A list operator without parentheses, such as `print`.
        LIST_OPERATOR = 40,
        /// `,`, `=>`
        COMMA = 50,
        /// `=`, `+=` and their kin
        ASSIGNMENT = 60,
        /// `? :`
        TERNARY = 70,
        /// `..`, `...`
        RANGE = 80,
        /// `||`, `//`, `^^`
        OR = 90,
        /// `&&`
        AND = 100,
        /// `|`, `^`
        BIT_OR = 110,
        /// `&`
        BIT_AND = 120,
        /// `==`, `eq`, `<=>` and their kin
        EQUALITY = 130,
        /// `<`, `lt` and their kin; and `isa`, which cannot be chained with them
        RELATIONAL = 140,
        /// A named unary operator without parentheses, such as `defined`.
        NAMED_UNARY = 160,
        /// `<<`, `>>`
        SHIFT = 170,
        /// `+`, `-`, `.`
        ADDITIVE = 180,
        /// `*`, `/`, `%`, `x`
        MULTIPLICATIVE = 190,
        /// `=~`, `!~`
        BINDING = 200,
        /// `!`, `~`, `\`, and `+` and `-` as prefixes
        UNARY = 210,
        /// `**`
        POWER = 220,
        /// `++`, `--`
        INCREMENT = 230,
        /// Anything that needs no parentheses as an operand.
        TERM = 240,
    }
}

macro_rules! operators {
    ($($constant:ident = $number:literal, $text:literal, $precedence:ident, $op:literal, $description:literal;)*) => {
        constants! {
            /// A prefix, postfix or infix operator.
            ///
            /// ```
            /// use perllint_plugin_api::Operator;
            ///
            /// assert_eq!(Operator::STRING_EQUAL.text(), "eq");
            /// assert!(Operator::OR.precedence() > Operator::LOW_OR.precedence());
            /// ```
            pub struct Operator(u16) {
                $(#[doc = concat!("`", $text, "`")] $constant = $number,)*
            }
        }

        impl Operator {
            /// The operator as Perl spells it.
            pub const fn text(self) -> &'static str {
                match self {
                    $(Self::$constant => $text,)*
                    _ => "",
                }
            }

            /// How tightly it binds.
            #[inline]
            pub const fn precedence(self) -> Precedence {
                match self {
                    $(Self::$constant => Precedence::$precedence,)*
                    _ => Precedence::LOW_OR,
                }
            }

            pub(super) const fn perl_op(self) -> (&'static str, &'static str) {
                match self {
                    $(Self::$constant => ($op, $description),)*
                    _ => ("", ""),
                }
            }
        }
    };
}

operators! {
    ASSIGN = 0, "=", ASSIGNMENT, "sassign", "scalar assignment";
    POWER = 1, "**", POWER, "pow", "exponentiation (**)";
    MULTIPLY = 2, "*", MULTIPLICATIVE, "multiply", "multiplication (*)";
    DIVIDE = 3, "/", MULTIPLICATIVE, "divide", "division (/)";
    MODULO = 4, "%", MULTIPLICATIVE, "modulo", "modulus (%)";
    REPEAT = 5, "x", MULTIPLICATIVE, "repeat", "repeat (x)";
    ADD = 6, "+", ADDITIVE, "add", "addition (+)";
    SUBTRACT = 7, "-", ADDITIVE, "subtract", "subtraction (-)";
    CONCAT = 8, ".", ADDITIVE, "concat", "concatenation (.) or string";
    SHIFT_LEFT = 9, "<<", SHIFT, "left_shift", "left bitshift (<<)";
    SHIFT_RIGHT = 10, ">>", SHIFT, "right_shift", "right bitshift (>>)";
    BIND = 11, "=~", BINDING, "", "";
    NOT_BIND = 12, "!~", BINDING, "not", "not";
    ISA = 13, "isa", RELATIONAL, "isa", "derived class test";
    LESS = 14, "<", RELATIONAL, "lt", "numeric lt (<)";
    GREATER = 15, ">", RELATIONAL, "gt", "numeric gt (>)";
    LESS_EQUAL = 16, "<=", RELATIONAL, "le", "numeric le (<=)";
    GREATER_EQUAL = 17, ">=", RELATIONAL, "ge", "numeric ge (>=)";
    STRING_LESS = 18, "lt", RELATIONAL, "slt", "string lt";
    STRING_GREATER = 19, "gt", RELATIONAL, "sgt", "string gt";
    STRING_LESS_EQUAL = 20, "le", RELATIONAL, "sle", "string le";
    STRING_GREATER_EQUAL = 21, "ge", RELATIONAL, "sge", "string ge";
    EQUAL = 22, "==", EQUALITY, "eq", "numeric eq (==)";
    NOT_EQUAL = 23, "!=", EQUALITY, "ne", "numeric ne (!=)";
    COMPARE = 24, "<=>", EQUALITY, "ncmp", "numeric comparison (<=>)";
    STRING_EQUAL = 25, "eq", EQUALITY, "seq", "string eq";
    STRING_NOT_EQUAL = 26, "ne", EQUALITY, "sne", "string ne";
    STRING_COMPARE = 27, "cmp", EQUALITY, "scmp", "string comparison (cmp)";
    SMARTMATCH = 28, "~~", EQUALITY, "smartmatch", "smart match";
    BIT_AND = 29, "&", BIT_AND, "bit_and", "bitwise and (&)";
    BIT_OR = 30, "|", BIT_OR, "bit_or", "bitwise or (|)";
    BIT_XOR = 31, "^", BIT_OR, "bit_xor", "bitwise xor (^)";
    STRING_BIT_AND = 32, "&.", BIT_AND, "sbit_and", "string bitwise and (&.)";
    STRING_BIT_OR = 33, "|.", BIT_OR, "sbit_or", "string bitwise or (|.)";
    STRING_BIT_XOR = 34, "^.", BIT_OR, "sbit_xor", "string bitwise xor (^.)";
    AND = 35, "&&", AND, "and", "logical and (&&)";
    OR = 36, "||", OR, "or", "logical or (||)";
    DEFINED_OR = 37, "//", OR, "dor", "defined or (//)";
    XOR = 38, "^^", OR, "xor", "logical xor";
    RANGE = 39, "..", RANGE, "range", "flipflop";
    LAZY_RANGE = 40, "...", RANGE, "range", "flipflop";
    LOW_AND = 41, "and", LOW_AND, "and", "logical and (&&)";
    LOW_OR = 42, "or", LOW_OR, "or", "logical or (||)";
    LOW_XOR = 43, "xor", LOW_OR, "xor", "logical xor";
    NOT = 44, "!", UNARY, "not", "not";
    LOW_NOT = 45, "not", LOW_NOT, "not", "not";
    COMPLEMENT = 46, "~", UNARY, "complement", "1's complement (~)";
    STRING_COMPLEMENT = 47, "~.", UNARY, "scomplement", "string 1's complement (~)";
    REFERENCE = 48, "\\", UNARY, "refgen", "reference constructor";
    PLUS = 49, "+", UNARY, "", "";
    NEGATE = 50, "-", UNARY, "negate", "negation (-)";
    PRE_INCREMENT = 51, "++", INCREMENT, "preinc", "preincrement (++)";
    PRE_DECREMENT = 52, "--", INCREMENT, "predec", "predecrement (--)";
    POST_INCREMENT = 53, "++", INCREMENT, "postinc", "postincrement (++)";
    POST_DECREMENT = 54, "--", INCREMENT, "postdec", "postdecrement (--)";
    AWAIT = 55, "await", NAMED_UNARY, "", "";
}

impl Operator {
    /// Whether it compares numbers: `==`, `<`, `<=>` and their kin.
    pub const fn compares_numbers(self) -> bool {
        matches!(
            self,
            Self::LESS
                | Self::GREATER
                | Self::LESS_EQUAL
                | Self::GREATER_EQUAL
                | Self::EQUAL
                | Self::NOT_EQUAL
                | Self::COMPARE
        )
    }

    /// Whether it compares strings: `eq`, `lt`, `cmp` and their kin.
    pub const fn compares_strings(self) -> bool {
        matches!(
            self,
            Self::STRING_LESS
                | Self::STRING_GREATER
                | Self::STRING_LESS_EQUAL
                | Self::STRING_GREATER_EQUAL
                | Self::STRING_EQUAL
                | Self::STRING_NOT_EQUAL
                | Self::STRING_COMPARE
        )
    }

    /// Whether it compares numbers or strings.
    pub const fn is_comparison(self) -> bool {
        self.compares_numbers() || self.compares_strings()
    }

    /// Whether it is `+`, `-`, `*`, `/`, `%` or `**`.
    pub const fn is_arithmetic(self) -> bool {
        matches!(
            self,
            Self::ADD | Self::SUBTRACT | Self::MULTIPLY | Self::DIVIDE | Self::MODULO | Self::POWER
        )
    }

    /// Whether its right operand may not be evaluated: `&&`, `||`, `//`, `and`, `or`.
    pub const fn short_circuits(self) -> bool {
        matches!(self, Self::AND | Self::OR | Self::DEFINED_OR | Self::LOW_AND | Self::LOW_OR)
    }

    /// Whether it is `!` or `not`.
    pub const fn is_negation(self) -> bool {
        matches!(self, Self::NOT | Self::LOW_NOT)
    }

    /// Whether it is `++` or `--`, on either side.
    pub const fn is_step(self) -> bool {
        self.precedence().number() == Precedence::INCREMENT.number()
    }

    /// Whether it is `=~` or `!~`.
    pub const fn is_binding(self) -> bool {
        matches!(self, Self::BIND | Self::NOT_BIND)
    }
}
