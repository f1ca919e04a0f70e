//! Each set of Debian's `acheck-rules` loads unchanged, and checks a real file of its type.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use support::{apt, perllint, process};

/// For each type: a shell command that prints such a file, and the start of a line that is checked.
/// Debian ships no mail of its translation server, so that one is made from a real description.
const SAMPLES: &[(&str, &str, &str)] = &[
    ("text", "cat /usr/share/common-licenses/GPL-3", "  The GNU"),
    (
        "po",
        "msgunfmt acheck/usr/share/locale/fr/LC_MESSAGES/acheck.mo | msgconv -t UTF-8",
        "msgstr \"A",
    ),
    (
        "po",
        "msgunfmt acheck/usr/share/locale/fr/LC_MESSAGES/acheck.mo | msgconv -t ISO-8859-1",
        "msgstr \"A",
    ),
    ("debian-control", "echo 'Source: acheck'; echo; dpkg -s acheck", "Description: "),
    (
        "ddts",
        "echo '# Source: acheck'; dpkg -s acheck | sed -n '/^Description/,$p' | tee d; sed '1s/:/-fr:/' d",
        "Description-fr: ",
    ),
    (
        "udiff",
        "diff -u /usr/share/common-licenses/GPL-2 /usr/share/common-licenses/GPL-3 || true",
        "+  The GNU",
    ),
    ("wml", "cat wml/usr/share/wml/include/std/info.wml", "<define-tag info>"),
    (
        "udiff-wml",
        "cd wml/usr/share/wml/include/std; diff -u page.wml info.wml || true",
        "+<define-tag info>",
    ),
];

/// The dialect in `folder`, which is also its home.
fn acheck(folder: &Path) -> Result<Command> {
    let mut command = Command::new(perllint::binary()?);
    command.arg("acheck").env("HOME", folder).current_dir(folder);
    Ok(command)
}

fn check(folder: &Path, name: &str, bytes: &[u8]) -> Result<String> {
    fs::write(folder.join(name), bytes)?;
    let report = process::stdout(acheck(folder)?.args(["-n", name]))?;
    // No rule of these sets is an `autofix`.
    ensure!(fs::read(folder.join(name))? == bytes, "{name} did not come back byte for byte");
    Ok(report)
}

pub fn run() -> Result<()> {
    apt::install(&["acheck", "acheck-rules", "gettext", "hunspell-fr-classical"])?;
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    ["acheck", "wml"].iter().try_for_each(|package| apt::unpack(package, &folder.join(package)))?;
    for entry in fs::read_dir("/usr/share/acheck/rules")? {
        process::stdout(
            acheck(folder)?.args(["--dump", "--type", "text", "--rules"]).arg(entry?.path()),
        )?;
    }

    for (file_type, script, start) in SAMPLES {
        let made = process::output(Command::new("sh").args(["-ec", script]).current_dir(folder))?;
        ensure!(made.status.success(), "`{script}`: {}", String::from_utf8_lossy(&made.stderr));
        let name = if *file_type == "wml" { "sample.wml" } else { "sample" };
        let before = check(folder, name, &made.stdout)?.lines().count();

        let mut lines: Vec<Vec<u8>> =
            made.stdout.split(|&byte| byte == b'\n').map(Vec::from).collect();
        let index = lines.iter().position(|line| line.starts_with(start.as_bytes()));
        let index = index
            .with_context(|| format!("no line of the {file_type} sample starts with `{start}`"))?;
        lines[index].splice(start.len()..start.len(), *b" twice twice ");
        let report = check(folder, name, &lines.join(&b'\n'))?;
        let seeded = format!("{name}:{}:", index + 1);
        let is_found =
            report.lines().any(|line| line.starts_with(&seeded) && line.contains("`twice twice`"));
        ensure!(is_found && report.lines().count() == before + 1, "{file_type}:\n{report}");

        let log = process::output(acheck(folder)?.args(["-nv", name]))?;
        ensure!(
            String::from_utf8_lossy(&log.stderr).contains(&format!(" as {file_type} ")),
            "not taken for {file_type}"
        );
        println!("{file_type}: {} lines, {before} findings, and the seeded one", lines.len());
    }

    // A system dictionary, by its language, on the translations only.
    fs::write(
        folder.join("fr.po"),
        b"msgid \"\"\nmsgstr \"\"\n\nmsgid \"window\"\nmsgstr \"l'\xe9t\xe9, la fenetre\"\n",
    )?;
    let report = process::stdout(acheck(folder)?.args(["-d", "fr", "fr.po"]))?;
    ensure!(report == "fr.po:5:19: note: `fenetre` is misspelt [spelling]\n", "{report}");
    Ok(())
}
