//! Findings with excerpts of the source, and a summary.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Level, Origin, Renderer, Snippet};
use perllint_engine::{FileReport, Finding};
use perllint_plugin_api::{Severity, Span};
use rayon::prelude::*;

use super::Report;
use crate::console::{counted, is_unsafe, safe};

/// Of a span over more lines than this, only the first line is marked.
const MAX_MARKED_LINES: usize = 4;
/// A longer stretch is not shown, which also keeps many findings on one huge line cheap.
const MAX_EXCERPT_BYTES: usize = 4000;
/// Enough to keep every thread busy, and few enough that printing starts at once.
const RENDERED_AT_ONCE: usize = 1024;

/// Renders on the current thread pool.
pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    for findings in Vec::from_iter(report.outcome.findings()).chunks(RENDERED_AT_ONCE) {
        let render = |&(file, finding)| render(file, finding, report.has_color, true);
        let texts: Vec<String> = findings.par_iter().map(render).collect();
        texts.iter().try_for_each(|text| writeln!(out, "{text}\n"))?;
    }
    if report.has_summary { summary(out, report) } else { Ok(()) }
}

/// One finding, without a final line end.
pub fn render(file: &FileReport, finding: &Finding, has_color: bool, names_fixes: bool) -> String {
    let level = match finding.severity.name() {
        "error" => Level::ERROR,
        "warning" => Level::WARNING,
        _ => Level::NOTE,
    };
    let primary = Mark::new(file, finding.span, None);
    let labels = finding.labels.iter().map(|label| Mark::new(file, label.span, Some(&label.text)));
    let mut excerpts = vec![vec![primary]];
    for label in labels {
        excerpts[0].push(label);
        if stretch(&excerpts[0]).len() > MAX_EXCERPT_BYTES {
            let far = excerpts[0].pop();
            excerpts.push(Vec::from_iter(far));
        }
    }

    let help = finding.help.as_deref().map(|help| Level::HELP.message(safe(help)));
    let fixes = finding.fixes.iter().filter(|_| names_fixes).map(|fix| {
        let name = if fix.is_safe { "fix" } else { "unsafe fix" };
        Level::HELP.with_name(name).message(safe(&fix.title))
    });
    let group = (level.primary_title(safe(&finding.message)).id(&file.check(finding).word))
        .elements(excerpts.iter().map(|marks| excerpt(file, marks)))
        .elements(help.into_iter().chain(fixes));
    if has_color { Renderer::styled() } else { Renderer::plain() }.render(&[group])
}

/// A span to underline.
struct Mark<'a> {
    span: Span,
    /// The whole lines that hold it.
    lines: Range<usize>,
    /// None for the finding's own span.
    label: Option<&'a str>,
}

impl<'a> Mark<'a> {
    fn new(file: &FileReport, mut span: Span, label: Option<&'a str>) -> Self {
        let text = file.source.text();
        span.end = span.start + text[span.range()].trim_end_matches('\n').len() as u32;
        let (first, mut last) = (file.start(span).line, file.end(span).line);
        if last - first >= MAX_MARKED_LINES {
            (last, span.end) = (first, file.source.line_range(first).end as u32);
        }
        Self {
            span,
            lines: file.source.line_range(first).start..file.source.line_range(last).end,
            label,
        }
    }
}

fn stretch(marks: &[Mark<'_>]) -> Range<usize> {
    let lines = marks.iter().map(|mark| mark.lines.clone());
    lines.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default()
}

fn excerpt<'a>(file: &'a FileReport, marks: &[Mark<'a>]) -> Element<'a> {
    let stretch = stretch(marks);
    if stretch.len() > MAX_EXCERPT_BYTES || stretch.is_empty() {
        let start = file.start(marks[0].span);
        return Origin::path(safe(&file.name)).line(start.line).char_column(start.column).into();
    }
    let annotations = marks.iter().map(|Mark { span, label, .. }| {
        let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
        let range = span.start as usize - stretch.start..span.end as usize - stretch.start;
        kind.span(range).label(label.map(safe))
    });
    Snippet::source(defused(&file.source.text()[stretch.clone()]))
        .path(safe(&file.name))
        .line_start(file.source.position(stretch.start).line)
        .annotations(annotations)
        .into()
}

/// `text` with a stand-in of the same length in bytes for each unsafe character, so that spans
/// into it still hold.
fn defused(text: &str) -> String {
    let stand_in = |character: char| match character.len_utf8() {
        _ if !is_unsafe(character) || matches!(character, '\n' | '\t') => character,
        1 => '?',
        2 => '¿',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(stand_in).collect()
}

fn summary(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let count = |test: &dyn Fn(&Finding) -> bool| {
        report.outcome.findings().filter(|(_, finding)| test(finding)).count()
    };
    let found: Vec<String> = [Severity::ERROR, Severity::WARNING, Severity::NOTE]
        .map(|severity| (count(&|finding| finding.severity.name() == severity.name()), severity))
        .into_iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, severity)| counted(count, severity.name()))
        .collect();
    let found = if found.is_empty() { "no findings".into() } else { found.join(", ") };
    let files = counted(report.outcome.files.len(), "file");
    match report.fixed {
        0 => writeln!(out, "Checked {files}: {found}.")?,
        fixed => {
            writeln!(out, "Checked {files} and fixed {}: {found} left.", counted(fixed, "finding"))?
        }
    }
    let safe = count(&|finding| finding.fixes.iter().any(|fix| fix.is_safe));
    match (safe, count(&|finding| !finding.fixes.is_empty()) - safe) {
        (0, 0) => Ok(()),
        (0, risky) => writeln!(out, "{risky} can be fixed with --unsafe-fixes."),
        (safe, 0) => writeln!(out, "{safe} can be fixed with --fix."),
        (safe, risky) => {
            writeln!(out, "{safe} can be fixed with --fix, {risky} more with --unsafe-fixes.")
        }
    }
}
