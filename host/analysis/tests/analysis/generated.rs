//! Subs that code makes as it runs.

use crate::support::{ask, calls};

#[test]
fn glob_assignments() {
    calls(
        &[],
        "sub make { *{$_[0]} = sub {} } make('maybe'); make(\"maybe_$_\") for 'a'; maybe(); maybe_a(); no1();",
    );
    calls(
        &[],
        "*yes1 = sub {}; *{'Foo::yes2'} = \\&yes1; *no1 = \\@a; package Foo; main::yes1(); yes2(); main::no1();",
    );
    calls(&[], "for my $n (qw(a b)) { *{\"yes_$n\"} = sub {} } yes_a(); no1();");
    calls(&[], "*{\"maybe_$_\"} = sub {} for names(); maybe_a(); no1();");
    calls(&[], "*{$_} = sub {} for names(); maybe();");
    calls(&[], "$::{yes} = sub {}; yes(); no1();");
}

#[test]
fn a_glob_that_symbol_qualifies() {
    let class = "package A; sub new {} package main; use Symbol;";
    calls(&[], &format!("{class} *{{qualify_to_ref('yes', 'A')}} = sub {{}}; A::yes(); A::no1();"));
    calls(&[], &format!("{class} *{{qualify_to_ref('A::yes', 'B1')}} = sub {{}}; A::yes();"));
    calls(&[], &format!("{class} *{{qualify_to_ref($name, 'A')}} = sub {{}}; A::maybe();"));
}

#[test]
fn a_symbol_table_that_is_changed_as_a_whole() {
    let class = "package A; sub new {} package main;";
    calls(&[], &format!("{class} my $table = \\%A::; A::maybe1(); A->maybe2; no1();"));
    calls(&[], &format!("{class} %A:: = %B1::; A->maybe; no1();"));
    calls(&[], "search(\\%main::, \\%::); sub search {} no1();");
    calls(&[], &format!("{class} print for keys %A::; A::no1(); A->no2;"));
}

#[test]
fn a_string_eval_may_give_parents_to_another_class() {
    let classes = "package A; sub new {} package B1; sub new {} package main;";
    calls(&[], &format!("{classes} eval 'push @A::ISA, q(Base)'; A->maybe; B1->no1;"));
}

#[test]
fn globs_in_a_list() {
    calls(&[], "sub f { local (*yes1) = @_; local ($n, *yes2) = @_; &yes1($n); yes2(); no1() }");
}

#[test]
fn a_glob_that_is_lent_may_be_set_with_no_star() {
    calls(&[], "my $glob = \\*maybe; $$glob = sub {}; maybe(); no1();");
    calls(&[], "sub set { $_[0] = sub {} } set(*maybe); maybe(); no1();");
    calls(&[], "$_ = sub {} for *maybe1, *maybe2; maybe1(); maybe2(); no1();");
    calls(&[], "for my $glob (*maybe1, *maybe2) { $glob = sub {} } maybe1(); maybe2(); no1();");
    calls(&[], "package A; sub new {} package main; $_ = sub {} for *A::maybe; A->maybe; A->no1;");
    calls(&[], "print *no1{CODE}; open *no2, '<', $0; no1(); no2();");
}

#[test]
fn parents_that_are_changed_through_package_stash() {
    let classes = "package A; sub new {} package B1; sub new {} package main;";
    for change in [
        "Package::Stash->new('A')->add_symbol('@ISA', ['Base']);",
        "my $stash = Package::Stash->new('A'); push @{$stash->get_or_add_symbol('@ISA')}, 'Base';",
        "package A; push @{Package::Stash->new(__PACKAGE__)->get_symbol('@ISA')}, 'Base';",
        "my $parents = Package::Stash->new('A')->get_symbol('@ISA'); push @$parents, 'Base';",
    ] {
        calls(&[], &format!("{classes} {change} A->maybe; B1->no1;"));
    }
    for reading in [
        "print @{Package::Stash->new('A')->get_symbol('@ISA')};",
        "my $parents = Package::Stash->new('A')->get_symbol('@ISA'); print @$parents;",
    ] {
        calls(&[], &format!("{classes} {reading} A->no1;"));
    }
}

#[test]
fn a_bare_word_at_the_end_of_a_name_is_a_string() {
    calls(&[], "my $prefix = 'main::'; *{$prefix.yes} = sub {}; yes(); no1();");
}

#[test]
fn a_written_sub_keeps_its_own_prototype() {
    let code = "*$_ = sub () { 1 } for qw(A name); sub name { shift } «name(1)»";
    let has_prototype =
        ask(code, |op| op.as_call().unwrap().target().found().unwrap().prototype().is_some());
    assert!(!has_prototype);
}

#[test]
fn string_evals() {
    calls(&[], "eval \"sub yes_$_ { 1 }\" for qw(a b); yes_a(); no1();");
    calls(&[], "eval \"sub $name { 1 }\"; maybe();");
    calls(&[], "eval $code; maybe(); Plugin::maybe();");
    calls(&[], "sub f { eval join '', <$in> } maybe();");
    calls(&[], "sub f { eval shift } f('sub maybe { 1 }'); maybe();");
    calls(
        &[],
        "sub f { eval shift } f($_) for split /\\n/, 'use Tk;\nrequire Tk::Menu;'; maybe();",
    );
    calls(&[], "sub calculate { eval shift } no1();");
    calls(&[], "sub calculate { eval shift } print 'use Control to stop; or wait'; no1();");
    calls(&[], "package A; $VERSION = eval $VERSION; eval \"require $class\"; no1();");
}

#[test]
fn a_string_eval_gives_a_body_to_a_declared_sub() {
    let is_forward = ask("sub f ($); sub make { eval 'sub f ($) { 1 }' } «f(1)»", |op| {
        op.as_call().unwrap().target().found().unwrap().is_forward_declaration()
    });
    assert!(!is_forward);
}

#[test]
fn names_of_one_shape_in_the_packages_of_one_family() {
    let maker = r#"package Shop; sub fields { my $class = caller; eval "sub ${class}::maybe_$_ () { 1 }" for @_ }"#;
    calls(&[], &format!("{maker} package Shop::Cart; maybe_size(); no1();"));
    calls(
        &[("Shop.pm", &format!("{} 1;", maker.replace("maybe", "no")))],
        "package Other; use Shop (); no_size();",
    );
    let node = format!("{maker} package Shop::Node; Shop::fields('size'); 1;");
    calls(&[("Shop.pm", &node)], "package Shop::Map; Shop::Node::maybe_size(); Shop::Node::no1();");
}

#[test]
fn an_autoload_hides_subs_and_inherited_methods() {
    calls(&[], "package A; sub AUTOLOAD {} maybe(); package B1; our @ISA = 'A'; no1(); B1->maybe;");
    calls(
        &[],
        "sub AUTOLOAD { return if $AUTOLOAD =~ /::maybe_/; die \"Undefined subroutine $AUTOLOAD\" } maybe_a(); no1();",
    );
}

#[test]
fn an_autoload_of_methods_serves_only_the_plain_calls_that_it_is_told_of() {
    let class = "package A; my %fields = (maybe1 => 1); sub AUTOLOAD { my $self = shift }";
    calls(&[], &format!("{class} maybe1($self); A->maybe2; no1(); A::no2();"));
}

#[test]
fn an_autoload_of_all_classes() {
    calls(&[], "sub UNIVERSAL::AUTOLOAD {} package A; sub new {} A->maybe;");
}

#[test]
fn a_parent_of_all_classes() {
    let base = "package Base; sub maybe {} push @UNIVERSAL::ISA, 'Base';";
    calls(&[], &format!("{base} package A; sub new {{}} A->maybe; A->no1;"));
}

#[test]
fn installers_are_told_the_names() {
    let class = "package A; sub new {} package main;";
    calls(&[], &format!("{class} sub f {{ $mock->mock(maybe => sub {{}}) }} A->maybe; A->no1;"));
    calls(&[], &format!("{class} $mock->define(maybe => 1); A::maybe(); A::no1();"));
    calls(&[], &format!("{class} Patch->inject(A => maybe => sub {{}}); A->maybe; A->no1;"));
    calls(&[], "sub memoize {} sub f {} memoize('f', INSTALL => 'maybe'); maybe(); no1();");
    calls(
        &[],
        "$ffi->attach(maybe1 => []); $ffi->attach([c => 'maybe2'] => []); maybe1(); maybe2(); no1();",
    );
    calls(&[], "package A; Data::Util::install_subroutine('A', \"may$_\" => 1) for f(); maybe();");
    let options = "{ into => 'A', as => 'maybe', code => sub {} }";
    calls(&[], &format!("{class} sub f {{ install_sub({options}) }} A::maybe(); A::no1();"));
}

#[test]
fn a_script_that_hands_out_its_package_may_get_the_subs_that_it_names() {
    calls(&[], "sub put {} put __PACKAGE__, maybe => sub {}; put no1 => sub {}; maybe(); no1();");
}

#[test]
fn a_struct_fills_the_class_that_it_names_or_else_its_caller() {
    let classes = "package A; sub f {} package B1; sub f {} package main;";
    for made in [
        "use Class::Struct A => { size => '$' };",
        "use Class::Struct; struct(A => [size => '$']);",
        "use Class::Struct; sub init { &Class::Struct::struct(A => $elements) }",
        "package A; use Class::Struct; sub init { struct(size => '$') } package main;",
    ] {
        calls(&[], &format!("{classes} {made} A->maybe1; A::maybe2(); B1::no1();"));
    }
}

#[test]
fn methods_that_a_metaclass_is_given() {
    let class = "package A; $meta->add_method($_ => sub {}) for names(); sub names { 'maybe1' }";
    calls(&[], &format!("{class} maybe1(); A->maybe2; no1();"));
}

#[test]
fn code_that_a_compartment_runs() {
    calls(&[], "$safe->reval($code); Plugin::maybe();");
    calls(&[], "$safe->share($code); Plugin::no1();");
}

#[test]
fn any_profiler_may_fill_the_package_of_the_debugger() {
    calls(&[("DB.pm", "package DB; sub DB {} 1;")], "DB::maybe();");
    calls(&[], "package DB; sub DB { no1() }");
}

#[test]
fn subs_of_another_package_in_code_that_is_put_together() {
    let class = "package A; sub new {} package main;";
    for code in [
        "eval join ';', map \"sub A::$_ {}\", qw(yes1 yes2);",
        "my $code; $code .= \"package A; sub $_ {}\" for qw(yes1 yes2); eval $code;",
        "*{sprintf '%s::yes%s', 'A', $_} = sub {} for 1, 2;",
        "for my $glob (*A::yes1, \\*A::yes2) { *$glob = sub {} }",
    ] {
        calls(&[], &format!("{class} {code} A::yes1(); A->yes2; A::no1();"));
    }
    calls(
        &[],
        &format!("{class} *{{sprintf 'A::maybe%02d', 1}} = sub {{}}; A::maybe01(); A::no1();"),
    );
}

#[test]
fn the_text_of_an_eval_as_people_lay_it_out() {
    calls(&[], r#"my $n = 'yes'; eval "\tsub\t${n}1 {}"; yes1(); no1();"#);
    calls(&[], "eval '*yes1 = *yes2 = *no1'; yes1(); yes2(); no1();");
    calls(&[], "sub load { eval `cat $_[0]` } maybe();");
    calls(&[], "sub make { eval unindent(<<E) }\n:sub $_[0] {\n:}\nE\nmaybe();");
}

#[test]
fn a_package_whose_name_is_given_to_other_code() {
    calls(&[], "$ffi->enum({ package => 'Colour' }, 'red'); Colour::maybe(); Color::no1();");
}

#[test]
fn names_whose_case_is_changed() {
    for name in [r#""\L$_""#, r#""\l$_""#, "(lcfirst $_)", r#""\LYES\E1""#] {
        calls(&[], &format!("*{{{name}}} = sub {{}} for qw(Yes1); yes1(); no1();"));
    }
    calls(&[], r#"*{"yes_\U$_\E_a"} = sub {} for qw(b); yes_B_a(); no1();"#);
    calls(&[], "*{'yes' . ucfirst lc $_} = sub {} for qw(INFO); yesInfo(); no1();");
    calls(&[], r#"*{"maybe_\u$_"} = sub {} for names(); maybe_A(); no1();"#);
}
