//! Calls that load code or make subs, and those that a package makes as it loads.

use perllint_plugin_api::{Op, OpFlags, OpKind};

use super::scan::{Builder, Site};
use super::value::Value;
use super::{Load, LoadKind};
use crate::ops::{is_identifier, literal_words, qualify};

/// What a sub of some well-known name does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    LoadsXs,
    LoadsModule,
    Imports,
    InstallsSub,
    Probes,
}

pub fn role_of(name: &str) -> Option<Role> {
    Some(match name {
        "XSLoader::load"
        | "bootstrap"
        | "DynaLoader::bootstrap"
        | "bootstrap_inherit"
        | "DynaLoader::bootstrap_inherit" => Role::LoadsXs,
        "load_class"
        | "try_load_class"
        | "Class::Load::load_class"
        | "require_module"
        | "use_module"
        | "Module::Runtime::require_module"
        | "Module::Runtime::use_module"
        | "use_package_optimistically"
        | "Module::Load::load"
        | "ensure_class_loaded"
        | "require_ok" => Role::LoadsModule,
        "import" | "use" | "use_ok" => Role::Imports,
        "install_sub"
        | "reinstall_sub"
        | "Sub::Install::install_sub"
        | "Sub::Install::reinstall_sub"
        | "monkey_patch"
        | "Mojo::Util::monkey_patch"
        | "add_symbol"
        | "add_package_symbol"
        | "add_method"
        | "add_attribute"
        | "quote_sub"
        | "defer_sub"
        | "apply_all_roles"
        | "apply_roles_to_package"
        | "struct"
        | "Class::Struct::struct"
        | "Module::Implementation::build_loader_sub" => Role::InstallsSub,
        "can" | "UNIVERSAL::can" => Role::Probes,
        _ => return None,
    })
}

impl<'a> Builder<'a> {
    pub(super) fn read_call(&mut self, site: Site<'a>) {
        let call = site.op;
        let name = call.head_text();
        let arguments = || call.children().after(usize::from(call.is(OpKind::METHOD_CALL)));
        if site.at_load_time {
            self.read_variable_names(site);
        }
        match role_of(name) {
            Some(Role::LoadsXs) => {
                self.summary.has_xs = true;
                let mut library = self.evaluator.all(call.first_child());
                library.extend(library.is_empty().then(|| Value::Text(site.package.into())));
                self.summary
                    .xs_libraries
                    .extend(library.iter().filter_map(Value::known).map(Into::into));
            }
            Some(Role::LoadsModule) => {
                for module in self.evaluator.all(arguments().next()) {
                    self.load_value(site, &module, LoadKind::Require);
                }
            }
            Some(Role::Imports) => self.read_import_call(site),
            Some(Role::InstallsSub) if site.at_load_time => self.stash(site.package).open(),
            Some(Role::InstallsSub) => self.summary.generates = true,
            Some(Role::Probes) => {
                let name = call.children().last().and_then(Op::constant_string);
                self.summary.probed.extend(name.map(|name| qualify("", &name).1.into()));
            }
            None if self.read_class_call(site) || self.read_exporter_call(site) => {}
            None if site.package == "main" => {}
            None => {
                let is_own_class = |part: Op<'_>| {
                    part.text() == "__PACKAGE__"
                        || part.is(OpKind::BAREWORD) && part.text() == site.package
                        || part.is(OpKind::STRING)
                            && part.head_text() == site.package
                            && part.head_text().contains(':')
                };
                let stash = self.stash(site.package);
                let is_described = call.has(OpFlags::INDIRECT)
                    && name != "new"
                    && call.first_child().is_some_and(is_own_class);
                stash.is_handed_out |=
                    is_described || arguments().flat_map(Op::items).any(is_own_class);
                stash.has_computed_methods |= stash.is_handed_out;
                if call.is(OpKind::CALL) {
                    stash.load_time_calls.insert(name.into());
                } else if call.first_child().is_some_and(is_own_class) && name != "new" {
                    stash.load_time_methods.insert(name.into());
                }
                if call.parent().is_some_and(|parent| {
                    matches!(parent.kind(), OpKind::STATEMENT | OpKind::MODIFIER)
                }) {
                    self.mention_words(call.parent().unwrap_or(call), site.package);
                }
            }
        }
    }

    /// In `BEGIN { share qw(@rows) }`, the sub may declare the variables that it is told of.
    fn read_variable_names(&mut self, site: Site<'a>) {
        let block =
            site.op.parent().filter(|parent| parent.is(OpKind::STATEMENT)).and_then(Op::parent);
        if block
            .and_then(Op::parent)
            .is_some_and(|holder| holder.is(OpKind::PHASER) && holder.head_text() == "BEGIN")
        {
            let words = site.op.children().flat_map(|list| literal_words(Some(list)));
            for name in
                words.filter(|word| word.strip_prefix(['$', '@', '%']).is_some_and(is_identifier))
            {
                self.stash(site.package).given_variables.insert(name.into());
            }
        }
    }

    /// `Foo->import(...)` and UNIVERSAL::require's `Foo->use(...)`, which import into the package of
    /// the code that calls them.
    fn read_import_call(&mut self, site: Site<'a>) {
        let mut parts = site.op.children();
        let Some(invocant) = parts.next() else { return };
        let is_own =
            matches!(invocant.text(), "$class" | "$self" | "$pkg" | "shift" | "__PACKAGE__");
        let needs_a_class = site.op.head_text() == "use"
            || site.op.is(OpKind::CALL) && site.op.head_text() == "import";
        if is_own && !site.at_load_time || needs_a_class && !invocant.is(OpKind::BAREWORD) {
            return;
        }
        let arguments = self.evaluator.all(parts);
        for module in self.evaluator.values(invocant) {
            if site.op.head_text() != "import" {
                self.load_value(site, &module, LoadKind::Require);
            }
            if module.known().is_none()
                && !arguments.is_empty()
                && arguments.iter().all(|word| word.known().is_some_and(is_identifier))
            {
                arguments.iter().for_each(|word| self.add_generated_sub(word.pattern(), site));
            } else {
                self.import(site, module.pattern(), arguments.clone());
            }
        }
    }

    /// A file that loads XSLoader or DynaLoader calls it, even if not in one of the usual ways.
    pub(super) fn read_xs_loaders(&mut self) {
        let is_loader = |load: &&Load| {
            matches!(&*load.file, "XSLoader.pm" | "DynaLoader.pm") && !load.is_deferred
        };
        let summary = &mut self.summary;
        if let Some(load) = summary.loads.iter().find(is_loader).filter(|_| !summary.has_xs) {
            summary.has_xs = true;
            summary.xs_libraries.push(load.package.clone());
        }
    }
}
