//! JUnit XML: a suite for each file, and a failed case for each finding.

use std::io::{self, Write};

use perllint_engine::FileReport;

use super::{Report, message_with_help};
use crate::console::safe_lines;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let outcome = report.outcome;
    let (failures, errors) = (outcome.findings().count(), outcome.problems.len());
    let tests = errors + outcome.files.iter().map(|file| file.findings.len().max(1)).sum::<usize>();
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<testsuites name="perllint" tests="{tests}" failures="{failures}" errors="{errors}">"#
    )?;
    outcome.files.iter().try_for_each(|file| suite(out, file))?;
    for problem in &outcome.problems {
        let (name, message) = (escaped(&problem.place), escaped(&problem.message));
        writeln!(out, r#"  <testsuite name="{name}" tests="1" failures="0" errors="1">"#)?;
        write!(out, r#"    <testcase name="perllint" classname="{name}">"#)?;
        writeln!(out, "<error message=\"{message}\"/></testcase>\n  </testsuite>")?;
    }
    writeln!(out, "</testsuites>")
}

fn suite(out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
    let (path, failures) = (escaped(&file.name), file.findings.len());
    let tests = failures.max(1);
    writeln!(
        out,
        r#"  <testsuite name="{path}" tests="{tests}" failures="{failures}" errors="0">"#
    )?;
    if failures == 0 {
        writeln!(out, r#"    <testcase name="perllint" classname="{path}" file="{path}"/>"#)?;
    }
    for finding in &file.findings {
        let (start, word) = (file.start(finding.span), escaped(&file.check(finding).word));
        let (line, place) = (start.line, format!("{}:{}", start.line, start.column));
        let (message, text) = (escaped(&finding.message), escaped(&message_with_help(finding)));
        writeln!(
            out,
            r#"    <testcase name="{word} at {place}" classname="{path}" file="{path}" line="{line}">"#
        )?;
        write!(out, r#"      <failure type="{}" message="{message}">"#, finding.severity)?;
        writeln!(out, "{path}:{place}: {text}</failure>\n    </testcase>")?;
    }
    writeln!(out, "  </testsuite>")
}

/// XML has no way at all to write most control characters, so those are spelt out.
fn escaped(text: &str) -> String {
    let entities = [
        ('&', "&amp;"),
        ('<', "&lt;"),
        ('>', "&gt;"),
        ('"', "&quot;"),
        ('\n', "&#10;"),
        ('\t', "&#9;"),
    ];
    entities
        .iter()
        .fold(safe_lines(text), |text, (character, entity)| text.replace(*character, entity))
}
