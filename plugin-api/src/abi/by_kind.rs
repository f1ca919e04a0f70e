//! A file's ops, sorted by kind, so that a check's ops are found without looking at the others.

use crate::{File, OpKind};

pub(super) struct OpsByKind {
    ids: Vec<u32>,
    /// By the number of a kind: where its part of `ids` ends.
    ends: Vec<usize>,
}

impl OpsByKind {
    /// A counting sort, which keeps the ops of each kind in order.
    pub fn new(file: &File<'_>) -> Self {
        let kinds = || file.raw_ops().iter().map(|op| usize::from(op.kind.number()));
        let mut ends = Vec::new();
        for kind in kinds() {
            if kind >= ends.len() {
                ends.resize(kind + 1, 0);
            }
            ends[kind] += 1;
        }
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut ids = vec![0; total];
        for (id, kind) in (0..).zip(kinds()) {
            ids[ends[kind]] = id;
            ends[kind] += 1;
        }
        Self { ids, ends }
    }

    /// The ids of the ops of these kinds, in order. `merged` is room to work in.
    pub fn of<'a>(&'a self, kinds: &[OpKind], merged: &'a mut Vec<u32>) -> &'a [u32] {
        if let [only] = kinds {
            return self.of_one(*only);
        }
        merged.clear();
        kinds.iter().for_each(|&kind| merged.extend(self.of_one(kind)));
        // The stable sort merges runs that are already in order.
        merged.sort();
        merged.dedup();
        merged
    }

    fn of_one(&self, kind: OpKind) -> &[u32] {
        let kind = usize::from(kind.number());
        let Some(&end) = self.ends.get(kind) else { return &[] };
        &self.ids[self.ends[..kind].last().map_or(0, |&start| start)..end]
    }
}
