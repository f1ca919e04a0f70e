//! How many values an expression gives, and how many a format takes.

use crate::{Builtin, Op, OpKind, Operator, Sigil};

/// The builtins that give one value even in list context.
const SINGLE_VALUED: &[Builtin] = &[
    Builtin::ABS,
    Builtin::BLESS,
    Builtin::CHR,
    Builtin::CURRENT_FILE,
    Builtin::CURRENT_LINE,
    Builtin::CURRENT_PACKAGE,
    Builtin::DEFINED,
    Builtin::EXISTS,
    Builtin::FC,
    Builtin::HEX,
    Builtin::INDEX,
    Builtin::INT,
    Builtin::JOIN,
    Builtin::LC,
    Builtin::LCFIRST,
    Builtin::LENGTH,
    Builtin::OCT,
    Builtin::ORD,
    Builtin::PACK,
    Builtin::POP,
    Builtin::QUOTEMETA,
    Builtin::RAND,
    Builtin::REF,
    Builtin::RINDEX,
    Builtin::SCALAR,
    Builtin::SHIFT,
    Builtin::SPRINTF,
    Builtin::SQRT,
    Builtin::SUBSTR,
    Builtin::TIME,
    Builtin::UC,
    Builtin::UCFIRST,
    Builtin::UNDEF,
];

impl Op<'_> {
    /// How many values this gives in list context, if the code shows it: 3 for `(1, qw(a b))`,
    /// and none for `(1, @rows)` or `f()`.
    pub fn list_length(self) -> Option<usize> {
        let length = |item: Self| match item.as_quote() {
            Some(words) if item.is(OpKind::WORDS) => Some(words.words().count()),
            _ => item.is_single_value().then_some(1),
        };
        self.items().map(length).sum()
    }

    /// Whether this certainly gives one value in any context, and so the same in all.
    pub fn is_single_value(self) -> bool {
        let mut pending = Vec::new();
        let mut op = self;
        loop {
            op = op.unparenthesized().undeclared();
            match (op.as_ternary(), op.as_binary()) {
                (Some(choice), _) => {
                    pending.push(choice.then());
                    op = choice.otherwise();
                }
                (_, Some(logic)) if logic.operator().short_circuits() => op = logic.right(),
                _ if !op.is_plain_single_value() => return false,
                _ => match pending.pop() {
                    Some(next) => op = next,
                    None => return true,
                },
            }
        }
    }

    fn is_plain_single_value(self) -> bool {
        match self.kind() {
            OpKind::NUMBER
            | OpKind::VERSION
            | OpKind::STRING
            | OpKind::REGEX
            | OpKind::ANON_ARRAY
            | OpKind::ANON_HASH
            | OpKind::ANON_SUB
            | OpKind::ELEMENT
            | OpKind::LAST_INDEX => true,
            OpKind::VARIABLE | OpKind::DEREF => {
                matches!(Sigil::from_number(self.detail()), Sigil::SCALAR | Sigil::GLOB)
            }
            OpKind::ASSIGN => self
                .as_assign()
                .is_some_and(|assign| !assign.is_list() && !assign.target().is_array()),
            OpKind::BUILTIN => SINGLE_VALUED.contains(&Builtin::from_number(self.detail())),
            OpKind::UNARY | OpKind::BINARY => match Operator::from_number(self.detail()) {
                Operator::RANGE
                | Operator::LAZY_RANGE
                | Operator::BIND
                | Operator::PLUS
                | Operator::AWAIT => false,
                Operator::REPEAT => !matches!(self.part(0).kind(), OpKind::PARENS | OpKind::WORDS),
                Operator::REFERENCE => matches!(
                    self.part(0).kind(),
                    OpKind::VARIABLE | OpKind::DEREF | OpKind::ELEMENT | OpKind::STRING
                ),
                _ => true,
            },
            _ => false,
        }
    }
}

/// What a format of `printf` or `sprintf` asks for.
///
/// ```
/// use perllint_plugin_api::PrintfFormat;
///
/// assert_eq!(PrintfFormat::parse("%-*s 100%%").unwrap().values, 2);
/// assert_eq!(PrintfFormat::parse("%d%y"), Err("%y"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PrintfFormat {
    /// How many values it needs.
    pub values: usize,
    /// Whether it picks any by position, as `%2$s` does. It may then leave some unused on purpose.
    pub is_positional: bool,
}

impl PrintfFormat {
    /// Reads a format. The error is the first conversion that perl would call invalid.
    pub fn parse(format: &str) -> Result<Self, &str> {
        let mut reader = FormatReader { rest: format, in_order: 0, highest: 0 };
        while let Some(percent) = reader.rest.find('%') {
            let conversion = &reader.rest[percent..];
            reader.rest = &conversion[1..];
            if !reader.conversion() {
                return Err(&conversion[..conversion.len() - reader.rest.len()]);
            }
        }
        Ok(Self { values: reader.in_order.max(reader.highest), is_positional: reader.highest > 0 })
    }
}

struct FormatReader<'a> {
    rest: &'a str,
    /// How many values were taken in order.
    in_order: usize,
    /// The highest position named.
    highest: usize,
}

impl FormatReader<'_> {
    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).inspect(|rest| self.rest = rest).is_some()
    }

    fn skip(&mut self, characters: &str) {
        self.rest = self.rest.trim_start_matches(|character| characters.contains(character));
    }

    /// Takes one value: the one that a `2$` here names, or else the next.
    fn value(&mut self) {
        let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        match self.rest[..digits].parse::<usize>() {
            Ok(position) if self.rest[digits..].starts_with('$') => {
                self.highest = self.highest.max(position);
                self.rest = &self.rest[digits + 1..];
            }
            _ => self.in_order += 1,
        }
    }

    fn number(&mut self) {
        if self.eat("*") { self.value() } else { self.skip("0123456789") }
    }

    /// Reads what follows a `%`, and says whether it is valid.
    fn conversion(&mut self) -> bool {
        if self.eat("%") {
            return true;
        }
        self.value();
        self.skip(" +-0#");
        self.number();
        if self.eat("v") {
            self.number();
        }
        if self.eat(".") {
            self.number();
        }
        self.skip("hlqLVtzj");
        let mut characters = self.rest.chars();
        let letter = characters.next();
        self.rest = characters.as_str();
        letter.is_some_and(|letter| "csduoxXeEfFgGbBpnaAiDUO".contains(letter))
    }
}
