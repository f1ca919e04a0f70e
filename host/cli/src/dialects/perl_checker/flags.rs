//! perl_checker's command line.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Arg, ArgAction, CommandFactory, FromArgMatches, Parser};

use crate::args::{ConsoleArgs, ProjectArgs};

/// The flags that turn checks on or off, each with its option words.
#[rustfmt::skip]
const SWITCHES: &[(&str, &str)] = &[
    ("check-unused-global-vars", "unused-global"),
    ("no-check-white-space", "no-layout"),
    ("no-suggest-simpler", "no-needless-arrow no-needless-braces no-needless-escape no-needless-init \
        no-needless-parens no-needless-plus no-needless-quotes no-needless-topic no-prefer-array-size \
        no-prefer-builtin no-prefer-eq no-prefer-negated-operator no-prefer-negative-index no-prefer-or \
        no-prefer-or-assign no-prefer-push no-simpler-regex"),
    ("no-suggest-functional", "no-prefer-any no-prefer-first no-prefer-grep no-prefer-map no-mdk-idiom"),
    ("no-check-strange", "no-constant-condition no-declaration-op-assign no-duplicate-key no-malformed-pod \
        no-translated-string no-unreachable-code"),
    ("no-check-complex-expressions", "no-bareword-handle no-complex-unless no-glob-alias no-pattern-form \
        no-rare-operator no-sigil-deref no-unclear-precedence"),
    ("no-check-normalized-expressions", "no-block-form no-call-form no-logical-op-role no-loop-keyword \
        no-loop-variable no-quote-delimiter"),
    ("no-help-perl-checker", "no-package-first no-sub-declaration no-underscore-variable"),
    ("no-check-void", "no-dropped-value no-void-call no-void-result-used"),
    ("no-check-names", "no-redeclared-variable no-redefined-sub no-shadowed-variable no-undeclared-variable \
        no-undefined-subs no-unknown-method no-unknown-method-name no-unknown-package no-unread-variable \
        no-unused-parameter no-unused-variable"),
    ("no-check-prototypes", "no-argument-count no-builtin-arguments no-format-arguments no-mdk-arguments \
        no-parameter-order no-return-count no-slurpy-not-last no-unpacked-argument-count"),
    ("no-check-import-export", "no-bad-export no-bad-import no-missing-module no-unused-import"),
    ("no-check-context", "no-context-mismatch no-hash-as-list no-list-size-mismatch no-ref-type-mismatch \
        no-string-op-on-number no-wrong-comparison"),
    ("no-check-traps", "no-traps"),
];

/// Checks Perl as perl_checker does, and prints in its format
#[derive(Parser)]
#[command(name = "perl-checker", version, args_override_self = true)]
#[command(
    after_help = "Exit status: 0 whatever is found, 1 if a file cannot be parsed, 2 could not do the job."
)]
pub struct Flags {
    /// The files to check
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Do not report on the project's modules that the files load
    #[arg(long)]
    pub restrict_to_files: bool,
    /// Count a tab as reaching the next multiple of N columns, instead of as one character
    #[arg(short = 't', value_name = "N")]
    pub tab_width: Option<NonZeroUsize>,
    /// Print in a form that Vim reads, as is done when the output goes to errors.err
    #[arg(long)]
    pub vim: bool,
    /// Accepted for old scripts; there is no cache
    #[arg(long)]
    no_cache: bool,
    /// Write the graph of the packages, in DOT, to this file
    #[arg(long, value_name = "FILE")]
    pub generate_package_dependencies_graph: Option<PathBuf>,
    /// Write a gettext template of the N() and N_() strings to this file
    #[arg(long, value_name = "FILE")]
    pub generate_pot: Option<PathBuf>,
    #[command(flatten)]
    pub project: ProjectArgs,
    #[command(flatten)]
    pub console: ConsoleArgs,
}

impl Flags {
    pub fn with_switches() -> clap::Command {
        let switch = |&(flag, words): &(&'static str, &str)| {
            let help =
                format!("As --checks {}", words.split_whitespace().collect::<Vec<_>>().join(","));
            Arg::new(flag).long(flag).action(ArgAction::SetTrue).help(help).help_heading("Switches")
        };
        Self::command().args(SWITCHES.iter().map(switch))
    }

    /// The flags, and the option words that their switches stand for. Exits after a mistake.
    pub fn parse_with_words(arguments: Vec<OsString>) -> (Self, Vec<&'static str>) {
        let matches = Self::with_switches().get_matches_from(arguments);
        let given = SWITCHES.iter().filter(|(flag, _)| matches.get_flag(flag));
        let words = given.flat_map(|(_, words)| words.split_whitespace()).collect();
        (Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()), words)
    }
}
