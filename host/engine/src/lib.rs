//! Runs checks over Perl: settings in, findings out.
//!
//! [`Plugins`] and [`Settings`] make a [`Linter`], whose [`run`](Linter::run) gives an [`Outcome`].
//! [`fix`] repeats that until nothing is left to mend. Every command form, the language server and
//! the plugin test harness only translate to these.

mod catalog;
pub mod docs;
mod finding;
pub mod fix;
mod host;
mod linter;
pub mod paths;
mod plugins;
mod profile;
mod run;
mod settings;
mod suppress;
mod tables;
mod threads;

pub use catalog::{AliasEntry, Catalog, CheckEntry, CheckId, GroupEntry, UnknownWord, nearest};
pub use finding::{Edit, FileReport, Finding, Fix, Label, Outcome, Problem};
pub use linter::Linter;
pub use perllint_syntax::MAX_NESTING;
pub use plugins::{LoadError, LoadedPlugin, Plugins};
pub use profile::{Profile, Trace};
pub use run::{Progress, Target};
pub use settings::{
    Layer, Located, OptionSetting, Scope, Settings, SettingsError, value_from_toml,
};
pub use tables::Tables;
pub use threads::thread_pool;
