//! `--format json`.
//!
//! Keys are written as they stand. A derived `Serialize` searches each for characters to escape,
//! which with many findings takes longer than writing the values.

use std::collections::BTreeMap;
use std::io::{self, Write};

use perllint_engine::{FileReport, Finding};
use perllint_plugin_api::Span;
use serde::Serialize;
use serde_json::Result;

use super::Report;
use super::json_text::write_lines;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    write_lines(out, report.outcome.findings(), |bytes, (file, finding)| {
        Line { bytes, file }.finding(finding)
    })?;
    writeln!(out)
}

/// The JSON of one finding in `file`.
struct Line<'a> {
    bytes: &'a mut Vec<u8>,
    file: &'a FileReport,
}

impl Line<'_> {
    fn finding(&mut self, finding: &Finding) -> Result<()> {
        let file = self.file;
        self.string(r#"{"check":"#, &file.check(finding).word)?;
        self.string(r#","severity":"#, finding.severity.name())?;
        self.string(r#","message":"#, &finding.message)?;
        self.string(r#","path":"#, &file.name)?;
        self.place(finding.span)?;
        match &finding.help {
            Some(help) => self.string(r#","help":"#, help)?,
            None => self.push(r#","help":null"#),
        }
        self.objects(r#","labels":"#, &finding.labels, |line, label| {
            line.text(&label.text, label.span)
        })?;
        self.objects(r#","fixes":"#, &finding.fixes, |line, fix| {
            line.string(r#""title":"#, &fix.title)?;
            line.field(r#","safe":"#, fix.is_safe)?;
            line.objects(r#","edits":"#, &fix.edits, |line, edit| line.text(&edit.text, edit.span))
        })?;
        if !finding.metadata.is_empty() {
            let pairs = finding.metadata.iter().map(|(key, value)| (key, value));
            self.field(r#","metadata":"#, BTreeMap::from_iter(pairs))?;
        }
        self.push("}");
        Ok(())
    }

    /// A label, or an edit.
    fn text(&mut self, text: &str, span: Span) -> Result<()> {
        self.string(r#""text":"#, text)?;
        self.place(span)
    }

    fn place(&mut self, span: Span) -> Result<()> {
        let (start, end) = (self.file.start(span), self.file.end(span));
        self.field(r#","line":"#, start.line)?;
        self.field(r#","column":"#, start.column)?;
        self.field(r#","end_line":"#, end.line)?;
        self.field(r#","end_column":"#, end.column)
    }

    /// An array with an object for each item.
    fn objects<T>(
        &mut self,
        key: &str,
        items: &[T],
        fields: impl Fn(&mut Self, &T) -> Result<()>,
    ) -> Result<()> {
        self.push(key);
        self.push("[");
        for (index, item) in items.iter().enumerate() {
            self.push(if index == 0 { "{" } else { ",{" });
            fields(self, item)?;
            self.push("}");
        }
        self.push("]");
        Ok(())
    }

    /// Few strings need an escape, and a test with no early exit takes many bytes at a step.
    fn string(&mut self, key: &str, text: &str) -> Result<()> {
        let needs_escape = |byte| matches!(byte, ..b' ' | b'"' | b'\\');
        if text.bytes().fold(false, |any, byte| any | needs_escape(byte)) {
            return self.field(key, text);
        }
        [key, "\"", text, "\""].into_iter().for_each(|part| self.push(part));
        Ok(())
    }

    #[inline]
    fn field(&mut self, key: &str, value: impl Serialize) -> Result<()> {
        self.push(key);
        serde_json::to_writer(&mut *self.bytes, &value)
    }

    #[inline]
    fn push(&mut self, json: &str) {
        self.bytes.extend_from_slice(json.as_bytes());
    }
}
