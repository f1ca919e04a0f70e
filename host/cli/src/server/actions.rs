//! Code actions: a finding's fixes, the comment that suppresses it, and all safe fixes at once.

use anyhow::Result;
use perllint_engine::{Edit, FileReport};
use perllint_plugin_api::Span;
use serde::Deserialize;
use serde_json::{Value, json};
use similar::{DiffTag, TextDiff};

use super::documents::{Documents, diagnostic, findings_at};
use super::positions::{Range, Ranges};

pub const QUICK_FIX: &str = "quickfix";
pub const FIX_ALL: &str = "source.fixAll.perllint";

/// No menu can show more, and a selection can hold thousands of findings.
const MAX_FINDINGS: usize = 30;

#[derive(Deserialize)]
pub struct Identifier {
    pub uri: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Parameters {
    text_document: Identifier,
    range: Range,
    #[serde(default)]
    context: Context,
}

#[derive(Default, Deserialize)]
struct Context {
    /// The kinds that are wanted; `source` covers `source.fixAll`.
    only: Option<Vec<String>>,
}

pub fn answer(documents: &mut Documents, parameters: Value) -> Result<Value> {
    let Parameters { text_document: Identifier { uri }, range, context } =
        serde_json::from_value(parameters)?;
    let wants = |kind: &str| {
        let covers = |only: &String| format!("{kind}.").starts_with(&format!("{only}."));
        context.only.as_ref().is_none_or(|only| only.iter().any(covers))
    };
    documents.refresh(&uri);
    let Some((document, file)) = documents.checked(&uri) else { return Ok(json!([])) };
    let ranges = Ranges::new(&file.source);
    let line_end = if document.text.contains("\r\n") { "\r\n" } else { "\n" };
    let action = |title: &str, kind: &str, edits: &[Edit]| {
        let edits = (edits.iter())
            .map(|edit| json!({ "range": ranges.of(edit.span), "newText": edit.text.replace('\n', line_end) }));
        json!({ "title": title, "kind": kind, "edit": { "changes": { &uri: edits.collect::<Vec<_>>() } } })
    };

    let (mut actions, mut suppressions) = (Vec::new(), Vec::new());
    let span = range.span(file.source.text());
    for finding in findings_at(file, span).filter(|_| wants(QUICK_FIX)).take(MAX_FINDINGS) {
        let quick_fix = |title: &str, edits: &[Edit], is_preferred: bool| {
            let mut action = action(title, QUICK_FIX, edits);
            action["diagnostics"] = json!([diagnostic(&uri, file, finding, &ranges)]);
            action["isPreferred"] = is_preferred.into();
            action
        };
        for (index, fix) in finding.fixes.iter().enumerate() {
            let title = format!("{}{}", fix.title, if fix.is_safe { "" } else { " (unsafe)" });
            actions.push(quick_fix(&title, &fix.edits, index == 0 && fix.is_safe));
        }
        suppressions
            .extend(file.suppression(finding).map(|fix| quick_fix(&fix.title, &fix.edits, false)));
    }
    suppressions.dedup_by(|a, b| a["edit"] == b["edit"]);
    actions.append(&mut suppressions);

    let has_safe_fix =
        file.findings.iter().flat_map(|finding| &finding.fixes).any(|fix| fix.is_safe);
    if let Some(fixed) = (wants(FIX_ALL) && has_safe_fix).then(|| documents.fixed(&uri)).flatten() {
        actions.push(action(
            "fix all that is safe to fix",
            FIX_ALL,
            &line_edits(file, fixed.text()),
        ));
    }
    Ok(actions.into())
}

/// Edits of whole lines that turn the file into `fixed`. The editor keeps its marks on the others.
fn line_edits(file: &FileReport, fixed: &str) -> Vec<Edit> {
    let old: Vec<&str> = file.source.text().split_inclusive('\n').collect();
    let new: Vec<&str> = fixed.split_inclusive('\n').collect();
    let diff = TextDiff::configure()
        .timeout(std::time::Duration::from_millis(200))
        .diff_slices(&old, &new);
    let start = |line: usize| file.source.line_range(line + 1).start as u32;
    let changes = diff.ops().iter().filter(|op| op.tag() != DiffTag::Equal).map(|op| Edit {
        span: Span::new(start(op.old_range().start), start(op.old_range().end)),
        text: new[op.new_range()].concat().into(),
    });
    changes.collect()
}
