//! Sub definitions, and the table of those seen so far.

use perllint_plugin_api::{Keyword, OpFlags, OpKind, Span};

use super::cursor::END;
use super::names::WordAt;
use super::statement::Body;
use super::{Parse, Parser, span};
use crate::KnownSub;
use crate::arena::{NodeId, Siblings};
use crate::features::Features;
use crate::keywords::{Soft, Word};
use crate::symbols::CallShape;

impl<'s> Parser<'s> {
    /// A named sub whose keyword is `word`; any `my` or `async` before that begins at `start`.
    pub(super) fn named_sub(
        &mut self,
        start: usize,
        word: WordAt,
        keyword: Keyword,
        flags: OpFlags,
    ) -> Parse<Body> {
        self.advance_to(word.end);
        let first = self.token_start();
        let name = match self.is_old_separator(first) {
            true => self.advance_to(self.name_end(first + 1)),
            false => self.name("the sub's name")?,
        };
        if keyword == Keyword::SUB
            && self.keywords.get(self.text_of(name).as_bytes(), name.len())
                == Word::Soft(Soft::Phaser)
            && self.peek() == b'{'
        {
            return Ok(Body::Compound(self.phaser(start, name)?));
        }
        self.sub_after_name(start, name, keyword, flags)
    }

    /// Whether a block comes at `at`, with or without a prototype before it.
    pub(super) fn starts_sub_body(&self, at: usize) -> bool {
        self.byte_at(at) == b'{' || self.byte_at(at) == b'(' && self.is_parens_then_block(at)
    }

    pub(super) fn sub_after_name(
        &mut self,
        start: usize,
        name: Span,
        keyword: Keyword,
        flags: OpFlags,
    ) -> Parse<Body> {
        let mut parts = self.sub_header(keyword)?;
        if matches!(keyword, Keyword::SUB | Keyword::FUN) {
            let prototype = self.prototype_among(parts);
            self.declare_sub(self.text_of(name), KnownSub { prototype }.shape());
        }
        let has_body = !matches!(self.peek(), b';' | b'}' | END);
        if has_body {
            self.nested(|parser| parser.sub_body(&mut parts, flags))?;
        }
        let sub = self.add(
            self.node(OpKind::SUB, start)
                .detail(keyword.number())
                .flags(flags)
                .head(name)
                .children(parts),
        );
        Ok(if has_body { Body::Compound(sub) } else { Body::Simple(sub) })
    }

    /// Whether the word at `at`, after a `my`, `our` or `state`, opens a sub.
    pub(super) fn declares_sub(&self, at: usize) -> bool {
        self.starts_identifier(at) && {
            let word = self.word_at(at);
            matches!(word.word, Word::Sub | Word::Soft(Soft::SubLike(_) | Soft::Async))
                && self.starts_name(self.after_space(word.end))
        }
    }

    pub(super) fn lexical_sub(&mut self, declarator: WordAt, keyword: Keyword) -> Parse<Body> {
        self.advance_to(declarator.end);
        let mut flags = if keyword == Keyword::OUR { OpFlags::NONE } else { OpFlags::LEXICAL };
        if self.eat_word("async").is_some() {
            flags |= OpFlags::ASYNC;
        }
        match self.peek_word() {
            Some(word @ WordAt { word: Word::Sub, .. }) => {
                self.named_sub(declarator.start, word, Keyword::SUB, flags)
            }
            Some(word @ WordAt { word: Word::Soft(Soft::SubLike(keyword)), .. }) => {
                self.named_sub(declarator.start, word, keyword, flags)
            }
            _ => Err(self.expected("`sub`")),
        }
    }

    /// An anonymous sub whose keyword is `word`; any `async` before that begins at `start`.
    pub(super) fn anonymous_sub(
        &mut self,
        start: usize,
        word: WordAt,
        keyword: Keyword,
        flags: OpFlags,
    ) -> Parse {
        let head = self.advance_to(word.end);
        let mut parts = self.sub_header(keyword)?;
        self.sub_body(&mut parts, flags)?;
        Ok(self.add(
            self.node(OpKind::ANON_SUB, start)
                .detail(keyword.number())
                .flags(flags)
                .head(head)
                .children(parts),
        ))
    }

    /// The bare block that a `(&)` prototype turns into a sub.
    pub(super) fn block_argument(&mut self) -> Parse {
        let block = self.sub_block(OpFlags::NONE)?;
        Ok(self.block_as_sub(block))
    }

    pub(super) fn block_as_sub(&mut self, block: NodeId) -> NodeId {
        let sub = self.node(OpKind::ANON_SUB, self.start_of(block)).detail(Keyword::SUB.number());
        self.add(sub.flags(OpFlags::BRACES).child(block))
    }

    pub(super) fn phaser(&mut self, start: usize, name: Span) -> Parse {
        self.advance_to(self.position.max(name.end as usize));
        let mut parts = self.sub_header(Keyword::METHOD)?;
        let block = self.block()?;
        if self.text_of(name) == "BEGIN" {
            self.apply_imports(block);
        }
        self.arena.append(&mut parts, block);
        Ok(self.add(self.node(OpKind::PHASER, start).head(name).children(parts)))
    }

    fn sub_body(&mut self, parts: &mut Siblings, flags: OpFlags) -> Parse<()> {
        let block = self.sub_block(flags)?;
        self.arena.append(parts, block);
        Ok(())
    }

    fn sub_block(&mut self, flags: OpFlags) -> Parse {
        let outer = self.scope;
        self.scope.in_sub = true;
        if flags.intersects(OpFlags::ASYNC) {
            self.enable(Features::ASYNC);
        }
        let block = self.term_block();
        self.scope = outer;
        block
    }

    /// The prototype, attributes and signature. Perl has had the last two in both orders.
    fn sub_header(&mut self, keyword: Keyword) -> Parse<Siblings> {
        let mut parts = Siblings::EMPTY;
        self.attributes(&mut parts)?;
        if self.peek() == b'(' {
            let parameters = self.prototype_or_signature(keyword)?;
            self.arena.append(&mut parts, parameters);
            self.attributes(&mut parts)?;
        }
        Ok(parts)
    }

    fn prototype_or_signature(&mut self, keyword: Keyword) -> Parse {
        if keyword != Keyword::SUB || self.has(Features::SIGNATURES) {
            return self.signature();
        }
        let open = self.position;
        let is_letter = |byte: &&u8| b"$@%&*;\\[]+_".contains(byte) || byte.is_ascii_whitespace();
        let letters = self.rest_at(open + 1).iter().take_while(is_letter).count();
        // Some module may have turned signatures on. If not, perl takes any text for a prototype.
        if self.byte_at(open + 1 + letters) != b')'
            && let Some(signature) = self.attempt(Self::signature)?
        {
            return Ok(signature);
        }
        let content = self.delimited()?.content;
        Ok(self.add(self.node(OpKind::PROTOTYPE, open).head(content)))
    }

    fn prototype_among(&self, parts: Siblings) -> Option<&'s str> {
        self.arena.starting_at(parts.first()).find_map(|part| match self.kind_of(part) {
            OpKind::PROTOTYPE => Some(self.text_of(self.arena[part].head)),
            OpKind::ATTRIBUTE => {
                self.text_of(self.arena[part].span).strip_prefix("prototype(")?.strip_suffix(')')
            }
            _ => None,
        })
    }

    /// Any `:name(value)` attributes.
    pub(super) fn attributes(&mut self, parts: &mut Siblings) -> Parse<()> {
        let mut follows_colon = false;
        loop {
            follows_colon |= self.eat(b':');
            let word = self.peek_word().filter(|word| {
                !matches!(word.word, Word::Control(_) | Word::Infix(_))
                    || self.byte_at(word.end) == b'('
            });
            let Some(word) = word.filter(|_| follows_colon) else { return Ok(()) };
            let name = self.advance_to(word.end);
            if self.byte(0) == b'(' {
                self.delimited()?;
            }
            let attribute = self.add(self.node(OpKind::ATTRIBUTE, word.start).head(name));
            self.arena.append(parts, attribute);
        }
    }

    pub(super) fn declare_sub(&mut self, name: &'s str, shape: CallShape) {
        if let Word::FeatureBuiltin(_, feature) = self.keywords.get(name.as_bytes(), name.len()) {
            self.redefined = self.redefined.with(feature);
        }
        self.subs.insert(self.qualify(name), shape);
    }

    fn qualify(&self, name: &'s str) -> (&'s str, &'s str) {
        match memchr::memrchr(b':', name.as_bytes()) {
            Some(colon) => match name[..colon].trim_end_matches(':') {
                "" => ("main", &name[colon + 1..]),
                package => (package, &name[colon + 1..]),
            },
            None => (self.package_name(), name),
        }
    }

    /// The sub of this name that the file itself has declared so far.
    pub(super) fn own_sub(&self, name: Span) -> Option<CallShape> {
        self.subs.get(&self.qualify(self.text_of(name))).copied()
    }

    /// The sub of this name that perl would know of here.
    pub(super) fn known_sub(&self, name: Span) -> Option<CallShape> {
        self.own_sub(name).or_else(|| {
            Some(self.symbols?.sub(self.package_name(), self.text_of(name), name.start)?.shape())
        })
    }

    /// An Object::Pad method that is held in a lexical: `method $name { ... }`.
    pub(super) fn variable_method(&mut self, word: WordAt) -> Parse {
        self.advance_to(word.end);
        let variable = self.declared_variable()?;
        let declaration = self.implicit_declaration(variable);
        let keyword = WordAt { start: self.token_end, end: self.token_end, ..word };
        let method = self.anonymous_sub(keyword.start, keyword, Keyword::METHOD, OpFlags::NONE)?;
        let operands = self.arena.siblings([declaration, method]);
        let head = span(keyword.start, keyword.start);
        Ok(self.add(self.node(OpKind::ASSIGN, word.start).head(head).children(operands)))
    }
}
