//! `perllint acheck`: runs one rule set over one text file, and writes the mended file.

mod file_type;
mod preferences;
mod review;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use clap::{ArgAction, Parser};
use perllint_analysis::{Loader, Source};
use perllint_engine::fix::Fixed;
use perllint_engine::{Layer, Linter, Located, OptionSetting, Plugins, Settings, Target, paths};
use perllint_plugin_api::{Dialect, Value};
use perllint_rules::{RuleSet, SYSTEM_RULES, find_dictionary};

use crate::args::ConsoleArgs;
use crate::commands::check::conclude;
use crate::console::{self, Stream};
use crate::fixing::interactive::Menu;
use crate::report::{Format, Report};
use crate::{Status, discover, storage};
use preferences::Preferences;
use review::Reviewer;

/// Checks a text with an acheck rule set, and writes the mended text
#[derive(Parser)]
#[command(name = "acheck", version, args_override_self = true)]
pub(super) struct Args {
    /// The file to check, as with -i
    #[arg(value_name = "INPUT_FILE", conflicts_with = "input")]
    file: Option<PathBuf>,
    /// The file to check; `-` or none is standard input
    #[arg(short, long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Where to write; `-` is standard output [default: the input, after a backup]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Check spelling
    #[arg(short, long, overrides_with = "nospell")]
    spell: bool,
    /// Do not check spelling
    #[arg(short, long)]
    nospell: bool,
    /// The Hunspell dictionary: a language, or a path
    #[arg(short, long, value_name = "LANGUAGE")]
    dict: Option<String>,
    /// Add a review comment after each line that was changed
    #[arg(short, long, overrides_with = "trans")]
    review: bool,
    /// Only fix, and add no comments
    #[arg(short, long)]
    trans: bool,
    /// The rule set: the name of an installed one, or a folder
    #[arg(long, value_name = "SET")]
    rules: Option<PathBuf>,
    /// The file's type, which picks TYPE.rules in the set [default: guessed]
    #[arg(long = "type", value_name = "TYPE")]
    file_type: Option<String>,
    /// Print the rules, and check nothing
    #[arg(long)]
    dump: bool,
    /// Print only findings and errors
    #[arg(short, long)]
    quiet: bool,
    /// Show what is being done
    #[arg(short, action = ArgAction::Count)]
    v: u8,
    /// The same as giving -v N times
    #[arg(long, value_name = "N")]
    verbose: Option<u8>,
}

pub fn run(arguments: Vec<OsString>) -> Result<Status> {
    let args = Args::parse_from(arguments);
    let preferences = Preferences::read()?;
    let verbose = args.verbose.unwrap_or(preferences.debug).saturating_add(args.v);
    console::start(&ConsoleArgs { quiet: args.quiet, verbose, ..ConsoleArgs::default() });

    let input = args.file.as_deref().or(args.input.as_deref()).unwrap_or("-".as_ref());
    let source = match input.to_str() {
        Some("-") if args.dump && args.file_type.is_some() => Source::from_text(""),
        Some("-") => discover::read_stdin(),
        _ => Source::read(input),
    };
    let source = source.with_context(|| input.display().to_string())?;
    let file_type =
        args.file_type.as_deref().unwrap_or_else(|| file_type::guess(input, source.text()));
    let rules = rules_file(args.rules.as_deref(), file_type)?;
    tracing::debug!("checking {} as {file_type} with {}", input.display(), rules.display());
    if args.dump {
        let dump = RuleSet::read(&rules).map_err(|error| anyhow!(error))?.to_string();
        Stream::Stdout.write(|out| out.write_all(console::safe_lines(&dump).as_bytes()))?;
        return Ok(Status::CLEAN);
    }

    let linter = linter(&rules, dictionary(&args, &preferences)?, &preferences)?;
    let is_review = args.review || (preferences.review_mode && !args.trans);
    let menu = (input != "-" && io::stdin().is_terminal()).then(|| Menu::new(is_review));
    let has_menu = menu.is_some();
    let mut reviewer = Reviewer::new(menu, is_review);
    let targets = [Target { is_perl: false, ..Target::in_memory(input, source) }];
    let Fixed { outcome, .. } = linter.fix(&Loader::isolated(), &targets, &mut reviewer, &|| {});
    let Some(file) = outcome.files.first().filter(|_| outcome.problems.is_empty()) else {
        return Ok(conclude(&outcome, Status::FAILED));
    };

    let mended = reviewer
        .annotate(&file.source, &preferences.comment)
        .context("cannot add the review comments")?;
    let output = args.output.as_deref().unwrap_or(input);
    let checked = targets[0].source.as_deref().filter(|_| output == input);
    store(output, &mended, checked, &preferences.bak_ext)?;
    if !has_menu {
        let report = Report { outcome: &outcome, fixed: 0, has_color: false, has_summary: false };
        let stream = if output == "-" { Stream::Stderr } else { Stream::Stdout };
        stream.write(|out| Format::Concise.write(out, &report))?;
    }
    Ok(Status::CLEAN)
}

/// A set is a folder with a file for each type. Installed ones lie below the system's own.
fn rules_file(set: Option<&Path>, file_type: &str) -> Result<PathBuf> {
    let folder = match set {
        Some(file) if file.is_file() => return Ok(paths::absolute(file)),
        Some(folder) if folder.is_dir() => folder.to_owned(),
        _ => Path::new(SYSTEM_RULES).join(set.unwrap_or("".as_ref())),
    };
    ensure!(
        folder.is_dir(),
        "no rule set at {}: install one (on Debian, the package `acheck-rules`), or give a folder with --rules",
        folder.display()
    );
    Ok(paths::absolute(&folder.join(format!("{file_type}.rules"))))
}

/// Spelling is on unless something says otherwise, so only one that was asked for must be there.
fn dictionary(args: &Args, preferences: &Preferences) -> Result<Option<String>> {
    if args.nospell || !(args.spell || preferences.check_spelling) {
        return Ok(None);
    }
    let chosen = args.dict.clone().or(preferences.dictionary.clone());
    let is_asked_for = args.spell || chosen.is_some();
    let name = chosen.unwrap_or_else(preferences::language);
    match find_dictionary(&name, ".".as_ref()) {
        Ok(_) => return Ok(Some(name)),
        Err(missing) => {
            ensure!(!is_asked_for, missing);
            console::note(format_args!("spelling is not checked: {missing}"));
        }
    }
    Ok(None)
}

fn linter(rules: &Path, dictionary: Option<String>, preferences: &Preferences) -> Result<Linter> {
    let mut set =
        vec![("file", rules.to_string_lossy().as_ref().into()), ("paths", Value::list(["**"]))];
    set.extend(dictionary.map(|name| ("dictionary", name.into())));
    set.extend(preferences.word_letters.clone().map(|letters| ("word-letters", letters.into())));
    let value = Value::list([Value::table(set)]);
    let sets = Located::new(
        "--rules",
        OptionSetting { check: "rule-set".into(), name: "sets".into(), value },
    );
    let settings = Settings {
        dialect: Dialect::ACHECK,
        start: vec!["rules".into()],
        layers: vec![Layer { options: vec![sets], ..Layer::default() }],
        ..Settings::default()
    };
    let mut plugins = Plugins::default();
    plugins.link(perllint_rules::plugin())?;
    Ok(Linter::new(plugins, settings)?)
}

/// Writes `bytes`, after a backup of what they replace. That must still be `checked`, if given.
fn store(output: &Path, bytes: &[u8], checked: Option<&Source>, extension: &str) -> Result<()> {
    if output == "-" {
        return Stream::Stdout.write(|out| out.write_all(bytes));
    }
    if output.is_file() {
        let old = std::fs::read(output).with_context(|| output.display().to_string())?;
        let is_unchanged = checked.is_none_or(|checked| checked.to_bytes() == old);
        ensure!(is_unchanged, "{}: it changed while it was being checked", output.display());
        let backup = output.with_added_extension(extension);
        // A run that changes nothing keeps the backup of the one that did.
        if old == bytes && backup.exists() {
            return Ok(());
        }
        storage::write_backup(&backup, output, &old)?;
    }
    storage::write_atomically(output, bytes)
}
