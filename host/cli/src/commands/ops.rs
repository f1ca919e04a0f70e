//! `perllint ops`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Result, anyhow, bail};
use perllint_analysis::Input;
use perllint_engine::{MAX_NESTING, Tables};
use perllint_plugin_api::{Access, File, Op};

use crate::Status;
use crate::args::InputArgs;
use crate::console::{self, Stream, safe};
use crate::discover::Work;
use crate::workspace::Workspace;

/// A long chain is a very deep tree, so beyond this the depth is a number and not an indent.
const MAX_INDENT: usize = 40;
const MAX_TEXT_CHARACTERS: usize = 50;

#[derive(clap::Args)]
pub struct Args {
    /// The file; `-` is standard input
    #[arg(required_unless_present = "code")]
    file: Option<PathBuf>,
    /// Show the tree of this code
    #[arg(short = 'e', conflicts_with = "file", allow_hyphen_values = true)]
    code: Option<std::ffi::OsString>,
}

pub fn run(args: &Args, workspace: &mut Workspace) -> Result<Status> {
    if let Some(folder) = args.file.as_ref().filter(|path| path.is_dir()) {
        bail!("{}: a folder; name one file", folder.display());
    }
    let (paths, code) = (Vec::from_iter(args.file.clone()), Vec::from_iter(args.code.clone()));
    let work = Work::find(workspace, &InputArgs { paths, code, ..InputArgs::default() })?;
    if let Some(problem) = work.problems.first() {
        bail!("{problem}");
    }
    let (linter, target) = (&work.batches[0].linter, work.batches[0].targets[0].clone());
    let name = target.path.display().to_string();
    let settings = linter.settings().analysis.clone();
    let input = Input { path: target.path, source: target.source, settings };
    work.pool.install(|| {
        let project = work.loader.load(vec![input]);
        let source = project.source(0).map_err(|error| anyhow!("{name}: {error}"))?;
        let shown = project.with_file(0, |file, parsed| {
            let tables = Tables::new(source, Some(parsed));
            let file = file.with_tables(&tables);
            if parsed.too_deep.is_some() {
                bail!("{name}: nested deeper than the limit of {} levels", MAX_NESTING);
            }
            Stream::Stdout.write(|out| tree(out, &file))?;
            for error in &parsed.errors {
                let line = file.line_at(error.span.start);
                console::say(format_args!("{name}:{line}: syntax error: {}", error.message));
            }
            Ok(if parsed.errors.is_empty() { Status::CLEAN } else { Status::FINDINGS })
        });
        shown.map_err(|error| anyhow!("{name}: {error}"))?
    })
}

fn tree(out: &mut dyn Write, file: &File<'_>) -> io::Result<()> {
    let mut open: Vec<Op<'_>> = Vec::new();
    for op in file.ops() {
        while open.pop_if(|outer| !outer.contains(op)).is_some() {}
        let (line, depth) = (file.line_at(op.span().start), open.len());
        write!(out, "{line:>4}  {:indent$}", "", indent = 2 * depth.min(MAX_INDENT))?;
        if depth > MAX_INDENT {
            write!(out, "({depth}) ")?;
        }
        writeln!(out, "{:?} [{}] {}", op.kind(), facts(op).join(", "), excerpt(op.text()))?;
        open.push(op);
    }
    Ok(())
}

fn facts(op: Op<'_>) -> Vec<String> {
    let mut facts = Vec::from_iter(op.perl_name().map(String::from));
    facts.push(format!("{:?}", op.context()).to_lowercase());
    facts
        .extend((op.access() != Access::READ).then(|| format!("{:?}", op.access()).to_lowercase()));
    facts.extend(op.is_implicit().then(|| "implicit".into()));
    facts
}

fn excerpt(text: &str) -> String {
    let shown: String = text.chars().take(MAX_TEXT_CHARACTERS).take_while(|&c| c != '\n').collect();
    format!("{}{}", safe(&shown), if shown.len() < text.trim_end().len() { " ..." } else { "" })
}
