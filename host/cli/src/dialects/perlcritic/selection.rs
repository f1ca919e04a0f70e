//! Which policies a profile and a command line ask for, and with what options.

use anyhow::{Context, Result, anyhow, bail, ensure};
use fancy_regex::Regex;
use perllint_engine::paths::Globs;
use perllint_engine::{
    Catalog, CheckEntry, FileReport, Finding, Layer, Located, OptionSetting, value_from_toml,
};

use super::format::Violation;
use super::policies::{PREFIX, Policy};
use super::profile::{self, Globals, Profile, Section};
use super::theme;
use crate::console::{self, counted};

pub struct Selection {
    /// Those that are asked for, and that perllint has.
    pub policies: Vec<Policy>,
    /// The names of those that are asked for, and that it lacks.
    pub missing: Vec<String>,
    /// For each check's word, an option and its value.
    pub options: Vec<Located<(String, String, toml::Value)>>,
}

/// Turns off, for files with these endings, the policies that are only about modules.
pub fn programs_layer(endings: &[String]) -> Result<Layer> {
    let policies = ["EndWithOne", "ExplicitPackage", "FilenameMatchesPackage"];
    let words = policies.map(|policy| format!("no-Modules::Require{policy}"));
    let globs = Globs::new(endings.iter().map(|ending| format!("*{ending}")));
    let paths = Some(globs.map_err(|error| anyhow!("`program-extensions`: {error}"))?);
    Ok(Layer { paths, ..Layer::of_words("the profile", words) })
}

struct Patterns(Vec<Regex>);

impl Patterns {
    fn new<'a>(patterns: impl IntoIterator<Item = &'a String>) -> Result<Self> {
        let compile = |pattern| {
            Regex::new(&format!("(?ix){pattern}"))
                .with_context(|| format!("the pattern `{pattern}` is invalid"))
        };
        patterns.into_iter().map(compile).collect::<Result<_>>().map(Self)
    }

    fn matches(&self, policy: &str) -> bool {
        self.0.iter().any(|pattern| pattern.is_match(&format!("{PREFIX}{policy}")).unwrap_or(false))
    }
}

impl Selection {
    pub fn new(
        mut all: Vec<Policy>,
        profile: &Profile,
        globals: &Globals,
        catalog: &Catalog,
    ) -> Result<Self> {
        let mut options = Vec::new();
        for policy in &mut all {
            let check = policy.word.as_deref().and_then(|word| catalog.find(word));
            for (name, value) in policy.options.parse::<toml::Table>()? {
                options
                    .extend(check.map(|check| {
                        Located::new(&policy.name, (check.word.clone(), name, value))
                    }));
            }
            for section in sections(profile, &policy.name.clone()) {
                for Located { origin, value: (key, text) } in &section.settings {
                    let option = apply(policy, check, key, text).context(origin.clone())?;
                    options.extend(option.map(|option| Located::new(origin, option)));
                }
            }
        }
        let foreign = foreign_policies(&all, profile, globals)?;
        let (policies, missing): (Vec<_>, Vec<_>) =
            choose(all, profile, globals)?.into_iter().partition(|policy| policy.word.is_some());
        let missing: Vec<String> =
            missing.into_iter().map(|policy| policy.name).chain(foreign).collect();
        ensure!(!policies.is_empty() || !missing.is_empty(), "no policies are selected");
        options.retain(|option| {
            policies.iter().any(|policy| policy.word.as_ref() == Some(&option.value.0))
        });
        Ok(Self { policies, missing, options })
    }

    /// The one line that names what is asked for and not checked.
    pub fn gaps(&self) -> Option<String> {
        let count = counted(self.missing.len(), "policy");
        (!self.missing.is_empty()).then(|| {
            format!("perllint lacks {count}, and does not check: {}", self.missing.join(", "))
        })
    }

    pub fn tell_of_gaps(&self, globals: &Globals) -> Result<()> {
        match (self.gaps(), globals.strictness.as_deref()) {
            (_, Some(level)) if !["warn", "fatal", "quiet"].contains(&level) => {
                bail!("`{level}` is not a profile strictness: use warn, fatal or quiet")
            }
            (Some(gaps), level) if level == Some("fatal") || self.policies.is_empty() => {
                bail!(gaps)
            }
            (Some(gaps), level) if level != Some("quiet") => console::say(gaps),
            _ => {}
        }
        Ok(())
    }

    pub fn layer(&self) -> Layer {
        let options = self.options.iter().map(|Located { origin, value: (check, name, value) }| {
            Located::new(
                origin,
                OptionSetting {
                    check: check.clone(),
                    name: name.clone(),
                    value: value_from_toml(value),
                },
            )
        });
        let words = self.policies.iter().filter_map(|policy| policy.word.as_ref());
        Layer { options: options.collect(), ..Layer::of_words("the profile", words) }
    }

    /// The findings of `file` that break a selected policy, in order.
    pub fn violations<'a>(
        &'a self,
        file: &'a FileReport,
        top: Option<usize>,
    ) -> Vec<Violation<'a>> {
        let mut counts = vec![0; self.policies.len()];
        let violation = |finding: &'a Finding| {
            let word = &file.check(finding).word;
            let builtin =
                finding.metadata.iter().find(|(key, _)| key == "builtin").map(|(_, name)| name);
            let is_about = |policy: &Policy| {
                policy.builtins.is_empty()
                    || builtin.is_some_and(|name| policy.builtins.contains(name))
            };
            let at = self
                .policies
                .iter()
                .position(|policy| policy.word.as_ref() == Some(word) && is_about(policy))?;
            counts[at] += 1;
            let policy = &self.policies[at];
            policy
                .most
                .is_none_or(|most| counts[at] <= most)
                .then_some(Violation { finding, policy })
        };
        let mut violations: Vec<_> = file.findings.iter().filter_map(violation).collect();
        if let Some(top) = top {
            violations.sort_by_key(|violation| std::cmp::Reverse(violation.policy.severity));
            violations.truncate(top);
            violations.sort_by_key(|violation| violation.finding.span.start);
        }
        violations
    }
}

fn sections<'a>(profile: &'a Profile, policy: &'a str) -> impl Iterator<Item = &'a Section> {
    profile.sections.iter().filter(move |section| section.policy == policy)
}

/// Applies one line of a policy's section. If it sets an option of the check, gives that option.
fn apply(
    policy: &mut Policy,
    check: Option<&CheckEntry>,
    key: &str,
    text: &str,
) -> Result<Option<(String, String, toml::Value)>> {
    let words = || text.split_whitespace().map(String::from);
    match (key, check) {
        ("severity", _) => {
            policy.severity = profile::severity(text).map_err(|error| anyhow!(error))?
        }
        ("set_themes", _) => policy.themes = words().collect(),
        ("add_themes", _) => policy.themes.extend(words()),
        ("maximum_violations_per_document", _) if matches!(text, "" | "no_limit") => {
            policy.most = None
        }
        ("maximum_violations_per_document", _) => {
            policy.most = Some(text.parse().with_context(|| format!("`{key}` takes a number"))?)
        }
        (_, None) => {}
        (_, Some(check)) => {
            let name = key.replace('_', "-");
            let option = check.options.iter().find(|option| option.name == name.as_str());
            let default =
                &option.with_context(|| format!("{} has no option `{key}`", policy.name))?.default;
            let value = match default {
                _ if default.as_bool().is_some() => profile::truth(text).into(),
                _ if default.as_integer().is_some() => {
                    text.parse::<i64>().with_context(|| format!("`{key}` takes a number"))?.into()
                }
                _ if default.as_list().is_some() => words().collect::<Vec<_>>().into(),
                _ => text.into(),
            };
            return Ok(Some((check.word.clone(), name, value)));
        }
    }
    Ok(None)
}

fn choose(mut all: Vec<Policy>, profile: &Profile, globals: &Globals) -> Result<Vec<Policy>> {
    if let Some(pattern) = &globals.single_policy {
        let single = Patterns::new([pattern])?;
        all.retain(|policy| single.matches(&policy.name));
        let names: Vec<&str> = all.iter().map(|policy| policy.name.as_str()).collect();
        ensure!(!names.is_empty(), "`{pattern}` matches no policy");
        ensure!(names.len() == 1, "`{pattern}` matches more than one policy: {}", names.join(", "));
        return Ok(all);
    }
    let (include, exclude) = (Patterns::new(&globals.include)?, Patterns::new(&globals.exclude)?);
    let mut chosen = Vec::new();
    for policy in all {
        let section = sections(profile, &policy.name).last();
        let is_wanted = section.map_or(!globals.only, |section| !section.is_disabled)
            && policy.severity >= globals.severity.unwrap_or(5)
            && theme::fits(globals.theme.as_deref().unwrap_or_default(), &policy.themes)?;
        if (is_wanted || include.matches(&policy.name)) && !exclude.matches(&policy.name) {
            chosen.push(policy);
        }
    }
    Ok(chosen)
}

/// The policies of other distributions that a section or an `include` asks for.
fn foreign_policies(core: &[Policy], profile: &Profile, globals: &Globals) -> Result<Vec<String>> {
    let exclude = Patterns::new(&globals.exclude)?;
    let named = profile
        .sections
        .iter()
        .filter(|section| !section.is_disabled)
        .map(|section| &section.policy);
    let mut foreign: Vec<String> = named
        .filter(|name| core.iter().all(|policy| policy.name != **name) && !exclude.matches(name))
        .cloned()
        .collect();
    for pattern in &globals.include {
        let include = Patterns::new([pattern])?;
        if !core.iter().map(|policy| &policy.name).chain(&foreign).any(|name| include.matches(name))
        {
            foreign.push(pattern.clone());
        }
    }
    Ok(if globals.single_policy.is_some() { Vec::new() } else { foreign })
}
