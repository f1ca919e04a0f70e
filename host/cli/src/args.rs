//! The command line.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, Args, ColorChoice, CommandFactory, FromArgMatches, Parser, ValueEnum};
use perllint_plugin_api::Severity;

use crate::commands::Command;
use crate::dialects;
use crate::report::Format;

const AFTER_HELP: &str = "\
B::Lint's form works too, with all the options above:
  perllint -MO=Lint[,OPTIONS] foo.pl

Exit status: 0 clean, 1 findings, 2 could not do the job.";

/// Checks Perl for mistakes, without running it
#[derive(Parser)]
#[command(name = "perllint", version, after_help = AFTER_HELP, args_override_self = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub check: CheckArgs,
    #[command(flatten)]
    pub project: ProjectArgs,
    #[command(flatten)]
    pub console: ConsoleArgs,
}

/// The whole command line, with an entry for each dialect, though those parse their own flags.
pub fn command() -> clap::Command {
    let dialects = dialects::ALL.iter().map(|entry| {
        let rest = Arg::new("rest").num_args(..).allow_hyphen_values(true).hide(true);
        clap::Command::new(entry.names[0]).about(entry.about).arg(rest)
    });
    Cli::command().subcommands(dialects)
}

/// Exits after `--help`, `--version` or a mistake.
pub fn parse(arguments: Vec<OsString>) -> Cli {
    let mut command = command();
    let matches = command.try_get_matches_from_mut(arguments).unwrap_or_else(|error| error.exit());
    if let Some(name) = matches.subcommand_name().filter(|&name| dialects::named(name).is_some()) {
        let message = format!(
            "`{name}` must be the first argument; a path of that name is written `./{name}`"
        );
        command.error(ErrorKind::ArgumentConflict, message).exit();
    }
    Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
}

#[derive(Args, Default)]
pub struct CheckArgs {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub fix: FixArgs,

    /// How to print findings [default: pretty]
    #[arg(long, value_name = "NAME", help_heading = "Output")]
    pub format: Option<Format>,
    /// Also print how many findings each check has
    #[arg(long, help_heading = "Output")]
    pub statistics: bool,
    /// The least severity that gives status 1 [default: note]
    #[arg(long, value_name = "SEVERITY", help_heading = "Output")]
    pub fail_on: Option<FailOn>,
    /// Report only the findings that are not in this baseline
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub baseline: Option<PathBuf>,
    /// Record the findings in a baseline, instead of reporting them
    #[arg(long, value_name = "FILE", conflicts_with = "diff", help_heading = "Output")]
    pub write_baseline: Option<PathBuf>,
}

#[derive(Args, Clone, Default)]
pub struct InputArgs {
    /// Files, or folders to search for Perl; `-` is standard input [default: .]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Check this code; each further -e is another line
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true)]
    pub code: Vec<OsString>,
    /// The path that standard input stands for
    #[arg(long, value_name = "PATH")]
    pub stdin_filename: Option<PathBuf>,
    /// Leave out a named file too if its config excludes it, or it is not Perl
    #[arg(long)]
    pub force_exclude: bool,
    /// How many files to check at once [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Fixing")]
pub struct FixArgs {
    /// Apply the safe fixes
    #[arg(long)]
    pub fix: bool,
    /// Apply also the fixes that may change what the program does
    #[arg(long)]
    pub unsafe_fixes: bool,
    /// Show the fixes as a diff, and write nothing
    #[arg(long)]
    pub diff: bool,
    /// Ask what to do about each finding that has a fix
    #[arg(long)]
    pub interactive: bool,
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Checks and plugins")]
pub struct ProjectArgs {
    /// Option words: a check, a group, a plugin, `all` or `none`; `no-WORD` turns one off
    #[arg(long, global = true, value_name = "WORDS", value_delimiter = ',')]
    pub checks: Vec<String>,
    /// Also check the subs of this package, wherever they are
    #[arg(short = 'u', global = true, value_name = "PACKAGE")]
    pub packages: Vec<String>,
    /// Add a folder to the library path
    #[arg(short = 'I', global = true, value_name = "DIR")]
    pub lib: Vec<PathBuf>,
    /// Use this config instead of the nearest perllint.toml
    #[arg(long, global = true, value_name = "FILE", conflicts_with = "no_config")]
    pub config: Option<PathBuf>,
    /// Use no config
    #[arg(long, global = true)]
    pub no_config: bool,
    /// Load a plugin's shared object, or each one in a folder
    #[arg(long = "plugin", global = true, value_name = "PATH")]
    pub plugins: Vec<PathBuf>,
    /// Leave the bundled plugins out
    #[arg(long, global = true)]
    pub no_bundled: bool,
    /// Load the plugins that the config names, for this run, without `perllint trust`
    #[arg(long, global = true)]
    pub trust: bool,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Output")]
pub struct ConsoleArgs {
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// Print only findings and errors
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// Show what is being done; twice for every detail
    #[arg(short, long, global = true, action = ArgAction::Count)]
    pub verbose: u8,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FailOn {
    Note,
    Warning,
    Error,
    Never,
}

impl FailOn {
    pub fn is_met_by(self, severity: Severity) -> bool {
        match self {
            Self::Note => true,
            Self::Warning => severity >= Severity::WARNING,
            Self::Error => severity >= Severity::ERROR,
            Self::Never => false,
        }
    }
}
