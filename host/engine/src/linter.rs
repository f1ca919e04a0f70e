//! Plugins and settings, made ready to check files.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use perllint_plugin_api::abi::{Configured, RawCheck, Setting};
use rustc_hash::FxHashMap;

use crate::catalog::normalize;
use crate::host::Services;
use crate::paths::{self, Globs};
use crate::{
    Catalog, Layer, LoadedPlugin, Located, OptionSetting, Plugins, Profile, Settings,
    SettingsError, nearest,
};

/// One project's plugins, with its settings checked and applied.
pub struct Linter {
    pub(crate) plugins: Plugins,
    pub(crate) settings: Settings,
    pub(crate) catalog: Arc<Catalog>,
    /// The profile of a file that no `[[overrides]]` matches.
    pub(crate) base: Arc<Profile>,
    /// By the indexes of the layers that apply.
    profiles: Mutex<FxHashMap<Vec<usize>, Arc<Profile>>>,
    text_files: Globs,
}

impl Linter {
    /// Fails if two plugins claim a word, or if the settings name something that does not exist.
    pub fn new(plugins: Plugins, mut settings: Settings) -> Result<Self, SettingsError> {
        resolve_aliases(&mut settings, &plugins);

        let general: Vec<&Layer> = settings.layers.iter().filter(|l| l.paths.is_none()).collect();
        let instances: Vec<Arc<Configured>> = (plugins.iter())
            .map(|plugin| configure(plugin, &settings, &general).map(Arc::new))
            .collect::<Result<_, _>>()?;
        let added: Vec<&[RawCheck]> = instances.iter().map(|found| &*found.checks).collect();
        let catalog = Catalog::new(&plugins, &added, settings.all_plugins.as_deref())?;
        let text_files = Globs::new(instances.iter().flat_map(|found| &found.text_files))
            .map_err(SettingsError)?;
        let base = Profile::new(&catalog, &settings, &general, instances)?;
        let linter = Self {
            plugins,
            settings,
            catalog: Arc::new(catalog),
            base: Arc::new(base),
            profiles: Mutex::default(),
            text_files,
        };
        // A mistake in an override is an error even if no file of this run matches it.
        for layer in linter.settings.layers.iter().filter(|layer| layer.paths.is_some()) {
            linter.profile_where(|other| std::ptr::eq(other, layer))?;
        }
        Ok(linter)
    }

    /// Its checks.
    pub fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    /// Its settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Its plugins.
    pub fn plugins(&self) -> &Plugins {
        &self.plugins
    }

    /// Whether some check has asked for this file, Perl or not.
    pub fn wants_text(&self, path: &Path) -> bool {
        !self.text_files.is_empty() && self.text_files.matches(&self.relative(path))
    }

    /// The settings in force for the file at `path`.
    pub fn profile(&self, path: &Path) -> Result<Arc<Profile>, SettingsError> {
        if self.settings.layers.iter().all(|layer| layer.paths.is_none()) {
            return Ok(self.base.clone());
        }
        let path = self.relative(path);
        self.profile_where(|layer| layer.paths.as_ref().is_some_and(|globs| globs.matches(&path)))
    }

    /// The settings in force for a file that no override matches.
    pub fn base_profile(&self) -> &Profile {
        &self.base
    }

    pub(crate) fn relative(&self, path: &Path) -> std::path::PathBuf {
        paths::below(&self.settings.root, path)
    }

    fn profile_where(
        &self,
        applies: impl Fn(&Layer) -> bool,
    ) -> Result<Arc<Profile>, SettingsError> {
        let (key, layers): (Vec<usize>, Vec<&Layer>) = (self.settings.layers.iter().enumerate())
            .filter(|(_, layer)| layer.paths.is_none() || applies(layer))
            .unzip();
        let mut profiles = self.profiles.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(profile) = profiles.get(&key) {
            return Ok(profile.clone());
        }
        let instances = (self.plugins.iter().zip(&self.base.instances))
            .map(|(plugin, base)| self.override_instance(plugin, base, &layers))
            .collect::<Result<_, _>>()?;
        let profile = Arc::new(Profile::new(&self.catalog, &self.settings, &layers, instances)?);
        profiles.insert(key, profile.clone());
        Ok(profile)
    }

    fn override_instance(
        &self,
        plugin: &LoadedPlugin,
        base: &Arc<Configured>,
        layers: &[&Layer],
    ) -> Result<Arc<Configured>, SettingsError> {
        let overrides = layers.iter().filter(|layer| layer.paths.is_some());
        let mut options = overrides.flat_map(|layer| &layer.options);
        let Some(option) = options.find(|option| number_of(plugin, &option.value).is_some()) else {
            return Ok(base.clone());
        };
        let instance = configure(plugin, &self.settings, layers)?;
        let words = |found: &Configured| -> Vec<String> {
            found.checks.iter().map(|check| check.word.to_string()).collect()
        };
        if words(&instance) != words(base) || instance.text_files != base.text_files {
            return Err(option.error("an option that adds checks or files cannot be overridden"));
        }
        Ok(Arc::new(instance))
    }
}

/// Puts each option that is set under another name of a check under the check's own word.
fn resolve_aliases(settings: &mut Settings, plugins: &Plugins) {
    for option in settings.layers.iter_mut().flat_map(|layer| &mut layer.options) {
        let wanted = normalize(&option.value.check).into_owned();
        let mut aliases = plugins.iter().flat_map(|plugin| &plugin.manifest.aliases);
        if let Some(alias) = aliases.find(|alias| normalize(&alias.name) == wanted) {
            option.value.check = alias.word.to_string();
        }
    }
}

/// The number of the plugin's check that an option is for.
fn number_of(plugin: &LoadedPlugin, option: &OptionSetting) -> Option<usize> {
    let wanted = normalize(&option.check);
    plugin.manifest.checks.iter().position(|check| normalize(&check.word) == wanted)
}

fn configure(
    plugin: &LoadedPlugin,
    settings: &Settings,
    layers: &[&Layer],
) -> Result<Configured, SettingsError> {
    let checks = &plugin.manifest.checks;
    let mut sources: Vec<&Located<OptionSetting>> = Vec::new();
    let mut values = Vec::new();
    for option in layers.iter().flat_map(|layer| &layer.options) {
        let Some(number) = number_of(plugin, &option.value) else { continue };
        let name = option_name(&checks[number], option)?;
        values.push(Setting {
            check: number as u32,
            name: name.into(),
            value: option.value.value.clone(),
        });
        sources.push(option);
    }
    let services = Services { plugin: plugin.name(), ..Services::default() };
    let call = plugin.table.configure();
    let result = services.lend(settings, |project| call(project, values.as_slice().into()));
    result.into_result().map_err(|fault| {
        let (check, message) = (fault.check.into_option(), &fault.message);
        let refused = fault.setting.into_option().and_then(|index| sources.get(index as usize));
        match (refused, check.and_then(|number| checks.get(number as usize))) {
            (Some(option), _) => {
                let OptionSetting { check, name, .. } = &option.value;
                option.error(format_args!("option `{name}` of `{check}`: {message}"))
            }
            (None, Some(check)) => SettingsError(format!("{}: {message}", check.word)),
            (None, None) => SettingsError(format!("{} {message}", plugin.identity())),
        }
    })
}

/// The declared name of the option that a setting means.
fn option_name<'a>(
    check: &'a RawCheck,
    option: &Located<OptionSetting>,
) -> Result<&'a str, SettingsError> {
    let (word, wanted) = (&check.word, &option.value.name);
    let names = || check.options.iter().map(|option| option.name.as_str());
    names().find(|name| normalize(name) == normalize(wanted)).ok_or_else(|| {
        let advice = match nearest(wanted, names()) {
            Some(name) => format!("did you mean `{name}`?"),
            None if check.options.is_empty() => "it has no options".into(),
            None => format!("it has `{}`", names().collect::<Vec<_>>().join("`, `")),
        };
        option.error(format_args!("`{word}` has no option `{wanted}`; {advice}"))
    })
}
