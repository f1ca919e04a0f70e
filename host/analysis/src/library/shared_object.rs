//! The compiled part of an XS module, as far as its strings tell.

use memchr::{memmem, memrchr};
use rustc_hash::FxHashSet;

/// No package has a longer name.
const LONGEST_NAME: usize = 256;

/// What stands before each `::` in the strings of a shared object.
pub struct NamedPackages(FxHashSet<Box<[u8]>>);

impl NamedPackages {
    pub fn of(object: &[u8]) -> Self {
        let package_before = |end: usize| {
            let before = &object[end.saturating_sub(LONGEST_NAME)..end];
            Some(before[memrchr(0, before)? + 1..].into())
        };
        Self(memmem::find_iter(object, "::").filter_map(package_before).collect())
    }

    /// Whether one of the strings is a full name under `package`.
    pub fn has_name_under(&self, package: &str) -> bool {
        self.0.contains(package.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::NamedPackages;

    #[test]
    fn a_name_is_under_each_package_that_it_starts_with() {
        let object = NamedPackages::of(b"\0List::Util::max\0Usage: Sub::Util::name\0Set\0");
        assert!(object.has_name_under("List") && object.has_name_under("List::Util"));
        for package in ["Util", "List::Util::max", "Sub::Util", "Set"] {
            assert!(!object.has_name_under(package), "{package}");
        }
    }
}
