use strict;

my %h = (-size => 1);
for my $n (0, 1) {
    my $s = "a$n";
    print join(',', (not $n == 1), (not $n), not($n) || 'x', $h{-size}, keys %h), "\n";
    print "unchanged\n" if $s !~ s/1/2/;
    print "$s\n" if not $s =~ /0/ and $n;
}
