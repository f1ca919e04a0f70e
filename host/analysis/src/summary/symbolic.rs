//! Changes to symbol tables, and to `@ISA` and export lists that are reached by their names.

use perllint_plugin_api::{Builtin, Op, OpKind, Operator, Sigil, Variable};

use super::calls::arguments;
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

    pub(super) fn read_stored_name(&mut self, site: Site<'a>) {
        if let Some(name) = self.changed_name(site.op) {
            self.note_named_change(name, site);
        }
    }

    /// The value of `my $parents = "${class}::ISA"`, if something like `push @$parents` follows.
    pub(super) fn changed_name(&self, assign: Op<'a>) -> Option<Op<'a>> {
        let (variable, name) = stored_name(assign)?;
        let mentions = self.evaluator.mentions_of(variable.short_name());
        let later = &mentions[mentions.partition_point(|&id| id <= variable.id())..];
        let is_changed = |&id: &u32| {
            reached_through(self.evaluator.file.op(id)).is_some_and(|it| self.may_be_changed(it))
        };
        (!self.evaluator.spend(later.len()) || later.iter().any(is_changed)).then_some(name)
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

    /// Whether the array or hash that Package::Stash's `call` gives may be changed.
    pub(super) fn may_change_symbol(&self, call: Op<'a>) -> bool {
        call.head_text() == "get_or_add_symbol" || self.evaluator.stored_at(call).is_some()
    }

    /// Package::Stash's `$stash->add_symbol('@ISA', ...)` and its kin.
    pub(super) fn read_symbol_change(&mut self, site: Site<'a>) {
        let Some(call) = site.op.as_method_call() else { return };
        let Some(symbol) = arguments(*call).next().and_then(Op::constant_string) else { return };
        let Some(list) = symbol.strip_prefix(['@', '%']) else { return };
        for package in self.evaluator.values(call.invocant()) {
            self.note_list_change(package.pattern(), list);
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
    makes_text(op)
        && op.text().len() < 200
        && ["::", "ISA", "EXPORT"].iter().any(|sign| op.text().contains(sign))
}

fn makes_text(op: Op<'_>) -> bool {
    matches!(op.kind(), OpKind::STRING | OpKind::BINARY)
        || matches!(op.called_builtin(), Some(Builtin::JOIN | Builtin::SPRINTF))
}

/// The variable and the value of an assignment whose value ends as the name of a symbol table, an
/// `@ISA` or an export list does.
pub(super) fn stored_name(assign: Op<'_>) -> Option<(Variable<'_>, Op<'_>)> {
    let assign = assign.as_assign()?;
    let name = Some(assign.value()).filter(|&name| makes_text(name))?;
    let text = open_text(name);
    let is_shared = |end: &&str| text.ends_with(end);
    ["::", "ISA", "EXPORT", "EXPORT_OK", "EXPORT_TAGS"].iter().any(is_shared).then_some(())?;
    Some((assign.target().undeclared().as_variable()?, name))
}

/// Whether the value of `op` may be the name of some `@ISA`.
pub(super) fn names_parents(op: Op<'_>) -> bool {
    op.text().contains("::ISA") || is_symbolic(op) && open_text(op).ends_with("ISA")
}

/// The text of `op`, without the quotes and parentheses that close it.
fn open_text(op: Op<'_>) -> &str {
    op.text().trim_end_matches(['"', '\'', ')', ' '])
}

/// Whether this is `%{"${class}::"}`, or the hash of one of its elements.
pub(super) fn is_symbol_table(op: Op<'_>) -> bool {
    let hash = op.as_dereference().filter(|dereference| dereference.sigil() == Sigil::HASH);
    hash.is_some_and(|hash| open_text(hash.reference()).ends_with("::"))
}
