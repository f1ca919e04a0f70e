use strict;

my (@rows, @none) = (1, 2, 3);
my $r = \@rows;
$rows[$#rows] = 4;
print "$rows[$#rows] $r->[$#$r] ", $rows[@rows - 1], $none[$#none] // 'none', "\n";
