//! `cargo compare bench [NAME...]` measures speed beside its targets. It is no test: a missed
//! target is shown, and fails nothing.

mod corpus;
mod growth;
mod plugins;
mod rules;
mod server;
mod timing;

use std::process::Command;

use anyhow::{Context, Result, ensure};

use timing::{beside_slow_peer, fastest};

type Benchmark = (&'static str, fn() -> Result<Vec<Figure>>);

#[rustfmt::skip]
const BENCHMARKS: &[Benchmark] = &[
    ("parsing", corpus::parsing),
    ("perlcritic", corpus::beside_perlcritic),
    ("threads", corpus::threads),
    ("cold-start", corpus::cold_start),
    ("memory", corpus::memory),
    ("more-files", growth::more_files),
    ("longer-file", growth::longer_file),
    ("plugin-per-op", plugins::per_op),
    ("plugin-load", plugins::load),
    ("edit", server::edit),
    ("rules", rules::beside_acheck),
];

/// One line of the table.
pub struct Figure {
    /// What was measured, and on what.
    pub work: String,
    pub value: f64,
    pub unit: &'static str,
    pub target: Target,
}

pub enum Target {
    AtMost(f64),
    AtLeast(f64),
}

pub fn run(wanted: &[String]) -> Result<()> {
    let names: Vec<&str> = BENCHMARKS.iter().map(|(name, _)| *name).collect();
    ensure!(
        wanted.iter().all(|name| names.contains(&name.as_str())),
        "the benchmarks are: {}",
        names.join(", ")
    );
    println!("| Work | Measured | Target | Met |\n| --- | --- | --- | --- |");
    for (name, measure) in BENCHMARKS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            for Figure { work, value, unit, target } in measure()? {
                let (target, is_met) = match target {
                    Target::AtMost(limit) => (format!("at most {limit}"), value <= limit),
                    Target::AtLeast(limit) => (format!("at least {limit}"), value >= limit),
                };
                println!(
                    "| {work} | {value:.2} {unit} | {target} | {} |",
                    if is_met { "yes" } else { "NO" }
                );
            }
        }
    }
    Ok(())
}

/// The most memory that `command` has resident at once, as GNU time reports it.
pub fn peak_megabytes(command: &Command) -> Result<f64> {
    support::apt::install(&["time"])?;
    let report = tempfile::NamedTempFile::new()?;
    let mut timed = Command::new("/usr/bin/time");
    timed
        .args(["--format", "%M", "--output"])
        .arg(report.path())
        .arg(command.get_program())
        .args(command.get_args());
    timing::time(&mut timed)?;
    let kibibytes: f64 = std::fs::read_to_string(report)?
        .lines()
        .last()
        .context("time reported nothing")?
        .parse()?;
    Ok(kibibytes * 1024.0 / 1e6)
}
