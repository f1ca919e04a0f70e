use strict;

my ($rows, $seen, $text, $code) = ([1, 2], { a => 3 }, \'word', sub { 4 });
my $pair = [$rows];
print "@{$rows} ${$rows}[0] ${$text}s ${$text}::x ${$text}'s $#{$rows}\n";
print join(',', %{$seen}, @{$seen}{'a'}, &{$code}(), @{$pair->[0]}, @{$rows}x2), "\n";
print "match\n" if 'word2' =~ /^${$text}${$rows}[@$rows - 1]$/;
