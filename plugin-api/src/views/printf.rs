//! The formats of `printf` and `sprintf`.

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
