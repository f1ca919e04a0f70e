//! `perllint -MO=Lint[,OPTIONS] foo.pl`.

use std::ffi::OsString;

use anyhow::{Result, ensure};
use perllint_engine::{Outcome, Plugins, Scope, Settings};
use perllint_plugin_api::Dialect;

use crate::{Status, console};

/// B::Lint's standard list, and the report of a misspelt comment.
const START: &[&str] =
    &["context", "magic-diamond", "undefined-subs", "regexp-variables", "unused-suppression"];

/// perl's status after a syntax error.
pub const SYNTAX_ERROR: Status = Status(255);

/// What `-MO=` said besides option words and packages.
#[derive(Clone, Copy, Default)]
pub struct BLint {
    /// `-qq`, under which perl leaves out `syntax OK`.
    pub hides_verdict: bool,
}

/// Rewrites `-MO=Lint,...` into plain options, where it stands, so that later words still win.
pub fn translate(arguments: Vec<OsString>) -> Result<(Vec<OsString>, Option<BLint>)> {
    let is_flag = |index: usize| {
        index > 0 && arguments[index - 1] != "-e" && !arguments[..index].iter().any(|a| a == "--")
    };
    let flag = |index: usize| {
        arguments[index].to_str().filter(|text| text.starts_with('-') && is_flag(index))
    };
    if !(0..arguments.len()).filter_map(flag).any(|flag| flag.starts_with("-M")) {
        return Ok((arguments, None));
    }
    let (mut plain, mut form) = (Vec::new(), BLint::default());
    for (index, argument) in arguments.iter().enumerate() {
        match flag(index) {
            Some(flag) if flag.starts_with("-M") => backend_options(flag, &mut form, &mut plain)?,
            // What people type from habit, also bundled: `-cw`, `-we CODE`.
            Some(flag) if flag[1..].starts_with(['c', 'w', 'T']) => {
                let rest = flag[1..].trim_start_matches(['c', 'w', 'T']);
                plain.extend((!rest.is_empty()).then(|| format!("-{rest}").into()));
            }
            _ => plain.push(argument.clone()),
        }
    }
    Ok((plain, Some(form)))
}

fn backend_options(flag: &str, form: &mut BLint, plain: &mut Vec<OsString>) -> Result<()> {
    let mut options = flag.strip_prefix("-MO=").unwrap_or_default().split(',').peekable();
    while let Some(quiet) = options.next_if(|option| matches!(*option, "-q" | "-qq")) {
        form.hides_verdict |= quiet == "-qq";
    }
    ensure!(options.next() == Some("Lint"), "`{flag}`: the only module is `-MO=Lint[,OPTIONS]`");
    while let Some(option) = options.next() {
        if let Some(attached) = option.strip_prefix("-u") {
            let package = if attached.is_empty() { options.next() } else { Some(attached) };
            // In `-MO=Lint,-u Package`, the package is the next argument.
            plain.push(format!("-u{}", package.unwrap_or_default()).into());
        } else if option != "--" {
            ensure!(
                !option.starts_with('-'),
                "`{flag}`: unknown option `{option}`; only `-u` is known"
            );
            plain.push(format!("--checks={option}").into());
        }
    }
    Ok(())
}

pub fn adjust(settings: &mut Settings, plugins: &Plugins) {
    let loaded = plugins.iter().filter(|plugin| plugin.path.is_some() || plugin.name() == "b-lint");
    settings.all_plugins = Some(loaded.map(|plugin| plugin.name().to_owned()).collect());
    settings.dialect = Dialect::B_LINT;
    settings.scope = Scope::Main;
    settings.start = START.iter().map(|&word| word.into()).collect();
}

/// Says in one line which packages' subs were left out.
pub fn note_skipped(outcome: &Outcome) {
    let mut packages: Vec<&str> =
        outcome.files.iter().flat_map(|file| &file.skipped_packages).map(String::as_str).collect();
    packages.sort_unstable();
    packages.dedup();
    let Some(first) = packages.first() else { return };
    let more = packages.len().saturating_sub(3);
    let more = if more > 0 { format!(" and {more} more") } else { String::new() };
    let names = packages[..packages.len().min(3)].join(", ");
    console::note(format_args!(
        "the subs of {names}{more} were not checked; add them with -u {first}"
    ));
}
