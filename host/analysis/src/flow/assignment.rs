//! Whether a lexical can have been given a value before one of its uses.

use std::cell::RefCell;

use perllint_plugin_api::{Access, Binding, BindingKind, Builtin, File, Op, OpKind, Variable};
use rustc_hash::FxHashMap;

/// With more writes than this, one is taken to reach every use, which bounds the work.
const MOST_WRITES: usize = 16;

pub struct Assignments {
    /// A `goto` to a label, or a `redo`, makes paths that the tree does not show.
    has_hidden_paths: std::cell::OnceCell<bool>,
    /// The ops that may write to each binding; none if they could run at any time.
    writes: RefCell<FxHashMap<u32, Option<Vec<u32>>>>,
}

impl Assignments {
    pub fn new() -> Self {
        Self { has_hidden_paths: std::cell::OnceCell::new(), writes: RefCell::default() }
    }

    pub fn is_unassigned(&self, variable: Variable<'_>) -> bool {
        let Some(binding) = variable.binding() else { return false };
        if binding.kind() != BindingKind::MY
            || binding.declaration().access() != Access::DECLARE
            || binding.is_visible_to_eval()
        {
            return false;
        }
        let mut writes = self.writes.borrow_mut();
        let Some(writes) = writes.entry(binding.id()).or_insert_with(|| writes_to(binding)) else {
            return false;
        };
        let file = variable.file();
        writes.is_empty()
            || runner(*variable) == runner(binding.declaration())
                && !writes.iter().any(|&write| reaches(file.op(write), *variable, binding))
                && !*self.has_hidden_paths.get_or_init(|| has_hidden_paths(file))
    }
}

fn writes_to(binding: Binding<'_>) -> Option<Vec<u32>> {
    let declaration = binding.declaration();
    let declarer = declaration.ancestors().find(|op| op.is(OpKind::DECLARATION))?;
    // An attribute can tie it, and `my $x if 0` keeps its value from call to call.
    if declarer.attributes().next().is_some() || !declarer.parent()?.is(OpKind::STATEMENT) {
        return None;
    }
    let writes = binding.uses().filter(|op| op.access().may_write());
    let writes: Vec<Op<'_>> = writes.take(MOST_WRITES + 1).collect();
    let home = runner(declaration);
    (writes.len() <= MOST_WRITES && writes.iter().all(|&write| runner(write) == home))
        .then(|| writes.iter().map(|write| write.id()).collect())
}

/// The piece of code that runs as a whole, at a time of its own, and holds `op`.
fn runner(op: Op<'_>) -> Option<Op<'_>> {
    holders(op).find(|holder| {
        matches!(
            holder.kind(),
            OpKind::SUB
                | OpKind::ANON_SUB
                | OpKind::PHASER
                | OpKind::USE
                | OpKind::FORMAT
                | OpKind::DEFER
                | OpKind::PATTERN
        )
    })
}

/// The ancestors that matter to control flow. It leaps from an op to its statement, so that a long
/// chain of operators costs nothing, and then takes in the statement's body.
fn holders(op: Op<'_>) -> impl Iterator<Item = Op<'_>> {
    std::iter::successors(Some(op), |op| {
        let parent = op.parent()?;
        let in_chain = parent.is(OpKind::BINARY) && parent.parent()?.is(OpKind::BINARY);
        if in_chain { parent.statement()?.body() } else { Some(parent) }
    })
    .skip(1)
}

fn reaches(write: Op<'_>, read: Op<'_>, binding: Binding<'_>) -> bool {
    if write == read {
        return holders(read).take_while(|op| !op.contains(binding.declaration())).any(repeats);
    }
    let mut shared = holders(read).skip_while(|holder| !holder.contains(write));
    let Some(meeting) = shared.next() else { return true };
    let mut outward = std::iter::once(meeting).chain(shared);
    if outward.by_ref().take_while(|op| !op.contains(binding.declaration())).any(repeats) {
        return true;
    }
    match meeting.kind() {
        // `$total = $total + 1` reads first.
        OpKind::ASSIGN => meeting.first_child() != Some(write),
        OpKind::IF | OpKind::BRANCH | OpKind::BLOCK | OpKind::PROGRAM if write.id() > read.id() => {
            false
        }
        OpKind::IF => {
            let branch = holders(write).find(|holder| holder.parent() == Some(meeting));
            !branch.and_then(Op::inner_block).is_some_and(|body| body.contains(write))
        }
        OpKind::BLOCK | OpKind::PROGRAM => !leaves_for_good(write, meeting),
        _ => true,
    }
}

/// Whether every path from `write` leaves the sub before it gets back to the block `meeting`.
fn leaves_for_good(write: Op<'_>, meeting: Op<'_>) -> bool {
    let inside: Vec<Op<'_>> = holders(write).take_while(|&holder| holder != meeting).collect();
    let only_branches = |op: &Op<'_>| {
        matches!(op.kind(), OpKind::STATEMENT | OpKind::BLOCK | OpKind::BRANCH | OpKind::IF)
    };
    let outer = inside.iter().rev().take_while(|op| only_branches(op));
    outer.filter(|op| op.is(OpKind::BLOCK)).any(|block| block.always_leaves())
}

fn repeats(op: Op<'_>) -> bool {
    op.as_loop().is_some()
        || op.as_modifier().is_some_and(|modifier| modifier.is_loop())
        || op.is(OpKind::SUBSTITUTE)
        || op.as_builtin_call().is_some_and(|call| {
            call.block().is_some() || matches!(call.builtin(), Builtin::MAP | Builtin::GREP)
        })
}

fn has_hidden_paths(file: &File<'_>) -> bool {
    file.ops().any(|op| match op.called_builtin() {
        Some(Builtin::REDO) => true,
        Some(Builtin::GOTO) => op.first_child().is_some_and(|label| !label.text().starts_with('&')),
        _ => false,
    })
}
