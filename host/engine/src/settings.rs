//! What a run is told, whether by a config file, the command line or a dialect.

use std::path::PathBuf;
use std::sync::Arc;

use perllint_plugin_api::{Dialect, Severity, Value};

use crate::paths::{self, Globs};

/// The settings of one project.
#[derive(Clone)]
pub struct Settings {
    /// The absolute folder that globs and paths in options are relative to.
    pub root: PathBuf,
    /// The command form, which checks can ask for.
    pub dialect: Dialect,
    /// The option words to start from. Those that no loaded plugin knows are passed over.
    pub start: Vec<String>,
    /// The plugins whose checks `all` turns on; none means every plugin.
    pub all_plugins: Option<Vec<String>>,
    /// What changes that start. A later layer overrides an earlier one.
    pub layers: Vec<Layer>,
    /// How much of each file is checked.
    pub scope: Scope,
    /// The packages whose subs are checked too, wherever they are.
    pub packages: Vec<Located<String>>,
    /// Whether the project's modules that a file loads are checked too.
    pub follow_imports: bool,
    /// Whether the targets are known to be only a part of the project, so that no check can judge
    /// the whole.
    pub is_partial: bool,
    /// Whether `## no critic` silences the checks that stand for Perl::Critic's policies.
    pub heeds_no_critic: bool,
    /// Where modules are found, and what is assumed of them.
    pub analysis: Arc<perllint_analysis::Settings>,
    /// Whether every check is called for every op, to test that its kinds leave nothing out.
    pub every_kind: bool,
}

impl Settings {
    /// Whether a run may go on from its targets to other files.
    pub fn adds_files(&self) -> bool {
        self.follow_imports || !self.packages.is_empty()
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            root: paths::absolute(".".as_ref()),
            dialect: Dialect::PLAIN,
            start: vec!["recommended".into()],
            all_plugins: None,
            layers: Vec::new(),
            scope: Scope::Everything,
            packages: Vec::new(),
            follow_imports: false,
            is_partial: false,
            heeds_no_critic: true,
            analysis: Arc::default(),
            every_kind: false,
        }
    }
}

/// How much of a file is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// All of it.
    Everything,
    /// The main program, and the subs of `main` and of [`Settings::packages`].
    Main,
}

/// Settings from one source: a config, one of its `[[overrides]]`, or the command line.
#[derive(Clone, Debug, Default)]
pub struct Layer {
    /// The files that it applies to; none means all.
    pub paths: Option<Globs>,
    /// Option words.
    pub checks: Vec<Located<String>>,
    /// For an option word, the severity of its checks.
    pub severity: Vec<Located<(String, Severity)>>,
    /// Options of checks.
    pub options: Vec<Located<OptionSetting>>,
}

impl Layer {
    /// A layer with only these option words, all from `origin`.
    pub fn of_words<S: AsRef<str>>(origin: &str, words: impl IntoIterator<Item = S>) -> Self {
        let words = words.into_iter().map(|word| Located::new(origin, word.as_ref().to_owned()));
        Self { checks: words.collect(), ..Self::default() }
    }
}

/// The value of one option of one check.
#[derive(Clone, Debug)]
pub struct OptionSetting {
    /// The check's word or alias.
    pub check: String,
    /// The option's name.
    pub name: String,
    /// Its value.
    pub value: Value,
}

/// A setting, and where it was made.
#[derive(Clone, Debug)]
pub struct Located<T> {
    /// The place, as the user is told it: `perllint.toml:3` or `--checks`.
    pub origin: String,
    /// The setting.
    pub value: T,
}

impl<T> Located<T> {
    /// `value`, as set at `origin`.
    pub fn new(origin: impl Into<String>, value: T) -> Self {
        Self { origin: origin.into(), value }
    }

    pub(crate) fn error(&self, message: impl std::fmt::Display) -> SettingsError {
        SettingsError(format!("{}: {message}", self.origin))
    }
}

/// Why settings and plugins cannot make a [`Linter`](crate::Linter), in one line.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct SettingsError(pub(crate) String);

/// A TOML value as plugins see it. A date becomes a string.
pub fn value_from_toml(value: &toml::Value) -> Value {
    match value {
        toml::Value::String(text) => text.as_str().into(),
        toml::Value::Integer(number) => (*number).into(),
        toml::Value::Float(number) => (*number).into(),
        toml::Value::Boolean(truth) => (*truth).into(),
        toml::Value::Datetime(date) => date.to_string().into(),
        toml::Value::Array(items) => Value::list(items.iter().map(value_from_toml)),
        toml::Value::Table(table) => {
            Value::table(table.iter().map(|(key, value)| (key, value_from_toml(value))))
        }
    }
}
