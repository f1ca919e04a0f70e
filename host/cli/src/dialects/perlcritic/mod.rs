//! `perllint perlcritic`: Perl::Critic's flags, profile, output and exit statuses.

mod flags;
mod format;
mod output;
mod policies;
mod profile;
mod selection;
mod theme;
pub mod translate;

use std::ffi::OsString;

use anyhow::{Result, ensure};
use clap::ColorChoice;
use perllint_plugin_api::Dialect;

use crate::Status;
use crate::args::{ConsoleArgs, InputArgs, ProjectArgs};
use crate::console::{self, Stream};
use crate::discover::Work;
use crate::workspace::Workspace;
pub(super) use flags::Flags;
use output::{list, report};
use profile::Profile;
use selection::Selection;

const TROUBLE: Status = Status(1);
const VIOLATIONS: Status = Status(2);

pub fn run(arguments: Vec<OsString>) -> Result<Status> {
    let flags = match Flags::read(arguments) {
        Ok(flags) => flags,
        Err(error) => {
            error.print().ok();
            return Ok(if error.use_stderr() { TROUBLE } else { Status::CLEAN });
        }
    };
    // Status 2 would be taken for violations.
    Ok(critique(&flags).unwrap_or_else(|error| {
        console::error(format_args!("{error:#}"));
        TROUBLE
    }))
}

fn critique(flags: &Flags) -> Result<Status> {
    let profile = match &flags.profile {
        _ if flags.noprofile => Profile::default(),
        Some(path) if path.is_empty() => Profile::default(),
        Some(path) => Profile::read(path.as_ref())?,
        None => Profile::find()?,
    };
    let globals = flags.globals(&profile.globals);
    let color = globals.color.map_or(ColorChoice::Auto, |color| {
        if color { ColorChoice::Always } else { ColorChoice::Never }
    });
    console::start(&ConsoleArgs { color, quiet: true, ..ConsoleArgs::default() });

    let linter =
        Workspace::new(ProjectArgs { no_config: true, ..ProjectArgs::default() })?.linter_here()?;
    let policies = policies::all(linter.catalog());
    if flags.list || flags.list_themes {
        Stream::Stdout.write(|out| {
            list(out, policies.iter().filter(|policy| policy.word.is_some()), flags.list_themes)
        })?;
        return Ok(Status::CLEAN);
    }
    let selection = Selection::new(policies, &profile, &globals, linter.catalog())?;
    selection.tell_of_gaps(&globals)?;
    if flags.list_enabled {
        Stream::Stdout.write(|out| list(out, selection.policies.iter(), false))?;
        return Ok(Status::CLEAN);
    }

    let layers = [selection.layer(), selection::programs_layer(&globals.program_extensions)?];
    let force = globals.force;
    // A perllint.toml still says where modules are, but the profile chooses the checks.
    let mut workspace = Workspace::new(ProjectArgs::default())?.adjusted(move |settings, _| {
        settings.dialect = Dialect::PERLCRITIC;
        settings.start.clear();
        settings.packages.clear();
        settings.layers = layers.to_vec();
        settings.heeds_no_critic = !force;
    });
    let paths = if flags.paths.is_empty() { vec!["-".into()] } else { flags.paths.clone() };
    let mut outcome =
        Work::find(&mut workspace, &InputArgs { paths, ..InputArgs::default() })?.check();
    outcome.files.retain(|file| file.is_perl);
    ensure!(
        !outcome.files.is_empty() || !outcome.problems.is_empty(),
        "found no Perl file to check"
    );
    outcome.files.sort_by_cached_key(|file| {
        flags.paths.iter().position(|given| file.path.starts_with(given))
    });
    report(flags, &globals, &selection, &outcome)
}
