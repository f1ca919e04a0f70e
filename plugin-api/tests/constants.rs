//! Pins every number that a compiled plugin has built into it.
//!
//! The numbers are read from the crate's source, so that a new constant cannot be forgotten. After
//! adding one, `PERLLINT_UPDATE=1 cargo test -p perllint-plugin-api` adds it to the list. No line
//! of that list may change or go.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

const LIST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/abi-1.0/constants.txt");

/// `NAME` and the number in `NAME = 3,`, `NAME = 3, "more", ...;` or `const NAME: T = Self(3);`.
fn constant(line: &str) -> Option<(&str, &str)> {
    let (left, right) = line.trim().split_once(" = ")?;
    let name = left.rsplit("const ").next()?.split(':').next()?;
    let number = right.trim_start_matches("Self(").split([',', ';', ')']).next()?;
    let is_name = name.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_');
    let is_public = left == name || left.starts_with("pub");
    let is_number = number.starts_with(|c: char| c.is_ascii_digit()) || number == "u32::MAX";
    (is_name && is_public && is_number).then_some((name, number))
}

/// The type whose constants follow this line.
fn owner(line: &str) -> Option<&str> {
    let line = line.trim();
    let rest = line.strip_prefix("impl ").or_else(|| line.strip_prefix("pub struct "));
    let macro_name = || line.strip_suffix("! {").filter(|name| *name != "constants");
    rest.or_else(macro_name)?.split(|c: char| !c.is_alphanumeric()).next()
}

fn collect(folder: &Path, found: &mut BTreeSet<String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            collect(&path, found);
            continue;
        }
        let source = fs::read_to_string(&path).unwrap();
        let mut current = "";
        for line in source.lines() {
            current = owner(line).unwrap_or(current);
            found.extend(
                constant(line).map(|(name, number)| format!("{current}::{name} = {number}")),
            );
        }
    }
}

#[test]
fn every_number_is_pinned() {
    let mut found = BTreeSet::new();
    collect(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &mut found);
    let mut pinned: BTreeSet<String> =
        fs::read_to_string(LIST).unwrap().lines().map(String::from).collect();
    if std::env::var_os("PERLLINT_UPDATE").is_some() {
        pinned.extend(found.iter().cloned());
        fs::write(LIST, pinned.iter().flat_map(|line| [line, "\n"]).collect::<String>()).unwrap();
    }
    let changed: Vec<_> = pinned.difference(&found).collect();
    assert!(changed.is_empty(), "compiled plugins rely on these numbers: {changed:#?}");
    let new: Vec<_> = found.difference(&pinned).collect();
    assert!(new.is_empty(), "run this test with PERLLINT_UPDATE=1 to pin {new:#?}");
}
