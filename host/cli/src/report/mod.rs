//! The formats in which findings are printed.
//!
//! Source text and file names reach the messages, so each format escapes them in its own way, and
//! none lets a control character through.

mod github;
mod gitlab;
mod json;
pub mod json_text;
mod junit;
pub mod lines;
pub mod pretty;
mod sarif;
pub mod statistics;

use std::io::{self, Write};

use clap::ValueEnum;
use perllint_engine::{FileReport, Finding, Outcome};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Source excerpts and a summary
    Pretty,
    /// One line for each finding
    Concise,
    /// One JSON array
    Json,
    /// As B::Lint prints
    BLint,
    /// As perl_checker prints
    PerlChecker,
    /// SARIF 2.1.0
    Sarif,
    /// Annotations for GitHub Actions
    Github,
    /// A GitLab code quality report
    Gitlab,
    /// JUnit XML
    Junit,
}

/// What a format has to print.
pub struct Report<'a> {
    pub outcome: &'a Outcome,
    /// How many findings were fixed before these were left.
    pub fixed: usize,
    pub has_color: bool,
    /// Whether to print the closing lines, in a format that has them.
    pub has_summary: bool,
}

impl Format {
    pub fn write(self, out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
        let write = match self {
            Self::Pretty => pretty::write,
            Self::Concise => lines::concise,
            Self::Json => json::write,
            Self::BLint => lines::b_lint,
            Self::PerlChecker => lines::perl_checker,
            Self::Sarif => sarif::write,
            Self::Github => github::write,
            Self::Gitlab => gitlab::write,
            Self::Junit => junit::write,
        };
        write(out, report)
    }

    /// Whether more text may follow it on the same stream.
    pub fn is_for_people(self) -> bool {
        !matches!(self, Self::Json | Self::Sarif | Self::Gitlab | Self::Junit)
    }
}

/// The message and the help, for a format that has one place for both.
pub fn message_with_help(finding: &Finding) -> String {
    match &finding.help {
        Some(help) => format!("{}\nhelp: {help}", finding.message),
        None => finding.message.to_string(),
    }
}

/// A file's path as a code host knows it: from the current folder, with `/` between its parts.
fn repository_path(file: &FileReport) -> String {
    let path = perllint_engine::paths::shown(&file.path);
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
