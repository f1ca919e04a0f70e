use crate::support::{ask, calls, with_file};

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
fn string_evals() {
    calls(&[], "eval \"sub yes_$_ { 1 }\" for qw(a b); yes_a(); no1();");
    calls(&[], "eval \"sub $name { 1 }\"; maybe();");
    calls(&[], "eval $code; maybe(); Plugin::maybe();");
    calls(&[], "sub f { eval join '', <$in> } maybe();");
    calls(&[], "sub f { eval shift } f('sub maybe { 1 }'); maybe();");
    calls(&[], "sub calculate { eval shift } no1();");
    calls(&[], "package A; $VERSION = eval $VERSION; eval \"require $class\"; no1();");
}

#[test]
fn autoload_and_xs() {
    calls(
        &[],
        "sub AUTOLOAD { return if $AUTOLOAD =~ /::maybe_/; die \"Undefined subroutine $AUTOLOAD\" } maybe_a(); no1();",
    );
    let compiled = [("A.pm", "package A; XSLoader::load(); 1;"), ("auto/A/A.so", "...A::maybe...")];
    calls(&compiled, "use A; A::maybe(); A::no1();");
    calls(&[], "package A; sub AUTOLOAD {} maybe(); package B1; our @ISA = 'A'; no1(); B1->maybe;");
    calls(&[("A.pm", "package A; XSLoader::load(); 1;")], "use A; A::maybe(); A->maybe; no1();");
}

#[test]
fn an_autoload_of_methods_serves_only_the_plain_calls_that_it_is_told_of() {
    let class = "package A; my %fields = (maybe1 => 1); sub AUTOLOAD { my $self = shift }";
    calls(&[], &format!("{class} maybe1($self); A->maybe2; no1(); A::no2();"));
}

#[test]
fn methods_that_a_metaclass_is_given() {
    let class = "package A; $meta->add_method($_ => sub {}) for names(); sub names { 'maybe1' }";
    calls(&[], &format!("{class} maybe1(); A->maybe2; no1();"));
}

#[test]
fn files_that_are_required() {
    let common = ("common.pl", "sub yes {} 1;");
    calls(&[common], "require 'common.pl'; yes(); no1();");
    calls(&[common], "use FindBin; do \"$FindBin::Bin/lib/common.pl\"; yes(); no1();");
    calls(&[], "require 'gone.pl'; maybe();");
    calls(&[], "require $ENV{FILE}; maybe();");
    calls(&[], "require \"$ENV{PLUGIN}.pm\"; maybe();");
    calls(&[], "sub f { maybe() } 1;");
}

#[test]
fn a_package_can_be_spread_over_files() {
    let modules = [
        ("A.pm", "package A; sub f { require A::Heavy } 1;"),
        ("A/Heavy.pm", "package A; sub yes {} 1;"),
    ];
    calls(&modules, "use A; A::yes(); A->yes; A::no1();");
}

#[test]
fn roles_and_delegation() {
    let role = ("R.pm", "package R; use Role::Tiny; sub yes1 {} 1;");
    calls(&[role], "package A; use Role::Tiny::With; with 'R'; package main; A->yes1; A->no1;");
    calls(
        &[],
        "package A; use Mouse; has x => (handles => [qw(yes1)], reader => 'yes2'); A->yes1; A->yes2; A->no1;",
    );
    calls(&[], "package A; use Moose; has x => (handles => qr/./); A->maybe;");
    calls(&[], "package A; use Moo; with 'Gone'; A->maybe;");
    calls(
        &[],
        "package Base; sub build {} package A; @ISA = 'Base'; __PACKAGE__->build; A->maybe;",
    );
}

#[test]
fn c3_puts_a_class_before_its_parents() {
    let diamond = "package A; sub m1 {} package B1; @ISA = 'A'; package C; @ISA = 'A'; sub m1 {} package D; @ISA = qw(B1 C);";
    let owner = |code: String| {
        ask(&code, |op| op.as_method_call().unwrap().target().found().unwrap().package().to_owned())
    };
    assert_eq!(owner(format!("{diamond} «D->m1»")), "A");
    assert_eq!(owner(format!("{diamond} use mro 'c3'; «D->m1»")), "C");
}

#[test]
fn cycles_end() {
    calls(
        &[],
        "package A; @ISA = 'B1'; use mro 'c3'; package B1; @ISA = 'A'; A->no1; *yes1 = \\&yes2; *yes2 = \\&yes1; yes1();",
    );
    let relay = |own: &str, other: &str| {
        format!("package {own}; use Exporter 'import'; use {other}; our @EXPORT = 'yes'; 1;")
    };
    calls(&[("A.pm", &relay("A", "B1")), ("B1.pm", &relay("B1", "A"))], "use A; yes(); no1();");
}

#[test]
fn an_xs_library_beside_the_package() {
    let modules = [
        ("A/Parser.pm", "package A::Parser; use XSLoader; XSLoader::load; 1;"),
        ("A/Names.pm", "package A::Names; require A::Parser; 1;"),
        ("auto/A/Parser/Parser.so", "A::Names::maybe1 A::Parser::maybe%s_fast 2"),
    ];
    calls(&modules, "use A::Names; A::Names::maybe1(); A::Parser::maybe_fast(); A::Names::no1();");
}

#[test]
fn an_xs_library_that_the_top_module_loads() {
    let modules = [
        ("A.pm", "package A; use A::XS; 1;"),
        ("A/XS.pm", "package A::XS; use XSLoader; XSLoader::load; 1;"),
        ("auto/A/XS/XS.so", "A::Shapes::maybe"),
    ];
    calls(&modules, "package A::Shapes; maybe(); no1();");
    let not_built = &modules[..2];
    calls(not_built, "package A::Shapes; maybe1(); maybe2();");
    calls(not_built, "package Other; use A; no1();");
}

#[test]
fn an_empty_package_beside_a_computed_file() {
    let host =
        |body: &str| format!("package Legacy {{ {body} }} package Host; sub run {{ do $_[0] }} 1;");
    calls(&[("Host.pm", &host(""))], "use Host; Legacy::maybe(); Host::no1();");
    calls(&[("Host.pm", &host("sub yes {}"))], "use Host; Legacy::yes(); Legacy::no1();");
}

#[test]
fn export_lists_that_an_eval_extends() {
    let module = r#"package M; use Exporter 'import'; our @EXPORT = 'yes'; sub yes {}
        my $code; $code .= "sub $_ {} push \@EXPORT, '$_';" for names(); eval $code; 1;"#;
    calls(&[("M.pm", module)], "use M; yes(); maybe();");
}

#[test]
fn parents_that_other_code_gives() {
    let modules = [
        ("Base.pm", "package Base; sub import { push @{caller() . '::ISA'}, shift } 1;"),
        ("Middle.pm", "package Middle; use Base; 1;"),
        ("Leaf.pm", "package Leaf; use Middle; 1;"),
        ("Plain.pm", "package Plain; 1;"),
        ("Manager.pm", "package Manager; sub adopt { push @{\"$_[0]::ISA\"}, 'Base' } 1;"),
    ];
    calls(&modules, "use Leaf (); use Plain; Leaf->maybe; Plain->no1;");
    calls(&modules, "package Driver; require Manager; Driver->maybe;");
    calls(&[], r#"push @{"${_}ISA"}, 'Base' for prefixes(); package Cart; Cart->maybe;"#);
    calls(&[], r#"my $to = 'Cart::'; push @{"${to}ISA"}, 'Base'; package Cart; Cart->maybe;"#);
}

#[test]
fn a_sub_with_the_name_of_a_class() {
    let modules = [("T.pm", "package T; sub List {} 1;"), ("T/List.pm", "package T::List; 1;")];
    calls(&modules, "use T::List; T::List->maybe;");
}

#[test]
fn a_file_with_no_package_is_compiled_in_that_of_its_loader() {
    let modules = [("helpers.pl", "sub maybe {} 1;")];
    calls(&modules, "package Shop; require 'helpers.pl'; maybe(); no1();");
}

#[test]
fn a_missing_file_hides_the_subs_of_main() {
    calls(&[("helpers.pl", "require 'gone.pl'; 1;")], "require 'helpers.pl'; maybe();");
}

#[test]
fn a_sub_may_call_what_a_computed_file_has_just_defined() {
    calls(&[], "package Shop; sub run { no1(); do $_[0]; maybe() } sub other { no2() }");
}

#[test]
fn the_methods_of_universal_require() {
    let modules =
        [("M.pm", "package M; use Exporter 'import'; our @EXPORT = 'yes'; sub yes {} 1;")];
    calls(&modules, "package Shop; sub run { M->use; yes(); no1() } $app->use(1);");
    let is_absent = crate::support::with_file(&modules, "use M;", |file| {
        ["require", "use", "requite"].map(|name| file.index().method("M", name).is_absent())
    });
    assert_eq!(is_absent, [false, false, true]);
}

#[test]
fn any_profiler_may_fill_the_package_of_the_debugger() {
    calls(&[("DB.pm", "package DB; sub DB {} 1;")], "DB::maybe();");
    calls(&[], "package DB; sub DB { no1() }");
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
fn a_package_whose_module_is_missing() {
    calls(
        &[],
        "package POE::Kernel; sub DEBUG { 1 } package main; use POE (); POE::Kernel->maybe;",
    );
    calls(&[], "package Local; sub new { bless {} } package main; use POE (); Local->no1;");
}

#[test]
fn a_class_that_is_described_to_other_code() {
    calls(&[], "package Shop::Cart; Type->define(class => 'Shop::Cart'); Shop::Cart->maybe;");
    calls(&[], "package Shop::Cart; class Shop::Cart { is => 'Basket' }; Shop::Cart->maybe;");
}

#[test]
fn a_written_sub_keeps_its_own_prototype() {
    let code = "*$_ = sub () { 1 } for qw(A name); sub name { shift } «name(1)»";
    let has_prototype = crate::support::ask(code, |op| {
        op.as_call().unwrap().target().found().unwrap().prototype().is_some()
    });
    assert!(!has_prototype);
}

#[test]
fn a_string_eval_gives_a_body_to_a_declared_sub() {
    let is_forward =
        crate::support::ask("sub f ($); sub make { eval 'sub f ($) { 1 }' } «f(1)»", |op| {
            op.as_call().unwrap().target().found().unwrap().is_forward_declaration()
        });
    assert!(!is_forward);
}

#[test]
fn an_import_that_runs_a_file_for_its_caller() {
    let module =
        "package M; sub import { my (undef, $file) = caller; $file .= '.maybe'; require $file } 1;";
    calls(&[("M.pm", module)], "package Shop; use M; maybe(); no1();");
}

#[test]
fn an_imported_autoload() {
    let module = r#"package M; sub import { my $who = caller; *{"${who}::AUTOLOAD"} = sub {} } 1;"#;
    calls(&[("M.pm", module)], "use M; maybe('x'); package Other; no1();");
    calls(&[], "use inc::Module::Install; maybe 'Shop';");
}

#[test]
fn classes_that_makemaker_and_dbi_give_parents() {
    calls(
        &[],
        "package MY; sub f { $_[0]->SUPER::maybe } package DBD::X::st; sub g { $_[0]->SUPER::maybe }",
    );
    calls(&[], "package DBD::X::Util; sub g { $_[0]->SUPER::no1 }");
}

#[test]
fn a_plugin_is_compiled_in_a_class_of_its_host() {
    calls(&[], "sub init { $_[0]->SUPER::maybe }");
}

#[test]
fn an_autoload_of_all_classes() {
    calls(&[], "sub UNIVERSAL::AUTOLOAD {} package A; sub new {} A->maybe;");
}

#[test]
fn an_imported_word_may_be_no_class() {
    let module = ("File.pm", "package File; 1;");
    calls(&[module], "use Missing 'File'; File->maybe;");
    calls(&[module], "use Missing 'File'; use File; File->no1;");
}

#[test]
fn the_hooks_of_exporter_tiny() {
    let module = "package M; use parent 'Exporter::Tiny'; our @EXPORT = ':all';
        sub _exporter_expand_tag { [maybe => sub {}] } 1;";
    calls(
        &[("M.pm", module), ("Exporter/Tiny.pm", "package Exporter::Tiny; 1;")],
        "use M; maybe(); no1();",
    );
}

#[test]
fn globs_in_a_list() {
    calls(&[], "sub f { local (*yes1) = @_; local ($n, *yes2) = @_; &yes1($n); yes2(); no1() }");
}

#[test]
fn names_that_a_use_declares() {
    calls(&[], "BEGIN { require constant; import constant yes1 => 1 } yes1(); no1();");
    calls(&[], "use Sub::Exporter 'yes1'; yes1(); no1();");
    calls(&[], "use MooseX::Types -declare => [qw(yes1)]; yes1();");
    calls(&[], "use Type::Library -base, -declare => qw(yes1 yes2); yes1(); yes2();");
}

#[test]
fn a_package_that_adds_to_a_missing_module() {
    calls(&[], "use Shop::Cart 'total'; package Shop::Cart; maybe(); package Other; no1();");
}

#[test]
fn a_file_with_no_package_imports_into_that_of_its_loader() {
    let modules = [
        ("M.pm", "package M; use Exporter 'import'; our @EXPORT = qw(maybe $RATE); 1;"),
        ("outer.pl", "require 'inner.pl'; 1;"),
        ("inner.pl", "use M; 1;"),
        ("Any.pm", r#"sub load { eval "use $_; 1" for @modules } 1;"#),
    ];
    let code = "package Shop; BEGIN { require 'outer.pl' } maybe(); no1();";
    calls(&modules, code);
    calls(&modules, "package Shop; BEGIN { require Any; load() } maybe();");
    let is_absent = |name| {
        with_file(&modules, code, |file| file.index().imported_variable("Shop", name).is_absent())
    };
    assert!(!is_absent("$RATE") && is_absent("$OTHER"));
}

#[test]
fn a_missing_module_under_the_name_of_a_package_may_add_to_it() {
    calls(&[], "package Shop; sub f { require Shop::Heavy; maybe() }");
    calls(&[], "package Shop; sub f { require Other::Heavy; no1() }");
}

#[test]
fn a_class_that_is_built_in_a_sub() {
    for keyword in ["with 'R'", "extends 'R'", "has maybe => (is => 'ro')"] {
        calls(&[], &format!("lives(sub {{ package A; use Moo; {keyword} }}); A->maybe;"));
    }
    calls(&[], "package A; use Moo; sub f { $set->has(1) } A->no1;");
    calls(&[], "package A; sub f { Role::Tiny->apply_role_to_package($_[0], 'R') } A->maybe;");
}

#[test]
fn a_framework_has_more_subs_than_its_declaration() {
    calls(&[], "use Mouse; Mouse::maybe(); no1();");
}

#[test]
fn an_indirect_call_on_a_class_that_has_no_file_of_its_own() {
    let module = ("Shop/Index.pm", "package Shop::idx; sub yes {} 1;");
    calls(&[module], "use Shop::Index; yes Shop::idx(1);");
}

#[test]
fn compiled_code_with_a_loader_of_its_own() {
    let modules = [("A.pm", "package A; Own::Loader::load(); 1;"), ("auto/A/A.so", "A::maybe")];
    calls(&modules, "use A; A::maybe(); A::no1();");
}
