//! The parts of a Perl file that a rule set can be attached to.

use std::ops::Range;

use perllint_plugin_api::{File, OpKind, QuoteForm, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Comments,
    Pod,
    Strings,
    Code,
}

impl Part {
    pub const NAMES: [(&str, Self); 4] = [
        ("comments", Self::Comments),
        ("pod", Self::Pod),
        ("strings", Self::Strings),
        ("code", Self::Code),
    ];
}

/// The stretches of `file` that are of these parts, in order.
pub fn regions(file: &File<'_>, wanted: &[Part]) -> Vec<Range<usize>> {
    // Comments that speak to a program, and data, are of no part.
    let comments = file.comments().map(|comment| {
        let is_directive = comment.text().contains("perllint:")
            || comment.span().start == 0 && comment.text().starts_with("#!");
        (comment.span(), (!is_directive).then_some(Part::Comments))
    });
    let mut spans: Vec<(Span, Option<Part>)> = comments.collect();
    spans.extend(file.pod().map(|pod| (pod.span(), Some(Part::Pod))));
    spans.extend(file.data().into_iter().flat_map(|data| after_the_end(data.span(), data.text())));
    let quotes = file
        .ops()
        .filter(|op| matches!(op.kind(), OpKind::STRING | OpKind::WORDS))
        .filter_map(|op| op.as_quote());
    let strings = quotes
        .filter(|quote| quote.form() != QuoteForm::BARE)
        .flat_map(|quote| quote.literal_parts());
    spans.extend(strings.map(|span| (span, Some(Part::Strings))));
    spans.push((Span::at(file.source().len() as u32), None));
    spans.sort_by_key(|(span, _)| *span);

    let mut regions: Vec<Range<usize>> = Vec::new();
    let mut done = 0;
    for (span, part) in spans {
        let own = done.max(span.start as usize)..done.max(span.end as usize);
        for (range, part) in [(done..own.start, Some(Part::Code)), (own.clone(), part)] {
            match regions.last_mut() {
                _ if range.is_empty() || !part.is_some_and(|part| wanted.contains(&part)) => {}
                Some(last) if last.end == range.start => last.end = range.end,
                _ => regions.push(range),
            }
        }
        done = own.end;
    }
    regions
}

/// Each line after `__END__`, as POD or as data.
fn after_the_end(span: Span, text: &str) -> impl Iterator<Item = (Span, Option<Part>)> {
    let (mut start, mut is_in_pod) = (0, false);
    text.split_inclusive('\n').map(move |line| {
        let is_pod = is_in_pod
            || line.strip_prefix('=').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        is_in_pod = is_pod && !line.starts_with("=cut");
        start += line.len();
        (span.part(start - line.len()..start), is_pod.then_some(Part::Pod))
    })
}
