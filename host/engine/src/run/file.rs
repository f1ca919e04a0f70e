//! Checks one file: hands it to each plugin, and sifts what comes back.

use std::sync::Arc;

use perllint_analysis::Source;
use perllint_plugin_api::abi::{Fault, FileCall, Handle, RawFile, RawFinding};
use perllint_plugin_api::{File, FileId, Severity, Span};
use perllint_syntax::{MAX_NESTING, Parsed, Rewriting};

use super::enclosures::Enclosures;
use super::scope::Regions;
use super::validate::Ground;
use super::widen::{Job, Reason};
use crate::host::Services;
use crate::suppress::Suppressions;
use crate::{CheckId, FileReport, Finding, Linter, Problem, Profile, Scope};

/// A file that the plugins have seen, and that the end of the project may still add to.
pub(super) struct Checked {
    pub report: FileReport,
    /// What each plugin, by its index, wants back at the end of the project.
    pub states: Vec<(usize, Handle)>,
    id: FileId,
    comments: Vec<Span>,
    /// Found when the first fix is offered.
    enclosures: Option<Enclosures>,
    suppressions: Suppressions,
    regions: Regions,
    problems: Vec<Problem>,
}

impl Checked {
    pub fn new(
        linter: &Linter,
        id: FileId,
        job: &Job,
        profile: Arc<Profile>,
        source: Arc<Source>,
    ) -> Self {
        let report = FileReport {
            path: job.target.path.clone(),
            name: job.name.clone(),
            source,
            findings: Vec::new(),
            catalog: linter.catalog.clone(),
            profile,
            is_perl: job.target.is_perl,
            has_syntax_error: false,
            is_added: job.reason != Reason::Asked,
            skipped_packages: Vec::new(),
            line_directives: Vec::new(),
        };
        Self {
            report,
            states: Vec::new(),
            id,
            comments: Vec::new(),
            enclosures: None,
            suppressions: Suppressions::default(),
            regions: Regions::default(),
            problems: Vec::new(),
        }
    }

    pub fn check_perl(
        &mut self,
        linter: &Linter,
        job: &Job,
        file: &File<'_>,
        parsed: &Parsed,
        rewriter: impl Fn() -> Result<Option<(Span, Rewriting)>, Problem>,
    ) -> Result<(), Problem> {
        if let Some(span) = parsed.too_deep {
            let message = format!("nested deeper than the limit of {MAX_NESTING} levels");
            return Err(self.problem(Some(span.start), message));
        }
        // After a `#!` line, all of such a file would pass as one comment.
        let text = file.source().trim_end();
        if text.starts_with('#') && !text.contains('\n') && text.contains('\r') {
            let message = "its lines end with CR alone, so perl reads it as one long comment";
            return Err(self.problem(None, message.into()));
        }
        self.report.line_directives = perllint_syntax::line_directives(file);
        if parsed.is_damaged()
            && let Some((module, rewriting)) = rewriter()?
        {
            let cause = match rewriting {
                Rewriting::Keywords => "this module adds syntax that is not known, so the file",
                Rewriting::SourceFilter => "this source filter rewrites the file, so it",
            };
            let message = format!("{cause} cannot be checked");
            let note = Finding::new(CheckId::SYNTAX_ERROR, module, message);
            self.report.findings.push(Finding { severity: Severity::NOTE, ..note });
            return Ok(());
        }
        self.report.has_syntax_error = !parsed.errors.is_empty();
        self.report.findings.extend(parsed.errors.iter().map(|error| Finding {
            severity:
                self.report.profile.severity(CheckId::SYNTAX_ERROR).unwrap_or(Severity::ERROR),
            ..Finding::new(CheckId::SYNTAX_ERROR, error.span, error.message.as_str())
        }));

        let settings = &linter.settings;
        let is_named = |package: &str| settings.packages.iter().any(|named| named.value == package);
        if job.reason == Reason::HoldsPackage {
            self.regions = Regions::new(file, false, is_named);
        } else if settings.scope == Scope::Main {
            self.regions = Regions::new(file, true, |name| name == "main" || is_named(name));
            self.report.skipped_packages = std::mem::take(&mut self.regions.skipped);
        }
        self.comments = parsed.trivia.iter().map(|token| token.span).collect();

        self.run_plugins(linter, file);
        let fixes = self.report.findings.iter_mut().flat_map(|finding| &mut finding.fixes);
        let mut safe = fixes.filter(|fix| fix.is_safe).peekable();
        // What looks like plain Perl here may be the module's own syntax.
        if safe.peek().is_some() && rewriter()?.is_some() {
            safe.for_each(|fix| fix.is_safe = false);
        }
        Ok(())
    }

    pub fn run_plugins(&mut self, linter: &Linter, file: &File<'_>) {
        self.suppressions =
            Suppressions::read(file, &linter.catalog, linter.settings.heeds_no_critic);
        let profile = self.report.profile.clone();
        let enabled = self.suppressions.widen(&profile.enabled);
        let relative_path = linter.relative(&self.report.path);
        let relative_path = relative_path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let flags = if self.report.is_perl { 0 } else { FileCall::TEXT }
            | if linter.settings.every_kind { FileCall::EVERY_KIND } else { 0 };

        for (index, plugin) in linter.plugins.iter().enumerate() {
            let checks = linter.catalog.of_plugin(index);
            let own: Vec<bool> = checks.iter().map(|check| enabled[check.index()]).collect();
            if !own.contains(&true) {
                continue;
            }
            let services = Services {
                plugin: plugin.name(),
                enabled: Some((&linter.catalog, &enabled)),
                tables: Some(file.tables()),
                relative_path: &relative_path,
            };
            let result = services.lend(&linter.settings, |project| {
                let call = FileCall {
                    project,
                    file: RawFile::new(file),
                    id: self.id,
                    path: self.report.name.as_str().into(),
                    enabled: own.as_slice().into(),
                    flags,
                };
                plugin.table.check_file()(&profile.instances[index].instance, &call)
            });
            match result.into_result() {
                Ok(outcome) => {
                    if outcome.findings.iter().any(|finding| !finding.fixes.is_empty()) {
                        self.enclosures.get_or_insert_with(|| Enclosures::of(file));
                    }
                    self.states.extend(outcome.state.into_option().map(|state| (index, state)));
                    self.report.findings.reserve(outcome.findings.len());
                    outcome.findings.into_iter().for_each(|raw| self.take(linter, index, &raw));
                }
                // With no place in the file, the check did not start: one line serves all files.
                Err(fault) => self.problems.push(match fault.offset.into_option() {
                    Some(offset) => self.problem(Some(offset), linter.describe(index, &fault)),
                    None => linter.plugin_problem(index, &fault),
                }),
            }
        }
    }

    /// Takes in a finding of the plugin at `index`.
    pub fn take(&mut self, linter: &Linter, index: usize, raw: &RawFinding) {
        let plugin = linter.plugins[index].name();
        let Some(&check) = linter.catalog.of_plugin(index).get(raw.check as usize) else {
            let message = format!("the plugin `{plugin}` reported a check that it does not have");
            return self.problems.push(self.problem(None, message));
        };
        let check = &linter.catalog[check];
        let ground = Ground {
            text: self.report.source.text(),
            comments: &self.comments,
            enclosures: self.enclosures.as_ref(),
        };
        let mut complaint = None;
        let finding = ground.finding(raw, check, |span, text| complaint = Some((span, text)));
        if let Some((span, text)) = complaint {
            let culprit = format!("the check `{}` of the plugin `{plugin}`", check.word);
            if !self.problems.iter().any(|earlier| earlier.message.starts_with(&culprit)) {
                let problem =
                    self.problem(span.map(|span| span.start), format!("{culprit} {text}"));
                self.problems.push(problem);
            }
        }
        self.report.findings.extend(finding);
    }

    fn problem(&self, offset: Option<u32>, message: String) -> Problem {
        let line = offset.map(|offset| self.report.start(Span::at(offset)).line);
        Problem { place: self.report.name.clone(), line, message }
    }

    /// Drops what comments silence or the scope leaves out, and puts the rest in order.
    pub fn finish(mut self, linter: &Linter) -> (FileReport, Vec<Problem>) {
        let (findings, profile) = (&mut self.report.findings, &self.report.profile);
        let saw_everything = self.problems.is_empty() && !self.report.has_syntax_error;
        let text = self.report.source.text();
        self.suppressions.apply(findings, &profile.enabled, text, saw_everything);
        findings.retain(|finding| {
            finding.check == CheckId::SYNTAX_ERROR || self.regions.contains(finding.span.start)
        });
        for finding in findings.iter_mut().filter(|found| found.check != CheckId::SYNTAX_ERROR) {
            finding.severity = profile.severity(finding.check).unwrap_or(finding.severity);
        }
        // By word, not by id, so that the order in which plugins load changes nothing.
        findings.sort_by(|a, b| {
            let word = |finding: &Finding| &linter.catalog[finding.check].word;
            a.span.cmp(&b.span).then_with(|| (word(a), &a.message).cmp(&(word(b), &b.message)))
        });
        findings.dedup();
        findings.shrink_to_fit();
        if !findings.is_empty() {
            // Worked out now, on many threads, since printing has only one.
            self.report.source.line_starts();
        }

        (self.report, self.problems)
    }
}

impl Linter {
    fn describe(&self, index: usize, fault: &Fault) -> String {
        let plugin = self.plugins[index].name();
        let check = self.faulty_check(index, fault).unwrap_or(plugin);
        format!("the check `{check}` of the plugin `{plugin}` {}", fault.message)
    }

    /// A fault that belongs to no file.
    pub(super) fn plugin_problem(&self, index: usize, fault: &Fault) -> Problem {
        let plugin = format!("plugin `{}`", self.plugins[index].name());
        match self.faulty_check(index, fault) {
            Some(check) => Problem::new(format!("{plugin}, check `{check}`"), &fault.message),
            None => Problem::new(plugin, &fault.message),
        }
    }

    fn faulty_check(&self, index: usize, fault: &Fault) -> Option<&str> {
        let check = self.catalog.of_plugin(index).get(fault.check.into_option()? as usize)?;
        Some(&self.catalog[*check].word)
    }
}
