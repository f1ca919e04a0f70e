//! The tree while it is being built, and its conversion to the pre-order array.
//!
//! A parser meets an operand before its operator, and sometimes drops what it built, so nodes are
//! linked freely here and put in order once, at the end.

use std::cell::Cell;
use std::ops::{Index, IndexMut};

use perllint_plugin_api::{OpFlags, OpKind, RawOp, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodeId(u32);

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub kind: OpKind,
    pub detail: u16,
    pub flags: OpFlags,
    pub span: Span,
    pub head: Span,
    first_child: u32,
    next_sibling: u32,
}

impl Node {
    #[inline]
    pub fn new(kind: OpKind, span: Span) -> Self {
        Self {
            kind,
            detail: 0,
            flags: OpFlags::NONE,
            span,
            head: Span::at(span.start),
            first_child: NONE,
            next_sibling: NONE,
        }
    }

    #[inline]
    pub fn detail(self, detail: u16) -> Self {
        Self { detail, ..self }
    }

    #[inline]
    pub fn flags(self, flags: OpFlags) -> Self {
        Self { flags: self.flags | flags, ..self }
    }

    #[inline]
    pub fn head(self, head: Span) -> Self {
        Self { head, ..self }
    }

    #[inline]
    pub fn children(self, children: Siblings) -> Self {
        Self { first_child: children.first, ..self }
    }

    /// Gives the node one child.
    #[inline]
    pub fn child(self, child: NodeId) -> Self {
        Self { first_child: child.0, ..self }
    }

    pub fn first_child(&self) -> Option<NodeId> {
        (self.first_child != NONE).then_some(NodeId(self.first_child))
    }
}

/// The children gathered so far for a node that is yet to be made.
#[derive(Clone, Copy)]
pub(crate) struct Siblings {
    first: u32,
    last: u32,
    len: usize,
}

impl Siblings {
    pub const EMPTY: Self = Self { first: NONE, last: NONE, len: 0 };

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn first(&self) -> Option<NodeId> {
        (self.len > 0).then_some(NodeId(self.first))
    }
}

thread_local! {
    /// The last file's buffer: fresh pages from the kernel cost more than parsing into them.
    static SPARE: Cell<Vec<Node>> = const { Cell::new(Vec::new()) };
}

/// A buffer with room for more nodes than this is not kept for the next file.
const LARGEST_SPARE: usize = 1 << 18;

pub(crate) struct Arena {
    nodes: Vec<Node>,
}

impl Arena {
    /// With room for the nodes of a usual text of this length.
    pub fn new(length: usize) -> Self {
        let mut nodes = SPARE.take();
        // Room that stays untouched costs no memory. If it cannot be had, the buffer grows as needed.
        let _ = nodes.try_reserve(length / 6);
        Self { nodes }
    }

    #[inline]
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    #[inline]
    pub fn append(&mut self, siblings: &mut Siblings, id: NodeId) {
        match siblings.len {
            0 => siblings.first = id.0,
            _ => self.nodes[siblings.last as usize].next_sibling = id.0,
        }
        siblings.last = id.0;
        siblings.len += 1;
    }

    #[inline]
    pub fn siblings<const N: usize>(&mut self, ids: [NodeId; N]) -> Siblings {
        let mut siblings = Siblings::EMPTY;
        for id in ids {
            self.append(&mut siblings, id);
        }
        siblings
    }

    /// Moves the children of `parent`, which is then dropped, to the end of `siblings`.
    pub fn adopt(&mut self, siblings: &mut Siblings, parent: NodeId) {
        let mut next = self[parent].first_child;
        while next != NONE {
            self.append(siblings, NodeId(next));
            next = self.nodes[next as usize].next_sibling;
        }
    }

    /// `first` and the siblings after it.
    pub fn starting_at(&self, first: Option<NodeId>) -> impl Iterator<Item = NodeId> {
        std::iter::successors(first, |&id| {
            Some(NodeId(self[id].next_sibling)).filter(|next| next.0 != NONE)
        })
    }

    pub fn children(&self, parent: NodeId) -> impl Iterator<Item = NodeId> {
        self.starting_at(self[parent].first_child())
    }

    /// Puts `node`, with at most one child, in the place of `id`.
    pub fn replace(&mut self, id: NodeId, node: Node, child: Option<NodeId>) {
        if let Some(child) = child {
            self[child].next_sibling = NONE;
        }
        let first_child = child.map_or(NONE, |child| child.0);
        self[id] = Node { first_child, next_sibling: self[id].next_sibling, ..node };
    }

    /// Drops the siblings that follow `id`.
    pub fn cut_after(&mut self, id: NodeId) {
        self[id].next_sibling = NONE;
    }

    pub fn only_child(&self, parent: NodeId) -> Option<NodeId> {
        self[parent].first_child().filter(|&first| self[first].next_sibling == NONE)
    }

    pub fn remove_first_child(&mut self, parent: NodeId) {
        if let Some(first) = self[parent].first_child() {
            self[parent].first_child = self[first].next_sibling;
        }
    }

    /// The tree under `root` in pre-order. It does not recurse: a long chain is a deep tree.
    pub fn into_ops(mut self, root: NodeId) -> Vec<RawOp> {
        let mut ops: Vec<RawOp> = Vec::with_capacity(self.nodes.len());
        let (mut next, mut parent) = (root.0, 0);
        while next != NONE {
            let Node { kind, detail, flags, span, head, first_child, next_sibling } =
                self.nodes[next as usize];
            let mut current = ops.len();
            // Until its subtree is complete, an op keeps its next sibling in `subtree_end`.
            ops.push(RawOp { kind, detail, flags, span, head, parent, subtree_end: next_sibling });
            (next, parent) = (first_child, current as u32);
            let end = ops.len() as u32;
            while next == NONE {
                next = std::mem::replace(&mut ops[current].subtree_end, end);
                parent = ops[current].parent;
                if current == 0 {
                    break;
                }
                current = parent as usize;
            }
        }
        if self.nodes.capacity() <= LARGEST_SPARE {
            self.nodes.clear();
            SPARE.set(self.nodes);
        }
        ops
    }
}

impl Index<NodeId> for Arena {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl IndexMut<NodeId> for Arena {
    #[inline]
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }
}
