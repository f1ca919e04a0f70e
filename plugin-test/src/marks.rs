//! Text with `«` and `»` around spans.

use perllint_plugin_api::Span;

/// The text without its marks, and the marked spans in order.
#[track_caller]
pub fn read(marked: &str) -> (String, Vec<Span>) {
    let (mut text, mut open, mut spans) = (String::new(), Vec::new(), Vec::new());
    for character in marked.chars() {
        let offset = text.len() as u32;
        match character {
            '«' => open.push(offset),
            '»' => spans.push(Span::new(open.pop().expect("a » has no «"), offset)),
            _ => text.push(character),
        }
    }
    assert!(open.is_empty(), "a « has no »");
    spans.sort();
    (text, spans)
}

/// `text` with marks around `spans`.
pub fn write(text: &str, spans: &[Span]) -> String {
    let marks = spans.iter().flat_map(|span| {
        [(span.start, 1, '«'), (span.end, if span.is_empty() { 2 } else { 0 }, '»')]
    });
    let mut marks: Vec<(u32, u8, char)> = marks.collect();
    marks.sort_unstable();
    let mut marked = text.to_owned();
    for (offset, _, mark) in marks.into_iter().rev() {
        marked.insert(offset as usize, mark);
    }
    marked
}
