use strict;

my %h = (zero => 0);
sub list { return (7, 8) }
for my $n (0, 1, undef) {
    my @all = ($n ? $n : list());
    print "@all ", (defined $n ? $n : 'none'), ($h{zero} ? $h{zero} : $n ? 'a' : 'b'), "\n";
}
my ($first, $second) = (0, 0);
($first ? $first : $second) = 5;
print "$first $second\n";
