//! A fixed file as a unified diff.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use perllint_analysis::Source;
use perllint_engine::fix::Mended;
use perllint_engine::paths;
use similar::TextDiff;

use crate::console::{Stream, safe, safe_lines};

/// Past this the diff is still right, only longer than it need be.
const PATIENCE: Duration = Duration::from_secs(2);

/// Into a pipe it writes the file's own bytes, so that `patch -p0` applies it. On a terminal it
/// writes text that is safe to show.
pub fn write(out: &mut dyn Write, file: &Mended) -> io::Result<()> {
    let is_shown = io::stdout().is_terminal() || Stream::Stdout.has_color();
    let bytes = |source: &Source| match source.to_bytes() {
        // NUL bytes mean UTF-16, whose lines a diff cannot tell apart.
        stored if is_shown || stored.contains(&0) => safe_lines(source.text()).into_bytes(),
        stored => stored,
    };
    let (before, after) = (bytes(&file.before.source), bytes(&file.after));
    // `patch` refuses an absolute path.
    let path = if file.before.path.is_absolute() {
        paths::shown(&file.before.path)
    } else {
        file.before.path.clone()
    };
    let name = safe(&path.to_string_lossy()).into_owned();
    // A tab tells `patch` where a name with spaces ends.
    let name = if name.contains(' ') { name + "\t" } else { name };
    let mut text = format!("--- {name}\n+++ {name}\n").into_bytes();
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(&before[..], &after[..]);
    diff.unified_diff().iter_hunks().try_for_each(|hunk| hunk.to_writer(&mut text))?;
    if !Stream::Stdout.has_color() {
        return out.write_all(&text);
    }
    String::from_utf8_lossy(&text).lines().try_for_each(|line| match line.as_bytes().first() {
        Some(b'+') => writeln!(out, "\x1b[32m{line}\x1b[0m"),
        Some(b'-') => writeln!(out, "\x1b[31m{line}\x1b[0m"),
        Some(b'@') => writeln!(out, "\x1b[36m{line}\x1b[0m"),
        _ => writeln!(out, "{line}"),
    })
}
