use strict;

my $w = 'hi';
print "cost \$5 \@home \"q\"", "say \"$w\"\n", "it's \$1\n", "(\"$w\")\n";
for ('/tmp/a;b', 'a=b', 'a,b', 'a{1,2}', 'hi::x', ':', '/') {
    my $copy = $_;
    $copy =~ s/\//\/\//g;
    print join('', map { $_ ? 1 : 0 } scalar(/^\/tmp\/a\;b/), scalar(/a\=b/), scalar(/^a{1\,2}$/), scalar(/$w\:\:x/), scalar(/[[\:alpha:]]/)), " $copy\n";
}
print qr/a\;\/b/, "\n";
