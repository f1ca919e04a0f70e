//! `cargo compare [NAME...]` runs the named comparisons, or all but the slow ones; `--all` adds those.

use std::process::ExitCode;
use std::time::Instant;

mod acheck;
mod b_lint;
mod baseline;
mod bench;
mod corpus;
mod critic;
mod dispatch;
mod fixes;
mod formats;
mod generated;
mod names;
mod neovim;
mod newer_host;
mod parsing;
mod patterns;
mod perl_checker;
mod precedence;
mod scale;
mod shipping;

type Comparison = (&'static str, fn() -> anyhow::Result<()>);

#[rustfmt::skip]
const COMPARISONS: &[Comparison] = &[
    ("generated", generated::run),
    ("formats", formats::run),
    ("neovim", neovim::run),
    ("newer-host", newer_host::run),
    ("install", shipping::install),
    ("acheck", acheck::run),
    ("acheck-rules", acheck::debian_sets),
    ("corpus", corpus::run),
    ("dispatch", dispatch::run),
    ("baseline", baseline::run),
    ("accepts", parsing::accepts),
    ("refuses", parsing::refuses),
    ("patterns", patterns::run),
    ("precedence", precedence::run),
    ("b-lint", b_lint::run),
    ("variables", names::variables::run),
    ("absent", names::absent::run),
    ("exports", names::exports::run),
    ("fix-behaviour", fixes::behaviour),
    ("perl-checker", perl_checker::run),
];

/// These take many minutes each, need an idle machine, or only write samples to read.
#[rustfmt::skip]
const SLOW: &[Comparison] = &[
    ("scale", scale::run),
    ("packages", shipping::packages),
    ("optimised", shipping::optimised),
    ("pre-commit", shipping::pre_commit),
    ("fix-respelling", fixes::respelling),
    ("fix-safe", fixes::safe),
    ("fix-all", fixes::all),
    ("critic", critic::run),
    ("samples", names::samples::run),
];

fn main() -> ExitCode {
    let mut wanted: Vec<String> = std::env::args().skip(1).collect();
    if wanted.first().is_some_and(|first| first == "bench") {
        let result = bench::run(&wanted[1..]).inspect_err(|error| eprintln!("bench: {error:#}"));
        return if result.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE };
    }
    let takes_slow = wanted.pop_if(|last| last == "--all").is_some() || !wanted.is_empty();
    let comparisons = [COMPARISONS, if takes_slow { SLOW } else { &[] }].concat();
    let names: Vec<&str> = comparisons.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("no comparison is named `{unknown}`; there are: {}", names.join(", "));
        return ExitCode::from(2);
    }
    let (mut passed, mut failed) = (0, 0);
    for (name, run) in &comparisons {
        if !wanted.is_empty() && !wanted.iter().any(|wanted| wanted == name) {
            continue;
        }
        println!("== {name}");
        let start = Instant::now();
        match run() {
            Ok(()) => {
                passed += 1;
                println!("{name}: ok in {:.0?}\n", start.elapsed());
            }
            Err(error) => {
                failed += 1;
                println!("{name}: FAILED: {error:#}\n");
            }
        }
    }
    println!("compare: {passed} passed, {failed} failed");
    if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
