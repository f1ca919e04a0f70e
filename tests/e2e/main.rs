//! Runs the `perllint` binary as its users do.

mod abi;
mod acheck;
mod b_lint_form;
mod baseline;
mod command_line;
mod config;
mod fixing;
mod formats;
mod graph;
mod guide;
mod inputs;
mod mdk;
mod perl_checker;
mod plugins;
mod rule_sets;
mod server;
mod support;
mod suppression;
#[cfg(unix)]
mod terminal;
