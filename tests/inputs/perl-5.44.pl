use v5.44;
use experimental qw(refaliasing declared_refs);
use feature 'enhanced_xx';
no warnings qw(experimental::signature_named_parameters experimental::enhanced_xx);

sub total ($count, :$price, :$tax //= $price / 10) { return $count * ($price + $tax) }

my %prices = (tea => [2, 3]);
foreach my ($name, \@range) (%prices) {
    say total(1, price => $range[0]) if $name =~ /[ a-z    # 1) letters
                                                    0-9 ]/xx;
}
