use strict;

{ my $_hidden = 4; print eval '$_hidden', $_hidden }
my ($_size, @_rows) = (1, 2, 3);
my ($name, $_name) = ('a', 'b');
print "$_size ${_size}x $_rows[0] $#_rows @_rows $name $_name\n";
