//! Draws the findings of `recommended` that docs/accuracy.md is based on, for someone to read.

use std::collections::BTreeMap;
use std::fmt::Write;

use anyhow::{Result, ensure};
use perllint_analysis::Source;
use support::corpus::{self, Corpus};
use support::{perllint, sample};

const SAMPLE: usize = 40;

pub fn run() -> Result<()> {
    for corpus in [Corpus::main()?, Corpus::extra()?] {
        let mut by_check: BTreeMap<String, Vec<_>> = BTreeMap::new();
        for finding in perllint::check_corpus("recommended", &corpus)? {
            by_check.entry(finding.check.clone()).or_default().push(finding);
        }
        ensure!(!by_check.is_empty(), "`recommended` finds nothing in {}", corpus.name);
        let mut text = String::new();
        for (check, findings) in by_check {
            println!("{}: {:5} {check}", corpus.name, findings.len());
            writeln!(text, "# {check}")?;
            for finding in sample::choose(&mut sample::rng(&check), findings, SAMPLE) {
                let source = Source::read(&finding.path)?;
                let line = source.text()[source.line_range(finding.line)].trim();
                writeln!(
                    text,
                    "{}:{}: {}\n    {line:.200}",
                    corpus.short(&finding.path),
                    finding.line,
                    finding.message
                )?;
            }
        }
        let path = corpus::folder().join(format!("samples-{}.txt", corpus.name));
        std::fs::write(&path, text)?;
        println!("up to {SAMPLE} of each are in {}", path.display());
    }
    Ok(())
}
