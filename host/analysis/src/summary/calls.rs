//! Calls that load code or make subs, and those that a package makes as it loads.

use perllint_plugin_api::{Builtin, Children, Op, OpFlags, OpKind};

use super::LoadKind;
use super::compiled::is_introspection;
use super::import_calls::{imports_unseen, named_target};
use super::scan::{Builder, Site};
use super::value::Value;
use crate::ops::{is_identifier, is_package_name, qualify, unrooted};

/// What a sub of some well-known name does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    LoadsXs,
    /// It may be Glib::Object::Introspection's, which fills a package from a C library.
    MayIntrospect,
    LoadsModule,
    LoadsModuleOrFile,
    /// Module::Load's, which import too.
    LoadsAndImports,
    /// It may import what its arguments name, in a way that is not followed.
    MayImport,
    /// Exporter's method, if it is called on a class.
    MayExport,
    /// It compiles code that cannot be seen.
    RunsCode,
    Imports,
    InstallsSub,
    /// It may install the sub that it names, or be some other sub of so common a name.
    MayInstallSub,
    /// Package::Stash's methods that give a variable by its name.
    GetsSymbol,
    AppliesRoles,
    /// A mock's method, if it is given code.
    MayAddToMock,
    /// Mojo::Base's, if it is called on a class.
    MayMakeAttributes,
    /// A metaclass's method, if it is given parents.
    MaySetParents,
    /// Moose's keywords, and those of its kin.
    BuildsClass,
    /// Class::Accessor's methods, and those of its kin.
    MakesAccessors,
    Probes,
}

pub fn role_of(name: &str) -> Option<Role> {
    Some(match name {
        "XSLoader::load"
        | "bootstrap"
        | "DynaLoader::bootstrap"
        | "bootstrap_inherit"
        | "DynaLoader::bootstrap_inherit" => Role::LoadsXs,
        "setup" => Role::MayIntrospect,
        "load_class"
        | "try_load_class"
        | "Class::Load::load_class"
        | "require_module"
        | "use_module"
        | "Module::Runtime::require_module"
        | "Module::Runtime::use_module"
        | "use_package_optimistically"
        | "ensure_class_loaded" => Role::LoadsModule,
        "require_ok" => Role::LoadsModuleOrFile,
        "load" | "autoload" | "load_remote" | "autoload_remote" => Role::LoadsAndImports,
        "Module::Load::load" | "Module::Load::autoload" => Role::LoadsAndImports,
        "can_load" | "import::into" | "Exporter::import" | "Exporter::export" => Role::MayImport,
        "export" => Role::MayExport,
        "reval" | "rdo" => Role::RunsCode,
        "import" | "use" | "use_ok" => Role::Imports,
        "install_sub"
        | "reinstall_sub"
        | "Sub::Install::install_sub"
        | "Sub::Install::reinstall_sub"
        | "install_subroutine"
        | "Data::Util::install_subroutine"
        | "monkey_patch"
        | "Mojo::Util::monkey_patch"
        | "add_symbol"
        | "add_package_symbol"
        | "add_method"
        | "add_attribute"
        | "quote_sub"
        | "defer_sub"
        | "struct"
        | "Class::Struct::struct"
        | "Module::Implementation::build_loader_sub" => Role::InstallsSub,
        "mock" | "define" | "inject" | "memoize" | "install_modifier" | "attach"
        | "attach_cast" => Role::MayInstallSub,
        "get_symbol" | "get_or_add_symbol" => Role::GetsSymbol,
        "add" | "set" => Role::MayAddToMock,
        "attr" => Role::MayMakeAttributes,
        "superclasses" => Role::MaySetParents,
        "apply"
        | "apply_all_roles"
        | "ensure_all_roles"
        | "Moose::Util::apply_all_roles"
        | "Moose::Util::ensure_all_roles"
        | "apply_role_to_package"
        | "apply_roles_to_package"
        | "apply_roles_to_object"
        | "with_roles" => Role::AppliesRoles,
        "has" | "with" | "extends" => Role::BuildsClass,
        "mk_accessors" | "mk_ro_accessors" | "mk_wo_accessors" | "mk_classdata" => {
            Role::MakesAccessors
        }
        "can" | "UNIVERSAL::can" => Role::Probes,
        _ => return None,
    })
}

impl<'a> Builder<'a> {
    pub(super) fn read_call(&mut self, site: Site<'a>) {
        let call = site.op;
        let name = call.head_text();
        if site.at_load_time {
            self.read_variable_names(site);
        }
        match role_of(name) {
            Some(Role::LoadsXs) => self.read_xs_load(site),
            Some(Role::MayIntrospect) if is_introspection(call) => self.read_introspection(site),
            Some(Role::LoadsModule) => {
                for module in self.evaluator.all(arguments(call).next()) {
                    self.load_value(site, &module, LoadKind::Require);
                }
            }
            Some(Role::LoadsModuleOrFile) => {
                for name in self.evaluator.all(arguments(call).next()) {
                    match name.known().filter(|name| is_package_name(name)) {
                        Some(module) => self.load(site, module, LoadKind::Require),
                        None => self.require_file(site, &name),
                    }
                }
            }
            Some(Role::LoadsAndImports) if self.calls_module_load(call) => {
                self.read_module_load(site)
            }
            Some(Role::MayImport) if let Some(target) = named_target(call) => {
                self.stash(target).open()
            }
            Some(Role::MayImport) if imports_unseen(site) => self.stash(site.package).open(),
            Some(Role::RunsCode) => self.summary.loads_are_computed = true,
            Some(Role::Imports) => self.read_import_call(site),
            Some(Role::InstallsSub) => self.read_installer(site),
            Some(Role::GetsSymbol) if self.may_change_symbol(call) => self.read_symbol_change(site),
            Some(Role::AppliesRoles) if name != "apply" || is_on_metaclass(call) => {
                self.read_role_application(site)
            }
            Some(Role::BuildsClass) if !site.at_load_time => {
                self.stash(site.package).has_computed_methods |= call.is(OpKind::CALL);
            }
            Some(Role::MakesAccessors) if call.is(OpKind::METHOD_CALL) => self.read_accessors(site),
            Some(Role::Probes) => {
                let name = call.children().last().and_then(Op::constant_string);
                self.summary.probed.extend(name.map(|name| qualify("", &name).1.into()));
                let class = call.as_method_call().and_then(|call| call.class());
                self.summary.probed_packages.extend(class.map(Into::into));
                self.read_found_import(site);
            }
            role => {
                self.read_doubtful_call(call, role);
                let is_read = !site.at_load_time
                    || self.read_class_call(site)
                    || self.read_exporter_call(site);
                if is_read {
                    return;
                }
                self.note_callee(site);
                if site.package != "main" {
                    self.read_unknown_call(site);
                } else if call.is(OpKind::CALL) {
                    self.read_call_in_main(site);
                }
            }
        }
    }

    /// A call that may do what its name is known for, and is read as any other too.
    fn read_doubtful_call(&mut self, call: Op<'a>, role: Option<Role>) {
        let is_given_code = || arguments(call).any(|argument| argument.is(OpKind::ANON_SUB));
        match (role, call.as_method_call()) {
            (Some(Role::MayInstallSub), _) => self.note_named_subs(call),
            (Some(Role::MayAddToMock), Some(_)) if is_given_code() => self.note_named_subs(call),
            (Some(Role::MayMakeAttributes), Some(method)) if let Some(class) = method.class() => {
                self.stash(class).has_computed_methods = true
            }
            (Some(Role::MayExport), _) if let Some(target) = named_target(call) => {
                self.stash(target).open()
            }
            (Some(Role::MaySetParents), _) if let Some(class) = described_class(call) => {
                self.stash(class).has_computed_methods |= arguments(call).next().is_some()
            }
            (None, None)
                if let (class, name) = qualify("", call.head_text())
                    && role_of(name) == Some(Role::BuildsClass) =>
            {
                self.stash(class).has_computed_methods = true
            }
            _ => {}
        }
    }

    fn note_callee(&mut self, site: Site<'a>) {
        let stash = self.stash(site.package);
        match site.op.is(OpKind::METHOD_CALL) {
            true => stash.called_classes.extend(site.called_class().map(Into::into)),
            false => stash.called_subs.extend([site.op.head_text().into()]),
        }
    }

    /// Most of a script's calls are its own work, and give it no subs.
    fn read_call_in_main(&mut self, site: Site<'a>) {
        let call = site.op;
        if is_given_a_module(call) {
            self.stash(site.package).load_time_calls.insert(call.head_text().into());
        }
        if call.children().any(|argument| argument.is_builtin(Builtin::CURRENT_PACKAGE)) {
            self.mention_words(call, site.package);
        }
    }

    /// Any call that a package makes as it loads may give it subs.
    fn read_unknown_call(&mut self, site: Site<'a>) {
        let (call, name) = (site.op, site.op.head_text());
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
            is_described || arguments(call).flat_map(Op::items).any(is_own_class);
        stash.has_computed_methods |= stash.is_handed_out;
        if call.is(OpKind::CALL) {
            stash.load_time_calls.insert(name.into());
        } else if call.first_child().is_some_and(is_own_class) && name != "new" {
            stash.load_time_methods.insert(name.into());
        }
        if call
            .parent()
            .is_some_and(|parent| matches!(parent.kind(), OpKind::STATEMENT | OpKind::MODIFIER))
        {
            self.mention_words(call.parent().unwrap_or(call), site.package);
        }
    }

    fn read_installer(&mut self, site: Site<'a>) {
        self.note_named_subs(site.op);
        if site.op.head_text() == "add_symbol" {
            self.read_symbol_change(site);
        }
        if site.op.is(OpKind::CALL) && site.op.head_text().ends_with("struct") {
            self.read_struct(site, &self.evaluator.all(site.op.children()));
        }
        if site.at_load_time && matches!(site.op.head_text(), "add_method" | "add_attribute") {
            self.stash(site.package).makes_subs_on_request = true;
        } else {
            self.note_unseen_subs(site);
        }
    }

    fn note_unseen_subs(&mut self, site: Site<'a>) {
        match site.at_load_time {
            true => self.stash(site.package).open(),
            false => self.summary.generates = true,
        }
    }

    /// Each word that the call is given may become a sub, in whatever package it works on.
    fn note_named_subs(&mut self, call: Op<'a>) {
        for argument in self.evaluator.all(arguments(call)) {
            let words = match &argument {
                Value::Hash(options) => options,
                other => other.items(),
            };
            let names = words.iter().filter_map(Value::known).map(|word| qualify("", word).1);
            let names = names.map(|name| name.trim_start_matches('&'));
            self.summary.strays.extend(names.filter(|name| is_identifier(name)).map(Into::into));
        }
    }

    /// The roles go to a class that is named first, or else to some object or computed class.
    fn read_role_application(&mut self, site: Site<'a>) {
        let call = site.op;
        let first = match call.head_text() {
            "with_roles" => call.first_child(),
            _ => arguments(call).next(),
        };
        let first =
            first.map(|first| if is_meta(first) { first.first_child() } else { Some(first) });
        for target in self.evaluator.all(first.flatten()) {
            match target.known().map(unrooted).filter(|class| is_package_name(class)) {
                Some(class) => self.stash(class).has_computed_methods = true,
                None => self.summary.extends_objects = true,
            }
        }
        if call.head_text() == "apply_all_roles" || call.head_text().ends_with("_to_package") {
            self.note_unseen_subs(site);
        }
    }
}

/// The arguments of a call, without the invocant of a method.
pub(super) fn arguments(call: Op<'_>) -> Children<'_> {
    call.children().after(usize::from(call.is(OpKind::METHOD_CALL)))
}

fn is_given_a_module(call: Op<'_>) -> bool {
    call.first_child().is_some_and(|first| {
        first.is(OpKind::STRING)
            && first.head_text().starts_with(char::is_uppercase)
            && is_package_name(first.head_text())
    })
}

fn is_meta(op: Op<'_>) -> bool {
    op.is(OpKind::METHOD_CALL) && op.head_text() == "meta"
}

fn is_on_metaclass(call: Op<'_>) -> bool {
    call.as_method_call().is_some_and(|call| is_meta(call.invocant()))
}

/// The class in `Shop->meta->method`.
fn described_class(call: Op<'_>) -> Option<&str> {
    call.first_child().filter(|_| is_on_metaclass(call))?.as_method_call()?.class()
}
