//! One run over a project's files.

mod enclosures;
mod file;
mod scope;
mod validate;
mod whole_project;
mod widen;

use std::path::PathBuf;
use std::sync::Arc;

use perllint_analysis::{Loader, Source};
use perllint_plugin_api::FileId;
use rayon::prelude::*;

use crate::tables::{Tables, with_text_file};
use crate::{Linter, Outcome, Problem};
use file::Checked;
use widen::Job;

/// A file to check.
#[derive(Clone, Debug)]
pub struct Target {
    /// Its path, as the user is to see it. With a `source`, the file need not exist.
    pub path: PathBuf,
    /// Its text, if that is not to be read from `path`.
    pub source: Option<Arc<Source>>,
    /// Whether it is Perl, rather than a text file that a check asked for.
    pub is_perl: bool,
}

impl Target {
    /// The Perl file at `path`.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), source: None, is_perl: true }
    }

    /// Perl that is in memory.
    pub fn in_memory(path: impl Into<PathBuf>, source: impl Into<Arc<Source>>) -> Self {
        Self { source: Some(source.into()), ..Self::file(path) }
    }
}

/// Called, from any thread, each time a file has been checked.
pub type Progress<'a> = &'a (dyn Fn() + Sync);

impl Linter {
    /// Checks `targets` in parallel on the current [thread pool](crate::thread_pool). The outcome
    /// depends neither on their order nor on the number of threads.
    pub fn run(&self, loader: &Loader, targets: &[Target], progress: Progress<'_>) -> Outcome {
        let mut problems = Vec::new();
        let (project, jobs) = self.load(loader, targets, &mut problems);
        let results: Vec<Result<Checked, Problem>> = (jobs.par_iter().enumerate())
            .with_max_len(4)
            .map(|(index, job)| {
                let checked = self.check(&project, FileId(index as u32), job);
                progress();
                checked
            })
            .collect();
        let mut files: Vec<Option<Checked>> = (results.into_iter())
            .map(|result| result.map_err(|problem| problems.push(problem)).ok())
            .collect();
        if !self.settings.is_partial {
            self.end_project(&mut files, &mut problems);
        }

        let (files, faults): (Vec<_>, Vec<_>) =
            files.into_par_iter().flatten().map(|checked| checked.finish(self)).unzip();
        problems.extend(faults.into_iter().flatten());
        problems.sort();
        problems.dedup();
        Outcome { files, problems, projects: vec![project] }
    }

    fn check(
        &self,
        project: &perllint_analysis::Project,
        id: FileId,
        job: &Job,
    ) -> Result<Checked, Problem> {
        let refuse = |reason: &dyn std::fmt::Display| Problem::new(&job.name, reason);
        tracing::trace!("checking {}", job.name);
        let profile = self.profile(&job.target.path).map_err(|error| refuse(&error))?;
        let Some(input) = job.input else {
            let source = match &job.target.source {
                Some(source) => source.clone(),
                None => Arc::new(Source::read(&job.target.path).map_err(|error| refuse(&error))?),
            };
            let mut checked = Checked::new(self, id, job, profile, source.clone());
            with_text_file(&source, |file| checked.run_plugins(self, &file));
            return Ok(checked);
        };
        let source = project.source(input).map_err(|error| refuse(&error))?;
        let mut checked = Checked::new(self, id, job, profile, source.clone());
        project
            .with_file(input, |file, parsed| {
                let tables = Tables::new(source, Some(parsed));
                let rewriter = || project.rewriter(input, parsed).map_err(|error| refuse(&error));
                checked.check_perl(self, job, &file.with_tables(&tables), parsed, rewriter)
            })
            .map_err(|error| refuse(&error))??;
        Ok(checked)
    }
}
