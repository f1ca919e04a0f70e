use strict;

sub Shop::total { return join '+', @_ }
sub context { return wantarray ? 'list' : 'scalar' }
sub first { shift }
sub pass { my $first = first(@_); return "$first @_" }
$_ = '1 + 1';
my $sum = eval;
print $sum, context(), pass(1, 2), (time - time < 5), "\n";
print Shop::total 1, 2;
