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
        Line { bytes, file, last_line: 1 }.finding(finding)
    })?;
    writeln!(out)
}

/// The JSON of one finding in `file`.
struct Line<'a> {
    bytes: &'a mut Vec<u8>,
    file: &'a FileReport,
    /// Most places of a finding are on one line.
    last_line: usize,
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
        let start = self.file.source.position_near(span.start as usize, self.last_line);
        let end = self.file.source.position_near(span.end as usize, start.line);
        self.last_line = end.line;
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

    fn string(&mut self, key: &str, text: &str) -> Result<()> {
        if needs_escape(text.as_bytes()) {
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

/// Few strings do. A test with no early exit takes a whole chunk at a step, and the last chunk
/// overlaps the one before, so that no bytes are left to test one by one.
fn needs_escape(text: &[u8]) -> bool {
    let is_special = |byte: u8| (byte < b' ') | (byte == b'"') | (byte == b'\\');
    let has_any = |bytes: &[u8]| bytes.iter().fold(false, |any, &byte| any | is_special(byte));
    match text.last_chunk::<16>() {
        Some(last) => has_any(last) || text.as_chunks::<16>().0.iter().any(|chunk| has_any(chunk)),
        None => has_any(text),
    }
}

#[cfg(test)]
mod tests {
    use super::needs_escape;

    #[test]
    fn a_special_byte_is_found_at_any_place() {
        for (before, after) in (0..40).flat_map(|before| (0..40).map(move |after| (before, after)))
        {
            for byte in [b'\n', b'"', b'\\', b'x'] {
                let text = [vec![b'a'; before], vec![byte], vec![b'a'; after]].concat();
                assert_eq!(needs_escape(&text), byte != b'x', "{text:?}");
            }
        }
    }
}
