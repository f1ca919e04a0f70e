//! The facts that are worked out for every op, in one forward pass: parents come before their
//! children, so each op only has to hand facts down.

mod context;
mod regions;
mod scopes;

use perllint_plugin_api::abi::OpsByKind;
use perllint_plugin_api::abi::raw::{NONE, RawBinding, RawFacts};
use perllint_plugin_api::{Access, Context, File, OpKind};

pub use regions::Regions;
use scopes::Scopes;

use crate::index::Resolver;

pub struct Facts {
    pub ops: Vec<RawFacts>,
    pub regions: Regions,
    pub bindings: Vec<RawBinding>,
    /// The ops that use each binding, grouped by binding.
    pub uses: Vec<u32>,
    by_kind: Vec<u32>,
}

impl Facts {
    pub fn by_kind(&self) -> OpsByKind<'_> {
        OpsByKind(&self.by_kind)
    }

    pub fn of(file: &File<'_>, resolver: &Resolver<'_>) -> Self {
        let blank = RawFacts {
            context: Context::SCALAR,
            access: Access::READ,
            flags: 0,
            region: 0,
            sub: NONE,
            statement: NONE,
            binding: NONE,
        };
        let mut facts = vec![blank; file.raw_ops().len()];
        facts[0].context = Context::CALLER;
        let mut regions = Regions::new(file, resolver.settings().strict_vars);
        let by_kind = OpsByKind::table(file.raw_ops());
        let count = |kind| OpsByKind(&by_kind).of(kind).len();
        let mut scopes = Scopes::new(count(OpKind::VARIABLE), count(OpKind::DECLARATION));
        for (op, raw) in file.ops().zip(file.raw_ops()) {
            let RawFacts { sub, statement, .. } = facts[raw.parent as usize];
            let parent_kind = file.raw_ops()[raw.parent as usize].kind;
            let own = &mut facts[op.id() as usize];
            own.sub = match parent_kind {
                OpKind::SUB | OpKind::ANON_SUB => raw.parent,
                _ => sub,
            };
            own.statement = if raw.kind == OpKind::STATEMENT { op.id() } else { statement };
            own.region = regions.enter(op, resolver);
            own.binding = scopes.enter(op, parent_kind, own.sub);
            if raw.subtree_end > op.id() + 1 {
                context::hand_down(op, &mut facts, &regions, resolver);
            }
        }
        let (mut bindings, uses) = scopes.finish();
        let mut modules = OpsByKind(&by_kind)
            .of(OpKind::USE)
            .iter()
            .filter_map(|&id| file.op(id).as_use()?.module());
        // Smart::Comments makes code of comments.
        if modules.any(|module| resolver.is_source_filter(module)) {
            bindings.iter_mut().for_each(|binding| binding.flags |= RawBinding::VISIBLE_TO_EVAL);
        }
        Self { ops: facts, regions, bindings, uses, by_kind }
    }
}
