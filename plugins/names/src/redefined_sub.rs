use perllint_plugin_api::*;
use rustc_hash::FxHashMap;

/// An `undef` of the old body is looked for only so far before the new one.
const MOST_OPS_BETWEEN: usize = 100;

declare_check! {
    /// Finds a second body for one sub in a file.
    ///
    /// The last one wins, even for calls that stand above it, so the first never runs.
    ///
    /// ```perl,bad
    /// sub total { 1 }
    /// sub total { 2 }
    /// ```
    ///
    /// ```perl,good
    /// sub subtotal { 1 }
    /// sub total { 2 }
    /// ```
    pub struct RedefinedSub {
        /// The id of the latest body, by a hash of its package and name.
        bodies: FxHashMap<u64, u32>,
    }
    word: "redefined-sub",
    groups: ["recommended"],
}

impl Check for RedefinedSub {
    const KINDS: &[OpKind] = &[OpKind::SUB];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(name) = defined_name(op) else { return };
        let key = std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, name);
        let earlier = self.bodies.insert(key, op.id()).map(|id| op.file().op(id));
        if let Some(earlier) = earlier.filter(|&earlier| defined_name(earlier) == Some(name))
            && !op.pragmas().silences("redefine")
            && !is_undefined_between(earlier, op)
        {
            lint.report(op.head(), format!("`{}` is defined again", op.head_text()))
                .label(earlier.head(), "this body never runs")
                .help("remove one of the two, or rename it");
        }
    }
}

/// `BEGIN { undef &total }` makes room for the next body.
fn is_undefined_between(earlier: Op<'_>, later: Op<'_>) -> bool {
    let undefines_it = |op: Op<'_>| {
        op.is_builtin(Builtin::UNDEF)
            && op.first_child().is_some_and(|sub| sub.text().get(1..) == Some(later.head_text()))
    };
    let nearest = (earlier.id()..later.id()).rev().take(MOST_OPS_BETWEEN);
    nearest.map(|id| later.file().op(id)).any(undefines_it)
}

fn defined_name(op: Op<'_>) -> Option<(&str, &str)> {
    let sub = op
        .as_sub()
        .filter(|sub| sub.keyword() != Keyword::METHOD_MODIFIER && !sub.has(OpFlags::LEXICAL))?;
    sub.body()?;
    // `_` is a name for subs that are found by their attributes.
    Some((sub.qualifier().unwrap_or(sub.package()), sub.short_name().filter(|&name| name != "_")?))
}

#[cfg(test)]
mod tests {
    use super::RedefinedSub;
    use perllint_plugin_test::check;

    #[test]
    fn under_either_spelling() {
        check::<RedefinedSub>("sub f {} sub «f» {} sub «main::f» {}").says("`f` is defined again");
    }

    #[test]
    fn declarations_other_packages_and_deliberate_ones_are_fine() {
        check::<RedefinedSub>(
            "sub f; sub f {} package B; sub f {} BEGIN {} BEGIN {} no warnings 'redefine'; sub f {}",
        );
        check::<RedefinedSub>("sub f {} sub g {} BEGIN { undef &f } sub f {} sub «g» {}");
    }
}
