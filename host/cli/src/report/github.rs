//! Workflow commands, which GitHub Actions shows as annotations.

use std::io::{self, Write};

use super::{Report, message_with_help, repository_path};
use crate::console::safe_lines;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    for file in report.outcome.files.iter().filter(|file| !file.findings.is_empty()) {
        let path = property(&repository_path(file));
        for finding in &file.findings {
            let (start, end) = (file.start(finding.span), file.end(finding.span));
            let level =
                Some(finding.severity.name()).filter(|name| *name != "note").unwrap_or("notice");
            write!(out, "::{level} file={path},line={},endLine={}", start.line, end.line)?;
            // GitHub takes columns only within one line.
            if start.line == end.line {
                write!(out, ",col={},endColumn={}", start.column, end.column)?;
            }
            let title = property(&file.check(finding).word);
            writeln!(out, ",title={title}::{}", data(&message_with_help(finding)))?;
        }
    }
    Ok(())
}

fn data(text: &str) -> String {
    safe_lines(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
