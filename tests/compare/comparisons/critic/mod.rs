//! The `perlcritic` dialect beside the real perlcritic, at severity 4, by policy, file and line.

mod differences;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};
use support::corpus::{Corpus, CorpusFile};
use support::{apt, cache, percent, perllint, process, trees};

const FLAGS: [&str; 7] =
    ["--noprofile", "--theme", "core", "-4", "--quiet", "--verbose", "%p\t%f\t%l\n"];

/// perlcritic takes most of a second to start.
const BATCH: usize = 40;

/// A file, a policy and a line.
type Violation = (PathBuf, String, usize);

#[derive(Default)]
struct Row {
    both: usize,
    /// Only theirs and only ours: each with its kind of difference, if it has one, and its place.
    only: [Vec<(Option<&'static str>, String)>; 2],
}

impl Row {
    fn unexplained(&self, side: usize) -> usize {
        self.only[side].iter().filter(|(kind, _)| kind.is_none()).count()
    }

    fn agreement(&self) -> f64 {
        percent(self.both, self.both + self.unexplained(0).max(self.unexplained(1)))
    }
}

pub fn run() -> Result<()> {
    apt::install(&["libperl-critic-perl"])?;
    let outcomes = [compare(&Corpus::main()?), compare(&Corpus::extra()?)];
    outcomes.into_iter().collect()
}

fn violations(command: &mut Command, files: &[CorpusFile]) -> Result<Vec<Violation>> {
    let output = process::output(command.args(FLAGS).args(files.iter().map(|file| &file.path)))?;
    ensure!(
        matches!(output.status.code(), Some(0 | 2)),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let violation = |line: &str| {
        let mut fields = line.split('\t');
        let (policy, path) = (fields.next()?, fields.next()?);
        Some((path.into(), policy.into(), fields.next()?.parse().ok()?))
    };
    Ok(String::from_utf8_lossy(&output.stdout).lines().filter_map(violation).collect())
}

fn compare(corpus: &Corpus) -> Result<()> {
    let files = corpus.files();
    let batches: Vec<&[CorpusFile]> = files.chunks(BATCH).collect();
    let theirs = support::parallel(&batches, |batch| {
        cache::remember("perlcritic", (FLAGS, batch), || {
            violations(&mut Command::new("perlcritic"), batch)
        })
    })?;
    let theirs: BTreeSet<Violation> = theirs.into_iter().flatten().collect();
    let ours = violations(Command::new(perllint::binary()?).arg("perlcritic"), &files)?;
    let sides = [theirs, ours.into_iter().collect()];

    let mut rows: BTreeMap<&str, Row> = BTreeMap::new();
    sides[0]
        .intersection(&sides[1])
        .for_each(|(_, policy, _)| rows.entry(policy).or_default().both += 1);
    let differences = trees::map(&files, |file, tree, source| {
        let mut found = Vec::new();
        for (side, own) in sides.iter().enumerate() {
            let in_file = own
                .range((file.path.clone(), String::new(), 0)..)
                .take_while(|(path, ..)| *path == file.path);
            for (path, policy, line) in
                in_file.filter(|violation| !sides[1 - side].contains(violation))
            {
                let range = source.line_range(*line);
                let kind = differences::explain(policy, side == 0, tree, range.clone());
                found.push((
                    policy.as_str(),
                    side,
                    kind,
                    format!("{}:{line}: {}", corpus.short(path), source.text()[range].trim()),
                ));
            }
        }
        found
    })?;
    for (policy, side, kind, place) in differences.into_iter().flatten() {
        rows.entry(policy).or_default().only[side].push((kind, place));
    }
    report(corpus.name, &rows)
}

fn report(corpus: &str, rows: &BTreeMap<&str, Row>) -> Result<()> {
    let mut total = Row::default();
    for row in rows.values() {
        total.both += row.both;
        (0..2).for_each(|side| total.only[side].extend(row.only[side].iter().cloned()));
    }
    println!(
        "{corpus}:\n| Policy | Both | Only perlcritic | Only perllint |\n| --- | ---: | ---: | ---: |"
    );
    for (policy, row) in rows.iter().chain([(&"All", &total)]) {
        let cell = |side: usize| match (row.only[side].len(), row.unexplained(side)) {
            (all, unexplained) if all == unexplained => all.to_string(),
            (all, unexplained) => format!("{all} ({unexplained})"),
        };
        println!("| {policy} | {} | {} | {} |", row.both, cell(0), cell(1));
    }
    for (policy, row) in rows {
        for (side, name) in ["perlcritic", "perllint"].into_iter().enumerate() {
            let mut kinds: BTreeMap<_, Vec<&String>> = BTreeMap::new();
            row.only[side]
                .iter()
                .for_each(|(kind, place)| kinds.entry(kind).or_default().push(place));
            for (kind, places) in kinds {
                println!(
                    "{:5} {policy}, only {name}: {}",
                    places.len(),
                    kind.unwrap_or("unexplained")
                );
                let shown = if kind.is_some() { 1 } else { 6 };
                places
                    .iter()
                    .step_by(places.len().div_ceil(shown))
                    .for_each(|place| println!("        {place:.200}"));
            }
        }
    }
    let is_short = |row: &Row| {
        row.both + row.unexplained(0).max(row.unexplained(1)) >= 20 && row.agreement() < 95.0
    };
    let short: Vec<_> =
        rows.iter().filter(|(_, row)| is_short(row)).map(|(policy, _)| policy).collect();
    println!("{corpus}: {:.2}% agree each way", total.agreement());
    ensure!(total.both > 1000 && total.agreement() >= 98.0, "under 98% agree on {corpus}");
    ensure!(short.is_empty(), "under 95% agree on {corpus} for {short:?}");
    Ok(())
}
