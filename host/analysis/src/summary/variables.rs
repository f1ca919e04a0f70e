//! The values of a variable: all that the file ever puts into it.

use std::rc::Rc;

use perllint_plugin_api::{Builtin, Keyword, Op, OpKind, Sigil, Variable};

use super::evaluate::Evaluator;
use super::stores::reached_through;
use super::value::{Value, joined};
use crate::ops::subtree_end;

/// How long a chain of entries may be in which each is built from the last, as tags often are.
const MOST_HASH_ROUNDS: usize = 4;

/// A variable that is being evaluated. One that is built from itself takes several rounds.
pub(super) struct Round {
    /// Its first mention.
    variable: u32,
    /// What the round before this gave.
    so_far: Vec<Value>,
    is_read: bool,
}

impl<'a> Evaluator<'a> {
    pub(super) fn variable(&self, variable: Variable<'a>) -> Option<Vec<Value>> {
        if variable.is_topic() {
            return self.topic(*variable);
        }
        if variable.sigil() == Sigil::GLOB {
            let name = [self.package_of(variable), variable.short_name()].join("::");
            return Some(vec![Value::text(name)]);
        }
        if let Some(path) = self.path_variable(variable) {
            return Some(vec![Value::text(path)]);
        }
        let in_file = self.mentions_of(variable.short_name());
        let mentions = self.in_scope_of(variable, &in_file).unwrap_or(&in_file);
        self.spend(mentions.len()).then_some(())?;
        let namesakes = mentions.iter().filter_map(|&id| self.file.op(id).as_variable());
        let namesakes = namesakes.filter(|other| other.sigil() == variable.sigil());
        let lexicals: Vec<_> =
            namesakes.clone().filter_map(|other| Some((other, lexical_scope(other)?))).collect();
        self.spend(lexicals.len() * mentions.len() / 8).then_some(())?;
        let declaration = |of: Variable<'a>| {
            let earlier = &lexicals[..lexicals.partition_point(|(it, _)| it.id() <= of.id())];
            let (lexical, _) = earlier.iter().rfind(|(_, scope)| scope.contains(*of))?;
            of.qualifier().is_none().then(|| lexical.id())
        };
        let identity = |of: Variable<'a>| declaration(of).ok_or_else(|| self.package_of(of));
        let wanted = identity(variable);
        let mut stored = self
            .stored_in(&namesakes.filter(|&other| identity(other) == wanted).collect::<Vec<_>>())?;
        self.spend(self.exported_tags.len() / 8).then_some(())?;
        let is_added = |&&(package, list, _): &&(&str, &str, Value)| {
            wanted == Err(package) && list == variable.short_name()
        };
        stored.extend(self.exported_tags.iter().filter(is_added).map(|(.., tag)| tag.clone()));
        Some(stored)
    }

    /// If `variable` is a lexical, those of the `mentions` that stand where it is visible.
    pub(super) fn in_scope_of<'m>(
        &self,
        variable: Variable<'a>,
        mentions: &'m [u32],
    ) -> Option<&'m [u32]> {
        let earlier = &mentions[..mentions.partition_point(|&id| id <= variable.id())];
        let declares_it = |(at, &id): (usize, &u32)| {
            let other = self.file.op(id).as_variable()?;
            let scope = lexical_scope(other).filter(|scope| scope.contains(*variable))?;
            (other.sigil() == variable.sigil() && other.name() == variable.name())
                .then_some((at, scope))
        };
        let mut nearest_first = earlier.iter().enumerate().rev().take_while(|_| self.spend(1));
        let (start, scope) = nearest_first.find_map(declares_it)?;
        Some(&mentions[start..mentions.partition_point(|&id| id < subtree_end(scope))])
    }

    pub fn package_of(&self, variable: Variable<'a>) -> &'a str {
        variable.qualifier().unwrap_or_else(|| self.package_at(*variable))
    }

    /// What these mentions of one variable put into it; none if none of them does.
    pub fn stored_in(&self, mentions: &[Variable<'a>]) -> Option<Vec<Value>> {
        let first = mentions.first()?;
        let key = first.id();
        if let Some(round) = self.in_progress.borrow_mut().iter_mut().find(|it| it.variable == key)
        {
            round.is_read = true;
            return self
                .spend(round.so_far.iter().map(Value::size).sum())
                .then(|| round.so_far.clone());
        }
        let mut so_far = Vec::new();
        for _ in 0..if first.sigil() == Sigil::HASH { MOST_HASH_ROUNDS } else { 2 } {
            self.in_progress.borrow_mut().push(Round { variable: key, so_far, is_read: false });
            let stored = self.stored_by_each(mentions);
            let round = self.in_progress.borrow_mut().pop()?;
            so_far = stored?;
            if !round.is_read || so_far == round.so_far {
                break;
            }
        }
        Some(so_far)
    }

    fn stored_by_each(&self, mentions: &[Variable<'a>]) -> Option<Vec<Value>> {
        // What is stored through a reference that is not known, as `$self` is, tells nothing more.
        let mut is_unknown = false;
        joined(mentions.iter().filter_map(|&mention| {
            let is_idle =
                is_unknown && mention.is_scalar_place() && reached_through(*mention).is_some();
            let values = (!is_idle).then(|| self.stored_at(*mention))??;
            is_unknown |= values.contains(&Value::unknown());
            Some(values)
        }))
    }

    fn topic(&self, op: Op<'a>) -> Option<Vec<Value>> {
        let (holder, list) = op
            .ancestors()
            .take(64)
            .take_while(|holder| !holder.is(OpKind::SUB))
            .find_map(|holder| {
            let mut parts = holder.children();
            let first = parts.next()?;
            let sets_topic = match holder.kind() {
                OpKind::FOREACH => first.is_topic() && !first.next_sibling()?.contains(op),
                OpKind::MODIFIER => holder.as_modifier()?.is_foreach() && first.contains(op),
                OpKind::WHILE => return Some((holder, None)),
                _ => {
                    matches!(holder.called_builtin()?, Builtin::MAP | Builtin::GREP)
                        && first.contains(op)
                }
            };
            sets_topic.then_some((holder, Some(parts)))
        })?;
        let list = list.filter(|_| !self.changes_its_items(holder));
        Some(self.all(list?.take(if holder.is(OpKind::BUILTIN) { usize::MAX } else { 1 })))
    }

    pub(super) fn mentions_of(&self, name: &'a str) -> Rc<[u32]> {
        let mut mentions = self.mentions.borrow_mut();
        let found = mentions.entry(name).or_insert_with(|| {
            let ops = self.file.raw_ops();
            if !self.spend(ops.len() / 4) {
                return Rc::default();
            }
            let ending = |name: &str| name.bytes().next_back().unwrap_or_default();
            let ids = self.by_kind.of(OpKind::VARIABLE);
            let endings = self.variable_endings.get_or_init(|| {
                ids.iter().map(|&id| ending(self.file.op(id).head_text())).collect()
            });
            let is_named = |&id: &u32| {
                let rest = self.file.op(id).head_text().strip_suffix(name);
                rest.is_some_and(|rest| rest.is_empty() || rest.ends_with("::"))
            };

            memchr::memchr_iter(ending(name), endings).map(|at| ids[at]).filter(is_named).collect()
        });
        Rc::clone(found)
    }
}

/// If this mention declares a lexical, the op to whose end it lasts.
fn lexical_scope(mention: Variable<'_>) -> Option<Op<'_>> {
    if !mention.is_declaration() {
        return None;
    }
    let declarer = mention.ancestors().find(|op| !op.is(OpKind::PARENS))?;
    if declarer.as_declaration().is_some_and(|declaration| declaration.keyword() == Keyword::OUR) {
        return None;
    }
    mention.ancestors().find(|op| {
        op.as_block().is_some()
            || op.as_loop().is_some()
            || op.as_sub().is_some()
            || op.is(OpKind::IF)
    })
}
