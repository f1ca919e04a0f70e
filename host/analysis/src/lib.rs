//! What Perl code means: scopes, contexts, flow and the project index.

mod source;

pub use source::{EditError, Encoding, MAX_SOURCE_BYTES, Position, Source, SourceError};
