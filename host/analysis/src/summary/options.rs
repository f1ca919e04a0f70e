//! Whether the words of a `use` may be options for the module, and not names to import.

use perllint_plugin_api::OpKind;
use rustc_hash::FxHashMap;

use super::evaluate::Evaluator;
use super::scan::Builder;
use super::{Name, Value};
use crate::ops::is_identifier;

/// A longer list in a `use` is one of names.
const MOST_OPTIONS: usize = 4;

pub(super) fn looks_like_options(words: &[Value]) -> bool {
    (1..=MOST_OPTIONS).contains(&words.len())
        && words.iter().all(|word| is_identifier(word.pattern()))
}

impl Builder<'_> {
    /// A list is one of names if any of its words stands for a sub further down.
    pub(super) fn rule_out_options(&mut self) {
        let imports = self.summary.stashes.values_mut().flat_map(|stash| &mut stash.imports);
        let imports: Vec<_> = imports.filter(|import| import.may_list_options).collect();
        if imports.is_empty() {
            return;
        }
        // One pass over the file serves them all.
        let words = imports.iter().flat_map(|import| &import.arguments);
        let mut last_calls: FxHashMap<Name, Option<u32>> =
            words.map(|word| (word.pattern().into(), None)).collect();
        let Evaluator { file, by_kind, .. } = &self.evaluator;
        let ops = |kind| by_kind.of(kind).iter().map(|&id| file.op(id));
        let references = ops(OpKind::VARIABLE).filter(|op| op.text().starts_with('&'));
        for op in ops(OpKind::CALL).chain(ops(OpKind::BAREWORD)).chain(references) {
            if let Some(last) = last_calls.get_mut(op.head_text()) {
                *last = Some(op.span().start).max(*last);
            }
        }
        for import in imports {
            let is_called = |word: &Value| last_calls[word.pattern()] >= Some(import.offset);
            import.may_list_options = !import.arguments.iter().any(is_called);
        }
    }
}
