use compact_str::CompactString;
use perllint_plugin_api::*;
use rustc_hash::{FxHashMap, FxHashSet};

declare_check! {
    /// Finds a word that Perl quotes, although it is also the name of a sub in the package.
    ///
    /// Before `=>` and alone in a subscript, a word is a string. A constant there does not give
    /// its value.
    ///
    /// ```perl,bad
    /// use constant foo => 'bar';
    /// @a = (foo => 1);
    /// $b{foo} = 2;
    /// ```
    ///
    /// ```perl,good
    /// use constant foo => 'bar';
    /// @a = (foo() => 1);
    /// $b{'foo'} = 2;
    /// ```
    pub struct BareSubs {
        subs_by_package: FxHashMap<String, FxHashSet<CompactString>>,
    }
    word: "bare-subs",
}

impl Check for BareSubs {
    const KINDS: &[OpKind] = &[OpKind::STRING];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(word) =
            op.as_quote().filter(|quote| op.is(OpKind::STRING) && quote.form() == QuoteForm::BARE)
        else {
            return;
        };
        let name = word.content();
        if self.is_sub(name, op) && !names_a_constant(op) {
            lint.report(op, format!("Bare sub name '{name}' interpreted as string"))
                .help(format!("write `{name}()` to call it, or `'{name}'` for the string"));
        }
    }
}

impl BareSubs {
    fn is_sub(&mut self, name: &str, place: Op<'_>) -> bool {
        let (package, index) = (place.package(), place.file().index());
        if !self.subs_by_package.contains_key(package) {
            let names = index.sub_names(package).into_iter().map(CompactString::from).collect();
            self.subs_by_package.insert(package.into(), names);
        }
        // An accessor that `has name => ...` makes is named after the string, and on purpose.
        let is_written = |sub: Definition<'_>| {
            sub.op().is_some() || sub.path().is_none() || sub.package() != package
        };
        self.subs_by_package[package].contains(name)
            && index.sub(package, name).found().is_some_and(is_written)
    }
}

/// Whether this is the `FOO` of `use constant FOO => 1` or `use constant { FOO => 1 }`.
fn names_a_constant(word: Op<'_>) -> bool {
    let mut holders =
        word.ancestors().skip_while(|op| matches!(op.kind(), OpKind::LIST | OpKind::PARENS));
    let is_use =
        |op: Op<'_>| op.as_use().is_some_and(|statement| statement.module() == Some("constant"));
    match holders.next() {
        Some(hash) if hash.is(OpKind::ANON_HASH) => hash.user().is_some_and(is_use),
        holder => holder.is_some_and(is_use),
    }
}

#[cfg(test)]
mod tests {
    use super::BareSubs;
    use perllint_plugin_test::check;

    #[test]
    fn the_example_of_the_manual() {
        check::<BareSubs>("use constant foo => 'bar'; @a = ( «foo» => 1 ); $b{«foo»} = 2;")
            .says("Bare sub name 'foo' interpreted as string");
    }

    #[test]
    fn any_sub_of_the_current_package() {
        check::<BareSubs>(
            "use Carp; sub size {} $h->{«size»} = { «croak» => 1 }; package Other; $h{size};",
        );
    }

    #[test]
    fn quoted_words_and_definitions_are_fine() {
        check::<BareSubs>(
            "use constant { A => 1, B => 2 }; $h{'A'} = $h{+A} + $h{A()}; f(-A => 1, other => 2);",
        );
        check::<BareSubs>("package Cart; use Moo; has size => (is => 'ro');");
    }
}
