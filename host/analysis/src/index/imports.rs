//! Which names one `use` gives to the package that it stands in.

use std::rc::Rc;
use std::sync::LazyLock;

use perllint_plugin_api::Lookup;

use super::offers::{Offer, Style, find};
use super::selection::{Request, type_of};
use super::subs::unknowable;
use super::{Part, Parts, Resolver};
use crate::summary::{Exports, Import};

/// Each name is looked for in each import, so all before the last so many count as one unknown.
const MOST_IMPORTS: usize = 1000;

static UNKNOWN_IMPORT: LazyLock<Import> = LazyLock::new(Import::unknown);

pub struct Gift<'p> {
    pub import: &'p Import,
    /// The package that it imports into.
    pub user: &'p str,
    pub offer: Rc<Offer<'p>>,
    /// The `use` is in the file under check.
    pub is_own: bool,
}

impl Gift<'_> {
    /// A library of types that is asked for `Str` gives `is_Str` and `to_Str` with it.
    fn asks_for_type_of(&self, name: &str) -> bool {
        type_of(name).is_some_and(|of| of != name && self.import.lists(of))
    }

    /// What a module that cannot be read may give. A list of names is taken at its word.
    fn may_give_unread(&self, request: Request<'_, '_>) -> bool {
        let name = request.name;
        // A glob stands for each variable of its name, and some modules take a bare word so.
        let may_mean_it = |word: &str| {
            word == name || word.trim_start_matches('*') == name.trim_start_matches(['$', '@', '%'])
        };
        // Code that compiles without the module cannot count on it for its variables.
        if !self.import.is_required && !request.is_for_sub() {
            return self.import.lists(name);
        }
        !self.import.lists_names()
            || self.import.words_like(name).any(may_mean_it)
            || self.asks_for_type_of(name)
            || self.is_own && self.import.may_list_options
    }
}

/// An imported name: the module that gave it, and the name that it has there.
#[derive(Clone, Copy)]
pub struct Given<'p> {
    pub module: &'p str,
    pub name: &'p str,
}

impl<'p> Resolver<'p> {
    pub(super) fn gifts<'a>(&self, parts: &'a Parts<'p>) -> &'a [Gift<'p>] {
        parts.gifts.get_or_init(|| {
            let imports = parts
                .parts
                .iter()
                .flat_map(|part| part.stash.imports.iter().map(move |import| (part, import)));
            let excess = imports.clone().count().saturating_sub(MOST_IMPORTS);
            let unknown =
                imports.clone().take(excess.min(1)).map(|(part, _)| (part, &*UNKNOWN_IMPORT));
            let gift = |(part, import): (&Part<'p>, &'p Import)| Gift {
                import,
                user: &part.stash.name,
                offer: self.offer(&import.module),
                is_own: std::ptr::eq(part.summary, self.own),
            };
            unknown.chain(imports.skip(excess)).map(gift).collect()
        })
    }

    /// The last import of `parts` that gives `name`.
    pub(super) fn imported(
        &self,
        parts: &Parts<'p>,
        name: &str,
        depth: usize,
    ) -> Lookup<Given<'p>> {
        let mut answer = Lookup::Absent;
        for gift in self.gifts(parts).iter().rev() {
            match self.gives(gift, name, depth) {
                found @ Lookup::Found(_) => return found,
                Lookup::Unknowable => {
                    answer = unknowable(name, format_args!("{} may export it", gift.import.module))
                }
                Lookup::Absent => {}
            }
        }
        answer
    }

    pub(super) fn gives(&self, gift: &Gift<'p>, name: &str, depth: usize) -> Lookup<Given<'p>> {
        let (offer, arguments) = (&*gift.offer, &gift.import.arguments);
        let request = Request { module: &gift.import.module, offer, name, depth };
        if let Some(name) = offer.custom.iter().find_map(|import| find(&import.gives, name)) {
            return request.given(name);
        }
        let has_no_import = offer.style == Style::None && offer.custom.is_empty();
        let takes_options =
            || request.is_for_sub() && !arguments.is_empty() && !gift.import.lists_names();
        let may_give = match offer.style {
            Style::Unknown => gift.may_give_unread(request),
            _ if has_no_import && (gift.asks_for_type_of(name) || takes_options()) => true,
            _ if has_no_import && self.may_export_unseen(request.module, name) => true,
            _ if has_no_import && arguments.is_empty() => false,
            _ => match self.list_selects(request, gift.import) {
                found @ Lookup::Found(_) => return found,
                Lookup::Unknowable => true,
                Lookup::Absent => {
                    offer.is_assumed() && takes_options() || self.may_give_unlisted(gift, request)
                }
            },
        };
        if may_give { Lookup::Unknowable } else { Lookup::Absent }
    }

    /// Whether the module's own code may give a name that the list of the `use` does not select.
    fn may_give_unlisted(&self, gift: &Gift<'p>, request: Request<'_, 'p>) -> bool {
        let Request { offer, name, .. } = request;
        if self.import_may_ask_for(request) || self.may_relay(gift, name) {
            return true;
        }
        if !request.is_for_sub() {
            return self.may_give_variable(gift, name)
                || offer.is_opaque() && !self.might_have(request).is_absent();
        }
        let is_its_own = |word: &str| {
            offer.listed(word).is_some()
                || offer.stash.is_some_and(|stash| stash.subs.contains_key(word))
        };
        let may_make_more = match offer.is_opaque() {
            true => !gift.import.lists_names() || !gift.import.words().all(is_its_own),
            false => offer.has_hooks && !gift.import.lists_names(),
        };
        may_make_more && self.may_import(gift, name)
            || offer.style == Style::Lenient && self.may_give_regardless(request)
    }

    /// A declaration does not say if the `import` heeds its list, and Getopt::Long's does not.
    fn may_give_regardless(&self, request: Request<'_, 'p>) -> bool {
        let is_declared = self.module_summary(request.module).is_some_and(|it| it.path.is_empty());
        let is_default = |exports: &Exports| exports.default.contains(request.name);
        is_declared && request.offer.exports().is_some_and(is_default)
            || self.has_come_to_export(request.module, request.name)
    }

    /// Whether a hand-written `import` may add the name to the list that it hands to Exporter.
    fn import_may_ask_for(&self, request: Request<'_, 'p>) -> bool {
        let mut words = request.offer.custom.iter().flat_map(|import| &import.own_words);
        words.any(|word| !self.word_selects(request, word).is_absent())
    }
}
