//! Checks of what names mean: variables, subs, imports and methods, across files.

mod argument_count;
mod arity;
mod bad_export;
mod bad_import;
mod guards;
mod hiding;
mod method_as_function;
mod missing_module;
mod parameter_order;
mod pragma_words;
mod redeclared_variable;
mod redefined_sub;
mod return_count;
mod shadowed_variable;
mod slurpy_not_last;
mod suggestions;
mod undeclared_variable;
mod unknown_method;
mod unknown_method_name;
mod unknown_package;
mod unpacked_argument_count;
mod unread_variable;
mod unused_global;
mod unused_import;
mod unused_parameter;
mod unused_variable;
mod words;

use perllint_plugin_api::{Group, register_plugin};

register_plugin! {
    /// What names mean: variables, subs, imports and methods, across files.
    name: "names",
    checks: [
        argument_count::ArgumentCount,
        bad_export::BadExport,
        bad_import::BadImport,
        method_as_function::MethodAsFunction,
        missing_module::MissingModule,
        parameter_order::ParameterOrder,
        redeclared_variable::RedeclaredVariable,
        redefined_sub::RedefinedSub,
        return_count::ReturnCount,
        shadowed_variable::ShadowedVariable,
        slurpy_not_last::SlurpyNotLast,
        undeclared_variable::UndeclaredVariable,
        unknown_method::UnknownMethod,
        unknown_method_name::UnknownMethodName,
        unknown_package::UnknownPackage,
        unpacked_argument_count::UnpackedArgumentCount,
        unread_variable::UnreadVariable,
        unused_global::UnusedGlobal,
        unused_import::UnusedImport,
        unused_parameter::UnusedParameter,
        unused_variable::UnusedVariable,
    ],
    groups: [Group::new("strict-oo", "Classes and methods that exist, called as methods.")],
    export_if: feature = "export",
}

#[test]
fn docs() {
    perllint_plugin_test::check_docs(plugin());
}
