//! `@ISA`, `@INC`, and what a package offers through Exporter and its kin.

use std::collections::BTreeMap;

use perllint_plugin_api::{Op, Pragma, Sigil};

use super::scan::{Builder, Site};
use super::value::{Value, option, pairs};
use super::{Exports, Importer, Names, calls};
use crate::pragmas::{STRICT, bit};

impl<'a> Builder<'a> {
    pub(super) fn read_lists(&mut self) {
        let mut lists: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for variable in std::mem::take(&mut self.lists) {
            let key =
                (self.evaluator.package_of(variable), variable.sigil(), variable.short_name());
            lists.entry(key).or_default().push(variable);
        }
        for ((package, sigil, name), mentions) in lists {
            if (sigil, name) == (Sigil::ARRAY, "INC") {
                mentions.into_iter().for_each(|mention| self.read_library_change(*mention));
                continue;
            }
            let Some(values) = self.evaluator.stored_in(&mentions) else { continue };
            let site = Site { op: *mentions[0], package, at_load_time: true };
            let exports = &mut self.stash(package).exports;
            match (sigil, name) {
                (Sigil::ARRAY, "EXPORT") => {
                    exports.default_is_computed |= add_names(&mut exports.default, &values)
                }
                (Sigil::ARRAY, "EXPORT_OK") => {
                    exports.optional_is_computed |= add_names(&mut exports.optional, &values)
                }
                (Sigil::HASH, "EXPORT_TAGS") => add_tags(exports, &values),
                (Sigil::ARRAY, "ISA") => {
                    values.iter().for_each(|parent| self.add_parent(site, parent, false))
                }
                // `$INC{'Foo.pm'} = 1` makes `use Foo` succeed without a file.
                (Sigil::HASH, "INC") => self.summary.library_is_computed = true,
                _ => {}
            }
        }
        for stash in self.summary.stashes.values_mut() {
            expand_tags(&mut stash.exports);
            // `all => \@EXPORT_OK` is empty only because other code is to fill that.
            let is_filled_unseen = stash.is_handed_out || stash.exports.is_computed();
            if is_filled_unseen && stash.exports.tags.values().any(Names::is_empty) {
                (stash.exports.optional_is_computed, stash.exports.tags_are_computed) =
                    (true, true);
            }
        }
    }

    /// `*EXPORT = \@names`.
    pub(super) fn read_list_alias(&mut self, package: &str, list: &str, reference: Op<'a>) {
        if matches!(list, "EXPORT" | "EXPORT_OK") {
            let arrays = self.evaluator.values(reference);
            let exports = &mut self.stash(package).exports;
            let names = if list == "EXPORT" { &mut exports.default } else { &mut exports.optional };
            for array in arrays.iter().filter(|value| matches!(value, Value::Array(_))) {
                add_names(names, array.items());
            }
        }
        self.note_list_change(package, list);
    }

    /// Reads a call that sets up exports as the file loads, and says whether it was one.
    pub(super) fn read_exporter_call(&mut self, site: Site<'a>) -> bool {
        let call = site.op;
        let arguments = || self.evaluator.all(calls::arguments(call));
        match call.head_text().rsplit("::").next().unwrap_or_default() {
            name @ ("export_tags" | "export_ok_tags") => {
                let mut tags = arguments();
                if tags.is_empty() {
                    tags.push(Value::text(""));
                }
                let tags: Vec<Value> =
                    tags.iter().map(|tag| Value::text(format!(":{}", tag.pattern()))).collect();
                let list = if name == "export_tags" { "EXPORT" } else { "EXPORT_OK" };
                self.evaluator
                    .exported_tags
                    .extend(tags.iter().map(|tag| (site.package, list, tag.clone())));
                let exports = &mut self.stash(site.package).exports;
                if name == "export_tags" {
                    exports.default_is_computed |= add_names(&mut exports.default, &tags);
                } else {
                    exports.optional_is_computed |= add_names(&mut exports.optional, &tags);
                }
            }
            "setup_exporter" => {
                let arguments = arguments();
                self.read_exporter_setup(site, "Sub::Exporter", &arguments);
            }
            "setup_import_methods"
                if call
                    .first_child()
                    .map(Op::text)
                    .is_some_and(|class| class.ends_with("Exporter")) =>
            {
                let options = arguments();
                self.read_moose_exporter(site, &options);
            }
            _ => return false,
        }
        true
    }

    pub(super) fn read_exporter_setup(
        &mut self,
        site: Site<'a>,
        module: &str,
        arguments: &[Value],
    ) {
        if arguments.is_empty() && module != "Exporter::Shiny" {
            return;
        }
        let stash = self.stash(site.package);
        stash.add_sub("import");
        let exports = &mut stash.exports;
        exports.importer = Some(Importer::Rich);
        let setup = match arguments.last() {
            Some(Value::Hash(setup)) => setup,
            Some(Value::Array(names)) => {
                return exports.optional_is_computed |=
                    add_names(&mut exports.optional, &option_names(names));
            }
            _ if module == "Exporter::Shiny" => {
                return exports.optional_is_computed |= add_names(&mut exports.optional, arguments);
            }
            _ => return exports.default_is_computed = true,
        };
        for (key, value) in pairs(setup) {
            match (key.known(), value) {
                (Some("exports" | "collectors"), Value::Array(names) | Value::Hash(names)) => {
                    exports.optional_is_computed |=
                        add_names(&mut exports.optional, &option_names(names));
                }
                (Some("groups"), Value::Array(groups) | Value::Hash(groups)) => {
                    add_tags(exports, groups)
                }
                _ => exports.default_is_computed = true,
            }
        }
        if exports.tags.contains_key("default") {
            exports.default.insert(":default".into());
        }
    }

    fn read_moose_exporter(&mut self, site: Site<'a>, options: &[Value]) {
        self.stash(site.package).add_sub("import");
        let exports = &mut self.stash(site.package).exports;
        exports.importer = Some(Importer::Rich);
        exports.pragmas |= STRICT | bit(Pragma::WARNINGS);
        let keys = ["as_is", "with_meta", "with_caller", "trait_aliases"];
        for list in keys.iter().filter_map(|key| option(options, key)) {
            // A trait with a name of its own is `[Role => 'Name']`.
            let short = |entry: &Value| {
                let name = entry.items().last().unwrap_or(entry);
                Value::Text(crate::ops::qualify("", name.pattern()).1.into())
            };
            let names: Vec<Value> = list.items().iter().map(short).collect();
            exports.default_is_computed |= add_names(&mut exports.default, &names);
        }
        if let Some(Value::Array(groups) | Value::Hash(groups)) = option(options, "groups") {
            add_tags(exports, groups);
        }
        let also = option(options, "also").map(Value::items).unwrap_or_default();
        exports.also.extend(also.iter().map(|module| module.pattern().into()));
        // It can change its user's metaclass, and so what `has` makes.
        exports.base_class = Some(super::value::WILD.into());
    }
}

/// Adds the known names, and says whether there were others.
fn add_names(names: &mut Names, values: &[Value]) -> bool {
    names.extend(
        values.iter().filter_map(Value::known).map(|name| name.trim_start_matches('&').into()),
    );
    values.iter().any(|value| value.known().is_none())
}

/// In Sub::Exporter's lists, a name may be followed by its generator or its options.
fn option_names(list: &[Value]) -> Vec<Value> {
    list.iter()
        .filter(|value| matches!(value, Value::Text(text) if !text.is_empty()))
        .cloned()
        .collect()
}

fn add_tags(exports: &mut Exports, entries: &[Value]) {
    for (tag, names) in pairs(entries) {
        // A name that is followed by a hash may be renamed.
        let renames = names.items().iter().any(|item| matches!(item, Value::Hash(_)));
        exports.has_generators |= renames || *names == Value::Code;
        exports.tags_are_computed |= match tag.known() {
            Some(tag) => add_names(exports.tags.entry(tag.into()).or_default(), names.items()),
            None => true,
        };
    }
}

/// Replaces each `:tag` in the lists by its names. A lone `:` stands for every tag.
fn expand_tags(exports: &mut Exports) {
    let is_tag = |name: &str| name.starts_with([':', '-']);
    let tags = exports.tags.values().any(|names| names.iter().any(|name| is_tag(name)));
    if !tags && !exports.default.iter().chain(&exports.optional).any(|name| is_tag(name)) {
        return;
    }
    let (tags, optional) = (exports.tags.clone(), exports.optional.clone());
    let expand = |names: &mut Names| {
        let mut pending: Vec<_> = names.extract_if(|name| is_tag(name)).collect();
        let has_tags = !pending.is_empty();
        let mut seen = Names::default();
        while let Some(tag) = pending.pop() {
            let wanted = tags.iter().filter(|(name, _)| tag.len() == 1 || ***name == tag[1..]);
            let everything =
                optional.iter().filter(|_| &tag[1..] == "all" && !tags.contains_key("all"));
            for name in wanted.flat_map(|(_, names)| names).chain(everything) {
                if !is_tag(name) {
                    names.insert(name.clone());
                } else if seen.insert(name.clone()) {
                    pending.push(name.clone());
                }
            }
        }
        has_tags
    };
    exports.default_is_computed |= expand(&mut exports.default) && exports.tags_are_computed;
    exports.optional_is_computed |= expand(&mut exports.optional) && exports.tags_are_computed;
    for names in exports.tags.values_mut() {
        expand(names);
    }
}
