//! A quick test that a name is not in a set.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

const WORDS: usize = 8;

/// A Bloom filter. Asking many about one name costs a single hash.
#[derive(Clone, Copy, Debug, Default)]
pub struct NameFilter([u64; WORDS]);

/// What a filter needs to know of a name.
#[derive(Clone, Copy)]
pub struct Fingerprint {
    word: usize,
    bits: u64,
}

impl Fingerprint {
    pub fn of(name: &str) -> Self {
        let hash = FxBuildHasher.hash_one(name);
        Self { word: (hash >> 12) as usize % WORDS, bits: 1 << (hash % 64) | 1 << (hash / 64 % 64) }
    }
}

impl NameFilter {
    pub fn of<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut filter = Self::default();
        names.map(Fingerprint::of).for_each(|name| filter.0[name.word] |= name.bits);
        filter
    }

    pub fn may_have(&self, name: Fingerprint) -> bool {
        self.0[name.word] & name.bits == name.bits
    }
}
