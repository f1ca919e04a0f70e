use strict;

my @rows;
sub list { return (7, 8) }
$rows[@rows] = 1;
$rows[$#rows + 1] = list();
$rows[@rows] = @rows;
$rows[@rows] = $_ for 5, 6;
print "@rows\n";
