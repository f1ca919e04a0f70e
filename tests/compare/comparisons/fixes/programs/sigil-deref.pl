use strict;

my ($r, $h) = ([[1], 2], { list => [3] });
$$h{new} = 4;
local $$h{list}[1] = 5;
print $$r[0][0], ${$r}[1], ${ $h->{list} }[0], " $$h{new} ${$h}{list}[1]\n";
print "match\n" if 2 =~ /^$$r[1]$/;
