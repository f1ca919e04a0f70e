use strict;

my $w = 'a';
print q{a(b)}, q{)}, q{\}}, qq[$w\n], qw/x y/, qx{echo hi};
for ('a/b', 'a#b', '$w', 'a{2}', 'aa') {
    (my $copy = $_) =~ s{/}{!}g;
    $copy =~ tr#a#b#;
    print join('', map { $_ ? 1 : 0 } scalar(m{a/b}), scalar(m#a\#b#), scalar(m'\$w'), scalar(m{a\{2\}}), scalar(m{a{2}})), " $copy\n";
}
print qr{a/b}, "\n";
