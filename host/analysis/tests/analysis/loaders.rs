//! The well-known subs that load a module and import from it.

use crate::support::{calls, with_file};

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
fn require_ok_takes_a_module_or_a_file() {
    let files = [("M.pm", "package M; sub yes1 {} 1;"), ("bin/tool", "sub yes2 {} 1;")];
    calls(&files, "require_ok('M'); M::yes1(); no1();");
    calls(&files, "require_ok('bin/tool'); yes2(); no1();");
    calls(&files, "require_ok('./script/lost'); maybe();");
    calls(&files, "require_ok($ARGV[0]); maybe();");
}

#[test]
fn the_methods_of_universal_require() {
    let modules =
        [("M.pm", "package M; use Exporter 'import'; our @EXPORT = 'yes'; sub yes {} 1;")];
    calls(&modules, "package Shop; sub run { M->use; yes(); no1() } $app->use(1);");
    let is_absent = with_file(&modules, "use M;", |file| {
        ["require", "use", "requite"].map(|name| file.index().method("M", name).is_absent())
    });
    assert_eq!(is_absent, [false, false, true]);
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
