use crate::shape::assert_shapes;

#[test]
fn every_quote_like_form() {
    assert_shapes(&[
        (
            r"q(a(b)$c), q #x
        <y>, q#z#",
            "(LIST 'a(b)$c' 'y' 'z')",
        ),
        ("qq{$a}, qx'$a', `$a`", "(LIST (STRING $a) (COMMAND) (COMMAND $a))"),
        ("s{a} # why\n {$b}gx", "(SUBSTITUTE <$_> 'a' (REPLACEMENT $b))"),
        ("$s =~ tr/$a/$b/r", "(=~ $s (TRANSLITERATE '$a' '$b'))"),
        ("m'$a', qr!$a!i", "(LIST (MATCH <$_> '$a') (REGEX (PATTERN $a)))"),
        (r"s/a/f($1) \/ 2/e", "(SUBSTITUTE <$_> 'a' (REPLACEMENT {(/ (&f $1) 2)}))"),
        (
            "<$fh>, <IN>, <>, <<>>, <$dir/*>",
            "(LIST (READLINE $fh) (READLINE IN) (READLINE <*ARGV>) (READLINE <*ARGV>) (GLOB $dir))",
        ),
        (r"<a\>$b>, <$c\\>", "(LIST (GLOB $b) (GLOB $c))"),
        ("use utf8; q«a«, q«b», q「c」, q→d→", "(LIST 'a' 'b' 'c' 'd')"),
        ("use utf8; y«a«b«", "(TRANSLITERATE <$_> 'a' 'b')"),
    ]);
}

#[test]
fn strings_interpolate_as_perl_does() {
    assert_shapes(&[
        (
            r#""$a[0] $b{c}{d} $e->[0]->f @g[1] \$h""#,
            "(STRING (ELEMENT @a 0) (ELEMENT (ELEMENT %b 'c') 'd') (ELEMENT $e 0) (SLICE @g 1))",
        ),
        (
            r#""${a}[0] ${b[0]} ${$c}[0] @{[ f(1) ]}""#,
            "(STRING $a (ELEMENT @b 0) (ELEMENT (@ $c) 0) (@ (ANON_ARRAY (&f 1))))",
        ),
        (
            r#""@a[0]->{b} @c->[1] @d->e @{f}->[2]""#,
            "(STRING (ELEMENT (SLICE @a 0) 'b') (ELEMENT @c 1) @d @f)",
        ),
        (r#""$a@ $$ $#b $c->@* $d: $e::f 5$""#, "(STRING $a $$ (LAST_INDEX @b) (@ $c) $d $e::f)"),
        (r#""$h{\"key\"} $a [0]""#, "(STRING (ELEMENT %h 'key') $a)"),
        ("\"$café\"", "(STRING $caf)"),
        ("use utf8; \"$café\"", "(STRING $café)"),
        ("\"$ {a} $\nb $ $c $ %\"", "(STRING $a $b ($ $c))"),
        ("\"$a's\"", "(STRING $a's)"),
        ("use v5.42; \"$a's\"", "(STRING $a)"),
    ]);
}

#[test]
fn patterns_tell_subscripts_from_classes_and_counts() {
    assert_shapes(&[
        (
            "qr/$a[0]$b[abc]$c[$i]$d[-1]$e[0-9]/",
            "(REGEX (PATTERN (ELEMENT @a 0) $b (ELEMENT @c $i) (ELEMENT @d (- 1)) $e))",
        ),
        ("qr/$a{b}{2}/", "(REGEX (PATTERN (ELEMENT (ELEMENT %a 'b') 2)))"),
        ("qr/$a{2,3}$b{key}/", "(REGEX (PATTERN $a (ELEMENT %b 'key')))"),
        ("qr/(a$)|b$|c$/", "(REGEX '(a$)|b$|c$')"),
        ("qr/$a # $b\n[#]$c(?#$d)/x", "(REGEX (PATTERN $a $c))"),
        ("qr/(?{ $n++ })/", "(REGEX (PATTERN {(++ $n)}))"),
    ]);
}

#[test]
fn heredocs_stack_indent_and_nest() {
    assert_shapes(&[
        ("f(<<A, <<'B', 1); # c\n$a\nA\n$b\nB\n2", "(&f (STRING $a) '$b\n' 1); 2"),
        ("<<~ \"A B\" . 1;\n  x\n  A B\n2", "(. '  x\n' 1); 2"),
        ("s/a/<<A/e;\n$x\nA\n2", "(SUBSTITUTE <$_> 'a' (REPLACEMENT {(STRING $x)})); 2"),
        ("s/a/<<A\n$x\nA\n/e; 2", "(SUBSTITUTE <$_> 'a' (REPLACEMENT {(STRING $x)})); 2"),
        ("<<A;\n@{[ <<B ]}\n$b\nB\n$a\nA\n2", "(STRING (@ (ANON_ARRAY (STRING $b))) $a); 2"),
        ("<<\"\";\nx\n\n2", "'x\n'; 2"),
        ("print $fh <<A;\nx\nA\n", "(print $fh: 'x\n')"),
        ("1 <<2", "(<< 1 2)"),
    ]);
}

#[test]
fn formats_hold_their_arguments() {
    assert_shapes(&[
        ("format OUT =\nit's {\n@<< @>>\n$a, $b\n.\n1", "(FORMAT OUT (LIST $a $b)); 1"),
        ("format'OUT =\n.\n", "(FORMAT OUT)"),
        ("format =\n@<<\n{ $a,\n  $b }\n.\n", "(FORMAT (LIST $a $b))"),
    ]);
}
