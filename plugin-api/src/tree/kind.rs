constants! {
    /// What an op is. Each constant lists the op's children in order (`?` optional, `*` any number)
    /// and what its [head](crate::Op::head) holds. The typed views, such as
    /// [`Op::as_call`](crate::Op::as_call), name these parts.
    pub struct OpKind(u16) {
        /// The whole file: `STATEMENT*`.
        PROGRAM = 0,
        /// `{ ... }` as code: `STATEMENT*`.
        BLOCK = 1,
        /// One statement with its label and semicolon: the expression or construct, or no child for a
        /// lone `;`. Head: the label.
        STATEMENT = 2,
        /// Source that could not be parsed.
        ERROR = 3,
        /// An empty place, such as the condition of `for (;;)`.
        NOTHING = 4,

        /// A whole `if` or `unless` statement: `BRANCH*`.
        IF = 5,
        /// One `if`, `unless`, `elsif` or `else` part: `condition? BLOCK`. Head: the keyword.
        BRANCH = 6,
        /// `while` or `until`: `condition BLOCK continue-BLOCK?`. Head: the keyword.
        WHILE = 7,
        /// `for (;;)`: `init condition step BLOCK`. Head: the keyword.
        FOR = 8,
        /// A loop over a list: `variable PARENS BLOCK continue-BLOCK?`. Head: the keyword.
        FOREACH = 9,
        /// `EXPR if EXPR` and its kin: `body condition`, and for `for` an implicit `$_`. Head: the keyword.
        MODIFIER = 10,
        /// A block as a statement: `BLOCK continue-BLOCK?`.
        BARE_BLOCK = 11,
        /// `try` as syntax: `BLOCK CATCH* FINALLY?`. Try::Tiny's `try` is a `CALL`.
        TRY = 12,
        /// `catch`: `DECLARATION? test? BLOCK`.
        CATCH = 13,
        /// `finally`: `BLOCK`.
        FINALLY = 14,
        /// `defer`: `BLOCK`.
        DEFER = 15,
        /// `given`: `topic BLOCK`.
        GIVEN = 16,
        /// `when` or `default`: `condition? BLOCK`. Head: the keyword.
        WHEN = 17,

        /// `package`, `class` or `role`: `VERSION? ATTRIBUTE* BLOCK?`. Head: the name.
        PACKAGE = 18,
        /// `use` or `no`: `VERSION? arguments?`. Head: the module, empty for `use v5.36`.
        USE = 19,
        /// A named sub or method: `PROTOTYPE? ATTRIBUTE* SIGNATURE? BLOCK?`. Head: the name.
        SUB = 20,
        /// An anonymous sub, with the children of `SUB`.
        ANON_SUB = 21,
        /// `BEGIN`, `END`, `ADJUST` and their kin: `SIGNATURE? BLOCK`. Head: the name.
        PHASER = 22,
        /// A sub's prototype. Head: the text in the parentheses.
        PROTOTYPE = 23,
        /// `:name(value)`. Head: the name.
        ATTRIBUTE = 24,
        /// A sub's signature: `PARAMETER*`.
        SIGNATURE = 25,
        /// One parameter: `VARIABLE? default?`. Head: its sigil and name.
        PARAMETER = 26,
        /// A `format`: the expression of each argument line. Head: the name.
        FORMAT = 27,

        /// `my`, `our`, `state` or `field`: `type-BAREWORD? target ATTRIBUTE* field-BLOCK?`. Head: the keyword.
        DECLARATION = 28,
        /// `local`: `target`.
        LOCAL = 29,
        /// A named variable. In `$rows[0]` it is the array. Head: the name, without sigil or braces.
        VARIABLE = 30,
        /// `@$rows`, `%{ ... }`, `$rows->@*`: `reference`, which may be a `BLOCK`.
        DEREF = 31,
        /// One element of an array, hash or glob: `base key`. Head: the brackets and what they hold.
        ELEMENT = 32,
        /// A slice of an array or hash: `base keys`. Head: the brackets and what they hold.
        SLICE = 33,
        /// `(LIST)[...]`: `list indexes`.
        LIST_SLICE = 34,
        /// `$#rows`: the array, a `VARIABLE` or `DEREF`.
        LAST_INDEX = 35,

        /// A call of a sub by name: `argument*`. Head: the name.
        CALL = 36,
        /// `$code->(...)` or `&$code(...)`: `callee argument*`.
        CODE_CALL = 37,
        /// A method call: `invocant dynamic-name? argument*`. Head: the name.
        METHOD_CALL = 38,
        /// One of perl's own functions, `return` and `next` among them: `slot? argument*`. Head: the name.
        BUILTIN = 39,
        /// `-e $path`: `operand`. Head: the operator.
        FILE_TEST = 40,
        /// `do { ... }`: `BLOCK`.
        DO_BLOCK = 41,
        /// `eval { ... }`: `BLOCK`.
        EVAL_BLOCK = 42,

        /// A prefix or postfix operator: `operand`. Head: the operator.
        UNARY = 43,
        /// An infix operator: `left right`. Head: the operator.
        BINARY = 44,
        /// `=`, `+=` and their kin: `target value`. Head: the operator.
        ASSIGN = 45,
        /// `? :`: `condition then else`. Head: the `?`.
        TERNARY = 46,
        /// Items joined by commas, with no brackets of their own: `item*`.
        LIST = 47,
        /// `( ... )`: `item*`. The parentheses of a call or a condition are not ops.
        PARENS = 48,
        /// `[ ... ]`: `item*`.
        ANON_ARRAY = 49,
        /// `{ ... }` as a hash: `item*`.
        ANON_HASH = 50,

        /// A number.
        NUMBER = 51,
        /// A v-string, or the version in `use` or `package`.
        VERSION = 52,
        /// A string, heredoc or word quoted by its place: the interpolated ops. Head: the content.
        STRING = 53,
        /// `qw( ... )`. Head: the content.
        WORDS = 54,
        /// Backticks or `qx`: the interpolated ops. Head: the content.
        COMMAND = 55,
        /// A word that names no known sub: a class, a handle, a label or a string.
        BAREWORD = 56,
        /// `<$fh>`, `<STDIN>`, `<>` or `<<>>`: `handle`.
        READLINE = 57,
        /// `<*.txt>`: the interpolated ops. Head: the content.
        GLOB = 58,
        /// `m//`: `implicit-$_? PATTERN`. Head: the modifiers.
        MATCH = 59,
        /// `s///`: `implicit-$_? PATTERN REPLACEMENT`. Head: the modifiers.
        SUBSTITUTE = 60,
        /// `tr///`: `implicit-$_? PATTERN REPLACEMENT`. Head: the modifiers.
        TRANSLITERATE = 61,
        /// `qr//`: `PATTERN`. Head: the modifiers.
        REGEX = 62,
        /// The text of a pattern, without delimiters: the interpolated ops and code `BLOCK`s.
        PATTERN = 63,
        /// The text of a replacement, without delimiters: the interpolated ops, or a `BLOCK` under `/e`.
        REPLACEMENT = 64,
        /// The `...` statement.
        ELLIPSIS = 65,
    }
}
