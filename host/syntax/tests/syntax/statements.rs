use perllint_syntax::{LineDirective, line_directives, parse};

use crate::shape::assert_shapes;

#[test]
fn branches_and_loops() {
    assert_shapes(&[
        ("if (1) {2} elsif (3) {} else {4}", "(IF (if 1 {2}) (elsif 3 {}) (else {4}))"),
        ("while (<$fh>) {} continue {1}", "(WHILE (<=> <$_> (READLINE $fh)) {} {1})"),
        ("for (;;) {}", "(FOR - - - {})"),
        (
            "for ($i if $a; ; $j unless $b) {}",
            "(FOR (MODIFIER if $i $a) - (MODIFIER unless $j $b) {})",
        ),
        ("for (1, 2) {}", "(FOREACH <$_> (PARENS 1 2) {})"),
        ("for my ($k, $v) (%h) {}", "(FOREACH (my (PARENS $k $v)) (PARENS %h) {})"),
        ("for \\my %h (@a) {}", "(FOREACH (\\ (my %h)) (PARENS @a) {})"),
        ("f() for @a", "(MODIFIER for (&f) @a <$_>)"),
        ("OUTER: { redo OUTER }", "(STATEMENT OUTER (BARE_BLOCK {(redo OUTER)}))"),
        ("sub { { a => 1 } }", "(ANON_SUB {(ANON_HASH 'a' 1)})"),
        ("{} while 1", "(MODIFIER while (ANON_HASH) 1)"),
        ("do {1} until 2", "(MODIFIER until (DO_BLOCK {1}) 2)"),
        (
            "given ($a) { when (1) {} default {...} }",
            "(GIVEN $a {(WHEN 1 {}); (WHEN {(ELLIPSIS)})})",
        ),
    ]);
}

#[test]
fn definitions() {
    assert_shapes(&[
        ("package Cart 1.0 { 1 }", "(PACKAGE Cart 1.0 {1})"),
        (
            "use v5.36; use A 1.2 qw(b); no C ();",
            "(USE v5.36); (USE A 1.2 (WORDS b)); (USE C (PARENS))",
        ),
        ("use 1.2 A qw(b);", "(USE A 1.2 (WORDS b))"),
        ("sub 'f {}", "(SUB 'f {})"),
        ("sub f ($$) :lvalue;", "(SUB f (PROTOTYPE $$) (ATTRIBUTE lvalue))"),
        (
            "sub f ($a, $ = 1, @) {}",
            "(SUB f (SIGNATURE (PARAMETER $a) (PARAMETER 1) (PARAMETER)) {})",
        ),
        ("use v5.36; sub f :prototype($) ($) {} f 1, 2", "(LIST (&f 1) 2)"),
        ("use v5.38; sub f ($a //= 1) {}", "(SUB f (SIGNATURE (PARAMETER $a 1)) {})"),
        ("my sub f {} f 1", "(SUB f {}); (&f 1)"),
        ("BEGIN { shift } sub END {}", "(PHASER BEGIN {(shift <@ARGV>)}); (PHASER END {})"),
        ("BEGIN() {}", "(PHASER BEGIN (SIGNATURE) {})"),
    ]);
}

#[test]
fn try_is_syntax_or_a_call() {
    assert_shapes(&[
        ("try {1} catch ($e) {2} finally {3} 4", "(TRY {1} (CATCH ($e) {2}) (FINALLY {3})); 4"),
        ("try {1} catch {2} or 3;", "(or (&try (ANON_SUB {1}) (&catch (ANON_SUB {2}))) 3)"),
        (
            "use Syntax::Keyword::Try; try {} catch ($e isa A) {} catch {} 4",
            "(TRY {} (CATCH ($e) A {}) (CATCH {})); 4",
        ),
        (
            "try {1} catch A::B with {} catch A::C with {2};",
            "(&try (ANON_SUB {1}) (->catch A::B (&with (ANON_SUB {}) (->catch A::C (&with (ANON_SUB {2}))))))",
        ),
        (
            "BEGIN { require Feature::Compat::Try; Feature::Compat::Try->import } try {} catch ($e) {} 4",
            "(TRY {} (CATCH ($e) {})); 4",
        ),
        ("BEGIN { feature->import('defer') } defer {1} 2", "(DEFER {1}); 2"),
        ("use feature 'defer'; defer {1} 2", "(DEFER {1}); 2"),
    ]);
}

#[test]
fn classes_and_keyword_modules() {
    assert_shapes(&[
        (
            "class A :isa(B) { field $n :param = 1; ADJUST {} method m {} my method p {} }",
            "(PACKAGE A (ATTRIBUTE isa) {(= (field $n (ATTRIBUTE param)) 1); (PHASER ADJUST {}); (SUB m {}); (SUB p {})})",
        ),
        (
            "use Object::Pad; role R { has $n { 1 } method m; BUILD ($x) {} }",
            "(PACKAGE R {(has $n {1}); (SUB m); (PHASER BUILD (SIGNATURE (PARAMETER $x)) {})})",
        ),
        (
            "use Object::Pad; class A isa B does C; ADJUST :params (:$x) {}",
            "(PHASER ADJUST (ATTRIBUTE params) (SIGNATURE (PARAMETER $x)) {})",
        ),
        (
            "use Function::Parameters; method m($c: Int $n, :$k = 1) {}",
            "(SUB m (SIGNATURE (PARAMETER $c) (PARAMETER $n) (PARAMETER $k 1)) {})",
        ),
        (
            "use Function::Parameters; $f = fun ($n) {1}",
            "(= $f (ANON_SUB (SIGNATURE (PARAMETER $n)) {1}))",
        ),
        (
            "use Function::Parameters; run fun ($n) {1}, 2",
            "(&run (ANON_SUB (SIGNATURE (PARAMETER $n)) {1}) 2)",
        ),
        (
            "async sub f { await $a->b + 1; async sub {} }",
            "(SUB f {(await (+ (->b $a) 1)); (ANON_SUB {})})",
        ),
        ("method name => sub {}", "(&method 'name' (ANON_SUB {}))"),
        ("use feature 'keyword_any'; any { 1 } @a", "(any {1}: @a)"),
    ]);
}

#[test]
fn a_special_name_alone_declares_a_sub() {
    assert_shapes(&[("END;", "(SUB END)"), ("sub f { DESTROY }", "(SUB f {(SUB DESTROY)})")]);
}

#[test]
fn a_colon_may_start_the_first_line() {
    assert_shapes(&[
        (":\n1", "1"),
        (" \t: # for sh\n1", "1"),
        (":#!perl\n1", "1"),
        (":1", "1"),
        (":\n=pod\n\n(\n\n=cut\n1", "1"),
        ("::f()", "(&::f)"),
    ]);
    for text in ["\n:\n1", "#!perl\n:\n1", ": :\n1", ":::f()"] {
        assert_eq!(parse(text).errors.len(), 1, "{text}");
    }
}

#[test]
fn pod_and_data_are_not_code() {
    let text = "=head1 A\n\n(\n\n=cut\n1, # c\n\n=pod\n\n=cut\n\n2\n__END__\n)";
    assert_shapes(&[(text, "(LIST 1 2)"), ("#!/bin/sh\nexec perl -x $0 (\n#!perl\n1", "1")]);
    let parsed = parse(text);
    let file = parsed.file(text);
    assert_eq!(
        file.pod().map(|pod| pod.text()).collect::<Vec<_>>(),
        ["=head1 A\n\n(\n\n=cut", "=pod\n\n=cut"]
    );
    assert_eq!(file.comments().map(|comment| comment.text()).collect::<Vec<_>>(), ["# c"]);
    assert_eq!(file.data().unwrap().text(), "__END__\n)");
}

#[test]
fn a_package_may_be_named_as_an_end_marker_is() {
    for text in ["make __DATA__::Row; 1", "__END__::run(); 1", "1; __END__::run(); 1"] {
        let parsed = parse(text);
        assert_eq!(parsed.errors, [], "{text}");
        assert!(parsed.file(text).data().is_none(), "{text}");
        crate::properties::assert_sound(text, &parsed);
    }
}

#[test]
fn line_directives_keep_the_last_file_name() {
    let text = "# line 7 \"a b\"\n1; # line 8\n#line 20\n# line 3 of many\n";
    let parsed = parse(text);
    let file = Some("a b".to_owned());
    assert_eq!(
        line_directives(&parsed.file(text)),
        [
            LineDirective { offset: 15, line: 7, file: file.clone() },
            LineDirective { offset: 36, line: 20, file }
        ]
    );
}

#[test]
fn rare_spellings_that_perl_takes() {
    for text in [
        "!()__END__()!",
        "DESTROY() { 1 }",
        "my $n : = 1; my @rows :;",
        "sub new { new $class(1) }",
        "grep { {reverse %h}->{$_} } @a",
        "{ $h{a}->f }",
        "my ($n) = @'_; splice @'_, 0, 1;",
    ] {
        assert_eq!(perllint_syntax::parse(text).errors, [], "{text}");
    }
}

#[test]
fn class_before_a_hash_is_a_call() {
    let declares = |text: &str| {
        let ops = perllint_syntax::parse(text).ops;
        ops.iter().any(|op| op.kind == perllint_plugin_api::OpKind::PACKAGE)
    };
    assert!(!declares("class Shop::Cart { is => 'Basket' };"));
    assert!(!declares("use feature 'class'; class Shop::Cart { is => 'Basket' };"));
    assert!(declares("class Shop::Cart { method add { 1 } }") && declares("class Shop::Cart {}"));
}

#[test]
fn a_line_end_in_braces_unquotes_a_key() {
    assert_shapes(&[("$h{ time }; $h{time\n}", "(ELEMENT %h 'time'); (ELEMENT %h (time))")]);
}
