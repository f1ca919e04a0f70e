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
