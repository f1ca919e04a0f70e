//! What a plugin says about its checks: words, docs, groups and further names.

use abi_stable::std_types::{ROption, RString, RVec};

use crate::abi::{Property, RawAlias, RawCheck, RawGroup, RawOption};
use crate::{OptionValue, Safety, Severity};

fn strings<'a>(items: impl IntoIterator<Item = &'a str>) -> impl Iterator<Item = RString> {
    items.into_iter().map(RString::from)
}

/// Removes the space that follows each `///`.
pub(crate) fn doc_text(comment: &str) -> RString {
    let mut text = RString::with_capacity(comment.len());
    for line in comment.trim_end().split_inclusive('\n') {
        text.push_str(line.strip_prefix(' ').unwrap_or(line));
    }
    text
}

/// The description of a check. Each method is a key of [`declare_check!`](crate::declare_check).
///
/// Make one yourself only for a check that is born at run time: see
/// [`Setup::add_check`](crate::Setup::add_check).
#[derive(Clone, Debug)]
pub struct CheckInfo(pub(crate) RawCheck);

impl CheckInfo {
    /// A warning that is in no group. `docs` is Markdown, and its first paragraph is the summary.
    pub fn new(word: &str, docs: &str) -> Self {
        Self(RawCheck {
            word: word.into(),
            docs: doc_text(docs),
            severity: Severity::WARNING,
            fix: ROption::RNone,
            whole_project: false,
            groups: RVec::new(),

            options: RVec::new(),
            metadata: RVec::new(),
        })
    }

    /// The severity of its findings, unless the config gives another.
    pub fn severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    /// Says that it offers fixes: [`Safety::SAFE`] if `--fix` applies some of them.
    pub fn fix(mut self, safety: Safety) -> Self {
        self.0.fix = ROption::RSome(safety);
        self
    }

    /// The groups that it is in. A group spans plugins; `recommended` is on from the start.
    pub fn groups<'a>(mut self, groups: impl IntoIterator<Item = &'a str>) -> Self {
        self.0.groups.extend(strings(groups));
        self
    }

    #[doc(hidden)]
    pub fn __option<T: OptionValue>(&mut self, field: &str, docs: &str, default: &T) {
        self.0.options.push(RawOption {
            name: field.replace('_', "-").into(),
            docs: doc_text(docs),
            schema: T::schema().into(),
            default: default.to_value(),
        });
    }
}

/// A further name that a plugin gives to a check of any plugin.
///
/// The plugin's own name then turns that check on too. Where the check is not loaded, the alias
/// does not exist.
///
/// ```
/// use perllint_plugin_api::Alias;
///
/// let alias = Alias::new("ClassHierarchies::ProhibitOneArgBless", "one-arg-bless")
///     .metadata([("critic-severity", "5"), ("critic-themes", "core pbp bugs")]);
/// ```
#[derive(Clone, Debug)]
pub struct Alias(pub(crate) RawAlias);

impl Alias {
    /// Makes `name` another name for the check `word`.
    pub fn new(name: &str, word: &str) -> Self {
        Self(RawAlias {
            name: name.into(),
            word: word.into(),
            groups: RVec::new(),
            metadata: RVec::new(),
        })
    }

    /// Further groups for the check.
    pub fn groups<'a>(mut self, groups: impl IntoIterator<Item = &'a str>) -> Self {
        self.0.groups.extend(strings(groups));
        self
    }

    /// Free keys and values that belong to this name.
    pub fn metadata<'a>(mut self, pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let property =
            |(key, value): (&str, &str)| Property { key: key.into(), value: value.into() };
        self.0.metadata.extend(pairs.into_iter().map(property));
        self
    }
}

/// Describes a group, and can put checks of any plugin into it.
///
/// A group also exists, without a description, as soon as a check names it.
///
/// ```
/// use perllint_plugin_api::Group;
///
/// let group = Group::new("house", "What we ask of new code.").members(["context", "bare-subs"]);
/// ```
#[derive(Clone, Debug)]
pub struct Group(pub(crate) RawGroup);

impl Group {
    /// A group with this name and one-line description.
    pub fn new(name: &str, docs: &str) -> Self {
        Self(RawGroup { name: name.into(), docs: docs.into(), members: RVec::new() })
    }

    /// Adds the checks that have these words. Those that are not loaded are left out.
    pub fn members<'a>(mut self, words: impl IntoIterator<Item = &'a str>) -> Self {
        self.0.members.extend(strings(words));
        self
    }
}
