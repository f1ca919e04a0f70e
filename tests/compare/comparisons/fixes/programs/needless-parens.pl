use strict;

package Box { sub new { bless [], shift } sub size { wantarray ? (1, 2) : 3 } sub y { 5 } }
sub one { return (Box->new()->size()) }
sub many { return (1) x 3 }
sub either { return ($_[0] or 'b') }
my ($n, @list);
($n) ||= Box->new()->y();
($list[0]) = one();
print $_ foreach (one(), scalar(one()), many(), either(0), $n, @list, Box->size() => 1, "\n");
print "yes\n" if (($n == 5) && ($n ne 'a') || ($n < 0));
