//! The last word on a sub that is not near: each reason why it may be there all the same.

use perllint_plugin_api::Lookup;

use super::subs::unknowable;
use super::suppliers::is_of_a_host;
use super::world::top_namespace;
use super::{Found, Package, Part, Resolver};
use crate::library::layout::ends_in;
use crate::ops::qualify;
use crate::summary::{Import, Load, LoadKind, Name, Summary, file_module, module_file};

impl<'p> Resolver<'p> {
    /// Looks at everything else that could define the sub.
    pub(super) fn far_sub(&self, package: &Package<'p>, name: &str) -> Lookup<Found<'p>> {
        let (world, far) = (self.world(), self.far(package));
        let parts = || package.near.parts.iter().chain(&far.parts);
        // Two files that are never loaded together may each have their own sub of this name.
        let is_ambiguous =
            || far.stashes().filter(|stash| stash.subs.contains_key(name)).count() > 1;
        match self.sub_in(far, name, 0) {
            Lookup::Found(sub) if !is_ambiguous() => return Lookup::Found(sub),
            Lookup::Absent => {}
            _ => return Lookup::Unknowable,
        }
        let hidden = || Part::of(package.home.hidden_summary(self.store)?, &package.name);
        let loaded = || world.summaries.iter().copied().chain(parts().map(|part| part.summary));
        let doubt = if self.own.probed.contains(name) {
            "the file tests for it, or loads code before it calls it"
        } else if parts().any(|part| part.stash.mentions.contains(name)) {
            "its package hands that word to other code"
        } else if loaded().any(|summary| summary.strays.contains(name)) {
            "some module makes a sub of that name in a computed package"
        } else if loaded().any(|summary| makes_for_kin(summary, &package.name, name)) {
            "a module of its family makes such names in computed packages"
        } else if self.imported(&package.near, "AUTOLOAD", 0).found().is_some() {
            "its package imports an `AUTOLOAD`"
        } else if self.calls_an_importer(package) {
            "its package calls a sub that imports for its caller"
        } else if self.may_ask_a_maker(package, name) {
            "code that makes subs is called, and may be given that name"
        } else if self.is_named_to_an_import(&package.name) {
            "an `import` is told of its package"
        } else if self.lacks_its_module(package) {
            "the module that has most of its package is missing"
        } else if parts().any(|part| part.stash.is_partial)
            && hidden().is_some_and(|part| part.stash.subs.contains_key(name))
        {
            "its module has more than its declaration"
        } else if !package.home.is_described() && self.may_be_compiled(package, name) {
            "an XS library may fill its package"
        } else if parts().any(|&part| self.requires_missing_file(part)) {
            "its package requires a missing file, which may add to it"
        } else if !self.sub_in(self.guests(package), name, 0).is_absent() {
            "a file with no package of its own may be loaded into its package"
        } else if !package.home.exists() && parts().any(is_for_unknown_files) {
            "its package is left for a computed file to fill"
        } else if self.may_be_added(package, name) {
            "another file of the project loads a module that has it"
        } else if self.lacks_its_exports(package) {
            "its package lacks most of what it exports, so a host must fill it"
        } else if is_of_a_host(&package.name) {
            "a program that embeds perl fills its package"
        } else if name == "_" {
            "perl keeps that name in `main`, where any file may define it"
        } else if &*package.name == "Errno" && name.starts_with("WSA") {
            "only Windows has it"
        } else if &*package.name == "main" && self.is_main_open() {
            "`main` is shared with files that are not known"
        } else if &*package.name == "main" && self.may_be_joined(name) {
            "another file of the project has it, and may be loaded with this one"
        } else if &*package.name != "main"
            && !parts().any(|part| part.stash.is_declared)
            && self.may_come_unseen(package)
        {
            "its package is not known"
        } else {
            return Lookup::Absent;
        };
        unknowable(name, doubt)
    }

    fn calls_an_importer(&self, package: &Package<'p>) -> bool {
        let mut calls = package.near.stashes().flat_map(|stash| &stash.load_time_calls);
        let imports_for_it = |call: &Name| {
            let sub = self.near_callee(&package.name, call);
            sub.and_then(|sub| sub.summary).is_some_and(|summary| summary.uses_for_its_caller)
        };
        *package.calls_an_importer.get_or_init(|| calls.any(imports_for_it))
    }

    /// As in `use Web::Simple 'Shop'`, which imports into `Shop`.
    fn is_named_to_an_import(&self, package: &str) -> bool {
        let targets = || {
            let imports = self.own.stashes.values().flat_map(|stash| &stash.imports);
            let named = imports.filter_map(|import| Some((import, import.words().next()?)));
            let is_target = |(import, word): &(&Import, &str)| {
                *word != "main"
                    && self.own.stashes.contains_key(*word)
                    && self.offer(&import.module).is_opaque()
            };
            named.filter(is_target).map(|(_, word)| word).collect()
        };
        self.import_targets.get_or_init(targets).contains(package)
    }

    /// A test may set a few subs of a package, and then load the module that is not installed.
    fn lacks_its_module(&self, package: &Package<'p>) -> bool {
        let is_above = |module: &str| {
            package
                .name
                .strip_prefix(module)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
        };
        let is_inline =
            |module: &str| self.own.stashes.get(module).is_some_and(|stash| stash.is_declared);
        let may_be_beside = || !is_inline(&package.name) && &*package.name != "main";
        let is_imported = || {
            let mut imports = self.own.stashes.values().flat_map(|stash| &stash.imports);
            imports.any(|import| import.module == package.name)
        };
        // A file may enter a package only to set its variables.
        let has_no_subs = || package.near.stashes().all(|stash| stash.subs.is_empty());
        !package.home.exists()
            && !ends_in(&self.own.path, &module_file(&package.name))
            && self.world().missing_kin(&package.name).any(|module| {
                module == *package.name && (is_imported() || has_no_subs())
                    || (is_above(&module) || may_be_beside()) && !is_inline(&module)
            })
    }

    /// A module under the package's own name, such as `Shop::Heavy`, may be the rest of `Shop`.
    /// One such as `helpers.pm` is not named as a class is, and may have no `package`.
    fn requires_missing_file(&self, Part { summary, stash }: Part<'p>) -> bool {
        let may_add_to_it = |file: &&str| {
            file_module(file).is_none_or(|module| match qualify("", &module) {
                ("", name) => name.starts_with(char::is_lowercase) && !self.module(file).is_pragma,
                (outer, _) => outer == stash.name,
            })
        };
        let required = summary.loads_of(&stash.name).filter(|load| load.kind == LoadKind::Require);
        let mut files = required.map(|load| &*load.file).filter(may_add_to_it);
        files.any(|file| self.is_missing(file))
    }

    /// `main` is shared with whatever loads this file, and with each `.pl` file that it loads.
    fn is_main_open(&self) -> bool {
        let is_missing = |load: &Load| {
            !load.file.ends_with(".pm") && self.world().missing.binary_search(&&*load.file).is_ok()
        };
        let lacks_a_file = |summary: &&Summary| {
            !summary.path.ends_with(".pm") && summary.loads.iter().any(is_missing)
        };
        !self.own.is_program
            || self.own.runs_unknown_files
            || self.world().summaries.iter().any(lacks_a_file)
            || self.project.is_loaded(&self.own.path)
    }

    /// A script that calls no sub as it loads is a plugin, and its host may give it any sub.
    fn may_be_joined(&self, name: &str) -> bool {
        let is_elsewhere =
            |sub: Found<'_>| sub.summary.is_some_and(|its| its.path != self.own.path);
        self.project.has_loose_name(name)
            || self.own.only_defines && self.project.subs_named(name).any(is_elsewhere)
    }

    /// Whether a package that no known file declares could be there all the same.
    fn may_come_unseen(&self, package: &Package<'p>) -> bool {
        // A name in quotes may be given to code that makes the package.
        let quoted = || {
            let text = self.store.bytes(self.own.path.as_ref()).unwrap_or_default();
            text.split(|byte| matches!(byte, b'"' | b'\'')).collect()
        };
        package.home.exists()
            || !self.own.is_program
            || self.own.probed_packages.contains(&package.name)
            || !self.known_package(&package.name).is_absent()
            || self.quoted_words.get_or_init(quoted).contains(package.name.as_bytes())
    }
}

fn is_for_unknown_files(&Part { summary, stash }: &Part<'_>) -> bool {
    summary.runs_unknown_files && stash.is_declared && stash.subs.is_empty()
}

fn makes_for_kin(summary: &Summary, package: &str, name: &str) -> bool {
    summary.fits_a_stray(name)
        && summary.stashes.keys().any(|own| top_namespace(own) == top_namespace(package))
}
