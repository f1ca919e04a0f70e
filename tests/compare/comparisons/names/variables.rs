//! `undeclared-variable` finds what `perl -c` finds, and nothing else.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use perllint_plugin_api::{Op, OpFlags};
use support::corpus::Corpus;
use support::{percent, perl, perllint};

const CHECK: &str = "undeclared-variable";

pub fn run() -> Result<()> {
    compare(&Corpus::main()?, 300)?;
    compare(&Corpus::extra()?, 60)
}

fn compare(corpus: &Corpus, count: usize) -> Result<()> {
    let files = corpus.compiling_files()?;
    let compiling: BTreeSet<_> = files.iter().map(|file| &file.path).collect();
    let mut wrong = perllint::check_corpus(CHECK, corpus)?;
    wrong.retain(|finding| finding.check == CHECK && compiling.contains(&finding.path));
    println!(
        "{}: {} findings in the {} files that perl accepts",
        corpus.name,
        wrong.len(),
        files.len()
    );
    ensure!(wrong.is_empty(), "perl accepts these: {wrong:#?}");

    let (mut refused, mut found) = (0, 0);
    for (place, in_string) in [("code", false), ("strings, patterns and heredocs", true)] {
        let name = |op: Op<'_>| {
            let variable = op.as_variable().filter(|variable| variable.binding().is_some())?;
            (variable.has(OpFlags::IN_STRING) == in_string).then(|| variable.head().range())
        };
        let typos = super::typos(&files, count, place, name)?;
        let outcomes = support::parallel(&typos, |typo| {
            if !perl::compile_changed(&typo.file, &typo.bytes, &[])?
                .stderr
                .contains("Global symbol")
            {
                return Ok(None);
            }
            let is_found = perllint::check_changed(CHECK, &typo.file, &typo.bytes)?
                .iter()
                .any(|finding| finding.check == CHECK);
            if !is_found {
                println!(
                    "  missed {} at {}:{}",
                    typo.name,
                    corpus.short(&typo.file.path),
                    typo.line
                );
            }
            Ok(Some(is_found))
        })?;
        let outcomes: Vec<bool> = outcomes.into_iter().flatten().collect();
        let hits = outcomes.iter().filter(|&&is_found| is_found).count();
        println!(
            "{}: of {count} typos in {place}, perl refuses {} and we find {hits}",
            corpus.name,
            outcomes.len()
        );
        (refused, found) = (refused + outcomes.len(), found + hits);
    }
    ensure!(
        refused >= count && percent(found, refused) >= 99.0,
        "under 99% of the typos were found"
    );
    Ok(())
}
