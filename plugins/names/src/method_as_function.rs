use perllint_plugin_api::*;

declare_check! {
    /// Finds a method that is called as a function, with no class or object first.
    ///
    /// Its first argument ends up in `$class` or `$self`, and the rest are off by one.
    ///
    /// ```perl,bad
    /// package Cart;
    /// sub new { my ($class, $size) = @_; bless { size => $size }, $class }
    /// my $cart = Cart::new(1);
    /// ```
    ///
    /// ```perl,good
    /// package Cart;
    /// sub new { my ($class, $size) = @_; bless { size => $size }, $class }
    /// my $cart = Cart->new(1);
    /// ```
    pub struct MethodAsFunction;
    word: "method-as-function",
    groups: ["strict-oo"],
}

impl Check for MethodAsFunction {
    const KINDS: &[OpKind] = &[OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(sub) = op.as_call().and_then(|call| call.target().found()) else { return };
        let Some(first) =
            sub.parameters().next().filter(|&first| matches!(first, "$self" | "$class"))
        else {
            return;
        };
        let lacks_invocant = match op.first_child().map(Op::unparenthesized) {
            // `Shop::cart->new` may mean the class.
            None => {
                op.parent().and_then(Op::as_method_call).is_none_or(|outer| outer.invocant() != op)
            }
            Some(argument) => match (argument.soft_type(), argument.constant_string()) {
                (_, Some(class)) => {
                    (first == "$self" || !class.starts_with(char::is_uppercase))
                        && lint.file().index().package(&class).found().is_none()
                }
                (SoftType::Number | SoftType::Regex, _) => !argument.is_array(),
                (SoftType::Reference(_), _) => first == "$class",
                _ => sub.name() == "new" && argument.as_variable().is_some_and(is_not_a_class),
            },
        };
        if lacks_invocant {
            let receiver = if first == "$class" { sub.package() } else { "$object" };
            lint.report(
                op.head(),
                format!("`{}` takes `{first}` first, but is called as a function", op.head_text()),
            )
            .help(format!("call it as `{receiver}->{}`", sub.name()));
        }
    }
}

fn is_not_a_class(variable: Variable<'_>) -> bool {
    let name = variable.name();
    variable.sigil() == Sigil::SCALAR
        && !["class", "self", "pkg", "package", "proto", "this", "type", "_"]
            .iter()
            .any(|usual| name.ends_with(usual))
}

#[cfg(test)]
mod tests {
    use super::MethodAsFunction;
    use perllint_plugin_test::check;

    const CART: &str = "package Cart; sub new { my $class = shift; } sub add { my ($self, $n) = @_; } sub tax { my ($n) = @_; }";

    #[test]
    fn with_no_invocant() {
        check::<MethodAsFunction>(&format!("{CART} «Cart::new»(1); «new»(); «Cart::new»(size => 1); «Cart::new»($size); «add»('tea');"))
            .says("`Cart::new` takes `$class` first")
            .helps("`Cart->new`");
    }

    #[test]
    fn an_invocant_can_be_passed_by_hand() {
        check::<MethodAsFunction>(&format!(
            "{CART} Cart::new('Cart'); new(__PACKAGE__); new($class); add($cart, 1); add(@_); &add; tax(1);"
        ));
    }
}
