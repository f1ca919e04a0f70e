//! Lists of names that are built in steps.

use crate::support::calls;

/// `calls` for a script that uses a module, whose `@EXPORT` is filled by `code`.
#[track_caller]
fn exported(code: &str, script: &str) {
    let module = format!(
        "package M; use Exporter 'import'; sub yes1 {{}} sub yes2 {{}} sub no1 {{}} {code}; 1;"
    );
    calls(&[("M.pm", &module)], &format!("use M; {script}"));
}

#[test]
fn each_key_keeps_its_value() {
    for hash in [
        "my %h = map { $_ => 1 } qw(yes1 yes2)",
        "my %h = map +($_, 'no1'), qw(yes1 yes2)",
        "my %h = (yes1 => $c ? 'no1' : 0, yes2 => $v || 'no1')",
        "my %h = ($c ? (yes1 => 'no1') : (), qw(yes2 no1))",
        "my %g = (yes1 => 'no1'); my %h = (%g, yes2 => 1)",
        "my %h; @h{qw(yes1 yes2)} = ()",
        "my %h; $h{yes1}{no1} = 1; push @{$h{yes2}}, 'no1'",
    ] {
        exported(&format!("{hash}; @EXPORT = keys %h"), "yes1(); yes2(); no1();");
    }
    exported("%h = map { $_ => $_ } qw(yes1 no1); @EXPORT = $h{yes1}", "yes1(); no1();");
    exported("%h = (a => 'yes1', b => 'yes2'); %h = reverse %h; @EXPORT = keys %h", "yes2();");
}

#[test]
fn what_is_stored_through_a_reference() {
    for code in [
        "my $list = ['yes1']; push @$list, 'yes2'; @EXPORT = @$list",
        "my $set = { yes1 => 1 }; $set->{yes2} = 1; @EXPORT = keys %$set",
        "my $set = { yes1 => 1 }; $$set{yes2}++; @EXPORT = keys %$set",
        "my %tags = (a => ['yes1']); $tags{a}[1] = 'yes2'; @EXPORT = @{$tags{a}}",
    ] {
        exported(code, "yes1(); yes2(); no1();");
    }
}

#[test]
fn a_name_that_is_changed_out_of_sight_is_not_known() {
    for change in [
        "s/^/may/ for @names",
        "$_ = \"may$_\" foreach @names",
        "for my $name (@names) { $name = \"may$name\" }",
        "map { substr $_, 0, 0, 'may' } @names",
        "substr($names[0], 0, 0) = 'may'",
        "read $in, $names[0], 5",
        "my $list = \\@names; push @$list, 'maybe'",
        "my %tags; my $all = $tags{all} ||= []; push @$all, 'maybe'; @names = @{$tags{all}}",
        "my $list = []; my $copy = $list; $copy->[0] = 'maybe'; @names = @$list",
        "chomp($names[0] = \"maybe\\n\")",
        "push @$_, 'maybe' for \\@names, \\@others",
        "%tags = (all => \\@names); push @{$tags{all}}, 'maybe'",
        "$tags{all} = \\@names; $tags{all}[0] = 'maybe'",
        "%tags = (all => \\@names); push @$_, 'maybe' for values %tags",
        "%tags = (all => \\@names); my $all = $tags{all}; push @$all, 'maybe'",
        "my $tags = { all => \\@names }; push $tags->{all}->@*, 'maybe'",
        "push my @lists, \\@names; push @{$lists[0]}, 'maybe'",
        "my ($list) = (\\@names); push @$list, 'maybe'",
        "*alias = \\@names; push @alias, 'maybe'",
        "sub names { \\@names } push @{names()}, 'maybe'",
        "sub names { return \\@names } push @{names()}, 'maybe'",
        "sub names { return (1, \\@names) } push @{(names())[1]}, 'maybe'",
        "sub names { if (@_) { $_[0] } else { \\@names } } push @{names()}, 'maybe'",
        "sub names { \\@names unless @_ } push @{names()}, 'maybe'",
        "my $list = $given || \\@names; push @$list, 'maybe'",
        "my $list = do { 1; \\@names }; push @$list, 'maybe'",
        "%tags = (all => $given || \\@names); push @{$tags{all}}, 'maybe'",
        "%tags = (all => do { \\@names }); push @{$tags{all}}, 'maybe'",
    ] {
        calls(&[], &format!("my @names = 'be'; {change}; *$_ = sub {{}} for @names; maybe();"));
    }
}

#[test]
fn a_list_that_is_changed_through_its_glob() {
    for list in ["@{*ISA}", "@{*ISA{ARRAY}}", "@{*Shop::ISA{ARRAY}}"] {
        let class = format!("package Shop; sub new {{}} push {list}, 'Base'; 1;");
        calls(&[("Shop.pm", &class)], "use Shop; Shop->maybe; Shop::no1();");
    }
}

#[test]
fn either_glob_of_a_choice_may_be_set() {
    calls(&[], "($which ? *yes1 : $other ? *yes2 : *yes3) = sub {}; yes1(); yes3(); no1();");
    calls(&[], "(*$handle->{open} ? ${*$handle}{a} : $other) = 1; no1();");
}

#[test]
fn a_loop_that_only_reads_leaves_the_names_known() {
    for reading in [
        "print for @names",
        "(my $copy = $_) =~ s/^/no/ for @names",
        "for my $name (@names) { $seen{$name} = 1; s/a/b/ }",
        "my $first = $names[0]; $first = 'no1'; print $first->[0]",
        "%tags = (all => \\@names)",
        "%tags = (all => \\@names); $tags{more} = ['no1']; print @{$tags{all}}",
        "my $tags = { all => \\@names }; $tags->{more} = ['no1']",
        "{ my %tags = (all => \\@names) } push @{$tags{all}}, 'no1'",
        "*alias = \\@names; print @alias",
        "sub tags { if (@_) { %tags = (all => \\@names) } }",
        "sub show { print 'at ', \\@names }",
    ] {
        calls(
            &[],
            &format!("my @names = 'yes'; {reading}; *$_ = sub {{}} for @names; yes(); no1();"),
        );
    }
}
