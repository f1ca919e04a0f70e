//! What Perl code means: scopes, contexts, flow and the project index.
//!
//! A [`Loader`] parses each file alone and sums up what it declares. [`Project::with_file`] then
//! resolves one file's imports, reading library modules as they are needed, revises its tree, and
//! works out the facts that plugins ask for. None of the code is ever run.
//!
//! ```
//! use std::sync::Arc;
//! use perllint_analysis::{Input, Loader, Source};
//!
//! let source = Some(Arc::new(Source::from_text("use POSIX 'floor'; floor(1.5);")?));
//! let input = Input { path: "round.pl".into(), source, settings: Arc::default() };
//! Loader::isolated().load(vec![input]).with_file(0, |file, _| {
//!     let call = file.ops().find_map(|op| op.as_call()).unwrap();
//!     assert_eq!(call.target().found().unwrap().package(), "POSIX");
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answers;
mod components;
mod facts;
mod flow;
mod graph;
mod index;
mod library;
mod loader;
mod ops;
mod pragmas;
mod project;
mod source;
mod summary;

pub use graph::{Edge, Graph, Node};
pub use library::layout::normalize;
pub use loader::{Input, Loader, Settings};
pub use project::{AnalysisError, FileId, Project};
pub use source::{EditError, Encoding, MAX_SOURCE_BYTES, Position, Source, SourceError};
pub use summary::LoadKind;
