//! A real perl, as the judge of what Perl means.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

use crate::corpus::CorpusFile;
use crate::{cache, process};

/// What a run of perl came to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Verdict {
    /// Whether the exit status was 0.
    pub success: bool,
    /// Standard output.
    pub stdout: String,
    /// Standard error.
    pub stderr: String,
}

/// A perl with `library` as `-I`, a time limit, and nothing taken from the environment.
pub fn command(library: &[PathBuf]) -> Command {
    let mut perl = Command::new("timeout");
    perl.args(["600", "perl"]).env_clear().env("PATH", "/usr/bin:/bin").env("LC_ALL", "C");
    perl.env("PERL_HASH_SEED", "1");
    for folder in library {
        perl.arg("-I").arg(folder);
    }
    perl
}

/// Runs `perl` in a scratch folder, which is also its home: `BEGIN` blocks may write files.
pub fn run(perl: &mut Command) -> Result<Verdict> {
    let scratch = tempfile::tempdir()?;
    let output = process::output(perl.current_dir(&scratch).env("HOME", scratch.path()))?;
    Ok(Verdict {
        success: output.status.success(),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    })
}

/// The line that `perl ARGUMENTS FILE` prints for each of `lines`, which are put in that file.
pub fn answer_each<'a>(
    arguments: &[&str],
    lines: impl ExactSizeIterator<Item = &'a str>,
) -> Result<Vec<String>> {
    let count = lines.len();
    let input = tempfile::NamedTempFile::new()?;
    fs::write(&input, lines.map(|text| format!("{text}\n")).collect::<String>())?;
    let verdict = run(command(&[]).args(arguments).arg(input.path()))?;
    let answers: Vec<String> = verdict.stdout.lines().map(String::from).collect();
    ensure!(verdict.success && answers.len() == count, "perl stopped early: {}", verdict.stderr);
    Ok(answers)
}

/// The cached verdict of `perl -c` on `file`.
pub fn compile(file: &CorpusFile) -> Result<Verdict> {
    compile_with(file, &[])
}

/// The cached verdict of `perl FLAGS -c` on `file`, as for `-MO=Deparse`.
pub fn compile_with(file: &CorpusFile, flags: &[&str]) -> Result<Verdict> {
    let source = file.read()?;
    cache::remember("perl", (file, &source, flags), || {
        compile_path(&file.path, &source, &file.library, flags)
    })
}

/// The cached verdict of `perl FLAGS -c` on `source`, a changed copy of `file`.
pub fn compile_changed(file: &CorpusFile, source: &[u8], flags: &[&str]) -> Result<Verdict> {
    cache::remember("perl", ("changed", file, source, flags), || {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join(file.path.file_name().unwrap_or("copy.pl".as_ref()));
        fs::write(&path, source)?;
        compile_path(&path, source, &file.library, flags)
    })
}

/// The verdict of `perl FLAGS -c` on `file`, asked anew.
pub fn compile_uncached(file: &CorpusFile, flags: &[&str]) -> Result<Verdict> {
    compile_path(&file.path, &file.read()?, &file.library, flags)
}

fn compile_path(
    path: &Path,
    source: &[u8],
    library: &[PathBuf],
    flags: &[&str],
) -> Result<Verdict> {
    let mut perl = command(library);
    if wants_taint_mode(source) {
        perl.arg("-T");
    }
    run(perl.args(flags).arg("-c").arg(path))
}

/// perl refuses a `-T` on the `#!` line unless the command line has it too.
fn wants_taint_mode(source: &[u8]) -> bool {
    let first_line = source.split(|&byte| byte == b'\n').next().unwrap_or_default();
    first_line.starts_with(b"#!")
        && first_line
            .split(u8::is_ascii_whitespace)
            .any(|word| word.starts_with(b"-") && word.contains(&b'T'))
}
