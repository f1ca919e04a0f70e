//! What a check is given along with each op.

use std::ops::Deref;

use crate::abi::{Fault, RawFinding};
use crate::{File, FileId, Op, Project, Report, Span};

/// The file under check, and the way to report in it. It has the methods of [`Project`] too.
///
/// ```
/// use perllint_plugin_api::{Lint, Op};
///
/// fn check(op: Op<'_>, lint: &mut Lint<'_>) {
///     if lint.path().ends_with(".pm") && lint.line() > 2000 {
///         lint.report(op, "this module is too long").help("split it");
///     }
/// }
/// ```
pub struct Lint<'a> {
    pub(crate) project: Project<'a>,
    pub(crate) file: &'a File<'a>,
    pub(crate) id: FileId,
    pub(crate) path: &'a str,
    /// The plugin's check words, the added ones too, in the order that numbers them.
    pub(crate) words: &'a [String],
    /// The number of the check that is running.
    pub(crate) check: u32,
    /// The op that is being checked.
    pub(crate) op: Option<Op<'a>>,
    pub(crate) findings: Vec<RawFinding>,
    pub(crate) failure: Option<Fault>,
}

impl<'a> Lint<'a> {
    /// The file: its ops, tokens, comments and POD.
    pub fn file(&self) -> &'a File<'a> {
        self.file
    }

    /// The file's text: always UTF-8 with `\n` line ends, however it is stored.
    pub fn source(&self) -> &'a str {
        self.file.source()
    }

    /// The file's path, as the user is shown it.
    pub fn path(&self) -> &'a str {
        self.path
    }

    /// The file's path below the project's [root](Project::root), with `/` between its parts.
    pub fn relative_path(&self) -> &'a str {
        self.project.0.host.relative_path()
    }

    /// The line of the current op, counted from 1.
    pub fn line(&self) -> u32 {
        self.op.map_or(1, |op| self.file.line_at(op.span().start))
    }

    /// The package of the current op; `main` where there is none.
    pub fn package(&self) -> &'a str {
        self.op.map_or("main", Op::package)
    }

    /// Reports a finding at an op or a span. The message says, in one line, what is wrong.
    pub fn report(&mut self, place: impl Into<Span>, message: impl Into<String>) -> Report<'_> {
        self.push(self.check, place.into(), message.into())
    }

    /// Reports a finding under a word that [`Setup::add_check`](crate::Setup::add_check) added.
    ///
    /// # Panics
    ///
    /// If the plugin has no such word.
    #[track_caller]
    pub fn report_as(
        &mut self,
        word: &str,
        place: impl Into<Span>,
        message: impl Into<String>,
    ) -> Report<'_> {
        let Some(check) = self.words.iter().position(|known| known == word) else {
            panic!("`{word}` is not a check of this plugin");
        };
        self.push(check as u32, place.into(), message.into())
    }

    /// Says that the check cannot do its job on this file. As after a panic, the plugin's findings
    /// in the file are dropped and the run ends with status 2.
    pub fn fail(&mut self, place: impl Into<Span>, message: impl std::fmt::Display) {
        self.failure.get_or_insert(Fault {
            message: format!("failed: {message}").into(),
            check: Some(self.check).into(),
            offset: Some(place.into().start).into(),
            ..Fault::default()
        });
    }

    fn push(&mut self, check: u32, span: Span, message: String) -> Report<'_> {
        Report(self.findings.push_mut(RawFinding::new(check, self.id, span, message)))
    }
}

impl<'a> Deref for Lint<'a> {
    type Target = Project<'a>;

    fn deref(&self) -> &Project<'a> {
        &self.project
    }
}
