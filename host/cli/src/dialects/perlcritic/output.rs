//! What perlcritic prints, and the status that goes with it.

use std::io::{self, Write};

use anyhow::Result;
use perllint_engine::{CheckId, FileReport, Outcome};

use super::flags::Flags;
use super::format::{Format, Violation};
use super::policies::Policy;
use super::profile::Globals;
use super::selection::Selection;
use super::{TROUBLE, VIOLATIONS};
use crate::Status;
use crate::console::{self, Stream, safe};

pub fn list<'a>(
    out: &mut dyn Write,
    policies: impl Iterator<Item = &'a Policy>,
    only_themes: bool,
) -> io::Result<()> {
    let mut themes = std::collections::BTreeSet::new();
    for policy in policies {
        if only_themes {
            themes.extend(&policy.themes);
        } else {
            writeln!(out, "{} {} [{}]", policy.severity, policy.name, policy.themes.join(" "))?;
        }
    }
    themes.iter().try_for_each(|theme| writeln!(out, "{theme}"))
}

pub fn report(
    flags: &Flags,
    globals: &Globals,
    selection: &Selection,
    outcome: &Outcome,
) -> Result<Status> {
    let default = if outcome.files.len() > 1 { "5" } else { "4" };
    let format =
        Format::new(globals.verbose.as_deref().unwrap_or(default), Stream::Stdout.has_color());
    let files: Vec<_> =
        outcome.files.iter().map(|file| (file, selection.violations(file, globals.top))).collect();
    Stream::Stdout.write(|out| {
        files
            .iter()
            .try_for_each(|(file, violations)| report_file(out, flags, &format, file, violations))
    })?;
    // A syntax error breaks no policy, but what it hides has not been checked.
    for (file, error) in
        outcome.findings().filter(|(_, finding)| finding.check == CheckId::SYNTAX_ERROR)
    {
        console::say(format_args!(
            "{}:{}: syntax error: {}",
            file.name,
            file.start(error.span).line,
            error.message
        ));
    }
    outcome.problems.iter().for_each(console::error);
    Ok(match files.iter().any(|(_, violations)| !violations.is_empty()) {
        _ if !outcome.problems.is_empty() => TROUBLE,
        true => VIOLATIONS,
        false => Status::CLEAN,
    })
}

fn report_file(
    out: &mut dyn Write,
    flags: &Flags,
    format: &Format,
    file: &FileReport,
    violations: &[Violation<'_>],
) -> io::Result<()> {
    let name = Some(safe(&file.name)).filter(|name| name != "-");
    if flags.count {
        writeln!(
            out,
            "{}{}",
            name.map_or(String::new(), |name| format!("{name}: ")),
            violations.len()
        )
    } else if flags.files_with_violations || flags.files_without_violations {
        let is_listed = if violations.is_empty() {
            flags.files_without_violations
        } else {
            flags.files_with_violations
        };
        if is_listed { writeln!(out, "{}", name.unwrap_or("STDIN".into())) } else { Ok(()) }
    } else if violations.is_empty() && !flags.quiet {
        writeln!(out, "{}source OK", name.map_or(String::new(), |name| format!("{name} ")))
    } else {
        violations.iter().try_for_each(|violation| format.write(out, file, violation))
    }
}
