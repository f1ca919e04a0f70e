//! The `acheck` dialect beside the real acheck, and on Debian's rule sets.

mod debian;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use support::{apt, perllint, process, workspace};

pub use debian::run as debian_sets;

/// Each is a mistake, or a near miss, for a different rule. The real acheck stops at a rule's first
/// match on a line, so a line gets each at most once.
const AUTOMATIC: &[&[&str]] = &[
    &["teh", "steh"],
    &["cat dog", "cats dog"],
    &["so so", "so soon"],
    &["no. #1", "no. #a"],
    &["x ;", "x ;)", "x ; end"],
];

/// Only the list `body` knows these for comments.
const COMMENTS: [&str; 3] = ["`teh it it`", "<<teh\nof of ;\nteh>>", "<<teh>>"];

/// `lines` lines of text, which have the `extra` phrases too.
fn text(seed: u64, lines: usize, extra: &[&str]) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let line = |number: usize| {
        let mut phrases: Vec<&str> =
            AUTOMATIC.iter().flat_map(|group| random.choice(group.iter().copied())).collect();
        let start = if number == 5 { Some("--- ") } else { random.choice(["", "", "> ", "code "]) };
        let start = start.unwrap_or_default();
        phrases.extend(extra);
        phrases.extend(random.choice(COMMENTS).filter(|_| number > 6 && start != "> "));
        random.shuffle(&mut phrases);
        // The real one goes round the inner `loop` once too few, so that line is left empty.
        phrases.truncate(if number == 6 { 0 } else { random.usize(0..5) });
        format!("{start}{}\n", phrases.join(", "))
    };
    (0..lines).map(line).collect()
}

/// The real acheck or ours, with the set `rules`, on `in.txt` in `folder`, which is also its home.
pub fn command(is_real: bool, rules: &Path, folder: &Path, output: &str) -> Result<Command> {
    let mut command =
        if is_real { Command::new("acheck") } else { Command::new(perllint::binary()?) };
    // The real one takes only the name of a folder below its own.
    let rules = if is_real {
        format!("../../../..{}", rules.display())
    } else {
        rules.display().to_string()
    };
    command
        .args((!is_real).then_some("acheck"))
        .args(["-n", "--rules", &rules, "-i", "in.txt", "-o", output]);
    command.env("HOME", folder).current_dir(folder);
    Ok(command)
}

pub fn rules() -> std::path::PathBuf {
    workspace().join("tests/compare/comparisons/acheck")
}

/// Runs `command` with `answers` as its input. Ours asks only on a terminal, which `script` gives.
fn answering(command: &Command, answers: &str) -> Result<()> {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    let line: Vec<String> =
        words.map(|word| format!("'{}'", word.to_string_lossy().replace('\'', r"'\''"))).collect();
    let folder = command.get_current_dir().context("no folder")?;
    let mut script = Command::new("script");
    script.args(["-qec", &line.join(" "), "/dev/null"]).env("HOME", folder).current_dir(folder);
    let mut child = script.stdin(Stdio::piped()).stdout(Stdio::null()).spawn()?;
    let mut input = child.stdin.take().context("no stdin")?;
    input.write_all(answers.as_bytes())?;
    ensure!(child.wait()?.success(), "{command:?} failed");
    Ok(())
}

pub fn run() -> Result<()> {
    apt::install(&["acheck", "acheck-rules", "bsdutils"])?;
    // What is added to the text, and what the real menu and ours are then told each time.
    let cases: [(&[&str], _, _); 3] = [
        (&["grey", "very", "bad"], 2000, None),
        (&["grey"], 200, Some(["1\n", "2\n"])),
        (&["very", "bad"], 200, Some(["H\n", "h\n"])),
    ];
    for (seed, (extra, lines, answers)) in (0..).zip(cases) {
        for mode in ["-t", "-r"].into_iter().filter(|mode| *mode == "-r" || seed < 2) {
            let (folder, text) = (tempfile::tempdir()?, text(seed, lines, extra));
            fs::write(folder.path().join("in.txt"), &text)?;
            let output = |is_real: bool| -> Result<String> {
                let mut command = command(is_real, &rules(), folder.path(), "out.txt")?;
                match answers {
                    Some(answers) => {
                        answering(command.arg(mode), &answers[usize::from(!is_real)].repeat(lines))?
                    }
                    None => drop(process::stdout(command.arg(mode))?),
                }
                Ok(fs::read_to_string(folder.path().join("out.txt"))?)
            };
            let (theirs, ours) = (output(true)?, output(false)?);
            let difference = (1..)
                .zip(theirs.lines().zip(ours.lines()))
                .find(|(_, (theirs, ours))| theirs != ours);
            ensure!(
                theirs == ours,
                "{mode} with {extra:?}: (line, (theirs, ours)) = {difference:?}"
            );
            ensure!(theirs != text, "nothing was fixed");
            let how = if answers.is_some() { "through the menu" } else { "with no terminal" };
            println!("{mode}, {how}: the same {} lines", ours.lines().count());
        }
    }
    Ok(())
}
