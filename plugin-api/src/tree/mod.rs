//! The op tree: its records, the handle that walks them, and the tables of Perl's own names.

mod builtin;
mod builtin_table;
mod details;
mod flags;
mod kind;
mod op;
mod operator;
mod perl_names;
mod raw;
mod span;
mod token;

pub use builtin::{Builtin, BuiltinSyntax, Takes};
pub use details::{Keyword, QuoteForm, Sigil};
pub use flags::OpFlags;
pub use kind::OpKind;
pub use op::{Children, Op};
pub use operator::{Operator, Precedence};
pub use raw::RawOp;
pub use span::Span;
pub use token::{RawToken, Token, TokenKind};
