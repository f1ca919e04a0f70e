//! Which package variables there are, and which need no `our`.

use perllint_plugin_api::Lookup;

use super::{Parts, Resolver};

impl<'p> Resolver<'p> {
    /// The package that gives `package` the variable `name` without an `our`.
    pub fn imported_variable(&self, package: &str, name: &str) -> Lookup<&'p str> {
        let package = self.package(package);
        let in_parts = |parts: &Parts<'p>| match parts
            .stashes()
            .find(|stash| stash.given_variables.contains(name))
        {
            Some(stash) => Lookup::Found(&*stash.name),
            None => match self.imported(parts, name, 0) {
                Lookup::Absent if parts.stashes().any(|stash| stash.has_computed_variables) => {
                    Lookup::Unknowable
                }
                answer => answer.map(|given| given.module),
            },
        };
        match in_parts(&package.near) {
            Lookup::Absent
                if self.world().summaries.iter().any(|summary| summary.strays.contains(name)) =>
            {
                Lookup::Unknowable
            }
            // What other files only might give would hide too much.
            Lookup::Absent => match in_parts(self.far(&package)) {
                found @ Lookup::Found(_) => found,
                _ if in_parts(self.guests(&package)).found().is_some() => Lookup::Unknowable,
                _ if self.lacks_an_early_file(&package.near) => Lookup::Unknowable,
                _ if &*package.name != "main" => Lookup::Absent,
                _ => match in_parts(self.hosts()) {
                    Lookup::Absent if !self.own.is_program && self.project.has_loose_name(name) => {
                        Lookup::Unknowable
                    }
                    answer => answer,
                },
            },
            answer => answer,
        }
    }

    fn lacks_an_early_file(&self, parts: &Parts<'p>) -> bool {
        let mut files = parts.stashes().flat_map(|stash| &stash.early_files);
        files.any(|file| self.is_missing(file))
    }

    pub fn variable(&self, package: &str, name: &str) -> Lookup<()> {
        let resolved = self.package(package);
        let parts = self.defining_parts(&resolved);
        if parts.stashes().any(|stash| stash.variables.contains(name)) {
            return Lookup::Found(());
        }
        let is_unread =
            parts.parts.iter().any(|part| part.summary.has_xs || part.summary.path.is_empty());
        match self.imported_variable(package, name) {
            Lookup::Absent if is_unread || !parts.is_declared() && package != "main" => {
                Lookup::Unknowable
            }
            answer => answer.map(drop),
        }
    }
}
