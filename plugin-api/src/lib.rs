//! The contract between perllint and its plugins.

#[macro_use]
mod constants;

mod file;
mod tree;
mod views;

pub use file::*;
pub use tree::*;
pub use views::*;
