//! The formats that give a line or two to each finding.

use std::io::{self, Write};
use std::num::NonZeroUsize;

use perllint_engine::{CheckId, Outcome};

use super::Report;
use crate::console::safe;

/// As compilers print, so that editors can read it.
pub fn concise(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    report.outcome.findings().try_for_each(|(file, finding)| {
        let (start, word) = (file.start(finding.span), &file.check(finding).word);
        let (name, message) = (safe(&file.name), safe(&finding.message));
        writeln!(
            out,
            "{name}:{}:{}: {}: {message} [{word}]",
            start.line, start.column, finding.severity
        )
    })
}

/// As perl prints a warning, and then its verdict on the file. B::Lint runs only on a file that
/// has compiled, so a syntax error hides the other findings.
pub fn b_lint(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    // The verdict on a script comes after what was found in the modules that `-u` added.
    let (added, asked): (Vec<_>, Vec<_>) =
        report.outcome.files.iter().partition(|file| file.is_added);
    for file in added.into_iter().chain(asked) {
        for finding in &file.findings {
            let is_error = file.has_syntax_error && finding.check == CheckId::SYNTAX_ERROR;
            if is_error || !file.has_syntax_error {
                let (name, line) = file.perl_location(finding.span);
                let prefix = if is_error { "syntax error: " } else { "" };
                writeln!(out, "{prefix}{} at {} line {line}", safe(&finding.message), safe(name))?;
            }
        }
        if file.has_syntax_error {
            writeln!(out, "{} had compilation errors.", safe(&file.name))?;
        } else if report.has_summary && file.is_perl && !file.is_added {
            writeln!(out, "{} syntax OK", safe(&file.name))?;
        }
    }
    Ok(())
}

pub fn perl_checker(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    character_ranges(out, report.outcome, None)
}

/// As OCaml's compiler prints: characters count from 0, and a range ends with its first line.
/// With a `tab_width`, a tab reaches the next multiple of it.
pub fn character_ranges(
    out: &mut dyn Write,
    outcome: &Outcome,
    tab_width: Option<NonZeroUsize>,
) -> io::Result<()> {
    outcome.findings().try_for_each(|(file, finding)| {
        let line = file.start(finding.span).line;
        let range = file.source.line_range(line);
        let column = |offset: u32| {
            let offset = (offset as usize).min(range.end);
            let Some(width) = tab_width else { return file.source.position(offset).column - 1 };
            let step = |column: usize, character| {
                if character == '\t' {
                    (column / width + 1).saturating_mul(width.get())
                } else {
                    column.saturating_add(1)
                }
            };
            file.source.text()[range.start..offset].chars().fold(0, step)
        };
        let (first, last) = (column(finding.span.start), column(finding.span.end));
        writeln!(out, "File \"{}\", line {line}, character {first}-{last}", safe(&file.name))?;
        writeln!(out, "{}", safe(&finding.message))
    })
}
