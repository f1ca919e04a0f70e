//! Applies fixes, round after round, until nothing is left to mend.
//!
//! All of that happens in memory. [`replace_file`] then stores a result.

mod draft;
mod write;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use perllint_analysis::{Loader, Source};

use crate::{Edit, FileReport, Finding, Fix, Linter, Outcome, Progress, Target};
use draft::Draft;
pub use write::replace_file;

/// What to do about one finding.
pub enum Choice {
    /// Apply this: one of its fixes, or another.
    Apply(Fix),
    /// Leave it.
    Skip,
    /// Keep what has been chosen so far, and ask no more.
    Quit,
}

/// Decides which fixes are applied.
pub trait Chooser {
    /// Drops the findings that are not to be fixed, before each round.
    fn narrow(&mut self, _outcome: &mut Outcome) {}

    /// Whether a skipped finding is not to be asked about again in later rounds.
    fn remembers(&self) -> bool {
        false
    }

    /// Whether it is to be asked about a finding.
    fn wants(&self, finding: &Finding) -> bool {
        !finding.fixes.is_empty()
    }

    /// Is asked about each finding that it wants, in order.
    fn choose(&mut self, file: &FileReport, finding: &Finding) -> Choice;

    /// Is told the edits, in order, that a round has made in the file that it last chose for.
    fn applied(&mut self, _edits: &[&Edit]) {}
}

/// Moves `offsets` to where they are once `edits` have been applied. Both are in order.
pub fn follow<'a>(offsets: impl Iterator<Item = &'a mut u32>, edits: &[&Edit]) {
    let (mut edits, mut growth) = (edits.iter().peekable(), 0);
    for offset in offsets {
        while let Some(edit) = edits.next_if(|edit| edit.span.end <= *offset) {
            growth += edit.text.len() as i32 - edit.span.len() as i32;
        }
        *offset = offset.saturating_add_signed(growth);
    }
}

/// Takes the first fix of each finding that is safe enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Automatic {
    /// Only safe fixes.
    Safe,
    /// Any fix, but a safe one first.
    Unsafe,
}

impl Chooser for Automatic {
    fn choose(&mut self, _file: &FileReport, finding: &Finding) -> Choice {
        let safe = finding.fixes.iter().find(|fix| fix.is_safe);
        let any = finding.fixes.first().filter(|_| *self == Self::Unsafe);
        safe.or(any).cloned().map_or(Choice::Skip, Choice::Apply)
    }
}

/// A file that fixes have changed.
pub struct Mended {
    /// The file as it was read, and what was found in it.
    pub before: FileReport,
    /// What it is to become.
    pub after: Arc<Source>,
    /// How many findings were fixed.
    pub count: usize,
}

/// What fixing gives.
pub struct Fixed {
    /// The changed files, in the order of their paths.
    pub files: Vec<Mended>,
    /// What is left in the changed texts. Its problems include the fixes that were refused.
    pub outcome: Outcome,
}

impl Linter {
    /// Checks and fixes `targets` in memory. A file with a syntax error is not touched, nor is one
    /// that was only reached from another.
    pub fn fix(
        &self,
        loader: &Loader,
        targets: &[Target],
        chooser: &mut dyn Chooser,
        progress: Progress<'_>,
    ) -> Fixed {
        let mut targets = targets.to_vec();
        let mut drafts: BTreeMap<PathBuf, Draft> = BTreeMap::new();
        let mut has_quit = false;
        loop {
            let mut outcome = self.run(loader, &targets, progress);
            chooser.narrow(&mut outcome);
            let reports: BTreeMap<&PathBuf, &FileReport> =
                outcome.files.iter().map(|report| (&report.path, report)).collect();
            let mut is_settled = true;
            for target in &mut targets {
                let report = reports.get(&target.path).copied();
                if let Some(report) = report {
                    drafts.entry(target.path.clone()).or_insert_with(|| Draft::new(report));
                }
                if let Some(draft) = drafts.get_mut(&target.path) {
                    is_settled &= !draft.advance(report, chooser, &mut has_quit);
                    target.source = Some(draft.current().clone());
                }
            }
            if is_settled {
                let mut files = Vec::new();
                for draft in drafts.into_values() {
                    files.extend(draft.finish(&mut outcome.problems));
                }
                return Fixed { files, outcome };
            }
        }
    }
}
