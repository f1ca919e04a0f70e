//! Perl::Critic's core policies: those that some check answers to, and those that none does.

use perllint_engine::Catalog;

#[derive(Clone, Debug)]
pub struct Policy {
    /// Without `Perl::Critic::Policy::`.
    pub name: String,
    pub severity: u8,
    pub themes: Vec<String>,
    /// Its check; none if perllint lacks it.
    pub word: Option<String>,
    /// The options, in TOML, that make the check behave as the policy.
    pub options: String,
    /// If the check serves several policies, the builtins that this one is about.
    pub builtins: Vec<String>,
    /// The most violations to report in one file.
    pub most: Option<usize>,
}

pub const PREFIX: &str = "Perl::Critic::Policy::";

/// Sorted by name. Any plugin can add one, by giving an alias a `critic-severity`.
pub fn all(catalog: &Catalog) -> Vec<Policy> {
    let words = |text: Option<&str>| {
        text.unwrap_or_default().split_whitespace().map(String::from).collect()
    };
    let aliases = catalog
        .checks()
        .iter()
        .flat_map(|check| check.aliases.iter().map(move |alias| (check, alias)));
    let present = aliases.filter_map(|(check, alias)| {
        Some(Policy {
            name: alias.name.clone(),
            severity: alias.metadata("critic-severity")?.parse().ok()?,
            themes: words(alias.metadata("critic-themes")),
            word: Some(check.word.clone()),
            options: alias.metadata("critic-options").unwrap_or_default().into(),
            builtins: words(alias.metadata("critic-builtins")),
            most: None,
        })
    });
    let missing = include_str!("missing.txt").lines().filter_map(|line| {
        let mut fields = line.splitn(3, ' ');
        let (severity, name) = (fields.next()?.parse().ok()?, fields.next()?.into());
        Some(Policy {
            name,
            severity,
            themes: words(fields.next()),
            word: None,
            options: String::new(),
            builtins: Vec::new(),
            most: None,
        })
    });
    let mut policies: Vec<Policy> = present.chain(missing).collect();
    policies.sort_by(|one, other| one.name.cmp(&other.name));
    policies.dedup_by(|later, first| later.name == first.name);
    policies
}
