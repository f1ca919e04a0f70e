use super::{OpFlags, OpKind, Span};

/// One op as it is stored. Checks use [`Op`](crate::Op) instead.
///
/// A file's ops are one array in pre-order: an op's descendants are the records from its own index
/// up to `subtree_end`, so no walk needs recursion.
#[doc(hidden)]
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, abi_stable::StableAbi)]
pub struct RawOp {
    pub kind: OpKind,
    /// A number whose meaning the kind decides: a sigil, an operator, a builtin, a keyword.
    pub detail: u16,
    pub flags: OpFlags,
    pub span: Span,
    /// The part that names the op: a name, an operator, the text between quotes.
    pub head: Span,
    /// The parent's index. The root, at index 0, names itself.
    pub parent: u32,
    /// The index just past the last descendant.
    pub subtree_end: u32,
}
