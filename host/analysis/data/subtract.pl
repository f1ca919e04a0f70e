#!/usr/bin/perl
# Writes later.txt, what a newer perl's modules have and core.txt lacks. In this folder:
#
#     NEWER_PERL generate.pl | perl subtract.pl core.txt > later.txt

use v5.36;

my %IS_LIST = map { $_ => 1 } qw(parents subs export export-ok tag);

# The subs of Config depend on how perl was built.
my %IS_SKIPPED = (Config => 1);

# How a module imports is for core.txt to say.
my %IS_HOOK = (import => 1, unimport => 1);

# Each list in the declarations, as [MODULE, PACKAGE, START OF ITS LINE, WORDS].
sub lists (@lines) {
    my ($module, $package, @lists);
    for my $line (@lines) {
        my ($keyword, @words) = split ' ', $line;
        $module  = substr $keyword, 1 if $keyword =~ /^=/;
        $package = $words[0]          if $keyword eq 'package';
        next if !$IS_LIST{$keyword} || $IS_SKIPPED{$module};
        $keyword .= ' ' . shift @words if $keyword eq 'tag';
        push @lists, [ $module, $package, $keyword, [ grep { !$IS_HOOK{$_} } @words ] ];
    }
    return @lists;
}

sub without_prototype ($word) {
    return $word =~ s/\(.*//r;
}

@ARGV == 1 or die "usage: NEWER_PERL generate.pl | perl subtract.pl core.txt\n";
open my $core, '<', $ARGV[0] or die "$ARGV[0]: $!\n";
my %known;
for my $list (lists(<$core>)) {
    my ($module, $package, $start, $words) = @$list;
    $known{$module}{$package}{$start}{ without_prototype($_) } = 1 for @$words;
}

my ($heading, @newer) = <STDIN>;
print $heading =~ s/generate\.pl/subtract.pl/r;
my %is_written;
for my $list (lists(@newer)) {
    my ($module, $package, $start, $words) = @$list;
    my @added = grep { !$known{$module}{$package}{$start}{ without_prototype($_) } } @$words;
    next if !@added;
    say "=$module"         if !$is_written{$module}++;
    say "package $package" if !$is_written{"$module $package"}++;
    say "$start @added";
}
