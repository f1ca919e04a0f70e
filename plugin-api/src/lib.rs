//! The contract between perllint and its plugins.
//!
//! A plugin is a crate with some checks and one [`register_plugin!`]:
//!
//! ```
//! use perllint_plugin_api::*;
//!
//! declare_check! {
//!     /// Finds `length` of an array, which measures the digits of its element count.
//!     pub struct LengthOfArray;
//!     word: "length-of-array",
//!     fix: Safety::UNSAFE,
//! }
//!
//! impl Check for LengthOfArray {
//!     const KINDS: &[OpKind] = &[OpKind::BUILTIN];
//!
//!     fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
//!         let Some(call) = op.as_builtin(Builtin::LENGTH) else { return };
//!         if let Some(array) = call.arguments().find(|argument| argument.is_array()) {
//!             lint.report(array, "`length` measures the digits of the element count")
//!                 .help("use `scalar` to count the elements")
//!                 .fix(Fix::risky("use `scalar`").replace(call.head(), "scalar"));
//!         }
//!     }
//! }
//!
//! register_plugin! { name: "house-style", checks: [LengthOfArray] }
//! # fn main() {}
//! ```
//!
//! | To | See |
//! | --- | --- |
//! | See each part at work | [`cookbook`] |
//! | Declare a check, its docs and its options | [`declare_check!`], [`OptionValue`] |
//! | Be called for ops, files and the project | [`Check`] |
//! | Look at the code | [`Op`], [`OpKind`], [`File`], [`Token`] |
//! | Know what it means | [`Context`], [`Access`], [`Binding`], [`Pragmas`], [`SoftType`], [`Index`] |
//! | Report, and offer fixes | [`Lint`], [`Report`], [`Fix`] |
//! | Ask about the run, and log | [`Project`] |
//! | Test | the crate `perllint-plugin-test` |
//!
//! What this manual does not show is there for the host and the macros, and may change.

#[macro_use]
mod constants;

#[doc(hidden)]
pub mod abi;
#[cfg(any(doc, doctest))]
#[doc = include_str!("cookbook.md")]
pub mod cookbook {}
mod check;
mod file;
mod finding;
mod index;
mod info;
mod lint;
mod macros;
mod project;
mod semantics;
mod tree;
mod value;
mod views;

pub use abi::Plugin;
pub use check::*;
pub use file::*;
pub use finding::*;
pub use index::*;
pub use info::{Alias, CheckInfo, Group};
pub use lint::*;
pub use project::*;
pub use semantics::*;
pub use tree::*;
pub use value::{OptionValue, Value};
pub use views::*;
