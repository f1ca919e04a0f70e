//! What the code of a sub does, leaving out the subs within it.

use std::cell::OnceCell;
use std::ops::Range;

use perllint_plugin_api::abi::OpsByKind;
use perllint_plugin_api::{Builtin, Keyword, Op, OpKind, Operator};

use crate::ops::{is_compile_time, own_ops, subtree_end};

const MOST_TESTED: usize = 64;

pub struct Body<'a> {
    pub block: Op<'a>,
    by_kind: OpsByKind<'a>,
    /// The ids of its ops.
    stretches: Vec<Range<u32>>,
    /// Each `return`, and each last statement that is not one.
    pub results: Vec<Op<'a>>,
    /// It is a placeholder, hands over with `goto`, or runs code that cannot be seen.
    pub is_unfinished: bool,
    /// The first few variables that it tests for being true or defined.
    tested: OnceCell<Vec<&'a str>>,
}

impl<'a> Body<'a> {
    pub fn of(block: Op<'a>, by_kind: OpsByKind<'a>) -> Self {
        let mut body = Self {
            block,
            by_kind,
            stretches: own_stretches(block, by_kind),
            results: Vec::new(),
            is_unfinished: false,
            tested: OnceCell::new(),
        };
        let (mut results, mut hands_over) = (Vec::new(), false);
        for call in body.ops(OpKind::BUILTIN) {
            match call.called_builtin() {
                Some(Builtin::RETURN) => results.push(call),
                Some(Builtin::GOTO | Builtin::EVAL) => hands_over = true,
                _ => {}
            }
        }
        add_last_statements(block, &mut results);
        body.results = results;
        body.is_unfinished = hands_over || body.has(OpKind::ELLIPSIS) || body.has(OpKind::ERROR);
        body
    }

    pub fn is_pure(&self) -> bool {
        own_ops(self.block).all(has_no_effect)
    }

    /// Whether it does more than take its arguments and give a constant, as an empty hook for subclasses does.
    pub fn computes(&self) -> bool {
        self.has(OpKind::BINARY)
            || self.has(OpKind::TERNARY)
            || self.ops(OpKind::BUILTIN).any(|call| {
                !matches!(call.called_builtin(), Some(Builtin::RETURN | Builtin::SHIFT))
            })
    }

    /// How often it mentions `@_`.
    pub fn argument_mentions(&self) -> usize {
        self.ops(OpKind::VARIABLE).filter(|op| op.head().len() <= 1 && op.is_variable("@_")).count()
    }

    /// Whether it assigns to elements of `@_`.
    pub fn assigns_arguments(&self) -> bool {
        let is_argument = |place: Op<'_>| {
            place.as_subscript().is_some_and(|element| element.base().is_variable("@_"))
        };
        let mut targets = self.ops(OpKind::ASSIGN).filter_map(Op::first_child);
        targets.any(|target| target.items().any(is_argument))
    }

    /// Whether it tests `variable`, given with its sigil, for being true or defined.
    pub fn tests(&self, variable: &str) -> bool {
        let tested = || self.ops(OpKind::VARIABLE).filter(|&op| is_tested(op)).take(MOST_TESTED);
        self.tested.get_or_init(|| tested().map(Op::text).collect()).contains(&variable)
    }

    fn has(&self, kind: OpKind) -> bool {
        self.ops(kind).next().is_some()
    }

    fn ops(&self, kind: OpKind) -> impl Iterator<Item = Op<'a>> {
        let (all, file) = (self.by_kind.of(kind), self.block.file());
        let ids = self.stretches.iter().flat_map(move |stretch| {
            starting_at(all, stretch.start).iter().take_while(|&&id| id < stretch.end)
        });
        ids.map(move |&id| file.op(id))
    }
}

fn starting_at(ids: &[u32], start: u32) -> &[u32] {
    &ids[ids.partition_point(|&id| id < start)..]
}

/// The ids of the [`own_ops`] of `block`.
fn own_stretches(block: Op<'_>, by_kind: OpsByKind<'_>) -> Vec<Range<u32>> {
    let (mut stretches, mut start, end) = (Vec::new(), block.id() + 1, subtree_end(block));
    let first_sub = |start: u32| {
        let first = |kind| starting_at(by_kind.of(kind), start).first().copied().unwrap_or(end);
        Some(first(OpKind::SUB).min(first(OpKind::ANON_SUB))).filter(|&id| id < end)
    };
    while let Some(inner) = first_sub(start) {
        stretches.push(start..inner + 1);
        start = subtree_end(block.file().op(inner));
    }
    stretches.push(start..end);
    stretches
}

fn add_last_statements<'a>(block: Op<'a>, results: &mut Vec<Op<'a>>) {
    let mut blocks = vec![block];
    while let Some(block) = blocks.pop() {
        let bodies = block.children().filter_map(Op::first_child);
        match bodies.filter(|&last| !is_compile_time(last)).last() {
            Some(last)
                if last.is(OpKind::IF)
                    && last.children().last().is_some_and(|last| last.head_text() == "else") =>
            {
                blocks.extend(last.children().filter_map(Op::inner_block).map(|block| *block));
            }
            Some(last) if matches!(last.called_builtin(), Some(Builtin::RETURN | Builtin::DIE)) => {
            }
            last => results.push(last.unwrap_or(block)),
        }
    }
}

fn is_tested(variable: Op<'_>) -> bool {
    let Some(user) = variable.parent() else { return false };
    let is_first = user.id() + 1 == variable.id();
    match user.kind() {
        OpKind::BINARY | OpKind::UNARY => user.applied_operator().is_some_and(|operator| {
            operator.is_negation()
                || operator.short_circuits()
                    && (is_first || !user.parent().is_some_and(|outer| outer.is(OpKind::ASSIGN)))
        }),
        OpKind::ASSIGN => {
            is_first && user.as_assign().is_some_and(|assign| assign.operator().short_circuits())
        }
        OpKind::BUILTIN => matches!(user.called_builtin(), Some(Builtin::DEFINED | Builtin::REF)),
        OpKind::BRANCH | OpKind::TERNARY => is_first,
        OpKind::MODIFIER => !is_first,
        _ => false,
    }
}

fn has_no_effect(op: Op<'_>) -> bool {
    match op.kind() {
        OpKind::ASSIGN => op
            .first_child()
            .and_then(Op::as_declaration)
            .is_some_and(|target| target.keyword() == Keyword::MY),
        OpKind::UNARY | OpKind::BINARY => op.applied_operator().is_some_and(|operator| {
            !operator.is_step()
                && !matches!(operator, Operator::AWAIT | Operator::BIND | Operator::NOT_BIND)
        }),
        OpKind::BUILTIN => match op.called_builtin() {
            Some(Builtin::SHIFT) => op.first_child().is_some_and(|array| array.is_variable("@_")),
            Some(Builtin::SUBSTR) => op.children().count() < 4,
            Some(Builtin::RETURN | Builtin::SCALAR | Builtin::MAP | Builtin::GREP) => true,
            builtin => builtin.is_some_and(Builtin::is_pure),
        },
        OpKind::CALL
        | OpKind::CODE_CALL
        | OpKind::METHOD_CALL
        | OpKind::LOCAL
        | OpKind::COMMAND
        | OpKind::READLINE
        | OpKind::GLOB
        | OpKind::MATCH
        | OpKind::SUBSTITUTE
        | OpKind::TRANSLITERATE
        | OpKind::FILE_TEST
        | OpKind::EVAL_BLOCK
        | OpKind::BAREWORD => false,
        _ => true,
    }
}
