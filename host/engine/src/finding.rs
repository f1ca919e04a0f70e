//! What a run gives back.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use perllint_analysis::{Position, Project, Source};
use perllint_plugin_api::{Severity, Span};
use perllint_syntax::LineDirective;

use crate::{Catalog, CheckEntry, CheckId, Profile};

/// All that a run found, and all that it could not do.
#[derive(Default)]
pub struct Outcome {
    /// The files that were checked, in the order of their paths.
    pub files: Vec<FileReport>,
    /// What kept the run from doing its whole job.
    pub problems: Vec<Problem>,
    /// Kept only so that a program that is about to end need not spend time on freeing them.
    pub(crate) projects: Vec<Project>,
}

impl Outcome {
    /// That of a run which has checked nothing yet.
    pub fn new(problems: Vec<Problem>) -> Self {
        Self { problems, ..Self::default() }
    }

    /// Every finding with its file, in the order of path and position.
    pub fn findings(&self) -> impl Iterator<Item = (&FileReport, &Finding)> {
        self.files.iter().flat_map(|file| file.findings.iter().map(move |finding| (file, finding)))
    }

    /// Adds the outcome of another project.
    pub fn merge(&mut self, other: Self) {
        self.files.extend(other.files);
        self.files.sort_by(|a, b| a.name.cmp(&b.name));
        self.problems.extend(other.problems);
        self.projects.extend(other.projects);
    }
}

/// Something that could not be done: a file that cannot be read, a plugin's fault, a refused fix.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Problem {
    /// The file or setting that it concerns, as the user is shown it.
    pub place: String,
    /// The line in that file.
    pub line: Option<usize>,
    /// What happened, in one line.
    pub message: String,
}

impl Problem {
    /// A problem with all of `place`.
    pub fn new(place: impl fmt::Display, message: impl fmt::Display) -> Self {
        Self { place: place.to_string(), line: None, message: message.to_string() }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "{}:{line}: {}", self.place, self.message),
            None => write!(out, "{}: {}", self.place, self.message),
        }
    }
}

/// One checked file.
#[derive(Clone)]
pub struct FileReport {
    /// Its path, as it was given.
    pub path: PathBuf,
    /// That path as text.
    pub name: String,
    /// The text that was checked.
    pub source: Arc<Source>,
    /// What was found, in the order of position.
    pub findings: Vec<Finding>,
    /// The checks that the findings name.
    pub catalog: Arc<Catalog>,
    /// The settings that were in force.
    pub profile: Arc<Profile>,
    /// Whether it is Perl, rather than a text file that a check asked for.
    pub is_perl: bool,
    /// Whether it did not parse.
    pub has_syntax_error: bool,
    /// Whether it was not asked for itself, but reached through a package or an import.
    pub is_added: bool,
    /// The packages that have subs here which the [`Scope`](crate::Scope) left out.
    pub skipped_packages: Vec<String>,
    pub(crate) line_directives: Vec<LineDirective>,
}

impl FileReport {
    /// The check that made a finding.
    pub fn check(&self, finding: &Finding) -> &CheckEntry {
        &self.catalog[finding.check]
    }

    /// Where a span starts.
    pub fn start(&self, span: Span) -> Position {
        self.source.position(span.start as usize)
    }

    /// The position just past the end of a span.
    pub fn end(&self, span: Span) -> Position {
        self.source.position(span.end as usize)
    }

    /// The file and line that perl would name for a span, following `# line` comments.
    pub fn perl_location(&self, span: Span) -> (&str, usize) {
        let line = self.start(span).line;
        let passed = self.line_directives.partition_point(|found| found.offset <= span.start);
        let Some(last) = self.line_directives[..passed].last() else { return (&self.name, line) };
        let first_line = self.source.position(last.offset as usize).line;
        (last.file.as_deref().unwrap_or(&self.name), last.line as usize + line - first_line)
    }
}

/// Something that a check reported. Its spans are known to lie in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The check, in its file's [catalog](FileReport::check).
    pub check: CheckId,
    /// How much it matters.
    pub severity: Severity,
    /// Where it is.
    pub span: Span,
    /// What is wrong.
    pub message: Box<str>,
    /// What to write instead.
    pub help: Option<Box<str>>,
    /// Other places that bear on it.
    pub labels: Box<[Label]>,
    /// Ways to mend it, the best first.
    pub fixes: Box<[Fix]>,
    /// Free keys and values.
    pub metadata: Box<[(String, String)]>,
}

impl Finding {
    /// A warning with nothing but a message.
    pub(crate) fn new(check: CheckId, span: Span, message: impl Into<Box<str>>) -> Self {
        Self {
            check,
            severity: Severity::WARNING,
            span,
            message: message.into(),
            help: None,
            labels: Box::default(),
            fixes: Box::default(),
            metadata: Box::default(),
        }
    }
}

/// A further place that a finding points at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The place.
    pub span: Span,
    /// What to say there.
    pub text: Box<str>,
}

/// One way to mend a finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What it does.
    pub title: Box<str>,
    /// Whether it keeps the program's behaviour and its comments.
    pub is_safe: bool,
    /// At least one edit. They are in order, and do not overlap.
    pub edits: Box<[Edit]>,
}

impl Fix {
    /// From the start of the first edit to the end of the last.
    pub fn span(&self) -> Span {
        let spans = self.edits.iter().map(|edit| edit.span);
        spans.reduce(Span::to).unwrap_or_default()
    }

    /// What the text of [`span`](Self::span) becomes.
    pub fn replacement(&self, source: &str) -> String {
        let mut text = String::new();
        let mut done = self.span().start as usize;
        for edit in &self.edits {
            text.push_str(&source[done..edit.span.start as usize]);
            text.push_str(&edit.text);
            done = edit.span.end as usize;
        }
        text
    }
}

/// One replacement in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What is replaced.
    pub span: Span,
    /// What takes its place.
    pub text: Box<str>,
}
