use crate::shape::assert_shapes;

#[test]
fn operators_group_by_precedence() {
    assert_shapes(&[
        ("1 + 2 << 3", "(<< (+ 1 2) 3)"),
        ("-2 ** -3 ** 4", "(- (** 2 (- (** 3 4))))"),
        ("!$a =~ /x/", "(=~ (! $a) (MATCH 'x'))"),
        ("$a = $b += 1", "(= $a (+= $b 1))"),
        ("$a ? $b = 1 : $c ? 2 : $d = 3", "(= (? $a (= $b 1) (? $c 2 $d)) 3)"),
        ("$a or $b and not $c, $d", "(or $a (and $b (not (LIST $c $d))))"),
        ("not($a) || $b", "(|| (not (PARENS $a)) $b)"),
        ("1 < $n <= 9 == $t", "(== (<= (< 1 $n) 9) $t)"),
        ("$a ^^ $b && $c", "(^^ $a (&& $b $c))"),
        ("$a isa Cart && 1", "(&& (isa $a Cart) 1)"),
        ("'-' x72 . 1", "(. (x '-' 72) 1)"),
        ("$a x= 2", "(x= $a 2)"),
        ("$a |. $b &. ~.$c", "(|. $a (&. $b (~. $c)))"),
        ("1..5", "(.. 1 5)"),
        ("$n++ / 2", "(/ (++ $n) 2)"),
        ("$h{a}%$b&$c", "(& (% (ELEMENT %h 'a') $b) $c)"),
        ("my $n\n=shift;", "(= (my $n) (shift <@ARGV>))"),
    ]);
}

#[test]
fn builtins_take_their_own_arguments() {
    assert_shapes(&[
        ("length $s < 3", "(< (length $s) 3)"),
        ("length $s + 3", "(length (+ $s 3))"),
        ("print (1) + 2", "(+ (print 1) 2)"),
        ("return (1) + 2", "(return (+ (PARENS 1) 2))"),
        ("time - 1", "(- (time) 1)"),
        ("sub { shift // 1 }", "(ANON_SUB {(// (shift <@_>) 1)})"),
        ("dump(1, 2) . 3", "(. (&dump 1 2) 3)"),
        ("CORE::dump", "(CORE::dump)"),
        ("shift ~~ 1", "(~~ (shift <@ARGV>) 1)"),
        ("lc ~~1", "(lc (~ (~ 1)))"),
        ("shift->name", "(->name (shift <@ARGV>))"),
        ("-s($f) . 'x'", "(-s (. (PARENS $f) 'x'))"),
        ("-d _ && -e", "(&& (-d _) (-e <$_>))"),
        ("split /,/", "(split (MATCH ',') <$_>)"),
        ("next LINE if $a", "(MODIFIER if (next LINE) $a)"),
        ("require Shop::Cart", "(require Shop::Cart)"),
        ("CORE::say 1", "(CORE::say 1)"),
        ("defined &total", "(defined &total)"),
        ("join'/', $a", "(join '/' $a)"),
        ("say(1); sub say {}", "(&say 1); (SUB say {})"),
    ]);
}

#[test]
fn slots_are_told_from_arguments() {
    assert_shapes(&[
        ("print STDERR 1", "(print STDERR: 1)"),
        ("print INIT 1", "(print INIT: 1)"),
        ("print OUT;", "(print OUT: <$_>)"),
        ("print OUT or 1", "(or (print OUT: <$_>) 1)"),
        ("print OUT || 1", "(|| (print OUT: <$_>) 1)"),
        ("print $fh -1", "(print $fh: (- 1))"),
        ("print $n - 1", "(print (- $n 1))"),
        ("print $n / 2", "(print (/ $n 2))"),
        ("print $n x 2", "(print (x $n 2))"),
        ("print {$fh} @a", "(print {$fh}: @a)"),
        ("exec $^X (@a), $0", "(exec $^X: (PARENS @a) $0)"),
        ("print $^O x 2", "(print (x $^O 2))"),
        ("print $/ x 2", "(print (x $/ 2))"),
        ("print $ fh 1", "(print $fh: 1)"),
        ("print $$ . 1", "(print (. $$ 1))"),
        ("print Cart->new", "(print (->new Cart))"),
        ("sort by_name @a", "(sort by_name: @a)"),
        ("sort(names(@a))", "(sort (&names @a))"),
        ("sort $by @a", "(sort $by: @a)"),
        ("sort keys %h", "(sort (keys %h))"),
        ("map { $_ => 1 } @a", "(map {(LIST $_ 1)}: @a)"),
        ("map { name => $_ }, @a", "(map (ANON_HASH 'name' $_) @a)"),
        ("map +{ %$_ }, @a", "(map (+ (ANON_HASH (% $_))) @a)"),
    ]);
}

#[test]
fn variables_and_dereferences() {
    assert_shapes(&[
        ("$a[0]{b}(1)", "(CODE_CALL (ELEMENT (ELEMENT @a 0) 'b') 1)"),
        ("$$a[0]", "(ELEMENT (@ $a) 0)"),
        ("@{$a}{qw(x y)}", "(SLICE (% $a) (WORDS x y))"),
        ("%a[0, 1]", "(SLICE @a (LIST 0 1))"),
        (
            "$#a + $#{$b} + $c->$#*",
            "(+ (+ (LAST_INDEX @a) (LAST_INDEX (@ $b))) (LAST_INDEX (@ $c)))",
        ),
        ("$a->@*, $a->%{x}, $a->&*", "(LIST (@ $a) (SLICE (% $a) 'x') (CODE_CALL $a <@_>))"),
        (
            "${^WARNING_BITS}, $^W, $$, $;, @-, %+, $::a, $a'b",
            "(LIST $^WARNING_BITS $^W $$ $; @- %+ $::a $a'b)",
        ),
        ("@{ map { 1 } @a }", "(@ (map {1}: @a))"),
        ("${{} . ${ } } . @{{}", "(. (. ${ $}) @{)"),
        ("%{{ %a }}", "(% (ANON_HASH %a))"),
        ("*{$name}{CODE}", "(ELEMENT (* $name) 'CODE')"),
        ("&total; \\&total; &$f(1)", "(&total <@_>); (\\ &total); (CODE_CALL $f 1)"),
        (
            "$h{and} + $h{-x} + $h{s}",
            "(+ (+ (ELEMENT %h 'and') (ELEMENT %h '-x')) (ELEMENT %h 's'))",
        ),
        ("(stat $f)[7]", "(LIST_SLICE (PARENS (stat $f)) 7)"),
        ("my Cart ($a, undef) :shared", "(my Cart (PARENS $a (undef)) (ATTRIBUTE shared))"),
        ("$a ? my $b : $c", "(? $a (my $b) $c)"),
        ("my $λέξη = größe(1)", "(= (my $λέξη) (&größe 1))"),
    ]);
}

#[test]
fn any_scalar_can_be_an_indirect_object() {
    assert_shapes(&[
        ("new ${class}(1)", "(->new $class 1)"),
        ("new $$class(1)", "(->new ($ $class) 1)"),
        ("new ${\\ $class} 1", "(->new ($ (\\ $class)) 1)"),
        ("new $1 (2)", "(->new $1 2)"),
        ("new $class [1]", "(->new $class (ANON_ARRAY 1))"),
        ("throw $@ 'why'", "(->throw $@ 'why')"),
        ("set $widget %options", "(->set $widget %options)"),
        ("set $widget !$on", "(->set $widget (! $on))"),
        ("show $n % 2", "(&show (% $n 2))"),
        ("show $n -1", "(&show (- $n 1))"),
        ("show $n <$max", "(&show (< $n $max))"),
        ("show $n *$m", "(&show (* $n $m))"),
        ("show $n &$m", "(&show (& $n $m))"),
        ("show $n %$m", "(&show (% $n $m))"),
        ("show $n %SIZE", "(&show (% $n SIZE))"),
        ("load $list <FH>", "(->load $list (READLINE FH))"),
        ("show $$row[0], 1", "(&show (ELEMENT (@ $row) 0) 1)"),
    ]);
}

#[test]
fn words_are_calls_classes_or_strings() {
    assert_shapes(&[
        ("new Cart(1)", "(->new Cart 1)"),
        ("Rng::irand <<32", "(<< Rng::irand 32)"),
        ("push @a, x (1)", "(push @a (&x 1))"),
        ("new $class 1, 2", "(->new $class 1 2)"),
        ("new $class(1, 2) or new $class()", "(or (->new $class 1 2) (->new $class))"),
        ("add $list (1), 2", "(->add $list (PARENS 1) 2)"),
        ("new $class(1) || 2", "(->new $class (|| (PARENS 1) 2))"),
        ("new Cart(1), 2", "(LIST (->new Cart 1) 2)"),
        ("Cart::->new->SUPER::add->$m(1)", "(->$m (->SUPER::add (->new Cart::)) $m 1)"),
        ("$self->&helper", "(->helper $self)"),
        ("(if => 1, -e => 2, y => 3)", "(PARENS 'if' 1 '-e' 2 'y' 3)"),
        ("sub PI () {3} PI / 2", "(/ (&PI) 2)"),
        ("use constant { A => 1, B => 2 }; B < 2", "(< (&B) 2)"),
        ("sub one ($) {} one 1, 2", "(LIST (&one 1) 2)"),
        ("sub all ($;) {} all 1, 2", "(&all 1 2)"),
        ("sub run (&@) {} run { 1 } 2", "(&run (ANON_SUB {1}) 2)"),
        ("sub run {} run { %a }", "(&run (ANON_HASH %a))"),
        ("(run { 'a', 'b' } @c)", "(PARENS (&run (ANON_SUB {(LIST 'a' 'b')}) @c))"),
        ("sub x {} is x(), 1", "(&is (&x) 1)"),
        ("sub x ($) {} is x 'a', 1", "(&is (&x 'a') 1)"),
        ("sub x {} LINE x 2", "(x LINE 2)"),
        ("f(a => x, b => x)", "(&f 'a' x 'b' x)"),
        ("map { 'a'\n, 1 } @b", "(map {(LIST 'a' 1)}: @b)"),
        ("croak 'x' if $a", "(MODIFIER if (&croak 'x') $a)"),
        ("dump_it %^H, 1", "(&dump_it %^H 1)"),
        ("nsort </boot/x-*>", "(&nsort (GLOB))"),
        ("nsort <*.pm>, <~/a>", "(&nsort (GLOB) (GLOB))"),
        ("__ <<HELP;\ntext\nHELP\n", "(&__ 'text\n')"),
        ("v2_header(), v5.36, 1.2.3", "(LIST (&v2_header) v5.36 1.2.3)"),
        ("0x1p4 + 0o17 + 1_000.5e-3 + .5", "(+ (+ (+ 0x1p4 0o17) 1_000.5e-3) .5)"),
        ("01.4p0 + 1", "(+ 01.4p0 1)"),
        ("01.05", "(. 01 05)"),
    ]);
}
