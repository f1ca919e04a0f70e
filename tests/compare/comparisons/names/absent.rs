//! What `undefined-subs`, `bad-import` and `unknown-method` call absent is absent from a real perl's
//! symbol tables, and a misspelt call is found.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use perllint_plugin_api::{Op, OpFlags};
use support::corpus::{Corpus, CorpusFile};
use support::perllint::Finding;
use support::{cache, percent, perl, perllint};

const CHECKS: [&str; 3] = ["undefined-subs", "bad-import", "unknown-method"];
const ORACLE: &str = include_str!("absent.pl");

pub fn run() -> Result<()> {
    for (corpus, count) in [(Corpus::main()?, 600), (Corpus::extra()?, 200)] {
        let files = corpus.compiling_files()?;
        findings_are_absent(&corpus, &files)?;
        typos_are_found(&corpus, &files, count)?;
    }
    Ok(())
}

fn findings_are_absent(corpus: &Corpus, files: &[CorpusFile]) -> Result<()> {
    let modules: BTreeMap<_, _> = files
        .iter()
        .filter(|file| file.module_path().is_some())
        .map(|file| (&file.path, file))
        .collect();
    let mut findings = perllint::check_corpus(&CHECKS.join(","), corpus)?;
    findings.retain(|finding| {
        CHECKS.contains(&finding.check.as_str()) && modules.contains_key(&finding.path)
    });
    let verdicts =
        support::parallel(&findings, |finding| is_absent(finding, modules[&finding.path]))?;
    for check in CHECKS {
        let asked = findings.iter().zip(&verdicts).filter(|(finding, _)| finding.check == check);
        let (absent, wrong): (Vec<_>, Vec<_>) = asked.partition(|&(_, &is_absent)| is_absent);
        let all = absent.len() + wrong.len();
        println!("{}: {check}: {} of {all} findings are absent in perl", corpus.name, absent.len());
        for (finding, _) in wrong {
            println!(
                "  not shown absent: {}:{}: {}",
                corpus.short(&finding.path),
                finding.line,
                finding.message
            );
        }
        ensure!(all > 0 || check != "undefined-subs", "{check} has found nothing to judge");
        ensure!(percent(absent.len(), all) >= 95.0, "under 95% of {check} are really absent");
    }
    Ok(())
}

fn is_absent(finding: &Finding, module: &CorpusFile) -> Result<bool> {
    let kind = match finding.check.as_str() {
        "undefined-subs" => "sub",
        "bad-import" => "export",
        _ if finding.message.starts_with("no parent") => "super",
        _ => "method",
    };
    let names: Vec<&str> = finding.message.split(['`', '\'']).skip(1).step_by(2).collect();
    let verdict = cache::remember("symbols", (ORACLE, module, kind, &names), || {
        perl::run(
            perl::command(&module.library)
                .args(["-e", ORACLE])
                .args(module.module_path())
                .arg(kind)
                .args(&names),
        )
    })?;
    Ok(verdict.stdout.contains("[absent]"))
}

fn typos_are_found(corpus: &Corpus, files: &[CorpusFile], count: usize) -> Result<()> {
    let is_explicit = |op: Op<'_>| op.has(OpFlags::PARENS | OpFlags::AMPERSAND);
    let typos = super::typos(files, count, "calls", |op| {
        op.as_call().filter(|call| is_explicit(call.op())).map(|call| call.head().range())
    })?;
    let outcomes = support::parallel(&typos, |typo| {
        let findings = perllint::check_changed("undefined-subs", &typo.file, &typo.bytes)?;
        let short_name = typo.name.rsplit(':').next().unwrap_or_default();
        Ok(findings.iter().any(|finding| {
            finding.check == "undefined-subs" && finding.message.contains(short_name)
        }))
    })?;
    let found = outcomes.iter().filter(|&&is_found| is_found).count();
    println!("{}: of {} misspelt calls we find {found}", corpus.name, typos.len());
    for (typo, _) in typos.iter().zip(outcomes).filter(|(_, is_found)| !is_found) {
        println!("  missed {} at {}:{}", typo.name, corpus.short(&typo.file.path), typo.line);
    }
    ensure!(
        typos.len() == count && percent(found, count) >= 85.0,
        "under 85% of the typos were found"
    );
    Ok(())
}
