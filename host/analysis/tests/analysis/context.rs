//! What an op's user wants of it.

use perllint_plugin_api::{Access, Context};

use crate::support::ask;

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
                "use v5.14; given ($n) { when (1) { «f()» } } 1",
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
                "use v5.14; $x = do { given ($n) { when (1) { «f()» } default { 2 } } }",
                "use v5.14; $x = do { given ($n) { «f()» when 1; 2 } }",
                "$x = do { { 1 } continue { «f()» } }",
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
