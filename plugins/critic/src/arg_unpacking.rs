use perllint_plugin_api::*;

declare_check! {
    /// Finds a named sub that uses `@_` other than by unpacking it first.
    ///
    /// `$_[1]` says nothing of what it holds, and writing to it changes the caller's variable.
    /// Testing the number of arguments is allowed, and so is passing them all on to `SUPER::` or
    /// `NEXT::`.
    ///
    /// ```perl,bad
    /// sub area { return $_[0] * $_[1] }
    /// ```
    ///
    /// ```perl,good
    /// sub area { my ($width, $height) = @_; return $width * $height }
    /// ```
    pub struct ArgUnpacking {
        /// A sub with no more statements than this is left alone.
        short_subroutine_statements: usize = 0,
        /// Whether elements and slices of `@_` may be unpacked.
        allow_subscripts: bool = false,
        /// Further subs, or namespaces that end in `::`, to which `(@_)` may be passed.
        allow_delegation_to: Vec<String> = Vec::new(),
        /// Whether `(@_)` may be passed to a sub in a variable, such as a validator.
        allow_closures: bool = false,
    }
    word: "arg-unpacking",
    severity: Severity::NOTE,
}

impl Check for ArgUnpacking {
    const KINDS: &[OpKind] = &[OpKind::SUB];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(body) = op.as_sub().filter(|_| op.is(OpKind::SUB)).and_then(Sub::body) else {
            return;
        };
        if body.bodies().nth(self.short_subroutine_statements).is_none() {
            return;
        }
        let mut is_unpacking = true;
        for statement in body.bodies() {
            let mut unpacks = false;
            for arguments in statement
                .subtree()
                .filter(|&inner| is_arguments(inner) && inner.enclosing_sub() == op.as_sub())
            {
                if is_unpacking && self.is_unpacked(arguments) {
                    unpacks = true;
                } else if !is_counted(arguments) && !self.is_passed_on(arguments) {
                    lint.report(
                        op.span().to(op.head()),
                        format!("`{}` uses `@_` without unpacking it first", op.head_text()),
                    )
                    .label(arguments, "used here")
                    .help("start with `my (...) = @_;`");
                    return;
                }
            }
            is_unpacking &= unpacks;
        }
    }
}

impl ArgUnpacking {
    fn is_unpacked(&self, arguments: Op<'_>) -> bool {
        let value = match arguments.parent() {
            Some(part) if arguments.has(OpFlags::CONTAINER) => {
                Some(part).filter(|_| self.allow_subscripts)
            }
            _ => Some(arguments),
        };
        value.is_some_and(|value| {
            value.parent().and_then(Op::as_assign).is_some_and(|assign| {
                assign.value() == value
                    && assign.parent().is_some_and(|whole| whole.is(OpKind::STATEMENT))
            })
        })
    }

    fn is_passed_on(&self, arguments: Op<'_>) -> bool {
        let Some(call) =
            arguments.parent().filter(|call| call.is_sub_call() && arguments.is_array())
        else {
            return false;
        };
        let own = call.children().after(usize::from(!call.is(OpKind::CALL)));
        let mut allowed =
            self.allow_delegation_to.iter().map(String::as_str).chain(["SUPER::", "NEXT::"]);
        let name = call.head_text();
        own.only() == Some(arguments)
            && match call.kind() {
                OpKind::CODE_CALL => self.allow_closures,
                _ => allowed.any(|allowed| {
                    allowed == name || allowed.ends_with("::") && name.starts_with(allowed)
                }),
            }
    }
}

fn is_arguments(op: Op<'_>) -> bool {
    op.is_variable("@_")
        && !op.is_implicit()
        && !op.has(OpFlags::IN_STRING)
        && op.parent().is_some_and(|user| !user.is(OpKind::LAST_INDEX))
}

fn is_counted(arguments: Op<'_>) -> bool {
    let Some(user) = arguments.parent().filter(|_| arguments.is_array()) else { return false };
    match user.kind() {
        OpKind::TERNARY => false,
        OpKind::MODIFIER => matches!(user.head_text(), "if" | "unless"),
        _ if arguments.context() == Context::BOOLEAN => {
            user.parent().and_then(Op::as_assign).is_none()
        }
        _ => user
            .applied_operator()
            .is_some_and(|operator| operator.compares_numbers() && operator != Operator::COMPARE),
    }
}

#[cfg(test)]
mod tests {
    use super::ArgUnpacking;
    use perllint_plugin_test::{case, check};

    #[test]
    fn unpacking_comes_first() {
        check::<ArgUnpacking>(
            "«sub a» { $_[0] } «sub b» { f(); my ($x) = @_ } sub c { my ($x) = @_; my @all = @_ } sub d { my $x = shift; sub { $_[0] } }",
        );
    }

    #[test]
    fn counting_and_delegating_are_fine() {
        check::<ArgUnpacking>("sub a { die if @_ != 1; return unless @_; shift->SUPER::a(@_) }");
    }

    #[test]
    fn the_options() {
        case::<ArgUnpacking>()
            .options("short-subroutine-statements = 1")
            .check("sub a { $_[0] } «sub b» { 1; $_[0] }");
        case::<ArgUnpacking>()
            .options("allow-subscripts = true")
            .check("sub a { my $x = $_[0]; my @y = @_[1, 2] }");
        case::<ArgUnpacking>()
            .options("allow-delegation-to = ['next::method', 'My::']")
            .check("sub a { shift->next::method(@_); My::f(@_) }");
        case::<ArgUnpacking>()
            .options("allow-closures = true")
            .check("sub a { my %p = $check->(@_) }");
    }
}
