//! Other tools' command lines. A dialect only translates: one engine serves them all.

mod acheck;
pub mod b_lint;
mod perl_checker;
pub mod perlcritic;

use std::ffi::{OsStr, OsString};
use std::path::Path;

use anyhow::Result;
use clap::CommandFactory;

use crate::Status;

/// Takes the whole command line of a dialect. The first argument is the name to call it by.
type Run = fn(Vec<OsString>) -> Result<Status>;

pub struct Entry {
    /// The subcommand, then any other name of a link that runs it.
    pub names: &'static [&'static str],
    /// Its line in `--help`.
    pub about: &'static str,
    pub run: Run,
    /// Its flags, for completions.
    pub flags: fn() -> clap::Command,
}

pub const ALL: &[Entry] = &[
    Entry {
        names: &["acheck"],
        about: "Check a text with an acheck rule set, as acheck does",
        run: acheck::run,
        flags: acheck::Args::command,
    },
    Entry {
        names: &["perl-checker", "perl_checker"],
        about: "Take perl_checker's flags, and print in its format",
        run: perl_checker::run,
        flags: perl_checker::Flags::with_switches,
    },
    Entry {
        names: &["perlcritic"],
        about: "Check against Perl::Critic's policies, as perlcritic does",
        run: perlcritic::run,
        flags: perlcritic::Flags::command,
    },
];

pub fn named(name: &str) -> Option<&'static Entry> {
    ALL.iter().find(|entry| entry.names.contains(&name))
}

/// The dialect that the program's name or its first argument asks for, with its arguments.
pub fn find(arguments: &[OsString]) -> Option<(Run, Vec<OsString>)> {
    let runner = |name: &OsStr| Some(named(name.to_str()?)?.run);
    if let Some(run) = Path::new(arguments.first()?).file_stem().and_then(runner) {
        return Some((run, arguments.to_vec()));
    }
    match &arguments[1..] {
        [help, name] if help == "help" => {
            Some((runner(name)?, vec![name.clone(), "--help".into()]))
        }
        rest => Some((runner(rest.first()?)?, rest.to_vec())),
    }
}
