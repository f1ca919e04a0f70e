//! The `.perl_checker` file.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use perllint_analysis::Source;
use perllint_engine::paths;

const FILE_NAME: &str = ".perl_checker";

/// What the `.perl_checker` files of a command line say.
#[derive(Default)]
pub struct ProjectFile {
    /// Where the project's modules are: each `Basedir`, and then the folder of each checked file.
    pub library: Vec<PathBuf>,
    /// Packages that are not to be read.
    pub ignored: Vec<String>,
}

impl ProjectFile {
    /// Reads the nearest one at or above each file, and the one in each `Basedir`.
    pub fn for_files(files: &[PathBuf]) -> Result<Self> {
        let folder_of = |file: &PathBuf| {
            paths::absolute(&if file.is_dir() { file.clone() } else { file.join("..") })
        };
        let folders: BTreeSet<PathBuf> = files.iter().map(folder_of).collect();
        let nearest = |folder: &PathBuf| {
            folder.ancestors().find(|above| above.join(FILE_NAME).exists()).map(Path::to_owned)
        };
        let mut pending: Vec<PathBuf> = folders.iter().filter_map(nearest).collect();
        let (mut project, mut seen) = (Self::default(), BTreeSet::new());
        while let Some(folder) = pending.pop() {
            if folder.join(FILE_NAME).exists() && seen.insert(folder.clone()) {
                let bases = project.read(&folder)?;
                project.library.extend(if bases.is_empty() { vec![folder] } else { bases.clone() });
                pending.extend(bases);
            }
        }
        project.library.extend(folders);
        Ok(project)
    }

    /// Takes in the file of one folder, and gives the folders that its `Basedir` lines name.
    fn read(&mut self, folder: &Path) -> Result<Vec<PathBuf>> {
        let path = paths::shown(&folder.join(FILE_NAME));
        let source = Source::read(&path).with_context(|| path.display().to_string())?;
        let mut bases = Vec::new();
        for (index, line) in source.text().lines().enumerate() {
            let words: Vec<&str> =
                line.split('#').next().unwrap_or_default().split_whitespace().collect();
            match words[..] {
                [] => {}
                ["Basedir", base] => bases.push(paths::absolute(&folder.join(base))),
                ["Ignore", package] | [package] if is_package_name(package) => {
                    self.ignored.push(package.to_owned())
                }
                _ => bail!(
                    "{}:{}: expected `Ignore Some::Package` or `Basedir ..`",
                    path.display(),
                    index + 1
                ),
            }
        }
        Ok(bases)
    }
}

fn is_package_name(word: &str) -> bool {
    !matches!(word, "Ignore" | "Basedir")
        && word.chars().all(|character| character.is_alphanumeric() || "_:".contains(character))
}
