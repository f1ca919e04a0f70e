//! Code that has a shorter or more usual form.

mod arrays;
mod defaults;
mod list_util;
mod loops;
mod needless_arrow;
mod needless_braces;
mod needless_escape;
mod needless_init;
mod needless_parens;
mod needless_plus;
mod needless_quotes;
mod needless_topic;
mod pieces;
mod prefer_any;
mod prefer_array_size;
mod prefer_builtin;
mod prefer_eq;
mod prefer_first;
mod prefer_grep;
mod prefer_map;
mod prefer_negated_operator;
mod prefer_negative_index;
mod prefer_or;
mod prefer_or_assign;
mod prefer_push;
mod simpler_regex;

perllint_plugin_api::register_plugin! {
    /// Code that has a shorter or more usual form.
    name: "simplify",
    checks: [
        needless_arrow::NeedlessArrow,
        needless_braces::NeedlessBraces,
        needless_escape::NeedlessEscape,
        needless_init::NeedlessInit,
        needless_parens::NeedlessParens,
        needless_plus::NeedlessPlus,
        needless_quotes::NeedlessQuotes,
        needless_topic::NeedlessTopic,
        prefer_any::PreferAny,
        prefer_array_size::PreferArraySize,
        prefer_builtin::PreferBuiltin,
        prefer_eq::PreferEq,
        prefer_first::PreferFirst,
        prefer_grep::PreferGrep,
        prefer_map::PreferMap,
        prefer_negated_operator::PreferNegatedOperator,
        prefer_negative_index::PreferNegativeIndex,
        prefer_or::PreferOr,
        prefer_or_assign::PreferOrAssign,
        prefer_push::PreferPush,
        simpler_regex::SimplerRegex,
    ],
    export_if: feature = "export",
}

#[test]
fn the_examples_in_the_docs_hold() {
    perllint_plugin_test::check_docs(plugin());
}
