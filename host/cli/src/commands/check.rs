//! Checks files and reports, in either command form.

use anyhow::Result;
use perllint_engine::Outcome;

use crate::Status;
use crate::args::{CheckArgs, FailOn, ProjectArgs};
use crate::baseline::{self, Baseline};
use crate::console::{self, Stream, counted};
use crate::dialects::b_lint::{self, BLint};
use crate::discover::Work;
use crate::fixing::{self, Fixing};
use crate::report::{self, Format, Report};
use crate::storage;
use crate::workspace::Workspace;

pub fn run(args: CheckArgs, project: ProjectArgs, b_lint: Option<BLint>) -> Result<Status> {
    args.write_baseline.as_deref().map(storage::ensure_no_perl_at).transpose()?;
    let mut workspace = Workspace::new(project)?;

    if b_lint.is_some() {
        workspace = workspace.adjusted(b_lint::adjust);
    }
    let baseline = args.baseline.as_deref().filter(|_| args.write_baseline.is_none());
    let baseline = baseline.map(Baseline::read).transpose()?;
    let work = Work::find(&mut workspace, &args.input)?;
    if work.file_count() == 0 && work.problems.is_empty() {
        console::note("found no Perl file to check");
    }

    let pool = work.pool.clone();
    let Fixing { outcome, fixed, stale, took_stdout } = if args.fix.is_wanted() {
        fixing::run(work, &args.fix, baseline.as_ref())?
    } else {
        let mut outcome = work.check();
        let stale = baseline.as_ref().map_or(0, |baseline| baseline.subtract(&mut outcome));
        Fixing { outcome, fixed: 0, stale, took_stdout: false }
    };
    if let Some(path) = &args.write_baseline {
        // It would lose the entries of the files that could not be checked.
        if !outcome.problems.is_empty() && path.is_file() {
            console::note(format_args!("{} is left as it was", path.display()));
        } else {
            let count = counted(baseline::write(path, &outcome)?, "finding");
            console::note(format_args!("recorded {count} in {}", path.display()));
        }
        return Ok(conclude(&outcome, Status::CLEAN));
    }
    if args.fix.diff {
        for file in outcome.files.iter().filter(|file| file.has_syntax_error) {
            console::note(format_args!("{} has a syntax error, so it gets no fixes", file.name));
        }

        console::note(format_args!("{} would be fixed", counted(fixed, "finding")));
        return Ok(conclude(&outcome, if fixed > 0 { Status::FINDINGS } else { Status::CLEAN }));
    }
    let stale = stale + baseline.map_or(0, |baseline| baseline.entries_of_missing_files());

    let format =
        args.format.unwrap_or(if b_lint.is_some() { Format::BLint } else { Format::Pretty });
    let is_perls = b_lint.is_some() && format == Format::BLint;
    let stream = if took_stdout || is_perls { Stream::Stderr } else { Stream::Stdout };
    let report = Report {
        outcome: &outcome,
        fixed,
        has_color: stream.has_color(),
        has_summary: !console::is_quiet() && !b_lint.is_some_and(|form| form.hides_verdict),
    };
    b_lint::note_skipped(&outcome);
    pool.install(|| stream.write(|out| format.write(out, &report)))?;
    if args.statistics {
        let stream = if format.is_for_people() { stream } else { Stream::Stderr };
        stream.write(|out| report::statistics::write(out, &outcome))?;
    }
    if stale > 0 {
        let entries = if stale == 1 { "entry is" } else { "entries are" };
        console::note(format_args!(
            "{stale} baseline {entries} stale; `--write-baseline` drops them"
        ));
    }

    let fail_on =
        args.fail_on.unwrap_or(if b_lint.is_some() { FailOn::Never } else { FailOn::Note });
    let status = if b_lint.is_some() && outcome.files.iter().any(|file| file.has_syntax_error) {
        b_lint::SYNTAX_ERROR
    } else if outcome.findings().any(|(_, finding)| fail_on.is_met_by(finding.severity)) {
        Status::FINDINGS
    } else {
        Status::CLEAN
    };
    let status = conclude(&outcome, status);
    // The process ends here, and freeing each finding first would only cost time.
    std::mem::forget(outcome);
    Ok(status)
}

/// Prints what could not be done. If there is any such thing, that decides the status.
pub fn conclude(outcome: &Outcome, status: Status) -> Status {
    outcome.problems.iter().for_each(console::error);
    if outcome.problems.is_empty() { status } else { Status::FAILED }
}
