use strict;

package Cart { sub new { my ($class, @rest) = @_; bless [@rest], $class } }
my $class = 'Cart';
my @carts = (new Cart(1, 2), new $class(3));
push @carts, new Cart 4, 5;
push @carts, new Cart;
print map { ref($_) . "(@$_)\n" } @carts;
