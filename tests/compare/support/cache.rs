//! Keeps the answers of slow oracles. perllint's own answers are never kept.

use std::fs;
use std::hash::{BuildHasher, Hash};
use std::io::Write;

use anyhow::Result;
use rustc_hash::FxBuildHasher;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// The answer that `oracle` gave to `question` before, or else that of `ask`.
///
/// `question` must hold everything that the answer depends on.
pub fn remember<T: Serialize + DeserializeOwned>(
    oracle: &str,
    question: impl Hash,
    ask: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let folder = crate::corpus::folder().join("cache").join(oracle);
    let path = folder.join(format!("{:016x}.json", FxBuildHasher.hash_one(question)));
    if let Some(answer) = fs::read(&path).ok().and_then(|json| serde_json::from_slice(&json).ok()) {
        return Ok(answer);
    }
    let answer = ask()?;
    fs::create_dir_all(&folder)?;
    let mut file = tempfile::NamedTempFile::new_in(&folder)?;
    file.write_all(&serde_json::to_vec(&answer)?)?;
    file.persist(path)?;
    Ok(answer)
}
