//! Ten times the input takes no more than eleven times the time and the memory.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use support::corpus::Corpus;
use support::perllint;

use super::{Figure, Target, fastest, peak_megabytes};

pub fn more_files() -> Result<Vec<Figure>> {
    let (corpus, folder) = (Corpus::main()?, tempfile::tempdir()?);
    for copy in 0..10 {
        for file in corpus.files() {
            let path =
                folder.path().join(copy.to_string()).join(file.path.strip_prefix(&corpus.root)?);
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            fs::copy(&file.path, path)?;
        }
    }
    compare("Ten copies of the corpus", &folder.path().join("0"), folder.path())
}

/// The largest module of the corpus, repeated under other package names.
pub fn longer_file() -> Result<Vec<Figure>> {
    let files = Corpus::main()?.files();
    let module = files
        .iter()
        .find(|file| file.path.ends_with("B/Deparse.pm"))
        .context("the corpus has no B::Deparse")?;
    let text = fs::read_to_string(&module.path)?;
    let code = text.split("\n__END__\n").next().unwrap_or_default();
    let folder = tempfile::tempdir()?;
    let write = |copies: usize| -> Result<_> {
        let copy =
            |number| format!("{{\n{}\n}}\n", code.replace("B::Deparse", &format!("Copy{number}")));
        let path = folder.path().join(format!("{copies}.pl"));
        fs::write(&path, (0..copies).map(copy).collect::<String>())?;
        Ok(path)
    };
    compare("One file ten times as long", &write(4)?, &write(40)?)
}

fn compare(work: &str, small: &Path, large: &Path) -> Result<Vec<Figure>> {
    let checking = |path: &Path| -> Result<_> {
        let mut command = perllint::command(&[])?;
        command.arg("-j1").arg(path);
        Ok(command)
    };
    let memory = peak_megabytes(&checking(large)?)? / peak_megabytes(&checking(small)?)?;
    let [short, long] = fastest(5, [checking(small)?, checking(large)?])?;
    let figure =
        |value, unit| Figure { work: work.to_owned(), value, unit, target: Target::AtMost(11.0) };
    Ok(vec![
        figure(long.div_duration_f64(short), "times the time"),
        figure(memory, "times the memory"),
    ])
}
