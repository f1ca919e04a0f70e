//! Calls of subs, methods and builtins.

use super::split_name;
use crate::{Builtin, Children, Op, OpFlags, OpKind};

/// A test's `use` lines are within this many ops of its start.
const OPENING_OPS: usize = 500;

/// A test of a module's version is looked for only so far above a call, and so far into a condition.
const MOST_LEVELS: usize = 12;
const MOST_CONDITION_OPS: usize = 32;

view! {
    /// A call of a sub by its name: `total(1)`, `total 1`, `&total`, or a constant.
    Call, as_call, OpKind::CALL
}

impl<'a> Call<'a> {
    /// The name as written.
    pub fn name(self) -> &'a str {
        self.head_text()
    }

    /// The package written in the name, if any.
    pub fn qualifier(self) -> Option<&'a str> {
        split_name(self.name()).0
    }

    /// The name without its package.
    pub fn short_name(self) -> &'a str {
        split_name(self.name()).1
    }

    /// The arguments. A leading block is an `ANON_SUB`, and `&total;` has an implicit `@_`.
    pub fn arguments(self) -> Children<'a> {
        self.children()
    }
}

view! {
    /// A call through a reference: `$code->(1)` or `&$code(1)`.
    CodeCall, as_code_call, OpKind::CODE_CALL
}

impl<'a> CodeCall<'a> {
    /// The expression that gives the sub.
    pub fn callee(self) -> Op<'a> {
        self.part(0)
    }
}

view! {
    /// A method call: `$cart->add(1)`, `Cart->new`, `new Cart`.
    MethodCall, as_method_call, OpKind::METHOD_CALL
}

impl<'a> MethodCall<'a> {
    /// The object or class.
    pub fn invocant(self) -> Op<'a> {
        self.part(0)
    }

    /// The class, if the invocant is a bareword or a constant string.
    pub fn class(self) -> Option<&'a str> {
        let invocant = self.invocant();
        match invocant.kind() {
            OpKind::BAREWORD => Some(invocant.text().trim_end_matches("::")),
            OpKind::STRING if invocant.first_child().is_none() => Some(invocant.head_text()),
            _ => None,
        }
    }

    /// The name as written, with any `SUPER::`; none for `$cart->$name`.
    pub fn name(self) -> Option<&'a str> {
        (!self.has(OpFlags::DYNAMIC)).then(|| self.head_text())
    }

    /// The package written in the name, such as `SUPER`.
    pub fn qualifier(self) -> Option<&'a str> {
        split_name(self.name()?).0
    }

    /// The name without its package.
    pub fn short_name(self) -> Option<&'a str> {
        self.name().map(|name| split_name(name).1)
    }

    /// The arguments, without the invocant.
    pub fn arguments(self) -> Children<'a> {
        self.children().after(1 + usize::from(self.has(OpFlags::DYNAMIC)))
    }
}

view! {
    /// A call of one of perl's own functions.
    BuiltinCall, as_builtin_call, OpKind::BUILTIN
}

impl<'a> BuiltinCall<'a> {
    /// Which function.
    #[inline]
    pub fn builtin(self) -> Builtin {
        Builtin::from_number(self.detail())
    }

    /// What stands before the arguments with no comma: the handle of `print`, the block of `map`,
    /// `grep` or `sort`, the comparator of `sort`, the program of `exec`.
    pub fn slot(self) -> Option<Op<'a>> {
        self.first_child().filter(|first| first.has(OpFlags::SLOT))
    }

    /// The block in the [slot](Self::slot).
    pub fn block(self) -> Option<crate::Block<'a>> {
        self.slot()?.as_block()
    }

    /// The arguments after the slot, implicit ones included.
    pub fn arguments(self) -> Children<'a> {
        self.children().after(usize::from(self.slot().is_some()))
    }
}

impl<'a> Op<'a> {
    /// This op as a call of that builtin, if it is one.
    #[inline]
    pub fn as_builtin(self, builtin: Builtin) -> Option<BuiltinCall<'a>> {
        self.as_builtin_call().filter(|call| call.builtin() == builtin)
    }

    /// Whether this op calls that builtin.
    #[inline]
    pub fn is_builtin(self, builtin: Builtin) -> bool {
        self.as_builtin(builtin).is_some()
    }

    /// Which builtin this op calls, if any.
    #[inline]
    pub fn called_builtin(self) -> Option<Builtin> {
        self.as_builtin_call().map(BuiltinCall::builtin)
    }

    /// Whether this op calls a sub: by name, through a reference or as a method.
    pub fn is_sub_call(self) -> bool {
        matches!(self.kind(), OpKind::CALL | OpKind::CODE_CALL | OpKind::METHOD_CALL)
    }

    /// Whether a test runs this op to see it die: its statement stands right in the block of
    /// `dies_ok` or its kin, or in an `eval` block of a file that uses a `Test` module.
    pub fn is_expected_to_die(self) -> bool {
        let holder = self.statement().and_then(|statement| statement.parent()?.parent());
        let is_test_module =
            |module: &str| matches!(module.split("::").next(), Some("Test" | "Test2"));
        let expects_death = |call: Call<'_>| {
            matches!(call.short_name(), "dies_ok" | "throws_ok" | "dies" | "exception")
        };
        holder.is_some_and(|holder| match holder.kind() {
            OpKind::ANON_SUB => holder.parent().and_then(Op::as_call).is_some_and(expects_death),
            OpKind::EVAL_BLOCK => {
                let opening = self.file().ops().take(OPENING_OPS);
                opening.filter_map(|op| op.as_use()?.module()).any(is_test_module)
            }
            _ => false,
        })
    }

    /// Whether this op runs only under a condition that asks which version of `package` is
    /// installed: by `$Cart::VERSION`, `Cart->VERSION` or `Cart->can(...)`.
    pub fn depends_on_version_of(self, package: &str) -> bool {
        let asks = |op: Op<'_>| match op.as_variable() {
            Some(variable) => {
                variable.qualifier() == Some(package) && variable.short_name() == "VERSION"
            }
            None => op.as_method_call().is_some_and(|method| {
                matches!(method.name(), Some("VERSION" | "can")) && method.class() == Some(package)
            }),
        };
        let choices = self.ancestors().take(MOST_LEVELS).flat_map(|holder| {
            // An `else` depends on the conditions before it.
            holder.children().take(if holder.is(OpKind::IF) { 2 } else { 0 }).chain([holder])
        });
        let mut conditions = choices.filter_map(Op::tested_condition);
        conditions.any(|condition| condition.subtree().take(MOST_CONDITION_OPS).any(asks))
    }
}
