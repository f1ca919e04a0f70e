//! Code that stands inside quotes, as in `"@{[ ... ]}"` or `s/a/.../e`.
//!
//! Perl finds the closing delimiter before it reads such code, so a fix that writes that character
//! there would end the quotes. No check has to think of this: such a fix is not offered.

use perllint_plugin_api::{File, Op, OpKind, Span};

use crate::Edit;

/// Each stretch of such code with the delimiter around it, in order of their starts.
#[derive(Default)]
pub(super) struct Enclosures(Vec<Enclosure>);

struct Enclosure {
    code: Span,
    delimiter: char,
    /// The one that holds this one, by its index.
    outer: Option<usize>,
}

impl Enclosures {
    pub fn of(file: &File<'_>) -> Self {
        // A lone variable has no room for a fix that adds punctuation, and brackets can nest.
        let codes = file.ops().filter_map(Op::as_quote).flat_map(|quote| {
            let codes = quote.interpolated().filter(|code| !code.is(OpKind::VARIABLE));
            codes.filter_map(move |code| {
                Some((code.span(), quote.delimiters().filter(|(open, close)| open == close)?.0))
            })
        });
        let mut codes: Vec<(Span, char)> = codes.collect();
        codes.sort_by_key(|(code, _)| code.start);
        let mut all = Self::default();
        for (code, delimiter) in codes {
            let outer = all.around(code).next().map(|(index, _)| index);
            all.0.push(Enclosure { code, delimiter, outer });
        }
        all
    }

    /// Those that hold `span`, innermost first.
    fn around(&self, span: Span) -> impl Iterator<Item = (usize, &Enclosure)> {
        let last =
            self.0.partition_point(|enclosure| enclosure.code.start <= span.start).checked_sub(1);
        let outward = std::iter::successors(last, |&index| self.0[index].outer);
        outward
            .map(|index| (index, &self.0[index]))
            .filter(move |(_, enclosure)| enclosure.code.contains(span))
    }

    /// Whether the edit adds a delimiter of the quotes that it stands in.
    pub fn is_broken_by(&self, edit: &Edit, source: &str) -> bool {
        self.around(edit.span).any(|(_, Enclosure { delimiter, .. })| {
            edit.text.matches(*delimiter).count()
                > source[edit.span.range()].matches(*delimiter).count()
        })
    }
}
