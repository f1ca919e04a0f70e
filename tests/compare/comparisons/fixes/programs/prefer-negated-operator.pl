use strict;

my $nan = 9**9**9 / 9**9**9;
for my $n (1, 2, $nan) {
    my @results = (!($n == 1), !($n < 2), !($n >= 2), not($n eq '1'), !($n lt '2'), !($n =~ /(1)/), !($n !~ /(2)/), !($n != 1) + 1);
    print join(',', @results), "\n";
}
