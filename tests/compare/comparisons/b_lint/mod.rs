//! The `b-lint` plugin beside the real B::Lint, on the corpus modules that compile.

mod differences;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Result, ensure};
use perllint_analysis::Source;
use perllint_plugin_api::{File, Op, OpKind};
use support::corpus::{Corpus, CorpusFile};
use support::perllint::Finding;
use support::{apt, percent, perl, perllint, trees};

use differences::Difference;

/// The start of each of B::Lint's messages, and its check.
const MESSAGES: &[(&str, &str)] = &[
    ("Implicit scalar context", "context"),
    ("Implicit match", "implicit-read"),
    ("Implicit use of $_", "implicit-read"),
    ("Implicit substitution", "implicit-write"),
    ("Bare sub name", "bare-subs"),
    ("Use of $_", "dollar-underscore"),
    ("Illegal reference", "private-names"),
    ("Nonexistent subroutine", "undefined-subs"),
    ("Undefined subroutine", "undefined-subs"),
    ("Use of regexp variable", "regexp-variables"),
    ("Use of <>", "magic-diamond"),
];

struct Warning {
    check: &'static str,
    message: String,
    line: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Both,
    Theirs,
    Ours,
}

struct Outcome {
    check: &'static str,
    side: Side,
    difference: Option<Difference>,
    example: String,
}

pub fn run() -> Result<()> {
    apt::install(&["libb-lint-perl"])?;
    let corpus = Corpus::main()?;
    let mut modules = corpus.compiling_files()?;
    modules.retain(|file| file.module_path().is_some());
    let warnings = support::parallel(&modules, their_warnings)?;
    let theirs: BTreeMap<&Path, Vec<Warning>> = modules
        .iter()
        .zip(warnings)
        .filter_map(|(file, warnings)| Some((&*file.path, warnings?)))
        .collect();
    println!("B::Lint finishes on {} of the {} modules that compile", theirs.len(), modules.len());
    ensure!(theirs.len() * 10 >= modules.len() * 9, "B::Lint finishes on too few modules");

    let findings = perllint::check_corpus("b-lint", &corpus)?;
    let mut ours: BTreeMap<&Path, Vec<&Finding>> = BTreeMap::new();
    findings.iter().for_each(|finding| ours.entry(&finding.path).or_default().push(finding));
    let outcomes = trees::map(&modules, |file, tree, source| {
        let Some(theirs) = theirs.get(&*file.path) else { return Vec::new() };
        let ours = ours.get(&*file.path).map_or(&[][..], Vec::as_slice);
        compare(&corpus.short(&file.path).to_string(), tree, source, theirs, ours)
    })?;
    report(&outcomes.into_iter().flatten().collect::<Vec<_>>())
}

/// None if B::Lint dies on the file.
fn their_warnings(file: &CorpusFile) -> Result<Option<Vec<Warning>>> {
    let helpers = support::corpus::folder().join("b-lint");
    static WRITTEN: std::sync::OnceLock<std::io::Result<()>> = std::sync::OnceLock::new();
    let write = || {
        std::fs::create_dir_all(&helpers)
            .and_then(|()| std::fs::write(helpers.join("Globs.pm"), include_str!("Globs.pm")))
    };
    ensure!(WRITTEN.get_or_init(write).is_ok(), "cannot write into {}", helpers.display());
    let library = format!("-I{}", std::path::absolute(&helpers)?.display());
    let verdict = perl::compile_with(file, &[&library, "-MO=Lint,all", "-MGlobs"])?;
    let place = format!(" at {} line ", file.path.display());
    let warnings = verdict.stderr.lines().filter_map(|line| {
        let (message, line) = line.split_once(&place)?;
        Some(Warning {
            check: check_of(message)?,
            message: message.into(),
            line: line.parse().ok()?,
        })
    });
    Ok(verdict.success.then(|| warnings.collect()))
}

fn check_of(message: &str) -> Option<&'static str> {
    MESSAGES.iter().find(|(start, _)| message.starts_with(start)).map(|&(_, check)| check)
}

/// What two messages must share to be the same finding. The op that B::Lint names after an array
/// is often the work of perl's optimiser.
fn subject(message: &str) -> &str {
    message
        .split_once(" in ")
        .filter(|_| message.starts_with("Implicit scalar"))
        .map_or(message, |(subject, _)| subject)
}

/// B::Lint names the line of the last statement boundary that perl kept, so one of its warnings is
/// paired with a finding whose statement has that line, or failing that with one in the same sub.
fn compare(
    name: &str,
    tree: &File<'_>,
    source: &Source,
    theirs: &[Warning],
    ours: &[&Finding],
) -> Vec<Outcome> {
    let line_of = |offset: u32| source.position(offset as usize).line;
    let lines = |op: Op<'_>| line_of(op.span().start)..=line_of(op.span().end);
    let mut starts: BTreeMap<(usize, usize), Vec<Op<'_>>> = BTreeMap::new();
    for op in tree.ops() {
        for offset in [op.span().start, op.head().start] {
            let position = source.position(offset as usize);
            starts.entry((position.line, position.column)).or_default().push(op);
        }
    }
    let mut ours: Vec<_> = (ours.iter())
        .filter_map(|finding| {
            let check = check_of(&finding.message)?;
            let op = *starts.get(&(finding.line, finding.column))?.last()?;
            Some((check, *finding, op, differences::of_finding(check, op)))
        })
        .collect();
    ours.sort_by_key(|&(.., difference)| difference.is_some());
    let is_unit = |op: &Op<'_>| matches!(op.kind(), OpKind::SUB | OpKind::PHASER | OpKind::USE);
    let units: Vec<_> = tree.ops().filter(is_unit).map(|unit| (unit, lines(unit))).collect();
    let unit_at = |line: usize| {
        units
            .iter()
            .rfind(|(_, range)| range.contains(&line))
            .map_or(tree.root(), |&(unit, _)| unit)
    };
    let all_theirs = theirs;
    let mut theirs: Vec<&Warning> = theirs.iter().collect();
    let mut outcomes = Vec::new();
    for (is_expected, by_statement) in [(true, true), (true, false), (false, true)] {
        ours.retain(|&(check, finding, op, difference)| {
            let is_near = |line: usize| match by_statement {
                true => op.statement().is_some_and(|statement| lines(*statement).contains(&line)),
                false => unit_at(line) == unit_at(finding.line),
            };
            let is_twin = |warning: &Warning| {
                subject(&warning.message) == subject(&finding.message) && is_near(warning.line)
            };
            let is_spurious =
                |warning: &Warning| differences::of_message(&warning.message).is_some();
            let twins = theirs
                .iter()
                .enumerate()
                .filter(|(_, warning)| difference.is_none() == is_expected && is_twin(warning));
            let nearest = twins.min_by_key(|(_, warning)| {
                (is_spurious(warning), warning.line.abs_diff(finding.line))
            });
            let Some((at, _)) = nearest else { return true };
            theirs.remove(at);
            outcomes.push(Outcome {
                check,
                side: Side::Both,
                difference: None,
                example: String::new(),
            });
            false
        });
    }
    let example = |line: usize, message: &str| {
        format!("{name}:{line}: {message}: {}", source.text()[source.line_range(line)].trim())
    };
    for (check, finding, _, difference) in ours {
        outcomes.push(Outcome {
            check,
            side: Side::Ours,
            difference,
            example: example(finding.line, &finding.message),
        });
    }
    let mut spent = BTreeSet::new();
    for Warning { check, message, line } in theirs {
        let is_repeat = || {
            all_theirs
                .iter()
                .filter(|other| other.line == *line && other.message == *message)
                .count()
                > 1
        };
        let in_closure =
            || tree.ops().any(|op| op.is(OpKind::ANON_SUB) && lines(op).contains(line));
        let difference = differences::of_message(message)
            .or_else(|| differences::of_warning(check, message, unit_at(*line), &mut spent))
            .or_else(|| (is_repeat() && in_closure()).then_some(Difference::OncePerName));
        outcomes.push(Outcome {
            check,
            side: Side::Theirs,
            difference,
            example: example(*line, message),
        });
    }
    outcomes
}

fn report(outcomes: &[Outcome]) -> Result<()> {
    let mut checks: Vec<&str> = MESSAGES.iter().map(|&(_, check)| check).collect();
    checks.dedup();
    println!(
        "| Check | Both | Only B::Lint | Only perllint | Unexplained, B::Lint | Unexplained, perllint |\n| --- | ---: | ---: | ---: | ---: | ---: |"
    );
    let mut short = Vec::new();
    for check in checks {
        let count = |side, only_unexplained: bool| {
            let counts = |outcome: &&Outcome| {
                outcome.check == check
                    && outcome.side == side
                    && !(only_unexplained && outcome.difference.is_some())
            };
            outcomes.iter().filter(counts).count()
        };
        let both = count(Side::Both, false);
        let [theirs, ours] = [Side::Theirs, Side::Ours].map(|side| count(side, true));
        println!(
            "| `{check}` | {both} | {} | {} | {theirs} | {ours} |",
            count(Side::Theirs, false),
            count(Side::Ours, false)
        );
        if percent(both, both + theirs.max(ours)) < 97.0 {
            short.push(check);
        }
    }
    let mut kinds: BTreeMap<_, Vec<&str>> = BTreeMap::new();
    for outcome in outcomes.iter().filter(|outcome| outcome.side != Side::Both) {
        kinds
            .entry((outcome.difference, outcome.check, outcome.side))
            .or_default()
            .push(&outcome.example);
    }
    for ((difference, check, side), examples) in kinds {
        println!(
            "{:5} {check}, only {side:?}: {}",
            examples.len(),
            difference.map_or("unexplained".into(), |kind| format!("{kind:?}"))
        );
        let shown = if difference.is_some() { 1 } else { 15 };
        examples
            .iter()
            .step_by(examples.len().div_ceil(shown))
            .for_each(|example| println!("        {example:.220}"));
    }
    ensure!(short.is_empty(), "under 97% agree for {}", short.join(", "));
    Ok(())
}
