//! Picks out the ops of a file that make names; the other modules read those.

use std::cell::OnceCell;
use std::path::Path;

use perllint_plugin_api::abi::OpsByKind;
use perllint_plugin_api::{Builtin, File, Op, OpFlags, OpKind, Sigil, Variable};
use rustc_hash::FxHashMap;

use super::evaluate::Evaluator;
use super::generated::aliased_subs;
use super::symbolic::{is_symbolic, stored_name};
use super::{Stash, Summary};
use crate::ops::{is_identifier, ops_entering, own_ops, package_name, subtree_end, unmarked};

/// An op that may make a name, and where it stands.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub op: Op<'a>,
    pub package: &'a str,
    /// It runs as the file loads, and not when some sub is called.
    pub at_load_time: bool,
}

impl<'a> Site<'a> {
    /// The class that a method call names, as `__PACKAGE__` does too.
    pub fn called_class(self) -> Option<&'a str> {
        let call = self.op.as_method_call()?;
        let is_own = call.invocant().is_builtin(Builtin::CURRENT_PACKAGE);
        call.class().map(package_name).or(is_own.then_some(self.package))
    }

    /// Whether it takes effect only once some sub is called. A `use` does not wait for that.
    pub fn is_deferred(self) -> bool {
        !self.at_load_time && !self.op.is(OpKind::USE)
    }
}

pub(super) struct Builder<'a> {
    pub summary: Summary,
    pub evaluator: Evaluator<'a>,
    /// The named subs that have a body.
    pub subs: Vec<Site<'a>>,
    /// The same by package and name, for when all have been read.
    pub subs_by_name: OnceCell<FxHashMap<(&'a str, &'a str), Op<'a>>>,
    /// The mentions of `@ISA`, `@INC` and Exporter's lists.
    pub lists: Vec<Variable<'a>>,
    /// Whether some string holds the text of a named sub or of a `use`.
    pub quotes_a_definition: OnceCell<bool>,
    /// Whether some string mentions `@EXPORT` or its kin.
    pub quotes_exports: OnceCell<bool>,
    /// Whether the file asks Class::Accessor for `get_` and `set_` names.
    pub renames_accessors: OnceCell<bool>,
    /// The first string `eval` whose code could be anything.
    pub computed_eval: Option<Site<'a>>,
}

/// `path` must be absolute.
pub fn summarize(file: &File<'_>, path: &Path, is_damaged: bool) -> Summary {
    let table = OpsByKind::table(file.raw_ops());
    let (sites, packages) = find_sites(file, OpsByKind(&table));
    let mut builder = Builder {
        summary: Summary {
            path: path.to_string_lossy().into_owned(),
            is_damaged,
            is_program: is_program(file, path),
            only_defines: !sites.iter().any(|site| site.at_load_time && site.op.is_sub_call()),
            ..Summary::default()
        },
        evaluator: Evaluator::new(file, OpsByKind(&table), path, packages),
        subs: Vec::with_capacity(OpsByKind(&table).of(OpKind::SUB).len()),
        subs_by_name: OnceCell::new(),
        lists: Vec::new(),
        quotes_a_definition: OnceCell::new(),
        quotes_exports: OnceCell::new(),
        renames_accessors: OnceCell::new(),
        computed_eval: None,
    };
    for site in sites {
        builder.read(site);
    }
    builder.read_quoted_subs();
    builder.read_lists();
    builder.read_xs_loaders();
    builder.read_importers();
    builder.read_comments(file);
    builder.rule_out_options();
    builder.summary.loads.sort_by_key(|load| load.op);
    builder.summary
}

/// How many ops of a `?:` that is assigned to are searched for globs.
const LONGEST_CHOICE: usize = 64;

const SITE_KINDS: &[OpKind] = &[
    OpKind::PACKAGE,
    OpKind::SUB,
    OpKind::ANON_SUB,
    OpKind::USE,
    OpKind::VARIABLE,
    OpKind::DECLARATION,
    OpKind::ASSIGN,
    OpKind::FOREACH,
    OpKind::DEREF,
    OpKind::CALL,
    OpKind::METHOD_CALL,
    OpKind::BUILTIN,
];

/// Whether an op of one of the [`SITE_KINDS`] could matter, wherever it stands.
fn may_be_a_site(op: Op<'_>) -> bool {
    match op.kind() {
        OpKind::VARIABLE => op.head().len() > 1 && is_shared_name(op.head_text()) || is_glob(op),
        OpKind::DECLARATION => !op.head_text().starts_with('m'),
        OpKind::ASSIGN => {
            op.first_child().is_some_and(may_set_a_symbol) || stored_name(op).is_some()
        }
        OpKind::FOREACH => op.first_child().is_some_and(may_set_a_symbol),
        OpKind::DEREF => op.first_child().is_some_and(is_symbolic),
        OpKind::BUILTIN => matches!(
            op.called_builtin(),
            Some(
                Builtin::REQUIRE
                    | Builtin::DO
                    | Builtin::EVAL
                    | Builtin::BLESS
                    | Builtin::DEFINED
                    | Builtin::EXISTS
            )
        ),
        _ => true,
    }
}

/// Whether storing in `target` may set a glob, or a sub by an alias.
fn may_set_a_symbol(target: Op<'_>) -> bool {
    match target.kind() {
        OpKind::DECLARATION | OpKind::ELEMENT => false,
        OpKind::VARIABLE => is_glob(target),
        _ => globs_in(target).chain(aliased_subs(target)).next().is_some(),
    }
}

/// The sites, and the op from which each package applies.
fn find_sites<'a>(
    file: &'a File<'a>,
    by_kind: OpsByKind<'_>,
) -> (Vec<Site<'a>>, Vec<(u32, &'a str)>) {
    let mut candidates = Vec::new();
    by_kind.select(SITE_KINDS, |id| may_be_a_site(file.op(id)), &mut candidates);
    let (mut sites, mut packages, mut package) =
        (Vec::with_capacity(candidates.len()), Vec::new(), "main");
    // For each `package` statement in force: where it ends, and the package to go back to.
    let mut outer: Vec<(u32, &str)> = Vec::new();
    let mut sub_end = 0;
    for op in candidates.into_iter().map(|id| file.op(id)) {
        while let Some((end, before)) = outer.pop_if(|(end, _)| *end <= op.id()) {
            package = before;
            packages.push((end, package));
        }
        let at_load_time = op.id() >= sub_end;
        let is_site = match op.kind() {
            OpKind::PACKAGE => {
                let block = op.ancestors().nth(1).filter(|_| op.inner_block().is_none());
                outer.push((subtree_end(block.unwrap_or(op)), package));
                package = package_name(op.head_text());
                packages.push((op.id(), package));
                true
            }
            OpKind::SUB | OpKind::ANON_SUB => {
                sub_end = sub_end.max(subtree_end(op));
                op.is(OpKind::SUB)
            }
            OpKind::CALL | OpKind::METHOD_CALL => at_load_time || is_telling_call(op),
            _ => true,
        };
        if is_site {
            sites.push(Site { op, package, at_load_time });
        }
    }
    packages.extend(outer.into_iter().rev());
    (sites, packages)
}

fn is_shared_name(name: &str) -> bool {
    matches!(name, "ISA" | "INC" | "EXPORT" | "EXPORT_OK" | "EXPORT_TAGS")
        || name.bytes().any(|byte| byte == b':')
}

/// The globs that an assignment to `target` may set: `*name`, `local *name`, `local (*one, *other)`
/// or `$which ? *one : *other`.
pub(super) fn globs_in(target: Op<'_>) -> impl Iterator<Item = Op<'_>> {
    let target = (!target.is(OpKind::DECLARATION)).then(|| target.undeclared());
    let choices = target.into_iter().flat_map(Op::items).flat_map(|item| {
        item.subtree().take(if item.is(OpKind::TERNARY) { LONGEST_CHOICE } else { 1 })
    });
    choices.filter(|&item| is_glob(item) && !opens_a_glob(item))
}

pub(super) fn is_glob(op: Op<'_>) -> bool {
    let sigil =
        op.as_variable().map(Variable::sigil).or(op.as_dereference().map(|deref| deref.sigil()));
    sigil == Some(Sigil::GLOB)
}

/// As `*ISA` does in `@{*ISA}` and `*ISA{ARRAY}`.
fn opens_a_glob(op: Op<'_>) -> bool {
    let takes_a_slot = |user: Op<'_>| matches!(user.kind(), OpKind::DEREF | OpKind::ELEMENT);
    is_glob(op) && op.user().is_some_and(takes_a_slot)
}

fn is_telling_call(call: Op<'_>) -> bool {
    let name = call.head_text();
    name.len() > 2 && super::calls::role_of(name).is_some()
}

/// A file in `main` that ends with a true constant is there to be loaded.
fn is_program(file: &File<'_>, path: &Path) -> bool {
    let is_module = path.extension().is_some_and(|extension| extension == "pm");
    let bodies = file.root().children().filter_map(Op::first_child);
    let last = bodies.filter(|&body| !crate::ops::is_compile_time(body)).last();
    let ends_with_one = last.is_some_and(|last| last.text() == "1" || last.text() == "return 1");
    !is_module
        && (file.source().starts_with("#!") || !ends_with_one)
        && !file.root().children().any(returns_to_a_host)
}

/// perl refuses a `return` at the top of a program, unless it first asks `caller` if it is one.
fn returns_to_a_host(statement: Op<'_>) -> bool {
    let mut parts = ops_entering(statement, passes_on_a_return);
    parts.any(|part| part.is_builtin(Builtin::RETURN))
        && !statement.subtree().any(|op| op.is_builtin(Builtin::CALLER))
}

/// Whether a `return` inside `op` leaves the code around it, as one in a sub or an `eval` does not.
fn passes_on_a_return(op: Op<'_>) -> bool {
    matches!(
        op.kind(),
        OpKind::STATEMENT
            | OpKind::BLOCK
            | OpKind::BARE_BLOCK
            | OpKind::DO_BLOCK
            | OpKind::IF
            | OpKind::BRANCH
            | OpKind::WHILE
            | OpKind::FOR
            | OpKind::FOREACH
            | OpKind::MODIFIER
            | OpKind::BINARY
    )
}

impl<'a> Builder<'a> {
    /// `name` may be spelt in any way, as in `::Shop`.
    pub fn stash(&mut self, name: &str) -> &mut Stash {
        self.summary.stash_mut(package_name(name))
    }

    fn read(&mut self, site: Site<'a>) {
        let op = site.op;
        match op.kind() {
            OpKind::PACKAGE => self.read_package(site),
            OpKind::SUB => self.read_sub(site),
            OpKind::USE => self.read_use(site),
            OpKind::DECLARATION => self.read_declaration(site),
            OpKind::VARIABLE => {
                op.as_variable().into_iter().for_each(|variable| self.read_variable(variable, site))
            }
            OpKind::ASSIGN => {
                self.read_glob_assignment(site);
                self.read_sub_aliases(site);
                self.read_stored_name(site);
            }
            OpKind::FOREACH => self.read_sub_aliases(site),
            OpKind::DEREF => self.read_symbolic_reference(site),
            OpKind::CALL | OpKind::METHOD_CALL => self.read_call(site),
            _ => match op.called_builtin() {
                Some(Builtin::REQUIRE | Builtin::DO) => self.read_require(site),
                Some(Builtin::EVAL) => self.read_string_eval(site),
                Some(Builtin::BLESS) => {
                    self.summary.reblesses |= super::constructors::reblesses(op)
                }
                _ => {
                    let tested = op.first_child().and_then(Op::as_variable);
                    if let Some(sub) = tested.filter(|tested| tested.sigil() == Sigil::CODE) {
                        self.summary.probed.insert(sub.short_name().into());
                        self.summary.probed_packages.extend(sub.qualifier().map(Into::into));
                    }
                }
            },
        }
    }

    fn read_variable(&mut self, variable: Variable<'a>, site: Site<'a>) {
        let package = variable.qualifier().unwrap_or(site.package);
        if variable.sigil() == Sigil::GLOB {
            self.read_lent_glob(variable, package);
            if !is_shared_name(variable.name()) {
                return;
            }
        }
        match variable.short_name() {
            list @ ("ISA" | "EXPORT" | "EXPORT_OK" | "EXPORT_TAGS") if opens_a_glob(*variable) => {
                self.note_list_change(package, list)
            }
            "ISA" | "INC" | "EXPORT" | "EXPORT_OK" | "EXPORT_TAGS" => self.lists.push(variable),
            "" if variable.has(OpFlags::CONTAINER) || variable.sigil() == Sigil::HASH => {
                self.read_symbol_table(package, site)
            }
            name if variable.sigil() != Sigil::CODE && package == site.package => {
                let spelling = format!("{}{name}", variable.sigil().symbol());
                self.stash(package).variables.insert(spelling.into());
            }
            _ => {}
        }
    }

    /// Notes the words among the arguments of `op`.
    pub fn mention_words(&mut self, op: Op<'a>, package: &str) {
        let mut quotes = own_ops(op).filter_map(Op::as_quote).peekable();
        if quotes.peek().is_none() {
            return;
        }
        let mentions = &mut self.stash(package).mentions;
        for quote in quotes.filter(|quote| quote.is(OpKind::WORDS) || quote.content().len() < 60) {
            let words = quote.content().split_ascii_whitespace().map(unmarked);
            if quote.is(OpKind::WORDS) || words.clone().count() == 1 {
                mentions.extend(words.filter(|word| is_identifier(word)).map(Into::into));
            }
        }
    }
}
