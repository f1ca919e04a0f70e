//! Statements whose keyword is an ordinary name unless a feature or module says otherwise:
//! `try`, `defer`, `given`, `class`, `method`, `async` and their kin.

use perllint_plugin_api::{Keyword, OpFlags, OpKind};

use super::names::WordAt;
use super::statement::Body;
use super::{Parse, Parser};
use crate::arena::{NodeId, Siblings};
use crate::features::Features;
use crate::keywords::{Soft, Word};

impl Parser<'_> {
    /// The statement that `word` opens, if it is a keyword here. The next token is at `next`.
    pub(super) fn extension_statement(&mut self, word: WordAt, next: usize) -> Parse<Option<Body>> {
        let soft = match word.word {
            Word::Soft(soft) => soft,
            // Function::Parameters lets its user choose the keywords.
            Word::Name
                if self.has(Features::FUNCTION_PARAMETERS) && self.is_name_then_signature(next) =>
            {
                Soft::SubLike(Keyword::METHOD)
            }
            _ => return Ok(None),
        };
        let follows = self.byte_at(next);
        let compound = match soft {
            Soft::Try if follows == b'{' => return self.try_statement(word).map(Some),
            Soft::Defer if follows == b'{' && self.has(Features::DEFER) => {
                self.keyword_block(OpKind::DEFER, word)?
            }
            Soft::Given | Soft::When if self.is_switch(word, follows) => {
                self.enable(Features::SWITCH);
                self.branch(
                    if soft == Soft::Given { OpKind::GIVEN } else { OpKind::WHEN },
                    word,
                    Keyword::WHEN,
                )?
            }
            Soft::Default if follows == b'{' && self.has(Features::SWITCH) => {
                self.branch(OpKind::WHEN, word, Keyword::DEFAULT)?
            }
            Soft::Class(keyword) if self.is_class(word, next) => {
                return self.package(word, keyword).map(Some);
            }
            Soft::Field if self.is_field(word, follows) => return self.field(word).map(Some),
            Soft::ClassClause if self.has(Features::OBJECT_PAD) && self.starts_name(next) => {
                return Ok(Some(Body::Simple(self.class_clause(word)?)));
            }
            Soft::ExtensionPhaser if self.is_extension_phaser(word, follows) => {
                self.phaser(word.start, word.span())?
            }
            Soft::SubLike(Keyword::METHOD) if follows == b'$' && self.has(Features::OBJECT_PAD) => {
                self.variable_method(word)?
            }
            Soft::SubLike(keyword) if self.is_named_sub_like(word, next) => {
                return self.named_sub(word.start, word, keyword, OpFlags::NONE).map(Some);
            }
            Soft::Async => match self.async_keyword(next) {
                Some((sub, keyword)) if self.starts_name(self.after_space(sub.end)) => {
                    self.advance_to(word.end);
                    self.peek();
                    return self.named_sub(word.start, sub, keyword, OpFlags::ASYNC).map(Some);
                }
                _ => return Ok(None),
            },
            _ => return Ok(None),
        };
        Ok(Some(Body::Compound(compound)))
    }

    /// The anonymous sub that `word` opens, if it is a keyword here.
    pub(super) fn extension_sub(&mut self, word: WordAt, soft: Soft) -> Parse<Option<NodeId>> {
        let next = self.after_space(word.end);
        match soft {
            Soft::Async => {
                let Some((sub, keyword)) = self.async_keyword(next) else { return Ok(None) };
                self.advance_to(word.end);
                self.peek();
                self.anonymous_sub(word.start, sub, keyword, OpFlags::ASYNC).map(Some)
            }
            Soft::SubLike(keyword @ (Keyword::METHOD | Keyword::FUN)) => {
                let is_enabled = self.has(Features::FUNCTION_PARAMETERS)
                    || (keyword == Keyword::METHOD && self.has(Features::CLASS));
                let has_header = match self.byte_at(next) {
                    b'(' => {
                        self.quoted_end(next).is_some_and(|end| self.byte_after_space(end) == b'{')
                            || is_enabled
                    }
                    b'{' | b':' => is_enabled,
                    _ => false,
                };
                if !has_header {
                    return Ok(None);
                }
                self.anonymous_sub(word.start, word, keyword, OpFlags::NONE).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// The `sub` or `method` at `at`, after an `async`.
    fn async_keyword(&self, at: usize) -> Option<(WordAt, Keyword)> {
        let word = self.starts_identifier(at).then(|| self.word_at(at))?;
        match word.word {
            Word::Sub => Some((word, Keyword::SUB)),
            Word::Soft(Soft::SubLike(keyword)) => Some((word, keyword)),
            _ => None,
        }
    }

    /// In `run fun ($n) { ... }`, the `fun` is no name: it opens the argument of `run`.
    fn is_name_then_signature(&self, at: usize) -> bool {
        let is_name = |word: Word| {
            word.can_be_name()
                && !matches!(word, Word::Soft(Soft::SubLike(Keyword::METHOD | Keyword::FUN)))
        };
        self.starts_identifier(at)
            && is_name(self.word_at(at).word)
            && self.is_parens_then_block(self.name_end(at))
    }

    fn is_named_sub_like(&self, word: WordAt, next: usize) -> bool {
        if !self.starts_name(next) {
            return false;
        }
        let name_end = self.name_end(next);
        match self.byte_after_space(name_end) {
            b'(' => self.is_parens_then_block(name_end) || self.has(Features::CLASS),
            b'{' | b':' => {
                !matches!(self.word_at(next).word, Word::Sub) && self.own_sub(word.span()).is_none()
            }
            b';' => self.has(Features::CLASS),
            _ => false,
        }
    }

    fn is_switch(&self, word: WordAt, follows: u8) -> bool {
        follows == b'('
            && (self.has(Features::SWITCH) && self.own_sub(word.span()).is_none()
                || self.is_parens_then_block(word.end))
    }

    fn is_class(&self, word: WordAt, next: usize) -> bool {
        if !self.starts_identifier(next) || self.own_sub(word.span()).is_some() {
            return false;
        }
        let after = self.after_space(self.name_end(next));
        match self.byte_at(after) {
            b'=' | b'-' | b',' | b'(' => false,
            // Object systems of their own write `class Cart { is => 'Basket' }`.
            b'{' if self.byte_after_space(after + 1) != b'}' && self.looks_like_hash(after) => {
                false
            }
            b'{' | b':' => self.word_at(next).word.can_be_name() || self.has(Features::CLASS),
            _ => self.has(Features::CLASS),
        }
    }

    fn is_field(&self, word: WordAt, follows: u8) -> bool {
        let feature =
            if self.text_of(word.span()) == "has" { Features::OBJECT_PAD } else { Features::CLASS };
        matches!(follows, b'$' | b'@' | b'%') && self.has(feature)
    }

    fn field(&mut self, word: WordAt) -> Parse<Body> {
        let declaration = self.declaration(word, Keyword::FIELD)?;
        if self.arena.children(declaration).any(|part| self.kind_of(part) == OpKind::BLOCK) {
            return Ok(Body::Compound(declaration));
        }
        Ok(Body::Simple(self.expression_from(declaration)?))
    }

    fn is_extension_phaser(&self, word: WordAt, follows: u8) -> bool {
        let feature = match self.text_of(word.span()) {
            "ADJUST" => Features::CLASS,
            "CANCEL" => Features::ASYNC,
            _ => Features::OBJECT_PAD,
        };
        matches!(follows, b'{' | b'(' | b':') && self.has(feature)
    }

    /// Whether `word` and the colon after it are `ADJUST :params`, and not a label.
    pub(super) fn is_phaser_with_attributes(&self, word: WordAt, colon: usize) -> bool {
        word.word == Word::Soft(Soft::ExtensionPhaser)
            && self.has(Features::CLASS)
            && self.starts_identifier(colon + 1)
    }

    /// The attributes of a class, and Object::Pad's older `isa Base` and `does Role`.
    pub(super) fn class_clauses(&mut self, parts: &mut Siblings) -> Parse<()> {
        while let Some(word) = self.peek_word() {
            let clause = self.class_clause(word)?;
            self.arena.append(parts, clause);
        }
        self.attributes(parts)
    }

    /// A word, and the names with versions that follow it, as an attribute.
    fn class_clause(&mut self, word: WordAt) -> Parse {
        let head = self.advance_to(word.end);
        loop {
            self.name("a name")?;
            self.eat_version();
            if !self.eat(b',') {
                break;
            }
        }
        if self.text_of(head) == "inherit" && self.at_term() {
            self.expression()?;
        }
        Ok(self.add(self.node(OpKind::ATTRIBUTE, word.start).head(head)))
    }

    fn keyword_block(&mut self, kind: OpKind, word: WordAt) -> Parse {
        let head = self.advance_to(word.end);
        let block = self.block()?;
        Ok(self.add(self.node(kind, word.start).head(head).child(block)))
    }

    /// `try` is syntax under its feature or before `catch (`, and otherwise a sub as in Try::Tiny.
    fn try_statement(&mut self, word: WordAt) -> Parse<Body> {
        let head = self.advance_to(word.end);
        let in_sub = self.scope.in_sub;
        self.scope.in_sub |= !self.has(Features::TRY);
        let block = self.block();
        self.scope.in_sub = in_sub;
        let block = block?;
        let catch = self.peek_word().filter(|next| self.text_of(next.span()) == "catch");
        if !self.has(Features::TRY)
            && !catch.is_some_and(|catch| self.is_parens_then_block(catch.end))
        {
            let call = self.block_call_after_block(word, block)?;
            let expression = self.expression_from(call)?;
            return Ok(Body::Simple(self.modified(expression)?));
        }
        let mut parts = self.arena.siblings([block]);
        while let Some(keyword) = self.eat_word("catch") {
            let catch = self.catch(keyword.start as usize)?;
            self.arena[catch].head = keyword;
            self.arena.append(&mut parts, catch);
        }
        if let Some(finally) =
            self.peek_word().filter(|next| self.text_of(next.span()) == "finally")
        {
            let finally = self.keyword_block(OpKind::FINALLY, finally)?;
            self.arena.append(&mut parts, finally);
        }
        Ok(Body::Compound(self.add(self.node(OpKind::TRY, word.start).head(head).children(parts))))
    }

    fn catch(&mut self, start: usize) -> Parse {
        let mut parts = Siblings::EMPTY;
        let open = self.token_start();
        let has_parens = self.eat(b'(');
        if has_parens || self.eat_word("my").is_some() {
            self.skip_type()?;
            let variable = self.declared_variable()?;
            let declaration = self.implicit_declaration(variable);
            self.arena.append(&mut parts, declaration);
        }
        if has_parens {
            if self.eat_word("isa").is_some()
                || self.eat_word("where").is_some()
                || self.eat_all(b"=~")
            {
                let test =
                    if self.peek() == b'{' { self.block_argument()? } else { self.assignment()? };
                self.drop_implicit_subject(test);
                self.arena.append(&mut parts, test);
            }
            self.close(open, b')')?;
        }
        let block = self.block()?;
        self.arena.append(&mut parts, block);
        Ok(self.add(self.node(OpKind::CATCH, start).children(parts)))
    }
}
