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
mod perlcritic;
mod plugins;
mod properties;
mod rule_sets;
#[cfg(unix)]
mod runs_nothing;
mod server;
mod support;
mod suppression;
#[cfg(unix)]
mod terminal;
