//! Code that uses MDK::Common.

mod library;
mod mdk_arguments;
mod mdk_idiom;
mod translated_string;

perllint_plugin_api::register_plugin! {
    /// Code that uses MDK::Common.
    name: "mdk",
    checks: [
        mdk_arguments::MdkArguments,
        mdk_idiom::MdkIdiom,
        translated_string::TranslatedString,
    ],
    export_if: feature = "export",
}

#[test]
fn the_examples_in_the_docs_hold() {
    perllint_plugin_test::check_docs(plugin());
}
