//! One call of a module's `import`, and the words of its list.

use std::sync::OnceLock;

use super::{Name, Value, WILD};
use crate::ops::is_identifier;

#[derive(Debug, Default)]
pub struct Import {
    pub module: Name,
    /// None for the default import.
    pub arguments: Vec<Value>,
    /// The file does not compile without the module, as with a plain `use`.
    pub is_required: bool,
    /// Where in the source it has taken effect.
    pub offset: u32,
    /// Its list is a few words that the file never calls, which may be options and not names.
    pub may_list_options: bool,
    pub(super) index: OnceLock<WordIndex>,
}

/// Each name that a package uses is looked for in each of its lists, and those can be long.
#[derive(Debug)]
pub(super) struct WordIndex {
    /// The places of the arguments, in the order of their words without sigils.
    places: Box<[u32]>,
    are_all_names: bool,
}

impl Import {
    /// That of a module which may give anything.
    pub fn unknown() -> Self {
        Self { module: WILD.into(), is_required: true, ..Self::default() }
    }

    /// The words of its list, in which a sub's has no `&`.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.arguments.iter().map(word)
    }

    /// Those of its [`words`](Self::words) that differ from `name` at most in their sigil.
    pub fn words_like(&self, name: &str) -> impl Iterator<Item = &str> {
        let (places, name) = (&self.index().places, without_sigil(name));
        let word_at = |&place: &u32| word(&self.arguments[place as usize]);
        let first = places.partition_point(|place| without_sigil(word_at(place)) < name);
        places[first..].iter().map(word_at).take_while(move |word| without_sigil(word) == name)
    }

    pub fn lists(&self, name: &str) -> bool {
        self.words_like(name).any(|word| word == name)
    }

    /// Whether it has a list, with nothing in it but what could be names.
    pub fn lists_names(&self) -> bool {
        !self.arguments.is_empty() && self.index().are_all_names
    }

    fn index(&self) -> &WordIndex {
        self.index.get_or_init(|| {
            let mut places: Box<[u32]> = (0..).take(self.arguments.len()).collect();
            places.sort_by_key(|&place| without_sigil(word(&self.arguments[place as usize])));
            let are_all_names = self.words().map(without_sigil).all(is_identifier);
            WordIndex { places, are_all_names }
        })
    }
}

fn word(argument: &Value) -> &str {
    argument.pattern().trim_start_matches('&')
}

pub(super) fn without_sigil(word: &str) -> &str {
    word.trim_start_matches(['$', '@', '%', '*'])
}
