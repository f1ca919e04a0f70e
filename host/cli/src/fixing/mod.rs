//! `--fix`, `--unsafe-fixes`, `--diff` and `--interactive`.

mod diff;
pub mod interactive;

use std::io::{self, IsTerminal};

use anyhow::{Result, ensure};
use perllint_engine::fix::{Automatic, Choice, Chooser, Fixed, replace_file};
use perllint_engine::{FileReport, Finding, Outcome, Problem, Target};

use crate::args::FixArgs;
use crate::baseline::Baseline;
use crate::console::Stream;
use crate::discover::{Batch, Work};
use crate::progress::Progress;
use interactive::Menu;

/// What is left after fixing.
pub struct Fixing {
    pub outcome: Outcome,
    /// How many findings were fixed, or would be.
    pub fixed: usize,
    /// How many of the baseline's entries for the checked files are stale.
    pub stale: usize,
    /// Whether the fixed text of standard input or `-e` has gone to stdout.
    pub took_stdout: bool,
}

impl FixArgs {
    pub fn is_wanted(&self) -> bool {
        self.fix || self.unsafe_fixes || self.diff || self.interactive
    }
}

/// Leaves alone what a baseline records.
struct OnlyNew<'a> {
    chooser: Box<dyn Chooser + Send>,
    baseline: Option<&'a Baseline>,
    /// How many of its entries were stale in the last round.
    stale: usize,
}

impl Chooser for OnlyNew<'_> {
    fn narrow(&mut self, outcome: &mut Outcome) {
        self.stale = self.baseline.map_or(0, |baseline| baseline.subtract(outcome));
    }

    fn remembers(&self) -> bool {
        self.chooser.remembers()
    }

    fn choose(&mut self, file: &FileReport, finding: &Finding) -> Choice {
        self.chooser.choose(file, finding)
    }
}

/// Fixes `work`. What the baseline records is neither fixed nor in the outcome.
pub fn run(work: Work, args: &FixArgs, baseline: Option<&Baseline>) -> Result<Fixing> {
    let chooser: Box<dyn Chooser + Send> = if args.interactive {
        ensure!(io::stdin().is_terminal(), "--interactive needs a terminal to ask on");
        Box::new(Menu::new(false))
    } else {
        Box::new(if args.unsafe_fixes { Automatic::Unsafe } else { Automatic::Safe })
    };
    let mut chooser = OnlyNew { chooser, baseline, stale: 0 };
    let (loader, progress) = (&work.loader, Progress::new(work.file_count()));
    let tick = || {
        if !args.interactive {
            progress.tick();
        }
    };

    let outcome = Outcome::new(work.problems);
    let mut fixing = Fixing { outcome, fixed: 0, stale: 0, took_stdout: false };
    for Batch { linter, targets } in &work.batches {
        let fixed = work.pool.install(|| linter.fix(loader, targets, &mut chooser, &tick));
        fixing.stale += chooser.stale;
        fixing.store(fixed, &work.texts, args.diff)?;
    }
    // As a filter, it gives back its input even where that was not fixed, or not checked.
    for text in work.texts.iter().filter(|_| !args.diff) {
        let checked = fixing.outcome.files.iter().find(|file| file.path == text.path);
        if let Some(source) = checked.map(|file| &file.source).or(text.source.as_ref()) {
            Stream::Stdout.write(|out| out.write_all(&source.to_bytes()))?;
        }
        fixing.took_stdout = true;
    }
    Ok(fixing)
}

impl Fixing {
    fn store(&mut self, fixed: Fixed, texts: &[Target], as_diff: bool) -> Result<()> {
        let Fixed { files, mut outcome } = fixed;
        for file in files {
            let path = &file.before.path;
            let stored = if as_diff {
                Stream::Stdout.write(|out| diff::write(out, &file)).map(Ok)?
            } else if texts.iter().any(|text| text.path == *path) {
                Ok(())
            } else {
                replace_file(path, &file.before.source.to_bytes(), &file.after.to_bytes())
            };
            match stored {
                Ok(()) => self.fixed += file.count,
                Err(error) => {
                    let message = format!("not fixed, and left as it was: {error}");
                    outcome.problems.push(Problem::new(path.display(), message));
                    // The last report is on a text that was not stored.
                    if let Some(last) = outcome.files.iter_mut().find(|last| last.path == *path) {
                        *last = file.before;
                    }
                }
            }
        }
        self.outcome.merge(outcome);
        Ok(())
    }
}
