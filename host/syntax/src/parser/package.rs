//! `package` and `use`, and what they change for the code after them.

use perllint_plugin_api::{Keyword, OpKind, Span};

use super::names::WordAt;
use super::statement::Body;
use super::{Parse, Parser};
use crate::arena::{NodeId, Siblings};
use crate::features::Features;
use crate::keywords::Word;
use crate::symbols::CallShape;

impl<'s> Parser<'s> {
    /// A `package`, `class` or `role` statement.
    pub(super) fn package(&mut self, word: WordAt, keyword: Keyword) -> Parse<Body> {
        self.advance_to(word.end);
        let name = self.name("a package name")?;
        let mut parts = Siblings::EMPTY;
        if let Some(version) = self.eat_version() {
            self.arena.append(&mut parts, version);
        }
        if keyword != Keyword::PACKAGE {
            self.enable(Features::CLASS);
            self.class_clauses(&mut parts)?;
        }
        let outer = std::mem::replace(&mut self.scope.package, name);
        let has_block = self.peek() == b'{';
        if has_block {
            let block = self.block();
            self.scope.package = outer;
            self.arena.append(&mut parts, block?);
        }
        let package = self.add(
            self.node(OpKind::PACKAGE, word.start)
                .detail(keyword.number())
                .head(name)
                .children(parts),
        );
        Ok(if has_block { Body::Compound(package) } else { Body::Simple(package) })
    }

    pub(super) fn package_name(&self) -> &'s str {
        if self.scope.package.is_empty() { "main" } else { self.text_of(self.scope.package) }
    }

    pub(super) fn use_statement(&mut self, word: WordAt, keyword: Keyword) -> Parse {
        self.advance_to(word.end);
        let mut parts = Siblings::EMPTY;
        let mut module = Span::at(word.end as u32);
        let first_version = self.eat_version();
        if let Some(version) = first_version {
            self.arena.append(&mut parts, version);
        }
        // perl takes `use 1.2 Cart` for `use Cart 1.2`.
        if let Some(version) = first_version.filter(|_| !self.at_name_on_this_line()) {
            if keyword == Keyword::USE {
                self.use_release(self.text_of(self.arena[version].span));
            }
        } else {
            module = self.name("a module name or a version")?;
            if first_version.is_none()
                && self.is_module_version()
                && let Some(version) = self.eat_version()
            {
                self.arena.append(&mut parts, version);
            }
            let arguments = if self.at_term() { Some(self.expression()?) } else { None };
            if let Some(arguments) = arguments {
                self.arena.append(&mut parts, arguments);
            }
            self.apply_use(keyword, module, arguments);
        }
        Ok(self.add(
            self.node(OpKind::USE, word.start)
                .detail(keyword.number())
                .head(module)
                .children(parts),
        ))
    }

    fn at_name_on_this_line(&self) -> bool {
        let next = self.after_blanks(self.token_end);
        self.starts_identifier(next) && self.word_at(next).word == Word::Name
    }

    /// Whether a number here is the module's version, and not the first item of a list.
    fn is_module_version(&mut self) -> bool {
        let start = self.token_start();
        self.version_end(start)
            .is_some_and(|end| !matches!(self.byte_after_space(end), b',' | b'='))
    }

    fn use_release(&mut self, version: &str) {
        let digits = version.split('.').nth(1).unwrap_or("0").replace('_', "");
        let dotted = version.starts_with('v') || version.matches('.').count() > 1;
        let release = if dotted { digits.parse() } else { format!("{digits:0<3}")[..3].parse() };
        self.enable(Features::of_release(release.unwrap_or(0)));
    }

    /// `BEGIN { Module->import(LIST) }` does to the code after it what `use` does.
    pub(super) fn apply_imports(&mut self, block: NodeId) {
        let import = |statement: NodeId| {
            let call = self.arena[statement].first_child()?;
            let mut parts = self.arena.children(call);
            let module = parts.next().filter(|&class| self.kind_of(class) == OpKind::BAREWORD)?;
            (self.kind_of(call) == OpKind::METHOD_CALL
                && self.text_of(self.arena[call].head) == "import")
                .then(|| (self.arena[module].span, parts.next()))
        };
        let imports: Vec<_> = self.arena.children(block).filter_map(import).collect();
        for (module, first) in imports {
            self.apply_use(Keyword::USE, module, first);
        }
        let tested: Vec<_> = self.arena.children(block).filter_map(|it| self.use_ok(it)).collect();
        self.modules.extend(tested);
    }

    /// The module of a statement `use_ok 'Module'`.
    fn use_ok(&self, statement: NodeId) -> Option<Span> {
        let call = &self.arena[self.arena[statement].first_child()?];
        let module = &self.arena[call.first_child()?];
        (module.kind == OpKind::STRING && self.text_of(call.head) == "use_ok")
            .then_some(module.head)
    }

    fn apply_use(&mut self, keyword: Keyword, module_span: Span, arguments: Option<NodeId>) {
        let module = self.text_of(module_span);
        let mut named = Features::of_module(module);
        let mut inverted = Features::NONE;
        match module {
            "constant" => self.declare_constants(arguments),
            "subs" => {
                for name in self.constant_words(arguments) {
                    self.declare_sub(name, CallShape::List);
                }
            }
            _ => {
                for argument in self.constant_words(arguments) {
                    match (module, argument) {
                        ("feature", "apostrophe_as_package_separator") => {
                            inverted = Features::NO_APOSTROPHE
                        }
                        ("feature" | "experimental" | "stable", _) => {
                            named = named.with(Features::named(argument))
                        }
                        ("re", flags) if flags.starts_with('/') && flags.contains('x') => {
                            named = Features::EXTENDED_PATTERNS
                        }
                        (_, "-Base") => self.sure_filter = self.sure_filter.or(Some(module_span)),
                        _ => named = named.with(Features::of_argument(argument)),
                    }
                }
            }
        }
        let (on, off) = if keyword == Keyword::USE { (named, inverted) } else { (inverted, named) };
        self.scope.features = self.scope.features.with(on).without(off);
        self.modules.push(module_span);
    }

    fn declare_constants(&mut self, arguments: Option<NodeId>) {
        let Some(mut first) = arguments else { return };
        while matches!(self.kind_of(first), OpKind::LIST | OpKind::PARENS | OpKind::UNARY)
            && let Some(inner) = self.arena[first].first_child()
        {
            first = inner;
        }
        let names = match self.kind_of(first) {
            OpKind::ANON_HASH => {
                let keys = self
                    .arena
                    .children(first)
                    .step_by(2)
                    .filter(|&key| self.kind_of(key) == OpKind::STRING);
                keys.map(|key| self.text_of(self.arena[key].head)).collect()
            }
            _ => Vec::from_iter(self.constant_words(Some(first)).first().copied()),
        };
        for name in names {
            self.declare_sub(name, CallShape::Nullary);
        }
    }

    /// The strings and words of an import list.
    fn constant_words(&self, arguments: Option<NodeId>) -> Vec<&'s str> {
        let mut words = Vec::new();
        let mut pending = Vec::from_iter(arguments);
        while let Some(id) = pending.pop() {
            let node = &self.arena[id];
            match node.kind {
                OpKind::STRING => words.push(self.text_of(node.head)),
                OpKind::UNARY | OpKind::BAREWORD => words.push(self.text_of(node.span)),
                OpKind::WORDS => words.extend(self.text_of(node.head).split_ascii_whitespace()),
                OpKind::LIST | OpKind::PARENS => pending.extend(self.arena.children(id)),
                _ => {}
            }
        }
        words
    }
}
