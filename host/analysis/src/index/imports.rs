//! Which names one `use` gives to the package that it stands in.

use std::cell::OnceCell;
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
    /// Whether its file makes no use of the words in its list.
    pub is_idle: OnceCell<bool>,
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
                    is_idle: OnceCell::new(),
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
        let words = || arguments.iter().map(|word| word.pattern().trim_start_matches('&'));
        let is_plain = || {
            !arguments.is_empty()
                && words().all(|word| is_identifier(word.trim_start_matches(['$', '@', '%', '*'])))
        };
        // A glob stands for each variable of its name, and some modules take a bare word so.
        let may_mean_it = |word: &str| {
            word == name || word.trim_start_matches('*') == name.trim_start_matches(['$', '@', '%'])
        };
        let has_no_import = offer.style == Style::None && offer.custom.is_empty();
        // A library of types that is asked for `Str` gives `is_Str` and `to_Str` with it.
        let comes_with_a_type = || {
            let tested = name.strip_prefix("is_").or(name.strip_prefix("to_"));
            tested.is_some_and(|tested| {
                tested.starts_with(char::is_uppercase) && words().any(|word| word == tested)
            })
        };
        match offer.style {
            _ if (has_no_import || offer.style == Style::Unknown) && comes_with_a_type() => {
                Lookup::Unknowable
            }
            _ if has_no_import && arguments.is_empty() => Lookup::Absent,
            _ if has_no_import && !is_plain() && request.is_for_sub() => Lookup::Unknowable,
            // Code that compiles without the module cannot count on it for its variables.
            Style::Unknown
                if !gift.import.is_required
                    && !request.is_for_sub()
                    && !words().any(|word| word == name) =>
            {
                Lookup::Absent
            }
            // With nothing else to go by, a list of names is taken at its word.
            Style::Unknown
                if is_plain()
                    && !words().any(may_mean_it)
                    && !(request.is_for_sub() && self.may_list_options(gift)) =>
            {
                Lookup::Absent
            }
            Style::Unknown => Lookup::Unknowable,
            _ if offer.is_assumed()
                && request.is_for_sub()
                && !is_plain()
                && !arguments.is_empty() =>
            {
                self.selects(request, arguments).found().map_or(Lookup::Unknowable, Lookup::Found)
            }
            _ => match self.selects(request, arguments) {
                Lookup::Absent if self.import_may_ask_for(request) => Lookup::Unknowable,
                Lookup::Absent if self.may_relay(gift, name) => Lookup::Unknowable,
                Lookup::Absent if offer.is_opaque() && request.is_for_sub() => {
                    let is_its_own = |word: &str| {
                        offer.listed(word).is_some()
                            || offer.stash.is_some_and(|stash| stash.subs.contains_key(word))
                    };
                    if is_plain() && words().all(is_its_own) || !self.may_import(gift, name) {
                        Lookup::Absent
                    } else {
                        Lookup::Unknowable
                    }
                }
                Lookup::Absent
                    if offer.has_hooks
                        && request.is_for_sub()
                        && !is_plain()
                        && self.may_import(gift, name) =>
                {
                    Lookup::Unknowable
                }
                Lookup::Absent if self.may_give_variable(gift, name) => Lookup::Unknowable,
                Lookup::Absent if offer.is_opaque() => self.might_have(request),
                answer => answer,
            },
        }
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
        // Each further level would multiply the work by the number of imports.
        let lacks = if request.is_for_sub() {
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
