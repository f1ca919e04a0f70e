//! Turns a `.perlcriticrc` into settings for `perllint.toml`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::Result;

use super::policies;
use super::profile::{FILE_NAME, Profile};
use super::selection::Selection;
use crate::args::ProjectArgs;
use crate::workspace::Workspace;

#[derive(Default)]
pub struct Translation {
    /// The checks of the policies that the profile selects, then `no-` for those that it disables.
    pub words: Vec<String>,
    /// Their `[options.*]` tables.
    pub tables: String,
    /// A line that names the policies that could not be carried over.
    pub gaps: Option<String>,
}

/// The profile of the current folder; none if it has none.
pub fn profile_here() -> Result<Option<Translation>> {
    let path = Path::new(FILE_NAME);
    if !path.exists() {
        return Ok(None);
    }
    let profile = Profile::read(path)?;
    let linter =
        Workspace::new(ProjectArgs { no_config: true, ..ProjectArgs::default() })?.linter_here()?;
    let selection = Selection::new(
        policies::all(linter.catalog()),
        &profile,
        &profile.globals,
        linter.catalog(),
    )?;
    let words: BTreeSet<&String> =
        selection.policies.iter().filter_map(|policy| policy.word.as_ref()).collect();
    let disabled = profile.sections.iter().filter(|section| section.is_disabled);
    let refused: BTreeSet<String> = (disabled
        .filter_map(|section| linter.catalog().find(&section.policy)))
    .filter(|check| !words.contains(&check.word))
    .map(|check| format!("no-{}", check.word))
    .collect();
    let mut tables: BTreeMap<&str, BTreeMap<&str, &toml::Value>> = BTreeMap::new();
    for (word, name, value) in selection.options.iter().map(|option| &option.value) {
        tables.entry(word).or_default().insert(name, value);
    }
    let tables = tables.iter().map(|(word, options)| {
        let lines: String =
            options.iter().map(|(name, value)| format!("{name} = {value}\n")).collect();
        format!("\n[options.{word}]\n{lines}")
    });
    Ok(Some(Translation {
        words: words.into_iter().cloned().chain(refused).collect(),
        tables: tables.collect(),
        gaps: selection.gaps(),
    }))
}
