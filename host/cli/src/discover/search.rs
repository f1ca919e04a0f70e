//! Gathers the files that are named, and those in folders, under the config of each.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use perllint_analysis::{Source, SourceError};
use perllint_engine::{Problem, Target, paths};
use rustc_hash::FxHashSet;

use super::Batch;
use super::folder::{Entry, Folder};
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
        // Spares the walk the excluded folders, and any config inside them.
        let is_wanted = |inner: &Folder| !(honours_exclude && config.excludes_all_in(&inner.path));

        let (mut level, mut files) = (vec![Folder::top(folder)], Vec::new());
        while !level.is_empty() {
            for listing in threads.map(std::mem::take(&mut level), Folder::list)? {
                level.extend(listing.folders.into_iter().filter(is_wanted));
                self.problems.extend(listing.problems);
                let Some(first) = listing.files.first() else { continue };
                let config = self.workspace.config_for(&first.path)?;
                let admitted = listing.files.into_iter().filter(|entry| {
                    !(honours_exclude && config.excludes(&entry.path) || leads_to_folder(entry))
                });
                files.extend(admitted.map(|entry| (entry, Arc::clone(&config))));
            }
        }
        let are_perl = threads.map(&files, |(Entry { path, kind }, _)| match kind.is_file() {
            true => is_perl_file(path),
            false => is_perl(path),
        })?;
        for ((Entry { path, kind }, config), is_perl) in files.into_iter().zip(are_perl) {
            if is_perl || self.workspace.linter(&config)?.wants_text(&path) {
                let target = Target { is_perl, ..Target::file(path) };
                match kind.is_symlink() {
                    true => self.links.found.push(target),
                    false => self.add(&config, target)?,
                }
            }
        }
        Ok(())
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

/// Whether it is a link to a folder, which is not followed. A loop gets a note.
fn leads_to_folder(Entry { path, kind }: &Entry) -> bool {
    let is_folder = kind.is_symlink() && path.is_dir();
    if is_folder && is_loop(path) {
        console::note(format_args!("{}: a link loop, not followed", path.display()));
    }
    is_folder
}
