//! GitLab's code quality report.

use std::collections::HashMap;
use std::io::{self, Write};

use perllint_engine::FileReport;
use serde_json::json;

use super::{Report, json_text::write_array, repository_path};
use crate::baseline::Entry;
use crate::storage::sha256;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let issues = report.outcome.files.iter().flat_map(|file| {
        let path = repository_path(file);
        file.findings.iter().zip(fingerprints(file, &path)).map(move |(finding, fingerprint)| {
            json!({
                "description": finding.message,
                "check_name": file.check(finding).word,
                "fingerprint": fingerprint,
                "severity": match finding.severity.name() {
                    "error" => "major",
                    "warning" => "minor",
                    _ => "info",
                },
                "location": {
                    "path": path,
                    "lines": { "begin": file.start(finding.span).line, "end": file.end(finding.span).line },
                },
            })
        })
    });
    write_array(out, issues)?;
    writeln!(out)
}

/// For each finding of `file`, a name that no other has and that it keeps when lines move.
pub fn fingerprints(file: &FileReport, path: &str) -> Vec<String> {
    let mut seen: HashMap<String, usize> = HashMap::new();
    let fingerprints = file.findings.iter().map(|finding| {
        let hash = sha256(&Entry::new(path, file, finding).key().map(str::as_bytes));
        let count = seen.entry(hash.clone()).and_modify(|count| *count += 1).or_default();
        format!("{}{count:08x}", &hash[..24])
    });
    fingerprints.collect()
}
