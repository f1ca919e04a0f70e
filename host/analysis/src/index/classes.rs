//! Inheritance, and which method a call finds.

use std::rc::Rc;

use perllint_plugin_api::Lookup;
use perllint_plugin_api::abi::raw::RawDefinition;
use rustc_hash::FxHashSet;

use super::imports::Gift;
use super::offers::Style;
use super::{Found, Package, Part, Resolver};
use crate::summary::{Stash, Summary, WILD, module_file};

/// The methods that every class has.
const UNIVERSAL: &[&str] = &["isa", "can", "DOES", "VERSION"];

/// With more ancestors than this, the rest are unknown.
const MOST_ANCESTORS: usize = 128;

/// Listing a name as common as `new` for each file would take quadratic time.
const MOST_NAMESAKES: usize = 100;

impl<'p> Resolver<'p> {
    /// `class` and its ancestors in the order of method resolution, each followed by its roles.
    /// An unknown one stands as [`WILD`].
    pub fn ancestors(&self, class: &str) -> Rc<[&'p str]> {
        let package = self.package(class);
        Rc::clone(package.ancestors.get_or_init(|| {
            let mut stashes = package.near.stashes().chain(self.defining_parts(&package).stashes());
            let Some(first) = stashes.clone().next() else { return [WILD].into() };
            let depth_first = self.depth_first(&first.name);
            let c3 = stashes.any(|stash| stash.uses_c3).then(|| self.c3(&depth_first)).flatten();
            c3.unwrap_or(depth_first).into()
        }))
    }

    fn parents(&self, class: &str) -> Vec<&'p str> {
        if class == WILD {
            return Vec::new();
        }
        let package = self.package(class);
        let parts = self.defining_parts(&package);
        let mut stashes = package.near.stashes().chain(parts.stashes());
        let roles = stashes.clone().flat_map(|stash| &stash.roles);
        let mut parents: Vec<&str> = Vec::new();
        for parent in roles.chain(stashes.clone().flat_map(|stash| &stash.parents)) {
            if !parents.contains(&&**parent) {
                parents.push(parent);
            }
        }
        let has_parents = stashes.any(|stash| !stash.parents.is_empty());
        let bases =
            self.gifts(parts).iter().filter_map(|gift| gift.offer.exports()?.base_class.as_deref());
        parents.extend(bases.filter(|&base| !has_parents || base == WILD));
        parents
    }

    fn depth_first(&self, class: &'p str) -> Vec<&'p str> {
        let (mut order, mut pending) = (Vec::new(), vec![class]);
        let mut seen = FxHashSet::default();
        while let Some(class) = pending.pop() {
            if order.len() == MOST_ANCESTORS {
                order.push(WILD);
                break;
            }
            if seen.insert(class) {
                order.push(class);
                pending.extend(self.parents(class).into_iter().rev());
            }
        }
        order
    }

    /// Reorders `classes` so that each comes before its parents, and parents keep their order.
    /// There is no such order in a hierarchy that perl would refuse.
    fn c3(&self, classes: &[&'p str]) -> Option<Vec<&'p str>> {
        let lines: Vec<Vec<&str>> =
            classes.iter().map(|&class| [vec![class], self.parents(class)].concat()).collect();
        let mut rules: Vec<&[&str]> = lines.iter().flat_map(|line| line.windows(2)).collect();
        let (mut order, mut left) = (Vec::new(), classes.to_vec());
        while !left.is_empty() {
            let next = left
                .remove(left.iter().position(|class| rules.iter().all(|rule| rule[1] != *class))?);
            rules.retain(|rule| rule[0] != next);
            order.push(next);
        }
        Some(order)
    }

    pub fn method(&self, class: &str, name: &str) -> Lookup<Found<'p>> {
        let package = self.package(class);
        let own = self.near_sub(&package, name);
        // Finding the ancestors means reading all that they import.
        let is_plain = |stash: &Stash| stash.roles.is_empty() && stash.wrapped.is_empty();
        if own.found().is_some() && package.near.stashes().all(is_plain) {
            return own;
        }
        let ancestors = self.ancestors(class);
        match own.found().map_or_else(|| self.method_in(&ancestors, name), Lookup::Found) {
            Lookup::Absent if self.may_be_a_sub(class) => Lookup::Unknowable,
            Lookup::Found(sub) if self.is_wrapped(&ancestors, name) => {
                Lookup::Found(Found::opaque(sub.package, sub.name))
            }
            answer => answer,
        }
    }

    /// A wrapper may take other arguments than the method, and give other results.
    fn is_wrapped(&self, classes: &[&'p str], name: &str) -> bool {
        let mut packages = classes.iter().map(|class| self.package(class));
        packages.any(|package| package.near.stashes().any(|stash| stash.wrapped.contains(name)))
    }

    /// What `SUPER::name` finds from `package`.
    pub fn inherited_method(&self, package: &str, name: &str) -> Lookup<Found<'p>> {
        let resolved = self.package(package);
        let roles = resolved.near.stashes().flat_map(|stash| &stash.roles);
        let roles: Vec<_> = roles
            .flat_map(|role| self.ancestors(role).to_vec())
            .filter(|&role| role != WILD)
            .collect();
        let ancestors: Vec<_> = self
            .ancestors(package)
            .iter()
            .skip(1)
            .copied()
            .filter(|class| !roles.contains(class))
            .collect();
        let adopts = |outer: &Summary| outer.sets_parents || outer.has_xs;
        let is_adopted_above =
            || self.namespace_modules(package).any(adopts) || self.is_named_above(package);
        match self.method_in(&ancestors, name) {
            // A plugin with no `package` is compiled in a class that its host makes for it.
            Lookup::Absent if package == "main" && ancestors.is_empty() => Lookup::Unknowable,
            // So may `Shop` give `Shop::Plugin` a parent as it loads it.
            Lookup::Absent if ancestors.is_empty() && is_adopted_above() => Lookup::Unknowable,
            Lookup::Absent if self.may_get_methods(&resolved) => Lookup::Unknowable,
            answer => answer,
        }
    }

    pub(super) fn lacks_method(&self, class: &str, name: &str) -> bool {
        self.search_classes(&self.ancestors(class), name).is_absent()
    }

    fn method_in(&self, classes: &[&'p str], name: &str) -> Lookup<Found<'p>> {
        if let Some(name) = UNIVERSAL.iter().find(|&&universal| universal == name) {
            let mut own = classes
                .iter()
                .filter_map(|class| self.near_sub(&self.package(class), name).found());
            return Lookup::Found(own.next().unwrap_or(Found::opaque("UNIVERSAL", name)));
        }
        let is_added_to_all = || {
            self.far(&self.package("UNIVERSAL"))
                .stashes()
                .any(|stash| stash.subs.contains_key(name))
        };
        let is_inherited_by_all =
            || !self.search_classes(&self.ancestors("UNIVERSAL")[1..], name).is_absent();
        match self.search_classes(classes, name) {
            // UNIVERSAL::require gives these to every class, wherever in the program it is loaded.
            Lookup::Absent if matches!(name, "require" | "use") => Lookup::Unknowable,
            Lookup::Absent if self.own.probed.contains(name) => Lookup::Unknowable,
            Lookup::Absent
                if name != "import"
                    && (is_added_to_all()
                        || is_inherited_by_all()
                        || self.has_near_sub("UNIVERSAL", name)
                        || self.has_near_sub("UNIVERSAL", "AUTOLOAD")) =>
            {
                Lookup::Unknowable
            }
            answer => answer,
        }
    }

    fn search_classes(&self, classes: &[&'p str], name: &str) -> Lookup<Found<'p>> {
        let near = self.near_method(classes, name);
        if !near.is_absent() {
            return near;
        }
        let far = |class: &&str| match self.package(class) {
            package if self.may_get_methods(&package) => Lookup::Unknowable,
            package => self.far_sub(&package, name),
        };
        classes.iter().map(far).find(|answer| !answer.is_absent()).unwrap_or(Lookup::Absent)
    }

    fn near_method(&self, classes: &[&'p str], name: &str) -> Lookup<Found<'p>> {
        let mut is_open = false;
        for &class in classes {
            if class == WILD {
                return Lookup::Unknowable;
            }
            let package = self.package(class);
            let (near, parts) = (self.near_sub(&package, name), self.defining_parts(&package));
            if let Some(method) = near
                .found()
                .or_else(|| parts.parts.iter().find_map(|&part| Found::in_part(part, name)))
            {
                return Lookup::Found(method);
            }
            // A class that cannot be read may override the method with another.
            if !parts.is_declared() && class != "main"
                || parts.parts.iter().any(|part| part.summary.is_damaged)
            {
                return Lookup::Unknowable;
            }
            is_open |= !near.is_absent();
        }
        if is_open { Lookup::Unknowable } else { Lookup::Absent }
    }

    /// Whether the class could have methods or parents beyond those that are listed.
    fn may_get_methods(&self, package: &Package<'p>) -> bool {
        let answer = package.may_get_methods.get().unwrap_or_else(|| self.makes_methods(package));
        package.may_get_methods.set(Some(answer));
        answer
    }

    fn makes_methods(&self, package: &Package<'p>) -> bool {
        let parts = self.defining_parts(package);
        let is_open = |part: &Part<'p>| {
            part.stash.has_computed_methods
                || part.stash.is_partial && part.stash.exports.makes_role
                || part.summary.generates && part.stash.is_declared
        };
        let calls_a_maker = |name: &str| {
            let sub = self.near_callee(&package.name, name);
            sub.is_none_or(|sub| sub.summary.is_some_and(|summary| summary.generates))
        };
        let may_be_a_maker = |name: &str| {
            self.ancestors(&package.name).iter().skip(1).any(|class| self.has_near_sub(class, name))
                || self.has_near_sub(&package.name, name) && calls_a_maker(name)
        };
        // What is far comes last, since finding it means reading all that the file loads.
        package.near.parts.iter().any(is_open)
            || parts
                .stashes()
                .flat_map(|stash| &stash.load_time_methods)
                .any(|name| may_be_a_maker(name))
            || parts
                .stashes()
                .flat_map(|stash| &stash.load_time_calls)
                .any(|name| calls_a_maker(name))
            || self
                .gifts(parts)
                .iter()
                .any(|gift| gift.offer.style == Style::Unknown || gift.offer.is_opaque())
            || self.may_get_a_parent(package)
            || self.far(package).parts.iter().any(is_open)
            || package.near.is_declared()
                && self.far(package).stashes().any(|stash| !stash.parents.is_empty())
            || self.may_be_adopted(package)
    }

    /// Whether other code could give the class a parent, as DBI does for a driver's classes.
    fn may_be_adopted(&self, package: &Package<'p>) -> bool {
        // MakeMaker does so for `MY`.
        let is_drivers = package.name.starts_with("DBD::")
            && ["::dr", "::db", "::st"].iter().any(|end| package.name.ends_with(end));
        if is_drivers || &*package.name == "MY" {
            return true;
        }
        let parts = self.defining_parts(package);
        let loads = parts.parts.iter().flat_map(|part| &part.summary.loads);
        let mut loaded = loads.filter_map(|load| self.module(&load.file).summary(self.store));
        if !package.home.exists()
            && parts.stashes().all(|stash| stash.parents.is_empty())
            && loaded.any(|summary| summary.sets_parents)
        {
            return true;
        }
        // A module that was adopted by an `import` has inherited that `import`.
        let mut pending: Vec<&str> = self
            .gifts(parts)
            .iter()
            .filter(|gift| gift.offer.is_importless)
            .map(|gift| &*gift.import.module)
            .collect();
        let mut seen = FxHashSet::default();
        while let Some(module) = pending.pop().filter(|_| seen.len() < MOST_ANCESTORS) {
            if !seen.insert(module) {
                continue;
            }
            for gift in self.gifts(&self.package(module).near) {
                let maker = self.module_summary(&gift.import.module);
                if !gift.offer.custom.is_empty() && maker.is_some_and(|maker| maker.sets_parents)
                    || gift.offer.custom.iter().any(|import| import.sets_parents)
                {
                    return true;
                }
                pending.extend(gift.offer.is_importless.then_some(&*gift.import.module));
            }
        }
        false
    }

    /// Whether `word->method` in `package` calls a sub, such as a constant, and names no class.
    pub fn hides_class(&self, package: &str, word: &str) -> bool {
        let package = self.package(package);
        let is_asked_for = |gift: &Gift<'p>| {
            gift.import.arguments.iter().any(|asked| {
                asked.known().is_some_and(|asked| {
                    asked == word
                        || asked.starts_with([':', '-'])
                            && !self.module(&module_file(word)).exists()
                })
            })
        };
        let makes_it = |gift: &Gift<'p>| {
            let maker = self.module_summary(&gift.import.module);
            maker.is_some_and(|maker| maker.strays.contains(word))
        };
        let is_loaded =
            || self.own.stashes.contains_key(word) || self.own.loads_file(&module_file(word));
        let gifts = || self.gifts(&package.near).iter();
        match self.near_sub(&package, word) {
            Lookup::Found(_) => true,
            _ if is_loaded() => false,
            Lookup::Unknowable if gifts().any(is_asked_for) => true,
            _ => gifts().any(makes_it),
        }
    }

    /// Whether the package is a role, whose methods run in some other class.
    pub fn is_role(&self, package: &str) -> bool {
        let package = self.package(package);
        package.near.stashes().any(|stash| stash.is_role)
            || self
                .gifts(&package.near)
                .iter()
                .any(|gift| gift.offer.exports().is_some_and(|exports| exports.makes_role))
    }

    /// The class's own name, if `class->new` is known to give an object of exactly that class.
    pub fn constructed_class(&self, class: &str) -> Option<&'p str> {
        if self.own.extends_objects {
            return None;
        }
        let ancestors = self.ancestors(class);
        for &ancestor in ancestors.iter().take_while(|&&ancestor| ancestor != WILD) {
            let package = self.package(ancestor);
            let parts = self.defining_parts(&package);
            if !parts.is_declared()
                || parts.parts.iter().any(|part| part.summary.reblesses || part.summary.has_xs)
            {
                return None;
            }
            match parts.parts.iter().find_map(|&part| Found::in_part(part, "new")) {
                Some(new) if new.facts.flags & RawDefinition::CONSTRUCTOR == 0 => return None,
                Some(new) if !new.facts.defers_construction => return Some(ancestors[0]),
                _ => {}
            }
        }
        None
    }

    /// Each sub of this name in the project, or in a module that the file loads.
    pub fn methods_named(&self, name: &str) -> Lookup<Vec<Found<'p>>> {
        let namesakes = self.project.subs_named(name);
        if UNIVERSAL.contains(&name)
            || namesakes.len() > MOST_NAMESAKES
            || name.ends_with("import")
            || self.own.probed.contains(name)
            || self.near_method(&self.ancestors("IO::File"), name).found().is_some()
        {
            return Lookup::Unknowable;
        }
        let loaded = self.library_parts_with(name);
        let found = |part: Part<'p>| {
            Found::in_part(part, name).unwrap_or(Found::opaque(&part.stash.name, ""))
        };
        let methods: Vec<_> = namesakes.chain(loaded.map(found)).collect();
        match (methods.is_empty(), self.world().missing.is_empty()) {
            (false, _) => Lookup::Found(methods),
            (true, true) => Lookup::Absent,
            (true, false) => Lookup::Unknowable,
        }
    }
}
