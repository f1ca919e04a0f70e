//! A plugin that keeps the modules and subs that a team has given up out of its code.

mod module;
mod sub;

perllint_plugin_api::register_plugin! {
    /// Modules and subs that the project has given up, and what takes their place.
    name: "banned",
    checks: [module::BannedModule, sub::BannedSub],
}

#[test]
fn the_examples_in_the_docs_hold() {
    perllint_plugin_test::check_docs(plugin());
}
