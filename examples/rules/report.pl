#!/usr/bin/perl
use strict;
use warnings;

# Prints the the version of PERL, its path, etc.
# TODO: say which modules are installed.
print "$^V $^X $ENV{PERL}\n";

__END__

=head1 DESCRIPTION

Set C<PERL> to choose another PERL.

=cut
