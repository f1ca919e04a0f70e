//! Reads `# perllint: no-context, no-bare-subs -- a reason`.

use perllint_plugin_api::{File, Span};

const MARKER: &str = "perllint:";

/// A comment that speaks to perllint.
pub(super) struct Directive {
    /// The whole comment.
    pub comment: Span,
    /// From the `#` before the marker to the end of the last word.
    pub span: Span,
    /// Its option words.
    pub words: Vec<Span>,
    /// Where the comment's line starts.
    pub line_start: u32,
    /// Whether code stands before it on that line.
    pub follows_code: bool,
}

impl Directive {
    /// Those of a file, in order.
    pub fn all_in(file: &File<'_>) -> Vec<Self> {
        let source = file.source();
        // Most files have none, and one search is quicker than one for each comment.
        if memchr::memmem::find(source.as_bytes(), MARKER.as_bytes()).is_none() {
            return Vec::new();
        }
        file.comments().filter_map(|comment| Self::parse(source, comment.span())).collect()
    }

    pub fn parse(source: &str, comment: Span) -> Option<Self> {
        let text = &source[comment.range()];
        let marker = text.find(MARKER)?;
        let hashes = text[..marker].trim_end().strip_suffix('#')?.trim_end_matches('#');
        let before = &source[..comment.start as usize];
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        let follows_code = !before[line_start..].trim().is_empty();
        // After code it may share the line with another comment. On a line of its own, text
        // before it is more likely code that has been commented out, directive and all.
        let shares_line = follows_code && hashes.ends_with(char::is_whitespace);
        if !hashes.is_empty() && !shares_line {
            return None;
        }

        let first = marker + MARKER.len();
        let reason = ["#", " --"].iter().filter_map(|sign| text[first..].find(sign)).min();
        let list = &text[first..reason.map_or(text.len(), |at| first + at)];
        let words: Vec<Span> = (list.split(|c: char| c == ',' || c.is_whitespace()))
            .filter(|word| !word.is_empty())
            .map(|word| {
                let start = word.as_ptr() as usize - text.as_ptr() as usize;
                comment.part(start..start + word.len())
            })
            .collect();
        let span = Span::new(comment.start + hashes.len() as u32, words.last()?.end);
        Some(Self { comment, span, words, line_start: line_start as u32, follows_code })
    }
}
