//! Finding modules on the library path, and reading each once, when it is first needed.

mod declarations;
pub mod layout;
mod listings;
mod planner;
mod roots;
mod search;
mod shared_map;
mod shared_object;
mod store;
mod system;

pub use listings::Listings;
pub use planner::Planner;
pub use roots::Roots;
pub use search::{Folders, Library, Link, Module, SearchPath, is_relative_path};
pub use store::{ByPath, Cache, Overlays, Store};
pub use system::SystemLibrary;
