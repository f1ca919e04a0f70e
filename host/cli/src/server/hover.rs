//! The docs of a check, over its finding or over its word in a comment.

use anyhow::Result;
use perllint_engine::{CheckEntry, FileReport};
use perllint_plugin_api::Span;
use serde::Deserialize;
use serde_json::{Value, json};

use super::actions::Identifier;
use super::documents::{Documents, findings_at};
use super::positions::{Position, Ranges};
use crate::commands::explain;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Parameters {
    text_document: Identifier,
    position: Position,
}

pub fn answer(documents: &mut Documents, parameters: Value) -> Result<Value> {
    let Parameters { text_document: Identifier { uri }, position } =
        serde_json::from_value(parameters)?;
    documents.refresh(&uri);
    let Some((_, file)) = documents.checked(&uri) else { return Ok(Value::Null) };
    let offset = position.offset(file.source.text());
    let found = findings_at(file, Span::at(offset as u32))
        .map(|finding| (finding.span, file.check(finding)));
    let mut checks: Vec<(Span, &CheckEntry)> =
        found.chain(named_in_comment(file, offset)).collect();
    checks.sort_by_key(|(span, check)| (check.id, span.len()));
    checks.dedup_by_key(|(_, check)| check.id);
    checks.sort_by_key(|(span, _)| span.len());
    let Some((span, _)) = checks.first() else { return Ok(Value::Null) };
    let pages: Vec<String> = checks.iter().map(|(_, check)| explain::markdown(check)).collect();
    Ok(json!({
        "contents": { "kind": "markdown", "value": pages.join("\n---\n\n") },
        "range": Ranges::new(&file.source).of(*span),
    }))
}

fn named_in_comment(file: &FileReport, offset: usize) -> Option<(Span, &CheckEntry)> {
    let (before, after) = file.source.text().split_at(offset);
    before.rsplit('\n').next().filter(|line| line.contains("perllint:"))?;
    let is_in_word = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let start = before.trim_end_matches(is_in_word).len();
    let end = offset + after.len() - after.trim_start_matches(is_in_word).len();
    let word = &file.source.text()[start..end];
    let check = file.catalog.find(word).or_else(|| file.catalog.find(word.strip_prefix("no-")?))?;
    Some((Span::new(start as u32, end as u32), check))
}
