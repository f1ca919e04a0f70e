//! The host's side of the questions that plugins ask about a file.

use std::cell::{OnceCell, RefCell};

use abi_stable::std_types::{RSlice, RStr, RVec};
use perllint_plugin_api::abi::Panic;
use perllint_plugin_api::abi::raw::{
    Analysis, NONE, RawDefinition, RawLookup, RawSemantics, RawType,
};
use perllint_plugin_api::{Builtin, File, Lookup, MethodCall, Op, OpKind, Sigil};
use rustc_hash::FxHashMap;

use crate::Source;
use crate::facts::Facts;
use crate::flow::{Assignments, Reachability, Type, Types};
use crate::index::{Found, Resolver};
use crate::ops::{package_name, qualify};
use crate::summary::{SubFacts, WILD, describe, module_file};

pub struct Answers<'a, 'p> {
    /// The tree alone; [`with_file`](Self::with_file) adds the facts.
    tree: File<'a>,
    source: &'a Source,
    facts: &'a Facts,
    resolver: &'a Resolver<'p>,
    reachability: OnceCell<Reachability>,
    assignments: Assignments,
    types: Types,
    /// By binding.
    lexical_subs: OnceCell<FxHashMap<u32, SubFacts>>,
    targets: RefCell<Targets<'p>>,
    pub failure: OnceCell<Panic>,
}

/// The targets that have been looked up. Several checks ask about the same call.
struct Targets<'p> {
    /// For each op, its place in `known`.
    places: Vec<u32>,
    known: Vec<Lookup<Found<'p>>>,
}

impl<'a, 'p> Answers<'a, 'p> {
    pub fn new(
        tree: File<'a>,
        source: &'a Source,
        facts: &'a Facts,
        resolver: &'a Resolver<'p>,
    ) -> Self {
        let count = |kind| facts.by_kind().of(kind).len();
        Self {
            tree,
            source,
            facts,
            resolver,
            reachability: OnceCell::new(),
            assignments: Assignments::new(),
            types: Types::default(),
            lexical_subs: OnceCell::new(),
            targets: RefCell::new(Targets {
                places: vec![NONE; facts.ops.len()],
                known: Vec::with_capacity(count(OpKind::CALL) + count(OpKind::METHOD_CALL)),
            }),
            failure: OnceCell::new(),
        }
    }

    /// Calls `work` with the file as plugins see it.
    pub fn with_file<T>(&self, work: impl FnOnce(&File<'_>) -> T) -> T {
        let (analysis, facts): (&dyn Analysis, _) = (self, self.facts);
        let semantics = RawSemantics::new(
            &facts.ops,
            &facts.regions.raw,
            &facts.bindings,
            &facts.uses,
            facts.by_kind(),
            &analysis,
        );
        work(&self.tree.with_semantics(semantics))
    }

    fn reachability(&self) -> &Reachability {
        self.reachability
            .get_or_init(|| self.with_file(|file| Reachability::of(file, self.facts.by_kind())))
    }

    fn package_target(&self, op: Op<'_>) -> Lookup<Found<'p>> {
        if let Some(call) = op.as_method_call() {
            return self.method_target(call);
        }
        let is_sub =
            op.is(OpKind::CALL) || op.as_variable().is_some_and(|name| name.sigil() == Sigil::CODE);
        if !is_sub {
            return Lookup::Unknowable;
        }
        let (package, name) = qualify(op.package(), op.head_text());
        self.resolver.sub(package, name)
    }

    fn method_target(&self, call: MethodCall<'_>) -> Lookup<Found<'p>> {
        let class = || self.named_class(call).or_else(|| self.object_class(call.invocant()));
        let Some(written) = call.name() else { return Lookup::Unknowable };
        let qualifier = call.qualifier();
        let name = qualifier.and_then(|_| call.short_name()).unwrap_or(written);
        // perl lets these two be called on a class that lacks them.
        if matches!(name, "import" | "unimport") {
            return Lookup::Unknowable;
        }
        let in_role = || self.resolver.is_role(call.package());
        match qualifier {
            Some("SUPER") if in_role() => Lookup::Unknowable,
            Some("SUPER") => self.resolver.inherited_method(call.package(), name),
            Some("next" | "maybe::next") => Lookup::Unknowable,
            Some(class) if class.ends_with("SUPER") || class.starts_with("NEXT") => {
                Lookup::Unknowable
            }
            Some(class) => self.resolver.method(class, name),
            None => class().map_or(Lookup::Unknowable, |class| self.resolver.method(class, name)),
        }
    }

    /// A bareword before `->` is a class unless it is a sub, such as a constant, or a handle.
    fn named_class<'f>(&self, call: MethodCall<'f>) -> Option<&'f str> {
        if call.invocant().is_builtin(Builtin::CURRENT_PACKAGE) {
            return Some(call.package()).filter(|package| !self.resolver.is_role(package));
        }
        let class = call.class().filter(|&word| !matches!(word, "STDIN" | "STDOUT" | "STDERR"))?;
        let is_sub = !class.contains("::") && self.resolver.hides_class(call.package(), class);
        (!is_sub).then(|| package_name(class))
    }

    fn object_class(&self, op: Op<'_>) -> Option<&'p str> {
        let Type::New(call) = self.types.of(op, self.resolver) else { return None };
        self.resolver.constructed_class(self.named_class(op.file().op(call).as_method_call()?)?)
    }

    fn definition<'s>(&self, sub: Found<'s>) -> RawDefinition<'s> {
        let Found { package, name, facts, summary } = sub;
        let is_own = summary.is_some_and(|summary| std::ptr::eq(summary, self.resolver.own()));
        RawDefinition {
            name: name.into(),
            package: package.into(),
            path: summary.map_or("", |summary| &summary.path).into(),
            prototype: facts.prototype.as_deref().map(RStr::from).into(),
            parameters: facts.parameters.as_slice().into(),
            parameter_style: facts.parameter_style,
            flags: facts.flags,
            most_returned: facts.most_returned,
            op: if is_own { facts.op } else { NONE },
        }
    }

    fn lexical_sub(&self, binding: u32) -> Option<Found<'_>> {
        let declared = |binding: u32| {
            let binding = self.facts.bindings.get(binding as usize)?;
            self.tree.op(binding.declaration).as_sub().filter(|_| binding.sigil == Sigil::CODE)
        };
        let sub = declared(binding)?;
        let described = self.lexical_subs.get_or_init(|| {
            let bindings = 0..self.facts.bindings.len() as u32;
            bindings
                .filter_map(|binding| {
                    Some((binding, describe(declared(binding)?, self.facts.by_kind())))
                })
                .collect()
        });
        let facts = &described[&binding];
        let package =
            self.facts.regions.package(self.facts.ops[sub.id() as usize].region, &self.tree);
        Some(Found { package, name: sub.head_text(), facts, summary: Some(self.resolver.own()) })
    }
}

fn strings<'a>(names: impl IntoIterator<Item = &'a str>) -> RVec<RStr<'a>> {
    names.into_iter().map(RStr::from).collect()
}

impl Analysis for Answers<'_, '_> {
    fn silences(&self, region: u32, category: RStr<'_>) -> bool {
        self.facts.regions.silences(region, &category, &self.tree)
    }

    fn is_unreachable(&self, op: u32) -> bool {
        self.reachability().is_unreachable(op)
    }

    fn always_leaves(&self, op: u32) -> bool {
        self.reachability().leaves(self.tree.op(op))
    }

    fn is_unassigned(&self, op: u32) -> bool {
        self.with_file(|file| {
            file.op(op)
                .as_variable()
                .is_some_and(|variable| self.assignments.is_unassigned(variable))
        })
    }

    fn soft_type(&self, op: u32) -> RawType<'_> {
        let of_kind = |kind| RawType { kind, ..RawType::default() };
        self.with_file(|file| match self.types.of(file.op(op), self.resolver) {
            Type::Unknown | Type::Undefined => RawType::default(),
            Type::Number => of_kind(RawType::NUMBER),
            Type::String => of_kind(RawType::STRING),
            Type::Regex => of_kind(RawType::REGEX),
            Type::Reference(sigil) => {
                RawType { referent: sigil.number(), ..of_kind(RawType::REFERENCE) }
            }
            Type::New(_) => match self.object_class(file.op(op)) {
                Some(class) => RawType { class: class.into(), ..of_kind(RawType::OBJECT) },
                None => RawType::default(),
            },
        })
    }

    fn target(&self, op: u32) -> RawLookup<RawDefinition<'_>> {
        if let Some(sub) = self.lexical_sub(self.facts.ops[op as usize].binding) {
            let is_defined = sub.facts.flags & RawDefinition::FORWARD == 0;
            return if is_defined {
                Lookup::Found(self.definition(sub))
            } else {
                Lookup::Unknowable
            }
            .into();
        }
        let place = self.targets.borrow().places[op as usize];
        let known = self.targets.borrow().known.get(place as usize).copied();
        let target = known.unwrap_or_else(|| {
            let target = self.with_file(|file| self.package_target(file.op(op)));
            let Targets { places, known } = &mut *self.targets.borrow_mut();
            places[op as usize] = known.len() as u32;
            known.push(target);
            target
        });
        target.map(|sub| self.definition(sub)).into()
    }

    fn loaded_path(&self, op: u32) -> RawLookup<RStr<'_>> {
        let loads = &self.resolver.own().loads;
        let first =
            loads.get(loads.partition_point(|load| load.op < op)).filter(|load| load.op == op);
        first
            .map_or(Lookup::Unknowable, |load| self.resolver.loaded_path(&load.file))
            .map(RStr::from)
            .into()
    }

    fn module(&self, name: RStr<'_>) -> RawLookup<RStr<'_>> {
        self.resolver.loaded_path(&module_file(&name)).map(RStr::from).into()
    }

    fn sub(&self, package: RStr<'_>, name: RStr<'_>) -> RawLookup<RawDefinition<'_>> {
        self.resolver.sub(package_name(&package), &name).map(|sub| self.definition(sub)).into()
    }

    fn method(&self, class: RStr<'_>, name: RStr<'_>) -> RawLookup<RawDefinition<'_>> {
        self.resolver.method(package_name(&class), &name).map(|sub| self.definition(sub)).into()
    }

    fn methods_named(&self, name: RStr<'_>) -> RawLookup<RVec<RawDefinition<'_>>> {
        let methods = self.resolver.methods_named(&name);
        methods.map(|methods| methods.into_iter().map(|sub| self.definition(sub)).collect()).into()
    }

    fn package(&self, name: RStr<'_>) -> RawLookup<()> {
        self.resolver.known_package(package_name(&name)).into()
    }

    fn variable(&self, package: RStr<'_>, name: RStr<'_>) -> RawLookup<()> {
        self.resolver.variable(package_name(&package), &name).into()
    }

    fn imported_variable(&self, package: RStr<'_>, name: RStr<'_>) -> RawLookup<RStr<'_>> {
        self.resolver.imported_variable(package_name(&package), &name).map(RStr::from).into()
    }

    fn export(&self, module: RStr<'_>, word: RStr<'_>) -> RawLookup<()> {
        self.resolver.export(&module, &word).into()
    }

    fn ancestors(&self, class: RStr<'_>) -> RVec<RStr<'_>> {
        strings(
            self.resolver
                .ancestors(package_name(&class))
                .iter()
                .copied()
                .filter(|&class| class != WILD),
        )
    }

    fn sub_names(&self, package: RStr<'_>) -> RVec<RStr<'_>> {
        strings(self.resolver.sub_names(package_name(&package)))
    }

    fn export_words(&self, module: RStr<'_>) -> RVec<RStr<'_>> {
        strings(self.resolver.export_words(&module))
    }

    fn package_names(&self) -> RVec<RStr<'_>> {
        strings(self.resolver.package_names())
    }

    fn crlf_offsets(&self) -> RSlice<'_, u32> {
        self.source.crlf_offsets().into()
    }

    fn failed(&self, panic: Panic) {
        self.failure.get_or_init(|| panic);
    }
}
