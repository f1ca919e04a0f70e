//! The characters of quoted text, with their backslashes.

use perllint_plugin_api::{Quote, Span};

/// One character, and the backslash before it if there is one.
pub struct Piece {
    pub span: Span,
    pub character: char,
    pub is_escaped: bool,
    /// Whether, read as a pattern, it stands after the `[` of a character class.
    pub in_class: bool,
    /// Whether an interpolated variable ends right before it, or before a `:` that it follows.
    pub follows_variable: bool,
}

impl Piece {
    pub fn backslash(&self) -> Span {
        self.span.part(0..1)
    }
}

/// The pieces of all that is not interpolated.
pub fn pieces(quote: Quote<'_>) -> impl Iterator<Item = Piece> {
    let characters = quote.literal_parts().flat_map(move |part| {
        let mut characters = quote.file().text(part).char_indices();
        std::iter::from_fn(move || {
            let (start, first) = characters.next()?;
            let (last, character) = if first == '\\' { characters.next()? } else { (start, first) };
            Some((
                part.part(start..last + character.len_utf8()),
                character,
                start <= usize::from(quote.file().text(part).starts_with(':'))
                    && part.start > quote.head().start,
            ))
        })
    });
    let mut class_start = None;
    characters.map(move |(span, character, follows_variable)| {
        let (is_escaped, in_class) = (span.len() > character.len_utf8(), class_start.is_some());
        match (character, class_start) {
            ('[', None) if !is_escaped => class_start = Some(span.end),
            (']', Some(start))
                if !is_escaped && closes_class(quote.file().text(Span::new(start, span.start))) =>
            {
                class_start = None
            }
            _ => {}
        }
        Piece { span, character, is_escaped, in_class, follows_variable }
    })
}

/// A `]` is a member at the very start of a class, and ends only `[:alpha:]` after a colon.
fn closes_class(members: &str) -> bool {
    let ends_posix_class = members.ends_with(':') && members.contains("[:");
    !ends_posix_class && !matches!(members, "" | "^")
}
