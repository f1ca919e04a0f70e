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
pub struct Menu {
    /// Once set, it holds for the files of later projects too.
    has_quit: bool,
    offers_hint: bool,
}

pub enum Answer {
    Choice(Choice),
    /// Leave the text, and add the finding's hint as a review comment.
    Hint,
}

impl Menu {
    pub fn new(offers_hint: bool) -> Self {
        Self { has_quit: false, offers_hint }
    }

    pub fn ask(&mut self, file: &FileReport, finding: &Finding) -> Answer {
        // A terminal that has gone away ends the session as the user would.
        let answer =
            if self.has_quit { None } else { converse(file, finding, self.offers_hint).ok() };
        let answer = answer.unwrap_or(Answer::Choice(Choice::Quit));
        self.has_quit = matches!(answer, Answer::Choice(Choice::Quit));
        answer
    }
}

impl Chooser for Menu {
    fn remembers(&self) -> bool {
        true
    }

    fn choose(&mut self, file: &FileReport, finding: &Finding) -> Choice {
        match self.ask(file, finding) {
            Answer::Choice(choice) => choice,
            Answer::Hint => Choice::Skip,
        }
    }
}

fn converse(file: &FileReport, finding: &Finding, offers_hint: bool) -> io::Result<Answer> {
    let mut out = io::stderr();
    writeln!(out, "\n{}\n", pretty::render(file, finding, Stream::Stderr.has_color(), false))?;
    for (number, fix) in (1..).zip(&finding.fixes) {
        let warning = if fix.is_safe { "" } else { " (unsafe)" };
        writeln!(out, "  {number}) {}{warning}", safe(&fix.title))?;
        for line in preview(file, fix).lines().take(MAX_PREVIEW_LINES) {
            writeln!(out, "       {}", safe(&line.replace('\t', "    ")))?;
        }
    }
    let apply = match finding.fixes.len() {
        0 => String::new(),
        1 => "apply [1], ".into(),
        count => format!("apply [1-{count}], "),
    };
    let hint = if offers_hint { "add the [h]int, " } else { "" };
    let choice = loop {
        let answer = read_line(&format!("{apply}[t]ype another, {hint}[s]kip or [q]uit? "))?;
        let number = answer.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        if let Some(fix) = number.and_then(|index| finding.fixes.get(index)) {
            break Choice::Apply(fix.clone());
        }
        match answer.trim().to_lowercase().as_str() {
            "s" | "skip" | "" => break Choice::Skip,
            "q" | "quit" => break Choice::Quit,
            "h" | "hint" if offers_hint => return Ok(Answer::Hint),
            "t" | "type" => {
                let old = &file.source.text()[finding.span.range()];
                let text = read_line(&format!("replace `{}` with: ", safe(old)))?;
                let edits = [Edit { span: finding.span, text: text.into() }].into();
                break Choice::Apply(Fix { title: "typed".into(), is_safe: false, edits });
            }
            _ => {}
        }
    };
    Ok(Answer::Choice(choice))
}

/// The next line of input, without its end.
fn read_line(prompt: &str) -> io::Result<String> {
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
