//! Parameters that a sub takes from `@_` by itself.

use crate::{Assign, Binding, BindingKind, Builtin, Op, OpKind, Operator, Sub};

impl<'a> Sub<'a> {
    /// The statements at the start of the body that take the arguments in order: any number of
    /// `my $x = shift`, perhaps with a default after `||` or `//`, and then one `my (...) = @_`.
    pub fn unpacking(self) -> impl Iterator<Item = Assign<'a>> + Clone {
        let bodies = self.body().into_iter().flat_map(|block| block.bodies());
        bodies.scan(false, |done, body| {
            let assign = body.as_assign().filter(|assign| assign.is_plain() && !*done)?;
            assign.target().as_declaration()?;
            *done = assign.is_list() && assign.value().unparenthesized().is_variable("@_");
            (*done || !assign.is_list() && shifts_argument(assign.value())).then_some(assign)
        })
    }
}

impl Binding<'_> {
    /// Whether it is a parameter: in a signature, or set from `@_`, `shift`, `pop` or `$_[0]` as
    /// it is declared.
    pub fn is_parameter(self) -> bool {
        let from_arguments = |assign: Assign<'_>| {
            assign.enclosing_sub().is_some() && assign.value().items().any(takes_arguments)
        };
        matches!(self.kind(), BindingKind::SIGNATURE | BindingKind::IMPLICIT)
            || self.initializer().is_some_and(from_arguments)
    }
}

fn without_default(value: Op<'_>) -> Op<'_> {
    let value = value.unparenthesized();
    match value.as_binary() {
        Some(choice) if matches!(choice.operator(), Operator::OR | Operator::DEFINED_OR) => {
            choice.left().unparenthesized()
        }
        _ => value,
    }
}

fn shifts_argument(value: Op<'_>) -> bool {
    let value = without_default(value);
    value.is_builtin(Builtin::SHIFT) && takes_arguments(value)
}

fn takes_arguments(value: Op<'_>) -> bool {
    let value = without_default(value);
    let source = match value.kind() {
        OpKind::ELEMENT | OpKind::SLICE => value.first_child(),
        // `ref $_[0] ? shift : $default`
        OpKind::TERNARY => value
            .first_child()
            .and_then(|test| test.subtree().take(8).find(|op| op.is_variable("@_"))),
        _ => match value.called_builtin() {
            Some(Builtin::SHIFT | Builtin::POP | Builtin::SPLICE) => value.first_child(),
            _ => Some(value),
        },
    };
    source.is_some_and(|source| source.is_variable("@_"))
}
