//! Subs and variables that code makes as it runs, through globs and aliases.

use perllint_plugin_api::abi::OpsByKind;
use perllint_plugin_api::abi::raw::RawDefinition;
use perllint_plugin_api::{File, Op, OpKind, Operator, Sigil, Variable};

use super::scan::{Builder, Site, globs_in};
use super::value::{Value, WILD};
use super::{Names, Origin, SubFacts, subs};
use crate::ops::{is_package_name, qualify, unmarked, unrooted};

impl<'a> Builder<'a> {
    pub(super) fn read_glob_assignment(&mut self, site: Site<'a>) {
        let Some(assign) = site.op.as_assign() else { return };
        let value = assign.value().unparenthesized();
        let slots = assigned_slots(value);
        let names: Vec<Value> =
            globs_in(assign.target()).flat_map(|glob| self.glob_names(glob)).collect();
        for name in names {
            let (package, short) = qualify(site.package, name.pattern());
            // `*Short:: = *Long::Name::` makes one package another.
            if short.is_empty() && name.known().is_some() && name.pattern().ends_with("::") {
                self.stash(package).open();
                self.stash(package).export_unseen();
                continue;
            }
            for sigil in slots.chars().filter(|&sigil| sigil != '&') {
                if package.contains(WILD) {
                    self.summary.strays.insert(format!("{sigil}{short}").into());
                } else if short.contains(WILD) {
                    self.stash(package).has_computed_variables |=
                        site.at_load_time && slots.len() == 1;
                } else {
                    self.stash(package).given_variables.insert(format!("{sigil}{short}").into());
                }
            }
            if slots != "&" && (name.known().is_some() || !slots.contains('&')) {
                self.read_list_alias(package, short, value);
            }
            match name.known() {
                _ if !slots.contains('&') => {}
                Some(_) => self.define(
                    package,
                    short,
                    assigned_sub(value, site.package, self.evaluator.by_kind),
                ),
                // `*$copy = *$handle` is how handles are copied.
                None if value.is(OpKind::DEREF)
                    && name == Value::unknown()
                    && value.first_child().is_some_and(|handle| handle.is(OpKind::VARIABLE)) => {}
                None => self.add_generated_sub(name.pattern(), site),
            }
        }
    }

    /// A sub, a loop or a reference that gets a glob may set it with no `*`: `$$glob = sub {...}`.
    pub(super) fn read_lent_glob(&mut self, glob: Variable<'a>, package: &str) {
        let is_borrower = |user: Op<'_>| {
            matches!(
                user.kind(),
                OpKind::LIST | OpKind::PARENS | OpKind::FOREACH | OpKind::MODIFIER
            ) || user.is_sub_call()
                || user.applied_operator() == Some(Operator::REFERENCE)
        };
        // A name in capitals is a handle's.
        if glob.short_name().contains(char::is_lowercase) && glob.user().is_some_and(is_borrower) {
            self.stash(package).mentions.insert(glob.short_name().into());
        }
    }

    pub(super) fn read_sub_aliases(&mut self, site: Site<'a>) {
        for sub in site.op.first_child().into_iter().flat_map(aliased_subs) {
            self.add_generated_sub(sub.head_text(), site);
        }
    }

    pub(super) fn glob_names(&self, glob: Op<'a>) -> Vec<Value> {
        match glob.as_dereference() {
            Some(dereference) => self.evaluator.values(dereference.reference()),
            None => vec![Value::text(glob.head_text())],
        }
    }

    /// Adds a sub whose name may be qualified, and partly computed.
    pub(super) fn add_generated_sub(&mut self, pattern: &str, site: Site<'a>) {
        let (package, name) = qualify(site.package, pattern);
        if package.contains(WILD) && name.contains(WILD) {
            self.summary.generates = true;
            let has_a_fixed_end = !name.starts_with(WILD) || !name.ends_with(WILD);
            self.summary.stray_patterns.extend(has_a_fixed_end.then(|| name.into()));
        } else if package.contains(WILD) {
            self.summary.strays.insert(name.into());
        }
        let package = match package.contains(WILD) {
            true if site.at_load_time => site.package,
            true => return,
            false => package,
        };
        if name.contains(WILD) {
            // What is computed may hold a package too.
            self.summary.generates |= pattern.starts_with(WILD);
            let stash = self.stash(package);
            if name.trim_matches('\0').is_empty()
                && !site.at_load_time
                && site.op.is(OpKind::ASSIGN)
            {
                stash.makes_subs_on_request = true;
            } else {
                stash.computed_subs.push(name.into());
            }
        } else {
            let facts = SubFacts { op: site.op.id(), ..SubFacts::OPAQUE };
            // This is the body of any `sub name;` before it.
            self.stash(package).subs.entry(name.into()).or_insert(facts).flags &=
                !RawDefinition::FORWARD;
        }
    }

    /// Notes that `@ISA` or an export list is changed in a way that is not followed.
    pub(super) fn note_list_change(&mut self, package: &str, list: &str) {
        if package.contains(WILD) {
            self.summary.generates |= list == "ISA" || list.starts_with("EXPORT");
            self.summary.sets_parents |= list == "ISA";
            return;
        }
        let stash = self.stash(package);
        match list {
            "ISA" => stash.has_computed_methods = true,
            "EXPORT" => stash.exports.default_is_computed = true,
            "EXPORT_OK" => stash.exports.optional_is_computed = true,
            "EXPORT_TAGS" => stash.exports.tags_are_computed = true,
            _ => {}
        }
    }
}

/// The subs that storing in `target` sets under `refaliasing`, as in `\&name = sub {...}`.
pub(super) fn aliased_subs(target: Op<'_>) -> impl Iterator<Item = Op<'_>> {
    let references = target.items().filter(|it| it.applied_operator() == Some(Operator::REFERENCE));
    let referents = references.filter_map(Op::first_child).flat_map(|it| it.undeclared().items());
    referents.filter(|it| it.text().starts_with('&') && !it.head_text().is_empty())
}

/// What a file could give to code that makes subs: its keys, and its quotes that hold nothing but
/// names. They are in lower case, since such code may change the case.
pub fn quoted_names(file: &File<'_>) -> Names {
    let quotes = file.ops().filter(|op| op.is(OpKind::WORDS) || op.is(OpKind::STRING));
    let lists = quotes.filter_map(Op::as_quote).map(|quote| {
        let words = quote.content().split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty());
        (quote.is(OpKind::WORDS), words.map(unmarked).map(unrooted))
    });
    let lists = lists.filter(|(is_list, words)| *is_list || words.clone().all(is_package_name));
    lists.flat_map(|(_, words)| words).map(|word| word.to_lowercase().into()).collect()
}

/// The sigils of the slots that assigning `value` to a glob may fill.
pub fn assigned_slots(value: Op<'_>) -> &'static str {
    let referent = value
        .as_unary()
        .filter(|unary| unary.operator() == Operator::REFERENCE)
        .map(|unary| unary.operand().undeclared());
    match (value.kind(), referent) {
        (OpKind::ANON_SUB, _) => "&",
        (OpKind::ANON_ARRAY, _) => "@",
        (OpKind::ANON_HASH, _) => "%",
        (_, Some(referent)) if referent.text().starts_with('&') => "&",
        (_, Some(referent)) if referent.is_array() => "@",
        (_, Some(referent)) if referent.is_hash() => "%",
        (_, Some(referent)) if !super::scan::is_glob(referent) => "$",
        _ => "&$@%",
    }
}

fn assigned_sub<'a>(value: Op<'a>, package: &str, by_kind: OpsByKind<'a>) -> SubFacts {
    if let Some(sub) = value.as_sub() {
        return subs::describe(sub, by_kind);
    }
    let named = value.as_unary().map_or(value, |reference| reference.operand()).as_variable();
    let alias_of =
        named.filter(|named| matches!(named.sigil(), Sigil::CODE | Sigil::GLOB)).map(|named| {
            format!("{}::{}", named.qualifier().unwrap_or(package), named.short_name()).into()
        });
    let origin = if assigned_slots(value) == "&" { Origin::Generated } else { Origin::Doubtful };
    SubFacts { alias_of, origin, op: value.id(), ..SubFacts::OPAQUE }
}
