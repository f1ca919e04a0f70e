//! Ties each name to its declaration.

use perllint_plugin_api::abi::raw::{NONE, RawBinding};
use perllint_plugin_api::{BindingKind, Builtin, Keyword, Op, OpFlags, OpKind, Sigil};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::ops::{literal_words, subtree_end};

type Name<'a> = (Sigil, &'a str);

struct Scope {
    op: u32,
    end: u32,
    /// The lengths of `visible` and `pending` when it opened.
    visible: usize,
    pending: usize,
    /// What was in force around it.
    patterns_compile: bool,
}

#[derive(Default)]
pub struct Scopes<'a> {
    bindings: Vec<RawBinding>,
    /// For each binding, the number of its name and the sub that declares it.
    origins: Vec<(usize, u32)>,
    /// A number for each name that has been declared, so that it is hashed only once for that.
    numbers: FxHashMap<Name<'a>, usize>,
    /// The binding that each name has here, by its number.
    meanings: Vec<u32>,
    open: Vec<Scope>,
    /// Where the last of those ends.
    end: u32,
    visible: Vec<u32>,
    /// Declared, but not visible until the next statement: `my $x = $x` reads an outer `$x`.
    pending: Vec<u32>,
    /// How many of `visible` are already marked as visible to a string `eval`.
    exposed: usize,
    /// Under `use re 'eval'`, what a pattern interpolates may hold code.
    patterns_compile: bool,
    has_lexical_subs: bool,
    /// Each use, as its binding and its op.
    uses: Vec<(u32, u32)>,
}

impl<'a> Scopes<'a> {
    /// With room for a file that has this many variables and declarations.
    pub fn new(variables: usize, declarations: usize) -> Self {
        Self {
            bindings: Vec::with_capacity(2 * declarations),
            origins: Vec::with_capacity(2 * declarations),
            numbers: FxHashMap::with_capacity_and_hasher(declarations.min(1000), FxBuildHasher),
            uses: Vec::with_capacity(variables),
            ..Self::default()
        }
    }

    /// Takes the next op, and gives the binding that it declares or uses.
    #[inline]
    pub fn enter(&mut self, op: Op<'a>, parent: OpKind, sub: u32) -> u32 {
        while self.end <= op.id() && !self.open.is_empty() {
            self.close();
        }
        if parent == OpKind::FOR {
            self.introduce();
        }
        match op.kind() {
            OpKind::VARIABLE => return self.variable(op, sub),
            OpKind::STATEMENT | OpKind::PARAMETER => self.introduce(),
            OpKind::CALL if self.has_lexical_subs => {
                return self.mention(op, (Sigil::CODE, op.head_text()), sub);
            }
            OpKind::METHOD_CALL if op.has(OpFlags::LEXICAL) => {
                return self.mention(op, (Sigil::CODE, op.head_text()), sub);
            }
            OpKind::BAREWORD if self.has_lexical_subs && op.has(OpFlags::SLOT) => {
                return self.mention(op, (Sigil::CODE, op.text()), sub);
            }
            OpKind::BLOCK => {
                if has_header(parent) {
                    self.introduce();
                }
                self.open(op);
            }
            OpKind::SUB | OpKind::ANON_SUB | OpKind::PHASER => return self.sub(op, sub),
            OpKind::PROGRAM | OpKind::IF | OpKind::FORMAT => self.open(op),
            OpKind::BUILTIN | OpKind::SUBSTITUTE if evaluates_unseen_code(op) => self.expose(),
            OpKind::USE => {
                self.patterns_compile = sets_re_eval(op).unwrap_or(self.patterns_compile)
            }
            OpKind::PATTERN | OpKind::BINARY | OpKind::BUILTIN
                if self.patterns_compile && computes_a_pattern(op) =>
            {
                self.expose()
            }
            OpKind::ERROR => self.expose(),
            kind if kind != OpKind::BRANCH && has_header(kind) => self.open(op),
            _ => {}
        }
        NONE
    }

    /// The bindings, and the ops that use them, grouped by binding.
    pub fn finish(mut self) -> (Vec<RawBinding>, Vec<u32>) {
        while !self.open.is_empty() {
            self.close();
        }
        let mut end = 0;
        for binding in &mut self.bindings {
            end += binding.use_count;
            binding.first_use = end;
        }
        let mut uses = vec![0; self.uses.len()];
        for &(binding, op) in self.uses.iter().rev() {
            let binding = &mut self.bindings[binding as usize];
            binding.first_use -= 1;
            uses[binding.first_use as usize] = op;
        }
        (self.bindings, uses)
    }

    fn variable(&mut self, op: Op<'a>, sub: u32) -> u32 {
        let Some(variable) = op.as_variable().filter(|_| !op.is_implicit()) else { return NONE };
        let name = (variable.sigil(), variable.name());
        if !variable.is_declaration() {
            return self.mention(op, name, sub);
        }
        let declarer =
            op.ancestors().find(|op| matches!(op.kind(), OpKind::DECLARATION | OpKind::PARAMETER));
        let kind =
            match declarer.and_then(Op::as_declaration).map(|declaration| declaration.keyword()) {
                None => BindingKind::SIGNATURE,
                Some(Keyword::OUR) => BindingKind::OUR,
                Some(Keyword::STATE) => BindingKind::STATE,
                Some(Keyword::FIELD) => BindingKind::FIELD,
                Some(_) => BindingKind::MY,
            };
        let id = self.declare(op, name, kind, sub);
        // perl lets `our $x = $x` see the new name, if there is no other.
        if kind == BindingKind::OUR && self.find(name) == NONE {
            self.pending.pop();
            self.show(id);
        }
        id
    }

    fn sub(&mut self, op: Op<'a>, outer: u32) -> u32 {
        let name = (Sigil::CODE, op.head_text());
        let own = if !op.is(OpKind::SUB) {
            NONE
        } else if op.has(OpFlags::LEXICAL) {
            self.has_lexical_subs = true;
            self.declare(op, name, BindingKind::MY, outer)
        } else {
            NONE
        };
        self.open(op);
        let keyword = op.as_sub().map(|sub| sub.keyword());
        let is_method = matches!(keyword, Some(Keyword::METHOD | Keyword::METHOD_MODIFIER))
            || op.is(OpKind::PHASER)
                && op.head_text().starts_with(['A']) | (op.head_text() == "BUILD");
        if is_method {
            let is_common = op.text().starts_with("classmethod")
                || op.attributes().any(|attribute| attribute.name() == "common");
            let implicit = [
                (true, "self", 0),
                (keyword == Some(Keyword::METHOD_MODIFIER), "orig", RawBinding::ORIG),
                (is_common, "class", RawBinding::CLASS),
            ];
            for (_, name, flags) in implicit.into_iter().filter(|(applies, ..)| *applies) {
                let id = self.declare(op, (Sigil::SCALAR, name), BindingKind::IMPLICIT, op.id());
                self.bindings[id as usize].flags = flags;
            }
        }
        own
    }

    fn declare(&mut self, op: Op<'a>, name: Name<'a>, kind: BindingKind, sub: u32) -> u32 {
        let id = self.bindings.len() as u32;
        self.bindings.push(RawBinding {
            kind,
            flags: 0,
            sigil: name.0,
            declaration: op.id(),
            scope: self.open.last().map_or(0, |scope| scope.op),
            hides: NONE,
            first_use: 0,
            use_count: 0,
        });
        let number = *self.numbers.entry(name).or_insert_with(|| {
            self.meanings.push(NONE);
            self.meanings.len() - 1
        });
        self.origins.push((number, sub));
        self.pending.push(id);
        id
    }

    #[inline]
    fn find(&self, name: Name<'a>) -> u32 {
        self.numbers.get(&name).map_or(NONE, |&number| self.meanings[number])
    }

    #[inline]
    fn mention(&mut self, op: Op<'a>, name: Name<'a>, sub: u32) -> u32 {
        let id = self.find(name);
        if let Some(binding) = self.bindings.get_mut(id as usize) {
            binding.use_count += 1;
            if self.origins[id as usize].1 != sub {
                binding.flags |= RawBinding::CAPTURED;
            }
            self.uses.push((id, op.id()));
        }
        id
    }

    #[inline]
    fn introduce(&mut self) {
        if !self.pending.is_empty() {
            self.show_pending();
        }
    }

    fn show_pending(&mut self) {
        let first = self.open.last().map_or(0, |scope| scope.pending);
        for at in first..self.pending.len() {
            self.show(self.pending[at]);
        }
        self.pending.truncate(first);
    }

    fn show(&mut self, id: u32) {
        let meaning = &mut self.meanings[self.origins[id as usize].0];
        self.bindings[id as usize].hides = std::mem::replace(meaning, id);
        self.visible.push(id);
    }

    fn expose(&mut self) {
        for &id in &self.visible[self.exposed..] {
            self.bindings[id as usize].flags |= RawBinding::VISIBLE_TO_EVAL;
        }
        self.exposed = self.visible.len();
    }

    fn open(&mut self, op: Op<'a>) {
        let (visible, pending) = (self.visible.len(), self.pending.len());
        self.end = subtree_end(op);
        let patterns_compile = self.patterns_compile;
        self.open.push(Scope { op: op.id(), end: self.end, visible, pending, patterns_compile });
    }

    fn close(&mut self) {
        self.introduce();
        let Some(scope) = self.open.pop() else { return };
        self.end = self.open.last().map_or(0, |outer| outer.end);
        for id in self.visible.drain(scope.visible..).rev() {
            self.meanings[self.origins[id as usize].0] = self.bindings[id as usize].hides;
        }
        self.exposed = self.exposed.min(scope.visible);
        self.patterns_compile = scope.patterns_compile;
    }
}

/// Whether what is declared before a block of this kind of op is visible in the block.
fn has_header(kind: OpKind) -> bool {
    matches!(
        kind,
        OpKind::BRANCH
            | OpKind::WHILE
            | OpKind::FOR
            | OpKind::FOREACH
            | OpKind::GIVEN
            | OpKind::WHEN
            | OpKind::CATCH
            | OpKind::SUB
            | OpKind::ANON_SUB
            | OpKind::PHASER
    )
}

/// True for `use re 'eval'`, and false for `no re 'eval'`.
fn sets_re_eval(op: Op<'_>) -> Option<bool> {
    let statement = op.as_use().filter(|it| it.module() == Some("re"))?;
    literal_words(statement.arguments()).contains(&"eval").then(|| !statement.is_no())
}

/// As `/a$b/`, `$text =~ $pattern` and `split $pattern` do.
fn computes_a_pattern(op: Op<'_>) -> bool {
    let is_computed = |op: Op<'_>| op.as_pattern_op().is_none() && !op.is_literal();
    match op.as_binary() {
        Some(binary) => binary.operator().is_binding() && is_computed(binary.right()),
        None if op.is(OpKind::PATTERN) => op.first_child().is_some(),
        None => op.is_builtin(Builtin::SPLIT) && op.first_child().is_some_and(is_computed),
    }
}

/// Whether this is a string `eval` or `s///ee` whose code could name a variable.
fn evaluates_unseen_code(op: Op<'_>) -> bool {
    if op.is(OpKind::SUBSTITUTE) {
        return op.head_text().matches('e').count() > 1;
    }
    if !matches!(op.called_builtin(), Some(Builtin::EVAL | Builtin::EVALBYTES)) {
        return false;
    }
    let Some(argument) = op.first_child().map(Op::unparenthesized) else { return true };
    let Some(code) = argument.as_quote() else { return !argument.is_variable("$VERSION") };
    let only_loads =
        ["require ", "use "].iter().any(|word| code.content().trim_start().starts_with(word));
    code.literal_parts().any(|part| op.file().text(part).contains(['$', '@', '%']))
        || !code.interpolated().is_empty() && !only_loads
}
