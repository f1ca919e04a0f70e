//! Package variables that need no `our`, though no module is seen to export them.

use perllint_plugin_api::{Op, OpKind};

use super::Stash;
use super::import::without_sigil;
use super::scan::{Builder, Site};
use super::value::{Value, WILD};
use crate::ops::{is_begin, is_identifier, literal_words};

impl Stash {
    /// Gives it the variable that `word` names, or each variable of a glob. Other words give none.
    pub(super) fn give_variable(&mut self, word: &str) {
        match word.strip_prefix('*') {
            Some(name) => {
                self.given_variables.extend(["$", "@", "%"].map(|it| format!("{it}{name}").into()))
            }
            None if word.starts_with(['$', '@', '%']) => self.given_variables.extend([word.into()]),
            None => {}
        }
    }
}

impl<'a> Builder<'a> {
    /// `use vars` and `use Env`.
    pub(super) fn read_variable_pragma(&mut self, site: Site<'a>, module: &str, list: &[Value]) {
        let stash = self.stash(site.package);
        stash.has_computed_variables |= list.is_empty() && module == "Env";
        for word in list.iter().map(Value::pattern) {
            // A tag stands for what `export_tags` has added to `@EXPORT`.
            stash.has_computed_variables |= word.contains(WILD) || word.starts_with(':');
            match is_identifier(word) {
                true => stash.give_variable(&format!("${word}")),
                false => stash.give_variable(word),
            }
        }
    }

    /// In `BEGIN { share qw(@rows) }`, the sub may declare the variables that it is told of.
    pub(super) fn read_variable_names(&mut self, site: Site<'a>) {
        let block =
            site.op.parent().filter(|parent| parent.is(OpKind::STATEMENT)).and_then(Op::parent);
        if block.and_then(Op::parent).is_some_and(is_begin) {
            let words = site.op.children().flat_map(|list| literal_words(Some(list)));
            for name in words.filter(|word| is_identifier(without_sigil(word))) {
                self.stash(site.package).give_variable(name);
            }
        }
    }

    /// A computed module gives the variables that are asked of it, or any if no names are.
    pub(super) fn read_computed_import(&mut self, site: Site<'a>, list: &[Value]) {
        list.iter().for_each(|word| self.stash(site.package).give_variable(word.pattern()));
        let is_name = |word: &Value| is_identifier(without_sigil(word.pattern()));
        if list.is_empty() || !list.iter().all(is_name) {
            self.note_unknown_code(site);
        }
    }

    /// Code that cannot be read may give any variable, but `strict` heeds only those that come
    /// while perl compiles.
    pub(super) fn note_unknown_code(&mut self, site: Site<'a>) {
        if self.runs_while_compiling(site.op) {
            self.stash(site.package).has_computed_variables = true;
        }
    }

    /// Whether `op` is a `use`, or is in a `BEGIN` block or in a sub that one calls.
    pub(super) fn runs_while_compiling(&self, op: Op<'a>) -> bool {
        if op.is(OpKind::USE) {
            return true;
        }
        let evaluator = &self.evaluator;
        let holder = evaluator.enclosing(op, |&op| is_begin(op) || op.is(OpKind::SUB));
        let Some(sub) = holder.filter(|holder| holder.is(OpKind::SUB)) else {
            return holder.is_some();
        };
        let calls_it = |op: Op<'_>| op.is_sub_call() && op.head_text() == sub.head_text();
        let mut phasers =
            evaluator.by_kind.of(OpKind::PHASER).iter().map(|&id| evaluator.file.op(id));
        !evaluator.spend(phasers.len())
            || phasers.any(|phaser| is_begin(phaser) && evaluator.may_contain(phaser, calls_it))
    }
}
