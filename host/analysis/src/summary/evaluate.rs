//! Works out the names in code such as `@EXPORT = map { "get_$_" } @fields`.
//!
//! An expression evaluates to every value that it could have, in one list. Order of execution is
//! ignored: a variable has all the values that are ever put into it.

use std::cell::{Cell, OnceCell, RefCell};
use std::path::Path;
use std::rc::Rc;

use perllint_plugin_api::abi::OpsByKind;
use perllint_plugin_api::{
    Builtin, BuiltinCall, File, Op, OpFlags, OpKind, Operator, Quote, Sigil,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Name;
use super::calls::arguments;
use super::escapes::{change_case, lower_first, unescape, upper_first};
use super::scan::is_glob;
use super::value::{Value, WILD, joined, pairs};
use super::variables::Round;
use crate::ops::{is_package_name, qualify};

const DEEPEST: usize = 32;
/// The most texts that one concatenation may stand for.
const MOST_TEXTS: usize = 2000;

pub struct Evaluator<'a> {
    pub(super) file: &'a File<'a>,
    pub(super) by_kind: OpsByKind<'a>,
    pub(super) path: &'a Path,
    /// Where each package starts to apply, by op.
    packages: Vec<(u32, &'a str)>,
    /// The ops that mention a variable, by its short name.
    pub(super) mentions: RefCell<FxHashMap<&'a str, Rc<[u32]>>>,
    /// The last byte of each variable's name: a quick way to find the mentions of one.
    pub(super) variable_endings: OnceCell<Vec<u8>>,
    pub(super) in_progress: RefCell<Vec<Round>>,
    /// What `export_tags` and its twin have added so far: the package, the list, and `:tag`.
    pub(super) exported_tags: Vec<(&'a str, &'static str, Value)>,
    depth: Cell<usize>,
    /// The steps that are left, which keeps the whole file's work linear.
    fuel: Cell<usize>,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        file: &'a File<'a>,
        by_kind: OpsByKind<'a>,
        path: &'a Path,
        packages: Vec<(u32, &'a str)>,
    ) -> Self {
        Self {
            file,
            by_kind,
            path,
            packages,
            mentions: RefCell::default(),
            variable_endings: OnceCell::new(),
            in_progress: RefCell::default(),
            exported_tags: Vec::new(),
            depth: Cell::new(0),
            fuel: Cell::new(50_000 + 4 * file.source().len()),
        }
    }

    pub fn package_at(&self, op: Op<'_>) -> &'a str {
        let after = self.packages.partition_point(|&(start, _)| start <= op.id());
        after.checked_sub(1).map_or("main", |at| self.packages[at].1)
    }

    /// The file's strings.
    pub(super) fn strings(&self) -> impl Iterator<Item = Op<'a>> {
        self.by_kind.of(OpKind::STRING).iter().map(|&id| self.file.op(id))
    }

    /// Takes `steps` from what is left, if there is that much.
    pub(super) fn spend(&self, steps: usize) -> bool {
        self.fuel.replace(self.fuel.get().saturating_sub(steps)) >= steps
    }

    /// The nearest of the ops around `op` that is `wanted`. In a long chain it can be far away.
    pub(super) fn enclosing(&self, op: Op<'a>, wanted: fn(&Op<'_>) -> bool) -> Option<Op<'a>> {
        op.ancestors().take_while(|_| self.spend(1)).find(wanted)
    }

    /// Whether `op` or something inside it is `wanted`, or it takes too long to tell.
    pub(super) fn may_contain(&self, op: Op<'a>, wanted: impl FnMut(Op<'a>) -> bool) -> bool {
        !self.spend(op.subtree().len()) || op.subtree().any(wanted)
    }

    pub fn all(&self, ops: impl IntoIterator<Item = Op<'a>>) -> Vec<Value> {
        joined(ops.into_iter().map(|op| self.values(op))).unwrap_or_default()
    }

    pub fn values(&self, op: Op<'a>) -> Vec<Value> {
        self.nested(|| self.evaluate(op))
    }

    /// What `evaluate` gives, or an unknown value if it gives none or would go past a limit.
    pub(super) fn nested(&self, evaluate: impl FnOnce() -> Option<Vec<Value>>) -> Vec<Value> {
        let depth = self.depth.replace(self.depth.get() + 1);
        let values = (depth < DEEPEST && self.spend(1)).then(evaluate).flatten();
        self.depth.set(depth);
        values.filter(|values| self.spend(values.len())).unwrap_or_else(|| vec![Value::unknown()])
    }

    fn evaluate(&self, op: Op<'a>) -> Option<Vec<Value>> {
        let text = |text: &str| vec![Value::text(text)];
        Some(match op.kind() {
            OpKind::BAREWORD if is_surely_a_call(op) => text(&self.path_function(op)?),
            OpKind::NUMBER | OpKind::VERSION | OpKind::BAREWORD => text(op.text()),
            OpKind::WORDS => op.as_quote()?.words().map(|(word, _)| Value::text(word)).collect(),
            OpKind::STRING => match op.constant_string() {
                Some(constant) => text(&constant),
                None => self.interpolate(op.as_quote()?),
            },
            OpKind::LIST | OpKind::PARENS => self.all(op.children()),
            OpKind::ANON_ARRAY => vec![Value::Array(self.all(op.children()))],
            OpKind::ANON_HASH => vec![Value::Hash(self.entries(op.children()))],
            OpKind::ANON_SUB => vec![Value::Code],
            OpKind::TERNARY => self.all(op.children().after(1)),
            OpKind::BLOCK | OpKind::DO_BLOCK => {
                self.values(op.as_block().or(op.inner_block())?.bodies().last()?)
            }
            OpKind::ASSIGN => {
                self.values(op.as_assign().filter(|assign| assign.is_plain())?.value())
            }
            OpKind::DECLARATION => self.values(op.undeclared()),
            OpKind::VARIABLE => self.variable(op.as_variable()?)?,
            OpKind::DEREF => contents(self.values(op.first_child()?)),
            OpKind::ELEMENT | OpKind::SLICE if !op.has(OpFlags::KEY_VALUE) => self.subscript(op)?,
            OpKind::UNARY | OpKind::BINARY => self.operator(op)?,
            OpKind::BUILTIN => self.builtin(op.as_builtin_call()?)?,
            OpKind::CALL if matches!(op.as_call()?.short_name(), "uniq" | "uniqstr") => {
                self.all(op.children())
            }
            OpKind::CALL if op.as_call()?.short_name() == "qualify_to_ref" => self.qualified(op)?,
            // A stash stands for the name of its package.
            OpKind::METHOD_CALL if op.as_method_call()?.class() == Some("Package::Stash") => {
                self.values(arguments(op).next()?)
            }
            OpKind::CALL | OpKind::METHOD_CALL => text(&self.path_function(op)?),
            _ => return None,
        })
    }

    fn interpolate(&self, quote: Quote<'a>) -> Vec<Value> {
        let has_escapes = quote.content().contains('\\');
        let literal = |from: u32, to: u32| {
            let written = self.file.source().get(from as usize..to as usize).unwrap_or_default();
            [if has_escapes { Value::text(unescape(written)) } else { Value::text(written) }]
        };
        let mut texts = vec![Value::text("")];
        let mut done = quote.head().start;
        for part in quote.interpolated() {
            texts = self.concatenate(&texts, &literal(done, part.span().start));
            let mut values = if part.is_scalar_place() { self.values(part) } else { Vec::new() };
            // Each repeat would multiply the texts.
            let mut seen = FxHashSet::default();
            values.retain(|value| seen.insert(Name::from(value.pattern())));
            texts = self.concatenate(&texts, &values);
            done = part.span().end;
        }
        texts = self.concatenate(&texts, &literal(done, quote.head().end));
        match has_escapes {
            true => texts.iter().map(|text| Value::text(change_case(text.pattern()))).collect(),
            false => texts,
        }
    }

    fn concatenate(&self, starts: &[Value], ends: &[Value]) -> Vec<Value> {
        let unknown = [Value::unknown()];
        let is_usable = !ends.is_empty() && starts.len() * ends.len() <= MOST_TEXTS;
        let ends = if is_usable { ends } else { &unknown };
        let size =
            |values: &[Value]| values.iter().map(|value| value.pattern().len()).sum::<usize>();
        if !self.spend((size(starts) * ends.len() + size(ends) * starts.len()) / 16) {
            return unknown.into();
        }
        let join = |start: &Value, end: &Value| {
            let mut text = Name::with_capacity(start.pattern().len() + end.pattern().len());
            text.extend([start.pattern(), end.pattern()]);
            Value::Text(text)
        };
        starts.iter().flat_map(|start| ends.iter().map(|end| join(start, end))).collect()
    }

    /// Symbol's `qualify_to_ref NAME, PACKAGE`, as the name of its glob.
    fn qualified(&self, call: Op<'a>) -> Option<Vec<Value>> {
        let name = call.first_child()?;
        let package = Some(self.one_text(name.next_sibling()?)).filter(|it| is_package_name(it))?;
        let whole = |name: &Value| {
            let (package, name) = qualify(&package, name.pattern());
            Value::text([package, name].join("::"))
        };
        Some(self.values(name).iter().map(whole).collect())
    }

    fn subscript(&self, op: Op<'a>) -> Option<Vec<Value>> {
        let subscript = op.as_subscript().filter(|subscript| subscript.sigil() == Sigil::HASH)?;
        let entries = match subscript.reference() {
            Some(reference) => contents(self.values(reference)),
            None => self.values(subscript.base()),
        };
        let wanted = self.values(subscript.key());
        self.spend(entries.len() * wanted.len()).then_some(())?;
        let may_be_wanted = |key: &Value| {
            key.known().is_none()
                || wanted.iter().any(|wanted| wanted == key || wanted.known().is_none())
        };
        Some(
            pairs(&entries)
                .filter(|(key, _)| may_be_wanted(key))
                .map(|(_, value)| value.clone())
                .collect(),
        )
    }

    fn operator(&self, op: Op<'a>) -> Option<Vec<Value>> {
        let first = op.first_child()?;
        Some(match op.applied_operator()? {
            Operator::CONCAT => {
                self.concatenate(&self.values(first), &self.values(first.next_sibling()?))
            }
            Operator::OR | Operator::DEFINED_OR | Operator::PLUS => self.all(op.children()),
            Operator::NEGATE => self.concatenate(&[Value::text("-")], &self.values(first)),
            Operator::REFERENCE if first.undeclared().is_array() => {
                vec![Value::Array(self.values(first))]
            }
            Operator::REFERENCE if first.undeclared().is_hash() => {
                vec![Value::Hash(self.values(first))]
            }
            // Sub::Exporter takes `\'name'` for the method of that name.
            Operator::REFERENCE if first.text().starts_with('&') || first.is(OpKind::STRING) => {
                vec![Value::Code]
            }
            Operator::REFERENCE if is_glob(first) && first.is(OpKind::VARIABLE) => {
                self.values(first)
            }
            _ => return None,
        })
    }

    fn builtin(&self, call: BuiltinCall<'a>) -> Option<Vec<Value>> {
        let arguments = || self.all(call.arguments());
        let changed = |change: fn(&str) -> String| {
            arguments().iter().map(|value| Value::text(change(value.pattern()))).collect()
        };
        Some(match call.builtin() {
            Builtin::CURRENT_PACKAGE => vec![Value::text(self.package_at(*call))],
            Builtin::CURRENT_FILE => vec![Value::text(self.path.to_str()?)],
            Builtin::UNDEF => vec![Value::text("")],
            Builtin::REVERSE if call.arguments().only().is_some_and(Op::is_single_value) => {
                return None;
            }
            Builtin::SORT | Builtin::REVERSE => arguments(),
            Builtin::MAP => self.values(call.first_child()?),
            Builtin::GREP => self.all(call.children().after(1)),
            Builtin::KEYS => pairs(&arguments()).map(|(key, _)| key.clone()).collect(),
            Builtin::VALUES => pairs(&arguments()).map(|(_, value)| value.clone()).collect(),
            Builtin::LC => changed(str::to_lowercase),
            Builtin::UC => changed(str::to_uppercase),
            Builtin::LCFIRST => changed(lower_first),
            Builtin::UCFIRST => changed(upper_first),
            Builtin::JOIN => {
                let mut parts = call.arguments().map(|part| self.one_text(part));
                let separator = parts.next()?;
                vec![Value::text(parts.collect::<Vec<_>>().join(&separator))]
            }
            Builtin::SPLIT => {
                let [pattern, text] = call.arguments().exactly()?;
                pattern.constant_string().filter(|pattern| pattern == " ")?;
                text.constant_string()?.split_whitespace().map(Value::text).collect()
            }
            Builtin::SPRINTF => self.formatted(call)?,
            _ => return None,
        })
    }

    /// The texts of a `sprintf`, in which only a plain `%s` of one value is followed.
    fn formatted(&self, call: BuiltinCall<'a>) -> Option<Vec<Value>> {
        let mut arguments = call.arguments();
        let format = self.one_text(arguments.next()?);
        let mut arguments = arguments.take_while(|argument| argument.is_single_value()).fuse();
        let mut pieces = format.split('%');
        let (mut texts, mut is_in_step) =
            (vec![Value::text(pieces.next()?)], !format.contains(WILD));
        for piece in pieces {
            is_in_step &= piece.starts_with('s');
            let argument = arguments.next().filter(|_| is_in_step);
            let rest = piece.split_once(char::is_alphabetic).map_or("", |(_, rest)| rest);
            texts = self.concatenate(&texts, &self.all(argument));
            texts = self.concatenate(&texts, &[Value::text(rest)]);
        }
        Some(texts)
    }

    /// The text of `op` if it has only one, and else [`WILD`].
    pub(super) fn one_text(&self, op: Op<'a>) -> String {
        match self.values(op).as_slice() {
            [only] => only.pattern().into(),
            _ => WILD.into(),
        }
    }
}

/// As in `ROOT . "/lib"`. After the `.`, code without `strict` writes a string so: `$package.ISA`.
fn is_surely_a_call(word: Op<'_>) -> bool {
    let starts_a_string = word.parent().and_then(Op::applied_operator) == Some(Operator::CONCAT)
        && word.next_sibling().is_some();
    starts_a_string || matches!(word.text(), "curfile" | "curdir" | "updir" | "cwd" | "getcwd")
}

fn contents(references: Vec<Value>) -> Vec<Value> {
    let inside = |reference| match reference {
        Value::Array(items) | Value::Hash(items) => items,
        _ => vec![Value::unknown()],
    };
    joined(references.into_iter().map(inside)).unwrap_or_default()
}
