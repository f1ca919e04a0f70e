//! Terms: telling from the first token which kind comes, and the prefix operators.

use perllint_plugin_api::{
    Builtin, Keyword, OpFlags, OpKind, Operator, Precedence, QuoteForm, Sigil,
};

use super::names::{WordAt, is_word_byte};
use super::{Parse, Parser};
use crate::arena::{NodeId, Siblings};
use crate::features::Features;
use crate::keywords::{QuoteOperator, Soft, Word};

const FILE_TESTS: &[u8] = b"rwxoRWXOezsfdlpSbctugkTBMAC";

impl Parser<'_> {
    /// A term with its prefix operators, subscripts and method calls.
    #[inline(never)]
    pub(super) fn operand(&mut self) -> Parse {
        self.nested(|parser| {
            // Four terms in ten are these, and need none of the other rules' registers.
            let term = match parser.peek() {
                b'$' if parser.byte(1).is_ascii_alphabetic() => parser.named_scalar(),
                _ => parser.term(),
            }?;
            parser.postfix(term)
        })
    }

    #[inline(never)]
    fn term(&mut self) -> Parse {
        match self.peek() {
            b'$' | b'@' | b'%' | b'*' => self.variable(),
            b'&' => self.ampersand_call(),
            b'\'' => self.quote(self.position, QuoteOperator::Single, QuoteForm::PLAIN),
            b'"' => self.quote(self.position, QuoteOperator::Double, QuoteForm::PLAIN),
            b'`' => self.quote(self.position, QuoteOperator::Command, QuoteForm::PLAIN),
            b'/' => self.quote(self.position, QuoteOperator::Match, QuoteForm::PLAIN),
            b'0'..=b'9' => self.number(),
            b'.' if self.byte(1).is_ascii_digit() => self.number(),
            b'(' => self.parens(),
            b'[' => self.bracketed(OpKind::ANON_ARRAY, b']'),
            b'{' => self.anonymous_hash(),
            b'<' => self.angle_brackets(),
            b'\\' => self.prefix(Operator::REFERENCE, 1),
            b'!' => self.prefix(Operator::NOT, 1),
            b'~' if self.byte(1) == b'.' && !self.byte(2).is_ascii_digit() => {
                self.prefix(Operator::STRING_COMPLEMENT, 2)
            }
            b'~' => self.prefix(Operator::COMPLEMENT, 1),
            b'+' if self.byte(1) == b'+' => self.prefix(Operator::PRE_INCREMENT, 2),
            b'+' => self.prefix(Operator::PLUS, 1),
            b'-' => self.minus(),
            b':' if self.byte(1) == b':' => self.named_term(self.word_at(self.position)),
            _ => match self.peek_word() {
                Some(word) => self.word_term(word),
                None => Err(self.expected("an expression")),
            },
        }
    }

    pub(super) fn parens(&mut self) -> Parse {
        self.bracketed(OpKind::PARENS, b')')
    }

    fn anonymous_hash(&mut self) -> Parse {
        self.open_braces += 1;
        let hash = self.bracketed(OpKind::ANON_HASH, b'}')?;
        self.open_braces -= 1;
        Ok(hash)
    }

    fn bracketed(&mut self, kind: OpKind, close: u8) -> Parse {
        let (open, mut items) = (self.advance(1).start as usize, Siblings::EMPTY);
        self.items_until(&mut items, open, close)?;
        Ok(self.add(self.node(kind, open).children(items)))
    }

    fn prefix(&mut self, operator: Operator, length: usize) -> Parse {
        let head = self.advance(length);
        let operand = self.tighter_than(operator.precedence())?;
        if operator.is_step() && self.is_postfix_step(operand) {
            let second = self.arena[operand].head;
            return Err(self.error(
                second,
                format!("expected parentheses: `{}` is on the other side already", operator.text()),
            ));
        }
        if operator == Operator::REFERENCE {
            self.name_sub_without_calling(operand);
        }
        Ok(self.unary(operator, head.start as usize, head, operand))
    }

    fn minus(&mut self) -> Parse {
        let name = self.position + 1;
        if self.byte(1) == b'-' {
            return self.prefix(Operator::PRE_DECREMENT, 2);
        }
        if self.starts_identifier(name) && self.is_fat_comma_after(self.identifier_end(name)) {
            return Ok(self.bare_string(self.identifier_end(name)));
        }
        if self.names_file_test(name) { self.file_test() } else { self.prefix(Operator::NEGATE, 1) }
    }

    /// Whether the word at `at` makes a file test of a `-` before it.
    pub(super) fn names_file_test(&self, at: usize) -> bool {
        !is_word_byte(self.byte_at(at + 1))
            && !self.is_package_separator(at + 1)
            && FILE_TESTS.contains(&self.byte_at(at))
    }

    /// Unlike a named unary operator, a file test does not end at its parentheses.
    fn file_test(&mut self) -> Parse {
        let letter = self.byte(1);
        let head = self.advance(2);
        let operand = match self.at_optional_argument() {
            true => self.tighter_than(Precedence::NAMED_UNARY)?,
            false if letter == b't' => self.nothing(),
            false => self.implicit_variable(Sigil::SCALAR, self.token_end),
        };
        Ok(self.add(
            self.node(OpKind::FILE_TEST, head.start as usize)
                .detail(letter.into())
                .head(head)
                .child(operand),
        ))
    }

    /// The word up to `end`, as a string that its place quotes.
    pub(super) fn bare_string(&mut self, end: usize) -> NodeId {
        let word = self.advance_to(end);
        let string =
            self.node(OpKind::STRING, word.start as usize).detail(QuoteForm::BARE.number());
        self.add(string.flags(OpFlags::LITERAL).head(word))
    }

    fn word_term(&mut self, word: WordAt) -> Parse {
        if self.is_quoted_word(word) {
            return Ok(self.bare_string(word.end));
        }
        match word.word {
            Word::Builtin(builtin) => self.builtin(word, builtin),
            Word::FeatureBuiltin(builtin, feature)
                if self.is_feature_builtin(word, builtin, feature) =>
            {
                self.builtin(word, builtin)
            }
            Word::Declarator(Keyword::STATE) if !self.is_state_declaration(word) => {
                self.named_term(word)
            }
            Word::Declarator(keyword) => self.declaration(word, keyword),
            Word::Quote(operator) => {
                self.advance_to(word.end);
                self.quote(word.start, operator, QuoteForm::OPERATOR)
            }
            Word::Sub => self.anonymous_sub(word.start, word, Keyword::SUB, OpFlags::NONE),
            Word::Local => {
                let head = self.advance_to(word.end);
                let target = self.tighter_than(Precedence::NAMED_UNARY)?;
                Ok(self.add(self.node(OpKind::LOCAL, word.start).head(head).child(target)))
            }
            Word::Not => self.low_not(word),
            Word::Soft(Soft::Await) if self.has(Features::ASYNC) => {
                self.prefix(Operator::AWAIT, word.end - word.start)
            }
            Word::Soft(soft) => {
                self.extension_sub(word, soft)?.map_or_else(|| self.named_term(word), Ok)
            }
            Word::Name if self.starts_v_string(word) => self.number(),
            Word::Name
            | Word::FeatureBuiltin(..)
            | Word::Infix(Operator::REPEAT | Operator::ISA) => self.named_term(word),
            // An imported sub may have the name of an operator.
            Word::Infix(_) if self.known_sub(word.span()).is_some() => self.named_term(word),
            Word::Infix(_)
            | Word::Control(_)
            | Word::Else(_)
            | Word::Use(_)
            | Word::Package
            | Word::Format
            | Word::End => Err(self.expected("an expression")),
        }
    }

    /// Whether `=>` quotes this word. It does not quote one with a package.
    fn is_quoted_word(&self, word: WordAt) -> bool {
        // In `s#a#b#` the `#` starts no comment to look past.
        let opens_quote = matches!(word.word, Word::Quote(_)) && self.byte_at(word.end) == b'#';
        !opens_quote
            && self.is_fat_comma_after(word.end)
            && self.identifier_end(word.start) == word.end
    }

    /// Whether a word such as `say` is the builtin here. A module may have turned its feature on
    /// unseen, so it is unless a sub has the name.
    fn is_feature_builtin(&mut self, word: WordAt, builtin: Builtin, feature: Features) -> bool {
        if self.has(feature) {
            return true;
        }
        let needs_feature =
            matches!(builtin, Builtin::ANY_OF | Builtin::ALL_OF | Builtin::BREAK | Builtin::DUMP);
        if needs_feature || self.redefined.has(feature) || !self.presume_no_sub(word.span()) {
            return false;
        }
        self.presumed = self.presumed.with(feature);
        true
    }

    /// `not` takes a whole list, but with parentheses it is called like a function.
    fn low_not(&mut self, word: WordAt) -> Parse {
        let head = self.advance_to(word.end);
        let operand = match self.peek() {
            b'(' => self.parens()?,
            _ if self.at_term() => self.list()?,
            _ => self.nothing(),
        };
        Ok(self.unary(Operator::LOW_NOT, word.start, head, operand))
    }
}
