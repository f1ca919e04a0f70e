//! The nine checks of B::Lint, with its messages.

mod bare_subs;
mod context;
mod dollar_underscore;
mod implicit_read;
mod implicit_write;
mod magic_diamond;
mod private_names;
mod regexp_variables;
mod topic;
mod undefined_subs;

perllint_plugin_api::register_plugin! {
    /// The checks of B::Lint.
    name: "b-lint",
    checks: [
        bare_subs::BareSubs,
        context::ImplicitScalarContext,
        dollar_underscore::DollarUnderscore,
        implicit_read::ImplicitRead,
        implicit_write::ImplicitWrite,
        magic_diamond::MagicDiamond,
        private_names::PrivateNames,
        regexp_variables::RegexpVariables,
        undefined_subs::UndefinedSubs,
    ],
    export_if: feature = "export",
}

#[test]
fn docs() {
    perllint_plugin_test::check_docs(plugin());
}
