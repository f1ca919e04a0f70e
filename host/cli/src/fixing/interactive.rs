//! The menu that asks what to do about each finding.

use std::io::{self, Write};

use perllint_engine::fix::{Choice, Chooser};
use perllint_engine::{Edit, FileReport, Finding, Fix};

use crate::console::{Stream, safe};
use crate::report::pretty;

/// How much of the line to show on each side of a fix, in bytes.
const CONTEXT: usize = 60;
const MAX_PREVIEW_LINES: usize = 6;

/// Asks on stderr, and reads the answers from stdin.
#[derive(Default)]
pub struct Menu {
    /// Once set, it holds for the files of later projects too.
    has_quit: bool,
}

impl Chooser for Menu {
    fn remembers(&self) -> bool {
        true
    }

    fn choose(&mut self, file: &FileReport, finding: &Finding) -> Choice {
        // A terminal that has gone away ends the session as the user would.
        let choice = if self.has_quit { None } else { converse(file, finding).ok() };
        let choice = choice.unwrap_or(Choice::Quit);
        self.has_quit = matches!(choice, Choice::Quit);
        choice
    }
}

fn converse(file: &FileReport, finding: &Finding) -> io::Result<Choice> {
    let mut out = io::stderr();
    writeln!(out, "\n{}\n", pretty::render(file, finding, Stream::Stderr.has_color(), false))?;
    for (number, fix) in (1..).zip(&finding.fixes) {
        let warning = if fix.is_safe { "" } else { " (unsafe)" };
        writeln!(out, "  {number}) {}{warning}", safe(&fix.title))?;
        for line in preview(file, fix).lines().take(MAX_PREVIEW_LINES) {
            writeln!(out, "       {}", safe(&line.replace('\t', "    ")))?;
        }
    }
    let numbers = match finding.fixes.len() {
        1 => "1".to_owned(),
        count => format!("1-{count}"),
    };
    loop {
        let answer = ask(&format!("apply [{numbers}], [t]ype another, [s]kip or [q]uit? "))?;
        let number = answer.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        if let Some(fix) = number.and_then(|index| finding.fixes.get(index)) {
            return Ok(Choice::Apply(fix.clone()));
        }
        match answer.trim().to_lowercase().as_str() {
            "s" | "skip" => return Ok(Choice::Skip),
            "q" | "quit" => return Ok(Choice::Quit),
            "t" | "type" => {
                let old = &file.source.text()[finding.span.range()];
                let text = ask(&format!("replace `{}` with: ", safe(old)))?;
                let edits = [Edit { span: finding.span, text: text.into() }].into();
                return Ok(Choice::Apply(Fix { title: "typed".into(), is_safe: false, edits }));
            }
            _ => {}
        }
    }
}

/// The next line of input, without its end.
fn ask(prompt: &str) -> io::Result<String> {
    write!(io::stderr(), "{prompt}")?;
    io::stdin().lines().next().unwrap_or_else(|| Err(io::ErrorKind::UnexpectedEof.into()))
}

/// The lines that `fix` touches, as it would leave them.
fn preview(file: &FileReport, fix: &Fix) -> String {
    let (text, span) = (file.source.text(), fix.span().range());
    let before = &text[text.ceil_char_boundary(span.start.saturating_sub(CONTEXT))..span.start];
    let after = &text[span.end..text.floor_char_boundary(span.end + CONTEXT)];
    let before = before.rsplit('\n').next().unwrap_or_default().trim_start();
    format!("{before}{}{}", fix.replacement(text), after.split('\n').next().unwrap_or_default())
}
