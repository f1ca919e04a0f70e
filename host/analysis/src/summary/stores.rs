//! What the code around a mention of a variable stores in it.

use std::iter::successors;

use perllint_plugin_api::{Builtin, Children, Op, OpFlags, OpKind, Operator, Sigil, Takes};

use super::evaluate::Evaluator;
use super::value::Value;

/// How many subscripts are followed from a variable, and how many lists out from an item.
pub(super) const MOST_LEVELS: usize = 8;

/// How many lists, choices and blocks a reference is followed out of.
pub(super) const MOST_CARRIERS: usize = 32;

/// How a place gets its contents.
enum Store<'a> {
    Assigned(Op<'a>),
    Added(Children<'a>),
    /// It is the variable of a loop over this list.
    Visits(Op<'a>),
    Unknown,
}

impl<'a> Evaluator<'a> {
    /// What is stored in `place`, in its elements, or through the reference that it holds.
    pub fn stored_at(&self, place: Op<'a>) -> Option<Vec<Value>> {
        if let Some(inner) = reached_through(place) {
            let is_changed = outward(inner).last().is_some_and(|last| self.may_change(last));
            return is_changed.then(|| self.nested(|| self.stored_within(inner)));
        }
        let mut stored = store_in(place).map(|store| match store {
            Store::Assigned(list) if place.is_hash() => self.entries([list]),
            Store::Added(list) if place.is_hash() => self.entries(list),
            Store::Assigned(value) | Store::Visits(value) => self.values(value),
            Store::Added(list) => self.all(list),
            Store::Unknown => vec![Value::unknown()],
        });
        if self.is_changed_under_another_name(place) {
            stored.get_or_insert_default().push(Value::unknown());
        }
        stored
    }

    /// What is stored in the element or dereference `inner`, as a value of what it is taken from.
    fn stored_within(&self, inner: Op<'a>) -> Option<Vec<Value>> {
        let stored = self.stored_at(inner)?;
        let (sigil, items) = match inner.as_subscript() {
            Some(element) if element.sigil() == Sigil::HASH => {
                (Sigil::HASH, self.paired(self.values(element.key()), stored))
            }
            Some(element) => (element.sigil(), stored),
            None => (inner.as_dereference()?.sigil(), stored),
        };
        Some(match sigil {
            _ if !inner.is(OpKind::DEREF) && !inner.has(OpFlags::THROUGH_REFERENCE) => items,
            Sigil::HASH => vec![Value::Hash(items)],
            _ => vec![Value::Array(items)],
        })
    }

    fn may_change(&self, place: Op<'a>) -> bool {
        reached_through(place).is_some()
            || store_in(place).is_some()
            || self.is_changed_under_another_name(place)
    }
}

/// The element of `place`, or the array or hash that it refers to, which the code goes on to.
pub(super) fn reached_through(place: Op<'_>) -> Option<Op<'_>> {
    let inner = place.parent().filter(|inner| inner.first_child() == Some(place))?;
    let sigil = inner.as_subscript().map(|element| element.sigil());
    let sigil = sigil.or_else(|| Some(inner.as_dereference()?.sigil()))?;
    matches!(sigil, Sigil::ARRAY | Sigil::HASH).then_some(inner)
}

/// `$rows`, `$rows->[0]` and `$rows->[0]{id}`, for the first of those.
pub(super) fn outward(place: Op<'_>) -> impl Iterator<Item = Op<'_>> {
    successors(Some(place), |&place| reached_through(place)).take(MOST_LEVELS)
}

pub(super) fn is_written(place: Op<'_>) -> bool {
    !matches!(outward(place).last().and_then(store_in), None | Some(Store::Visits(_)))
}

/// The outermost `?:` whose result may be `op`, or else `op`.
fn choice_of(op: Op<'_>) -> Op<'_> {
    let outer = successors(Some(op), |&inner| {
        inner.user().filter(|user| {
            user.is(OpKind::TERNARY)
                && user.first_child().is_some_and(|condition| !condition.contains(inner))
        })
    });
    outer.take(MOST_LEVELS).last().unwrap_or(op)
}

fn store_in(place: Op<'_>) -> Option<Store<'_>> {
    let choice = choice_of(place);
    direct_store_in(choice).map(|store| if choice == place { store } else { Store::Unknown })
}

fn direct_store_in(place: Op<'_>) -> Option<Store<'_>> {
    let is_wrapper =
        |op: &Op<'_>| matches!(op.kind(), OpKind::DECLARATION | OpKind::LOCAL | OpKind::PARENS);
    let target = place.ancestors().take_while(is_wrapper).last().unwrap_or(place);
    let user = target.parent()?;
    if user.first_child() != Some(target) {
        let fills_a_buffer = user.called_builtin()?.takes(1) == Some(Takes::BUFFER);
        return (fills_a_buffer && user.children().nth(1)? == target).then_some(Store::Unknown);
    }
    let is_changed = match user.kind() {
        OpKind::ASSIGN => {
            let assign = user.as_assign()?;
            let is_alone = target.undeclared().unparenthesized() == place;
            let replaces = assign.is_plain() || assign.operator().short_circuits();
            if is_alone && replaces && store_in(user).is_none() {
                return Some(Store::Assigned(assign.value()));
            }
            true
        }
        OpKind::FOREACH => return target.next_sibling().map(Store::Visits),
        OpKind::CALL if is_readonly(user.head_text()) => {
            return Some(Store::Added(target.later_siblings()));
        }
        OpKind::CALL => target.is(OpKind::DECLARATION),
        OpKind::BUILTIN => match user.called_builtin()? {
            Builtin::PUSH | Builtin::UNSHIFT => return Some(Store::Added(target.later_siblings())),
            Builtin::SUBSTR => user.children().nth(3).is_some() || store_in(user).is_some(),
            builtin => {
                matches!(builtin, Builtin::SPLICE | Builtin::TIE | Builtin::CHOP | Builtin::CHOMP)
            }
        },
        OpKind::BINARY => target.next_sibling()?.as_pattern_op()?.modifies(),
        OpKind::SUBSTITUTE | OpKind::TRANSLITERATE => user.as_pattern_op()?.modifies(),
        OpKind::UNARY => match user.applied_operator()? {
            Operator::REFERENCE => is_handed_on(user) || is_written(choice_of(user)),
            operator => operator.is_step(),
        },
        kind => kind == OpKind::PARAMETER,
    };
    is_changed.then_some(Store::Unknown)
}

/// Whether a sub, its caller or a scalar gets this reference, and so could change what it refers to.
fn is_handed_on(reference: Op<'_>) -> bool {
    let is_scalar = |target: Op<'_>| target.is(OpKind::VARIABLE) && target.is_scalar_place();
    let mut outer = reference.ancestors().take(MOST_CARRIERS);
    outer.find(|&op| !carries_a_value(op)).is_some_and(|user| {
        user.is_sub_call()
            || user.is_builtin(Builtin::RETURN)
            || user.as_sub().is_some()
            || user.as_assign().is_some_and(|it| is_scalar(it.target().undeclared()))
    })
}

/// Whether the value of `op` may be that of one of its parts.
pub(super) fn carries_a_value(op: Op<'_>) -> bool {
    match op.kind() {
        OpKind::LIST | OpKind::PARENS | OpKind::TERNARY | OpKind::MODIFIER => true,
        OpKind::BLOCK | OpKind::DO_BLOCK | OpKind::EVAL_BLOCK | OpKind::IF | OpKind::BRANCH => true,
        OpKind::STATEMENT => op.next_sibling().is_none(),
        OpKind::BINARY => op.applied_operator().is_some_and(Operator::short_circuits),
        _ => false,
    }
}

/// `Readonly my @rows => (...)` and `const my @rows => (...)` assign.
fn is_readonly(sub: &str) -> bool {
    sub == "const" || sub.starts_with("Readonly")
}
