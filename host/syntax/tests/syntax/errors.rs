use perllint_syntax::parse;

use crate::shape::shape_of;

#[test]
fn an_error_says_what_was_expected() {
    for (text, message) in [
        ("f(1;", "expected `)` to close the `(` of line 1, found `;`"),
        ("my $a = 1\nmy $b;", "expected `;` before the `my` that follows"),
        ("$a = ;", "expected an expression, found `;`"),
        ("my $n := 1", "expected an operator or `;`, found `:`"),
        ("1 2", "expected an operator or `;`, found `2`"),
        ("if (1) print 2;", "expected `{`, found `print`"),
        ("sub f {\n1;", "expected `}` to close the `{` of line 1, found the end of the file"),
        ("1; }", "expected a statement, found a `}` that closes nothing"),
        ("'abc", "expected a `'` to end the quoted text that starts here"),
        ("<<A;\nx\n", "expected a line holding only `A` to end this heredoc"),
        ("\"$a[1\"", "expected `]` to close the `[` of line 1, found the end of the quoted text"),
        ("1 <=> 2 <=> 3", "expected parentheses: `<=>` cannot follow `<=>`"),
        ("f(08)", "expected octal digits after the leading 0 of `08`"),
        ("/a/z", "expected a pattern modifier, found `z`"),
        ("my $Cart::n = 1", "expected a name with no package, found `$Cart::n`"),
        ("our ($m, @::n)", "expected a name with no package, found `@::n`"),
        ("for my $_ (1) {}", "expected a name that can be lexical, found `$_`"),
        ("our ($_, $1, $:); my $_n; state $1", "expected a name that can be lexical, found `$1`"),
        ("my (undef, my $m, n) = @_", "expected a variable to declare, found `n`"),
        ("/(a/", "expected `)` to close this `(` of the pattern"),
        ("/[a/", "expected `]` to close this `[` of the pattern"),
        ("/a)/", "expected a `(` for this `)` of the pattern; `\\)` is the character"),
        ("/\\x{41/", "expected `}` to close this `{` of the pattern"),
        (
            "/*a/",
            "expected something for this quantifier to repeat; with a `\\` it is the character",
        ),
        (
            "y/z-a//",
            "expected a range from a lower character to a higher one; `\\-` is the character",
        ),
        ("1 \x1b", "expected an operator or `;`, found `\\u{1b}`"),
    ] {
        let messages: Vec<String> =
            parse(text).errors.into_iter().map(|error| error.message).collect();
        assert_eq!(messages, [message], "{text}");
    }
}

#[test]
fn parsing_resumes_at_the_next_statement() {
    for (text, errors, expected) in [
        ("1; $a = / 1/ 1; 2; f(3 4); 5", 2, "1; (ERROR); 2; (ERROR); 5"),
        ("sub f { $h = { a => 1 2 }; 3 } 4", 1, "(SUB f {(ERROR); 3}); 4"),
        ("if ($a $b) {\n1;\n}\nelse {\n2;\n}\n3;", 1, "(ERROR); 3"),
        ("f(1 2, <<A);\n}}}\nA\n3", 1, "(ERROR); 3"),
    ] {
        let parsed = parse(text);
        assert_eq!(
            (parsed.errors.len(), shape_of(&parsed, text).as_str()),
            (errors, expected),
            "{text}"
        );
    }
}

#[test]
fn a_bracket_of_a_pattern_needs_its_partner() {
    for (text, before) in [
        ("/(a)((b)/", "/(a)"),
        ("s{a)}{(}", "s{a"),
        ("qr/([]a)/", "qr/("),
        ("m'[[:alpha:]x'", "m'"),
        ("split /(\\)/", "split /"),
        ("/( # )\n/x", "/"),
    ] {
        let starts: Vec<u32> = parse(text).errors.iter().map(|error| error.span.start).collect();
        assert_eq!(starts, [before.len() as u32], "{text}");
    }
}

#[test]
fn much_can_hide_a_bracket_in_a_pattern() {
    for text in [
        r"/\( [(] [^](] [[:alpha:](] \c[ (?#() ]/; /\Q(\E/; tr/(//; /($close/; /($\)/",
        "/# (\n/x; /(?x)# (\n/; /(?-x)(#)/x; /(*:()/; /[ ](]/xx; m?(\\?#()?",
        "/(?{ ')' })/; m'(?{ 1 if \")\" })'",
        "f(<<A, /a\n(\nA\n/)",
        "use feature 'enhanced_xx'; /[ a # ] (\n ]/xx",
        "use re::engine::Lua; /%(/",
    ] {
        assert_eq!(parse(text).errors, [], "{text}");
    }
}

#[test]
fn a_plain_fault_of_a_pattern_is_marked() {
    for (before, fault, after) in [
        ("/", "*", ".txt/"),
        ("split /", "+", "/"),
        ("/a|", "?", "b/"),
        ("/(", "+", "a)/"),
        ("/(?:", "*", "a)/"),
        ("/a*", "*", "/"),
        ("/c++", "+", "/"),
        ("/[\\p", "{", "L]/"),
        ("/[", "a-Z", "]/"),
        ("/[^\\w0-9", "_-.", "]/"),
        ("s/x[a-z]+[", "\\.-\\!", "]//"),
        ("tr/", "z-a", "//"),
        ("tr/a-z/", "Z-A", "/"),
    ] {
        let text = format!("{before}{fault}{after}");
        let marked: Vec<_> = parse(&text).errors.iter().map(|error| error.span.range()).collect();
        let expected = before.len()..before.len() + fault.len();
        assert_eq!(marked, [expected], "{text}");
    }
}

#[test]
fn what_only_looks_like_such_a_fault_is_none() {
    for text in [
        r"/a*? b++ c?? ^* \|* [|*] (?+1) (a)? (?|a)* \(?/; /\Q*.txt/; /\x{(}\o{|*}/; /(*F)/",
        r"/[^-!] [a-] [\w-.] [\x1f-A] [!-a-Z] [a\-Z] \[z-a]/; /[$z-a]/; /[ !- a]/xx",
        r"tr'z-a''; tr/a\-Z//; tr/\x1f-A//; tr/*+//; s/a/*z-a/",
    ] {
        assert_eq!(parse(text).errors, [], "{text}");
    }
}
