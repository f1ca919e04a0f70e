//! The check `unused-suppression`.

use perllint_plugin_api::Span;

use super::comment::Directive;
use super::{Meaning, Suppressions};
use crate::{CheckId, Edit, Finding, Fix};

/// `ran` says, by check, whether it looked at this file.
pub(super) fn findings(
    suppressions: &Suppressions,
    ran: &[bool],
    source: &str,
    saw_everything: bool,
) -> Vec<Finding> {
    // One word for several checks may be there for one that is off in this run, unless it is
    // `none`, which cannot be meant for any one.
    let all_ran = |meaning: &Meaning| meaning.checks.iter().all(|check| ran[check.index()]);
    let could_silence = |meaning: &Meaning| {
        !meaning.turns_on
            && (all_ran(meaning) || meaning.checks.len() == ran.len())
            && meaning.checks != [CheckId::UNUSED_SUPPRESSION]
    };
    let mut findings = Vec::new();
    for rule in &suppressions.rules {
        let Some((index, position)) = rule.word else { continue };
        let directive = &suppressions.directives[index];
        let span = directive.words[position];
        let word = &source[span.range()];
        let (message, help, fixes) = match &rule.meaning {
            Err(unknown) => {
                let respell = |right: &String| Fix {
                    title: format!("write `{right}`").into(),
                    is_safe: false,
                    edits: [Edit { span, text: right.as_str().into() }].into(),
                };
                let help =
                    unknown.suggestion.as_ref().map(|right| format!("did you mean `{right}`?"));
                let message = format!("unknown check `{word}` in a suppression comment");
                (message, help, unknown.suggestion.iter().map(respell).collect())
            }
            Ok(meaning) if saw_everything && !rule.is_used && could_silence(meaning) => {
                let mut fix = removal(directive, position, source);
                fix.is_safe &= all_ran(meaning);

                (format!("`{word}` silences nothing"), Some("remove it".into()), [fix].into())
            }
            Ok(_) => continue,
        };
        let finding = Finding::new(CheckId::UNUSED_SUPPRESSION, span, message);
        findings.push(Finding { help: help.map(Into::into), fixes, ..finding });
    }
    findings
}

/// Removes one word, or the directive if that is its only one.
fn removal(directive: &Directive, position: usize, source: &str) -> Fix {
    let (words, comment) = (&directive.words, directive.comment);
    let reason =
        source[directive.span.end as usize..comment.end as usize].trim_matches([' ', '\t', ',']);
    let span = if let Some(next) = words.get(position + 1) {
        Span::new(words[position].start, next.start)
    } else if position > 0 {
        Span::new(words[position - 1].end, words[position].end)
    } else if directive.follows_code {
        Span::new(source[..directive.span.start as usize].trim_end().len() as u32, comment.end)
    } else {
        Span::new(directive.line_start, (comment.end + 1).min(source.len() as u32))
    };
    Fix {
        title: if words.len() > 1 { "remove the word" } else { "remove the comment" }.into(),
        is_safe: words.len() > 1 || reason.is_empty(),
        edits: [Edit { span, text: "".into() }].into(),
    }
}
