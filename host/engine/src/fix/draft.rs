//! One file on its way through the rounds of fixing.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hasher};
use std::sync::Arc;

use perllint_analysis::Source;
use perllint_plugin_api::Span;

use super::{Choice, Chooser, Mended};
use crate::{CheckId, Edit, FileReport, Fix, Problem};

/// Fixes that still find work after this many rounds are taken to go on for ever.
const MAX_ROUNDS: usize = 100;

/// The text at one stage.
#[derive(Clone)]
struct Stage {
    source: Arc<Source>,
    count: usize,
    skipped: BTreeSet<Skipped>,
}

/// A finding that the chooser left: where it starts, its check and its message.
type Skipped = (u32, CheckId, Box<str>);

/// A round whose result has not been parsed yet.
struct Trial {
    before: Stage,
    checks: BTreeMap<CheckId, String>,
}

pub(super) struct Draft {
    name: String,
    original: Arc<Source>,
    /// The report on the original, once that has been changed.
    first_report: Option<FileReport>,
    stage: Stage,
    trial: Option<Trial>,
    /// A hash of the text before each round so far.
    history: Vec<u64>,
    /// Set once a round broke the file: each check then has rounds of its own, to find which.
    one_check_at_a_time: bool,
    refused: BTreeSet<CheckId>,
    problems: Vec<Problem>,
}

impl Draft {
    pub fn new(report: &FileReport) -> Self {
        Self {
            name: report.name.clone(),
            original: report.source.clone(),
            first_report: None,
            stage: Stage { source: report.source.clone(), count: 0, skipped: BTreeSet::new() },
            trial: None,
            history: Vec::new(),
            one_check_at_a_time: false,
            refused: BTreeSet::new(),
            problems: Vec::new(),
        }
    }

    pub fn current(&self) -> &Arc<Source> {
        &self.stage.source
    }

    /// Takes the report on the current text, if it could be checked, and says whether it changed.
    pub fn advance(
        &mut self,
        report: Option<&FileReport>,
        chooser: &mut dyn Chooser,
        has_quit: &mut bool,
    ) -> bool {
        let is_unparsed = |report: &&FileReport| {
            report.findings.iter().any(|finding| finding.check == CheckId::SYNTAX_ERROR)
        };
        let report = report.filter(|report| !report.has_syntax_error && !is_unparsed(report));
        match (self.trial.take(), report) {
            (Some(trial), None) => self.undo(trial),
            (None, None) => false,
            (Some(trial), Some(_)) if self.is_runaway() => self.give_up(&trial),
            (_, Some(report)) => {
                let chosen = self.choose(report, chooser, has_quit);
                !chosen.is_empty() && self.apply(report, &chosen, chooser)
            }
        }
    }

    fn is_runaway(&self) -> bool {
        let limit = 8 * self.original.text().len() + (1 << 20);
        let text = self.stage.source.text();
        self.history.len() >= MAX_ROUNDS || text.len() > limit || self.history.contains(&hash(text))
    }

    fn undo(&mut self, trial: Trial) -> bool {
        if let [(check, word)] = Vec::from_iter(&trial.checks)[..] {
            self.refuse(
                *check,
                format!("a fix of `{word}` was refused: the result does not parse"),
            );
        }
        self.one_check_at_a_time = true;
        self.stage = trial.before;
        self.history.pop();
        true
    }

    /// Starts again from the original, without the checks that were still at work.
    fn give_up(&mut self, trial: &Trial) -> bool {
        for (check, word) in &trial.checks {
            self.refuse(*check, format!("the fixes of `{word}` were refused: they never settle"));
        }
        self.stage = Stage { source: self.original.clone(), count: 0, skipped: BTreeSet::new() };
        self.history.clear();
        true
    }

    fn refuse(&mut self, check: CheckId, message: String) {
        self.refused.insert(check);
        self.problems.push(Problem::new(&self.name, message));
    }

    /// The fixes of this round. One that would meet an earlier one waits for the next.
    fn choose(
        &mut self,
        report: &FileReport,
        chooser: &mut dyn Chooser,
        has_quit: &mut bool,
    ) -> Vec<(CheckId, Fix)> {
        let mut chosen: Vec<(CheckId, Fix)> = Vec::new();
        // The spans of the chosen fixes: the end by the start.
        let mut taken: BTreeMap<u32, u32> = BTreeMap::new();
        for finding in &report.findings {
            let meets = |span: Span| {
                taken.range(..=span.end).next_back().is_some_and(|(_, &end)| end >= span.start)
            };
            let key = || (finding.span.start, finding.check, finding.message.clone());
            let is_other_check = chosen.first().is_some_and(|(check, _)| *check != finding.check);
            if *has_quit
                || !chooser.wants(finding)
                || self.refused.contains(&finding.check)
                || (!self.stage.skipped.is_empty() && self.stage.skipped.contains(&key()))
                || (self.one_check_at_a_time && is_other_check)
                || finding.fixes.iter().any(|fix| meets(fix.span()))
            {
                continue;
            }
            match chooser.choose(report, finding) {
                Choice::Apply(fix) => {
                    let (span, text) = (fix.span(), report.source.text());
                    if !meets(span) && fix.replacement(text) != text[span.range()] {
                        taken.insert(span.start, span.end);
                        chosen.push((finding.check, fix));
                    }
                }
                Choice::Skip if chooser.remembers() => drop(self.stage.skipped.insert(key())),
                Choice::Skip => {}
                Choice::Quit => *has_quit = true,
            }
        }
        chosen
    }

    fn apply(
        &mut self,
        report: &FileReport,
        chosen: &[(CheckId, Fix)],
        chooser: &mut dyn Chooser,
    ) -> bool {
        let word = |check: CheckId| report.catalog[check].word.clone();
        let mut edits: Vec<&Edit> = chosen.iter().flat_map(|(_, fix)| &fix.edits).collect();
        edits.sort_by_key(|edit| edit.span);
        let ranges: Vec<_> = edits.iter().map(|edit| (edit.span.range(), &*edit.text)).collect();
        let checks = chosen.iter().map(|(check, _)| (*check, word(*check))).collect();
        match self.stage.source.edited(&ranges) {
            Ok(source) => {
                self.first_report.get_or_insert_with(|| report.clone());
                let after = Stage {
                    source: Arc::new(source),
                    count: self.stage.count + chosen.len(),
                    skipped: moved(&self.stage.skipped, &edits),
                };
                self.trial =
                    Some(Trial { before: std::mem::replace(&mut self.stage, after), checks });
                self.history.push(hash(report.source.text()));
                chooser.applied(&edits);
            }
            Err(error) if checks.len() == 1 => {
                let check = chosen[0].0;
                self.refuse(check, format!("a fix of `{}` was refused: {error}", word(check)));
            }
            Err(_) => self.one_check_at_a_time = true,
        }
        true
    }

    pub fn finish(self, problems: &mut Vec<Problem>) -> Option<Mended> {
        problems.extend(self.problems);
        let Stage { source: after, count, .. } = self.stage;
        let before = self.first_report.filter(|before| before.source.text() != after.text())?;
        Some(Mended { before, after, count })
    }
}

fn hash(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    hasher.finish()
}

/// The skipped findings, once `edits` have been applied.
fn moved(skipped: &BTreeSet<Skipped>, edits: &[&Edit]) -> BTreeSet<Skipped> {
    let mut skipped = Vec::from_iter(skipped.iter().cloned());
    super::follow(skipped.iter_mut().map(|(start, ..)| start), edits);
    skipped.into_iter().collect()
}
