//! Values that are known, wholly or in part, without running the code.

use super::Name;

/// Stands in a text for a stretch that is computed.
pub const WILD: &str = "\0";
/// The same, as a pattern that needs no setting up.
const WILD_CHAR: char = '\0';

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// A string or number, which may hold [`WILD`]s.
    Text(Name),
    /// A reference to an array.
    Array(Vec<Value>),
    /// A reference to a hash, as its keys and values by turns.
    Hash(Vec<Value>),
    Code,
}

impl Value {
    pub fn text(text: impl Into<Name>) -> Self {
        Self::Text(text.into())
    }

    pub fn unknown() -> Self {
        Self::text(WILD)
    }

    /// The text, if all of it is known.
    pub fn known(&self) -> Option<&str> {
        Some(self.pattern()).filter(|text| !text.contains(WILD_CHAR))
    }

    /// The text, with [`WILD`] for what is not known.
    pub fn pattern(&self) -> &str {
        match self {
            Self::Text(text) => text,
            _ => WILD,
        }
    }

    /// A measure of the work of copying it.
    pub fn size(&self) -> usize {
        match self {
            Self::Array(items) | Self::Hash(items) => {
                1 + items.iter().map(Self::size).sum::<usize>()
            }
            _ => 1 + self.pattern().len() / 16,
        }
    }

    /// The items of an array; any other value is its own one item.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Array(items) => items,
            _ => std::slice::from_ref(self),
        }
    }
}

/// The lists as one, if there are any.
pub fn joined(lists: impl Iterator<Item = Vec<Value>>) -> Option<Vec<Value>> {
    lists.reduce(|mut all, mut more| {
        all.append(&mut more);
        all
    })
}

/// The keys and values of a list. Where something unknown stands for a key, it may be a list of
/// any length, so it is taken as a whole pair.
pub fn pairs(mut list: &[Value]) -> impl Iterator<Item = (&Value, &Value)> {
    std::iter::from_fn(move || {
        let (key, rest) = list.split_first()?;
        let (value, rest) =
            rest.split_first().filter(|_| key.known().is_some()).unwrap_or((key, rest));
        list = rest;
        Some((key, value))
    })
}

/// The value that a list of pairs has for `key`.
pub fn option<'a>(list: &'a [Value], key: &str) -> Option<&'a Value> {
    pairs(list).find(|(name, _)| name.known() == Some(key)).map(|(_, value)| value)
}

/// Whether `name` has the start and the end of `pattern`.
pub fn matches_pattern(pattern: &str, name: &str) -> bool {
    let mut parts = pattern.as_bytes().split(|&byte| char::from(byte) == WILD_CHAR);
    let (start, name) = (parts.next().unwrap_or_default(), name.as_bytes());
    parts.next_back().map_or(start == name, |end| name.starts_with(start) && name.ends_with(end))
}
