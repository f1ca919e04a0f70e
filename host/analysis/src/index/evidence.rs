//! A closer look at code that makes subs out of sight. It has to get each name from somewhere, so
//! a name that is nowhere in its files is not one of them.

use memchr::memmem;
use perllint_plugin_api::Lookup;

use super::imports::Gift;
use super::offers::Style;
use super::world::World;
use super::{Part, Resolver};
use crate::ops::{is_package_name, qualify};
use crate::summary::{Stash, Summary, Value, WILD, matches_pattern};

impl<'p> Resolver<'p> {
    /// Whether an `import` that computes the names of variables could make `name`, with its sigil.
    pub(super) fn may_give_variable(&self, gift: &Gift<'p>, name: &str) -> bool {
        let summary = || self.module_summary(&gift.import.module);
        name.strip_prefix(['$', '@', '%']).is_some_and(|word| {
            gift.offer.custom.iter().any(|import| import.gives_variables)
                && (gift.import.arguments.iter().any(|asked| is_made_from(asked, word))
                    || summary().is_none_or(|summary| self.mentions(summary, word)))
        })
    }

    /// Whether a hand-written `import` imports for its caller from a module that may have `name`.
    pub(super) fn may_relay(&self, gift: &Gift<'p>, name: &str) -> bool {
        let may_have_it = |module: &str| {
            let offer = self.offer(module);
            offer.listed(name).is_some()
                || offer.custom.iter().any(|import| import.gives.contains(name))
                || offer.style == Style::Unknown && !module.contains(WILD)
        };
        gift.offer.relays().any(may_have_it)
            || (self.is_thorough.get() || name.starts_with(['$', '@', '%']))
                && self.modules_named_in(gift).any(may_have_it)
    }

    /// The modules that an `import` which cannot be followed is told of, as in `use Importer 'Carp'`.
    fn modules_named_in<'a>(&'a self, gift: &'a Gift<'p>) -> impl Iterator<Item = &'p str> + 'a {
        let words = gift.import.arguments.iter().filter_map(Value::known);
        words.filter(|word| {
            gift.offer.is_opaque()
                && word.starts_with(char::is_uppercase)
                && is_package_name(word)
                && self.module_summary(word).is_some()
        })
    }

    /// Whether `Shop::Cart->method` may call the sub `Cart` of `Shop`, and not name a class.
    pub(super) fn may_be_a_sub(&self, class: &str) -> bool {
        let Some((outer, name)) = class.rsplit_once("::") else { return false };
        let outer = self.package(outer);
        let quotes_it = |part: &Part<'p>| {
            let text = self.store.bytes(part.summary.path.as_ref()).unwrap_or_default();
            ['"', '\''].iter().any(|quote| contains(text, &format!("{quote}{name}{quote}")))
        };
        match self.near_sub(&outer, name) {
            Lookup::Unknowable => outer.near.parts.iter().any(quotes_it),
            answer => !answer.is_absent(),
        }
    }

    /// Whether an `import` that cannot be followed could make `name`: from the words of the `use`,
    /// or from words in the module or in anything that it loads.
    pub(super) fn may_import(&self, gift: &Gift<'p>, name: &str) -> bool {
        // A class may get names for what its parents asked of the same module.
        let asks_for_it = |class: &&str| {
            let package = self.package(class);
            let mut imports =
                package.near.stashes().flat_map(|stash| &stash.imports).chain([gift.import]);
            imports.any(|import| {
                import.module == gift.import.module
                    && import.arguments.iter().any(|word| is_made_from(word, name))
            })
        };
        if !self.is_thorough.get()
            || gift
                .offer
                .custom
                .iter()
                .flat_map(|import| &import.patterns)
                .any(|pattern| matches_pattern(pattern, name))
            || self.ancestors(gift.user).iter().any(asks_for_it)
        {
            return true;
        }
        let modules = (gift.offer.relays().chain(self.modules_named_in(gift)))
            .chain(self.ancestors(&gift.import.module).to_vec());
        let Some(starts) =
            modules.map(|module| self.module_summary(module)).collect::<Option<Vec<_>>>()
        else {
            return true;
        };
        let mentions = |summary: &&Summary| self.mentions(summary, name);
        starts.iter().any(mentions)
            || self.loaded_by(starts, &World::whole()).summaries.iter().any(mentions)
    }

    /// Whether a sub of `maker` could be asked to make `name`: the parts of the name are written
    /// somewhere in what is loaded, and not just as a call.
    pub(super) fn may_be_requested(&self, maker: &Summary, name: &str) -> bool {
        let spells = |summary: &Summary| {
            let has_its_parts =
                |text| name.split('_').all(|part| contains_uncalled(text, part, name));
            summary.stashes.values().any(|stash| stash.mentions.contains(name))
                || self.store.bytes(summary.path.as_ref()).is_some_and(has_its_parts)
        };
        !self.is_thorough.get()
            || spells(maker)
            || self.whole_world().summaries.iter().any(|summary| spells(summary))
    }

    /// Whether a module with no `import` in sight may have got one that gives `name`.
    pub(super) fn may_export_unseen(&self, module: &str, name: &str) -> bool {
        let is_given_one = |summary: &Summary| {
            let loaded = summary.loads.iter().filter(|load| !load.is_deferred);
            let mut loaded = loaded.filter_map(|load| self.module(&load.file).summary(self.store));
            loaded.any(|maker| maker.strays.contains("import") || maker.sets_parents)
        };
        // Dancer's plugins `register` their keywords, and Package::Variant names one after the module.
        let has_it = |stash: &Stash| {
            stash.subs.contains_key(name)
                || stash.mentions.contains(name)
                || qualify("", module).1 == name
        };
        let may_give_it = |part: &Part<'p>| has_it(part.stash) && is_given_one(part.summary);
        self.is_thorough.get() && self.package(module).near.parts.iter().any(may_give_it)
    }

    /// Whether the installed version of a module gives `name`, which its declaration lacks.
    pub(super) fn has_come_to_export(&self, module: &str, name: &str) -> bool {
        let installed =
            || self.package(module).home.hidden_summary(self.store)?.stashes.get(module);
        self.is_thorough.get() && installed().is_some_and(|it| it.exports.default.contains(name))
    }

    fn mentions(&self, summary: &Summary, name: &str) -> bool {
        if summary.path.is_empty() {
            return summary.stashes.values().any(|stash| {
                stash.subs.contains_key(name) || stash.exports.default.contains(name)
            });
        }
        self.store.bytes(summary.path.as_ref()).is_none_or(|bytes| has_parts(bytes, name))
            || summary.has_xs && self.may_compile(summary, name)
    }
}

/// A name may be put together from the words between its underscores.
pub(super) fn has_parts(bytes: &[u8], name: &str) -> bool {
    name.split('_').all(|part| contains(bytes, part))
}

pub(super) fn contains(bytes: &[u8], word: &str) -> bool {
    memmem::find(bytes, word.as_bytes()).is_some()
}

/// Whether `part` stands anywhere but in `name(...)` or `&name`.
fn contains_uncalled(text: &[u8], part: &str, name: &str) -> bool {
    let within = name.find(part).unwrap_or_default();
    memmem::find_iter(text, part.as_bytes()).any(|at| {
        let (before, rest) = text.split_at(at.saturating_sub(within));
        rest.strip_prefix(name.as_bytes()).is_none_or(|after| {
            !after.trim_ascii_start().starts_with(b"(") && !before.ends_with(b"&")
        })
    })
}

fn is_made_from(word: &Value, name: &str) -> bool {
    match word {
        Value::Text(text) => {
            let mut parts =
                text.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
            text.contains(WILD)
                || parts.any(|part| name.split('_').any(|own| own.eq_ignore_ascii_case(part)))
        }
        Value::Array(items) | Value::Hash(items) => {
            items.iter().any(|item| is_made_from(item, name))
        }
        Value::Code => false,
    }
}
