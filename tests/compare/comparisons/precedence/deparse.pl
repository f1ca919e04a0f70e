# Arguments: a prelude, and a file of expressions. Prints how perl groups each, one a line.
use strict;
use warnings;
use B::Deparse;

my ($prelude, $path) = @ARGV;
my $compile = eval "no strict; no warnings; $prelude; sub { eval qq(sub { \\\$result = (\$_[0]) }) }" or die $@;
my $deparser = B::Deparse->new('-p');
local $SIG{__WARN__} = sub { };

open my $expressions, '<', $path or die "$path: $!";
while (my $expression = <$expressions>) {
    chomp $expression;
    my $sub = $compile->($expression);
    if (!$sub) {
        print $@ =~ /syntax error/ ? "SYNTAX ERROR\n" : "OTHER ERROR\n";
        next;
    }
    my @code = grep { !/^\s*(?:use|no) / } split /\n/, $deparser->coderef2text($sub);
    my $code = join ' ', map { s/^\s+//r } @code;

    # The left side of `x` is regrouped with `scalar`, which changes how it prints.
    $code =~ s/\bscalar(?=\()//g;
    $code =~ s/\bnot(\((?:[^()]++|(?1))*\))/(!$1)/g;
    $code =~ s/!\((\w+(\((?:[^()]++|(?2))*\)))\)/!$1/g;
    1 while $code =~ s/\((\((?:[^()]++|(?1))*\))\)/$1/g;
    print "$code\n";
}
