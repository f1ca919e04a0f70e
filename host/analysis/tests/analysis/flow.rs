//! Which code runs, what it assigns, and the types that follow.

use perllint_plugin_api::{Op, Sigil, SoftType};

use crate::support::ask;

#[test]
fn statements_after_every_path_has_left() {
    for code in [
        "sub f { return; «g()» }",
        "if ($x) { die } else { exit } «g()»",
        "use Carp; croak 'x'; «g()»",
        "for (1) { $x ? next : last; if ($y) { «g()» } }",
        "while (1) { f() } «g()»",
        "sub f { for (@a) { last } A: { last A } } while (1) { f() } «g()»",
        "sub f { last } while (1) { print } «g()»",
        "my $x = die; «g()»",
    ] {
        assert!(!ask(code, |op| op.is_reachable()), "{code}");
    }
    for code in [
        "if ($x) { die } «g()»",
        "$x or die; «g()»",
        "$x ||= die; $h{a} //= return; $y &&= exit; «g()»",
        "exit; sub f { «g()» }",
        "goto A; A: «g()»",
        "eval { die }; «g()»",
        "{ last if $x; die } «g()»",
        "while (1) { last if $x } «g()»",
        "sub f { last } while (1) { f() } «g()»",
        "sub f { for (@a) { last MENU } } MENU: while (1) { $ui->f } «g()»",
        "my %keys = (q => sub { last }); for (;;) { $keys{$k}->() } «g()»",
        "sub f { next } { f(); die } «g()»",
        "sub croak {} croak(); «g()»",
        "for (@a) { return } «g()»",
    ] {
        assert!(ask(code, |op| op.is_reachable()), "{code}");
    }
}

#[test]
fn lexicals_that_no_path_has_assigned() {
    let is_unassigned = |code| ask(code, |op| op.as_variable().unwrap().is_unassigned());
    for code in [
        "my $x; print «$x»; $x = 1",
        "my $x; $x = «$x» + 1",
        "my $x; if ($c) { $x = 1 } else { print «$x» }",
        "sub f { my $x; if ($c) { $x = 1; return } print «$x» }",
        "for (@a) { my $x; print «$x»; $x = 1 }",
        "my $x; sub f { «$x» }",
    ] {
        assert!(is_unassigned(code), "{code}");
    }
    for code in [
        "my $x = f(); print «$x»",
        "my $x; $x = 1 if $c; print «$x»",
        "my $x; for (@a) { print «$x»; $x = 1 }",
        "my $x; print «$x» if $x = f()",
        "my $x; f(); print «$x»; sub f { $x = 1 }",
        "my $x; sub f { «$x» } $x = 1",
        "my $x; f(\\$x); print «$x»",
        "my $x; f($x); print «$x»",
        "my $x; print «$x»; BEGIN { $x = 1 }",
        "my $x; A: print «$x»; $x = 1; goto A",
        "my $x; eval $code; print «$x»",
        "my $x; for (@a) { if ($c) { $x = 1; last } } print «$x»",
        "my $x; if ($x = f()) {} else { print «$x» }",
    ] {
        assert!(!is_unassigned(code), "{code}");
    }
}

#[test]
fn soft_types() {
    const CART: &str = "package Cart; sub new { my $class = shift; bless {}, $class }";
    let cases = [
        ("my $x = 1; $x++; «$x»", SoftType::Number),
        ("my $y = 'a'; my $x = $c ? $y : \"b$c\"; $x .= 1; «$x»", SoftType::String),
        ("my $x; $x ||= []; undef $x; «$x»", SoftType::Reference(Sigil::ARRAY)),
        ("my $x = \\%h; f($x); «$x»", SoftType::Reference(Sigil::HASH)),
        (
            "sub f { $_[0]{a} = 1; @_ = () } my $x = {}; f($x); «$x»",
            SoftType::Reference(Sigil::HASH),
        ),
        ("sub f { $_[0] = [] } my $x = Cart->new; f($x); «$x»", SoftType::Unknown),
        ("sub f { ($y, @_[1, 2]) = g() } my $x = ''; $self->f($x); «$x»", SoftType::Unknown),
        ("my $x = qr/a/; «$x»", SoftType::Regex),
        ("my $x = Cart->new; «$x»", SoftType::Object("Cart")),
        ("my $x = []; $x = {} if $c; «$x»", SoftType::Unknown),
        ("my $x = {}; bless $x; «$x»", SoftType::Unknown),
        ("my $x = 1; f(\\$x); «$x»", SoftType::Unknown),
        ("my ($x) = @_; $x ||= []; «$x»", SoftType::Unknown),
        ("my $x = $y + $z; «$x»", SoftType::Unknown),
        ("my $x = Other->new; «$x»", SoftType::Unknown),
    ];
    for (code, expected) in cases {
        ask(&format!("{CART} {code}"), |op| assert_eq!(op.soft_type(), expected, "{code}"));
    }
}

#[test]
fn what_a_sub_does() {
    let facts = |body: &str| {
        ask(&format!("sub f {{ {body} }} «f()»"), |op| {
            let sub = op.as_call().unwrap().target().found().unwrap();
            (sub.is_pure(), sub.returns_nothing())
        })
    };
    assert_eq!(facts("my ($n) = @_; return $n * 2"), (true, false));
    assert_eq!(facts("print 1; return"), (false, true));
    assert_eq!(facts("$total += shift"), (false, false));
    assert_eq!(facts("die if !$_[0]; $_[0] + 1"), (false, false));
    // A hook for subclasses to override.
    assert_eq!(facts("1"), (false, false));
    assert_eq!(facts("my $self = shift; return 1"), (false, false));
}

#[test]
fn a_default_does_not_give_an_element_its_type() {
    assert!(
        ask("my $rows = $cache{rows} ||= {}; «$rows»", |op| op.soft_type() == SoftType::Unknown)
    );
}

#[test]
fn a_forward_declaration_makes_a_sub_an_lvalue() {
    let is_lvalue = |op: Op<'_>| op.as_call().unwrap().target().found().unwrap().is_lvalue();
    assert!(ask("sub f :lvalue; sub f { $x } «f()»", is_lvalue));
    assert!(!ask("sub f; sub f { $x } «f()»", is_lvalue));
}
