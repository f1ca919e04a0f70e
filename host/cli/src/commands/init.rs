//! `perllint init`.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::config::FILE_NAME;
use crate::console::{self, Stream};
use crate::dialects::perlcritic::translate::{self, Translation};
use crate::storage;

/// Folders in which Perl projects keep modules, their own or installed ones.
const LIBRARIES: &[&str] =
    &["lib", "t/lib", "xt/lib", "inc", "local/lib/perl5", "extlib/lib/perl5", "vendor/lib"];

/// Folders of built or borrowed code, each with the files that show a tool will make it.
const FOREIGN: &[(&str, &[&str])] = &[
    ("blib", &["Makefile.PL", "Build.PL"]),
    ("_build", &["Build.PL"]),
    ("local", &["cpanfile.snapshot"]),
    ("extlib", &[]),
    ("vendor", &[]),
    ("fatlib", &[]),
    ("inc/Module", &[]),
    ("node_modules", &[]),
];

#[derive(clap::Args)]
pub struct Args {
    /// Replace a perllint.toml that is there already
    #[arg(long)]
    force: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let path = Path::new(FILE_NAME);
    ensure!(args.force || !path.exists(), "{FILE_NAME} exists already; `--force` replaces it");
    let profile = translate::profile_here()?;
    if let Some(profile) = &profile {
        console::note("carried over the policies of .perlcriticrc");
        profile.gaps.iter().for_each(console::say);
    }
    storage::write_atomically(path, config(&profile.unwrap_or_default()).as_bytes())?;
    Stream::Stdout.write(|out| writeln!(out, "wrote {FILE_NAME}; now run `perllint`"))
}

/// The line `key = [values]`, or a commented example if there are none.
fn list(key: &str, values: Vec<String>, example: &str) -> String {
    if values.is_empty() {
        return format!("# {key} = [\"{example}\"]");
    }
    format!("{key} = {}", toml::Value::from(values))
}

fn checks(profile: &Translation) -> String {
    if profile.words.is_empty() {
        return r#"checks = ["recommended"]"#.into();
    }
    let words: String = profile.words.iter().map(|word| format!("    \"{word}\",\n")).collect();
    let gaps = profile
        .gaps
        .iter()
        .map(|gaps| format!("    # {}\n", console::safe(gaps)))
        .collect::<String>();
    format!(
        "checks = [\n    \"recommended\",\n    # The policies of .perlcriticrc:\n{words}{gaps}]"
    )
}

fn config(profile: &Translation) -> String {
    let exists = |path: &&str| Path::new(path).exists();
    let present =
        |folders: &[&str]| folders.iter().copied().filter(exists).map(String::from).collect();
    let foreign = (FOREIGN.iter())
        .filter(|(folder, signs)| exists(folder) || signs.iter().any(exists))
        .map(|(folder, _)| format!("{folder}/**"));
    let tests = ["t", "xt"].into_iter().filter(exists).map(|folder| format!("{folder}/**"));
    let tests: Vec<String> = tests.collect();
    let comment = if tests.is_empty() { "# " } else { "" };
    format!(
        include_str!("../../templates/perllint.toml.in"),
        lib = list("lib", present(LIBRARIES), "lib"),
        exclude = list("exclude", foreign.collect(), "blib/**"),
        stubs = list("stubs", present(&["stubs"]), "stubs"),
        tests = list("paths", tests, "t/**"),
        comment = comment,
        checks = checks(profile),
        options = profile.tables,
    )
}
