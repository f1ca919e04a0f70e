//! Soft types: what kind of value an expression or a lexical has.

use std::cell::OnceCell;

use perllint_plugin_api::{
    Access, Binding, BindingKind, Builtin, Op, OpKind, Operator, Pragma, Sigil,
};

use crate::index::Resolver;

/// How far into nested `? :` and `||` to look.
const DEEPEST: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Unknown,
    /// No value but `undef`, which goes with any other type.
    Undefined,
    Number,
    String,
    Reference(Sigil),
    Regex,
    /// Whatever this call of `new` gives. The index is asked only if someone wants to know.
    New(u32),
}

#[derive(Default)]
pub struct Types {
    /// By binding.
    lexicals: OnceCell<Vec<Type>>,
}

impl Types {
    pub fn of(&self, op: Op<'_>, resolver: &Resolver<'_>) -> Type {
        let lexicals = self.lexicals.get_or_init(|| {
            let mut known = Vec::new();
            for binding in op.file().bindings() {
                known.push(of_lexical(binding, &known, resolver));
            }
            known
        });
        of_expression(op, lexicals, 0)
    }
}

/// `earlier` has the types of the bindings before this one; later ones count as unknown.
fn of_lexical(binding: Binding<'_>, earlier: &[Type], resolver: &Resolver<'_>) -> Type {
    if binding.sigil() != Sigil::SCALAR
        || !matches!(binding.kind(), BindingKind::MY | BindingKind::STATE)
        || binding.is_visible_to_eval()
    {
        return Type::Unknown;
    }
    let mut all = Type::Undefined;
    for op in std::iter::once(binding.declaration()).chain(binding.uses()) {
        let given = match op.access() {
            Access::DECLARE | Access::READ if is_blessed(op) => Type::Unknown,
            Access::DECLARE | Access::READ => continue,
            // With no value of its own yet, it gets one from the sub or the dereference.
            Access::ARGUMENT | Access::VIVIFY if all == Type::Undefined => Type::Unknown,
            Access::ARGUMENT if is_assigned_by_callee(op, resolver) => Type::Unknown,
            Access::ARGUMENT | Access::VIVIFY => continue,
            Access::WRITE | Access::MODIFY => of_write(op, earlier),
            _ => Type::Unknown,
        };
        all = join(all, given, op);
        if all == Type::Unknown {
            break;
        }
    }
    all
}

fn is_blessed(op: Op<'_>) -> bool {
    op.parent().is_some_and(|parent| parent.is_builtin(Builtin::BLESS))
}

/// The class of a method depends on the types, so a method is sought in the caller's package.
fn is_assigned_by_callee(argument: Op<'_>, resolver: &Resolver<'_>) -> bool {
    let callee = argument.user().and_then(|call| match call.kind() {
        OpKind::CALL => resolver.near_facts(call.package(), call.head_text()),
        OpKind::METHOD_CALL => {
            resolver.own().stashes.get(call.package())?.subs.get(call.head_text())
        }
        _ => None,
    });
    callee.is_some_and(|sub| sub.assigns_arguments)
}

fn of_write(variable: Op<'_>, lexicals: &[Type]) -> Type {
    let declaration = variable.parent().filter(|parent| parent.is(OpKind::DECLARATION));
    let Some(writer) = declaration.unwrap_or(variable).parent() else { return Type::Unknown };
    match writer.kind() {
        OpKind::ASSIGN if writer.access().is_write() || is_blessed(writer) => Type::Unknown,
        OpKind::ASSIGN => of_expression(writer, lexicals, 0),
        // `++` also steps a string, which then does not join with this.
        OpKind::UNARY => Type::Number,
        _ if writer.is_builtin(Builtin::UNDEF) => Type::Undefined,
        _ => Type::Unknown,
    }
}

fn join(one: Type, other: Type, near: Op<'_>) -> Type {
    let class = |id| near.file().op(id).first_child().map(Op::text);
    match (one, other) {
        (Type::Undefined, either) | (either, Type::Undefined) => either,
        (Type::New(first), Type::New(second)) if class(first) == class(second) => one,
        _ if one == other => one,
        _ => Type::Unknown,
    }
}

fn of_expression(op: Op<'_>, lexicals: &[Type], depth: usize) -> Type {
    if depth > DEEPEST {
        return Type::Unknown;
    }
    let op = op.unparenthesized();
    let inner = |part| of_expression(part, lexicals, depth + 1);
    match op.kind() {
        OpKind::NUMBER if op.pragmas().has(Pragma::BIG_NUMBERS) => Type::Unknown,
        OpKind::NUMBER | OpKind::LAST_INDEX => Type::Number,
        OpKind::STRING | OpKind::COMMAND => Type::String,
        OpKind::ANON_ARRAY => Type::Reference(Sigil::ARRAY),
        OpKind::ANON_HASH => Type::Reference(Sigil::HASH),
        OpKind::ANON_SUB => Type::Reference(Sigil::CODE),
        OpKind::REGEX => Type::Regex,
        OpKind::VARIABLE | OpKind::DEREF if op.is_array() => Type::Number,
        OpKind::VARIABLE => {
            let binding = op.as_variable().and_then(|variable| variable.binding());
            binding
                .and_then(|binding| lexicals.get(binding.id() as usize).copied())
                .unwrap_or(Type::Unknown)
        }
        OpKind::TERNARY => {
            op.children().after(1).fold(Type::Undefined, |all, arm| join(all, inner(arm), op))
        }
        OpKind::ASSIGN => match op.as_assign() {
            Some(assign) if assign.is_list() => Type::Number,
            // An element may have held anything before, while a lexical's values are all joined.
            Some(assign)
                if assign.operator().short_circuits()
                    && !assign.target().undeclared().is(OpKind::VARIABLE) =>
            {
                Type::Unknown
            }
            Some(assign) if assign.is_plain() || assign.operator().short_circuits() => {
                inner(assign.value())
            }
            Some(assign) => {
                of_operator(assign.operator(), || is_plain_value(inner(assign.value())))
            }
            None => Type::Unknown,
        },
        OpKind::UNARY | OpKind::BINARY => match op.applied_operator() {
            Some(Operator::REFERENCE) => op.first_child().map_or(Type::Unknown, of_reference),
            Some(Operator::PLUS) => op.first_child().map_or(Type::Unknown, inner),
            Some(operator) if operator.short_circuits() => {
                op.children().fold(Type::Undefined, |all, side| join(all, inner(side), op))
            }
            Some(operator) => {
                of_operator(operator, || op.children().all(|side| is_plain_value(inner(side))))
            }
            None => Type::Unknown,
        },
        OpKind::BUILTIN => op.called_builtin().map_or(Type::Unknown, of_builtin),
        OpKind::METHOD_CALL if op.head_text() == "new" => Type::New(op.id()),
        _ => Type::Unknown,
    }
}

fn is_plain_value(operand: Type) -> bool {
    matches!(operand, Type::Number | Type::String)
}

/// Arithmetic on objects gives objects, so it needs operands that are known to be plain. `.` is
/// overloaded to give anything but a string too seldom to matter.
fn of_operator(operator: Operator, has_plain_operands: impl FnOnce() -> bool) -> Type {
    match operator {
        Operator::CONCAT => Type::String,
        _ if operator.is_comparison() || operator.is_negation() => Type::Number,
        _ if (operator.is_arithmetic() || operator == Operator::NEGATE) && has_plain_operands() => {
            Type::Number
        }
        _ => Type::Unknown,
    }
}

fn of_reference(target: Op<'_>) -> Type {
    let target = target.undeclared();
    let sigil = target.as_variable().map(|variable| variable.sigil());
    match sigil.or(target.as_dereference().map(|dereference| dereference.sigil())) {
        // A glob can be used as any type of reference, and `\%$object` is the object.
        Some(sigil) if sigil != Sigil::GLOB && target.is(OpKind::VARIABLE) => {
            Type::Reference(sigil)
        }
        _ if target.is_literal() => Type::Reference(Sigil::SCALAR),
        _ => Type::Unknown,
    }
}

fn of_builtin(builtin: Builtin) -> Type {
    match builtin {
        Builtin::UNDEF => Type::Undefined,
        Builtin::LENGTH
        | Builtin::INDEX
        | Builtin::RINDEX
        | Builtin::ORD
        | Builtin::HEX
        | Builtin::OCT
        | Builtin::INT
        | Builtin::RAND
        | Builtin::TIME
        | Builtin::KEYS
        | Builtin::GREP
        | Builtin::DEFINED
        | Builtin::EXISTS => Type::Number,
        Builtin::JOIN
        | Builtin::SPRINTF
        | Builtin::LC
        | Builtin::UC
        | Builtin::FC
        | Builtin::LCFIRST
        | Builtin::UCFIRST
        | Builtin::SUBSTR
        | Builtin::CHR
        | Builtin::PACK
        | Builtin::QUOTEMETA
        | Builtin::REF
        | Builtin::CURRENT_FILE
        | Builtin::CURRENT_PACKAGE => Type::String,
        _ => Type::Unknown,
    }
}
