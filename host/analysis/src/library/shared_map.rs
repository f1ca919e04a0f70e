//! The maps that threads fill as they go.

use rustc_hash::FxBuildHasher;

/// Each value is made once, by the first thread to want it, and then stays where it is.
pub type SharedMap<K, V> = once_map::OnceMap<K, V, FxBuildHasher>;
