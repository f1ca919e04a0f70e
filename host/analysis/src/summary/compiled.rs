//! The ways in which a file loads compiled code.

use perllint_plugin_api::Op;

use super::Load;
use super::calls::arguments;
use super::scan::{Builder, Site};
use super::value::{Value, option};

pub(super) fn is_introspection(call: Op<'_>) -> bool {
    call.as_method_call().is_some_and(|call| call.class() == Some("Glib::Object::Introspection"))
}

impl<'a> Builder<'a> {
    pub(super) fn read_xs_load(&mut self, site: Site<'a>) {
        let mut library = self.evaluator.all(site.op.first_child());
        library.extend(library.is_empty().then(|| Value::text(site.package)));
        self.summary.has_xs = true;
        self.summary.xs_libraries.extend(library.iter().filter_map(Value::known).map(Into::into));
    }

    /// The package that it fills is like one of XS whose shared object is not found.
    pub(super) fn read_introspection(&mut self, site: Site<'a>) {
        let options = self.evaluator.all(arguments(site.op));
        let package = option(&options, "package").and_then(Value::known);
        self.summary.has_xs = true;
        self.summary.xs_libraries.push(package.unwrap_or(site.package).into());
    }

    /// A file that loads XSLoader or DynaLoader calls it, even if not in one of the usual ways. So
    /// does some other file, for a package that only inherits from DynaLoader.
    pub(super) fn read_xs_loaders(&mut self) {
        let is_loader = |load: &&Load| {
            matches!(&*load.file, "XSLoader.pm" | "DynaLoader.pm") && !load.is_deferred
        };
        let summary = &mut self.summary;
        let heirs = summary.stashes.values();
        let heirs = heirs.filter(|stash| stash.parents.iter().any(|parent| parent == "DynaLoader"));
        let loader = summary.loads.iter().find(is_loader).map(|load| &load.package);
        let package = loader.or_else(|| heirs.map(|stash| &stash.name).min());
        if let Some(package) = package.filter(|_| !summary.has_xs) {
            summary.xs_libraries.push(package.clone());
            summary.has_xs = true;
        }
    }
}
