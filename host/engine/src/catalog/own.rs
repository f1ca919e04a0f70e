//! The two checks that are the host's own, because they are about reading the file at all.

use perllint_plugin_api::abi::Manifest;
use perllint_plugin_api::{CheckInfo, Group, Safety, Severity};

const SYNTAX_ERROR: &str = "\
Finds code that perl cannot parse.

This check is always on, and no comment silences it. After an error the rest of the file is still
checked. A file under a source filter that cannot be parsed gets one note instead.

```perl,bad
my $total = ($price + ;
```
";

const UNUSED_SUPPRESSION: &str = "\
Finds a word in a `# perllint:` comment that is misspelt, or that silences nothing.

A stale comment hides the next real finding. A word is stale only if its check is on, so a run
with fewer checks does not ask for the other comments to go.

```perl,bad
print \"total\\n\"; # perllint: no-undefined-subs
```

```perl,fixed
print \"total\\n\";
```
";

/// The order of the checks gives `CheckId::SYNTAX_ERROR` and `CheckId::UNUSED_SUPPRESSION`.
pub(super) fn manifest() -> Manifest {
    let recommended =
        Group::new("recommended", "What a maintainer of working code is glad to be told.");
    Manifest::new("perllint", env!("CARGO_PKG_VERSION"), "The host's own checks.")
        .with_checks([
            CheckInfo::new("syntax-error", SYNTAX_ERROR)
                .severity(Severity::ERROR)
                .groups(["recommended"]),
            CheckInfo::new("unused-suppression", UNUSED_SUPPRESSION)
                .fix(Safety::SAFE)
                .groups(["recommended"]),
        ])
        .with_groups([recommended])
}
