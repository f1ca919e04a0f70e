use std::borrow::Cow;

use perllint_plugin_api::*;

declare_check! {
    /// Finds a key given twice in one hash. The later value replaces the earlier.
    ///
    /// ```perl,bad
    /// my %port = (http => 80, ftp => 21, http => 443);
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// my %port = (http => 80, ftp => 21, https => 443);
    /// ```
    pub struct DuplicateKey;
    word: "duplicate-key",
    groups: ["recommended"],
}

impl Check for DuplicateKey {
    const KINDS: &[OpKind] = &[OpKind::ANON_HASH, OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let list = match op.as_assign() {
            Some(assign)
                if assign.target().undeclared().is_hash() && assign.value().is(OpKind::PARENS) =>
            {
                assign.value()
            }
            _ if op.is(OpKind::ANON_HASH) => op,
            _ => return,
        };
        if list.children().nth(2).is_none() {
            return;
        }
        let mut keys: Vec<(Cow<'_, str>, Op<'_>)> =
            keys(list).filter_map(|key| Some((constant(key)?, key))).collect();
        // Lengths tell most keys apart, and are quicker to compare.
        keys.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        for [(name, first), (again, second)] in keys.array_windows() {
            if name == again {
                lint.report(*second, format!("the key {} is given twice", second.quoted()))
                    .label(*first, "this one's value is lost");
            }
        }
    }
}

/// The items that are certainly keys. After an item of unknown length, only `=>` shows one.
fn keys(list: Op<'_>) -> impl Iterator<Item = Op<'_>> {
    #[derive(Clone, Copy, PartialEq)]
    enum Next {
        Key,
        Value,
        Unknown,
    }
    let mut next = Next::Key;
    list.children().filter(move |item| {
        let is_single = item.is_single_value();
        let is_key = is_single
            && (next == Next::Key || (next == Next::Unknown && item.has(OpFlags::FAT_COMMA)));
        next = match next {
            _ if is_key => Next::Value,
            Next::Value if is_single => Next::Key,
            _ => Next::Unknown,
        };
        is_key
    })
}

fn constant(key: Op<'_>) -> Option<Cow<'_, str>> {
    // Outside these sizes perl writes a number with an exponent. Adding zero drops the sign of -0.
    let number = || {
        key.number()
            .filter(|&number| number == 0.0 || (1e-4..1e15).contains(&number.abs()))
            .map(|number| Cow::Owned((number + 0.0).to_string()))
    };
    key.constant_string().or_else(number)
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::DuplicateKey;

    #[test]
    fn finds_a_repeated_key() {
        check::<DuplicateKey>(
            r#"my %h = (a => 1, b => 2, «'a'» => 3); $r = { 1 => f(), %more, «'1'» => 2 }; %$r = ('x', 1, «"x"», 2);"#,
        );
    }

    #[test]
    fn leaves_values_and_lists() {
        check::<DuplicateKey>(
            "my %h = (a => 'b', b => 'a', c => 'a'); my @pairs = (a => 1, a => 2); f(a => 1, a => 2);",
        );
        check::<DuplicateKey>(
            "$r = { a => b => c => 'b' }; $r = { f(), 'a', 'a', 1 }; $r = { $k => 1, $k => 2 };",
        );
    }

    #[test]
    fn a_number_is_spelt_as_perl_spells_it() {
        check::<DuplicateKey>("%h = (0.00001 => 1, '0.00001' => 2, -0.0 => 1, '-0' => 2);");
    }
}
