use strict;

my $stem = 'a';
print join(',', <{x,y}z $stem>), "\n";
while (<{p,q}>) { print }
