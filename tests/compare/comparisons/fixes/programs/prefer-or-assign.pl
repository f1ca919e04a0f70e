use strict;

my ($n, $m, %h) = (0, 0);
$n = 1 unless $n;
$m = 2 if !defined $m;
$h{list} or $h{list} = [];
$h{size} = keys %h unless $h{size};
$m = $m || 3;
sub keep { $n = 4 unless $n }
print "$n $m $h{size} ", keep(), "\n";
