use perllint_syntax::{KnownSub, Rewriting, Symbols, parse};

use crate::shape::shape_of;

struct Imports;

impl Symbols for Imports {
    fn sub(&self, _package: &str, name: &str, _offset: u32) -> Option<KnownSub<'_>> {
        let prototype = match name {
            "PI" | "pi" => Some(""),
            "blessed" | "tainted" => Some("$"),
            "first" => Some("&@"),
            "Dumper" | "say" | "MATCH" | "throw" | "weaken" => None,
            _ => return None,
        };
        Some(KnownSub { prototype })
    }

    fn is_package(&self, name: &str) -> bool {
        name == "URI"
    }
}

fn with_imports(text: &str) -> perllint_syntax::Parsed {
    let mut parsed = parse(text);
    parsed.revise(text, &Imports);
    parsed
}

fn assert_guessed(text: &str, expected: &str) {
    let parsed = parse(text);
    assert_eq!(shape_of(&parsed, text), expected);
    assert_eq!(parsed.errors, [], "{text}");
}

#[test]
fn imports_correct_wrong_guesses() {
    for (text, expected) in [
        ("PI / 2", "(/ (&PI) 2)"),
        ("pi /2; 1", "(/ (&pi) 2); 1"),
        ("MATCH /2/", "(&MATCH (MATCH <$_> '2'))"),
        ("blessed $a && 1", "(&& (&blessed $a) 1)"),
        ("tainted $a && 1", "(&& (&tainted $a) 1)"),
        ("weaken $a, $b", "(&weaken $a $b)"),
        ("first { a => 1 } @a", "(&first (ANON_SUB {(LIST 'a' 1)}) @a)"),
        ("first { 1 }, 2", "(LIST (&first (ANON_SUB {1})) 2)"),
        ("Dumper { 1 } @a", "(&Dumper (ANON_SUB {1}) @a)"),
        ("print Dumper $a", "(print (&Dumper $a))"),
        ("say 1", "(&say 1)"),
        ("Dumper [1], 2", "(&Dumper (ANON_ARRAY 1) 2)"),
        ("say STDERR $a", "(->say STDERR $a)"),
        ("Dumper x (1)", "(&Dumper (&x 1))"),
        ("PI x (1)", "(x (&PI) (PARENS 1))"),
        ("parse URI 'x'", "(->parse URI 'x')"),
    ] {
        let revised = with_imports(text);
        assert_eq!(shape_of(&revised, text), expected);
        assert_eq!(revised.errors, []);
    }
}

#[test]
fn a_slash_after_an_unknown_word_divides_unless_a_pattern_could_end() {
    for (text, expected) in [
        ("width /2", "(/ width 2)"),
        ("width /2 + height /2", "(+ (/ width 2) (/ height 2))"),
        ("width /2**8 / ($n)", "(/ (/ width (** 2 8)) (PARENS $n))"),
        ("width /$n; f('a/b')", "(/ width $n); (&f 'a/b')"),
        ("width /$n;\nf('a/')", "(/ width $n); (&f 'a/')"),
        ("ok /2/gi, 1", "(&ok (MATCH <$_> '2') 1)"),
        ("ok /a\\/2/ if 1", "(MODIFIER if (&ok (MATCH <$_> 'a\\/2')) 1)"),
        ("ok /a\nb/x", "(&ok (MATCH <$_> 'a\nb'))"),
        ("ok /a\nb/;", "(&ok (MATCH <$_> 'a\nb'))"),
        ("ok /a,\nb/s, 1", "(&ok (MATCH <$_> 'a,\nb') 1)"),
        ("ok /a\nb/ if 1", "(MODIFIER if (&ok (MATCH <$_> 'a\nb')) 1)"),
        ("ok /(?x) a;\n b/;", "(&ok (MATCH <$_> '(?x) a;\n b'))"),
        ("ok /^a;\n b$/m;", "(&ok (MATCH <$_> '^a;\n b$'))"),
        ("width /2;\nf(/,/)", "(/ width 2); (&f (MATCH <$_> ','))"),
        ("f(width /2,\n'a/')", "(&f (/ width 2) 'a/')"),
        ("width /2 +\n1 / height", "(+ (/ width 2) (/ 1 height))"),
    ] {
        assert_guessed(text, expected);
    }
}

#[test]
fn a_slash_or_angle_after_an_unknown_word_is_read_the_way_that_parses() {
    for (text, expected) in [
        ("OK /^a/", "(&OK (MATCH <$_> '^a'))"),
        ("ok / a /, 1", "(&ok (MATCH <$_> ' a ') 1)"),
        ("ok /a;\nb/; ok /c\nd/;", "(&ok (MATCH <$_> 'a;\nb')); (&ok (MATCH <$_> 'c\nd'))"),
        ("width /2; f(/,/)", "(/ width 2); (&f (MATCH <$_> ','))"),
        ("width <$n", "(< width $n)"),
        ("print PI / 2", "(print (/ PI 2))"),
        ("print width <$n", "(print (< width $n))"),
        ("PI / 2; OK /^a/; PI / 3", "(/ PI 2); (&OK (MATCH <$_> '^a')); (/ PI 3)"),
    ] {
        assert_guessed(text, expected);
    }
    for text in ["SHOW <$in>;", "SHOW <<END;\nit's\nEND\n"] {
        assert_eq!(with_imports(text).errors, [], "{text}");
    }
}

#[test]
fn an_unknown_word_is_a_call_before_what_can_only_be_its_argument() {
    for (text, expected) in [
        ("OK -s $file", "(&OK (-s $file))"),
        ("SHOW ++$n", "(&SHOW (++ $n))"),
        ("show %+", "(&show %+)"),
        ("width %+2", "(% width (+ 2))"),
        ("show ::f()", "(&show (&::f))"),
        ("print first { 1 } @a", "(print (&first (ANON_SUB {1}) @a))"),
    ] {
        assert_guessed(text, expected);
    }
    assert_eq!(parse("SHOW &{$code}(1)").errors, []);
}

#[test]
fn an_error_that_no_reading_mends_stays_where_it_is() {
    let text = "PI / 2; $a $b; $c / 2; 1 1";
    let places: Vec<_> = parse(text).errors.iter().map(|error| &text[error.span.range()]).collect();
    assert_eq!(places, ["$b", "1"]);
}

#[test]
fn imports_rule_out_an_unlikely_reading() {
    for text in ["1 + PI /^a/", "Dumper /2; f(/,/)", "print Dumper / 2"] {
        assert_eq!(parse(text).errors, [], "{text}");
        assert_ne!(with_imports(text).errors, [], "{text}");
    }
}

#[test]
fn imports_make_no_error_of_a_likely_reading() {
    for text in ["pi 1", "OK /^a/; pi 1"] {
        assert_eq!(with_imports(text).errors, [], "{text}");
    }
}

#[test]
fn a_known_constant_is_not_suspected_of_an_error() {
    let text = "sub K() { 1 } OK /1; print K < 2; print K < 3; print K < 4; ^/";
    assert_eq!(parse(text).errors, []);
}

#[test]
fn other_readings_are_tried_only_so_often() {
    assert_eq!(parse(&"OK /^1/;\n".repeat(32)).errors, []);
    assert_ne!(parse(&"OK /^1/;\n".repeat(33)).errors, []);
}

#[test]
fn a_well_known_unary_sub_is_guessed_to_be_one() {
    let text = "Scalar::Util::blessed $a && 1";
    assert_eq!(shape_of(&parse(text), text), "(&& (&Scalar::Util::blessed $a) 1)");
}

#[test]
fn a_file_that_imports_nothing_is_not_revised() {
    let text = "Cart->new; unknown 1; print 2";
    assert_eq!(with_imports(text).ops, parse(text).ops);
}

#[test]
fn a_source_filter_is_named_beside_the_errors() {
    for (text, module) in [
        ("use Switch; switch (1) { case 1 {} }", "Switch"),
        ("use Test::Base -Base; sub name { $self }", "Test::Base"),
        ("use Kavorka; fun f(Int $n does coerce) {}", "Kavorka"),
        ("use Switcheroo; $a = switch ($b) { case 1: 2 };", "Switcheroo"),
        ("use List::Keywords 'any'; any my $n { $n } 1;", "List::Keywords"),
        ("use My::Filter; 1 2", "My::Filter"),
        ("BEGIN { use_ok('My::Filter') } 1 2", "My::Filter"),
        ("use Syntax::Keyword::Match; match($n : ==) {}", "Syntax::Keyword::Match"),
    ] {
        let parsed = with_imports(text);
        assert!(parsed.is_damaged());
        let by_source = |name: &str| (name == "My::Filter").then_some(Rewriting::SourceFilter);
        assert_eq!(&text[parsed.rewriter(text, by_source).unwrap().0.range()], module);
    }
}
