//! `perllint settings`.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use perllint_engine::{CheckId, Linter, Located, Profile, paths};

use crate::args::ProjectArgs;
use crate::config::Config;
use crate::console::{Stream, safe};
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Args {
    /// The file, which need not exist, or a folder
    #[arg(default_value = ".")]
    path: PathBuf,
}

pub fn run(args: &Args, project: &ProjectArgs, workspace: &mut Workspace) -> Result<()> {
    let path = &args.path;
    let config =
        if path.is_dir() { workspace.config_in(path) } else { workspace.config_for(path) }?;
    let linter = workspace.linter(&config)?;
    let profile = linter.profile(path)?;
    Stream::Stdout.write(|out| {
        let source = config.path.as_deref().map(paths::shown);
        let source = source.map_or("none".into(), |path| path.display().to_string());
        writeln!(out, "config: {}", safe(&source))?;
        if config.excludes(path) {
            writeln!(out, "{} is excluded", safe(&path.to_string_lossy()))?;
        }
        for (title, rows) in
            [paths_of(&config, project, &linter), checks_of(&linter, &profile)].concat()
        {
            section(out, title, &rows)?;
        }
        Ok(())
    })
}

/// A title, and under it each setting with its origin.
type Section = (&'static str, Vec<Located<String>>);

fn paths_of(config: &Config, project: &ProjectArgs, linter: &Linter) -> Vec<Section> {
    let row = |origin: &str, path: &PathBuf| {
        Located::new(origin, paths::shown(path).display().to_string())
    };
    let rows = |paths: &[Located<PathBuf>]| -> Vec<_> {
        paths.iter().map(|path| row(&path.origin, &path.value)).collect()
    };
    let lib = project.lib.iter().map(|folder| row("-I", folder)).chain(rows(&config.lib));
    let plugins = linter.plugins().iter().map(|plugin| {
        let origin =
            plugin.path.as_ref().map_or("bundled".into(), |path| path.display().to_string());
        Located::new(origin, plugin.name().to_owned())
    });
    vec![
        ("plugins", plugins.collect()),
        ("lib", lib.collect()),
        ("stubs", rows(&config.stubs)),
        ("packages", linter.settings().packages.clone()),
        ("exclude", config.exclude.clone()),
    ]
}

fn checks_of(linter: &Linter, profile: &Profile) -> Vec<Section> {
    let (mut on, mut off, mut severities, mut options) = (vec![], vec![], vec![], vec![]);
    for check in linter.catalog().checks() {
        let (trace, word) = (profile.trace(check.id), &check.word);
        let assigned = |origin: &str, name: &dyn Display, value: &dyn Display| {
            Located::new(origin, format!("{name} = {value}"))
        };
        let cause =
            trace.word.as_ref().map(|cause| format!("`{}` in {}", cause.value, cause.origin));
        let cause = cause.or_else(|| (check.id == CheckId::SYNTAX_ERROR).then(|| "always".into()));
        let list = if profile.is_enabled(check.id) { &mut on } else { &mut off };
        list.extend(cause.map(|cause| Located::new(cause, word.clone())));
        severities
            .extend(trace.severity.as_ref().map(|set| assigned(&set.origin, word, &set.value)));
        for option in &check.options {
            let name = format!("{word}.{}", option.name);
            match trace.options.iter().find(|set| option.name == set.value.0) {
                Some(set) => options.push(assigned(&set.origin, &name, &set.value.1)),
                None if profile.is_enabled(check.id) => {
                    options.push(assigned("default", &name, &option.default));
                }
                None => {}
            }
        }
    }
    vec![
        ("checks on", on),
        ("checks turned off", off),
        ("severity", severities),
        ("options", options),
    ]
}

fn section(out: &mut dyn Write, title: &str, rows: &[Located<String>]) -> io::Result<()> {
    let Some(width) = rows.iter().map(|row| row.value.len().min(48)).max() else { return Ok(()) };
    writeln!(out, "\n{title}:")?;
    rows.iter()
        .try_for_each(|row| writeln!(out, "  {:width$}  # {}", safe(&row.value), safe(&row.origin)))
}
