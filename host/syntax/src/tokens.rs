//! Tokens, worked out from a finished tree.
//!
//! Few checks want tokens, so the parser records none. All that is hard to tokenize in Perl is a
//! leaf of the tree or trivia; the gaps between those hold only words, punctuation and space.

use perllint_plugin_api::{OpFlags, OpKind, QuoteForm, RawOp, RawToken, Span, TokenKind};

pub(crate) fn tokens(text: &str, ops: &[RawOp], trivia: &[RawToken]) -> Vec<RawToken> {
    let mut lexer = GapLexer { text, tokens: Vec::with_capacity(ops.len() * 3), done: 0 };
    let mut trivia = trivia.iter().copied().peekable();
    let mut next = 0;
    while let Some(op) = ops.get(next) {
        next += 1;
        let Some(token) = whole_token(op) else { continue };
        if token.kind == TokenKind::QUOTE {
            next = op.subtree_end as usize;
        }
        while let Some(earlier) = trivia.next_if(|earlier| earlier.span.start <= token.span.start) {
            lexer.known(earlier);
        }
        lexer.known(token);
    }
    trivia.for_each(|token| lexer.known(token));
    lexer.gap(text.len());
    lexer.tokens
}

/// The token that an op, or the start of one, is made of.
fn whole_token(op: &RawOp) -> Option<RawToken> {
    let (kind, span) = match op.kind {
        OpKind::VARIABLE => (TokenKind::VARIABLE, op.span),
        OpKind::NUMBER | OpKind::VERSION => (TokenKind::NUMBER, op.span),
        OpKind::BAREWORD => (TokenKind::WORD, op.span),
        OpKind::STRING if op.detail == QuoteForm::BARE.number() => (TokenKind::WORD, op.span),
        OpKind::FILE_TEST => (TokenKind::WORD, op.head),
        OpKind::ATTRIBUTE => (TokenKind::WORD, op.span),
        OpKind::STRING
        | OpKind::WORDS
        | OpKind::COMMAND
        | OpKind::READLINE
        | OpKind::GLOB
        | OpKind::MATCH
        | OpKind::SUBSTITUTE
        | OpKind::TRANSLITERATE
        | OpKind::REGEX
        | OpKind::PROTOTYPE => (TokenKind::QUOTE, op.span),
        _ => return None,
    };
    (!op.flags.intersects(OpFlags::IMPLICIT) && !span.is_empty()).then_some(RawToken { kind, span })
}

struct GapLexer<'a> {
    text: &'a str,
    tokens: Vec<RawToken>,
    /// The tokens so far cover the text up to here.
    done: usize,
}

impl GapLexer<'_> {
    /// Adds a token that the parser found, unless it lies inside the one before.
    fn known(&mut self, token: RawToken) {
        if token.span.start as usize >= self.done && !token.span.is_empty() {
            self.gap(token.span.start as usize);
            self.push(token.kind, token.span.len());
        }
    }

    fn gap(&mut self, end: usize) {
        while self.done < end {
            let rest = &self.text.as_bytes()[self.done..end];
            let (kind, length) = match rest[0] {
                ..=b' ' => {
                    (TokenKind::WHITESPACE, rest.iter().take_while(|&&byte| byte <= b' ').count())
                }
                first if is_word_byte(first) || rest.starts_with(b"::") => {
                    (TokenKind::WORD, word_length(rest))
                }
                b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' => {
                    (TokenKind::PUNCTUATION, 1)
                }
                _ => (TokenKind::PUNCTUATION, operator_length(rest)),
            };
            self.push(kind, length);
        }
    }

    fn push(&mut self, kind: TokenKind, length: usize) {
        self.tokens.push(RawToken {
            kind,
            span: Span::new(self.done as u32, (self.done + length) as u32),
        });
        self.done += length;
    }
}

fn operator_length(text: &[u8]) -> usize {
    match text {
        [b'<', b'=', b'>', ..] | [b'.', b'.', b'.', ..] | [b'$', b'#', b'*', ..] => 3,
        [b'|' | b'&' | b'^', b'.', b'=', ..] => 3,
        [first @ (b'*' | b'|' | b'&' | b'/' | b'^' | b'<' | b'>'), second, rest @ ..]
            if first == second =>
        {
            2 + usize::from(rest.starts_with(b"="))
        }
        [first @ (b'+' | b'-' | b'.' | b'~'), second, ..] if first == second => 2,
        [b'-' | b'=', b'>', ..] | [b'=' | b'!', b'~', ..] => 2,
        [b'=' | b'!' | b'<' | b'>', b'=', ..] => 2,
        [b'+' | b'-' | b'*' | b'/' | b'.' | b'%' | b'&' | b'|' | b'^', b'=', ..] => 2,
        [b'$', b'#', ..] | [b'@' | b'%' | b'$' | b'&', b'*', ..] => 2,
        _ => 1,
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn word_length(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        match &text[length..] {
            [b':', b':', ..] => length += 2,
            [byte, ..] if is_word_byte(*byte) => length += 1,
            _ => return length,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::operator_length;

    const LONGEST_FIRST: &str = "<=> **= ||= &&= //= ^^= <<= >>= ... |.= &.= ^.= $#* -> => == != <= >= \
        =~ !~ ++ -- ** += -= *= /= .= %= &= |= ^= || && // ^^ << >> .. ~~ $# @* %* $* &*";

    #[test]
    fn punctuation_starts_with_the_longest_operator_that_fits() {
        let marks = || (b' '..=b'~').filter(|byte| !byte.is_ascii_alphanumeric());
        let pairs = marks().flat_map(|first| marks().map(move |second| (first, second)));
        for triple in pairs.flat_map(|(a, b)| marks().map(move |c| [a, b, c])) {
            for text in (1..=3).map(|length| &triple[..length]) {
                let long = LONGEST_FIRST.split(' ').find(|it| text.starts_with(it.as_bytes()));
                assert_eq!(operator_length(text), long.map_or(1, str::len), "{text:?}");
            }
        }
    }
}
