//! Changes to symbol tables, and to `@ISA` and export lists that are reached by their names.

use perllint_plugin_api::{Builtin, Op, OpKind, Operator, Sigil, Variable};

use super::scan::{Builder, Site};
use super::stores::reached_through;
use super::value::{Value, WILD};
use crate::ops::qualify;

impl<'a> Builder<'a> {
    /// `@{"${class}::ISA"}`, `%{"${class}::"}` and their kin.
    pub(super) fn read_symbolic_reference(&mut self, site: Site<'a>) {
        let Some(dereference) = site.op.as_dereference() else { return };
        let name = dereference.reference();
        let is_shared = is_symbol_table(site.op)
            || name.text().contains("ISA")
            || name.text().contains("EXPORT");
        if is_shared && self.may_be_changed(site.op) {
            self.note_named_change(name, site);
        }
    }

    /// `my $parents = "${class}::ISA"; push @$parents, ...`.
    pub(super) fn read_stored_name(&mut self, site: Site<'a>) {
        let Some((variable, name)) = stored_name(site.op) else { return };
        let mentions = self.evaluator.mentions_of(variable.short_name());
        let later = &mentions[mentions.partition_point(|&id| id <= variable.id())..];
        let is_changed = |&id: &u32| {
            reached_through(self.evaluator.file.op(id)).is_some_and(|it| self.may_be_changed(it))
        };
        if !self.evaluator.spend(later.len()) || later.iter().any(is_changed) {
            self.note_named_change(name, site);
        }
    }

    /// Notes a change to the list or the symbol table that the value of `name` names.
    fn note_named_change(&mut self, name: Op<'a>, site: Site<'a>) {
        for name in self.evaluator.values(name) {
            match qualify(site.package, name.pattern()) {
                (package, "") => self.add_generated_sub(&format!("{package}::{WILD}"), site),
                // In `@{"${prefix}ISA"}`, what is computed ends in `::`.
                (_, list) if list.starts_with(WILD) => {
                    self.note_list_change(WILD, list.trim_start_matches(WILD))
                }
                (package, list) => self.note_list_change(package, list),
            }
        }
    }

    /// `$Foo::{name} = ...` and `\%Foo::`.
    pub(super) fn read_symbol_table(&mut self, package: &str, site: Site<'a>) {
        let element = site.op.parent().and_then(Op::as_subscript);
        // `\%main::` is where a search of all packages starts.
        if !self.may_be_changed(site.op) || element.is_none() && package == "main" {
            return;
        }
        let names = element.map(|element| self.evaluator.values(element.key()));
        for name in names.unwrap_or_else(|| vec![Value::unknown()]) {
            self.add_generated_sub(&format!("{package}::{}", name.pattern()), site);
        }
    }

    /// Whether a reference to `container` is taken, or something is stored in it.
    fn may_be_changed(&self, container: Op<'a>) -> bool {
        container.parent().and_then(Op::applied_operator) == Some(Operator::REFERENCE)
            || self.evaluator.stored_at(container).is_some()
    }
}

/// Whether `op` may put together the name of a symbol table, an `@ISA` or an export list.
pub(super) fn is_symbolic(op: Op<'_>) -> bool {
    let makes_text = matches!(op.kind(), OpKind::STRING | OpKind::BINARY)
        || matches!(op.called_builtin(), Some(Builtin::JOIN | Builtin::SPRINTF));
    makes_text
        && op.text().len() < 200
        && ["::", "ISA", "EXPORT"].iter().any(|sign| op.text().contains(sign))
}

/// The variable and the value of an assignment that stores the name of some `@ISA`.
pub(super) fn stored_name(assign: Op<'_>) -> Option<(Variable<'_>, Op<'_>)> {
    ends_in_isa(assign).then_some(())?;
    let assign = assign.as_assign()?;
    let variable = assign.target().undeclared().as_variable()?;
    is_symbolic(assign.value()).then_some((variable, assign.value()))
}

/// Whether `op` dereferences the name of some `@ISA`, or stores such a name.
pub(super) fn reaches_parents(op: Op<'_>) -> bool {
    match op.as_dereference().map(|dereference| dereference.reference()) {
        Some(name) => op.text().contains("::ISA") || is_symbolic(name) && ends_in_isa(name),
        None => stored_name(op).is_some(),
    }
}

fn ends_in_isa(op: Op<'_>) -> bool {
    op.text().trim_end_matches(['"', '\'', ')', ' ']).ends_with("ISA")
}

/// Whether this is `%{"${class}::"}`, or the hash of one of its elements.
pub(super) fn is_symbol_table(op: Op<'_>) -> bool {
    let hash = op.as_dereference().filter(|dereference| dereference.sigil() == Sigil::HASH);
    hash.is_some_and(|hash| hash.reference().text().trim_end_matches(['"', '\'']).ends_with("::"))
}
