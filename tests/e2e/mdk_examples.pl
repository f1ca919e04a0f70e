use strict;
use MDK::Common;
use MDK::Common::DataStructure qw(:all);
use MDK::Common::File qw(:all);
use MDK::Common::Func qw(:all);
use MDK::Common::Math qw(:all);
use MDK::Common::String qw(:all);
use MDK::Common::System qw(:all);
use MDK::Common::Various qw(:all);

my ($f, $v, $otherwise, $ok, $driver, $arch, $tmp_file);
my (@modules, @name_servers, @available_types, @bad_types, @ppc_types);
sub f { print backtrace() }
sub g { print "g called\n"; noreturn }

my $l = listlength f();
f(deref_array [ "a", "b" ]);
f(deref_array "a");
f(next_val_in_array(3, [1, 2, 3]), group_by2(1 => 2, 3 => 4, 5 => 6), list2kv(1 => 2, 3 => 4, 5 => 6));
f(expand_symlinks("/etc/X11/X"));
f(may_apply($f, $v), may_apply($f, $v, $otherwise), if_($ok, "a", "b"));
f("a", if_(arch() =~ /i.86/, "b"), "c");
f(fold_left { $::a + $::b } 1, 3, 6); # block
f(mapn { $_[0] + $_[1] } [1, 2], [2, 4]); # block
f(mapn { $_[0] + $_[1] + $_[2] } [1, 2], [2, 4], [3, 6]); # block
f(find { /foo/ } "fo", "fob", "foobar", "foobir"); # block
f(any { /foo/ } "fo", "fob", "foobar", "foobir"); # block
f(every { /foo/ } "fo", "fob", "foobar", "foobir"); # block
f(map_index { "$::i $_" } "a", "b"); # block
each_index { print "$::i $_\n" } "a", "b"; # block
f(grep_index { $::i == $_ } 0, 2, 2, 3); # block
f(find_index { /foo/ } "fo", "fob", "foobar", "foobir"); # block
f(map_each { "$::a is $::b" } 1=>2, 3=>4); # block
f(grep_each { $::b == 2 } 1=>2, 3=>4, 4=>2); # block
my ($greater, $lower) = partition { $_ > 3 } 4, 2, 8, 0, 1; # block
my $guard = before_leaving { unlink $tmp_file }; # block
catch_cdie { cdie("weird") } sub { 1 }; # block
f($PI, sqr(3), round(1.2), round(1.6), round_up(11,10), round_down(11,10));
($a, $b) = divide(10,3);
f(factorial(4), MDK::Common::Math::factorize(40), MDK::Common::Math::decimal2fraction(1.3333333333), MDK::Common::Math::poly2(1,0,-1));
f(formatList(3, qw(a b c d e)), begins_with("hello world", "hello"), psizeof("I I I C C S"));
update_gnomekderc("/etc/skel/.kderc", 'KDE', kfmIconStyle => "Large");
f(chomp_($a, $b));

printf "Release:\n%s\n", cat_('/etc/mandrake-release');
foreach (cat_('/proc/mounts')) {
    my ($dev, $where, $type) = split;
    print "$dev $where $type\n";
}
my @resolv_conf = qw(search example.com);
push @resolv_conf, "nameserver $_" foreach @name_servers;
output('/etc/resolv.conf', @resolv_conf);
if (!member($driver, @modules)) { print "none\n" }
my @types = difference2(\@available_types, \@bad_types);
@types = uniq map { (split)[2] } cat_('/proc/mounts');
my $pid = chomp_(cat_('/var/run/cardmgr.pid'));
foreach (@types, if_($arch eq 'ppc', @ppc_types)) { }
my @md_devices = map { if_(/^(md\d+)/, $1) } cat_('/proc/mdstat');
substInFile { s/^FORWARD_IPV4.*\n//; $_ .= "FORWARD_IPV4=true\n" if eof } '/etc/sysconfig/network'; # block
each_index { printf "%s mountpoint: $_", $::i == 2 ? 'third' : 'other' } cat_('/proc/mounts'); # block
