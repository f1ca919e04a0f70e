//! Gathers the plugins' manifests into a catalog, and refuses a word that two of them claim.

use perllint_plugin_api::abi::{Manifest, Property, RawCheck};
use rustc_hash::FxHashMap;

use super::{AliasEntry, Catalog, CheckEntry, CheckId, GroupEntry, normalize, summary};
use crate::SettingsError;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Check,
    Group,
    Plugin,
}

#[derive(Default)]
pub(super) struct Builder {
    pub catalog: Catalog,
    /// By normalized word: in which roles it is used, and who used it so first.
    claims: FxHashMap<String, Vec<(Role, String)>>,
}

impl Builder {
    /// Adds a plugin's own checks, and returns them by their numbers.
    pub fn add_plugin(
        &mut self,
        manifest: &Manifest,
        added: &[RawCheck],
        owner: &str,
    ) -> Result<Vec<CheckId>, SettingsError> {
        let checks = manifest.checks.iter().chain(added);
        let ids: Vec<CheckId> = checks
            .map(|check| self.add_check(check, &manifest.name, owner))
            .collect::<Result<_, _>>()?;
        self.claim(&manifest.name, Role::Plugin, owner)?;
        let group = self.group(&manifest.name);
        group.is_plugin = true;
        group.summary = summary(&manifest.docs);
        group.members.extend(&ids);
        Ok(ids)
    }

    /// Adds the aliases and groups that a plugin gives to checks of any plugin.
    pub fn add_names(&mut self, manifest: &Manifest, owner: &str) -> Result<(), SettingsError> {
        for alias in &manifest.aliases {
            let Some(id) = self.catalog.find(&alias.word).map(|check| check.id) else { continue };
            self.add_alias(id, &alias.name, &alias.metadata, owner)?;
            let members = &mut self.group(&manifest.name).members;
            members.extend((!members.contains(&id)).then_some(id));
            alias.groups.iter().try_for_each(|group| self.join(id, group, owner))?;
        }
        for group in &manifest.groups {
            self.claim(&group.name, Role::Group, owner)?;
            let entry = self.group(&group.name);
            if entry.summary.is_empty() {
                entry.summary = summary(&group.docs);
            }
            for word in &group.members {
                if let Some(id) = self.catalog.find(word).map(|check| check.id) {
                    self.join(id, &group.name, owner)?;
                }
            }
        }
        Ok(())
    }

    fn add_check(
        &mut self,
        check: &RawCheck,
        plugin: &str,
        owner: &str,
    ) -> Result<CheckId, SettingsError> {
        let id = CheckId(self.catalog.checks.len() as u32);
        self.claim(&check.word, Role::Check, owner)?;
        self.catalog.check_names.insert(normalize(&check.word).into(), id);
        self.catalog.checks.push(CheckEntry {
            id,
            word: check.word.replace('_', "-"),
            plugin: plugin.to_owned(),
            docs: check.docs.to_string(),
            severity: check.severity,
            fix: check.fix.into(),
            groups: Vec::new(),
            aliases: Vec::new(),
            options: check.options.to_vec(),
            whole_project: check.whole_project,
        });

        check.groups.iter().try_for_each(|group| self.join(id, group, owner))?;
        Ok(id)
    }

    fn add_alias(
        &mut self,
        id: CheckId,
        name: &str,
        metadata: &[Property],
        owner: &str,
    ) -> Result<(), SettingsError> {
        self.claim(name, Role::Check, owner)?;
        self.catalog.check_names.insert(normalize(name).into(), id);
        let alias = AliasEntry { name: name.to_owned(), metadata: metadata.to_vec() };
        self.catalog.checks[id.index()].aliases.push(alias);
        Ok(())
    }

    fn join(&mut self, id: CheckId, group: &str, owner: &str) -> Result<(), SettingsError> {
        self.claim(group, Role::Group, owner)?;
        let members = &mut self.group(group).members;
        if !members.contains(&id) {
            members.push(id);
            self.catalog.checks[id.index()].groups.push(group.to_owned());
        }
        Ok(())
    }

    fn group(&mut self, name: &str) -> &mut GroupEntry {
        let Catalog { groups, group_names, .. } = &mut self.catalog;
        let index = *group_names.entry(normalize(name).into()).or_insert_with(|| {
            groups.push(GroupEntry { name: name.to_owned(), ..GroupEntry::default() });
            groups.len() - 1
        });
        &mut groups[index]
    }

    /// Many plugins may share a group, also one named as a plugin is. A plugin may be named as
    /// one of its own checks is; the word then means the check.
    fn claim(&mut self, word: &str, role: Role, owner: &str) -> Result<(), SettingsError> {
        let key = normalize(word);
        let is_word_character = |c: char| c.is_alphanumeric() || "-:.".contains(c);
        let is_word = key.starts_with(char::is_alphanumeric) && key.chars().all(is_word_character);
        if !is_word || matches!(&*key, "all" | "none") {
            return Err(SettingsError(format!("{owner} cannot use `{word}` as an option word")));
        }
        let claims = self.claims.entry(key.into()).or_default();
        let clash = claims.iter().find(|(held, holder)| match (*held, role) {
            (Role::Group, Role::Group | Role::Plugin) | (Role::Plugin, Role::Group) => false,
            (Role::Check, Role::Plugin) | (Role::Plugin, Role::Check) => holder != owner,
            _ => true,
        });
        match clash {
            Some((_, holder)) if holder == owner => {
                Err(SettingsError(format!("{owner} claims the word `{word}` twice")))
            }
            Some((_, holder)) => {
                Err(SettingsError(format!("{holder} and {owner} both claim the word `{word}`")))
            }
            None => {
                if !claims.iter().any(|(held, _)| *held == role) {
                    claims.push((role, owner.to_owned()));
                }
                Ok(())
            }
        }
    }
}
