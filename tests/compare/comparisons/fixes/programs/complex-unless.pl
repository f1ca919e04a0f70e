use strict;

sub value { my ($n) = @_; return 'early' unless $n && $n > 1 }
for my $n (0, 1, 2) {
    unless ($n == 1) { print 'not one' } elsif ($n) { print 'one' } else { print 'never' }
    print ' low' unless $n and $n > 1;
    print ' ', value($n), "\n";
}
