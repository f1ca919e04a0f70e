use strict;

fill();
my @shared = ();
sub fill { push @shared, 1 }
for my $round (1, 2) {
    my @rows = ();
    my %seen = ();
    my $last = undef;
    print scalar(@rows), scalar(keys %seen), $last // 'none', scalar(@shared), "\n";
    ($rows[0], $seen{a}, $last) = ($round) x 3;
}
