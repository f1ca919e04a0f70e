//! The parser, tested by the shape of its trees.

mod errors;
mod expressions;
mod imports;
mod limits;
mod properties;
mod quotes;
mod shape;
mod statements;
