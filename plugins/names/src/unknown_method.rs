use perllint_plugin_api::*;

use crate::suggestions::Suggestions;

declare_check! {
    /// Finds a call of a method that a known class and its parents lack.
    ///
    /// It dies when it runs. The class is known in `Foo->m`, in `SUPER::m`, and for a variable
    /// that is only ever set by `Foo->new`. A call that a test expects to die is left alone, as is
    /// one under a test of the class's `VERSION` or `can`.
    ///
    /// ```perl,module
    /// package Cart;
    /// sub new { my $class = shift; bless {}, $class }
    /// sub total { 0 }
    /// ```
    ///
    /// ```perl,bad
    /// use Cart;
    /// my $cart = Cart->new;
    /// print $cart->totl;
    /// ```
    ///
    /// ```perl,good
    /// use Cart;
    /// my $cart = Cart->new;
    /// print $cart->total;
    /// ```
    pub struct UnknownMethod {
        suggestions: Suggestions,
    }
    word: "unknown-method",
    severity: Severity::ERROR,
    groups: ["recommended", "strict-oo"],
}

impl Check for UnknownMethod {
    const KINDS: &[OpKind] = &[OpKind::METHOD_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let is_fault =
            |call: &MethodCall<'_>| call.target().is_absent() && !op.is_expected_to_die();
        let Some(call) = op.as_method_call().filter(is_fault) else { return };
        let (name, index) = (call.short_name().unwrap_or_default(), lint.file().index());
        // `load Foo` calls the sub `load` unless `Foo` is already there as it is compiled.
        if op.has(OpFlags::INDIRECT) && !index.sub(op.package(), name).is_absent() {
            return;
        }
        let class = match (call.qualifier(), call.invocant().soft_type()) {
            (Some("SUPER"), _) => op.package(),
            (Some(class), _) | (None, SoftType::Object(class)) => class,
            _ => call.class().unwrap_or(op.package()),
        };
        if op.depends_on_version_of(class) {
            return;
        }
        let message = match call.qualifier() {
            Some("SUPER") => format!("no parent of `{class}` has a method `{name}`"),
            _ => format!("`{class}` has no method `{name}`"),
        };
        let methods = || {
            index.ancestors(class).into_iter().flat_map(|class| index.sub_names(class)).collect()
        };
        let help =
            self.suggestions.help(name, methods, "define it, or inherit from a class that does");
        lint.report(call.head(), message).help(help);
    }
}

#[cfg(test)]
mod tests {
    use super::UnknownMethod;
    use perllint_plugin_test::{Case, case, check};

    fn with_cart() -> Case {
        case::<UnknownMethod>().module("Cart", "package Cart; sub new { my $class = shift; my $self = {}; bless $self, $class; return $self } sub total {} 1;")
    }

    #[test]
    fn on_a_class_an_object_and_a_parent() {
        with_cart().check("use Cart; Cart->«nwe»; my $c = Cart->new; $c->«totl»; $c->total; Cart->new->«size»; $c->can('x');")
            .says("`Cart` has no method `totl`")
            .helps("did you mean `total`?");
        with_cart().check("package Kid; use parent 'Cart'; sub size { $_[0]->SUPER::total + $_[0]->«SUPER::size» }").says("no parent of `Kid`");
    }

    #[test]
    fn an_object_of_uncertain_class_is_fine() {
        with_cart().check("use Cart; my $c = Cart->new; $c = other() if $x; $c->size; my $d = Cart->new; bless $d, 'B'; $d->size;");
        check::<UnknownMethod>(
            "package Any; sub new { my ($class, $kind) = @_; bless {}, \"Any::$kind\" } my $o = Any->new; $o->size;",
        );
    }

    #[test]
    fn a_parents_method_that_is_tested_for() {
        check::<UnknownMethod>(
            "package A; sub DESTROY { $_[0]->SUPER::DESTROY if $_[0]->can('SUPER::DESTROY') }",
        );
    }

    #[test]
    fn a_test_may_want_the_call_to_die() {
        with_cart().check("use Cart; use Test::More; eval { Cart->gone }; Cart->«gone»;");
    }

    #[test]
    fn moo_and_moose() {
        check::<UnknownMethod>(
            "package Named; use Moo::Role; has name => (is => 'ro', predicate => 1);
             package Base; use Moose; has [qw(a b)] => (is => 'rw'); has log => (handles => { note => 'info' }, clearer => 'reset');
             package Kid; use Moo; extends 'Base'; with 'Named';
             package main; my $k = Kid->new; $k->name; $k->has_name; $k->a; $k->note; $k->reset; $k->does(1); $k->«info»;",
        );
    }

    #[test]
    fn mojo_class_accessor_and_core_class() {
        check::<UnknownMethod>(
            "package A; use Mojo::Base -base; has size => 1; package B1; use Mojo::Base 'A'; B1->new->size; B1->new->«sise»;",
        );
        check::<UnknownMethod>(
            "package A; use parent 'Class::Accessor'; __PACKAGE__->mk_accessors(qw(size)); A->new->size; A->new->«sise»;",
        );
        check::<UnknownMethod>(
            "use feature 'class'; class A { field $n :reader; method m {} } class K :isa(A) {} my $k = K->new; $k->n; $k->m; $k->«o»;",
        );
    }

    #[test]
    fn what_cannot_be_known_is_fine() {
        check::<UnknownMethod>(
            "package A; sub AUTOLOAD {} package K; our @ISA = 'A'; K->any; Not::Installed->any; STDOUT->flush;",
        );
        check::<UnknownMethod>(
            "package A; use parent 'Not::Installed'; A->any; package C; *{$_} = sub {} for names(); C->any;",
        );
    }

    #[test]
    fn another_version_of_the_class_may_have_it() {
        let case = perllint_plugin_test::case::<UnknownMethod>().module("Cart", "package Cart; 1;");
        case.check(
            "use Cart; if (Cart->can('save')) { Cart->load } Cart->old if $Cart::VERSION < 2;
            Cart->«load» if Till->can('save');",
        );
    }
}
