//! Files that put subs into the package of another.

use std::sync::Arc;

use perllint_analysis::{Input, Loader, Settings};

use crate::support::{calls, input, source, with_file};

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
fn files_that_a_string_eval_requires() {
    let common = [("common.pl", "sub yes {} 1;")];
    for load in ["require 'common.pl'", "require(\"common.pl\");", "do 'common.pl' or die"] {
        calls(&common, &format!("eval q{{{load}}}; yes(); no1();"));
    }
    calls(&[], r#"package Pipe; sub f { eval "require 'sys/filio.ph'"; maybe() }"#);
    calls(&[], r#"eval "require '$ENV{FILE}'"; maybe();"#);
    calls(&[], r#"eval 'require "$folder/common.pl"'; maybe();"#);
    calls(&[], "eval 'require $file'; maybe();");
    calls(&[], r#"eval "require $ENV{MODULE}"; no1();"#);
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
fn a_package_can_be_spread_over_files() {
    let modules = [
        ("A.pm", "package A; sub f { require A::Heavy } 1;"),
        ("A/Heavy.pm", "package A; sub yes {} 1;"),
    ];
    calls(&modules, "use A; A::yes(); A->yes; A::no1();");
}

#[test]
fn a_file_with_no_package_is_compiled_in_that_of_its_loader() {
    let modules = [("helpers.pl", "sub maybe {} 1;")];
    calls(&modules, "package Shop; require 'helpers.pl'; maybe(); no1();");
    calls(
        &[("Shop/Names.pm", "sub maybe {} 1;")],
        "package Shop; use Shop::Names; maybe(); no1();",
    );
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
fn a_required_file_has_the_variables_of_the_package_that_asks_for_it() {
    let project = Loader::isolated().load(vec![
        input("/project/part.pl", "use strict; print $size, $sise; 1;"),
        input("/project/parts.pl", "require 'part.pl'; require 'parts.pl'; 1;"),
        input("/project/Shop.pm", "package Shop; use vars '$size'; require 'parts.pl'; 1;"),
    ]);
    let are_absent = project.with_file(0, |file, _| {
        ["$size", "$sise"].map(|name| file.index().imported_variable("main", name).is_absent())
    });
    assert_eq!(are_absent.unwrap(), [false, true]);
}

#[test]
fn a_module_with_no_package_has_the_variables_of_the_package_that_uses_it() {
    let has = |module: &str, host: &str| {
        let project = Loader::isolated().load(vec![
            input("/project/lib/shop/helpers.pm", module),
            input("/project/lib/all.pm", "use shop::helpers; 1;"),
            input("/project/run.pl", &format!("use vars '$size'; {host}; run();")),
        ]);
        let is_found = project.with_file(0, |file, _| {
            file.index().imported_variable("main", "$size").found().is_some()
        });
        is_found.unwrap()
    };
    for host in ["use helpers", "use shop::helpers", "require 'helpers.pm'", "use all"] {
        assert!(has("print $size; 1;", host), "{host}");
    }
    for host in ["use other::helpers", "package Shop; use helpers", ""] {
        assert!(!has("print $size; 1;", host), "{host}");
    }
    assert!(!has("print $size; package helpers; 1;", "use helpers"));
}

#[test]
fn a_file_may_have_the_variables_of_the_script_that_loads_it() {
    let lacks = |part: &str, host: &str| {
        let inputs = vec![input("/project/part.pl", part), input("/project/host.pl", host)];
        let are_absent = Loader::isolated().load(inputs).with_file(0, |file, _| {
            ["$size", "$sise"].map(|name| file.index().imported_variable("main", name).is_absent())
        });
        are_absent.unwrap()
    };
    let host = "use vars '$size'; require $ARGV[0]; run();";
    assert_eq!(lacks("print $size; 1;", host), [false, true]);
    let script = "#!/usr/bin/perl\nprint $size;";
    assert_eq!(lacks(script, host), [true, true]);
    assert_eq!(lacks(script, "use vars '$size'; require 'part.pl'; run();"), [false, true]);
    assert_eq!(lacks("print $size; 1;", "use vars '$size'; run();"), [true, true]);
}

#[test]
fn an_empty_package_beside_a_computed_file() {
    let host =
        |body: &str| format!("package Legacy {{ {body} }} package Host; sub run {{ do $_[0] }} 1;");
    calls(&[("Host.pm", &host(""))], "use Host; Legacy::maybe(); Host::no1();");
    calls(&[("Host.pm", &host("sub yes {}"))], "use Host; Legacy::yes(); Legacy::no1();");
}

#[test]
fn a_sub_may_call_what_a_computed_file_has_just_defined() {
    calls(&[], "package Shop; sub run { no1(); do $_[0]; maybe() } sub other { no2() }");
}

/// Whether `main::helper` is absent for `script`, when it is checked with `others`.
fn lacks_helper(script: &str, others: &[&str]) -> bool {
    let texts = [script].into_iter().chain(others.iter().copied());
    let inputs = texts.enumerate().map(|(at, text)| input(&format!("/project/{at}.pl"), text));
    let project = Loader::isolated().load(inputs.collect());
    project.with_file(0, |file, _| file.index().sub("main", "helper").is_absent()).unwrap()
}

#[test]
fn a_script_may_be_joined_to_other_files_out_of_sight() {
    let (script, plugin) = ("helper();", "sub hook { helper() }");
    assert!(!lacks_helper(script, &["package Driver; sub helper {} sub run { do $_[0] } run();"]));
    assert!(!lacks_helper(script, &["sub helper {}"]));
    assert!(!lacks_helper(plugin, &["package Shop; sub helper {} 1;"]));

    assert!(lacks_helper(script, &["sub helper {} helper();"]));
    assert!(lacks_helper(script, &["sub helper {} 1;", "require '1.pl';"]));
    assert!(lacks_helper(script, &["package Shop; sub helper {} 1;"]));
    assert!(lacks_helper(plugin, &["sub other {} sub run { do $_[0] }"]));
}

#[test]
fn a_script_that_returns_is_run_by_a_host() {
    for way_out in [
        "return;",
        "return if $done;",
        "open F, $path or return 0;",
        "if ($done) { tidy(); return } else { 1 }",
        "for (@rows) { $_ or do { return } }",
        "while (1) { { return } }",
    ] {
        assert!(!lacks_helper(&format!("#!/usr/bin/perl\nhelper(); {way_out}"), &[]), "{way_out}");
    }
    for harmless in [
        "return 1 if caller;",
        "eval { return };",
        "$f = sub { return };",
        "if (caller) { return 1 }",
        "if ($f) { eval { return } }",
        "@rows = sort { return $a <=> $b } @rows;",
        "try { return };",
    ] {
        assert!(lacks_helper(&format!("#!/usr/bin/perl\n{harmless} helper();"), &[]), "{harmless}");
    }
}

#[test]
fn a_shared_module_finds_the_relative_file_of_each_project() {
    let mut loader = Loader::isolated();
    loader.set_overlay("/shared/M.pm", source("package M; require './helper.pl'; 1;"));
    loader.set_overlay("/one/helper.pl", source("package H; sub one {} 1;"));
    loader.set_overlay("/two/helper.pl", source("package H; sub two {} 1;"));
    let settings = Arc::new(Settings { lib: vec!["/shared".into()], ..Settings::default() });
    let script = |path| Input { settings: settings.clone(), ..input(path, "use M;") };
    let project = loader.load(vec![script("/one/main.pl"), script("/two/main.pl")]);
    let subs = |id| project.with_file(id, |file, _| file.index().sub_names("H").join(" ")).unwrap();
    assert_eq!([subs(0), subs(1)], ["one", "two"]);
}
