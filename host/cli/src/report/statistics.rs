//! `--statistics`: how many findings each check has.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use perllint_engine::Outcome;

#[derive(Default)]
struct Counts {
    findings: usize,
    fixable: usize,
    files: usize,
    last_file: Option<usize>,
}

pub fn write(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    let mut checks: BTreeMap<&str, Counts> = BTreeMap::new();
    for (index, file) in outcome.files.iter().enumerate() {
        for finding in &file.findings {
            let counts = checks.entry(&file.check(finding).word).or_default();
            counts.findings += 1;
            counts.fixable += usize::from(finding.fixes.iter().any(|fix| fix.is_safe));
            counts.files += usize::from(counts.last_file.replace(index) != Some(index));
        }
    }
    let mut checks = Vec::from_iter(checks);
    checks.sort_by_key(|(_, counts)| Reverse(counts.findings));
    writeln!(out, "\nfindings   files  fixable  check")?;
    checks.iter().try_for_each(|(word, Counts { findings, files, fixable, .. })| {
        writeln!(out, "{findings:>8}  {files:>6}  {fixable:>7}  {word}")
    })
}
