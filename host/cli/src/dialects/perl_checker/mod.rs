//! `perllint perl-checker`: the flags, project file and output of perl_checker.

mod flags;
mod output;
mod pot;
mod project_file;

use std::ffi::OsString;
use std::path::Path;
use std::sync::Arc;

use anyhow::Result;
use perllint_engine::Layer;
use perllint_plugin_api::Dialect;

pub(super) use self::flags::Flags;
use self::project_file::ProjectFile;
use crate::Status;
use crate::args::InputArgs;
use crate::commands::check::conclude;
use crate::commands::graph::{self, GraphFormat};
use crate::console::{self, Stream};
use crate::discover::Work;
use crate::storage::{ensure_no_perl_at, write_atomically};
use crate::workspace::Workspace;

const START: &[&str] = &[
    "names",
    "traps",
    "simplify",
    "layout",
    "subset",
    "mdk",
    "undefined-subs",
    "unused-suppression",
    "no-unused-global",
    // Only B::Lint's to-do list asks for these.
    "no-while-stomps-underscore",
    "no-unchecked-syscall",
    "no-method-as-function",
    "no-indirect-object",
    "no-one-arg-bless",
    // Only Perl::Critic asks for these.
    "no-capture-without-test",
    "no-shell-interpolation",
];

pub fn run(arguments: Vec<OsString>) -> Result<Status> {
    let (flags, words) = Flags::parse_with_words(arguments);
    console::start(&flags.console);
    for output in flags.generate_pot.iter().chain(&flags.generate_package_dependencies_graph) {
        ensure_no_perl_at(output)?;
    }

    let project_file = ProjectFile::for_files(&flags.files)?;
    let follow_imports = !flags.restrict_to_files;
    let mut workspace = Workspace::new(flags.project.clone())?.adjusted(move |settings, _| {
        settings.dialect = Dialect::PERL_CHECKER;
        settings.start = START.iter().map(|&word| word.into()).collect();
        settings.layers.push(Layer::of_words("the command line", &words));
        settings.follow_imports = follow_imports;
        let analysis = Arc::make_mut(&mut settings.analysis);
        analysis.strict_vars = true;
        analysis.lib.extend(project_file.library.iter().cloned());
        analysis.ignored_packages.extend(project_file.ignored.iter().cloned());
    });
    let work = Work::find(
        &mut workspace,
        &InputArgs { paths: flags.files.clone(), ..InputArgs::default() },
    )?;
    if let Some(path) = &flags.generate_package_dependencies_graph {
        write_graph(path, &work)?;
    }
    let pool = perllint_engine::thread_pool(Some(1))?;
    let outcome = work.check();
    if let Some(path) = &flags.generate_pot {
        write_atomically(path, pool.install(|| pot::template(&outcome)).as_bytes())?;
    }
    let style = output::Style {
        tab_width: flags.tab_width,
        for_vim: flags.vim || output::goes_to_vims_error_file(),
    };
    Stream::Stdout.write(|out| style.write(out, &outcome))?;
    let is_parsed = outcome.files.iter().all(|file| !file.has_syntax_error);
    Ok(conclude(&outcome, if is_parsed { Status::CLEAN } else { Status::FINDINGS }))
}

/// A file that cannot be read is left out here, and reported by the check that follows.
fn write_graph(path: &Path, work: &Work) -> Result<()> {
    let mut dot = Vec::new();
    GraphFormat::Dot.write(&mut dot, &graph::of(work).0)?;
    write_atomically(path, &dot)
}
