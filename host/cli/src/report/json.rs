//! `--format json`, and the way in which all JSON is written.

use std::collections::BTreeMap;
use std::io::{self, Write};

use perllint_engine::{FileReport, Finding};
use perllint_plugin_api::Span;
use serde::Serialize;

use super::Report;
use crate::console::is_unsafe;

pub fn write_value(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    write_defused(out, &serde_json::to_vec(value)?)
}

/// JSON must escape only the first 32 characters; this escapes all that a terminal acts on.
fn write_defused(out: &mut dyn Write, json: &[u8]) -> io::Result<()> {
    if json.iter().fold(0, |highest, &byte| byte.max(highest)) < 0x7f {
        return out.write_all(json);
    }
    String::from_utf8_lossy(json).chars().try_for_each(|character| match is_unsafe(character) {
        true => write!(out, "\\u{:04x}", u32::from(character)),
        false => write!(out, "{character}"),
    })
}

/// Writes an array with one item on each line, and never holds it all.
pub fn write_array(
    out: &mut dyn Write,
    items: impl IntoIterator<Item: Serialize>,
) -> io::Result<()> {
    let mut line = Vec::new();
    let mut opening = "[\n";
    for item in items {
        line.clear();
        serde_json::to_writer(&mut line, &item)?;
        out.write_all(std::mem::replace(&mut opening, ",\n").as_bytes())?;
        write_defused(out, &line)?;
    }
    out.write_all(if line.is_empty() { b"[]" } else { b"\n]" })
}

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    write_array(out, report.outcome.findings().map(|(file, finding)| Object::new(file, finding)))?;
    writeln!(out)
}

#[derive(Serialize)]
struct Object<'a> {
    check: &'a str,
    severity: &'a str,
    message: &'a str,
    path: &'a str,
    #[serde(flatten)]
    place: Place,
    help: Option<&'a str>,
    labels: Vec<Text<'a>>,
    fixes: Vec<Fix<'a>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    metadata: BTreeMap<&'a str, &'a str>,
}

#[derive(Serialize)]
struct Place {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

/// A label, or an edit.
#[derive(Serialize)]
struct Text<'a> {
    text: &'a str,
    #[serde(flatten)]
    place: Place,
}

#[derive(Serialize)]
struct Fix<'a> {
    title: &'a str,
    safe: bool,
    edits: Vec<Text<'a>>,
}

impl<'a> Object<'a> {
    fn new(file: &'a FileReport, finding: &'a Finding) -> Self {
        let place = |span: Span| {
            let (start, end) = (file.start(span), file.end(span));
            Place {
                line: start.line,
                column: start.column,
                end_line: end.line,
                end_column: end.column,
            }
        };
        let text = |text: &'a str, span: Span| Text { text, place: place(span) };
        let fixes = finding.fixes.iter().map(|fix| Fix {
            title: &fix.title,
            safe: fix.is_safe,
            edits: fix.edits.iter().map(|edit| text(&edit.text, edit.span)).collect(),
        });
        Self {
            check: &file.check(finding).word,
            severity: finding.severity.name(),
            message: &finding.message,
            path: &file.name,
            place: place(finding.span),
            help: finding.help.as_deref(),
            labels: finding.labels.iter().map(|label| text(&label.text, label.span)).collect(),
            fixes: fixes.collect(),
            metadata: finding.metadata.iter().map(|(key, value)| (&**key, &**value)).collect(),
        }
    }
}
