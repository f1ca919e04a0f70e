//! The compiled part of an XS module, as far as its strings tell.

use std::sync::OnceLock;

use memchr::{memmem, memrchr};
use rustc_hash::FxHashSet;

/// No package has a longer name.
const LONGEST_NAME: usize = 256;

pub struct SharedObject {
    pub bytes: Vec<u8>,
    /// What stands before each `::` in its strings.
    packages: OnceLock<FxHashSet<Box<[u8]>>>,
}

impl SharedObject {
    pub fn new(bytes: Vec<u8>) -> Self {
        Self { bytes, packages: OnceLock::new() }
    }

    /// Whether one of its strings is a full name under `package`.
    pub fn has_name_under(&self, package: &str) -> bool {
        let package_before = |end: usize| {
            let before = &self.bytes[end.saturating_sub(LONGEST_NAME)..end];
            Some(before[memrchr(0, before)? + 1..].into())
        };
        let find = || memmem::find_iter(&self.bytes, "::").filter_map(package_before).collect();
        self.packages.get_or_init(find).contains(package.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::SharedObject;

    #[test]
    fn a_name_is_under_each_package_that_it_starts_with() {
        let object = SharedObject::new(b"\0List::Util::max\0Usage: Sub::Util::name\0Set\0".into());
        assert!(object.has_name_under("List") && object.has_name_under("List::Util"));
        for package in ["Util", "List::Util::max", "Sub::Util", "Set"] {
            assert!(!object.has_name_under(package), "{package}");
        }
    }
}
