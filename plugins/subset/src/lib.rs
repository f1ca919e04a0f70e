//! One way to write each thing, after perl_checker.

mod bareword_handle;
mod block_form;
mod call_form;
mod complex_unless;
mod glob_alias;
mod loop_keyword;
mod loop_variable;
mod package_first;
mod pattern_form;
mod quote_delimiter;
mod rare_operator;
mod sigil_deref;
mod sub_declaration;
mod underscore_variable;

perllint_plugin_api::register_plugin! {
    /// One way to write each thing, after perl_checker.
    name: "subset",
    checks: [
        bareword_handle::BarewordHandle,
        block_form::BlockForm,
        call_form::CallForm,
        complex_unless::ComplexUnless,
        glob_alias::GlobAlias,
        loop_keyword::LoopKeyword,
        loop_variable::LoopVariable,
        package_first::PackageFirst,
        pattern_form::PatternForm,
        quote_delimiter::QuoteDelimiter,
        rare_operator::RareOperator,
        sigil_deref::SigilDeref,
        sub_declaration::SubDeclaration,
        underscore_variable::UnderscoreVariable,
    ],
    export_if: feature = "export",
}

#[test]
fn the_examples_in_the_docs_hold() {
    perllint_plugin_test::check_docs(plugin());
}
