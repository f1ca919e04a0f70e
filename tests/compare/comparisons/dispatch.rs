//! On the corpus, dispatch by op kind finds exactly what calling every check on every op finds.

use anyhow::{Result, ensure};
use support::corpus::Corpus;
use support::{perllint, process};

pub fn run() -> Result<()> {
    let mut findings = 0;
    for package in Corpus::main()?.packages {
        let mut command = perllint::command(&package.library)?;
        command.args(["--checks=all", "--fail-on=never", "--format=json"]);
        command.args(package.files.iter().map(|file| &file.path));
        let by_kind = process::stdout(&mut command)?;
        let every_op = process::stdout(command.env("PERLLINT_EVERY_KIND", "1"))?;
        let difference = by_kind.lines().zip(every_op.lines()).find(|(one, other)| one != other);
        ensure!(by_kind == every_op, "{}: {difference:#?}", package.name);
        findings += by_kind.lines().filter(|line| line.starts_with('{')).count();
    }
    println!("the same {findings} findings");
    Ok(())
}
