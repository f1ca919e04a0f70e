//! Loads the targets, and the further files that packages and imports lead to.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use perllint_analysis::{Input, Loader, Project};
use rustc_hash::FxHashSet;

use crate::{Linter, Problem, Target, paths};

/// Why a file is checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    Asked,
    Imported,
    /// Only the subs of the settings' packages count in such a file.
    HoldsPackage,
}

/// One file of a run.
pub(super) struct Job {
    pub target: Target,
    pub name: String,
    pub reason: Reason,
    /// Its index in the analysed project; none if it is not Perl.
    pub input: Option<usize>,
}

impl Job {
    fn new(target: Target, reason: Reason) -> Self {
        Self { name: target.path.to_string_lossy().into_owned(), target, reason, input: None }
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| paths::absolute(path))
}

impl Linter {
    /// The analysed project, and its files in the order of their names.
    pub(super) fn load(
        &self,
        loader: &Loader,
        targets: &[Target],
        problems: &mut Vec<Problem>,
    ) -> (Project, Vec<Job>) {
        let mut jobs: Vec<Job> =
            targets.iter().map(|target| Job::new(target.clone(), Reason::Asked)).collect();
        let project = self.analyse(loader, &mut jobs);
        let mut further = self.further_files(&project, problems);
        if !further.is_empty() {
            let known: FxHashSet<PathBuf> = targets.iter().map(|t| identity(&t.path)).collect();
            further.retain(|real, _| !known.contains(real));
        }
        if further.is_empty() {
            return (project, jobs);
        }
        drop(project);
        jobs.extend(further.into_values());
        (self.analyse(loader, &mut jobs), jobs)
    }

    fn analyse(&self, loader: &Loader, jobs: &mut [Job]) -> Project {
        jobs.sort_by(|a, b| a.name.cmp(&b.name));
        let mut inputs = Vec::new();
        for job in jobs.iter_mut().filter(|job| job.target.is_perl) {
            job.input = Some(inputs.len());
            inputs.push(Input {
                path: job.target.path.clone(),
                source: job.target.source.clone(),
                settings: self.settings.analysis.clone(),
            });
        }
        loader.load(inputs)
    }

    /// By their real paths.
    fn further_files(
        &self,
        project: &Project,
        problems: &mut Vec<Problem>,
    ) -> BTreeMap<PathBuf, Job> {
        let mut further = BTreeMap::new();
        let mut add = |paths: FxHashSet<PathBuf>, reason| {
            let mut paths = Vec::from_iter(paths);
            paths.sort();
            for path in paths {
                let job = || Job::new(Target::file(paths::shown(&path)), reason);
                further.entry(identity(&path)).or_insert_with(job);
            }
        };
        let inputs = || (0..project.len()).filter(|&input| project.source(input).is_ok());
        if self.settings.follow_imports {
            add(inputs().flat_map(|input| project.loaded_files(input)).collect(), Reason::Imported);
        }
        for package in self.settings.packages.iter().filter(|package| package.value != "main") {
            let files: FxHashSet<PathBuf> =
                inputs().flat_map(|input| project.package_files(input, &package.value)).collect();
            if files.is_empty() && inputs().next().is_some() {
                let message = format!("no package `{}` here or on the library path", package.value);
                problems.push(Problem::new(&package.origin, message));
            }
            add(files, Reason::HoldsPackage);
        }
        further
    }
}
