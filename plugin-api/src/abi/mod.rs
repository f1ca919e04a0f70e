//! The binary interface between a host and a plugin. A plugin's author needs nothing from here.
//!
//! Only prefix types (the tables of functions) can grow, at their end, and each addition raises
//! this crate's minor version. Every other type that derives `StableAbi` is frozen: its name, its
//! fields and their names are all compared when a plugin loads. New facts for a frozen record go
//! into its `metadata`.
//!
//! No panic crosses the boundary: each side wraps what it exports in [`guard`].

mod by_kind;
mod dispatch;
mod file;
mod guard;
mod handle;
mod host;
mod plugin;
pub mod raw;
mod records;

pub use by_kind::OpsByKind;
pub use dispatch::CheckType;
pub use file::RawFile;
pub use guard::{Panic, guard};
pub use handle::Handle;
pub use host::{Host, RawHost};
pub use plugin::{Define, Header, Plugin, PluginTable, PluginTableRef, SYMBOL, header};
pub use records::*;
