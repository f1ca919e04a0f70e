use strict;

for my $n (0, 1) {
    $n && print "and\n";
    $n || print "or\n";
    $n && $n > 1 || print "both\n";
    if (my $m = $n or not $n and $n == 0) { print "taken\n" }
    my @rows = ($n or (1, 2));
    print "@rows ", ($n and 'yes' or 'no'), "\n";
}
