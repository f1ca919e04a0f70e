//! Variables that hide others of their name.

use perllint_plugin_api::{Binding, BindingKind, File, Keyword, Sigil};

/// Each variable that hides another. A second `our` only repeats the first, or names another
/// package's variable.
pub fn hiding_pairs<'a>(file: &'a File<'a>) -> impl Iterator<Item = (Binding<'a>, Binding<'a>)> {
    file.bindings().filter_map(|binding| Some((binding, binding.hides()?))).filter(
        |(binding, earlier)| {
            let kinds = [binding.kind(), earlier.kind()];
            binding.sigil() != Sigil::CODE
                && kinds != [BindingKind::OUR; 2]
                && !kinds.contains(&BindingKind::IMPLICIT)
        },
    )
}

/// The signature of a `sub` is in the same scope as the body. Modules of keywords keep theirs apart.
pub fn share_a_scope(binding: Binding<'_>, earlier: Binding<'_>) -> bool {
    binding.scope() == earlier.scope()
        || earlier.kind() == BindingKind::SIGNATURE
            && binding.scope().parent() == Some(earlier.scope())
            && earlier.scope().as_sub().is_some_and(|sub| sub.keyword() == Keyword::SUB)
}
