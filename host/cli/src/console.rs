//! The terminal: colour, notes, the log, and text that is safe to show on it.

use std::borrow::Cow;
use std::fmt::{Display, Write as _};
use std::io::{self, BufWriter, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result};

use tracing::Level;

use crate::args::ConsoleArgs;

static QUIET: AtomicBool = AtomicBool::new(false);

/// Applies `--color`, `-q` and `-v`. Call it once, before anything is printed.
pub fn start(args: &ConsoleArgs) {
    QUIET.store(args.quiet, Ordering::Relaxed);
    match args.color {
        clap::ColorChoice::Always => anstream::ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => anstream::ColorChoice::Never.write_global(),
        clap::ColorChoice::Auto => {}
    }
    let level = match args.verbose {
        0 if args.quiet => Level::ERROR,
        0 => Level::WARN,
        1 => Level::DEBUG,
        _ => Level::TRACE,
    };
    let log = tracing_subscriber::fmt().with_max_level(level).without_time().with_target(false);
    // This fails only if a log has been started already, and that one serves.
    let _ = log.with_writer(|| Log).try_init();
}

pub fn is_quiet() -> bool {
    QUIET.load(Ordering::Relaxed)
}

struct Log;

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        String::from_utf8_lossy(bytes).lines().for_each(say);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Writes one line to stderr. If that fails, there is nowhere left to say so.
pub fn say(line: impl Display) {
    let _ = io::stderr().write_all(format!("{}\n", safe(&line.to_string())).as_bytes());
}

pub fn error(message: impl Display) {
    say(format_args!("perllint: error: {message}"));
}

/// Something worth knowing, which `-q` hides.
pub fn note(message: impl Display) {
    if !is_quiet() {
        say(format_args!("perllint: note: {message}"));
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Stdout,
    Stderr,
}

impl Stream {
    pub fn has_color(self) -> bool {
        let choice = match self {
            Self::Stdout => anstream::AutoStream::choice(&io::stdout()),
            Self::Stderr => anstream::AutoStream::choice(&io::stderr()),
        };
        choice != anstream::ColorChoice::Never
    }

    /// Lets `print` write, buffered. A closed pipe is no error: the reader has seen enough.
    pub fn write(self, print: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let stream: Box<dyn Write> = match self {
            Self::Stdout => Box::new(io::stdout().lock()),
            Self::Stderr => Box::new(io::stderr().lock()),
        };
        let mut out = BufWriter::with_capacity(1 << 16, stream);
        match print(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result.context("cannot write the output"),
        }
    }
}

/// Whether a terminal would act on `character`, or reorder the text around it.
pub fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` on one line, with each such character written as Perl would escape it.
pub fn safe(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        match character {
            '\n' => escaped.push_str("\\n"),
            '\t' => escaped.push_str("\\t"),
            _ if is_unsafe(character) => drop(write!(escaped, "\\x{{{:x}}}", u32::from(character))),
            _ => escaped.push(character),
        }
    }
    escaped.into()
}

/// Several lines of text, made [`safe`] but for their line ends and tabs.
pub fn safe_lines(text: &str) -> String {
    let line = |line: &str| line.split('\t').map(safe).collect::<Vec<_>>().join("\t");
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

/// `1 file`, `2 files`, `3 policies`.
pub fn counted(count: usize, noun: &str) -> String {
    match noun.strip_suffix('y') {
        _ if count == 1 => format!("1 {noun}"),
        Some(stem) => format!("{count} {stem}ies"),
        None => format!("{count} {noun}s"),
    }
}
