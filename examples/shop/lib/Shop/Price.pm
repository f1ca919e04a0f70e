package Shop::Price;

use strict;
use warnings;
use Exporter 'import';

our @EXPORT_OK = qw(format_price with_tax);

sub format_price {
    my ($cents) = @_;
    return sprintf '%.2f', $cents / 100;
}

sub with_tax {
    my ($cents) = @_;
    return _round($cents * 1.2);
}

sub _round {
    my ($amount) = @_;
    return int($amount + 0.5);
}

1;
