#!/usr/bin/perl
use v5.36;
use utf8;
use feature qw(try defer class);
use constant { LIMIT => 0x10, NAME => 'größe' };

=head1 NAME

sample - a little of everything

=cut

package Shelf 1.2 {
    sub new :prototype($;@) ($class, $size //= LIMIT, %rest) { return bless { size => $size, %rest }, $class }
    my sub half ($n) { $n / 2 }
}
class Box :isa(Shelf) { field $side :param = 1; method area { $side ** 2 } ADJUST { $side++ } }

my ($first, @rows) = map { +{ id => $_, λ => [1 .. $#ARGV] } } sort { $a <=> $b } qw(3 1 2);
our %seen;
local $| = 1;
ROW: for my ($key, $value) (%seen) {
    next ROW unless -e $key && $value->{list}->@* > 1.5e3;
    print STDERR "$key: @{[ $value->{list}[0] ]} ${\ NAME} $seen{$key}{x} $#{$value}\n";
}
while (<STDIN>) { chomp; s{^(\w+) # word
    $first->{id}[0]$}{ uc($1) . <<'END' }gex; tr/a-z//cd; y«a»«b» if 0 } continue { $.++ }
tail
END
print {*STDOUT} <<~"ONE", <<TWO;
    one $rows[-1]{id}
    ONE
two @rows[0, 1] \$
TWO
try { die new Shelf(1) } catch ($error) { warn $error =~ /at (.+) line $./ ? $1 : `date` } finally { &half }
defer { close $_ for <*.txt>, <$first> }
if (defined &half xor not @rows) { ... } elsif (v1.2.3 lt $^V) { goto &half } else { do 'x.pl' }
for (my $i = 0; $i < 3; $i += 1) { $rows[$i]->$*->&* x= 2 }
format STDOUT =
@<<<< @##.#
$first, { 1 }
.
__END__
} not code {
