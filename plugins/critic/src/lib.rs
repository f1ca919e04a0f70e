//! Perl::Critic's core policies of severity 5 and 4.
//!
//! The checks here are those that no other plugin has. `policies` gives each policy its check.

mod angle_glob;
mod arg_unpacking;
mod automatic_export;
mod brief_open;
mod builtin_homonym;
mod comma_statement;
mod constant_pragma;
mod end_with_one;
mod explicit_stdin;
mod filename_package;
mod files;
mod final_return;
mod forbidden_module;
mod interactive_test;
mod leading_zeros;
mod long_strict_override;
mod missing_strict;
mod missing_warnings;
mod mixed_boolean_operators;
mod mixed_newlines;
mod multiple_packages;
mod mutating_list_function;
mod nested_sub;
mod one_arg_select;
mod policies;
mod pragmas;
mod quoted_require;
mod readline_in_foreach;
mod return_sort;
mod return_undef;
mod sleep_via_select;
mod special_block_label;
mod strict_disabled;
mod string_eval;
mod sub_prototype;
mod two_arg_open;
mod unlocalized_special_variable;
mod utf8_layer;
mod warnings_disabled;
mod yada_operator;

use perllint_plugin_api::{Group, register_plugin};

register_plugin! {
    /// Perl::Critic's core policies of severity 5 and 4, as `perlcritic --stern` runs them.
    name: "critic",
    checks: [
        angle_glob::AngleGlob,
        arg_unpacking::ArgUnpacking,
        automatic_export::AutomaticExport,
        brief_open::BriefOpen,
        builtin_homonym::BuiltinHomonym,
        comma_statement::CommaStatement,
        constant_pragma::ConstantPragma,
        end_with_one::EndWithOne,
        explicit_stdin::ExplicitStdin,
        filename_package::FilenamePackage,
        final_return::FinalReturn,
        forbidden_module::ForbiddenModule,
        interactive_test::InteractiveTest,
        leading_zeros::LeadingZeros,
        long_strict_override::LongStrictOverride,
        missing_strict::MissingStrict,
        missing_warnings::MissingWarnings,
        mixed_boolean_operators::MixedBooleanOperators,
        mixed_newlines::MixedNewlines,
        multiple_packages::MultiplePackages,
        mutating_list_function::MutatingListFunction,
        nested_sub::NestedSub,
        one_arg_select::OneArgSelect,
        quoted_require::QuotedRequire,
        readline_in_foreach::ReadlineInForeach,
        return_sort::ReturnSort,
        return_undef::ReturnUndef,
        sleep_via_select::SleepViaSelect,
        special_block_label::SpecialBlockLabel,
        strict_disabled::StrictDisabled,
        string_eval::StringEval,
        sub_prototype::SubPrototype,
        two_arg_open::TwoArgOpen,
        unlocalized_special_variable::UnlocalizedSpecialVariable,
        utf8_layer::Utf8Layer,
        warnings_disabled::WarningsDisabled,
        yada_operator::YadaOperator,
    ],
    groups: [Group::new("critic-gentle", "The policies of severity 5, which perlcritic runs by default.")],
    aliases: policies::aliases(),
    export_if: feature = "export",
}

#[test]
fn docs() {
    perllint_plugin_test::check_docs(plugin());
}
