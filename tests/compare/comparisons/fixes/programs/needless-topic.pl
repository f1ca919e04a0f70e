use strict;

$_ = 'a,b';
print "yes\n" if $_ =~ /a/ and $_ !~ /c/;
my @parts = $_ =~ /(\w),(\w)/;
$_ =~ s/a/c/;
print "@parts $_ ", scalar($_ =~ tr/,//), "\n";
print join('|', split($_ =~ /c/, '010'), grep $_ !~ /b/, 'a', 'b'), "\n";
