//! A file's ops, sorted by kind, so that a check's ops are found without looking at the others.

use std::ops::Range;

use crate::{OpKind, RawOp};

/// A view of a table that holds the number of kinds, where the ids of each kind start and where
/// the last end, and then those ids.
#[derive(Clone, Copy)]
pub struct OpsByKind<'a>(pub &'a [u32]);

impl<'a> OpsByKind<'a> {
    /// The table for `ops`. A counting sort keeps the ops of each kind in order.
    pub fn table(ops: &[RawOp]) -> Vec<u32> {
        const KINDS: usize = OpKind::ALL.len();
        // With a place for every byte, no index has to be checked.
        const { assert!(KINDS <= 256) };
        let (mut next, place) = ([0; 256], |op: &RawOp| usize::from(op.kind.number() as u8));
        for op in ops {
            next[place(op)] += 1;
        }
        let mut end = KINDS as u32 + 2;
        for count in &mut next[..KINDS] {
            end += std::mem::replace(count, end);
        }
        let mut table = vec![0; end as usize];
        (table[0], table[KINDS + 1]) = (KINDS as u32, end);
        table[1..=KINDS].copy_from_slice(&next[..KINDS]);
        for (id, op) in (0..).zip(ops) {
            let next = &mut next[place(op)];
            table[*next as usize] = id;
            *next += 1;
        }
        table
    }

    /// The ids of the ops of this kind, in order.
    pub fn of(self, kind: OpKind) -> &'a [u32] {
        self.numbered(kind.number().into())
    }

    fn numbered(self, kind: usize) -> &'a [u32] {
        if self.0.first().is_none_or(|&kinds| kind >= kinds as usize) {
            return &[];
        }
        &self.0[self.0[kind + 1] as usize..self.0[kind + 2] as usize]
    }

    /// The table for the ops with these ids, which it counts from the first.
    pub(super) fn within(self, ops: Range<u32>) -> Vec<u32> {
        let kinds = self.0.first().map_or(0, |&kinds| kinds as usize);
        let mut table = Vec::with_capacity(kinds + 2 + ops.len());
        table.resize(kinds + 2, kinds as u32 + 2);
        table[0] = kinds as u32;
        for kind in 0..kinds {
            let ids = self.numbered(kind);
            let ids = &ids[ids.partition_point(|&id| id < ops.start)..];
            table.extend(ids.iter().take_while(|&&id| id < ops.end).map(|id| id - ops.start));
            table[kind + 2] = table.len() as u32;
        }
        table
    }

    /// Puts into `ids`, in order, those of the ops of these kinds that are `wanted`.
    pub fn select(self, kinds: &[OpKind], wanted: impl Fn(u32) -> bool, ids: &mut Vec<u32>) {
        // Through a set of bits, since the comparisons of a merge cannot be predicted.
        let mut bits = vec![0u64; self.0.len().div_ceil(64)];
        for &kind in kinds {
            for &id in self.of(kind) {
                bits[id as usize / 64] |= u64::from(wanted(id)) << (id % 64);
            }
        }
        ids.clear();
        ids.reserve(bits.iter().map(|word| word.count_ones() as usize).sum());
        for (first, mut word) in (0..).step_by(64).zip(bits) {
            while word != 0 {
                ids.push(first + word.trailing_zeros());
                word &= word - 1;
            }
        }
    }
}
