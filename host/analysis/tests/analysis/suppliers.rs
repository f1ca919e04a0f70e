//! Subs that the program around a file supplies.

use std::sync::Arc;

use perllint_analysis::{Input, Loader, Settings};

use crate::support::{calls, input, source};

fn names(start: &str, count: usize) -> String {
    (0..count).map(|number| format!("{start}{number} ")).collect()
}

fn subs(start: &str, count: usize) -> String {
    (0..count).map(|number| format!("sub {start}{number} {{}} ")).collect()
}

/// A module that exports so many subs that it has, and so many that it lacks.
fn exporter(had: usize, lacked: usize) -> String {
    let list = names("had", had) + &names("lacked", lacked);
    format!(
        "package Host; use Exporter 'import'; our @EXPORT_OK = qw({list}); {}",
        subs("had", had)
    )
}

#[test]
fn a_module_that_lacks_most_of_its_exports_is_filled_by_a_host() {
    calls(&[], &format!("{} maybe();", exporter(9, 10)));
    calls(&[("Host.pm", &exporter(0, 10))], "use Host; Host::maybe(); no1();");
}

#[test]
fn a_list_that_is_only_out_of_date_hides_nothing() {
    calls(&[], &format!("{} no1();", exporter(0, 9)));
    calls(&[], &format!("{} no1();", exporter(10, 10)));
}

#[test]
fn exports_that_other_files_give_are_not_lacking() {
    let (list, subs) = (names("lacked", 10), subs("lacked", 10));
    let modules = [
        ("Tools.pm", format!("package Tools; use Exporter 'import'; @EXPORT = qw({list}); {subs}")),
        ("Rest.pm", format!("package Host; {subs}")),
        ("rest.pl", subs),
    ];
    let modules = modules.each_ref().map(|(path, text)| (*path, text.as_str()));
    for load in ["use Tools;", "use Rest;", "require 'rest.pl';"] {
        calls(&modules, &format!("{} {load} no1();", exporter(0, 10)));
    }
}

#[test]
fn a_script_may_test_for_the_package_of_its_host() {
    for test in ["Chat->can('start')", "'Chat'->can('start')", "defined &Chat::start"] {
        calls(&[], &format!("if ({test}) {{ Chat::maybe(); Other::no1() }}"));
        calls(&[], &format!("Chat::no1() if {test}; package Chat; sub start {{}}"));
    }
}

#[test]
fn the_package_of_a_well_known_host_needs_no_module() {
    for package in ["radiusd", "uwsgi", "VIM", "Irssi::Irc"] {
        calls(&[], &format!("{package}::maybe(); {package}::Mine::no1(); no2();"));
    }
    calls(&[], "uswgi::no1();");
    calls(&[("Vile.pm", "package Vile; sub yes {} 1;")], "use Vile; Vile::yes(); Vile::maybe();");
}

/// Whether `name` of the library's `Wx::Event` has no body for `file`, in a project with `start`.
fn lacks(file: (&str, &str), start: &str, name: &str) -> bool {
    let mut loader = Loader::isolated();
    for (path, text) in [
        ("/library/Wx/Event.pm", "package Wx::Event; sub declared; 1;"),
        ("/library/Wx/STC.pm", "package Wx::STC; package Wx::Event; sub declared {} sub added {}"),
    ] {
        loader.set_overlay(path, source(text));
    }
    let settings = Arc::new(Settings { lib: vec!["/library".into()], ..Settings::default() });
    let inputs = [file, ("/project/start.pl", start)]
        .map(|(path, text)| Input { settings: Arc::clone(&settings), ..input(path, text) });
    let answer = loader.load(inputs.into()).with_file(0, |file, _| {
        let sub = file.index().sub("Wx::Event", name);
        sub.is_absent() || sub.found().is_some_and(|sub| sub.is_forward_declaration())
    });
    answer.unwrap()
}

#[test]
fn what_one_file_loads_may_add_to_a_library_for_all_modules() {
    let module = ("/project/lib/Panel.pm", "package Panel; use Wx::Event; 1;");
    let script = ("/project/tool", "#!/usr/bin/perl\nuse Wx::Event; print 1;");
    for name in ["added", "declared"] {
        assert!(!lacks(module, "require Wx::STC;", name), "{name}");
        assert!(lacks(module, "print 1;", name), "{name}");
        assert!(lacks(script, "require Wx::STC;", name), "{name}");
    }
    assert!(lacks(module, "require Wx::STC;", "misspelt"));
}
