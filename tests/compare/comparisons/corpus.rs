//! Fetches the corpus, and says how much of it perl compiles.

use anyhow::{Result, ensure};
use support::corpus::Corpus;

pub fn run() -> Result<()> {
    for corpus in [Corpus::main()?, Corpus::extra()?] {
        let files = corpus.files();
        let sizes = support::parallel(&files, |file| Ok(file.path.metadata()?.len()))?;
        let compiling = corpus.compiling_files()?.len();
        println!(
            "{}: {} files, {:.1} MB; perl compiles {compiling}",
            corpus.name,
            files.len(),
            sizes.iter().sum::<u64>() as f64 / 1e6
        );
        ensure!(
            compiling * 10 >= files.len() * 8,
            "too little compiles: are dependencies missing?"
        );
    }
    Ok(())
}
