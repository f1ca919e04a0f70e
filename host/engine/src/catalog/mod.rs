//! The checks of a project, and the option words that name them.

mod builder;
mod own;
mod words;

use std::ops::Index;
use std::sync::OnceLock;

use perllint_plugin_api::abi::{Property, RawCheck, RawOption};
use perllint_plugin_api::{Safety, Severity};
use rustc_hash::FxHashMap;

use crate::{Plugins, SettingsError};

pub(crate) use words::{Change, normalize};
pub use words::{UnknownWord, nearest};

/// A check's place in its [`Catalog`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CheckId(u32);

impl CheckId {
    /// `syntax-error`, which is always on.
    pub const SYNTAX_ERROR: Self = Self(0);
    /// `unused-suppression`.
    pub const UNUSED_SUPPRESSION: Self = Self(1);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What is known of a check.
#[derive(Clone, Debug)]
pub struct CheckEntry {
    /// Its place in the catalog.
    pub id: CheckId,
    /// The word that turns it on.
    pub word: String,
    /// The name of its plugin.
    pub plugin: String,
    /// Its docs, in Markdown.
    pub docs: String,
    /// Its severity where the settings give none.
    pub severity: Severity,
    /// The safety of its safest fixes, if it has any.
    pub fix: Option<Safety>,
    /// The groups that it is in.
    pub groups: Vec<String>,
    /// Its further names.
    pub aliases: Vec<AliasEntry>,
    /// Its options.
    pub options: Vec<RawOption>,
    /// Whether it judges the project as a whole.
    pub whole_project: bool,
}

impl CheckEntry {
    /// The first paragraph of its docs, on one line.
    pub fn summary(&self) -> String {
        summary(&self.docs)
    }
}

/// A further name of a check.
#[derive(Clone, Debug)]
pub struct AliasEntry {
    /// The name.
    pub name: String,
    metadata: Vec<Property>,
}

impl AliasEntry {
    /// The value of a free key.
    pub fn metadata(&self, key: &str) -> Option<&str> {
        self.metadata
            .iter()
            .find(|property| property.key == key)
            .map(|property| property.value.as_str())
    }
}

/// A word for several checks: a group, a plugin's name, or both.
#[derive(Clone, Debug, Default)]
pub struct GroupEntry {
    /// The word.
    pub name: String,
    /// What it is for, in one line; may be empty.
    pub summary: String,
    /// Whether a plugin has this name.
    pub is_plugin: bool,
    /// Its checks.
    pub members: Vec<CheckId>,
}

fn summary(docs: &str) -> String {
    docs.lines().map(str::trim).take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

/// Every check, alias and group of a set of plugins.
#[derive(Debug, Default)]
pub struct Catalog {
    checks: Vec<CheckEntry>,
    groups: Vec<GroupEntry>,
    /// By normalized word or alias.
    check_names: FxHashMap<String, CheckId>,
    /// By normalized name, the index into `groups`.
    group_names: FxHashMap<String, usize>,
    /// For each plugin, its checks by their numbers.
    numbers: Vec<Vec<CheckId>>,
    /// What `all` turns on.
    all: Vec<CheckId>,
    policies: OnceLock<Vec<(String, CheckId)>>,
}

impl Index<CheckId> for Catalog {
    type Output = CheckEntry;

    fn index(&self, id: CheckId) -> &CheckEntry {
        &self.checks[id.index()]
    }
}

impl Catalog {
    /// Every check: the host's own, then those of each plugin in turn.
    pub fn checks(&self) -> &[CheckEntry] {
        &self.checks
    }

    /// The full name, in lower case, of each Perl::Critic policy that a check stands for.
    pub(crate) fn policies(&self) -> &[(String, CheckId)] {
        self.policies.get_or_init(|| {
            let aliases = self
                .checks
                .iter()
                .flat_map(|check| check.aliases.iter().map(|alias| (alias, check.id)));
            let policies = aliases.filter(|(alias, _)| alias.metadata("critic-severity").is_some());
            policies
                .map(|(alias, id)| {
                    (format!("perl::critic::policy::{}", alias.name.to_lowercase()), id)
                })
                .collect()
        })
    }

    /// Every group and plugin name.
    pub fn groups(&self) -> &[GroupEntry] {
        &self.groups
    }

    /// The check that has this word or alias.
    pub fn find(&self, word: &str) -> Option<&CheckEntry> {
        self.check_names.get(&*normalize(word)).map(|&id| &self[id])
    }

    /// The group or plugin that has this name.
    pub fn find_group(&self, name: &str) -> Option<&GroupEntry> {
        self.group_names.get(&*normalize(name)).map(|&index| &self.groups[index])
    }

    /// The checks of the plugin at `index`, by their numbers.
    pub(crate) fn of_plugin(&self, index: usize) -> &[CheckId] {
        &self.numbers[index]
    }

    /// `added` holds, for each plugin, the checks that it made from its options.
    pub(crate) fn new(
        plugins: &Plugins,
        added: &[&[RawCheck]],
        all_plugins: Option<&[String]>,
    ) -> Result<Self, SettingsError> {
        let mut builder = builder::Builder::default();
        let own = own::manifest();
        builder.add_plugin(&own, &[], "perllint itself")?;
        for (plugin, added) in plugins.iter().zip(added) {
            let numbers = builder.add_plugin(&plugin.manifest, added, &plugin.identity())?;
            builder.catalog.numbers.push(numbers);
        }
        builder.add_names(&own, "perllint itself")?;
        for plugin in plugins.iter() {
            builder.add_names(&plugin.manifest, &plugin.identity())?;
        }
        let mut catalog = builder.catalog;
        let is_in_all = |check: &&CheckEntry| all_plugins.is_none_or(|p| p.contains(&check.plugin));
        catalog.all = catalog.checks.iter().filter(is_in_all).map(|check| check.id).collect();
        Ok(catalog)
    }
}
