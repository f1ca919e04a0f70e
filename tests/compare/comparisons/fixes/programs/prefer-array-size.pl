use strict;

for my $size (0, 1, 2) {
    my (@rows, $unset) = (1) x $size;
    print join(',', map { $_ ? 1 : 0 } $#rows == -1, $#rows < 0, $#rows >= 0, $#rows != -1, $#rows > -1, $#$unset == -1), "\n";
}
