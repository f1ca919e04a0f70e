//! Gathers the files that are named, and those in folders, under the config of each.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use ignore::DirEntry;
use perllint_analysis::{Source, SourceError};
use perllint_engine::{Problem, Target, paths};
use rustc_hash::FxHashSet;

use super::Batch;
use super::links::{Links, is_loop};
use super::threads::Threads;
use crate::config::Config;
use crate::console;
use crate::perl_files::{is_perl, is_perl_file};
use crate::workspace::Workspace;

pub struct Search<'a> {
    workspace: &'a mut Workspace,
    force_exclude: bool,
    seen: FxHashSet<OsString>,
    links: Links,
    /// By the path of their config.
    pub batches: BTreeMap<Option<PathBuf>, Batch>,
    pub problems: Vec<Problem>,
    pub texts: Vec<Target>,
}

impl<'a> Search<'a> {
    pub fn new(workspace: &'a mut Workspace, force_exclude: bool) -> Self {
        Self {
            workspace,
            force_exclude,
            seen: FxHashSet::default(),
            links: Links::default(),
            batches: BTreeMap::new(),
            problems: Vec::new(),
            texts: Vec::new(),
        }
    }

    pub fn add_text(&mut self, name: &Path, source: Result<Source, SourceError>) -> Result<()> {
        match source {
            Ok(source) => {
                let target = Target::in_memory(name, source);
                self.texts.push(target.clone());
                return self.add_named(target);
            }
            Err(error) => self.problems.push(Problem::new(name.display(), error)),
        }
        self.texts.push(Target::file(name));
        Ok(())
    }

    /// A file that is named is taken for Perl, unless a check wants it as text.
    pub fn add_named(&mut self, mut target: Target) -> Result<()> {
        let config = self.workspace.config_for(&target.path)?;
        if self.force_exclude && config.excludes(&target.path) {
            return Ok(());
        }
        if self.workspace.linter(&config)?.wants_text(&target.path) {
            target.is_perl = is_perl(&target.path);
        } else if self.force_exclude && target.source.is_none() && !is_perl(&target.path) {
            return Ok(());
        }
        self.links.named.push(target.path.clone());
        self.add(&config, target)
    }

    fn add(&mut self, config: &Config, target: Target) -> Result<()> {
        if self.seen.insert(paths::absolute(&target.path).into()) {
            let linter = self.workspace.linter(config)?;
            let batch = self.batches.entry(config.path.clone());
            batch.or_insert(Batch { linter, targets: Vec::new() }).targets.push(target);
        }
        Ok(())
    }

    pub fn add_folder(&mut self, folder: &Path, threads: &mut Threads) -> Result<()> {
        let config = self.workspace.config_in(folder)?;
        self.workspace.linter(&config)?;
        // Whoever names an excluded folder wants what is in it.
        let is_excluded = config.excludes(folder) || config.excludes_all_in(folder);
        let honours_exclude = self.force_exclude || !is_excluded;

        let mut walk = ignore::WalkBuilder::new(folder);
        // Requiring git is what keeps a `.gitignore` above the repository out of it.
        let is_in_git =
            paths::absolute(folder).ancestors().any(|above| above.join(".git").exists());
        walk.require_git(is_in_git).ignore(false);
        // Siblings differ only in their names, and bytes compare faster than paths come apart.
        walk.sort_by_file_path(|one, other| one.as_os_str().cmp(other.as_os_str()));
        if honours_exclude {
            // Spares the walk the excluded folders, and any config inside them.
            let config = config.clone();
            walk.filter_entry(move |entry| {
                let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
                !(is_folder && config.excludes_all_in(entry.path()))
            });
        }
        let mut files = Vec::new();
        // The parallel walker waits for ever if the system refuses it the last of its threads.
        for entry in walk.build() {
            match entry {
                Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_dir()) => {}
                Ok(entry) => files.extend(self.admit(entry, honours_exclude)?),
                Err(error) => self.problems.push(walk_problem(folder, &error)),
            }
        }
        let are_perl = threads.ask_each(&files, |(entry, _)| match entry.file_type() {
            Some(kind) if kind.is_file() => is_perl_file(entry.path()),
            _ => is_perl(entry.path()),
        })?;
        for ((entry, config), is_perl) in files.iter().zip(are_perl) {
            let path = plain_path(entry);
            if is_perl || self.workspace.linter(config)?.wants_text(path) {
                let target = Target { is_perl, ..Target::file(path) };
                match entry.path_is_symlink() {
                    true => self.links.found.push(target),
                    false => self.add(config, target)?,
                }
            }
        }
        Ok(())
    }

    /// The entry with its config, unless it is excluded or leads to a folder.
    fn admit(
        &mut self,
        entry: DirEntry,
        honours_exclude: bool,
    ) -> Result<Option<(DirEntry, Arc<Config>)>> {
        let path = plain_path(&entry);
        let config = self.workspace.config_for(path)?;
        if honours_exclude && config.excludes(path) {
            return Ok(None);
        }
        if entry.path_is_symlink() && path.is_dir() {
            if is_loop(path) {
                console::note(format_args!("{}: a link loop, not followed", path.display()));
            }
            return Ok(None);
        }
        Ok(Some((entry, config)))
    }

    /// Adds each link whose file is not checked under another name.
    pub fn add_links(&mut self) -> Result<()> {
        let checked = self.seen.iter().map(Path::new);
        for link in std::mem::take(&mut self.links).into_further_files(checked) {
            let config = self.workspace.config_for(&link.path)?;
            self.add(&config, link)?;
        }
        Ok(())
    }
}

fn plain_path(entry: &DirEntry) -> &Path {
    entry.path().strip_prefix("./").unwrap_or(entry.path())
}

fn walk_problem(place: &Path, error: &ignore::Error) -> Problem {
    match error {
        ignore::Error::WithPath { path, err } => walk_problem(path, err),
        ignore::Error::WithDepth { err, .. } => walk_problem(place, err),
        // The walker's own text repeats the path.
        ignore::Error::Io(error) => Problem::new(place.display(), error.kind()),
        _ => Problem::new(place.display(), error),
    }
}
