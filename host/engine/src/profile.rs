//! The settings in force for a file: which checks are on, how grave they are, and why.

use std::sync::Arc;

use perllint_plugin_api::abi::Configured;
use perllint_plugin_api::{Severity, Value};

use crate::catalog::{Change, normalize};
use crate::{Catalog, CheckId, Layer, Located, OptionSetting, Settings, SettingsError};

/// What the layers that apply to a file add up to.
pub struct Profile {
    /// By check.
    pub(crate) enabled: Vec<bool>,
    /// By check.
    traces: Vec<Trace>,
    /// By plugin.
    pub(crate) instances: Vec<Arc<Configured>>,
}

/// The settings that changed one check, each the last of its kind.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// The option word that turned it on or off.
    pub word: Option<Located<String>>,
    /// The severity that it was given.
    pub severity: Option<Located<Severity>>,
    /// The options that were set, by name.
    pub options: Vec<Located<(String, Value)>>,
}

impl Profile {
    pub(crate) fn new(
        catalog: &Catalog,
        settings: &Settings,
        layers: &[&Layer],
        instances: Vec<Arc<Configured>>,
    ) -> Result<Self, SettingsError> {
        let count = catalog.checks().len();
        let mut profile =
            Self { enabled: vec![false; count], traces: vec![Trace::default(); count], instances };
        for word in &settings.start {
            if let Ok(change) = catalog.change(word) {
                profile.apply(&change, &Located::new("the starting list", word.clone()));
            }
        }
        for layer in layers {
            for word in &layer.checks {
                let change = catalog.change(&word.value).map_err(|error| word.error(error))?;
                profile.apply(&change, word);
            }
            profile.set_severities(catalog, &layer.severity)?;
            layer.options.iter().try_for_each(|option| profile.note_option(catalog, option))?;
        }
        for check in catalog.checks().iter().filter(|c| c.whole_project && settings.is_partial) {
            profile.enabled[check.id.index()] = false;
        }
        let always = CheckId::SYNTAX_ERROR.index();
        (profile.enabled[always], profile.traces[always].word) = (true, None);
        Ok(profile)
    }

    /// Whether a check is on, before any comment in the file has its say.
    pub fn is_enabled(&self, check: CheckId) -> bool {
        self.enabled[check.index()]
    }

    /// The severity that the settings give to a check.
    pub fn severity(&self, check: CheckId) -> Option<Severity> {
        self.trace(check).severity.as_ref().map(|severity| severity.value)
    }

    /// Where a check's settings came from.
    pub fn trace(&self, check: CheckId) -> &Trace {
        &self.traces[check.index()]
    }

    fn apply(&mut self, change: &Change<'_>, word: &Located<String>) {
        for check in change.checks.iter() {
            self.enabled[check.index()] = change.turns_on;
            self.traces[check.index()].word = Some(word.clone());
        }
    }

    /// Keys of a table have no order, so the narrower word wins: a check's over its group's.
    fn set_severities(
        &mut self,
        catalog: &Catalog,
        settings: &[Located<(String, Severity)>],
    ) -> Result<(), SettingsError> {
        let mut named = Vec::new();
        for setting in settings {
            named.push((catalog.named(&setting.value.0).map_err(|e| setting.error(e))?, setting));
        }
        named.sort_by_key(|(checks, _)| std::cmp::Reverse(checks.len()));
        for (checks, Located { origin, value: (_, severity) }) in named {
            for check in checks {
                self.traces[check.index()].severity = Some(Located::new(origin, *severity));
            }
        }
        Ok(())
    }

    fn note_option(
        &mut self,
        catalog: &Catalog,
        option: &Located<OptionSetting>,
    ) -> Result<(), SettingsError> {
        let OptionSetting { check: word, name, value } = &option.value;
        let check = catalog.find(word).ok_or_else(|| match catalog.find_group(word) {
            Some(_) => option.error(format_args!("`{word}` is a group; only checks have options")),
            None => option.error(catalog.unknown(word)),
        })?;
        let Some(known) = check.options.iter().find(|o| normalize(&o.name) == normalize(name))
        else {
            return Err(option.error(format_args!("`{word}` has no option `{name}`")));
        };
        let options = &mut self.traces[check.id.index()].options;
        options.retain(|earlier| known.name != earlier.value.0);
        options.push(Located::new(&option.origin, (known.name.to_string(), value.clone())));
        Ok(())
    }
}
