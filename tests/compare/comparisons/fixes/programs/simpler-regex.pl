use strict;

for ('a 1', "\n", '[', '^') {
    (my $copy = $_) =~ s/[^\s]/x/;
    print join('', map { $_ ? 1 : 0 } scalar(/[^\w]/), scalar(/^[^\d]+$/), scalar(/[[^\s]/)), $copy;
    print $& if /a.*/;
}
print qr/[^\s]/, "\n";
