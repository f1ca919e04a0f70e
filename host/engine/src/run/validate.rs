//! Takes in a plugin's findings, trusting none of their spans.

use abi_stable::std_types::RString;
use perllint_plugin_api::abi::{RawFinding, RawFix};
use perllint_plugin_api::{Safety, Span};

use super::enclosures::Enclosures;
use crate::{CheckEntry, Edit, Finding, Fix, Label};

/// The text that findings point into.
pub(super) struct Ground<'a> {
    pub text: &'a str,
    /// Its comments, POD and the bodies of its heredocs, in order.
    pub comments: &'a [Span],
    pub enclosures: Option<&'a Enclosures>,
}

fn boxed(text: &RString) -> Box<str> {
    text.as_str().into()
}

impl Ground<'_> {
    /// What can be kept of a finding. `complain` is told, in one line, what cannot.
    pub fn finding(
        &self,
        raw: &RawFinding,
        check: &CheckEntry,
        mut complain: impl FnMut(Option<Span>, String),
    ) -> Option<Finding> {
        let labels = raw.labels.iter().map(|label| label.span);
        if let Some(bad) = labels.chain([raw.span]).find_map(|span| self.fault_in(span)) {
            complain(None, format!("reported {bad}"));
            return None;
        }
        let fixes = raw.fixes.iter().filter_map(|fix| {
            let invalid = |bad| complain(Some(raw.span), format!("offered an invalid fix: {bad}"));
            let fits = |fix: &Fix| {
                !fix.edits.iter().any(|edit| {
                    self.enclosures.is_some_and(|quotes| quotes.is_broken_by(edit, self.text))
                })
            };
            self.fix(fix).map_err(invalid).ok().filter(fits)
        });
        Some(Finding {
            check: check.id,
            severity: raw.severity.unwrap_or(check.severity),
            span: raw.span,
            message: boxed(&raw.message),
            help: (!raw.help.is_empty()).then(|| boxed(&raw.help)),
            labels: raw
                .labels
                .iter()
                .map(|l| Label { span: l.span, text: boxed(&l.text) })
                .collect(),
            fixes: fixes.collect(),
            metadata: raw
                .metadata
                .iter()
                .map(|p| (p.key.to_string(), p.value.to_string()))
                .collect(),
        })
    }

    fn fault_in(&self, span: Span) -> Option<String> {
        let (Span { start, end }, length) = (span, self.text.len());
        if self.text.get(span.range()).is_some() {
            None
        } else if start > end {
            Some(format!("the span {start}..{end}, which ends before it starts"))
        } else if end as usize > length {
            Some(format!("the span {start}..{end}, which is outside the source of {length} bytes"))
        } else {
            Some(format!("the span {start}..{end}, which splits a character"))
        }
    }

    fn fix(&self, raw: &RawFix) -> Result<Fix, String> {
        if let Some(bad) = raw.edits.iter().find_map(|edit| self.fault_in(edit.span)) {
            return Err(format!("it edits {bad}"));
        }
        let mut edits: Box<[Edit]> = raw
            .edits
            .iter()
            .map(|edit| Edit { span: edit.span, text: boxed(&edit.text) })
            .collect();
        edits.sort_by_key(|edit| edit.span);
        if edits.is_empty() {
            return Err("it has no edits".into());
        }
        if edits.windows(2).any(|pair| pair[0].span.end > pair[1].span.start) {
            return Err("its edits overlap".into());
        }
        let is_safe = raw.safety == Safety::SAFE && !self.loses_comment(&edits);
        Ok(Fix { title: boxed(&raw.title), is_safe, edits })
    }

    /// Whether an edit covers a comment and more, and no edit writes that comment again. An edit
    /// inside a comment is about that comment, and loses nothing unawares.
    fn loses_comment(&self, edits: &[Edit]) -> bool {
        let covered = edits.iter().flat_map(|edit| {
            let first = self.comments.partition_point(|comment| comment.start < edit.span.start);
            let inside = self.comments[first..].iter().take_while(|c| c.start < edit.span.end);
            inside.filter(|comment| !comment.contains(edit.span))
        });
        let mut texts = covered.map(|comment| self.text[comment.range()].trim_end());
        texts.any(|text| !edits.iter().any(|edit| edit.text.contains(text)))
    }
}
