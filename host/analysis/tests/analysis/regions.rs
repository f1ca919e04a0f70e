//! The package and the pragmas in force at an op.

use perllint_plugin_api::Pragma;

use crate::support::{ask, with_file};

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
        ("use strict; use absent; package Other;", Pragma::STRICT_VARS, false),
        ("use strict; use absent;", Pragma::STRICT_SUBS, true),
        ("use strict; use absent 'helper';", Pragma::STRICT_VARS, true),
        ("use strict; use Absent; use absent::tool; use integer;", Pragma::STRICT_VARS, true),
        ("use Carp;", Pragma::UNKNOWN, false),
        ("use strict; BEGIN { strict->unimport }", Pragma::STRICT_VARS, false),
        ("use strict; BEGIN { 'strict'->unimport(@ARGV, 'refs') }", Pragma::STRICT_VARS, false),
        ("use strict; BEGIN { strict->unimport(qw(refs subs)) }", Pragma::STRICT_VARS, true),
        (
            "use strict; BEGIN { strict->unimport::out_of('main', 'refs') }",
            Pragma::STRICT_VARS,
            true,
        ),
        ("use strict; { BEGIN { strict->unimport } }", Pragma::STRICT_VARS, true),
        ("use strict; strict->unimport;", Pragma::STRICT_VARS, true),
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
fn a_module_can_turn_off_strict() {
    let both = "sub import { strict->import } sub unimport { $_->unimport for qw(strict utf8) }";
    for (subs, statement, expected) in [
        ("sub import { strict->unimport('vars') }", "use M", false),
        ("sub import { strict->unimport::out_of(1, 'vars') }", "use M", false),
        ("sub import { strict->unimport('vars') }", "use M ()", true),
        ("sub import { strict->import; strict->unimport('refs') }", "use M", true),
        (both, "use M", true),
        (both, "no M", false),
        ("sub unimport { warnings->unimport }", "no M", true),
    ] {
        let (module, code) =
            (format!("package M; {subs} 1;"), format!("use strict; {statement}; 1"));
        let is_strict = with_file(&[("M.pm", &module)], &code, |file| {
            file.ops().next_back().unwrap().pragmas().has(Pragma::STRICT_VARS)
        });
        assert_eq!(is_strict, expected, "{statement}, with {subs}");
    }
}

#[test]
fn the_latest_word_on_a_category_of_warning_counts() {
    let silences = |code: &str| ask(code, |op| op.pragmas().silences("printf"));
    assert!(silences("no warnings 'syntax'; use warnings 'void'; «1»"));
    assert!(!silences("no warnings; use warnings; «1»"));
    assert!(!silences("{ no warnings; } «1»"));
}
