//! On a real package: write a baseline, move every line, add one fault, and see just that.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use support::corpus::Corpus;
use support::{perllint, process};

pub fn run() -> Result<()> {
    let corpus = Corpus::main()?;
    let package = corpus
        .packages
        .iter()
        .find(|package| package.name == "libwww-perl")
        .context("no libwww-perl")?;
    let copy = tempfile::tempdir()?;
    process::stdout(
        Command::new("cp")
            .arg("-R")
            .arg(package.root.join("usr/share/perl5"))
            .arg(copy.path().join("lib")),
    )?;
    let command = |flags: &[&str]| -> Result<Command> {
        let mut command = perllint::command(&["lib".into()])?;
        command.arg("--checks=all").args(flags).current_dir(&copy);
        Ok(command)
    };
    let old = perllint::findings(&mut command(&[])?)?;
    ensure!(old.len() > 100, "only {} findings to record", old.len());
    process::stdout(&mut command(&["--write-baseline", "known.json"])?)?;

    for entry in walkdir::WalkDir::new(copy.path()) {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "pm") {
            let text = fs::read_to_string(&path)?;
            fs::write(
                &path,
                text.replacen(";\n", ";\n\n# Moved.\n", 1)
                    .replace("\n}\n\nsub ", "\n}\n\n# Moved.\nsub "),
            )?;
        }
    }
    // A check that has recorded findings in this very file has to show one more.
    let (path, check) = (copy.path().join("lib/LWP/UserAgent.pm"), "dollar-underscore");
    ensure!(
        old.iter().any(|found| found.check == check && path.ends_with(&found.path)),
        "no `{check}` there"
    );
    fs::write(&path, fs::read_to_string(&path)?.replacen("\nsub ", "\nwarn $_;\nsub ", 1))?;

    let new = perllint::findings(&mut command(&["--baseline", "known.json"])?)?;
    println!("{} findings recorded, {} new", old.len(), new.len());
    ensure!(
        matches!(&new[..], [one] if one.check == check && path.ends_with(&one.path)),
        "{new:#?}"
    );
    Ok(())
}
