use perllint_plugin_api::*;

use crate::guards::is_excused;

declare_check! {
    /// Finds a parameter, unpacked from `@_` or in a signature, that the sub never uses.
    ///
    /// Callers pass it for nothing, or the body uses the wrong name. Start the name with `_` if it
    /// only holds a place.
    ///
    /// ```perl,bad
    /// sub area { my ($width, $height) = @_; return $width * $width }
    /// ```
    ///
    /// ```perl,good
    /// sub area { my ($width, $height) = @_; return $width * $height }
    /// ```
    pub struct UnusedParameter {
        /// Parameters, with their sigils, that are never reported.
        ignore: Vec<String> = vec!["$self".into(), "$class".into()],
    }
    word: "unused-parameter",
}

impl Check for UnusedParameter {
    const KINDS: &[OpKind] = &[];

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        for binding in lint.file().bindings() {
            if binding.uses().len() == 0
                && matches!(binding.kind(), BindingKind::MY | BindingKind::SIGNATURE)
                && binding.is_parameter()
                && !binding.is_visible_to_eval()
                && !is_excused(binding, &self.ignore)
            {
                lint.report(
                    binding.declaration(),
                    format!("the parameter `{binding}` is never used"),
                )
                .help(format!(
                    "remove it, or name it `{}_{}`",
                    binding.sigil().symbol(),
                    binding.name()
                ));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::UnusedParameter as Unused;
    use perllint_plugin_test::check;

    #[test]
    fn unpacked_shifted_and_in_a_signature() {
        check::<Unused>("sub f { my ($a1, «$b1») = @_; $a1 } sub g { my «$c» = shift; 1 }")
            .says("`$b1`");
        check::<Unused>("use v5.36; sub f ($x, «$y», $, «%z») { $x }");
    }

    #[test]
    fn invocants_placeholders_and_other_lexicals_are_fine() {
        check::<Unused>("sub f { my ($self, $_x) = @_; my $y; 1 } my $file = shift;");
    }
}
