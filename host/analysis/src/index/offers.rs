//! What a module's `import` has to give, wherever the module gets its `import` from.

use std::rc::Rc;

use perllint_plugin_api::{Lookup, Pragma};

use super::{Package, Part, Resolver, sorted};
use crate::pragmas::bit;
use crate::summary::{CustomImport, Exports, Importer, Names, Stash, module_file};

/// How many classes are searched for an `import`.
const MOST_CLASSES: usize = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// There is no `import`, or one that takes nothing from Exporter's lists.
    #[default]
    None,
    Plain,
    Rich,
    Lenient,
    /// The module cannot be read.
    Unknown,
}

#[derive(Default)]
pub struct Offer<'p> {
    pub style: Style,
    /// The module's own package.
    pub stash: Option<&'p Stash>,
    /// The hand-written `import`s that run.
    pub custom: Vec<&'p CustomImport>,
    pub pragmas: u64,
    /// What the `import`s that run may turn off.
    pub lifts: u64,
    /// No `import` was found, of its own or inherited.
    pub is_importless: bool,
    /// It has Exporter::Tiny's hooks or a generated tag, and so may give more than it lists.
    pub has_hooks: bool,
}

impl<'p> Offer<'p> {
    pub fn exports(&self) -> Option<&'p Exports> {
        self.stash.map(|stash| &stash.exports)
    }

    pub fn is_opaque(&self) -> bool {
        self.custom.iter().any(|import| import.is_opaque)
    }

    /// The other modules whose `import` its own calls.
    pub fn relays(&self) -> impl Iterator<Item = &'p str> {
        self.custom.iter().flat_map(|import| &import.relays).map(|module| &**module)
    }

    /// It has export lists, but where it gets its `import` from is not known.
    pub fn is_assumed(&self) -> bool {
        self.style == Style::Lenient && self.is_importless
    }

    /// The name as the lists have it.
    pub fn listed(&self, name: &str) -> Option<&'p str> {
        let exports = self.exports()?;
        find(&exports.default, name).or_else(|| find(&exports.optional, name))
    }
}

/// A glob in an export list stands for every variable of its name.
pub fn find<'a>(names: &'a Names, name: &str) -> Option<&'a str> {
    let as_glob = || names.get(format!("*{}", name.strip_prefix(['$', '@', '%'])?).as_str());
    names.get(name).or_else(as_glob).map(|name| &**name)
}

impl<'p> Resolver<'p> {
    pub(super) fn offer(&self, module: &str) -> Rc<Offer<'p>> {
        if module.starts_with(char::is_lowercase) && self.module(&module_file(module)).is_pragma {
            return Rc::new(Offer { style: Style::Lenient, ..Offer::default() });
        }
        let package = self.package(module);
        Rc::clone(package.offer.get_or_init(|| Rc::new(self.work_out_offer(&package))))
    }

    fn work_out_offer(&self, module: &Package<'p>) -> Offer<'p> {
        let has_exports =
            |stash: &&Stash| stash.exports.has_lists() || stash.exports.importer.is_some();
        let mut stashes = module.near.stashes();
        let stash =
            stashes.clone().find(has_exports).or_else(|| stashes.find(|stash| stash.is_declared));
        // A file need not declare the package that it is named after, and then exports nothing.
        let source = module.home.summary(self.store).filter(|_| !module.is_ignored);
        if stash.is_none()
            && source
                .is_some_and(|source| !source.is_damaged && !source.has_xs && !source.generates)
            && module.near.parts.is_empty()
        {
            return Offer::default();
        }
        // A source filter or a keyword may make any name mean anything.
        let is_readable =
            |part: &Part<'p>| !part.summary.is_damaged && part.summary.rewriting.is_none();
        let Some(stash) = stash.filter(|_| module.near.parts.iter().all(is_readable)) else {
            return Offer {
                style: Style::Unknown,
                pragmas: bit(Pragma::UNKNOWN),
                ..Offer::default()
            };
        };
        let mut offer = Offer { stash: Some(stash), ..Offer::default() };
        let inherited = self.find_import(&stash.name, &mut offer);
        offer.is_importless = inherited.is_none() && offer.custom.is_empty();
        let hands_over = offer.custom.iter().any(|import| import.delegates);
        offer.style = match inherited {
            Some(style) if offer.custom.is_empty() => style,
            _ if hands_over || offer.custom.is_empty() && stash.exports.has_lists() => {
                Style::Lenient
            }
            _ => Style::None,
        };
        offer.has_hooks = offer.style == Style::Rich
            && (stash.exports.has_generators
                || stash.subs.keys().any(|sub| sub.starts_with("_exporter_")));
        if offer.is_opaque() {
            offer.pragmas |= bit(Pragma::UNKNOWN);
        }
        offer
    }

    /// Follows `import` up through the parents, as far as each hands over to the next.
    fn find_import(&self, module: &'p str, offer: &mut Offer<'p>) -> Option<Style> {
        let mut pending = vec![module];
        for _ in 0..MOST_CLASSES {
            let class = pending.pop()?;
            match class {
                "Exporter" => return Some(Style::Plain),
                "Exporter::Tiny" => return Some(Style::Rich),
                "Test::Builder::Module" => return Some(Style::Lenient),
                // Their `import` does nothing unless it is given their own flags.
                "Mojo::Base" | "Class::Accessor" if class != module => return None,
                _ => {}
            }
            let package = self.package(class);
            let stashes = package.near.stashes();
            offer.pragmas |= stashes.clone().fold(0, |all, stash| all | stash.exports.pragmas);
            offer.lifts |= stashes.clone().fold(0, |all, stash| all | stash.exports.lifts.by_use);
            let owner = stashes.clone().find(|stash| stash.exports.importer.is_some());
            let importer = owner.and_then(|stash| stash.exports.importer.as_ref());
            // Unlike Exporter's, such an `import` gives what the class that made it lists.
            if matches!(importer, Some(Importer::Rich | Importer::Lenient))
                && !offer.exports().is_some_and(Exports::has_lists)
            {
                offer.stash = owner;
            }
            match importer {
                Some(Importer::Plain) => return Some(Style::Plain),
                Some(Importer::Rich) => return Some(Style::Rich),
                Some(Importer::Lenient) => return Some(Style::Lenient),
                Some(Importer::Custom(import)) => {
                    offer.custom.push(import);
                    import.delegates.then_some(())?;
                }
                None => {}
            }
            pending.extend(stashes.flat_map(|stash| &stash.parents).rev().map(|parent| &**parent));
        }
        None
    }

    /// What `use MODULE WORDS` turns on.
    pub fn pragmas_from(&self, module: &str, words: &[&str]) -> u64 {
        let offer = self.offer(module);
        // A module that is asked for subs by name is there to give subs.
        let is_sub =
            |word: &&str| word.starts_with(|first: char| first.is_lowercase() || first == '_');
        if offer.style == Style::Unknown && !words.is_empty() && words.iter().all(is_sub) {
            return 0;
        }
        let has_signatures = module.starts_with("Mojo") && words.contains(&"-signatures");
        offer.pragmas | if has_signatures { bit(Pragma::SIGNATURES) } else { 0 }
    }

    /// What this `use` or `no` of a module may turn off.
    pub fn lifted_by(&self, module: &str, is_no: bool, words: &[&str]) -> u64 {
        let offer = self.offer(module);
        let is_named_as_a_pragma = || module.bytes().all(|byte| byte.is_ascii_lowercase());
        match offer.style {
            _ if is_no => offer.exports().map_or(0, |exports| exports.lifts.by_no),
            // A pragma holds for its whole scope, and so may give variables to any package there.
            Style::Unknown if words.is_empty() && is_named_as_a_pragma() => {
                bit(Pragma::STRICT_VARS)
            }
            _ => offer.lifts,
        }
    }

    /// Whether `use MODULE 'WORD'` works.
    pub fn export(&self, module: &str, word: &str) -> Lookup<()> {
        let offer = self.offer(module);
        let Some(exports) = offer.exports() else { return Lookup::Unknowable };
        let word = word.trim_start_matches(['!', '&']);
        let tag = word
            .strip_prefix(':')
            .or(word.strip_prefix('-').filter(|_| offer.style == Style::Rich));
        let is_found = match tag {
            Some("DEFAULT") => true,
            Some("all" | "default") if offer.style == Style::Rich => true,
            Some(tag) => exports.tags.contains_key(tag),
            None if module == "POSIX" && exports.tags.contains_key(word) => true,
            None => {
                offer.listed(word).is_some()
                    || word.starts_with(|first: char| first.is_ascii_digit() || first == '/')
            }
        };
        if is_found {
            return Lookup::Found(());
        }
        let package = self.package(module);
        let is_generated = |stash: &Stash| {
            let makes_it = |sub: &str| {
                sub.starts_with("_exporter_") || sub.strip_prefix("_generate_") == Some(word)
            };
            offer.style == Style::Rich
                && (word.starts_with('-') || stash.subs.keys().any(|sub| makes_it(sub)))
        };
        let is_unknowable = match offer.style {
            Style::Plain | Style::Rich => {
                (if tag.is_some() { exports.tags_are_computed } else { exports.is_computed() })
                    || !exports.also.is_empty()
                    || self.xs_may_fill(module, exports)
                    || self.xs_names_exports(module)
                    || package
                        .near
                        .stashes()
                        .any(|stash| stash.has_computed_methods || is_generated(stash))
                    || self.has_unseen_makers(&package)
                    || self.may_ask_a_maker(&package, word)
                    || self
                        .far(&package)
                        .stashes()
                        .any(|stash| stash.exports.has_lists() || !stash.exports.tags.is_empty())
            }
            Style::None => !offer.custom.is_empty() || !self.lacks_method(module, "import"),
            Style::Lenient | Style::Unknown => true,
        };
        if is_unknowable { Lookup::Unknowable } else { Lookup::Absent }
    }

    /// A module with an `import` and no lists may leave those to its XS.
    pub(super) fn xs_may_fill(&self, module: &str, exports: &Exports) -> bool {
        !exports.has_lists()
            && self.package(module).near.parts.iter().any(|part| part.summary.has_xs)
    }

    /// Whether a module or a parent that `package` uses could fill in its export lists.
    fn has_unseen_makers(&self, package: &Package<'p>) -> bool {
        let ancestors = self.ancestors(&package.name);
        self.gifts(&package.near)
            .iter()
            .any(|gift| gift.offer.is_opaque() && gift.import.module.contains("Export"))
            || (ancestors.iter().skip(1).filter(|class| !class.starts_with("Exporter"))).any(
                |class| self.package(class).near.parts.iter().any(|part| part.summary.generates),
            )
    }

    pub fn export_words(&self, module: &str) -> Vec<&'p str> {
        let exports = self.offer(module).exports().into_iter();
        let words = exports.flat_map(|exports| {
            exports.default.iter().chain(&exports.optional).chain(exports.tags.keys())
        });
        sorted(words.map(|word| &**word))
    }
}
