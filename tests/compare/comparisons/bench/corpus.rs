//! The whole corpus, beside the peers.

use std::fs::{self, File};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use support::corpus::Corpus;
use support::{apt, perllint};

use super::{Figure, Target, beside_slow_peer, fastest, peak_megabytes};

const ROUNDS: usize = 9;

/// The status of `perlcritic` when it has read every file, and has findings.
const CRITIC_HAS_FINDINGS: i32 = 2;

fn megabytes(corpus: &Corpus) -> Result<f64> {
    let sizes = corpus.files().into_iter().map(|file| Ok(fs::metadata(file.path)?.len()));
    Ok(sizes.sum::<Result<u64>>()? as f64 / 1e6)
}

/// The binary, with the library folders of all the packages.
fn with_library(corpus: &Corpus) -> Result<Command> {
    let library: Vec<_> =
        corpus.packages.iter().flat_map(|package| package.library.clone()).collect();
    perllint::command(&library)
}

/// One process that is given all the files.
fn checking(corpus: &Corpus, arguments: &[&str]) -> Result<Command> {
    let mut command = with_library(corpus)?;
    command.args(arguments).args(corpus.files().into_iter().map(|file| file.path));
    Ok(command)
}

/// One process that has to find the files in their folder.
fn searching(corpus: &Corpus, arguments: &[&str]) -> Result<Command> {
    let mut command = with_library(corpus)?;
    command.args(arguments).arg(&corpus.root);
    Ok(command)
}

pub fn parsing() -> Result<Vec<Figure>> {
    let corpus = Corpus::main()?;
    let list = tempfile::NamedTempFile::new()?;
    fs::write(
        &list,
        corpus.files().iter().map(|file| format!("{}\n", file.path.display())).collect::<String>(),
    )?;
    let mut race = Command::new(env!("CARGO"));
    race.args(["run", "--quiet", "--release", "--locked", "--example", "parse"]);
    let output = race
        .current_dir(support::workspace().join("tests/peers"))
        .stdin(File::open(&list)?)
        .output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout)?;
    let (ours, theirs) = printed.trim().split_once(' ').context("two times were expected")?;
    let (ours, theirs, size): (f64, f64, f64) =
        (ours.parse()?, theirs.parse()?, megabytes(&corpus)?);
    Ok(vec![Figure {
        work: format!(
            "Parsing, {:.0} MB/s beside {:.0} for `perl-parser-core`",
            size / ours,
            size / theirs
        ),
        value: theirs / ours,
        unit: "times as fast",
        target: Target::AtLeast(4.0),
    }])
}

pub fn beside_perlcritic() -> Result<Vec<Figure>> {
    apt::install(&["libperl-critic-perl"])?;
    let corpus = Corpus::main()?;
    let mut critic = Command::new("perlcritic");
    critic.args(["--noprofile", "--theme", "core", "-5"]);
    critic.args(corpus.files().into_iter().map(|file| file.path));
    let all = ["-j1", "--checks", "all", "--format", "json"];
    let ours = [checking(&corpus, &["-j1"])?, checking(&corpus, &all)?];
    let (theirs, ours) = beside_slow_peer(critic, CRITIC_HAS_FINDINGS, ours)?;
    let rows = [("`recommended`", 400.0), ("`all`, written as JSON", 100.0)].into_iter().zip(ours);
    let figure = |((checks, target), ours): ((&str, f64), std::time::Duration)| Figure {
        work: format!("{checks}, one thread, {ours:.2?} beside {theirs:.0?} for `perlcritic`"),
        value: theirs.div_duration_f64(ours),
        unit: "times as fast",
        target: Target::AtLeast(target),
    };
    Ok(rows.map(figure).collect())
}

pub fn threads() -> Result<Vec<Figure>> {
    let corpus = Corpus::main()?;
    let figure = |given: &str, run: fn(&Corpus, &[&str]) -> Result<Command>| {
        let [one, two] = fastest(ROUNDS, [run(&corpus, &["-j1"])?, run(&corpus, &["-j2"])?])?;
        Ok(Figure {
            work: format!(
                "`recommended` on {given}, two threads, {two:.2?} beside {one:.2?} for one"
            ),
            value: one.div_duration_f64(two),
            unit: "times as fast",
            target: Target::AtLeast(1.7),
        })
    };
    [figure("the files", checking), figure("their folder", searching)].into_iter().collect()
}

pub fn memory() -> Result<Vec<Figure>> {
    let corpus = Corpus::main()?;
    let figure = |checks: &str| {
        let value =
            peak_megabytes(&checking(&corpus, &["-j2", "--checks", checks, "--format", "json"])?)?;
        Ok(Figure {
            work: format!("Peak memory with `{checks}`"),
            value,
            unit: "MB",
            target: Target::AtMost(250.0),
        })
    };
    ["recommended", "all"].into_iter().map(figure).collect()
}

/// Each module of about 1,000 lines that compiles, checked alone.
pub fn cold_start() -> Result<Vec<Figure>> {
    let mut ratios = Vec::new();
    for file in
        Corpus::main()?.compiling_files()?.iter().filter(|file| file.module_path().is_some())
    {
        if (950..=1050).contains(&file.read()?.iter().filter(|&&byte| byte == b'\n').count()) {
            let (mut ours, mut perl) = (perllint::command(&file.library)?, Command::new("perl"));
            ours.arg(&file.path);
            perl.args(file.library.iter().map(|folder| format!("-I{}", folder.display())))
                .arg("-c")
                .arg(&file.path);
            let [ours, perl] = fastest(15, [ours, perl])?;
            ratios.push(ours.div_duration_f64(perl));
        }
    }
    ratios.sort_by(f64::total_cmp);
    let (count, slowest) = (ratios.len(), *ratios.last().context("no module has that size")?);
    let figure = |which, value| Figure {
        work: format!("One 1,000-line module from a cold start, the {which} of {count}"),
        value,
        unit: "of the time of `perl -c`",
        target: Target::AtMost(1.0),
    };
    Ok(vec![figure("median", ratios[count / 2]), figure("worst", slowest)])
}
