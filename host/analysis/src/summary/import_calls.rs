//! Calls that import as `use` does, into the package of the code that makes them.

use perllint_plugin_api::{Op, OpFlags, OpKind};

use super::LoadKind;
use super::scan::{Builder, Site};
use super::value::Value;
use crate::ops::{is_identifier, is_package_name, qualify, unrooted};

impl<'a> Builder<'a> {
    /// `Foo->import(...)`, `use_ok` and UNIVERSAL::require's `Foo->use(...)`.
    pub(super) fn read_import_call(&mut self, site: Site<'a>) {
        let (mut parts, name) = (site.op.children(), site.op.head_text());
        let Some(invocant) = parts.next() else { return };
        let is_own =
            matches!(invocant.text(), "$class" | "$self" | "$pkg" | "shift" | "__PACKAGE__");
        let needs_a_class = match name {
            "use" => !self.has_loaded("UNIVERSAL/require.pm"),
            _ => site.op.is(OpKind::CALL) && name == "import",
        };
        if needs_a_class && !invocant.is(OpKind::BAREWORD) {
            return;
        }
        if is_own && !site.at_load_time && !self.runs_while_compiling(site.op) {
            return;
        }
        let arguments = self.evaluator.all(parts);
        for module in self.evaluator.values(invocant) {
            if name != "import" {
                self.load_value(site, &module, LoadKind::Require);
            }
            self.import_value(site, &module, &arguments);
        }
    }

    /// `Foo->can('import')->('Foo', LIST)`, where `site` is the call of `can`.
    pub(super) fn read_found_import(&mut self, site: Site<'a>) {
        let Some([class, name]) = site.op.children().exactly() else { return };
        let is_import = name.constant_string().is_some_and(|name| name == "import");
        let is_called = site
            .op
            .parent()
            .is_some_and(|call| call.is(OpKind::CODE_CALL) && call.first_child() == Some(site.op));
        if is_import && is_called && site.at_load_time {
            let arguments = self.evaluator.all(site.op.later_siblings().skip(1));
            for module in self.evaluator.values(class) {
                self.import_value(site, &module, &arguments);
            }
        }
    }

    /// `load Foo` reads as a method call until `load` is known to be a sub.
    pub(super) fn calls_module_load(&self, call: Op<'a>) -> bool {
        (call.is(OpKind::CALL) || call.has(OpFlags::INDIRECT))
            && (call.head_text().contains(':') || self.has_loaded("Module/Load.pm"))
    }

    /// `load` imports only what it is asked for, and `autoload` the defaults too.
    pub(super) fn read_module_load(&mut self, site: Site<'a>) {
        let (mut parts, name) = (site.op.children(), qualify("", site.op.head_text()).1);
        let remote = name.ends_with("_remote").then(|| parts.next()).flatten();
        let package = match remote {
            Some(remote) if remote.is_literal() => remote.head_text(),
            _ => site.package,
        };
        let (site, modules) = (Site { package, ..site }, self.evaluator.all(parts.next()));
        // The list of `load Foo, LIST` stands beside such a method call.
        let is_cut_short = site.op.has(OpFlags::INDIRECT)
            && site.op.parent().is_some_and(|parent| parent.is(OpKind::LIST));
        let arguments =
            self.evaluator.all(if is_cut_short { site.op.later_siblings() } else { parts });
        for module in modules {
            self.load_value(site, &module, LoadKind::Require);
            if name.starts_with("auto") || !arguments.is_empty() {
                self.import_value(site, &module, &arguments);
            }
        }
    }

    fn import_value(&mut self, site: Site<'a>, module: &Value, arguments: &[Value]) {
        let is_name = |word: &Value| word.known().is_some_and(is_identifier);
        if module.known().is_none() && !arguments.is_empty() && arguments.iter().all(is_name) {
            arguments.iter().for_each(|word| self.add_generated_sub(word.pattern(), site));
        } else {
            self.import(site, module.pattern(), arguments.to_vec());
        }
    }

    /// Whether the code so far has loaded `file`, or it takes too long to tell.
    pub(super) fn has_loaded(&self, file: &str) -> bool {
        let loads = &self.summary.loads;
        !self.evaluator.spend(loads.len() / 8) || loads.iter().any(|load| load.file == file)
    }
}

/// The package in `Module->import::into('Package')` or `Module->export('Package')`.
pub(super) fn named_target(call: Op<'_>) -> Option<&str> {
    let is_given_one = match call.head_text() {
        "import::into" | "Exporter::export" => true,
        "export" => call.as_method_call().is_some_and(|call| call.class().is_some()),
        _ => false,
    };
    let target = call.children().nth(1).filter(|target| is_given_one && target.is_literal());
    let target = target?.as_quote()?;
    Some(unrooted(target.content())).filter(|target| is_package_name(target))
}

/// `can_load` imports if it is told to. In a sub, the others serve the caller of some `import`.
pub(super) fn imports_unseen(site: Site<'_>) -> bool {
    let asks_for_imports = |argument: Op<'_>| {
        let text = argument.as_quote().map_or("", |quote| quote.content());
        text == "autoload" || text.contains(" qw")
    };
    match site.op.head_text() {
        "can_load" => site.op.children().any(asks_for_imports),
        _ => site.at_load_time && site.package == "main",
    }
}
