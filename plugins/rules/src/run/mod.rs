//! Walks a text with a rule set.
//!
//! A list takes its steps in order, all on the current line. A comment takes pieces out of the
//! line for the steps after it, a rule looks at each piece that is left, and `nop` moves on.

mod comments;
mod lines;
mod matching;

use std::ops::Range;

use crate::language::{Label, List, Repeat, Rule, RuleSet, Step};
use lines::Lines;
pub use matching::Found;

/// Steps on one line. Lists that each use the next twice could otherwise take for ever.
const MAX_STEPS: usize = 1_000_000;

/// Is told what a walk finds.
pub trait Listener {
    /// Whether a rule is to run at all.
    fn wants(&self, rule: &Rule) -> bool;
    /// A match of a rule that no `valid` excuses.
    fn found(&mut self, rule: &Rule, found: Found);
    /// A piece of a line whose spelling is to be checked.
    fn prose(&mut self, piece: Range<usize>);
}

/// Why a walk could not go on.
pub struct Stop {
    /// Where in the text it was.
    pub offset: usize,
    pub message: String,
}

/// Walks the lines of `text` that `regions`, which are in order, have a part in.
pub fn walk(
    set: &RuleSet,
    text: &str,
    regions: &[Range<usize>],
    listener: &mut dyn Listener,
) -> Result<(), Stop> {
    let mut walk = Walk { lines: Lines::new(text, regions), listener, steps: 0 };
    walk.list(&set.root, true).map_err(|message| Stop { offset: walk.lines.whole.start, message })
}

fn runaway(label: &Label) -> String {
    format!("a regex of {label} backtracks without end")
}

struct Walk<'a> {
    lines: Lines<'a>,
    listener: &'a mut dyn Listener,
    /// How many steps have been taken on the current line.
    steps: usize,
}

impl Walk<'_> {
    fn list(&mut self, list: &List, spell: bool) -> Result<(), String> {
        let spell = list.spell.unwrap_or(spell);
        let mut rounds = 0;
        while !self.lines.is_at_end && self.goes_on(list, rounds)? {
            let line = self.lines.count;
            // A comment holds only for the list that it is in.
            let saved = (!matches!(list.steps.last(), Some(Step::NextLine)))
                .then(|| self.lines.pieces.clone());
            for step in &list.steps {
                self.step(step, list, spell)?;
            }
            if self.lines.count == line {
                if !matches!(list.repeat, Repeat::Times(_)) {
                    return Err(format!(
                        "{} cannot consume this line, and would repeat for ever",
                        list.label
                    ));
                }
                self.lines.pieces = saved.unwrap_or_default();
                break;
            }
            rounds += 1;
        }
        Ok(())
    }

    fn goes_on(&self, list: &List, rounds: u64) -> Result<bool, String> {
        let line = self.lines.tested();
        match &list.repeat {
            Repeat::Forever => Ok(true),
            Repeat::Times(count) => Ok(rounds < *count),
            Repeat::While(test) => test.is_match(line),
            // Debian's set for `.po` files waits for a blank line with `^\s+$`.
            Repeat::Until(test) if line.is_empty() => {
                test.is_match("").and_then(|is_met| Ok(!(is_met || test.is_match("\n")?)))
            }
            Repeat::Until(test) => test.is_match(line).map(|is_met| !is_met),
        }
        .map_err(|_| runaway(&list.label))
    }

    fn step(&mut self, step: &Step, list: &List, spell: bool) -> Result<(), String> {
        self.steps += 1;
        match step {
            _ if self.lines.is_at_end => {}
            _ if self.steps > MAX_STEPS => {
                return Err(format!("{} takes too many steps on this line", list.label));
            }
            Step::List(inner) => self.list(inner, spell)?,
            Step::Comment(comment) => {
                comments::cut(comment, &mut self.lines).map_err(|_| runaway(&comment.label))?
            }
            Step::Rule(rule) if self.listener.wants(rule) => {
                for (index, piece) in self.lines.pieces.iter().enumerate() {
                    let order = (index, self.steps);
                    matching::find_all(rule, self.lines.text, piece.clone(), order, self.listener)?;
                }
            }
            Step::Rule(_) => {}
            Step::NextLine => {
                self.lines
                    .pieces
                    .iter()
                    .filter(|_| spell)
                    .for_each(|piece| self.listener.prose(piece.clone()));
                self.lines.advance();
                self.steps = 0;
            }
        }
        Ok(())
    }
}
