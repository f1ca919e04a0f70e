//! Which subs XS could define, going by the strings in its shared objects.

use std::path::Path;

use super::evidence::{contains, has_parts};
use super::world::{outer_packages, top_namespace};
use super::{Package, Resolver, sorted};
use crate::summary::{Load, Summary, module_file};

impl<'p> Resolver<'p> {
    pub(super) fn may_be_compiled(&self, package: &Package<'p>, name: &str) -> bool {
        let loaded = self
            .world()
            .summaries
            .iter()
            .copied()
            .filter(|summary| compiles_into(summary, &package.name));
        let outer = outer_packages(&package.name);
        // An older distribution keeps `Shop::Cart` in `Cart.pm`, where no library path finds it.
        let unbuilt = outer.clone().flat_map(|outer| self.project.summaries_of(outer));
        let hidden =
            outer.filter_map(|outer| self.module(&module_file(outer)).hidden_summary(self.store));
        loaded
            .chain(self.namespace_modules(&package.name))
            .chain(hidden)
            .chain(unbuilt.filter(|summary| compiles_into(summary, &package.name)))
            .any(|summary| summary.has_xs && self.may_compile(summary, name))
            || self.is_compiled_beside(package, name)
            || self.is_compiled_above(&package.name, name)
    }

    /// Whether the shared object of an outer package could define the sub. One such as Wx's is
    /// loaded in a way that cannot be followed. A method must be there under its full name, since
    /// a word such as `new` is in any of them.
    fn is_compiled_above(&self, package: &str, name: &str) -> bool {
        self.objects_above(package).any(|bytes| match self.is_thorough.get() {
            true => contains(bytes, package) && has_parts(bytes, name),
            false => contains(bytes, &[package, "::", name].concat()),
        })
    }

    /// Whether the shared object of an outer package has this one's name.
    pub(super) fn is_named_above(&self, package: &str) -> bool {
        self.objects_above(package).any(|bytes| contains(bytes, package))
    }

    /// Whether the shared object of this package, or of an outer one, names its export lists.
    pub(super) fn xs_names_exports(&self, package: &str) -> bool {
        let own = self.object_bytes(package);
        let lists = [package, "::EXPORT"].concat();
        own.into_iter().chain(self.objects_above(package)).any(|bytes| contains(bytes, &lists))
    }

    fn objects_above(&self, package: &str) -> impl Iterator<Item = &'p [u8]> {
        outer_packages(package).filter_map(|outer| self.object_bytes(outer))
    }

    /// Whether an XS library that `summary` loads could define `name`. It registers each sub under
    /// a name whose parts are spelt out in its shared object.
    pub(super) fn may_compile(&self, summary: &Summary, name: &str) -> bool {
        let has_it =
            |library: &str| self.object_bytes(library).is_none_or(|bytes| has_parts(bytes, name));
        !self.is_thorough.get()
            || summary.xs_libraries.is_empty()
            || summary.xs_libraries.iter().any(|library| has_it(library))
    }

    /// Whether a library that is loaded puts `name` into `package`, which is not under its own name.
    fn is_compiled_beside(&self, package: &Package<'p>, name: &str) -> bool {
        let objects = package.shared_objects.get_or_init(|| self.objects_that_name(package));
        objects.iter().any(|object| object.is_none_or(|bytes| has_parts(bytes, name)))
    }

    /// `Shop::Cart` may count on `Shop` to load `Shop::XS`, so what that loads is searched too.
    fn objects_that_name(&self, package: &Package<'p>) -> Vec<Option<&'p [u8]>> {
        let name = &*package.name;
        let family = top_namespace(name);
        let family_loads = (self.namespace_modules(name).flat_map(|summary| &summary.loads))
            .filter(|load| load.file.split('/').next() == Some(family));
        let loaded = self.world().summaries.iter().flat_map(|summary| &summary.xs_libraries);
        let libraries = (loaded.map(|library| &**library))
            .chain(self.libraries_of(family_loads))
            .chain(self.beyond(package).libraries.iter().copied());
        let naming = |library: &str| {
            let is_kin = top_namespace(library) == family;
            let Some(path) = (is_kin || name != "main").then(|| self.shared_object(library))?
            else {
                return (is_kin && self.is_project_module(library)).then_some(None);
            };
            let object = self.store.bytes(path).filter(|bytes| match is_kin {
                true => contains(bytes, name),
                false => self.store.named_packages(path).has_name_under(name),
            });
            object.map(Some)
        };
        // A loader of the module's own, such as mod_perl's, shows only in the object that is there.
        let own = self.shared_object(name).map(|path| self.store.bytes(path));
        let named = sorted(libraries).into_iter().filter_map(naming);
        named.chain(own).collect()
    }

    fn libraries_of(&self, loads: impl Iterator<Item = &'p Load>) -> impl Iterator<Item = &'p str> {
        let homes = loads.filter_map(|load| self.summary_of(self.module(&load.file), &load.file));
        homes.flat_map(|home| &home.xs_libraries).map(|library| &**library)
    }

    fn is_project_module(&self, name: &str) -> bool {
        let file = module_file(name);
        self.module(&file).is_own || self.project.module(&file).is_some()
    }

    fn object_bytes(&self, library: &str) -> Option<&'p [u8]> {
        self.store.bytes(self.shared_object(library)?)
    }

    fn shared_object(&self, library: &str) -> Option<&'p Path> {
        let module = module_file(library);
        let folder = module.strip_suffix(".pm")?;
        let file = ["auto/", folder, "/", folder.rsplit('/').next()?, ".so"].concat();
        self.module(&file).path.as_deref()
    }
}

fn compiles_into(summary: &Summary, package: &str) -> bool {
    let is_under = |library: &str| {
        package.strip_prefix(library).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
    };
    summary.xs_libraries.iter().any(|library| is_under(library))
}
