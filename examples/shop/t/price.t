use strict;
use warnings;
use Test::More;
use Shop::Price qw(format_price with_tax);

is format_price(with_tax(250)), '3.00', 'tax is added';
is Shop::Price::_round(2.5), 3, 'halves round up';

done_testing;
