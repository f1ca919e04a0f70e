//! Reading a `/` or `<` after an unknown word the other way, when the likelier way is an error.
//!
//! Either is an operator after a constant, and opens quoted text after any other sub. The wrong
//! choice makes nonsense of what follows, so the right one is the one under which the file parses.

use crate::{Parsed, Symbols, parser};

/// How many doubts before an error are suspected of it. A misread pattern holds some of its own.
const SUSPECTS: usize = 3;

/// How many more times one search may parse a file, which keeps the work linear.
const MOST_READINGS: usize = 32;

/// The likeliest tree, unless it has errors and another has none.
pub(crate) fn parse(text: &str, symbols: Option<&dyn Symbols>) -> Parsed {
    let likeliest = parser::parse(text, symbols, &[]);
    let Some(failure) = Failure::of(&likeliest) else { return likeliest };
    let mut search = Search { text, symbols, overruled: Vec::new(), readings: 0 };
    search.past(&failure).unwrap_or(likeliest)
}

/// Where a reading first went wrong, and the doubts that may be why.
struct Failure {
    at: u32,
    suspects: Vec<u32>,
}

impl Failure {
    fn of(parsed: &Parsed) -> Option<Self> {
        let at = parsed.errors.first().map(|error| error.span).or(parsed.too_deep)?.start;
        let before = &parsed.doubts[..parsed.doubts.partition_point(|&doubt| doubt <= at)];
        Some(Self { at, suspects: before[before.len().saturating_sub(SUSPECTS)..].to_vec() })
    }
}

struct Search<'a> {
    text: &'a str,
    symbols: Option<&'a dyn Symbols>,
    /// The doubts that are read the less likely way, in order.
    overruled: Vec<u32>,
    readings: usize,
}

impl Search<'_> {
    /// A tree with no error, found by overruling one suspect of each failure in turn.
    fn past(&mut self, failure: &Failure) -> Option<Parsed> {
        for &suspect in failure.suspects.iter().rev() {
            if self.readings == MOST_READINGS || self.overruled.last() >= Some(&suspect) {
                break;
            }
            self.readings += 1;
            self.overruled.push(suspect);
            let parsed = parser::parse(self.text, self.symbols, &self.overruled);
            let Some(next) = Failure::of(&parsed) else { return Some(parsed) };
            drop(parsed);
            if next.at >= failure.at
                && let Some(parsed) = self.past(&next)
            {
                return Some(parsed);
            }
            self.overruled.pop();
        }
        None
    }
}
