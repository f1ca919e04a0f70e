//! Comments that turn checks off or on for a part of a file.

mod comment;
mod critic;
mod insert;
mod reach;
mod unused;

use std::borrow::Cow;

use perllint_plugin_api::{File, Op, Span};
use rustc_hash::FxHashMap;

use crate::{Catalog, CheckId, Finding, UnknownWord};
use comment::Directive;

/// What one word of a comment does.
struct Rule {
    /// The part of the file that it covers.
    reach: Span,
    /// Its comment's index, and its own among that comment's words; none for `## no critic`.
    word: Option<(usize, usize)>,
    meaning: Result<Meaning, UnknownWord>,
    /// Whether it has silenced a finding.
    is_used: bool,
}

struct Meaning {
    checks: Vec<CheckId>,
    turns_on: bool,
}

/// The suppression comments of one file.
#[derive(Default)]
pub(crate) struct Suppressions {
    directives: Vec<Directive>,
    /// In the order in which they take effect.
    rules: Vec<Rule>,
    /// Where a module is missing, checks keep quiet about what they would report with it.
    lacks_a_module: bool,
}

impl Suppressions {
    pub fn read(file: &File<'_>, catalog: &Catalog, heeds_no_critic: bool) -> Self {
        let directives = Directive::all_in(file);
        let mut rules = Vec::new();
        for (index, reach) in reach::of_each(file, &directives).into_iter().enumerate() {
            for (position, &word) in directives[index].words.iter().enumerate() {
                let meaning = catalog.change(file.text(word)).map(|change| Meaning {
                    checks: change.checks.into_owned(),
                    turns_on: change.turns_on,
                });
                rules.push(Rule { reach, word: Some((index, position)), meaning, is_used: false });
            }
        }
        for (reach, checks) in
            heeds_no_critic.then(|| critic::regions(file, catalog)).into_iter().flatten()
        {
            rules.push(Rule {
                reach,
                word: None,
                meaning: Ok(Meaning { checks, turns_on: false }),
                is_used: false,
            });
        }
        // Of two that start together, the inner one comes later, and so overrides the outer.
        rules.sort_by_key(|rule| (rule.reach.start, std::cmp::Reverse(rule.reach.end)));
        let is_missing = |op: Op<'_>| {
            op.as_use().is_some_and(|statement| statement.module().is_some())
                && op.loaded_path().found().is_none()
        };
        let lacks_a_module = !directives.is_empty() && file.ops().any(is_missing);
        Self { directives, rules, lacks_a_module }
    }

    /// The checks that have to run: `enabled`, and those that a comment turns on somewhere.
    pub fn widen<'a>(&self, enabled: &'a [bool]) -> Cow<'a, [bool]> {
        let mut enabled = Cow::Borrowed(enabled);
        let meanings = self.rules.iter().filter_map(|rule| rule.meaning.as_ref().ok());
        for check in meanings.filter(|meaning| meaning.turns_on).flat_map(|m| &m.checks) {
            enabled.to_mut()[check.index()] = true;
        }
        enabled
    }

    /// Keeps the findings whose check is on where they start, and adds those about the comments
    /// themselves. Unless the checks `saw_everything`, a word cannot be called unused.
    pub fn apply(
        &mut self,
        findings: &mut Vec<Finding>,
        enabled: &[bool],
        source: &str,
        saw_everything: bool,
    ) {
        self.sift(findings, enabled, |_| true);
        if self.rules.is_empty() {
            return;
        }
        let saw_everything = saw_everything && !self.lacks_a_module;
        let mut own = unused::findings(self, &self.widen(enabled), source, saw_everything);
        // `# perllint: none` would otherwise hide that it is itself stale, or a misspelling in it.
        self.sift(&mut own, enabled, |meaning| meaning.turns_on || meaning.checks.len() == 1);
        findings.append(&mut own);
    }

    fn sift(&mut self, findings: &mut Vec<Finding>, enabled: &[bool], heeds: fn(&Meaning) -> bool) {
        if !self.rules.is_empty() {
            findings.sort_by_key(|finding| finding.span.start);
        }
        // By check, the rules that have started, the latest last.
        let mut started: FxHashMap<CheckId, Vec<usize>> = FxHashMap::default();
        let mut next = 0;
        findings.retain(|finding| {
            let offset = finding.span.start;
            while let Some(rule) = self.rules.get(next).filter(|rule| rule.reach.start <= offset) {
                for &check in rule.meaning.iter().filter(|m| heeds(m)).flat_map(|m| &m.checks) {
                    started.entry(check).or_default().push(next);
                }
                next += 1;
            }
            let latest = started.get_mut(&finding.check).and_then(|stack| {
                while stack.pop_if(|index| self.rules[*index].reach.end <= offset).is_some() {}
                stack.last()
            });
            match latest {
                _ if finding.check == CheckId::SYNTAX_ERROR => true,
                None => enabled[finding.check.index()],
                Some(&index) => {
                    let rule = &mut self.rules[index];
                    rule.is_used = true;
                    rule.meaning.as_ref().is_ok_and(|meaning| meaning.turns_on)
                }
            }
        });
    }
}
