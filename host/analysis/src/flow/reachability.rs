//! Which statements never finish, and which are never started.

use std::collections::BinaryHeap;
use std::ops::Range;

use perllint_plugin_api::abi::OpsByKind;
use perllint_plugin_api::{Builtin, File, Keyword, Op, OpKind};

use super::loops::Loops;
use crate::ops::{is_compile_time, own_ops, subtree_end};

/// The kinds of op that can leave by themselves.
const EXIT_KINDS: &[OpKind] = &[OpKind::BUILTIN, OpKind::CALL, OpKind::WHILE, OpKind::FOR];

pub struct Reachability {
    /// For each op, whether no path goes on past it.
    leaves: Vec<bool>,
    /// The ids of the unreachable statements and their parts, in order.
    unreachable: Vec<Range<u32>>,
}

impl Reachability {
    pub fn of(file: &File<'_>, by_kind: OpsByKind<'_>) -> Self {
        let mut this = Self { leaves: vec![false; file.ops().len()], unreachable: Vec::new() };
        let mut exits = Vec::new();
        let loops = Loops::new(file, by_kind);
        let is_exit = |id| jumps(file.op(id)) || loops.is_endless(file.op(id));
        by_kind.select(EXIT_KINDS, is_exit, &mut exits);
        // Only the parent of an op that leaves can leave because of it. Children come after their
        // parents, so going backwards settles them first.
        let mut parents = BinaryHeap::new();
        while let Some(id) = exits.last().max(parents.peek()).copied() {
            let (op, is_exit) = (file.op(id), exits.pop_if(|exit| *exit == id).is_some());
            while parents.peek() == Some(&id) {
                parents.pop();
            }
            if is_exit || this.leaves_by_a_part(op, &loops) {
                this.leaves[id as usize] = true;
                parents.extend(op.parent().map(Op::id));
            }
        }
        this.unreachable.sort_unstable_by_key(|range| range.start);
        this.unreachable.dedup_by(|inner, outer| inner.start < outer.end);
        this
    }

    pub fn leaves(&self, op: Op<'_>) -> bool {
        self.leaves[op.id() as usize]
    }

    pub fn is_unreachable(&self, id: u32) -> bool {
        let after = self.unreachable.partition_point(|range| range.start <= id);
        after > 0 && self.unreachable[after - 1].contains(&id)
    }

    fn leaves_by_a_part(&mut self, op: Op<'_>, loops: &Loops<'_>) -> bool {
        let first_leaves = op.first_child().is_some_and(|first| self.leaves(first));
        match op.kind() {
            OpKind::PROGRAM | OpKind::BLOCK => self.block(op),
            OpKind::STATEMENT | OpKind::DO_BLOCK | OpKind::LIST | OpKind::PARENS => true,
            OpKind::ASSIGN => {
                first_leaves || op.as_assign().is_some_and(|it| !it.operator().short_circuits())
            }
            OpKind::BRANCH => op.inner_block().is_some_and(|block| self.leaves(*block)),
            OpKind::IF => {
                let has_else = |last: Op<'_>| {
                    last.as_branch().is_some_and(|last| last.keyword() == Keyword::ELSE)
                };
                op.children().all(|branch| self.leaves(branch))
                    && op.children().last().is_some_and(has_else)
            }
            OpKind::TERNARY => first_leaves || op.children().after(1).all(|arm| self.leaves(arm)),
            OpKind::BINARY => first_leaves,
            // A bare block is a loop that runs once.
            OpKind::BARE_BLOCK => {
                first_leaves && !own_ops(op).any(|inner| loops.may_end(inner, true))
            }
            OpKind::TRY => {
                let mut catches = op.children().filter(|part| part.is(OpKind::CATCH));
                first_leaves && catches.all(|catch| self.leaves(catch))
            }
            OpKind::CATCH => true,
            _ => false,
        }
    }

    fn block(&mut self, block: Op<'_>) -> bool {
        let mut has_left = false;
        for statement in block.children().filter_map(Op::as_statement) {
            let is_declaration = |body: Op<'_>| is_compile_time(body) || body.is(OpKind::PACKAGE);
            if statement.label().is_some() {
                has_left = false;
            } else if has_left && statement.body().is_some_and(|body| !is_declaration(body)) {
                self.mark_unreachable(*statement);
            }
            has_left |= self.leaves(*statement);
        }
        has_left
    }

    /// A named sub can be called wherever it stands.
    fn mark_unreachable(&mut self, statement: Op<'_>) {
        let mut start = statement.id();
        for inner in own_ops(statement).filter(|inner| is_compile_time(*inner)) {
            if let Some(holder) = inner.parent().filter(|holder| holder.id() >= start) {
                self.unreachable.push(start..holder.id());
                start = subtree_end(holder);
            }
        }
        self.unreachable.push(start..subtree_end(statement));
    }
}

fn jumps(op: Op<'_>) -> bool {
    if let Some(call) = op.as_call() {
        return matches!(call.short_name(), "croak" | "confess")
            && call.target().found().is_some_and(|sub| sub.package() == "Carp");
    }
    matches!(
        op.called_builtin(),
        Some(
            Builtin::RETURN
                | Builtin::DIE
                | Builtin::EXIT
                | Builtin::GOTO
                | Builtin::NEXT
                | Builtin::LAST
                | Builtin::REDO
        )
    )
}
