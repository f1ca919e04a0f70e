#!/usr/bin/perl
# Writes core.txt, the declarations of perl's own modules, by loading each into a real perl:
#
#     perl host/analysis/data/generate.pl > host/analysis/data/core.txt
#
# src/library/declarations.rs describes the format. The script loads nothing at its top, so that
# a module is seen just as `perl -MModule` leaves it.

my @DESCRIBED = qw(
    B Benchmark Carp Class::Struct Compress::Raw::Bzip2 Compress::Raw::Zlib Compress::Zlib Config
    Cwd Data::Dumper Devel::Peek Digest Digest::MD5 Digest::SHA Digest::base DirHandle DynaLoader
    Encode English Errno Exporter ExtUtils::MakeMaker Fcntl File::Basename File::Compare File::Copy
    File::Find File::Glob File::Path File::Spec File::Spec::Functions File::Spec::Unix File::Temp
    File::stat FileHandle FindBin Getopt::Long Getopt::Std HTTP::Tiny Hash::Util
    Hash::Util::FieldHash I18N::Langinfo IO::Dir IO::File IO::Handle IO::Pipe IO::Poll IO::Seekable
    IO::Select IO::Socket IO::Socket::INET IO::Socket::IP IO::Socket::UNIX IPC::Cmd IPC::Open2
    IPC::Open3 IPC::SysV JSON::PP List::Util MIME::Base64 MIME::QuotedPrint Math::Trig Memoize
    Module::Load Opcode POSIX Pod::Usage Scalar::Util Socket Storable Sub::Util Symbol
    Sys::Hostname Sys::Syslog Term::ANSIColor Test::More Test::Simple Text::Abbrev Text::Balanced
    Text::ParseWords Text::Tabs Text::Wrap Tie::Array Tie::Handle Tie::Hash Tie::Scalar Time::HiRes
    Time::Local Time::Piece Time::Seconds UNIVERSAL Unicode::Normalize XSLoader mro re threads::shared utf8
);

# No symbol table says which subs only compute a value.
my %PURE = (
    'Cwd'            => 'cwd getcwd abs_path realpath',
    'Data::Dumper'   => 'Dumper',
    'Digest::MD5'    => 'md5 md5_hex md5_base64',
    'Digest::SHA'    => 'sha1 sha1_hex sha256 sha256_hex sha512 sha512_hex',
    'File::Basename' => 'basename dirname fileparse',
    'List::Util'     => 'head max maxstr min minstr pairkeys pairs pairvalues product shuffle sum'
        . ' sum0 tail uniq uniqint uniqnum uniqstr',
    'MIME::Base64' => 'decode_base64 encode_base64',
    'POSIX'        => 'ceil floor fmod round strftime trunc',
    'Scalar::Util' => 'blessed dualvar isweak looks_like_number refaddr reftype',
);

# Their AUTOLOAD serves only the names that they export, or makes the error message.
my %CLOSED = map { $_ => 1 } qw(POSIX Fcntl utf8 Socket Time::HiRes Sys::Syslog Compress::Raw::Zlib);

# Their own `import` takes the same words as that of Exporter.
my %PLAIN_IMPORT = map { $_ => 1 } qw(Hash::Util POSIX List::Util Text::ParseWords Time::HiRes threads::shared);

sub line {
    my ($keyword, @words) = @_;
    print join(' ', $keyword, @words), "\n" if @words;
}

sub names_in {
    my ($package) = @_;
    return grep {/^[A-Za-z_]\w*\z/} sort keys %{"${package}::"};
}

sub is_file {
    my ($package) = @_;
    (my $path = "$package.pm") =~ s{::}{/}g;
    return grep { -f "$_/$path" } @INC;
}

sub inner_packages {
    my ($package) = @_;
    my @inner = map { /^(\w+)::\z/ ? "${package}::$1" : () } sort keys %{"${package}::"};
    return map { ($_, inner_packages($_)) } grep { !is_file($_) } @inner;
}

sub describe_package {
    my ($package, @exported) = @_;
    my %subs = map { $_ => prototype "${package}::$_" }
        grep { exists &{"${package}::$_"} } names_in($package);
    $subs{$_} //= undef for grep {/^\w+\z/} @exported;
    my $autoloads = exists $subs{AUTOLOAD} && !$CLOSED{$package};
    delete $subs{AUTOLOAD} if !$autoloads;
    return if !%subs && !@{"${package}::ISA"};
    line 'package', $package;
    line 'parents', @{"${package}::ISA"};
    line 'subs', map { defined $subs{$_} ? "$_(" . $subs{$_} =~ s/\s//gr . ')' : $_ } sort keys %subs;
    line 'pure', $PURE{$package} // ();
}

sub describe_module {
    my ($module) = @_;
    (my $path = "$module.pm") =~ s{::}{/}g;
    require threads if $module eq 'threads::shared';    # Without it, no XS is loaded.
    require $path;
    my @loads = map { s/\.pm\z//r =~ s{/}{::}gr } grep { /^[A-Z].*\.pm\z/ && $_ ne $path } sort keys %INC;
    eval "package Probe; $module->import; 1" or die "$module: $@";
    my @subs_given = grep { exists &{"Probe::$_"} } names_in('Probe');

    my %default  = map { s/^&//r => 1 } @{"${module}::EXPORT"}, @subs_given;
    my %optional = map { s/^&//r => 1 } @{"${module}::EXPORT_OK"};
    my %tags     = %{"${module}::EXPORT_TAGS"};
    delete @optional{ keys %default };
    $default{'%Config'} = 1 if $module eq 'Config';
    $optional{import}   = 1 if $module eq 'Exporter';
    $default{getdcwd}   = 1 if $module eq 'Cwd';    # Only on Windows.
    my $import = $module->can('import');
    my $plain  = $PLAIN_IMPORT{$module} || $import && $import == \&Exporter::import;

    print "=$module ", $module->VERSION // '', "\n";
    line 'loads', @loads;
    describe_package($module, keys %default, keys %optional);
    if ($import && $import == \&IO::Socket::import) {    # It passes its words on to Socket.
        $optional{s/^&//r} = 1 for grep { !$default{$_} } @Socket::EXPORT_OK;
        %tags = %Socket::EXPORT_TAGS;
    }
    line 'import',    $plain ? 'exporter' : 'custom' if $import;
    line 'export',    sort keys %default;
    line 'export-ok', sort keys %optional;
    line 'tag', $_, sort map {s/^&//r} @{ $tags{$_} } for sort keys %tags;
    describe_package($_) for inner_packages($module);
}

if (@ARGV) {
    describe_module($ARGV[0]);
    exit;
}

require Module::CoreList;
print "# Generated by generate.pl from perl $^V.\n";
my %described = map { $_ => 1 } @DESCRIBED;
for my $module (@DESCRIBED) {
    system($^X, $0, $module) == 0 or die "cannot describe $module\n";
}
print "=$_ \n" for grep { !$described{$_} } sort keys %{ $Module::CoreList::version{$]} };
