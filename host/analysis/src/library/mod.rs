//! Finding modules on the library path, and reading each once, when it is first needed.

mod declarations;
pub mod layout;
mod search;
mod store;
pub mod system;

pub use search::{Folders, Module, SearchPath};
pub use store::{Cache, Overlays, Store};
