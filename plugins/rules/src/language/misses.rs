//! The texts in which a slow regex found nothing. Each round of fixes sees most lines again.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// How many texts are kept before all are forgotten.
const MOST: usize = 500_000;

#[derive(Default)]
pub(super) struct Misses {
    hasher: RandomState,
    hashes: Mutex<HashSet<u64>>,
}

impl Misses {
    /// Runs `search` on `text`, unless it is known to find nothing there.
    pub fn search<T, E>(
        &self,
        text: &str,
        search: impl FnOnce() -> Result<Option<T>, E>,
    ) -> Result<Option<T>, E> {
        let hash = self.hasher.hash_one(text);
        if self.hashes().contains(&hash) {
            return Ok(None);
        }
        let found = search()?;
        if found.is_none() {
            let mut hashes = self.hashes();
            if hashes.len() == MOST {
                hashes.clear();
            }
            hashes.insert(hash);
        }
        Ok(found)
    }

    fn hashes(&self) -> MutexGuard<'_, HashSet<u64>> {
        self.hashes.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[test]
fn only_a_miss_is_remembered() {
    let misses = Misses::default();
    let search = |text, result: Result<Option<u8>, ()>| misses.search(text, || result);
    assert_eq!(search("a", Ok(Some(1))), Ok(Some(1)));
    assert_eq!(search("a", Err(())), Err(()));
    assert_eq!(search("a", Ok(None)), Ok(None));
    assert_eq!(search("a", Ok(Some(2))), Ok(None));
    assert_eq!(search("b", Ok(Some(3))), Ok(Some(3)));
}
