//! The handle through which checks walk the tree.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::{OpFlags, OpKind, RawOp, Span};
use crate::File;

/// One op of a file's tree. It is cheap to copy, and walking it never calls the host.
///
/// The `as_*` methods give typed views that name an op's parts.
#[derive(Clone, Copy)]
pub struct Op<'a> {
    file: &'a File<'a>,
    /// Its record in the file's array, so that no question about it has to check an index.
    raw: &'a RawOp,
}

impl<'a> Op<'a> {
    #[inline]
    pub(crate) fn new(file: &'a File<'a>, id: u32) -> Self {
        Self { file, raw: &file.raw_ops()[id as usize] }
    }

    #[inline]
    pub(crate) fn raw(self) -> &'a RawOp {
        self.raw
    }

    #[inline]
    pub(crate) fn detail(self) -> u16 {
        self.raw().detail
    }

    /// The file that holds this op.
    #[inline]
    pub fn file(self) -> &'a File<'a> {
        self.file
    }

    /// The op's number in its file. A parent comes before its children, and those are in source order.
    #[inline]
    pub fn id(self) -> u32 {
        let offset = std::ptr::from_ref(self.raw).addr() - self.file.raw_ops().as_ptr().addr();
        (offset / size_of::<RawOp>()) as u32
    }

    /// What the op is.
    #[inline]
    pub fn kind(self) -> OpKind {
        self.raw().kind
    }

    /// Whether the op is of this kind.
    #[inline]
    pub fn is(self, kind: OpKind) -> bool {
        self.kind() == kind
    }

    /// Whether any of these flags is set.
    #[inline]
    pub fn has(self, flags: OpFlags) -> bool {
        self.raw().flags.intersects(flags)
    }

    /// Whether Perl supplies this op without the source showing it. Its span is then empty, unless
    /// it wraps ops that are written out.
    #[inline]
    pub fn is_implicit(self) -> bool {
        self.has(OpFlags::IMPLICIT)
    }

    /// Where the op is, with all its operands. Only a heredoc's body lies outside the span.
    #[inline]
    pub fn span(self) -> Span {
        self.raw().span
    }

    /// The op's source text.
    #[inline]
    pub fn text(self) -> &'a str {
        self.file.text(self.span())
    }

    /// Where the part is that names the op: a name, an operator, the text between quotes.
    /// [`OpKind`] says what it is for each kind.
    #[inline]
    pub fn head(self) -> Span {
        self.raw().head
    }

    /// The source text of the [head](Self::head).
    #[inline]
    pub fn head_text(self) -> &'a str {
        self.file.text(self.head())
    }

    /// The op that this one is a part of. Only the root has none.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        (self.id() != 0).then(|| Self::new(self.file, self.raw().parent))
    }

    /// The parent, its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        std::iter::successors(self.parent(), |op| op.parent())
    }

    /// The op's direct parts, in source order.
    #[inline]
    pub fn children(self) -> Children<'a> {
        Children { file: self.file, next: self.id() + 1, end: self.raw().subtree_end }
    }

    /// The first of the [children](Self::children).
    #[inline]
    pub fn first_child(self) -> Option<Self> {
        self.children().next()
    }

    /// The parent's next child after this one.
    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        self.later_siblings().next()
    }

    /// The parent's children after this one.
    #[inline]
    pub fn later_siblings(self) -> Children<'a> {
        let end = self.parent().map_or(0, |parent| parent.raw().subtree_end);
        Children { file: self.file, next: self.raw().subtree_end, end }
    }

    /// The parent's last child before this one.
    pub fn previous_sibling(self) -> Option<Self> {
        let parent = self.parent()?;
        let mut op = Self::new(self.file, self.id() - 1);
        while op != parent && op.raw().parent != parent.id() {
            op = op.parent()?;
        }
        (op != parent).then_some(op)
    }

    /// This op and all that it contains, parents first.
    #[inline]
    pub fn subtree(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let records = &self.file.raw_ops()[self.id() as usize..self.raw.subtree_end as usize];
        records.iter().map(move |raw| Self { raw, ..self })
    }

    /// Whether `other` is this op or lies inside it.
    #[inline]
    pub fn contains(self, other: Self) -> bool {
        (self.id()..self.raw().subtree_end).contains(&other.id())
    }

    /// A child that the parser always supplies for this kind.
    #[inline]
    pub(crate) fn part(self, position: usize) -> Self {
        self.children().nth(position).unwrap_or(self)
    }

    pub(crate) fn child_of_kind(self, kind: OpKind) -> Option<Self> {
        self.children().find(|child| child.is(kind))
    }
}

impl PartialEq for Op<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.raw, other.raw)
    }
}

impl Eq for Op<'_> {}

impl Hash for Op<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id().hash(state);
    }
}

impl fmt::Debug for Op<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?} {:?}", self.kind(), self.text())
    }
}

impl From<Op<'_>> for Span {
    fn from(op: Op<'_>) -> Self {
        op.span()
    }
}

/// A run of sibling ops, such as the arguments of a call.
#[derive(Clone)]
pub struct Children<'a> {
    file: &'a File<'a>,
    next: u32,
    end: u32,
}

impl<'a> Children<'a> {
    /// Whether no op is left.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.next >= self.end
    }

    /// The ops, if there are exactly `N`: `let [target, value] = call.arguments().exactly()?;`
    pub fn exactly<const N: usize>(mut self) -> Option<[Op<'a>; N]> {
        let mut ops = [self.file.root(); N];
        for op in &mut ops {
            *op = self.next()?;
        }
        self.is_empty().then_some(ops)
    }

    /// The op, if there is exactly one.
    #[inline]
    pub fn only(mut self) -> Option<Op<'a>> {
        self.next().filter(|_| self.is_empty())
    }

    /// The ops after the first `count`.
    #[inline]
    pub fn after(mut self, count: usize) -> Self {
        for _ in 0..count {
            self.next();
        }
        self
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Op<'a>;

    #[inline]
    fn next(&mut self) -> Option<Op<'a>> {
        if self.is_empty() {
            return None;
        }
        let op = Op::new(self.file, self.next);
        self.next = op.raw().subtree_end;
        Some(op)
    }
}
