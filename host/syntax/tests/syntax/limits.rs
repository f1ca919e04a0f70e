use perllint_syntax::{MAX_NESTING, Parsed, parse};

fn parse_on_big_stack(text: String) -> Parsed {
    std::thread::Builder::new()
        .stack_size(64 << 20)
        .spawn(move || parse(&text))
        .unwrap()
        .join()
        .unwrap()
}

#[test]
fn nesting_is_refused_past_the_limit() {
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("if (1) {", "}"),
        ("sub {", "}"),
        ("f(", ")"),
        ("!", ""),
        ("1 ? ", " : 1"),
        ("$a[", "]"),
        ("@{;", "}"),
    ] {
        let nest = |depth: usize| {
            parse_on_big_stack(format!("{}1{}", open.repeat(depth), close.repeat(depth)))
        };
        let (fits, refused) = (nest(MAX_NESTING), nest(MAX_NESTING + 1));
        assert_eq!((fits.too_deep, fits.errors), (None, vec![]), "{open}");
        assert!(refused.too_deep.is_some() && refused.errors.is_empty(), "{open}");
    }
}

#[test]
fn a_flat_chain_is_not_nesting() {
    for (first, link) in [
        ("$a", " . $a"),
        ("$a", " = $a"),
        ("1", " ? 1 : 1"),
        ("$a", "->b"),
        ("1", " or 1"),
        ("if (1) {}", " elsif (1) {}"),
        ("A: ", "B: "),
    ] {
        let parsed = parse(&format!("{first}{};", link.repeat(20_000)));
        assert_eq!((parsed.too_deep, parsed.errors), (None, vec![]), "{link}");
        assert!(parsed.ops.len() > 20_000);
    }
}

#[test]
fn stray_braces_in_strings_leave_later_blocks_readable() {
    let strays = "wrap { print '{' };\n".repeat(50_000);
    assert_eq!(parse(&format!("{strays} first {{ $_ > 1 }} @rows;")).errors, vec![]);
}

#[test]
fn a_long_run_of_failing_statements_ends_the_reading() {
    let errors =
        |count| parse(&format!("{} print 1; print 1 +;", "1 +;".repeat(count))).errors.len();
    assert_eq!((errors(999), errors(1000)), (2, 1));
}
