//! Runs acheck rule sets, over text files and over parts of Perl files, and checks spelling.
//!
//! `language` reads a set, `run` walks a text with it, and `rule_set` is the check that joins
//! those to the config. The rest of what is public here serves the `acheck` dialect.

mod attachment;
mod decode;
mod language;
mod perl_parts;
mod rule_set;
mod run;
mod spelling;
#[cfg(test)]
mod tests;

pub use language::{RuleSet, SYSTEM_RULES, lexer::split_field};
pub use spelling::find_dictionary;

perllint_plugin_api::register_plugin! {
    /// House rules that need no Rust: acheck rule sets, and spelling.
    name: "rules",
    checks: [rule_set::RuleSets],
    export_if: feature = "export",
}
