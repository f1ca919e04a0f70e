//! Subs that XS defines.

use perllint_analysis::Loader;

use crate::support::{calls, input, with_file};

#[test]
fn a_shared_object_has_the_subs_that_it_names() {
    let compiled = [("A.pm", "package A; XSLoader::load(); 1;"), ("auto/A/A.so", "...A::maybe...")];
    calls(&compiled, "use A; A::maybe(); A::no1();");
    let not_built = &compiled[..1];
    calls(not_built, "use A; A::maybe(); A->maybe; no1();");
}

#[test]
fn constants_that_xs_lists_for_export() {
    let module = "package A; use Exporter 'import'; XSLoader::load(); our @EXPORT = names(); 1;";
    with_file(&[("A.pm", module), ("auto/A/A.so", "...A::names...")], "use A;", |file| {
        assert!(!file.index().sub("main", "AF_SP").is_absent());
        assert!(file.index().sub("main", "other").is_absent());
    });
}

#[test]
fn export_lists_that_xs_adds_to() {
    let lacks = |object: (&str, &str)| {
        let module = "package A::B; use Exporter 'import'; our @EXPORT_OK = 'f'; sub f {} 1;";
        with_file(&[("A/B.pm", module), object], "use A::B;", |file| {
            file.index().export("A::B", "DRAG").is_absent()
        })
    };
    assert!(!lacks(("auto/A/A.so", "...A::B::EXPORT_OK...")));
    assert!(!lacks(("auto/A/B/B.so", "...A::B::EXPORT_OK...")));
    assert!(lacks(("auto/A/A.so", "...A::EXPORT_OK...")));
}

#[test]
fn export_lists_that_xs_fills() {
    let module = "package A; use Exporter 'import'; XSLoader::load(); 1;";
    calls(&[("A.pm", module), ("auto/A/A.so", "...maybe...")], "use A; maybe(); no1();");
}

#[test]
fn xs_that_another_file_loads() {
    calls(&[("A.pm", "package A; our @ISA = 'DynaLoader'; 1;")], "use A; A::maybe(); no1();");
}

#[test]
fn compiled_code_with_a_loader_of_its_own() {
    let modules = [("A.pm", "package A; Own::Loader::load(); 1;"), ("auto/A/A.so", "A::maybe")];
    calls(&modules, "use A; A::maybe(); A::no1();");
}

#[test]
fn such_code_may_fill_the_packages_under_its_name() {
    let modules =
        [("A.pm", "package A; Own::Loader::load(); 1;"), ("auto/A/A.so", "A::Timer::maybe no2")];
    calls(&modules, "package A::Timer; maybe(); no1(); package A::Menu; no2();");
}

#[test]
fn such_code_has_the_methods_that_it_names_in_full() {
    let modules = [
        ("A.pm", "package A; Own::Loader::load(); 1;"),
        ("A/Menu.pm", "package A::Menu; sub add {} 1;"),
        ("auto/A/A.so", "A::Menu::maybe A::Timer::no1"),
    ];
    calls(&modules, "use A; use A::Menu; A::Menu->maybe; A::Menu->no1;");
    calls(&modules, "package A::Timer; $self->SUPER::maybe; package A::Other; $self->SUPER::no1;");
}

#[test]
fn introspection_fills_the_packages_that_it_is_given() {
    let module = "package Ui; my $draw = 'Draw'; sub import {
        Glib::Object::Introspection->setup(basename => 'Ui', package => 'Ui');
        Glib::Object::Introspection->setup(basename => 'Draw', package => $draw);
    } package Draw; sub line {} package Ui::Keys; sub name {} 1;";
    let modules =
        [("Ui.pm", module), ("Plain.pm", "package Plain; Other->setup(package => 'Plain'); 1;")];
    calls(
        &modules,
        "use Ui (); use Plain; Ui::maybe(); Ui::Keys::maybe(); Draw::maybe(); Plain::no1(); no2();",
    );
    let script = "Glib::Object::Introspection->setup(package => 'Notify'); Notify::maybe();";
    calls(&[], script);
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
fn an_xs_library_that_a_class_loads_through_another_module() {
    let modules = [
        ("A/Mode.pm", "package A::Mode; use A::Cipher; sub run {} 1;"),
        ("A/Cipher.pm", "package A::Cipher; use A::XS; 1;"),
        ("A/XS.pm", "package A::XS; XSLoader::load(); 1;"),
        ("auto/A/XS/XS.so", "A::Mode::maybe"),
    ];
    calls(&modules, "use A::Mode; A::Mode::maybe(); A::Mode::no1();");
    calls(&modules, "A::Mode->maybe; A::Mode::maybe(); A::Mode::no1();");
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
fn xs_of_a_module_that_is_not_where_its_name_says() {
    let project = Loader::isolated().load(vec![
        input("/project/Slang/Scroll.pm", "package Term::Slang::Scroll; package Other; 1;"),
        input("/project/Slang.pm", "package Term::Slang; XSLoader::load(); 1;"),
    ]);
    let are_absent = project.with_file(0, |file, _| {
        ["Term::Slang::Scroll", "Other"].map(|package| file.index().sub(package, "f").is_absent())
    });
    assert_eq!(are_absent.unwrap(), [false, true]);
}

#[test]
fn compiled_code_that_the_project_keeps_off_the_library_path() {
    let project = Loader::isolated().load(vec![
        input("/project/lib/Shop/Cart.pm", "package Shop::Cart; 1;"),
        input("/project/lib/Shop.pm", "package Shop; use Shop::XS; 1;"),
        input("/project/xs/lib/Shop/XS.pm", "package Shop::XS; XSLoader::load(); 1;"),
    ]);
    let is_absent = project.with_file(0, |file, _| file.index().sub("Shop::Cart", "f").is_absent());
    assert!(!is_absent.unwrap());
}
