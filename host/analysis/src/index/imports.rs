//! Which names one `use` gives to the package that it stands in.

use std::rc::Rc;

use perllint_plugin_api::Lookup;

use super::offers::{Offer, Style, find};
use super::subs::unknowable;
use super::{Parts, Resolver};
use crate::ops::is_identifier;
use crate::summary::{Import, Value, matches_pattern, option};

/// How many modules may pass an export on.
const LONGEST_RELAY: usize = 4;

pub struct Gift<'p> {
    pub import: &'p Import,
    /// The package that it imports into.
    pub user: &'p str,
    pub offer: Rc<Offer<'p>>,
    /// The `use` is in the file under check.
    pub is_own: bool,
}

impl Gift<'_> {
    fn words(&self) -> impl Iterator<Item = &str> {
        self.import.arguments.iter().map(|word| word.pattern().trim_start_matches('&'))
    }

    /// Whether it has a list, with nothing in it but what could be names.
    fn lists_names(&self) -> bool {
        !self.import.arguments.is_empty()
            && self.words().all(|word| is_identifier(word.trim_start_matches(['$', '@', '%', '*'])))
    }

    /// A library of types that is asked for `Str` gives `is_Str` and `to_Str` with it.
    fn asks_for_type_of(&self, name: &str) -> bool {
        type_of(name).is_some_and(|of| of != name && self.words().any(|word| word == of))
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
            return self.words().any(|word| word == name);
        }
        !self.lists_names()
            || self.words().any(may_mean_it)
            || self.asks_for_type_of(name)
            || self.is_own && self.import.may_list_options
    }
}

/// The type that a library of types would make this sub for. Its name starts with a capital.
fn type_of(sub: &str) -> Option<&str> {
    let name = ["is_", "to_", "assert_"].iter().find_map(|start| sub.strip_prefix(start));
    Some(name.unwrap_or(sub))
        .filter(|name| name.trim_start_matches('_').starts_with(char::is_uppercase))
}

/// An imported name: the module that gave it, and the name that it has there.
#[derive(Clone, Copy)]
pub struct Given<'p> {
    pub module: &'p str,
    pub name: &'p str,
}

/// The question whether `module` gives `name`, which has a sigil unless it is a sub's.
#[derive(Clone, Copy)]
struct Request<'a, 'p> {
    module: &'p str,
    offer: &'a Offer<'p>,
    name: &'a str,
    depth: usize,
}

impl<'p> Request<'_, 'p> {
    fn given(self, name: &'p str) -> Lookup<Given<'p>> {
        Lookup::Found(Given { module: self.module, name })
    }

    fn is_for_sub(self) -> bool {
        !self.name.starts_with(['$', '@', '%'])
    }
}

impl<'p> Resolver<'p> {
    pub(super) fn gifts<'a>(&self, parts: &'a Parts<'p>) -> &'a [Gift<'p>] {
        parts.gifts.get_or_init(|| {
            let gifts = parts.parts.iter().flat_map(|part| {
                let is_own = std::ptr::eq(part.summary, self.own);
                part.stash.imports.iter().map(move |import| Gift {
                    import,
                    user: &part.stash.name,
                    offer: self.offer(&import.module),
                    is_own,
                })
            });
            gifts.collect()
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
        let takes_options = || request.is_for_sub() && !arguments.is_empty() && !gift.lists_names();
        let may_give = match offer.style {
            Style::Unknown => gift.may_give_unread(request),
            _ if has_no_import && (gift.asks_for_type_of(name) || takes_options()) => true,
            _ if has_no_import && arguments.is_empty() => false,
            _ => match self.selects(request, arguments) {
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
            true => !gift.lists_names() || !gift.words().all(is_its_own),
            false => offer.has_hooks && !gift.lists_names(),
        };
        may_make_more && self.may_import(gift, name)
    }

    /// Whether a hand-written `import` may add the name to the list that it hands to Exporter.
    fn import_may_ask_for(&self, request: Request<'_, 'p>) -> bool {
        let mut words = request.offer.custom.iter().flat_map(|import| &import.own_words);
        words.any(|word| !self.word_selects(request, word).is_absent())
    }

    /// Reads `arguments` as Exporter does, from left to right.
    fn selects(&self, request: Request<'_, 'p>, arguments: &'p [Value]) -> Lookup<Given<'p>> {
        let offer = request.offer;
        let is_version =
            |word: &Value| word.pattern().starts_with(|first: char| first.is_ascii_digit());
        let is_listed =
            |word: &Value| offer.listed(word.pattern().trim_start_matches('&')).is_some();
        let starts_from_default = offer.style == Style::Lenient && !arguments.iter().all(is_listed)
            || offer.is_opaque()
            || arguments
                .iter()
                .find(|word| !is_version(word))
                .is_none_or(|first| first.pattern().starts_with(['!', '-']));
        let mut answer =
            if starts_from_default { self.by_default(request) } else { Lookup::Absent };
        let mut before = "";
        for argument in arguments {
            match argument {
                Value::Text(word) => match (
                    word.starts_with('!'),
                    self.word_selects(request, word.trim_start_matches('!')),
                ) {
                    (_, Lookup::Absent) | (true, Lookup::Unknowable) => {}
                    (true, Lookup::Found(_)) => answer = Lookup::Absent,
                    (false, Lookup::Unknowable) if !answer.is_absent() => {}
                    (false, selected) => answer = selected,
                },
                Value::Hash(options) => match option(options, "-as").and_then(Value::known) {
                    Some(new) if new == request.name => return request.given(before),
                    None if request.is_for_sub() && answer.is_absent() => {
                        answer = Lookup::Unknowable
                    }
                    _ => {}
                },
                // Test::More takes `import => [...]`.
                Value::Array(words) if answer.is_absent() && !words.is_empty() => {
                    answer = self.selects(request, words)
                }
                _ => {}
            }
            before = argument.pattern();
        }
        answer
    }

    fn word_selects(&self, request: Request<'_, 'p>, word: &'p str) -> Lookup<Given<'p>> {
        let Request { offer, name, .. } = request;
        let any_listed = || match (offer.listed(name), offer.exports()) {
            (Some(_), _) => Lookup::Unknowable,
            (None, Some(exports)) if exports.is_computed() || !exports.has_lists() => {
                self.might_have(request)
            }
            _ => Lookup::Absent,
        };
        let word = word.trim_start_matches('&');
        let tag = word
            .strip_prefix(':')
            .or(word.strip_prefix('-').filter(|_| offer.style == Style::Rich));
        match (tag, offer.exports()) {
            (Some("DEFAULT"), _) => self.by_default(request),
            (Some(tag), Some(exports)) => {
                match exports.tags.get(tag).map(|names| find(names, name)) {
                    Some(Some(name)) => request.given(name),
                    Some(None) if !exports.tags_are_computed => Lookup::Absent,
                    None if tag == "all"
                        && let Some(name) = offer.listed(name) =>
                    {
                        request.given(name)
                    }
                    _ => any_listed(),
                }
            }
            // A hand-written `import` may take the word for an option.
            (None, Some(_))
                if word == name
                    && !matches!(offer.style, Style::Plain | Style::Rich)
                    && offer.listed(name).is_none() =>
            {
                if offer.stash.is_some_and(|stash| stash.subs.contains_key(name)) {
                    request.given(word)
                } else {
                    Lookup::Unknowable
                }
            }
            (None, Some(_)) if word == name => request.given(word),
            (None, None) if word == name => Lookup::Unknowable,
            (None, _)
                if word.strip_prefix('*') == Some(name.trim_start_matches(['$', '@', '%'])) =>
            {
                request.given(&word[1..])
            }
            (None, _) if word.starts_with('/') || matches_pattern(word, name) => any_listed(),
            _ => Lookup::Absent,
        }
    }

    fn by_default(&self, request: Request<'_, 'p>) -> Lookup<Given<'p>> {
        let Some(exports) = request.offer.exports() else { return Lookup::Absent };
        if let Some(name) = find(&exports.default, request.name) {
            return request.given(name);
        }
        let mut answer =
            if exports.default_is_computed { self.might_have(request) } else { Lookup::Absent };
        for other in &exports.also {
            let (offer, relay) = (self.offer(other), self.package(request.module));
            let depth = request.depth + 1;
            let relayed =
                match self.gifts(&relay.near).iter().find(|gift| gift.import.module == *other) {
                    _ if depth > LONGEST_RELAY
                        || offer.style == Style::Unknown
                        || offer.is_opaque() =>
                    {
                        Lookup::Unknowable
                    }
                    Some(gift) if !gift.import.arguments.is_empty() => {
                        self.gives(gift, request.name, depth)
                    }
                    _ => {
                        self.by_default(Request { module: other, offer: &offer, depth, ..request })
                    }
                };
            match relayed {
                Lookup::Found(_) => return relayed,
                Lookup::Unknowable => answer = relayed,
                Lookup::Absent => {}
            }
        }
        answer
    }

    /// A computed list can only export what the module has, imports or inherits.
    fn might_have(&self, request: Request<'_, 'p>) -> Lookup<Given<'p>> {
        let (package, name) = (self.package(request.module), request.name);
        let has_variable =
            |class: &&str| {
                self.package(class).near.stashes().any(|stash| {
                    stash.variables.contains(name) || stash.given_variables.contains(name)
                }) || self.offer(class).listed(name).is_some()
            };
        let makes_types = request.offer.exports().is_some_and(|exports| exports.makes_types);
        let lacks = if request.is_for_sub() && makes_types && type_of(name).is_none() {
            request.depth < 2
                && self.near_sub_within(&package, name, request.depth + 1).found().is_none()
        } else if request.is_for_sub() {
            // Each further level would multiply the work by the number of imports.
            request.depth < 2
                && self.near_sub_within(&package, name, request.depth + 1).is_absent()
                && !package
                    .near
                    .stashes()
                    .any(|stash| stash.mentions.contains(name) || stash.is_handed_out)
        } else {
            !self.ancestors(request.module).iter().any(has_variable)
                && (request.depth > 0 || self.imported(&package.near, name, 1).found().is_none())
        };
        if lacks { Lookup::Absent } else { Lookup::Unknowable }
    }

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
                _ if &*package.name == "main" && !self.own.is_program => in_parts(self.hosts()),
                _ => Lookup::Absent,
            },
            answer => answer,
        }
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
