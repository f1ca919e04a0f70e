//! The well-known subs that load code, import from it or install subs.

use perllint_plugin_api::SoftType;

use crate::support::{ask, calls, with_file};

const MODULES: &[(&str, &str)] = &[
    (
        "M.pm",
        "package M; use Exporter 'import'; our @EXPORT = 'yes1'; our @EXPORT_OK = qw(yes2 no2);
         sub yes1 {} sub yes2 {} sub no2 {} 1;",
    ),
    (
        "Module/Load.pm",
        "package Module::Load; use Exporter 'import'; our @EXPORT = qw(load autoload load_remote);
         sub load {} sub autoload {} sub load_remote {} 1;",
    ),
    ("UNIVERSAL/require.pm", "package UNIVERSAL::require; 1;"),
];

#[test]
fn module_load() {
    calls(MODULES, "use Module::Load; load M; M::yes1(); no1();");
    calls(MODULES, "use Module::Load; load 'M', 'yes2'; yes2(); no2();");
    calls(MODULES, "use Module::Load; load M, 'yes2'; yes2(); no2();");
    calls(MODULES, "use Module::Load; autoload 'M'; yes1(); no2();");
    calls(MODULES, "use Module::Load; load_remote 'A', 'M', 'yes2'; A::yes2(); no2();");
    calls(MODULES, r#"use Module::Load; eval "load '$module', 'maybe'"; maybe();"#);
    calls(MODULES, "sub load {} load('M', 'no2'); no2();");
}

#[test]
fn universal_require() {
    calls(MODULES, "use UNIVERSAL::require; my $m = 'M'; $m->use('yes2'); yes2(); no2();");
    calls(MODULES, "my $tool = 'M'; $tool->use('no2'); no2();");
}

#[test]
fn an_import_that_can_finds() {
    calls(MODULES, "require M; M->can('import')->('M', 'yes2'); yes2(); no2();");
    calls(MODULES, "require M; print M->can('import'), 'M', 'no2'; no2();");
}

#[test]
fn imports_that_are_not_followed() {
    calls(&[], "sub can_load {} can_load(modules => { M => 0 }, autoload => 1); maybe();");
    calls(&[], "sub can_load {} can_load(modules => { M => 0 }); no1();");
    calls(MODULES, "use M (); M->import::into('main'); maybe();");
    calls(MODULES, "use M (); Exporter::export('M', 'main'); maybe();");
    calls(MODULES, "package A; sub import { M->import::into(1) } package main; no1();");
}

#[test]
fn the_antlers_of_class_accessor() {
    for module in ["Class::Accessor", "Class::Accessor::Fast", "Class::Accessor::Faster"] {
        let code = format!("package A; use {module} 'antlers'; has yes => (is => 'rw');");
        assert!(with_file(&[], &code, |file| file.index().sub("A", "has").found().is_some()));
    }
}

#[test]
fn a_word_list_in_an_eval() {
    for list in ["qw{ yes2 }", "qw<yes2>", "qw !yes2!", "qw(\n yes2\n)"] {
        calls(MODULES, &format!("eval 'use M {list}'; yes2(); no2();"));
    }
}

#[test]
fn a_sub_that_uses_a_module_for_its_caller() {
    let tools = [(
        "Tools.pm",
        r#"package Tools; use Exporter 'import'; our @EXPORT = 'need';
        sub need { my $package = caller; eval "package $package; use $_[0]; 1" } 1;"#,
    )];
    calls(&tools, "use Tools; need('Test::Pod'); maybe();");
    calls(&tools, "use Tools; no1();");
}

#[test]
fn a_begin_block_that_needs_a_missing_module() {
    let is_absent = |code| {
        with_file(&[], code, |file| file.index().imported_variable("main", "$kernel").is_absent())
    };
    assert!(!is_absent("BEGIN { eval 'use Gone; 1' or exit }"));
    assert!(!is_absent("BEGIN { eval { require Gone; Gone->import } or plan skip_all => 'x' }"));
    assert!(is_absent("BEGIN { $has_it = eval 'use Gone; 1' }"));
}

#[test]
fn a_source_filter_may_give_any_name() {
    calls(
        &[("F.pm", "package F; use Filter::Simple; FILTER { s/maybe/1/ }; 1;")],
        "use F; maybe();",
    );
}

#[test]
fn code_that_a_compartment_runs() {
    calls(&[], "$safe->reval($code); Plugin::maybe();");
    calls(&[], "$safe->share($code); Plugin::no1();");
}

#[test]
fn installers_are_told_the_names() {
    let class = "package A; sub new {} package main;";
    calls(&[], &format!("{class} sub f {{ $mock->mock(maybe => sub {{}}) }} A->maybe; A->no1;"));
    calls(&[], &format!("{class} $mock->define(maybe => 1); A::maybe(); A::no1();"));
    calls(&[], "sub memoize {} sub f {} memoize('f', INSTALL => 'maybe'); maybe(); no1();");
    let options = "{ into => 'A', as => 'maybe', code => sub {} }";
    calls(&[], &format!("{class} sub f {{ install_sub({options}) }} A::maybe(); A::no1();"));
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
fn xs_that_another_file_loads() {
    calls(&[("A.pm", "package A; our @ISA = 'DynaLoader'; 1;")], "use A; A::maybe(); no1();");
}

#[test]
fn a_bare_word_in_a_path_is_a_call() {
    calls(&[], "use Cwd; require(getcwd . '/t/subs.pm'); maybe();");
    calls(&[], "require(ROOT . '/subs.pm'); maybe();");
    let module = [("A.pm", "package A; sub yes {} 1;")];
    let code = "use lib catdir(dirname(__FILE__), 'lib', 'x', updir); use A; A::yes(); A::no1();";
    calls(&module, code);
}

#[test]
fn a_bare_word_at_the_end_of_a_name_is_a_string() {
    calls(&[], "my $prefix = 'main::'; *{$prefix.yes} = sub {}; yes(); no1();");
}

#[test]
fn a_class_of_a_module_with_its_own_keywords() {
    calls(&[], "use MooseX::Declare; class A { maybe1(); } A->maybe2; package B; no1();");
    calls(&[], "use Object::Pad; class A { no1(); }");
}
