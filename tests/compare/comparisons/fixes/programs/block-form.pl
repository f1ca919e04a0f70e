use strict;

my @rows = ('a1', 'B2');
print join(',', map(lc, @rows), grep(/1/, @rows), map(($_ => 1), @rows), map("x$_", @rows), map(/(\d)/, @rows)), "\n";
print map { $_->{name} } map { name => $_ }, @rows;
print scalar(grep !/B/, @rows), "\n";
