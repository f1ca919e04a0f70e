//! A [`File`] in a form that can cross the boundary.

use abi_stable::StableAbi;
use abi_stable::std_types::{ROption, RSlice, RStr};

use crate::abi::raw::RawSemantics;
use crate::{File, LazyTables, RawOp, RawToken};

/// The parts of a [`File`]. The plugin borrows the host's arrays, so a walk copies nothing.
#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawFile<'a> {
    source: RStr<'a>,
    ops: RSlice<'a, RawOp>,
    trivia: RSlice<'a, RawToken>,
    semantics: ROption<RawSemantics<'a>>,
}

impl<'a> RawFile<'a> {
    /// Lends `file` to a plugin. Its lazy tables go by way of the [`Host`](super::Host).
    pub fn new(file: &File<'a>) -> Self {
        Self {
            source: file.source().into(),
            ops: file.raw_ops().into(),
            trivia: file.raw_trivia().into(),
            semantics: file.semantics.into(),
        }
    }

    pub(super) fn to_file(self, tables: &'a dyn LazyTables) -> File<'a> {
        let mut file = File::new(self.source.into(), self.ops.into(), self.trivia.into());
        file.semantics = self.semantics.into_option();
        file.with_tables(tables)
    }
}
