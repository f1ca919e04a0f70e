use strict;

my $w = 'b';
for my $s ('abc', 'a.c', 'A/B') {
    my @parts = $s =~ '(a)(.)';
    print "@parts ", join('', map { $_ ? 1 : 0 } scalar($s =~ "a\\.c"), scalar($s =~ qr/a\/$w/i), scalar($s =~ qr//), scalar($s =~ '')), "\n";
}
