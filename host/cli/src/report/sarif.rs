//! SARIF 2.1.0, with the docs of each check that reported and the fixes of each finding.

use std::collections::BTreeMap;
use std::io::{self, Write};

use perllint_engine::{CheckEntry, FileReport, Finding, Outcome, paths};
use perllint_plugin_api::Span;
use serde_json::{Value, json};

use super::json_text::{write_array, write_value};
use super::{Report, gitlab, repository_path};
use crate::commands::explain;
use crate::uri;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// By word: the index of the rule, and its check.
type Rules<'a> = BTreeMap<&'a str, (usize, &'a CheckEntry)>;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let outcome = report.outcome;
    let checks = outcome.findings().map(|(file, finding)| file.check(finding));
    let mut rules: Rules<'_> = checks.map(|check| (check.word.as_str(), (0, check))).collect();
    rules.values_mut().enumerate().for_each(|(index, rule)| rule.0 = index);
    let tool = json!({ "driver": {
        "name": "perllint",
        "version": env!("CARGO_PKG_VERSION"),
        "rules": rules.values().map(|(_, check)| rule(check)).collect::<Vec<_>>(),
    }});

    // The results can be many, so they are streamed between the two halves of the frame.
    write!(out, r#"{{"$schema":"{SCHEMA}","version":"2.1.0","runs":[{{"tool":"#)?;
    write_value(out, &tool)?;
    write!(out, r#","columnKind":"unicodeCodePoints","invocations":"#)?;
    write_value(out, &[invocation(outcome)])?;
    write!(out, r#","results":"#)?;
    let rules = &rules;
    let results = outcome.files.iter().flat_map(|file| {
        let artifact = json!({ "uri": uri::reference(&paths::shown(&file.path)) });
        let findings = file.findings.iter().zip(gitlab::fingerprints(file, &repository_path(file)));
        findings.map(move |(finding, print)| result(file, &artifact, finding, &print, rules))
    });
    write_array(out, results)?;
    writeln!(out, "}}]}}")
}

fn rule(check: &CheckEntry) -> Value {
    json!({
        "id": check.word,
        "shortDescription": { "text": check.summary() },
        "fullDescription": { "text": check.summary() },
        "help": { "text": explain::text(check), "markdown": explain::markdown(check) },
        "defaultConfiguration": { "level": check.severity.name() },
        "properties": { "tags": check.groups },
    })
}

fn invocation(outcome: &Outcome) -> Value {
    let notifications = (outcome.problems.iter())
        .map(|problem| json!({ "level": "error", "message": { "text": problem.to_string() } }));
    json!({
        "executionSuccessful": outcome.problems.is_empty(),
        "toolExecutionNotifications": notifications.collect::<Vec<_>>(),
    })
}

fn result(
    file: &FileReport,
    artifact: &Value,
    finding: &Finding,
    print: &str,
    rules: &Rules<'_>,
) -> Value {
    let region = |span: Span| {
        let (start, end) = (file.start(span), file.end(span));
        json!({ "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column })
    };
    let place = |span: Span| json!({ "artifactLocation": artifact, "region": region(span) });
    let related = finding.labels.iter().enumerate().map(|(id, label)| {
        json!({ "id": id, "physicalLocation": place(label.span), "message": { "text": label.text } })
    });
    // The schema wants no two alike, and a plugin may offer one fix twice.
    let fixes = (finding.fixes.iter().enumerate())
        .filter(|(index, fix)| !finding.fixes[..*index].contains(fix))
        .map(|(_, fix)| {
            let replacements = fix.edits.iter().map(|edit| {
                json!({ "deletedRegion": region(edit.span), "insertedContent": { "text": edit.text } })
            });
            json!({
                "description": { "text": fix.title },
                "artifactChanges": [{ "artifactLocation": artifact, "replacements": replacements.collect::<Vec<_>>() }],
                "properties": { "safe": fix.is_safe },
            })
        });
    let word = &file.check(finding).word;
    json!({
        "ruleId": word,
        "ruleIndex": rules[word.as_str()].0,
        "level": finding.severity.name(),
        "message": { "text": finding.message },
        "locations": [{ "physicalLocation": place(finding.span) }],
        "relatedLocations": related.collect::<Vec<_>>(),
        "partialFingerprints": { "perllint/v1": print },
        "fixes": fixes.collect::<Vec<_>>(),
        "properties": { "help": finding.help },
    })
}
