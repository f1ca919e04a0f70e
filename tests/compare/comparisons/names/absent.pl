# Usage: absent.pl Module/File.pm KIND NAME...
# Loads the module, and prints "absent" or "present" for a sub, a method, or an export.

my ($file, $kind, @names) = splice @ARGV;
require $file;

my $is_present
    = $kind eq 'sub'    ? defined &{ $names[0] }
    : $kind eq 'method' ? $names[0]->can($names[1])
    : $kind eq 'super'  ? grep { $_->can($names[1]) } @{"$names[0]::ISA"}
    :                     defined &{"$names[0]::import"} || grep { $_->can('import') } @{"$names[0]::ISA"};
print STDOUT $is_present ? "[present]\n" : "[absent]\n";
