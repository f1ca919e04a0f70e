package Globs;

# Since 5.28 perl may keep a sub in a symbol table without a glob, and B::Lint dies on a call of
# such a sub. This gives each its glob before B::Lint looks: CHECK blocks run last first.

sub upgrade {
    my ($package) = @_;
    for my $name (keys %{$package}) {
        if ($name =~ /::\z/) {
            upgrade("$package$name") if $name ne 'main::';
        }
        elsif (ref $package->{$name} eq 'CODE') {
            my $glob = \*{"$package$name"};
        }
    }
}

CHECK { upgrade('main::') }

1;
