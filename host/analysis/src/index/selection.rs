//! Which names the words of a `use` select from a module's export lists.

use perllint_plugin_api::Lookup;

use super::imports::Given;
use super::offers::{Offer, Style, find};
use super::{Package, Part, Resolver};
use crate::summary::{Import, Value, matches_pattern, option};

/// How many modules may pass an export on.
const LONGEST_RELAY: usize = 4;

/// The question whether `module` gives `name`, which has a sigil unless it is a sub's.
#[derive(Clone, Copy)]
pub struct Request<'a, 'p> {
    pub module: &'p str,
    pub offer: &'a Offer<'p>,
    pub name: &'a str,
    pub depth: usize,
}

impl<'p> Request<'_, 'p> {
    pub fn given(self, name: &'p str) -> Lookup<Given<'p>> {
        Lookup::Found(Given { module: self.module, name })
    }

    pub fn is_for_sub(self) -> bool {
        !self.name.starts_with(['$', '@', '%'])
    }
}

impl<'p> Resolver<'p> {
    /// In a list of nothing but names, only the words like the one requested have a say.
    pub(super) fn list_selects(
        &self,
        request: Request<'_, 'p>,
        import: &'p Import,
    ) -> Lookup<Given<'p>> {
        if !import.lists_names()
            || request.offer.style == Style::Lenient
            || request.offer.is_opaque()
        {
            return self.selects(request, &import.arguments);
        }
        let answers = import.words_like(request.name).map(|word| self.word_selects(request, word));
        answers.fold(Lookup::Absent, later_answer)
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
                Value::Text(word) if word.starts_with('!') => {
                    let dropped = self.word_selects(request, word.trim_start_matches('!'));
                    if dropped.found().is_some() {
                        answer = Lookup::Absent;
                    }
                }
                Value::Text(word) => {
                    answer = later_answer(answer, self.word_selects(request, word))
                }
                Value::Hash(options) => match option(options, "-as").and_then(Value::known) {
                    Some(new) if new == request.name => return request.given(before),
                    None if request.is_for_sub() && answer.is_absent() => {
                        answer = Lookup::Unknowable
                    }
                    _ => {}
                },
                // Test::More takes `import => [...]` in place of its defaults.
                Value::Array(words)
                    if (answer.is_absent() || before == "import") && !words.is_empty() =>
                {
                    answer = self.selects(request, words)
                }
                _ => {}
            }
            before = argument.pattern();
        }
        answer
    }

    pub(super) fn word_selects(
        &self,
        request: Request<'_, 'p>,
        word: &'p str,
    ) -> Lookup<Given<'p>> {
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
        let is_computed = exports.default_is_computed
            || request.offer.style == Style::Plain && self.xs_may_fill(request.module, exports);
        let mut answer = if is_computed { self.might_have(request) } else { Lookup::Absent };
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
    pub(super) fn might_have(&self, request: Request<'_, 'p>) -> Lookup<Given<'p>> {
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
                && !self.may_come_late(&package, name)
        } else {
            !self.ancestors(request.module).iter().any(has_variable)
                && (request.depth > 0 || self.imported(&package.near, name, 1).found().is_none())
        };
        if lacks { Lookup::Absent } else { Lookup::Unknowable }
    }

    /// Whether other code may put the sub into `package` before its lists are read.
    fn may_come_late(&self, package: &Package<'p>, name: &str) -> bool {
        // XS may take the names of its constants from a C library.
        let is_constant = !name.contains(char::is_lowercase);
        let may_make_it = |part: &Part<'p>| {
            part.stash.mentions.contains(name)
                || part.stash.is_handed_out
                || part.summary.has_xs && is_constant
        };
        package.near.parts.iter().any(may_make_it)
            || self.is_thorough.get()
                && self.far(package).stashes().any(|stash| stash.subs.contains_key(name))
    }
}

/// What a list selects, given its answer so far and that of its next word.
fn later_answer<T>(so_far: Lookup<T>, next: Lookup<T>) -> Lookup<T> {
    if so_far.is_absent() || matches!(next, Lookup::Found(_)) { next } else { so_far }
}

/// The type that a library of types would make this sub for. Its name starts with a capital.
pub fn type_of(sub: &str) -> Option<&str> {
    let name = ["is_", "to_", "assert_"].iter().find_map(|start| sub.strip_prefix(start));
    Some(name.unwrap_or(sub))
        .filter(|name| name.trim_start_matches('_').starts_with(char::is_uppercase))
}
