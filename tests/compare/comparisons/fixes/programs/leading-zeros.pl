use strict;

my %mode = (022 => 'mask');
print join(',', 010, -010, 0_17, 022 ** 2, 07 x 2, keys %mode, 0, 0.5), "\n";
