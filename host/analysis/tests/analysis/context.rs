use perllint_plugin_api::{Access, Context, Pragma};

use crate::support::{ask, with_file};

#[test]
fn contexts() {
    let cases = [
        (
            Context::VOID,
            &[
                "«f()»; 1",
                "$x and «f()»; 1",
                "$x = («f()», 2)",
                "sub g { «f()» for @a }",
                "sub g { «f()»; 1; sub h {} }",
            ][..],
        ),
        (
            Context::SCALAR,
            &[
                "$x = «f()»",
                "$x = «f()» || 1",
                "length «f()»",
                "$h{«f()»}",
                "sub p($) {} p(«f()»)",
                "@a = («f()» x 2)",
                "$x = do { «f()» }",
                "use Object::Pad; field $n { «f()» }",
            ],
        ),
        (
            Context::BOOLEAN,
            &[
                "if («f()») {}",
                "!«f()»",
                "«f()» or die; 1",
                "grep { «f()» } @a",
                "$x = «f()» ? 1 : 2",
                "1 while $x && «f()»",
            ],
        ),
        (
            Context::LIST,
            &[
                "($x) = «f()»",
                "print «f()»",
                "@h{«f()»}",
                "map { «f()» } @a",
                "use Object::Pad; field @a { «f()», 2 }",
                "@a = $x ? «f()» : 1",
                "@a = ((«f()») x 2)",
                "sub p($) {} &p(«f()»)",
                "\"@{[ «f()» ]}\"",
            ],
        ),
        (
            Context::CALLER,
            &[
                "sub g { «f()» }",
                "sub g { return «f()» if $x; 1 }",
                "sub g { if ($x) { «f()» } }",
                "«1»; sub g {}",
            ],
        ),
    ];
    for (expected, codes) in cases {
        for code in codes {
            assert_eq!(ask(code, |op| op.context()), expected, "{code}");
        }
    }
}

#[test]
fn accesses() {
    let cases = [
        (
            Access::READ,
            &["print «$x»", "$y = «$x» =~ s/a/b/r", "$y = @{«$x»}", "«$x» =~ tr/a//"][..],
        ),
        (
            Access::WRITE,
            &[
                "«$x» = 1",
                "my («$x», $y) = @_",
                "local «$x»",
                "undef «$x»",
                "open my «$x», 'f'",
                "($c ? «$x» : $y) = 1",
            ],
        ),
        (
            Access::MODIFY,
            &[
                "«$x» .= 1",
                "«$x»++",
                "«$x» =~ s/a/b/",
                "chomp «$x»",
                "push «@x», 1",
                "«$x»{a} = 1",
                "substr(«$x», 0, 1) = 'a'",
                "read F, «$x», 1",
            ],
        ),
        (Access::DECLARE, &["my «$x»;", "my ($y, «@x»);"]),
        (
            Access::ALIAS,
            &[
                "\\«$x»",
                "for (sort «@x») {}",
                "tie «%x», 'T'",
                "sub p(\\@) {} p(«@x»)",
                "sub l :lvalue { «$x» }",
            ],
        ),
        (Access::ARGUMENT, &["f(«$x»)", "$o->m(«$x»)"]),
        (Access::VIVIFY, &["«$x»->[0]", "push @{«$x»}, 1"]),
    ];
    for (expected, codes) in cases {
        for code in codes {
            assert_eq!(ask(code, |op| op.access()), expected, "{code}");
        }
    }
}

#[test]
fn packages_end_with_their_block() {
    for (code, package) in [
        ("«1»", "main"),
        ("package A; «1»", "A"),
        ("{ package A; } «1»", "main"),
        ("package A; package B { 2 } «1»", "A"),
    ] {
        assert_eq!(ask(code, |op| op.package().to_owned()), package, "{code}");
    }
}

#[test]
fn pragmas_by_name_by_version_and_by_module() {
    let cases = [
        ("use v5.10;", Pragma::STRICT_VARS, false),
        ("use 5.012;", Pragma::STRICT_VARS, true),
        ("no strict; use v5.12;", Pragma::STRICT_VARS, false),
        ("use v5.36;", Pragma::WARNINGS, true),
        ("use v5.34;", Pragma::SIGNATURES, false),
        ("#!/usr/bin/perl -w\n", Pragma::WARNINGS, true),
        ("use strict; no strict 'refs';", Pragma::STRICT_SUBS, true),
        ("use warnings; no warnings 'once';", Pragma::WARNINGS, true),
        ("{ use autodie; }", Pragma::AUTODIE, false),
        ("use Moose ();", Pragma::STRICT_VARS, false),
        ("use Mojo::Base -strict, -signatures;", Pragma::SIGNATURES, true),
        ("use Test2::V0;", Pragma::WARNINGS, true),
        ("use Not::Installed;", Pragma::UNKNOWN, true),
        ("use Carp;", Pragma::UNKNOWN, false),
    ];
    for (start, pragma, expected) in cases {
        assert_eq!(
            ask(&format!("{start} «1»"), |op| op.pragmas().has(pragma)),
            expected,
            "{start}"
        );
    }
}

#[test]
fn a_module_of_the_project_can_turn_on_strict() {
    let policy = "package Policy; sub import { $_->import for qw(strict warnings); feature->import('say') } 1;";
    with_file(&[("Policy.pm", policy)], "use Policy; 1", |file| {
        let pragmas = file.ops().next_back().unwrap().pragmas();
        assert!(
            pragmas.has(Pragma::STRICT_VARS)
                && pragmas.has(Pragma::SAY)
                && !pragmas.has(Pragma::UNKNOWN)
        );
    });
}

#[test]
fn the_latest_word_on_a_category_of_warning_counts() {
    let silences = |code: &str| ask(code, |op| op.pragmas().silences("printf"));
    assert!(silences("no warnings 'syntax'; use warnings 'void'; «1»"));
    assert!(!silences("no warnings; use warnings; «1»"));
    assert!(!silences("{ no warnings; } «1»"));
}

#[test]
fn the_size_of_a_list() {
    for (code, size, length) in [
        ("«(1, qw(a b))»", 3..=3, Some(3)),
        ("«($n ? (1, 2) : ())»", 0..=2, None),
        ("«($n, lc $n, [])»", 3..=3, Some(3)),
        ("«($n, $n || @rows)»", 1..=usize::MAX, None),
    ] {
        assert_eq!(ask(code, |op| (op.list_size(), op.list_length())), (size, length), "{code}");
    }
}
