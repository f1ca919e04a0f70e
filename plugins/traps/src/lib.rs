//! Code that runs, but does not do what it seems to.

mod assignment_in_condition;
mod builtin_arguments;
mod builtins;
mod capture_without_test;
mod conditional_declaration;
mod constant_condition;
mod context_mismatch;
mod declaration_op_assign;
mod dropped_value;
mod duplicate_key;
mod format_arguments;
mod hash_as_list;
mod indirect_object;
mod invalid_lvalue;
mod list_size_mismatch;
mod logical_op_role;
mod malformed_pod;
mod one_arg_bless;
mod operators;

mod precedence_trap;
mod ref_type_mismatch;
mod shell_interpolation;
mod string_op_on_number;
mod unchecked_syscall;
mod unclear_precedence;
mod uninitialized_variable;
mod unreachable_code;
mod void_call;
mod void_result_used;
mod while_stomps_underscore;
mod wording;
mod wrong_comparison;

perllint_plugin_api::register_plugin! {
    /// Code that runs, but does not do what it seems to.
    name: "traps",
    checks: [
        assignment_in_condition::AssignmentInCondition,
        builtin_arguments::BuiltinArguments,
        capture_without_test::CaptureWithoutTest,
        conditional_declaration::ConditionalDeclaration,
        constant_condition::ConstantCondition,
        context_mismatch::ContextMismatch,
        declaration_op_assign::DeclarationOpAssign,
        dropped_value::DroppedValue,
        duplicate_key::DuplicateKey,
        format_arguments::FormatArguments,
        hash_as_list::HashAsList,
        indirect_object::IndirectObject,
        invalid_lvalue::InvalidLvalue,
        list_size_mismatch::ListSizeMismatch,
        logical_op_role::LogicalOpRole,
        malformed_pod::MalformedPod,
        one_arg_bless::OneArgBless,
        precedence_trap::PrecedenceTrap,
        ref_type_mismatch::RefTypeMismatch,
        shell_interpolation::ShellInterpolation,
        string_op_on_number::StringOpOnNumber,
        unchecked_syscall::UncheckedSyscall,
        unclear_precedence::UnclearPrecedence,
        uninitialized_variable::UninitializedVariable,
        unreachable_code::UnreachableCode,
        void_call::VoidCall,
        void_result_used::VoidResultUsed,
        while_stomps_underscore::WhileStompsUnderscore,
        wrong_comparison::WrongComparison,
    ],
    export_if: feature = "export",
}

#[test]
fn the_examples_in_the_docs_hold() {
    perllint_plugin_test::check_docs(plugin());
}
