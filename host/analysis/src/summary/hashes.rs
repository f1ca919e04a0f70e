//! The keys and values of a hash.
//!
//! An expression evaluates to all its possible values in one list, which would put the pairs of
//! `map { $_ => 1 } qw(a b)` out of step. So each key is paired with its value as it is met.

use perllint_plugin_api::{Builtin, Op, OpFlags, OpKind, Operator};

use super::evaluate::Evaluator;
use super::value::Value;

impl<'a> Evaluator<'a> {
    /// What `list` puts into a hash, as [`pairs`](super::value::pairs) reads it.
    pub(super) fn entries(&self, list: impl IntoIterator<Item = Op<'a>>) -> Vec<Value> {
        let (mut entries, mut keys) = (Vec::new(), None);
        for item in list.into_iter().flat_map(Op::items) {
            let is_single = keys.is_some()
                || item.has(OpFlags::FAT_COMMA)
                || self.spend(item.subtree().len() / 8) && item.is_single_value();
            let mut add = |one: Vec<Value>| match keys.take() {
                Some(keys) => entries.extend(self.paired(keys, one)),
                None => keys = Some(one),
            };
            match item.kind() {
                OpKind::WORDS => self.values(item).into_iter().for_each(|word| add(vec![word])),
                _ if is_single => add(self.values(item)),
                _ => entries.extend(self.nested(|| self.entries_in(item))),
            }
        }
        entries.extend(self.paired(keys.unwrap_or_default(), Vec::new()));
        entries
    }

    /// The same for one item that gives whole pairs; none if they cannot be told apart.
    fn entries_in(&self, item: Op<'a>) -> Option<Vec<Value>> {
        Some(match (item.kind(), item.called_builtin()) {
            _ if item.undeclared().is_hash() => self.values(item),
            (OpKind::TERNARY, _) => {
                item.children().after(1).flat_map(|arm| self.entries([arm])).collect()
            }
            (OpKind::BLOCK | OpKind::DO_BLOCK, _) => {
                self.entries([item.as_block().or(item.inner_block())?.bodies().last()?])
            }
            (OpKind::UNARY, _) if item.applied_operator() == Some(Operator::PLUS) => {
                self.entries(item.children())
            }
            (_, Some(Builtin::MAP)) => self.entries(item.first_child()),
            // Any item of such a list may be a key.
            _ => self.paired(self.values(item), Vec::new()),
        })
    }

    /// The entries for a key and a value that may each be one of several.
    pub(super) fn paired(&self, mut keys: Vec<Value>, mut values: Vec<Value>) -> Vec<Value> {
        if let ([key], [_]) = (&*keys, &*values) {
            values.truncate(usize::from(key.known().is_some()));
            keys.append(&mut values);
            return keys;
        }
        // As in `map { $_ => $_ } @names`.
        if keys == values && keys.iter().all(|key| key.known().is_some()) {
            return keys.into_iter().zip(values).flat_map(<[Value; 2]>::from).collect();
        }
        let size = |list: &[Value]| list.iter().map(Value::size).sum::<usize>();
        // Which of many keys has which of many values is not known.
        if values.is_empty()
            || keys.len() > 1 && values.len() > 1
            || !self.spend(size(&keys) * values.len() + size(&values) * keys.len())
        {
            values = vec![Value::unknown()];
        }
        let (known, mut entries): (Vec<_>, Vec<_>) =
            keys.into_iter().partition(|key| key.known().is_some());
        for key in known {
            entries.extend(values.iter().flat_map(|value| [key.clone(), value.clone()]));
        }
        entries
    }
}
