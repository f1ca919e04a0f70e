//! Findings as perl_checker prints them, and as Vim needs them.

use std::io::{self, Write};
use std::num::NonZeroUsize;

use perllint_engine::Outcome;

use crate::console::safe;
use crate::report::lines;

#[derive(Clone, Copy)]
pub struct Style {
    pub tab_width: Option<NonZeroUsize>,
    pub for_vim: bool,
}

impl Style {
    pub fn write(self, out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
        if self.for_vim {
            write_for_vim(out, outcome)
        } else {
            lines::character_ranges(out, outcome, self.tab_width)
        }
    }
}

/// Vim can read `character 4-6` neither with its own 'errorformat' nor with the one in
/// perl_checker's manual. The first line here suits the latter and the second the former, and both
/// count bytes from 1.
fn write_for_vim(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    outcome.findings().try_for_each(|(file, finding)| {
        let (name, line) = (safe(&file.name), file.start(finding.span).line);
        let range = file.source.line_range(line);
        let first = finding.span.start as usize - range.start + 1;
        let last = (finding.span.end as usize).min(range.end) - range.start + 1;
        writeln!(out, "File \"{name}\", line {line}, characters {first}-{last}:")?;
        writeln!(out, "{name}:{line}:{first}: {}", safe(&finding.message))
    })
}

/// Whether standard output is `errors.err` in this folder, which `vim -q` reads.
#[cfg(unix)]
pub fn goes_to_vims_error_file() -> bool {
    use std::fs::{File, Metadata};
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let identity =
        |metadata: io::Result<Metadata>| metadata.ok().map(|file| (file.dev(), file.ino()));
    let stdout =
        || identity(File::from(io::stdout().as_fd().try_clone_to_owned().ok()?).metadata());
    identity(std::fs::metadata("errors.err")).is_some_and(|file| stdout() == Some(file))
}

#[cfg(not(unix))]
pub fn goes_to_vims_error_file() -> bool {
    false
}
