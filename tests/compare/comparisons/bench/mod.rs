//! `cargo compare bench [NAME...]` measures speed beside its targets. It is no test: a missed
//! target is shown, and fails nothing.

mod corpus;
mod growth;
mod plugins;
mod rules;
mod server;

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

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

/// The shortest time of each command in `rounds` runs. They take turns, so that a busy spell of
/// the machine hits all alike. Their output is dropped; each must end with status 0 or 1.
pub fn fastest<const N: usize>(rounds: usize, mut commands: [Command; N]) -> Result<[Duration; N]> {
    let mut best = [Duration::MAX; N];
    for _ in 0..rounds {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            let start = Instant::now();
            let status = command
                .stdin(Stdio::null())
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .status()?;
            *best = start.elapsed().min(*best);
            ensure!(matches!(status.code(), Some(0 | 1)), "{command:?} ended with {status}");
        }
    }
    Ok(best)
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
    fastest(1, [timed])?;
    let kibibytes: f64 = std::fs::read_to_string(report)?
        .lines()
        .last()
        .context("time reported nothing")?
        .parse()?;
    Ok(kibibytes * 1024.0 / 1e6)
}
