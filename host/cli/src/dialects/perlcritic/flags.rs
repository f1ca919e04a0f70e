//! perlcritic's command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Parser;

use super::profile::{self, Globals};

const USUAL_TOP: usize = 20;

/// Checks Perl against Perl::Critic's core policies of severity 5 and 4
#[derive(Parser)]
#[command(name = "perlcritic", version, args_override_self = true, infer_long_args = true)]
#[command(after_help = "Exit status: 0 no violations, 1 could not do the job, 2 violations.")]
pub struct Flags {
    /// Files, or folders to search for Perl [default: standard input]
    pub paths: Vec<PathBuf>,
    /// The least severity to report: 1 to 5, or gentle, stern, harsh, cruel or brutal
    #[arg(long, value_parser = profile::severity)]
    severity: Option<u8>,
    /// Severity 5, the default
    #[arg(short = '5', long)]
    gentle: bool,
    /// Severity 4 and up
    #[arg(short = '4', long)]
    stern: bool,
    /// Severity 3 and up
    #[arg(short = '3', long)]
    harsh: bool,
    /// Severity 2 and up
    #[arg(short = '2', long)]
    cruel: bool,
    /// Every severity
    #[arg(short = '1', long)]
    brutal: bool,
    /// Read this profile, not the .perlcriticrc of the current or the home folder
    #[arg(short, long, value_name = "FILE")]
    pub profile: Option<OsString>,
    /// Read no profile
    #[arg(long, alias = "no-profile", conflicts_with = "profile")]
    pub noprofile: bool,
    /// Only the policies whose themes fit this, such as "core && !pbp"
    #[arg(long, value_name = "EXPRESSION")]
    theme: Option<String>,
    /// Also the policies whose names match
    #[arg(long, value_name = "PATTERN")]
    include: Vec<String>,
    /// Not the policies whose names match
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<String>,
    /// Only the one policy whose name matches
    #[arg(short, long, value_name = "PATTERN")]
    single_policy: Option<String>,
    /// Only the policies that the profile names
    #[arg(long, overrides_with = "noonly")]
    only: bool,
    #[arg(long, alias = "no-only", hide = true)]
    noonly: bool,
    /// Ignore `## no critic`
    #[arg(long, overrides_with = "noforce")]
    force: bool,
    #[arg(long, alias = "no-force", hide = true)]
    noforce: bool,
    /// Only the N gravest violations of each file [default N: 20]
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "0")]
    top: Option<usize>,
    /// Take files with this ending for programs, not modules
    #[arg(long, value_name = "ENDING")]
    program_extensions: Vec<String>,
    /// What to do about policies that perllint lacks: warn, fatal or quiet
    #[arg(long, value_name = "LEVEL")]
    profile_strictness: Option<String>,
    /// A format from 1 to 11, or one with %f, %l, %c, %m, %p, %s and so on
    #[arg(long, value_name = "FORMAT", allow_hyphen_values = true)]
    verbose: Option<String>,
    /// Do not say "source OK"
    #[arg(short, long)]
    pub quiet: bool,
    /// Print only the number of violations in each file
    #[arg(short = 'C', long)]
    pub count: bool,
    /// Print only the names of the files that have violations
    #[arg(short = 'l', long)]
    pub files_with_violations: bool,
    /// Print only the names of the files that have none
    #[arg(short = 'L', long)]
    pub files_without_violations: bool,
    /// Colour the violations, even in a pipe
    #[arg(long, alias = "colour", overrides_with = "nocolor")]
    color: bool,
    /// Do not colour them
    #[arg(long, aliases = ["nocolour", "no-color", "no-colour"])]
    nocolor: bool,
    /// List the policies that perllint has
    #[arg(long)]
    pub list: bool,
    /// List the policies that are selected
    #[arg(long)]
    pub list_enabled: bool,
    /// List the themes
    #[arg(long)]
    pub list_themes: bool,
}

impl Flags {
    /// Reads `arguments` as Getopt::Long does.
    pub fn read(arguments: Vec<OsString>) -> Result<Self, clap::Error> {
        let mut arguments: Vec<OsString> = arguments.into_iter().map(with_two_dashes).collect();
        // The number after `--top` is optional, so what is no number is a path.
        for at in 1..arguments.len() {
            let is_number =
                arguments[at].to_str().is_some_and(|next| next.parse::<usize>().is_ok());
            if arguments[at - 1] == "--top" && !is_number {
                arguments[at - 1] = "--top=0".into();
            }
        }
        Self::try_parse_from(arguments)
    }

    /// The command line's say, over the profile's.
    pub fn globals(&self, profile: &Globals) -> Globals {
        let shortcuts = [self.brutal, self.cruel, self.harsh, self.stern, self.gentle];
        let shortcut =
            (1..).zip(shortcuts).find_map(|(severity, is_set)| is_set.then_some(severity));
        let implied = (self.theme.is_some() || self.top.is_some()).then_some(1);
        let either = |own: &[String], other: &[String]| {
            if own.is_empty() { other.to_vec() } else { own.to_vec() }
        };
        Globals {
            severity: self.severity.or(shortcut).or(implied).or(profile.severity),
            theme: self.theme.clone().or(profile.theme.clone()),
            include: either(&self.include, &profile.include),
            exclude: either(&self.exclude, &profile.exclude),
            single_policy: self.single_policy.clone().or(profile.single_policy.clone()),
            only: self.only || profile.only && !self.noonly,
            force: self.force || profile.force && !self.noforce,
            top: self.top.map(|top| if top == 0 { USUAL_TOP } else { top }).or(profile.top),
            program_extensions: either(&self.program_extensions, &profile.program_extensions),
            strictness: self.profile_strictness.clone().or(profile.strictness.clone()),
            verbose: self.verbose.clone().or(profile.verbose.clone()),
            color: if self.color || self.nocolor {
                Some(self.color)
            } else {
                profile.color.filter(|&color| !color)
            },
        }
    }
}

/// Getopt::Long takes `-severity` for `--severity`.
fn with_two_dashes(argument: OsString) -> OsString {
    let is_long = |word: &&str| word.len() > 2 && word.starts_with(char::is_lowercase);
    argument
        .to_str()
        .and_then(|text| text.strip_prefix('-'))
        .filter(is_long)
        .map_or(argument.clone(), |word| format!("--{word}").into())
}
