//! What holds of every tree, whatever the text.

use perllint_plugin_api::{OpKind, QuoteForm};
use perllint_syntax::{Parsed, parse};

const SAMPLE: &str = include_str!("sample.pl");

/// Tokens cover each byte once; spans nest, are in order, and lie on characters.
pub fn assert_sound(text: &str, parsed: &Parsed) {
    let mut covered = 0;
    for token in parsed.tokens(text) {
        assert!(
            token.span.start == covered
                && text.get(token.span.range()).is_some_and(|text| !text.is_empty()),
            "{token:?} in {text:?}"
        );
        covered = token.span.end;
    }
    assert_eq!(covered as usize, text.len(), "{text:?}");
    for error in &parsed.errors {
        assert!(text.get(error.span.range()).is_some(), "{error:?} in {text:?}");
    }
    let file = parsed.file(text);
    assert!(file.root().is(OpKind::PROGRAM));
    for op in file.ops() {
        assert!(
            text.get(op.span().range()).is_some() && text.get(op.head().range()).is_some(),
            "{op:?} in {text:?}"
        );
        let is_heredoc = op.as_quote().is_some_and(|quote| quote.form() == QuoteForm::HEREDOC);
        let mut room = if is_heredoc { op.head() } else { op.span() };
        for child in op.children() {
            assert!(
                room.contains(child.span()) && child.parent() == Some(op),
                "{child:?} of {op:?} in {text:?}"
            );
            room.start = child.span().end;
        }
    }
}

#[test]
fn every_prefix_of_a_valid_file_gives_a_sound_tree() {
    assert_eq!(parse(SAMPLE).errors, []);
    for (end, _) in SAMPLE.char_indices() {
        assert_sound(&SAMPLE[..end], &parse(&SAMPLE[..end]));
    }
}

#[test]
fn shuffled_pieces_of_a_file_give_a_sound_tree() {
    let characters: Vec<char> = SAMPLE.chars().collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut piece =
            || characters[rng.usize(..characters.len())..].iter().take(rng.usize(1..24));
        let text: String = (0..6).flat_map(|_| piece()).collect();
        assert_sound(&text, &parse(&text));
    }
}

#[test]
fn an_implicit_topic_comes_before_a_condition_in_parentheses() {
    for text in ["1 while (<STDIN>);", "while ((( each %h ))) {}", "for (; (glob '*'); ) {}"] {
        let parsed = parse(text);
        assert_eq!(parsed.errors, []);
        assert_sound(text, &parsed);
    }
}
