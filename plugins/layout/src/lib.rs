//! Spaces, line breaks and semicolons, placed one way.

mod extra_semicolon;
mod extra_space;
mod gaps;
mod misplaced_newline;
mod missing_semicolon;
mod missing_space;

perllint_plugin_api::register_plugin! {
    /// Spaces, line breaks and semicolons, placed one way.
    name: "layout",
    checks: [
        extra_semicolon::ExtraSemicolon,
        extra_space::ExtraSpace,
        misplaced_newline::MisplacedNewline,
        missing_semicolon::MissingSemicolon,
        missing_space::MissingSpace,
    ],
    export_if: feature = "export",
}

#[test]
fn the_examples_in_the_docs_hold() {
    perllint_plugin_test::check_docs(plugin());
}
