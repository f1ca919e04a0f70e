//! The check that runs the rule sets of the config, and gives their named rules words.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use perllint_plugin_api::{
    Check, CheckInfo, Dialect, Fix, Lint, OpKind, Project, Safety, Setup, Severity, Span,
    declare_check,
};

use crate::attachment::Attachment;
use crate::language::{Action, Rule, RuleSet};
use crate::perl_parts;
use crate::run::{self, Found, Listener};
use crate::spelling::Speller;

const WORD: &str = "rule-set";
const SPELLING: &str = "spelling";
const SPELLING_DOCS: &str = "\
Finds a word that the dictionary of a rule set does not have.

It runs where an entry of `[[options.rule-set.sets]]` names a `dictionary`, and honours that set's
`spell` and `comment` parts. Each suggestion is an unsafe fix.";

/// The most characters of a match that a message quotes.
const MAX_QUOTED: usize = 60;

declare_check! {
    /// Runs acheck rule sets: house rules that a regex can state.
    ///
    /// A rule with a `name` is a check of its own, and one without reports under this word. The fix
    /// of an `autofix` rule counts as safe. The manual's page on rule sets has the whole language.
    ///
    /// ```toml
    /// [[options.rule-set.sets]]
    /// parts = ["comments", "pod"]
    /// text = '''
    /// rule
    ///     type  autofix
    ///     regex \bPERL\b
    ///     fix   Perl
    ///     hint  the language is not an acronym
    /// '''
    /// ```
    ///
    /// ```perl,bad
    /// print $ENV{PERL}; # Which PERL is this?
    /// ```
    ///
    /// ```perl,fixed
    /// print $ENV{PERL}; # Which Perl is this?
    /// ```
    pub struct RuleSets {
        /// The sets. Each has a `file` or a `text`, and may have `paths`, `parts`, `dictionary`,
        /// `word-list` and `word-letters`.
        sets: Vec<Attachment> = Vec::new(),
        loaded: Vec<Arc<RuleSet>>,
        spellers: Vec<Option<Arc<Speller>>>,
    }
    word: WORD,
    groups: ["recommended"],
    fix: Safety::SAFE,
}

impl Check for RuleSets {
    const KINDS: &[OpKind] = &[];

    fn configure(&mut self, setup: &mut Setup<'_>) -> Result<(), String> {
        let mut words = HashSet::new();
        for (number, attachment) in (1..).zip(&self.sets) {
            let set = attachment.rule_set(setup.root(), number)?;
            // Rules that share a name, in one set or several, are one check.
            for rule in &set.rules {
                if let Some(word) = rule.word.as_ref().filter(|word| words.insert(word.to_string()))
                {
                    setup.add_check(described(word, rule));
                }
            }
            for glob in attachment.paths.iter().flatten() {
                setup
                    .matches(glob, "")
                    .ok_or_else(|| format!("bad pattern `{glob}` in `paths`"))?;
                if attachment.parts.is_none() {
                    setup.add_text_files(glob);
                }
            }
            self.loaded.push(Arc::new(set));
        }
        let spelling =
            CheckInfo::new(SPELLING, SPELLING_DOCS).severity(Severity::NOTE).fix(Safety::UNSAFE);
        setup.add_check(spelling.groups(["recommended"]));
        Ok(())
    }

    fn start_project(&mut self, project: &Project<'_>) -> Result<(), String> {
        for attachment in &self.sets {
            // A comment may yet turn spelling on, but a run without it needs no dictionary.
            let speller = match attachment.speller(project.root()) {
                Err(_) if !project.is_enabled(SPELLING) => None,
                speller => speller?,
            };
            self.spellers.push(speller.map(Arc::new));
        }
        Ok(())
    }

    fn start_file(&mut self, lint: &mut Lint<'_>) {
        self.run(lint, true);
    }

    fn check_text(&mut self, lint: &mut Lint<'_>) {
        self.run(lint, false);
    }
}

impl RuleSets {
    fn run(&self, lint: &mut Lint<'_>, is_perl: bool) {
        for ((attachment, set), speller) in self.sets.iter().zip(&self.loaded).zip(&self.spellers) {
            if !attachment.covers(lint, is_perl) {
                continue;
            }
            let speller = speller.as_deref().filter(|_| lint.is_enabled(SPELLING));
            if let Some(Err(message)) = speller.map(Speller::dictionary) {
                return lint.fail(Span::at(0), message);
            }
            let text = lint.source();
            let regions = match &attachment.parts {
                Some(parts) => perl_parts::regions(lint.file(), parts),
                None => std::iter::once(0..text.len()).collect(),
            };
            let off = set
                .rules
                .iter()
                .filter(|rule| !lint.is_enabled(word_of(rule)))
                .map(Arc::as_ptr)
                .collect();
            let mut reporter = Reporter { lint, speller, off, autofixed: BTreeMap::new() };
            if let Err(stop) = run::walk(set, text, &regions, &mut reporter) {
                return lint.fail(Span::at(stop.offset as u32), stop.message);
            }
        }
    }
}

fn word_of(rule: &Rule) -> &str {
    rule.word.as_deref().unwrap_or(WORD)
}

fn severity_of(rule: &Rule) -> Severity {
    if rule.action == Action::Error { Severity::ERROR } else { Severity::WARNING }
}

fn described(word: &str, rule: &Rule) -> CheckInfo {
    let summary = rule.hints.first().map_or("A rule of a rule set.", String::as_str);
    let mut docs = format!("{summary}\n\n");
    docs.extend(rule.hints.iter().skip(1).flat_map(|hint| [hint.as_str(), "\n\n"]));
    docs += &format!(
        "This is the `{}` rule at {}. It finds:\n\n",
        rule.action.name(),
        rule.label.place
    );
    docs += &format!("```text\n{}\n```", rule.regex);
    let info = CheckInfo::new(word, &docs).severity(severity_of(rule)).groups(["recommended"]);
    match rule.action {
        Action::Autofix => info.fix(Safety::SAFE),
        _ if rule.fixes.is_empty() => info,
        _ => info.fix(Safety::UNSAFE),
    }
}

fn span_of(range: &Range<usize>) -> Span {
    Span::new(range.start as u32, range.end as u32)
}

fn quoted(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}

fn replacing(span: Span, replacement: String) -> Fix {
    let title = if replacement.is_empty() {
        "remove it".into()
    } else {
        format!("write {}", quoted(&replacement))
    };
    Fix::safe(title).replace(span, replacement)
}

/// Turns what a walk finds into findings.
struct Reporter<'a, 'b> {
    lint: &'a mut Lint<'b>,
    speller: Option<&'a Speller>,
    /// The rules whose words are off.
    off: Vec<*const Rule>,
    /// In the acheck dialect, what `autofix` rules have matched: the end by the start.
    autofixed: BTreeMap<usize, usize>,
}

impl Reporter<'_, '_> {
    /// In acheck a rule sees the line as the earlier ones have fixed it, so what overlaps their
    /// matches has to wait for the next round.
    fn must_wait(&self, range: &Range<usize>) -> bool {
        self.autofixed.range(..range.end).next_back().is_some_and(|(_, &end)| end > range.start)
    }
}

impl Listener for Reporter<'_, '_> {
    fn wants(&self, rule: &Rule) -> bool {
        !self.off.contains(&std::ptr::from_ref(rule))
    }

    fn found(&mut self, rule: &Rule, Found { range, replacements, order }: Found) {
        let (is_acheck, is_autofix) =
            (self.lint.dialect() == Dialect::ACHECK, rule.action == Action::Autofix);
        if self.must_wait(&range) {
            return;
        } else if is_acheck && is_autofix {
            self.autofixed.insert(range.start, range.end);
        }
        let (span, text) = (span_of(&range), quoted(&self.lint.source()[range]));
        let message = match rule.hints.first() {
            Some(hint) => format!("{text}: {hint}"),
            None => format!("{text} breaks {}", rule.label),
        };
        let mut report =
            self.lint.report_as(word_of(rule), span, message).severity(severity_of(rule));
        report = report.help(rule.hints.get(1..).unwrap_or_default().join("; "));
        for replacement in replacements {
            report = report.fix(replacing(span, replacement).safe_if(is_autofix));
        }
        // What the dialect needs to write review comments as acheck does.
        if is_acheck {
            report
                .metadata("hints", rule.hints.join("\n"))
                .metadata("order", format!("{} {}", order.0, order.1));
        }
    }

    fn prose(&mut self, piece: Range<usize>) {
        let Some(speller) = self.speller else { return };
        let text = &self.lint.source()[piece.clone()];
        for (word, suggestions) in speller.misspellings(text) {
            let (span, message) = (
                span_of(&piece).part(word.clone()),
                format!("{} is misspelt", quoted(&text[word])),
            );
            if !self.must_wait(&span.range()) {
                let report = self.lint.report_as(SPELLING, span, message);
                suggestions
                    .into_iter()
                    .fold(report, |report, word| report.fix(replacing(span, word).safe_if(false)));
            }
        }
    }
}
