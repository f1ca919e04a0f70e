//! The parser's guesses about unknown words, and their revision once imports are known.

use perllint_plugin_api::{OpFlags, OpKind, Span};

use crate::symbols::CallShape;
use crate::{Parsed, Symbols, doubts};

/// What the parser took a word for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Assumed {
    /// A bareword, and no argument could follow it even if it were a sub.
    Alone,
    /// A sub with this shape. `Nullary` is a bareword before something that may be an operator.
    Shape(CallShape),
    /// Anything but a sub: a handle, a class, a method, a keyword.
    NoSub,
    /// Anything but a package.
    NoPackage,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Guess {
    pub word: Span,
    /// Where the name of the package in force is written; empty for `main`.
    pub package: Span,
    pub assumed: Assumed,
}

enum Verdict {
    StillUnknown,
    /// The word is a sub, and its call parses as guessed.
    Confirmed,
    Wrong,
}

impl Guess {
    fn judge(self, text: &str, symbols: &dyn Symbols) -> Verdict {
        let word = &text[self.word.range()];
        if let Assumed::NoPackage = self.assumed {
            return if symbols.is_package(word) { Verdict::Wrong } else { Verdict::StillUnknown };
        }
        let package = if self.package.is_empty() { "main" } else { &text[self.package.range()] };
        match (symbols.sub(package, word, self.word.start), self.assumed) {
            (None, _) => Verdict::StillUnknown,
            (Some(_), Assumed::Alone) => Verdict::Confirmed,
            (Some(sub), Assumed::Shape(shape)) if sub.shape() == shape => Verdict::Confirmed,
            (Some(_), _) => Verdict::Wrong,
        }
    }
}

/// What [`Parsed::revise`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Revision {
    /// The tree has as many ops as it had, and the same errors.
    SameShape,
    /// It has not.
    Reshaped,
}

pub(crate) fn revise(parsed: &mut Parsed, text: &str, symbols: &dyn Symbols) -> Revision {
    // After an error, words went unread.
    if !parsed.errors.is_empty() {
        return parse_again(parsed, text, symbols);
    }
    let mut confirmed = Vec::new();
    for guess in &parsed.guesses {
        match guess.judge(text, symbols) {
            Verdict::StillUnknown => {}
            Verdict::Confirmed => confirmed.push(guess.word.start),
            Verdict::Wrong => return parse_again(parsed, text, symbols),
        }
    }
    if !confirmed.is_empty() {
        confirmed.sort_unstable();
        for op in parsed.ops.iter_mut().filter(|op| op.flags.intersects(OpFlags::GUESSED)) {
            if confirmed.binary_search(&op.head.start).is_ok() {
                op.kind = OpKind::CALL;
                op.flags = op.flags.without(OpFlags::GUESSED);
            }
        }
    }
    Revision::SameShape
}

fn parse_again(parsed: &mut Parsed, text: &str, symbols: &dyn Symbols) -> Revision {
    let again = doubts::parse(text, Some(symbols));
    // What is known of other files can be incomplete, so it turns a clean file into an error only
    // by ruling out the unlikely reading that made it clean.
    let is_ruled_out = |doubt| again.doubts.binary_search(doubt).is_err();
    if parsed.errors.is_empty()
        && !again.errors.is_empty()
        && !parsed.overruled.iter().any(is_ruled_out)
    {
        return Revision::SameShape;
    }
    let is_same = again.ops.len() == parsed.ops.len() && again.errors == parsed.errors;
    *parsed = again;
    if is_same { Revision::SameShape } else { Revision::Reshaped }
}
