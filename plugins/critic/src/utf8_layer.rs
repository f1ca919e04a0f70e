use perllint_plugin_api::*;

declare_check! {
    /// Finds the `:utf8` layer in `open` or `binmode`.
    ///
    /// It does not check its input, so malformed bytes become malformed strings. The fix is unsafe,
    /// because such input then gives warnings.
    ///
    /// ```perl,bad
    /// open my $in, '<:utf8', $path or die;
    /// ```
    ///
    /// ```perl,fixed
    /// open my $in, '<:encoding(UTF-8)', $path or die;
    /// ```
    pub struct Utf8Layer;
    word: "utf8-layer",
    fix: Safety::UNSAFE,
}

impl Check for Utf8Layer {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op
            .as_builtin(Builtin::BINMODE)
            .or_else(|| op.as_builtin(Builtin::OPEN).filter(|call| call.arguments().count() > 2))
        else {
            return;
        };
        let Some(layers) = call.arguments().nth(1).and_then(Op::as_quote) else { return };
        let text = layers.content();
        let is_layer = |&at: &usize| {
            (at == 0 || text[..at].trim_end().ends_with(':'))
                && !text[at + 4..].starts_with(|next: char| next.is_alphanumeric() || next == '_')
        };
        if let Some(at) = text.match_indices("utf8").map(|(at, _)| at).find(is_layer) {
            let fix = Fix::risky("use `:encoding(UTF-8)`")
                .replace(layers.head().part(at..at + 4), "encoding(UTF-8)");
            lint.report(op.head(), "the `:utf8` layer does not check its input")
                .help("use `:encoding(UTF-8)`")
                .fix(
                    layers
                        .delimiters()
                        .is_some_and(|(open, _)| !"(-)".contains(open))
                        .then_some(fix),
                );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Utf8Layer;
    use perllint_plugin_test::check;

    #[test]
    fn in_open_and_binmode() {
        check::<Utf8Layer>(
            "«binmode» STDOUT, 'utf8'; «open» F, '>:raw:utf8', $f; open F, '<:encoding(utf8)', $f; binmode F, ':utf8_strict';",
        );
    }
}
