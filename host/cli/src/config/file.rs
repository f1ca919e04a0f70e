//! The shape of `perllint.toml`. The doc comments here are the descriptions in its JSON Schema.

use std::collections::BTreeMap;

use perllint_plugin_api::Severity;
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

type Strings = Vec<Spanned<String>>;
pub type Severities = BTreeMap<Spanned<String>, SeverityName>;
pub type Options = BTreeMap<Spanned<String>, BTreeMap<Spanned<String>, toml::Value>>;

/// The settings of a project that perllint checks. Paths are relative to this file.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "perllint.toml")]
pub struct ConfigFile {
    /// Option words: a check, a group, a plugin, `all` or `none`. `no-WORD` turns one off.
    #[serde(default)]
    #[schemars(with = "Vec<String>")]
    pub checks: Strings,
    /// Packages whose subs are checked too, as with `-u`.
    #[serde(default)]
    #[schemars(with = "Vec<String>")]
    pub packages: Strings,
    /// Folders on the library path, as with `-I`.
    #[serde(default)]
    #[schemars(with = "Vec<String>")]
    pub lib: Strings,
    /// Globs of the files and folders that a search leaves out.
    #[serde(default)]
    #[schemars(with = "Vec<String>")]
    pub exclude: Strings,
    /// Shared objects, or folders of them. They load only after `perllint trust`.
    #[serde(default)]
    #[schemars(with = "Vec<String>")]
    pub plugins: Strings,
    /// Folders of modules that stand in for ones that cannot be read.
    #[serde(default)]
    #[schemars(with = "Vec<String>")]
    pub stubs: Strings,
    /// The severity of a check, or of a group's checks.
    #[serde(default)]
    #[schemars(with = "BTreeMap<String, SeverityName>")]
    pub severity: Severities,
    /// The options of each check.
    #[serde(default)]
    #[schemars(schema_with = "super::schema::options")]
    pub options: Options,
    /// Settings for some of the files. A later one overrides an earlier one.
    #[serde(default)]
    pub overrides: Vec<Override>,
}

/// Settings for the files that match `paths`.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Override {
    /// Globs of the files that this applies to.
    #[schemars(with = "Vec<String>")]
    pub paths: Strings,
    /// Further option words.
    #[serde(default)]
    #[schemars(with = "Vec<String>")]
    pub checks: Strings,
    /// The severity of a check, or of a group's checks.
    #[serde(default)]
    #[schemars(with = "BTreeMap<String, SeverityName>")]
    pub severity: Severities,
    /// The options of each check.
    #[serde(default)]
    #[schemars(schema_with = "super::schema::options")]
    pub options: Options,
}

/// How much a finding matters.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum SeverityName {
    Error,
    Warning,
    Note,
}

impl From<SeverityName> for Severity {
    fn from(name: SeverityName) -> Self {
        match name {
            SeverityName::Error => Self::ERROR,
            SeverityName::Warning => Self::WARNING,
            SeverityName::Note => Self::NOTE,
        }
    }
}
