//! The plugins that are linked into the program.

use perllint_plugin_api::Plugin;

/// One line for each crate in `plugins/`.
#[rustfmt::skip]
pub const PLUGINS: &[fn() -> Plugin] = &[
    perllint_b_lint::plugin,
    perllint_names::plugin,
    perllint_traps::plugin,
    perllint_simplify::plugin,
    perllint_layout::plugin,
    perllint_subset::plugin,
    perllint_mdk::plugin,
    perllint_rules::plugin,
    perllint_critic::plugin,
];
