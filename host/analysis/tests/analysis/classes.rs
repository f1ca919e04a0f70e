//! Parents, roles and the methods that they bring.

use perllint_plugin_api::SoftType;

use crate::support::{ask, calls};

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
fn a_class_that_is_described_to_other_code() {
    calls(&[], "package Shop::Cart; Type->define(class => 'Shop::Cart'); Shop::Cart->maybe;");
    calls(&[], "package Shop::Cart; class Shop::Cart { is => 'Basket' }; Shop::Cart->maybe;");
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
fn roles_that_are_applied_later() {
    let classes = "package A; sub new { bless {}, shift } package C; sub new {} package main;";
    for applying in ["Role::Tiny->apply_roles_to_package('A', 'R')", "R->meta->apply(A->meta)"] {
        calls(&[], &format!("{classes} {applying}; A->maybe; C->no1;"));
    }
    calls(&[], &format!("{classes} $patch->apply('A'); A->no1;"));
    let is_known = |applying: &str| {
        let code = format!("{classes} my $it = A->new; {applying}; «$it»");
        ask(&code, |op| op.soft_type() == SoftType::Object("A"))
    };
    assert!(is_known("$patch->apply($it)"));
    assert!(!is_known("Role::Tiny->apply_roles_to_object($it, 'R')"));
}

#[test]
fn a_class_of_a_module_with_its_own_keywords() {
    calls(&[], "use MooseX::Declare; class A { maybe1(); } A->maybe2; package B; no1();");
    calls(&[], "use Object::Pad; class A { no1(); }");
}

#[test]
fn an_unknown_attribute_of_a_class_may_make_methods() {
    calls(&[], "use Object::Pad; class A :Struct { field $maybe; } A->maybe;");
    calls(&[], "use Object::Pad; class A :strict(params) { field $no1; } A->no1;");
}

#[test]
fn a_sub_with_the_name_of_a_class() {
    let modules = [("T.pm", "package T; sub List {} 1;"), ("T/List.pm", "package T::List; 1;")];
    calls(&modules, "use T::List; T::List->maybe;");
}

#[test]
fn an_indirect_call_on_a_class_that_has_no_file_of_its_own() {
    let module = ("Shop/Index.pm", "package Shop::idx; sub yes {} 1;");
    calls(&[module], "use Shop::Index; yes Shop::idx(1);");
}

#[test]
fn accessors_that_are_made_from_outside_or_later() {
    let class = "package Base; sub mk_accessors {} package A; @ISA = 'Base';";
    calls(&[], &format!("{class} package main; A->mk_accessors('yes'); A->yes; A->no1;"));
    calls(&[], "package A; Class::Accessor::Lite->mk_accessors('maybe'); A->maybe;");
    calls(&[], &format!("{class} sub fields {{ shift->mk_accessors(@_) }} A->maybe; Base->no1;"));
}

#[test]
fn an_option_of_has_with_several_values() {
    calls(&[], "package A; use Moo; has x => (reader => $c ? 'yes1' : 'yes2'); A->yes1; A->yes2;");
}

#[test]
fn a_new_that_may_give_an_object_of_another_class() {
    let is_known = |subs: &str| {
        ask(&format!("package A; {subs} «A->new»"), |op| op.soft_type() == SoftType::Object("A"))
    };
    for subs in [
        "sub new { my ($class, $type) = @_; bless {}, $class }",
        "sub new { my $type = shift; my $self = shift; bless $self, $type; $self }",
        "sub new { my $proto = shift; my $class = ref $proto || $proto; bless {}, $class }",
    ] {
        assert!(is_known(subs), "{subs}");
    }
    for subs in [
        "sub new { my ($class, $type) = @_; bless {}, $type }",
        "sub new { my $class = shift; my $type = shift; bless {}, $type || $class }",
        "sub new { shift; my ($class) = @_; bless {}, $class }",
        "sub new { shift; bless {}, shift }",
        "sub new { my $self = bless {}, shift; $self = $_[0] if @_; $self }",
        "sub new { bless {}, shift } sub become { my $object = shift; bless $object, 'B1' }",
    ] {
        assert!(!is_known(subs), "{subs}");
    }
}

#[test]
fn a_wrapped_method_may_take_other_arguments() {
    let has_arity = |code: &str| {
        let role = "package R; use Moo::Role; around [qw(m1 m2)] => sub {};";
        let class = "package A; use Moo; sub m1 ($self) {}";
        ask(&format!("use v5.36; {role} {class} {code}"), |op| {
            op.as_method_call().unwrap().target().found().unwrap().arity().is_some()
        })
    };
    assert!(has_arity("before m1 => sub {}; around m2 => sub {}; «A->m1»"));
    assert!(!has_arity("around m1 => sub {}; «A->m1»"));
    assert!(!has_arity("with 'R'; «A->m1»"));
    assert!(!has_arity("package C; use Moose; extends 'A'; override m1 => sub {}; «C->m1»"));
}

#[test]
fn an_imported_method_that_builds_the_class() {
    let module = |body: &str| {
        format!("package OO; use Exporter 'import'; @EXPORT = 'build'; sub build {{ {body} }} 1;")
    };
    let class = "package A; use OO; __PACKAGE__->build; package main;";
    let maker = module(r#"*{"$_[0]::$_"} = sub {} for $_[0]->fields"#);
    calls(&[("OO.pm", &maker)], &format!("{class} A->maybe;"));
    calls(&[("OO.pm", &module("1"))], &format!("{class} A->no1;"));
}

#[test]
fn a_constant_that_an_imported_module_makes_hides_a_class() {
    let maker = r#"package Base; use CLASS (); use Moose::Exporter;
        Moose::Exporter->setup_import_methods(also => ['Moose']);
        sub init_meta { my (undef, %o) = @_; *{$o{for_class} . '::CLASS'} = sub () { $o{for_class} } } 1;"#;
    let modules = [("Base.pm", maker), ("CLASS.pm", "package CLASS; 1;")];
    calls(&modules, "package A; use Base; CLASS->maybe;");
    calls(&modules, "package A; use CLASS; CLASS->no1;");
}

#[test]
fn a_module_may_give_a_parent_to_its_plugins() {
    let plugin = |name| format!("package Shop::Plugin; sub new {{ shift->SUPER::{name} }}");
    let shop = r#"package Shop; sub load { my $class = shift; @{"${class}::ISA"} = @_ } 1;"#;
    calls(&[("Shop.pm", shop)], &plugin("maybe"));
    calls(&[("Shop.pm", "package Shop; 1;")], &plugin("no1"));
}

#[test]
fn an_inherited_import_may_set_parents_through_another_sub() {
    let setup = r#"package Setup; sub import { goto &_import }
        sub _isa { my ($class, $parent) = @_; push @{"${class}::ISA"}, $parent } 1;"#;
    calls(
        &[("Setup.pm", setup), ("App.pm", "package App; use Setup -app; 1;")],
        "package Command; use App -command; use parent -norequire, 'A';
        sub names { shift->SUPER::maybe } package A;",
    );
}
