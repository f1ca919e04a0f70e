//! Whether a variable is changed under another name: a loop's, a copy's, or what holds a reference.

use std::iter::successors;

use perllint_plugin_api::{Builtin, Op, OpKind, Operator, Sigil, Variable};

use super::evaluate::Evaluator;
use super::stores::{
    MOST_CARRIERS, MOST_LEVELS, carries_a_value, is_written, outward, reached_through,
};

impl<'a> Evaluator<'a> {
    pub(super) fn is_changed_under_another_name(&self, place: Op<'a>) -> bool {
        self.is_changed_through_an_alias(place) || self.is_changed_through_a_holder(place)
    }

    fn is_changed_through_an_alias(&self, place: Op<'a>) -> bool {
        self.is_changed_by_a_loop(place) || self.is_changed_through_a_copy(place) == Some(true)
    }

    /// As `@names` is by `%tags = (all => \@names); push @{$tags{all}}, ...`.
    fn is_changed_through_a_holder(&self, place: Op<'a>) -> bool {
        let Some((target, wrappers)) = stored_reference(place) else { return false };
        let is_changed_by = |(holder, levels): (Variable<'a>, usize)| {
            let in_file = self.mentions_of(holder.short_name());
            let mentions = self.in_scope_of(holder, &in_file).unwrap_or(&in_file);
            let changes_it =
                |&id: &u32| self.changes_what_is_held(self.file.op(id), holder, levels + wrappers);
            !self.spend(mentions.len()) || mentions.iter().any(changes_it)
        };
        target.items().any(|item| !self.spend(1) || holder_of(item).is_some_and(is_changed_by))
    }

    /// Whether `mention` writes through a reference that lies `depth` steps inside `holder`.
    fn changes_what_is_held(&self, mention: Op<'a>, holder: Variable<'a>, depth: usize) -> bool {
        let sigil = mention.as_variable().map(Variable::sigil);
        if holder.sigil() == Sigil::GLOB {
            return sigil != Some(Sigil::GLOB) && is_written(mention);
        }
        let is_aliased = |part: Op<'a>| self.is_changed_through_an_alias(part);
        sigil == Some(holder.sigil())
            && (outward(mention).nth(depth + 1).is_some() && is_written(mention)
                || outward(mention).take(depth + 1).any(is_aliased))
    }

    /// As the array in `$tags{all}` is by `my $all = $tags{all} ||= []; push @$all, ...`.
    fn is_changed_through_a_copy(&self, place: Op<'a>) -> Option<bool> {
        let may_be_a_reference = place.is_scalar_place() || place.is_sub_call();
        let mut assign = place.user()?.as_assign().filter(|_| may_be_a_reference)?;
        if assign.target() == place {
            assign = assign.user()?.as_assign()?;
        }
        let copy = assign.target().undeclared().as_variable()?;
        (copy.is_scalar_place() && *copy != place).then_some(())?;
        let block = self.enclosing(*copy, |op| op.as_block().is_some())?;
        let mentions = self.mentions_of(copy.short_name());
        let later = &mentions[mentions.partition_point(|&id| id <= copy.id())..];
        let mut later =
            later.iter().map(|&id| self.file.op(id)).take_while(|&op| block.contains(op));
        let is_written_through = |other: Op<'_>| {
            !self.spend(1)
                || other.is_scalar_place() && reached_through(other).is_some_and(is_written)
        };
        Some(later.any(is_written_through))
    }

    /// As `@names` is by `s/^/get_/ for @names`.
    fn is_changed_by_a_loop(&self, place: Op<'a>) -> bool {
        let passes_aliases = |op: &Op<'_>| {
            matches!(op.kind(), OpKind::LIST | OpKind::PARENS)
                || op.is_builtin(Builtin::VALUES)
                || op.applied_operator() == Some(Operator::REFERENCE)
        };
        let list = place.ancestors().take(MOST_LEVELS).take_while(passes_aliases).last();
        let list = list.unwrap_or(place);
        let is_visited = |holder: &Op<'_>| match holder.kind() {
            OpKind::FOREACH => holder.children().nth(1) == Some(list),
            OpKind::MODIFIER => holder
                .as_modifier()
                .is_some_and(|modifier| modifier.is_foreach() && modifier.control() == list),
            _ => {
                matches!(holder.called_builtin(), Some(Builtin::MAP | Builtin::GREP))
                    && holder.first_child() != Some(list)
            }
        };
        list.parent().filter(is_visited).is_some_and(|holder| self.changes_its_items(holder))
    }

    /// Whether a `foreach`, `map` or `grep` writes to its variable, and so to what it visits.
    pub(super) fn changes_its_items(&self, holder: Op<'a>) -> bool {
        let named = holder.as_loop().and_then(|each| each.variable()?.undeclared().as_variable());
        let name = named.map_or("_", |variable| variable.name());
        let Some(code) = holder.as_loop().map(|each| *each.body()).or(holder.first_child()) else {
            return false;
        };
        let is_item = |op: &Op<'_>| {
            op.as_variable().is_some_and(|it| it.sigil() == Sigil::SCALAR && it.name() == name)
        };
        !self.spend(code.subtree().len() / 8) || code.subtree().filter(is_item).any(is_written)
    }
}

/// Where a reference to `place` is stored, and how many `[...]` and `{...}` stand around it.
fn stored_reference(place: Op<'_>) -> Option<(Op<'_>, usize)> {
    let reference = place.user().filter(|it| it.applied_operator() == Some(Operator::REFERENCE))?;
    let mut wrappers = 0;
    for outer in reference.ancestors().take(MOST_CARRIERS) {
        match outer.kind() {
            OpKind::ANON_ARRAY | OpKind::ANON_HASH => wrappers += 1,
            _ if carries_a_value(outer) => {}
            _ if outer.is(OpKind::ASSIGN)
                || matches!(outer.called_builtin(), Some(Builtin::PUSH | Builtin::UNSHIFT)) =>
            {
                return Some((outer.first_child()?.undeclared(), wrappers));
            }
            _ => break,
        }
    }
    None
}

/// The variable that `target` is a part of, and how many steps lead from it to a value in `target`.
fn holder_of(target: Op<'_>) -> Option<(Variable<'_>, usize)> {
    let inward = successors(Some(target.undeclared()), |outer| {
        outer.first_child().filter(|&inner| reached_through(inner).is_some())
    });
    let (steps, base) = inward.take(MOST_LEVELS).enumerate().last()?;
    Some((base.as_variable()?, steps.max(usize::from(base.is_array() || base.is_hash()))))
}
