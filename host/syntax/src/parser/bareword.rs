//! Names of the user's in a term's place: calls, classes, handles and indirect objects.
//!
//! How such a word parses depends on whether it names a sub, and on that sub's prototype. Where
//! the parser cannot know, it goes by what follows the word and notes a [`Guess`].

use perllint_plugin_api::{OpFlags, OpKind, Precedence, Span};

use super::names::WordAt;
use super::{Parse, Parser};
use crate::arena::{NodeId, Siblings};
use crate::guesses::{Assumed, Guess};
use crate::keywords::Word;
use crate::symbols::CallShape;

/// Scalar::Util's, which are often called without parentheses. A wrong guess costs a second parse.
const USUALLY_UNARY: &[&str] = &["blessed", "looks_like_number", "refaddr", "reftype", "weaken"];

impl Parser<'_> {
    pub(super) fn named_term(&mut self, word: WordAt) -> Parse {
        let name = word.span();
        let next = self.after_space(word.end);
        if self.byte_at(next) == b'(' {
            self.advance_to(word.end);
            self.peek();
            let mut arguments = Siblings::EMPTY;
            self.parenthesized_items(&mut arguments)?;
            return Ok(self.call(name, OpFlags::PARENS, arguments));
        }
        if self.byte_at(word.end - 1) == b':' {
            return Ok(self.bareword(word.end, OpFlags::NONE));
        }
        let known = self.known_sub(name);
        // Within its own body a sub is not declared yet, so `new $class(...)` there calls a method.
        let is_sub = known.is_some()
            && self.scalar_end(next).is_none_or(|end| self.byte_after_space(end) != b'(');
        if self.is_indirect_call(word, is_sub, next) {
            return self.indirect_call(word);
        }
        if let Some(shape) = known {
            return self.call_without_parens(word, shape, OpFlags::NONE);
        }
        let assumed = match self.assume(word, next) {
            likelier if !self.is_overruled(next, next) => likelier,
            Assumed::Shape(CallShape::List) => Assumed::Shape(CallShape::Nullary),
            _ => Assumed::Shape(CallShape::List),
        };
        self.guess(name, assumed);
        match assumed {
            Assumed::Shape(shape @ (CallShape::List | CallShape::Block | CallShape::Unary)) => {
                self.call_without_parens(word, shape, OpFlags::GUESSED)
            }
            _ => Ok(self.bareword(word.end, OpFlags::GUESSED)),
        }
    }

    /// The word up to `end`, as a bareword.
    pub(super) fn bareword(&mut self, end: usize, flags: OpFlags) -> NodeId {
        let name = self.advance_to(end);
        self.add(self.node(OpKind::BAREWORD, name.start as usize).flags(flags).head(name))
    }

    fn guess(&mut self, word: Span, assumed: Assumed) {
        if self.symbols.is_none() {
            self.guesses.push(Guess { word, package: self.scope.package, assumed });
        }
    }

    /// Whether the token at `at` must be read the less likely way, if a `/` or `<` at `next` makes
    /// it doubtful.
    pub(super) fn is_overruled(&mut self, at: usize, next: usize) -> bool {
        matches!(self.byte_at(next), b'/' | b'<') && {
            self.doubts.push(at as u32);
            self.overruled.contains(&(at as u32))
        }
    }

    /// Whether no sub of this name is known; and if so, notes that the parse depends on it.
    pub(super) fn presume_no_sub(&mut self, name: Span) -> bool {
        let unknown = self.known_sub(name).is_none();
        if unknown {
            self.guess(name, Assumed::NoSub);
        }
        unknown
    }

    /// What an unknown word most likely is, given the token at `next`.
    fn assume(&self, word: WordAt, next: usize) -> Assumed {
        let name = self.text_of(word.span()).rsplit(':').next().unwrap_or_default();
        // Names such as `__` and `N_` are gettext's.
        let is_constant_style = !name.contains(char::is_lowercase) && !name.ends_with('_');
        match (self.byte_at(next), self.byte_at(next + 1)) {
            (b'{', _)
                if self.looks_like_hash(next)
                    && !self.is_empty_block(next)
                    && !self.is_term_after_braces(next) =>
            {
                Assumed::Shape(CallShape::List)
            }
            (b'{', _) => Assumed::Shape(CallShape::Block),
            // A type takes only its parameters: `isa => ArrayRef[Str], lazy => 1`.
            (b'[', _) if name.starts_with(char::is_uppercase) && !is_constant_style => {
                Assumed::Shape(CallShape::Unary)
            }
            (b'[', _) => Assumed::Shape(CallShape::List),
            (b'$', _) if USUALLY_UNARY.contains(&name) => Assumed::Shape(CallShape::Unary),
            (b'-', b'>') | (b'&', b'&') => Assumed::Alone,
            // `x` is the operator, unless the file has a sub of that name.
            (b'x', b'(' | b' ')
                if !is_constant_style && self.own_sub(self.word_at(next).span()).is_some() =>
            {
                Assumed::Shape(CallShape::List)
            }
            // After an imported sub that takes arguments, it would be a call.
            (b'x', b'(' | b' ') if self.byte_after_space(next + 1) == b'(' => {
                Assumed::Shape(CallShape::Nullary)
            }
            (b'<', b'<') if self.byte_at(next + 2).is_ascii_digit() => {
                Assumed::Shape(CallShape::Nullary)
            }
            (b'<', b'<')
                if self.starts_heredoc(next)
                    && (!is_constant_style || self.is_quoted_heredoc(next)) =>
            {
                Assumed::Shape(CallShape::List)
            }
            _ if self.is_no_operator(next) => Assumed::Shape(CallShape::List),
            (b'+' | b'-' | b'*' | b'/' | b'%' | b'&' | b'<', _)
                if is_constant_style || !self.looks_like_term(next, next > word.end) =>
            {
                Assumed::Shape(CallShape::Nullary)
            }
            (b'/', _) if !self.looks_like_pattern(next) => Assumed::Shape(CallShape::Nullary),
            _ if self.looks_like_term(next, next > word.end) => Assumed::Shape(CallShape::List),
            _ => Assumed::Alone,
        }
    }

    fn call(&mut self, name: Span, flags: OpFlags, arguments: Siblings) -> NodeId {
        self.add(
            self.node(OpKind::CALL, name.start as usize)
                .flags(flags)
                .head(name)
                .children(arguments),
        )
    }

    fn call_without_parens(&mut self, word: WordAt, shape: CallShape, flags: OpFlags) -> Parse {
        let name = self.advance_to(word.end);
        let mut arguments = Siblings::EMPTY;
        match shape {
            CallShape::Nullary => {}
            CallShape::Unary if !self.at_term() => {}
            CallShape::Unary => {
                let argument = self.tighter_than(Precedence::NAMED_UNARY)?;
                self.arena.append(&mut arguments, argument);
            }
            CallShape::Block | CallShape::List
                if self.peek() == b'{'
                    && (shape == CallShape::Block || self.is_block_then_list()) =>
            {
                let sub = self.block_argument()?;
                return self.block_call(name, flags, sub);
            }
            CallShape::List | CallShape::Block => self.optional_items(&mut arguments)?,
        }
        Ok(self.call(name, flags, arguments))
    }

    /// Whether a term follows the braces here with no comma. Only a sub that takes a block allows
    /// that, so it has such a prototype even if none was seen, as when XS or an exporter sets it.
    fn is_block_then_list(&self) -> bool {
        !self.looks_like_hash(self.position) && self.is_term_after_braces(self.position)
    }

    pub(super) fn is_term_after_braces(&self, open: usize) -> bool {
        self.quoted_end(open).is_some_and(|end| self.looks_like_term(self.after_space(end), false))
    }

    /// The call of `word`, whose leading block is already parsed.
    pub(super) fn block_call_after_block(&mut self, word: WordAt, block: NodeId) -> Parse {
        let sub = self.block_as_sub(block);
        if self.known_sub(word.span()).is_some() {
            return self.block_call(word.span(), OpFlags::NONE, sub);
        }
        self.guess(word.span(), Assumed::Shape(CallShape::Block));
        self.block_call(word.span(), OpFlags::GUESSED, sub)
    }

    fn block_call(&mut self, name: Span, flags: OpFlags, sub: NodeId) -> Parse {
        let mut arguments = self.arena.siblings([sub]);
        // If the word is no sub that takes a block, the braces were a hash and more arguments follow.
        if flags.intersects(OpFlags::GUESSED) && self.eat_commas() {
            self.guess(name, Assumed::NoSub);
        }
        self.optional_items(&mut arguments)?;
        Ok(self.call(name, flags, arguments))
    }

    /// Whether `word` is a method, and its object or class starts at `next`: `new Cart(1)`.
    fn is_indirect_call(&mut self, word: WordAt, is_sub: bool, next: usize) -> bool {
        let is_constructor = self.text_of(word.span()) == "new";
        let is_indirect = match self.byte_at(next) {
            b'$' => !is_sub && self.is_indirect_object(next, is_constructor),
            _ => {
                let wants_class = is_constructor || self.text_of(word.span()) == "import";
                self.starts_identifier(next)
                    && self.is_indirect_class(self.word_at(next), is_sub, wants_class)
            }
        };
        if is_indirect && !is_sub {
            self.guess(word.span(), Assumed::NoSub);
        }
        is_indirect
    }

    /// Whether the scalar at `start` is an invocant. An argument to a sub from a module that cannot
    /// be read is likelier, unless only a method fits.
    fn is_indirect_object(&mut self, start: usize, is_constructor: bool) -> bool {
        let Some(end) = self.scalar_end(start) else { return false };
        let after = self.after_space(end);
        match self.byte_at(after) {
            b'-' | b'{' => false,
            b'[' => is_constructor && after > end,
            _ if is_constructor => true,
            _ if !self.looks_like_term(after, after > end) => false,
            // After a sub's argument, these are operators however they are spaced.
            b'+' | b'*' | b'&' => false,
            b'%' => self.byte_at(after + 1).is_ascii_lowercase(),
            b'/' | b'<' => self.is_overruled(after, after),
            _ => true,
        }
    }

    fn is_indirect_class(&mut self, class: WordAt, after_sub: bool, wants_class: bool) -> bool {
        let after = self.after_space(class.end);
        let is_invocant = self.rest_at(after).starts_with(b"->") && !wants_class;
        if class.word != Word::Name
            || is_invocant
            || self.is_fat_comma_after(class.end)
            || self.starts_v_string(class)
        {
            return false;
        }
        let name = self.text_of(class.span());
        let last = name.trim_end_matches(':').rsplit(':').next().unwrap_or_default();
        let is_class_style = last.starts_with(char::is_uppercase)
            && (name.contains(':') || last.contains(char::is_lowercase));
        let is_package = self.symbols.is_some_and(|symbols| symbols.is_package(name));
        // `say STDOUT $text` calls a method even if there is a sub `say`.
        let is_handle =
            matches!(name, "STDOUT" | "STDERR") && self.looks_like_term(after, after > class.end);
        if wants_class
            || is_handle
            || name.ends_with(':')
            || is_package
            || (is_class_style && !after_sub)
        {
            return self.presume_no_sub(class.span());
        }
        self.guess(class.span(), Assumed::NoPackage);
        false
    }

    fn indirect_call(&mut self, word: WordAt) -> Parse {
        let name = self.advance_to(word.end);
        let invocant = match self.peek_word() {
            Some(class) => self.bareword(class.end, OpFlags::NONE),
            None => self.plain_variable()?,
        };
        let mut parts = self.arena.siblings([invocant]);
        let mut flags = OpFlags::INDIRECT;
        // Only after a class do parentheses end the arguments: `add $list (1), 2` passes both.
        if self.kind_of(invocant) == OpKind::BAREWORD && self.peek() == b'(' {
            self.parenthesized_items(&mut parts)?;
            flags |= OpFlags::PARENS;
        } else {
            self.optional_items(&mut parts)?;
            let first = self.arena.starting_at(Some(invocant)).nth(1);
            let is_all = |&first: &NodeId| {
                self.kind_of(first) == OpKind::PARENS
                    && self.arena[first].span.end as usize == self.token_end
            };
            if let Some(parens) = first.filter(is_all) {
                parts = self.arena.siblings([invocant]);
                self.arena.cut_after(invocant);
                self.arena.adopt(&mut parts, parens);
                flags |= OpFlags::PARENS;
            }
        }
        Ok(self.add(
            self.node(OpKind::METHOD_CALL, word.start).flags(flags).head(name).children(parts),
        ))
    }
}
