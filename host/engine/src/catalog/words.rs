//! What an option word means.

use std::borrow::Cow;
use std::fmt;

use super::{Catalog, CheckId};

/// The spelling under which a word is looked up: `_` is `-`, and case does not count.
pub(crate) fn normalize(word: &str) -> Cow<'_, str> {
    if word.bytes().any(|byte| byte == b'_' || byte.is_ascii_uppercase()) {
        word.to_ascii_lowercase().replace('_', "-").into()
    } else {
        word.into()
    }
}

/// The candidate that `word` is most likely a misspelling of.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = normalize(word);
    let (length, limit) = (word.chars().count(), (word.len() / 3).max(1));
    let scored = candidates.into_iter().filter_map(|candidate| {
        let spelling = normalize(candidate);
        let is_part = word.len() >= 4 && spelling.contains(&*word);
        // The distance costs the product of the lengths, and is at least their difference.
        let may_be_close = length.abs_diff(spelling.chars().count()) <= limit;
        let distance = (is_part || may_be_close).then(|| strsim::osa_distance(&word, &spelling))?;
        (is_part || distance <= limit).then_some((distance, candidate))
    });
    scored.min().map(|(_, candidate)| candidate)
}

/// What one option word does.
#[derive(Clone, Debug)]
pub(crate) struct Change<'a> {
    pub checks: Cow<'a, [CheckId]>,
    pub turns_on: bool,
}

/// A word that names no check, group or plugin.
#[derive(Clone, Debug)]
pub struct UnknownWord {
    /// The word, as written.
    pub word: String,
    /// The nearest that exists.
    pub suggestion: Option<String>,
}

impl fmt::Display for UnknownWord {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "unknown check `{}`", self.word)?;
        match &self.suggestion {
            Some(suggestion) => write!(out, "; did you mean `{suggestion}`?"),
            None => out.write_str("; `perllint list` shows them all"),
        }
    }
}

impl std::error::Error for UnknownWord {}

impl Catalog {
    /// The checks that a check's word, a group, a plugin's name or `all` stands for.
    pub fn named(&self, word: &str) -> Result<&[CheckId], UnknownWord> {
        self.lookup(&normalize(word)).ok_or_else(|| self.unknown(word))
    }

    /// Reads an option word. A check whose own word starts with `no-` wins over the negation.
    pub(crate) fn change(&self, word: &str) -> Result<Change<'_>, UnknownWord> {
        let key = normalize(word);
        if matches!(&*key, "none" | "no-all") {
            let checks = self.checks.iter().map(|check| check.id).collect();
            return Ok(Change { checks, turns_on: false });
        }
        let on = self.lookup(&key).map(|checks| (checks, true));
        let found = on.or_else(|| Some((self.lookup(key.strip_prefix("no-")?)?, false)));
        let (checks, turns_on) = found.ok_or_else(|| self.unknown(word))?;
        Ok(Change { checks: checks.into(), turns_on })
    }

    fn lookup(&self, key: &str) -> Option<&[CheckId]> {
        if key == "all" {
            return Some(&self.all);
        }
        let check = self.check_names.get(key).map(std::slice::from_ref);
        check.or_else(|| Some(&self.groups[*self.group_names.get(key)?].members))
    }

    /// The error for a word that is not here.
    pub fn unknown(&self, word: &str) -> UnknownWord {
        let words = || {
            let checks = self.checks.iter().flat_map(|check| {
                std::iter::once(&check.word).chain(check.aliases.iter().map(|alias| &alias.name))
            });
            let groups = self.groups.iter().map(|group| &group.name);
            checks.chain(groups).map(String::as_str).chain(["all", "none"])
        };
        let key = normalize(word);
        let negated = key.strip_prefix("no-").and_then(|rest| nearest(rest, words()));
        let suggestion = negated.map(|found| format!("no-{found}"));
        let suggestion = suggestion.or_else(|| nearest(word, words()).map(String::from));
        // A group or `all` is unknown where only one check will do.
        let suggestion = suggestion.filter(|suggestion| normalize(suggestion) != key);
        UnknownWord { word: word.to_owned(), suggestion }
    }
}
