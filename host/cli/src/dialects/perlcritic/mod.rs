//! `perllint perlcritic`: Perl::Critic's flags, profile, output and exit statuses.

mod format;
mod policies;
mod profile;
mod selection;
mod theme;
pub mod translate;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::{ColorChoice, Parser};
use perllint_engine::{CheckId, FileReport, Outcome};
use perllint_plugin_api::Dialect;

use crate::Status;
use crate::args::{ConsoleArgs, InputArgs, ProjectArgs};
use crate::console::{self, Stream, safe};
use crate::discover::Work;
use crate::workspace::Workspace;
use format::{Format, Violation};
use policies::Policy;
use profile::{Globals, Profile};
use selection::Selection;

const TROUBLE: Status = Status(1);
const VIOLATIONS: Status = Status(2);

/// Checks Perl against Perl::Critic's core policies of severity 5 and 4
#[derive(Parser)]
#[command(name = "perlcritic", version, args_override_self = true, infer_long_args = true)]
#[command(after_help = "Exit status: 0 no violations, 1 could not do the job, 2 violations.")]
struct Args {
    /// Files, or folders to search for Perl [default: standard input]
    paths: Vec<PathBuf>,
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
    profile: Option<OsString>,
    /// Read no profile
    #[arg(long, alias = "no-profile", conflicts_with = "profile")]
    noprofile: bool,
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
    /// Only the N gravest violations of each file
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "20")]
    top: Option<usize>,
    /// What to do about policies that perllint lacks: warn, fatal or quiet
    #[arg(long, value_name = "LEVEL")]
    profile_strictness: Option<String>,
    /// A format from 1 to 11, or one with %f, %l, %c, %m, %p, %s and so on
    #[arg(long, value_name = "FORMAT", allow_hyphen_values = true)]
    verbose: Option<String>,
    /// Do not say "source OK"
    #[arg(short, long)]
    quiet: bool,
    /// Print only the number of violations in each file
    #[arg(short = 'C', long)]
    count: bool,
    /// Print only the names of the files that have violations
    #[arg(short = 'l', long)]
    files_with_violations: bool,
    /// Print only the names of the files that have none
    #[arg(short = 'L', long)]
    files_without_violations: bool,
    /// Colour the violations, even in a pipe
    #[arg(long, alias = "colour", overrides_with = "nocolor")]
    color: bool,
    /// Do not colour them
    #[arg(long, aliases = ["nocolour", "no-color", "no-colour"])]
    nocolor: bool,
    /// List the policies that perllint has
    #[arg(long)]
    list: bool,
    /// List the policies that are selected
    #[arg(long)]
    list_enabled: bool,
    /// List the themes
    #[arg(long)]
    list_themes: bool,
}

impl Args {
    /// The command line's say, over the profile's.
    fn globals(&self, profile: &Globals) -> Globals {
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
            top: self.top.or(profile.top),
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

pub fn run(arguments: Vec<OsString>) -> Result<Status> {
    let args = match Args::try_parse_from(arguments.into_iter().map(with_two_dashes)) {
        Ok(args) => args,
        Err(error) => {
            error.print().ok();
            return Ok(if error.use_stderr() { TROUBLE } else { Status::CLEAN });
        }
    };
    // Status 2 would be taken for violations.
    Ok(critique(&args).unwrap_or_else(|error| {
        console::error(format_args!("{error:#}"));
        TROUBLE
    }))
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

fn critique(args: &Args) -> Result<Status> {
    let profile = match &args.profile {
        _ if args.noprofile => Profile::default(),
        Some(path) if path.is_empty() => Profile::default(),
        Some(path) => Profile::read(path.as_ref())?,
        None => Profile::find()?,
    };
    let globals = args.globals(&profile.globals);
    let color = globals.color.map_or(ColorChoice::Auto, |color| {
        if color { ColorChoice::Always } else { ColorChoice::Never }
    });
    console::start(&ConsoleArgs { color, quiet: true, ..ConsoleArgs::default() });

    let linter =
        Workspace::new(ProjectArgs { no_config: true, ..ProjectArgs::default() })?.linter_here()?;
    let policies = policies::all(linter.catalog());
    if args.list || args.list_themes {
        Stream::Stdout.write(|out| {
            list(out, policies.iter().filter(|policy| policy.word.is_some()), args.list_themes)
        })?;
        return Ok(Status::CLEAN);
    }
    let selection = Selection::new(policies, &profile, &globals, linter.catalog())?;
    selection.tell_of_gaps(&globals)?;
    if args.list_enabled {
        Stream::Stdout.write(|out| list(out, selection.policies.iter(), false))?;
        return Ok(Status::CLEAN);
    }

    let (layer, force) = (selection.layer(), globals.force);
    // A perllint.toml still says where modules are, but the profile chooses the checks.
    let mut workspace = Workspace::new(ProjectArgs::default())?.adjusted(move |settings, _| {
        settings.dialect = Dialect::PERLCRITIC;
        settings.start.clear();
        settings.packages.clear();
        settings.layers = vec![layer.clone()];
        settings.heeds_no_critic = !force;
    });
    let paths = if args.paths.is_empty() { vec!["-".into()] } else { args.paths.clone() };
    let mut outcome =
        Work::find(&mut workspace, &InputArgs { paths, ..InputArgs::default() })?.check();
    outcome.files.retain(|file| file.is_perl);
    outcome.files.sort_by_cached_key(|file| {
        args.paths.iter().position(|given| file.path.starts_with(given))
    });
    report(args, &globals, &selection, &outcome)
}

fn list<'a>(
    out: &mut dyn Write,
    policies: impl Iterator<Item = &'a Policy>,
    only_themes: bool,
) -> io::Result<()> {
    let mut themes = std::collections::BTreeSet::new();
    for policy in policies {
        if only_themes {
            themes.extend(&policy.themes);
        } else {
            writeln!(out, "{} {} [{}]", policy.severity, policy.name, policy.themes.join(" "))?;
        }
    }
    themes.iter().try_for_each(|theme| writeln!(out, "{theme}"))
}

fn report(
    args: &Args,
    globals: &Globals,
    selection: &Selection,
    outcome: &Outcome,
) -> Result<Status> {
    let default = if outcome.files.len() > 1 { "5" } else { "4" };
    let format =
        Format::new(globals.verbose.as_deref().unwrap_or(default), Stream::Stdout.has_color());
    let files: Vec<_> =
        outcome.files.iter().map(|file| (file, selection.violations(file, globals.top))).collect();
    Stream::Stdout.write(|out| {
        files
            .iter()
            .try_for_each(|(file, violations)| report_file(out, args, &format, file, violations))
    })?;
    // A syntax error breaks no policy, but what it hides has not been checked.
    for (file, error) in
        outcome.findings().filter(|(_, finding)| finding.check == CheckId::SYNTAX_ERROR)
    {
        console::say(format_args!(
            "{}:{}: syntax error: {}",
            file.name,
            file.start(error.span).line,
            error.message
        ));
    }
    outcome.problems.iter().for_each(console::error);
    Ok(match files.iter().any(|(_, violations)| !violations.is_empty()) {
        _ if !outcome.problems.is_empty() => TROUBLE,
        true => VIOLATIONS,
        false => Status::CLEAN,
    })
}

fn report_file(
    out: &mut dyn Write,
    args: &Args,
    format: &Format,
    file: &FileReport,
    violations: &[Violation<'_>],
) -> io::Result<()> {
    let name = Some(safe(&file.name)).filter(|name| name != "-");
    if args.count {
        writeln!(
            out,
            "{}{}",
            name.map_or(String::new(), |name| format!("{name}: ")),
            violations.len()
        )
    } else if args.files_with_violations || args.files_without_violations {
        let is_listed = if violations.is_empty() {
            args.files_without_violations
        } else {
            args.files_with_violations
        };
        if is_listed { writeln!(out, "{}", name.unwrap_or("STDIN".into())) } else { Ok(()) }
    } else if violations.is_empty() && !args.quiet {
        writeln!(out, "{}source OK", name.map_or(String::new(), |name| format!("{name} ")))
    } else {
        violations.iter().try_for_each(|violation| format.write(out, file, violation))
    }
}
