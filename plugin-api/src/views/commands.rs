//! The words of a command that `system` runs.

use std::borrow::Cow;

use crate::{Builtin, BuiltinCall, Op, OpKind, Quote};

/// One word of a command: its program, an option, or an operand.
#[derive(Clone, Debug)]
pub struct CommandWord<'a> {
    is_first: bool,
    value: Value<'a>,
}

#[derive(Clone, Debug)]
enum Value<'a> {
    Constant(Cow<'a, str>),
    Computed(Op<'a>),
}

impl CommandWord<'_> {
    /// The text, if this is the program's name or a constant that starts with `-`.
    pub fn option_or_program(&self) -> Option<&str> {
        match &self.value {
            Value::Constant(text) if self.is_first || text.starts_with('-') => Some(text),
            _ => None,
        }
    }

    /// Perl code that gives the word.
    pub fn as_code(&self) -> String {
        match &self.value {
            Value::Constant(text) => {
                format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'"))
            }
            Value::Computed(op) => op.text().to_owned(),
        }
    }
}

impl<'a> BuiltinCall<'a> {
    /// The words of the command, if this is `system` and the code shows each one: as a list of
    /// single values, or as one string of plain words and variables with no shell syntax.
    pub fn command_words(self) -> Option<Vec<CommandWord<'a>>> {
        if self.builtin() != Builtin::SYSTEM || self.slot().is_some() {
            return None;
        }
        let argument = |op: Op<'a>| {
            op.constant_string()
                .map(Value::Constant)
                .or_else(|| op.is_single_value().then_some(Value::Computed(op)))
        };
        let values = match self.arguments().only() {
            Some(line) => split(line.as_quote().filter(|_| line.is(OpKind::STRING))?)?,
            None => self.arguments().map(argument).collect::<Option<_>>()?,
        };
        Some(
            values
                .into_iter()
                .enumerate()
                .map(|(position, value)| CommandWord { is_first: position == 0, value })
                .collect(),
        )
    }
}

fn split(line: Quote<'_>) -> Option<Vec<Value<'_>>> {
    let is_plain = |word: &str| {
        word.chars().all(|character| character.is_alphanumeric() || "-_./".contains(character))
    };
    let mut variables = line.interpolated().filter(|op| op.is_scalar_place());
    let value = |(word, span)| match is_plain(word) {
        true => Some(Value::Constant(Cow::Borrowed(word))),
        false => variables.next().filter(|variable| variable.span() == span).map(Value::Computed),
    };
    line.words().map(value).collect()
}
