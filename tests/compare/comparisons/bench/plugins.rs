//! What a loaded plugin costs: the difference between two runs of the whole program.

use std::fs;
use std::process::Command;

use anyhow::Result;
use support::perllint;
use support::plugins::probe;

use super::{Figure, Target, fastest};

fn loading(checks: &str) -> Result<Command> {
    let mut command = perllint::command(&[])?;
    command.args(["-j1", "--checks", checks, "--plugin"]).arg(probe()?);
    Ok(command)
}

/// The text is dense in ops and quick to analyse, so that the difference stands out from the noise.
pub fn per_op() -> Result<Vec<Figure>> {
    let text = "f(1, 2, [3, 4 + 5], -6);\n".repeat(2000);
    let (folder, files) = (tempfile::tempdir()?, 200);
    (0..files)
        .try_for_each(|number| fs::write(folder.path().join(format!("{number}.pl")), &text))?;
    let ops = files * perllint_syntax::parse(&text).ops.len();

    let mut commands = [loading("none")?, loading("none,idle")?];
    commands.iter_mut().for_each(|command| _ = command.arg(folder.path()));
    let [off, on] = fastest(15, commands)?;
    Ok(vec![Figure {
        work: format!("A loaded plugin that sees each of {ops} ops and does nothing"),
        value: (on.as_secs_f64() - off.as_secs_f64()) * 1e9 / ops as f64,
        unit: "ns an op",
        target: Target::AtMost(10.0),
    }])
}

pub fn load() -> Result<Vec<Figure>> {
    let mut commands = [perllint::command(&[])?, loading("none")?];
    commands[0].args(["-j1", "--checks", "none"]);
    commands.iter_mut().for_each(|command| _ = command.args(["-e", "1;"]));
    let [without, with] = fastest(200, commands)?;
    Ok(vec![Figure {
        work: "Loading a plugin".into(),
        value: (with.as_secs_f64() - without.as_secs_f64()) * 1e3,
        unit: "ms",
        target: Target::AtMost(2.0),
    }])
}
