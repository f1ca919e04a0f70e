//! Built-in declarations of modules, which are known whether or not they are installed.
//!
//! The files in `data/` are searched only for a module that some code uses, so they cost nothing
//! at start-up. A line `=MODULE VERSION` starts a module, and each line after it is a keyword and
//! words. A sub's name may be followed by its prototype.
//!
//! | Line | Meaning |
//! | --- | --- |
//! | `loads MODULE...` | What loading it loads. |
//! | `package NAME` | The package that the next lines are about. |
//! | `parents CLASS...`, `subs SUB...`, `constructor SUB` | What the package has. |
//! | `pure NAME...` | The subs that only compute a value. |
//! | `import exporter`, `import custom` | Whether `import` takes only Exporter's words. |
//! | `export NAME...`, `export-ok NAME...`, `tag TAG NAME...` | Exporter's lists. |
//! | `enables PRAGMA...`, `base CLASS`, `role` | What else `import` does to its user. |
//! | `keeps SUB EFFECT PARAMETER...` | A sub that is `pure`, `void` or `-`; `?` marks an optional parameter. |
//! | `offers SUB EFFECT PARAMETER...` | The same, exported on request and by `:all`. |
//! | `gathers MODULE...` | It exports all that those offer. |

use std::str::SplitAsciiWhitespace;
use std::sync::LazyLock;

use memchr::memmem;
use perllint_plugin_api::ParameterStyle;
use perllint_plugin_api::abi::raw::{NONE, RawDefinition, RawParameter};
use rustc_hash::FxHashMap;

use crate::ops::is_identifier;
use crate::pragmas;
use crate::summary::{Importer, Load, LoadKind, Stash, SubFacts, Summary, module_file};

/// Where a declaration comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    /// Generated from a real perl, and complete for the version that it names.
    Core,
    /// Written out, with only what a module's users need.
    Frameworks,
    Mdk,
}

const COLLECTIONS: [(Collection, &str); 3] = [
    (Collection::Frameworks, include_str!("../../data/frameworks.txt")),
    (Collection::Mdk, include_str!("../../data/mdk.txt")),
    (Collection::Core, include_str!("../../data/core.txt")),
];

/// What later perls have added to the modules of [`Collection::Core`].
const LATER: &str = include_str!("../../data/later.txt");

#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    pub collection: Collection,
    pub version: &'static str,
    /// The rest of the collection, from the line after the module's name.
    text: &'static str,
}

impl Declaration {
    pub fn find(module: &str) -> Option<Self> {
        static BY_MODULE: LazyLock<FxHashMap<&str, Declaration>> = LazyLock::new(|| {
            // Backwards, so that an earlier collection replaces a later one.
            COLLECTIONS.into_iter().rev().flat_map(Declaration::all_in).collect()
        });
        BY_MODULE.get(module).copied()
    }

    /// What later perls have added to a core module.
    pub fn later(module: &str) -> Option<Self> {
        static BY_MODULE: LazyLock<FxHashMap<&str, Declaration>> =
            LazyLock::new(|| Declaration::all_in((Collection::Core, LATER)).collect());
        BY_MODULE.get(module).copied()
    }

    fn all_in(
        (collection, text): (Collection, &'static str),
    ) -> impl Iterator<Item = (&'static str, Self)> {
        memmem::find_iter(text.as_bytes(), "\n=").filter_map(move |at| {
            let (heading, text) = text[at + 2..].split_once('\n')?;
            let (module, version) = heading.split_once(' ').unwrap_or((heading, ""));
            Some((module, Self { collection, version: version.trim(), text }))
        })
    }

    /// Whether it says only that the module comes with perl.
    pub fn is_empty(self) -> bool {
        self.text.is_empty() || self.text.starts_with('=')
    }

    fn lines(self) -> impl Iterator<Item = (&'static str, SplitAsciiWhitespace<'static>)> {
        self.text.lines().take_while(|line| !line.starts_with('=')).map(|line| {
            let mut words = line.split_ascii_whitespace();
            (words.next().unwrap_or_default(), words)
        })
    }

    pub fn summary(self) -> Summary {
        let mut summary = Summary::default();
        self.add_to(&mut summary);
        summary
    }

    pub fn add_to(self, summary: &mut Summary) {
        let mut package = "main";
        for (keyword, mut words) in self.lines() {
            match keyword {
                "loads" => summary.loads.extend(words.map(|module| Load {
                    file: module_file(module).into(),
                    package: package.into(),
                    kind: LoadKind::Use,
                    is_deferred: false,
                    op: NONE,
                })),
                "package" => {
                    package = words.next().unwrap_or(package);
                    let stash = summary.stash_mut(package);
                    stash.is_declared = true;
                    stash.is_partial = self.collection != Collection::Core;
                }
                _ => read_line(summary.stash_mut(package), keyword, words),
            }
        }
    }
}

fn read_line<'a>(stash: &mut Stash, keyword: &str, mut words: impl Iterator<Item = &'a str>) {
    if keyword == "import" {
        stash.add_sub("import");
    }
    let exports = &mut stash.exports;
    match keyword {
        "parents" => stash.parents.extend(words.map(Into::into)),
        "subs" => stash.subs.extend(words.map(read_sub).map(|(name, facts)| (name.into(), facts))),
        "constructor" | "pure" => {
            let flag =
                if keyword == "pure" { RawDefinition::PURE } else { RawDefinition::CONSTRUCTOR };
            for name in words {
                stash.subs.entry(name.into()).or_insert(SubFacts::OPAQUE).flags |= flag;
            }
        }
        "import" if words.next() == Some("exporter") => exports.importer = Some(Importer::Plain),
        "import" => exports.importer = Some(Importer::Lenient),
        "export" => exports.default.extend(words.map(Into::into)),
        "export-ok" => exports.optional.extend(words.map(Into::into)),
        "tag" => {
            let tag = exports.tags.entry(words.next().unwrap_or_default().into());
            tag.or_default().extend(words.map(Into::into));
        }
        "enables" => exports.pragmas = words.map(pragma).fold(0, |all, one| all | one),
        "base" => exports.base_class = words.next().map(Into::into),
        "role" => exports.makes_role = true,
        "keeps" | "offers" => {
            let (name, facts) = read_sub(words.next().unwrap_or_default());
            if keyword == "offers" {
                exports.optional.insert(name.into());
                exports.tags.entry("all".into()).or_default().insert(name.into());
            }
            if is_identifier(name) {
                stash.subs.insert(name.into(), documented(facts, words));
            } else {
                stash.variables.insert(name.into());
            }
        }
        "gathers" => {
            let parts = words
                .filter_map(Declaration::find)
                .flat_map(|part| part.summary().stashes.into_values());
            for part in parts {
                for name in part.exports.optional {
                    let alias_of = Some(format!("{}::{name}", part.name).into());
                    if is_identifier(&name) {
                        stash.subs.insert(name.clone(), SubFacts { alias_of, ..SubFacts::OPAQUE });
                    }
                    exports.default.insert(name);
                }
            }
        }
        _ => debug_assert!(false, "unknown keyword `{keyword}` in a built-in declaration"),
    }
}

fn read_sub(word: &str) -> (&str, SubFacts) {
    let Some((name, rest)) = word.split_once('(') else { return (word, SubFacts::OPAQUE) };
    let prototype = rest.trim_end_matches(')');
    let is_constant = prototype.is_empty() && name.len() > 4 && !name.contains(char::is_lowercase);
    let flags = if is_constant { RawDefinition::CONSTANT } else { 0 };
    (name, SubFacts { prototype: Some(prototype.into()), flags, ..SubFacts::OPAQUE })
}

fn documented<'a>(facts: SubFacts, mut words: impl Iterator<Item = &'a str>) -> SubFacts {
    let flags = match words.next() {
        Some("pure") => RawDefinition::PURE,
        Some("void") => RawDefinition::RETURNS_NOTHING,
        _ => 0,
    };
    let parameter = |word: &str| RawParameter {
        name: word.trim_end_matches('?').into(),
        flags: if word.starts_with('$') && !word.ends_with('?') {
            0
        } else {
            RawParameter::OPTIONAL
        },
    };
    let parameters = words.map(parameter).collect();
    SubFacts { flags, parameters, parameter_style: ParameterStyle::DOCUMENTED, ..facts }
}

fn pragma(word: &str) -> u64 {
    let named = match word {
        "vars" | "subs" => pragmas::named("strict", &[word]),
        _ => pragmas::named(word, &[]),
    };
    named.unwrap_or_else(|| pragmas::feature(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_declaration_can_be_found_and_read() {
        for (collection, text) in COLLECTIONS {
            for heading in text.lines().filter_map(|line| line.strip_prefix('=')) {
                let module = heading.split(' ').next().unwrap();
                let declaration = Declaration::find(module).unwrap();
                assert_eq!(declaration.collection, collection, "{module} is declared twice");
                assert!(
                    declaration.is_empty() || declaration.summary().stashes.contains_key(module),
                    "{module}"
                );
            }
        }
    }

    #[test]
    fn what_came_later_is_not_in_the_core_declarations() {
        for (module, later) in Declaration::all_in((Collection::Core, LATER)) {
            let core = Declaration::find(module).unwrap().summary();
            for (package, added) in later.summary().stashes {
                let Some(known) = core.stashes.get(&package) else { continue };
                let repeated = added.subs.keys().find(|&name| known.subs.contains_key(name));
                assert_eq!(repeated, None, "in {package}; run subtract.pl");
            }
        }
    }
}
