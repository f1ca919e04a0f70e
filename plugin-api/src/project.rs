//! What a check can ask about the run as a whole.

use std::fmt::Display;
use std::ops::Deref;
use std::path::Path;

use abi_stable::StableAbi;
use abi_stable::std_types::{RStr, RString};

use crate::abi::{RawCheck, RawFinding, RawProject};
use crate::{CheckInfo, Report, Span};

/// The command form that is running.
#[repr(transparent)]
#[derive(StableAbi, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dialect(u16);

impl Dialect {
    /// `perllint PATH...`, and the language server.
    pub const PLAIN: Self = Self(0);
    /// `perllint -MO=Lint`.
    pub const B_LINT: Self = Self(1);
    /// `perllint perl-checker`.
    pub const PERL_CHECKER: Self = Self(2);
    /// `perllint perlcritic`.
    pub const PERLCRITIC: Self = Self(3);
    /// `perllint acheck`.
    pub const ACHECK: Self = Self(4);
}

/// The level of a line in the host's log. `-v` shows `DEBUG` and graver; `-vv` shows all.
#[repr(transparent)]
#[derive(StableAbi, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Level(u8);

impl Level {
    /// Something that the user should hear of, even without `-v`.
    pub const WARN: Self = Self(2);
    /// A step of the work.
    pub const INFO: Self = Self(3);
    /// What helps to find a fault.
    pub const DEBUG: Self = Self(4);
    /// Every detail.
    pub const TRACE: Self = Self(5);
}

/// One of the files that a project's run checked.
#[repr(transparent)]
#[derive(StableAbi, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(#[doc(hidden)] pub u32);

/// The files that share a `perllint.toml`, and the run that checks them.
///
/// [`Lint`](crate::Lint), [`Setup`] and [`ProjectLint`] all have these methods too.
///
/// ```
/// use perllint_plugin_api::{Dialect, Level, Project};
///
/// fn is_strict(project: &Project<'_>) -> bool {
///     project.log(Level::DEBUG, format_args!("checking {}", project.root().display()));
///     project.dialect() == Dialect::PERL_CHECKER || project.is_enabled("good-taste")
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Project<'a>(pub(crate) RawProject<'a>);

impl<'a> Project<'a> {
    /// The folder of the config, or else the current one. Paths in options are relative to it.
    pub fn root(&self) -> &'a Path {
        Path::new(self.0.root.as_str())
    }

    /// The command form that is running.
    pub fn dialect(&self) -> Dialect {
        self.0.dialect
    }

    /// Whether the check `word`, of any plugin, is on: anywhere in this file, if there is one.
    /// During [`Check::configure`](crate::Check::configure) none is on yet.
    pub fn is_enabled(&self, word: &str) -> bool {
        self.0.host.is_enabled(word)
    }

    /// Whether `glob`, read as those of the config are, matches a
    /// [relative path](crate::Lint::relative_path). None if it is not a valid glob.
    pub fn matches(&self, glob: &str, path: &str) -> Option<bool> {
        self.0.host.matches(glob, path)
    }

    /// Writes a line to the host's `tracing` log. `message` is formatted only if it will be shown.
    pub fn log(&self, level: Level, message: impl Display) {
        if self.0.host.logs(level) {
            self.0.host.log(level, &message.to_string());
        }
    }
}

/// What [`Check::configure`](crate::Check::configure) is given.
///
/// ```
/// use perllint_plugin_api::{CheckInfo, Setup};
///
/// fn configure(rule_names: &[String], setup: &mut Setup<'_>) {
///     for name in rule_names {
///         setup.add_check(CheckInfo::new(name, "A house rule."));
///     }
///     setup.add_text_files("po/*.po");
/// }
/// ```
pub struct Setup<'a> {
    pub(crate) project: Project<'a>,
    pub(crate) checks: Vec<RawCheck>,
    pub(crate) text_files: Vec<RString>,
}

impl Setup<'_> {
    /// Adds a check word for this project, to report under with
    /// [`Lint::report_as`](crate::Lint::report_as). The check runs when any of its words is on.
    pub fn add_check(&mut self, info: CheckInfo) {
        self.checks.push(info.0);
    }

    /// Asks for the files that match `glob`, relative to the [root](Project::root). Those that are
    /// not Perl go to [`Check::check_text`](crate::Check::check_text).
    pub fn add_text_files(&mut self, glob: &str) {
        self.text_files.push(glob.into());
    }
}

impl<'a> Deref for Setup<'a> {
    type Target = Project<'a>;

    fn deref(&self) -> &Project<'a> {
        &self.project
    }
}

/// What [`Check::end_project`](crate::Check::end_project) is given.
pub struct ProjectLint<'a> {
    pub(crate) project: Project<'a>,
    pub(crate) paths: &'a [RStr<'a>],
    pub(crate) check: u32,
    pub(crate) findings: Vec<RawFinding>,
}

impl<'a> ProjectLint<'a> {
    /// The path of a checked file, as the user is shown it.
    pub fn path(&self, file: FileId) -> &'a str {
        self.paths.get(file.0 as usize).map_or("", RStr::as_str)
    }

    /// Reports a finding in any checked file.
    pub fn report(&mut self, file: FileId, span: Span, message: impl Into<String>) -> Report<'_> {
        Report(self.findings.push_mut(RawFinding::new(self.check, file, span, message.into())))
    }
}

impl<'a> Deref for ProjectLint<'a> {
    type Target = Project<'a>;

    fn deref(&self) -> &Project<'a> {
        &self.project
    }
}
