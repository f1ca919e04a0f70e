package Shop::Cart;

use strict;
use warnings;
use Shop::Price qw(with_tax);

sub new {
    my ($class) = @_;
    return bless { items => [] }, $class;
}

sub add {
    my ($self, $name, $cents) = @_;
    push @{ $self->{items} }, { name => $name, cents => $cents };
    return $self;
}

sub size {
    my ($self) = @_;
    my @items = @{ $self->{items} };
    return length @items;
}

sub total {
    my ($self) = @_;
    my $total = 0;
    $total += $_->{cents} for @{ $self->{items} };
    return with_tax($total);
}

1;
