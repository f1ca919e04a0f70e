//! A copy of the corpus with fixes applied.

use std::hash::{BuildHasher, Hash};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use support::corpus::{Corpus, CorpusFile};
use support::{cache, perl, perllint, process};
use tempfile::TempDir;

pub struct FixedCopy<'a> {
    corpus: &'a Corpus,
    folder: TempDir,
    checks: String,
    flag: &'static str,
    /// Of all its Perl files, since a verdict on one depends on those that it loads.
    fingerprint: u64,
}

impl<'a> FixedCopy<'a> {
    pub fn new(corpus: &'a Corpus, checks: &str, flag: &'static str) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        process::stdout(
            Command::new("cp").arg("-a").arg(corpus.root.join(".")).arg(folder.path()),
        )?;
        let mut copy =
            Self { corpus, folder, checks: format!("none,{checks}"), flag, fingerprint: 0 };
        copy.fix()?;
        copy.fingerprint = fingerprint(copy.texts()?);
        Ok(copy)
    }

    fn moved(&self, path: &Path) -> PathBuf {
        self.folder.path().join(path.strip_prefix(&self.corpus.root).unwrap_or(path))
    }

    fn copy_of(&self, file: &CorpusFile) -> CorpusFile {
        CorpusFile {
            path: self.moved(&file.path),
            library: file.library.iter().map(|folder| self.moved(folder)).collect(),
        }
    }

    fn texts(&self) -> Result<Vec<Vec<u8>>> {
        self.corpus.files().iter().map(|file| self.copy_of(file).read()).collect()
    }

    fn fix(&self) -> Result<()> {
        for package in &self.corpus.packages {
            let library: Vec<PathBuf> =
                package.library.iter().map(|folder| self.moved(folder)).collect();
            let mut command = perllint::command(&library)?;
            command.args([
                "--checks",
                &self.checks,
                "--fix",
                "--fail-on",
                "never",
                "--format",
                "concise",
            ]);
            command.args((self.flag != "--fix").then_some(self.flag));
            let output = process::output(
                command.args(package.files.iter().map(|file| self.moved(&file.path))),
            )?;
            ensure!(
                output.status.success(),
                "{}: {}",
                package.name,
                String::from_utf8_lossy(&output.stderr)
            );
        }
        Ok(())
    }

    /// Runs the same fixes once more, and gives the files that this changed.
    pub fn fix_again(&self) -> Result<Vec<PathBuf>> {
        let before = self.texts()?;
        self.fix()?;
        let pairs = self.corpus.files().into_iter().zip(before.into_iter().zip(self.texts()?));
        Ok(pairs
            .filter(|(_, (before, after))| before != after)
            .map(|(file, _)| file.path)
            .collect())
    }

    /// Those of `files` whose copy differs.
    pub fn changed(&self, files: &[CorpusFile]) -> Result<Vec<CorpusFile>> {
        let differs = |file: &CorpusFile| {
            Ok((file.read()? != self.copy_of(file).read()?).then(|| file.clone()))
        };
        files.iter().map(differs).filter_map(Result::transpose).collect()
    }

    /// The verdict of `perl FLAGS -c` on the copy of `file`, with the copy's folder left out of it.
    pub fn compile(&self, file: &CorpusFile, flags: &[&str]) -> Result<perl::Verdict> {
        cache::remember("perl", ("fixed", self.fingerprint, file, flags), || {
            let mut verdict = perl::compile_uncached(&self.copy_of(file), flags)?;
            // Perl folds `uc __FILE__` as it compiles.
            let folder = self.folder.path().to_string_lossy();
            for spelling in [folder.to_string(), folder.to_uppercase(), folder.to_lowercase()] {
                verdict.stdout = verdict.stdout.replace(&spelling, "");
            }
            Ok(verdict)
        })
    }
}

fn fingerprint(value: impl Hash) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(value)
}
