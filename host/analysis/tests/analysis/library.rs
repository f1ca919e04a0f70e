//! The library path, and reading modules from it.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use perllint_analysis::{Input, Loader, Project, Settings};

use crate::support::{calls, source};

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    for (path, text) in files {
        let path = root.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    root
}

fn load(loader: &Loader, path: &Path, code: &str, settings: Settings) -> Project {
    loader.load(vec![Input {
        path: path.into(),
        source: Some(source(code)),
        settings: Arc::new(settings),
    }])
}

/// The subs of `M`, as the file sees them.
fn subs(project: &Project) -> String {
    project.with_file(0, |file, _| file.index().sub_names("M").join(" ")).unwrap()
}

#[test]
fn use_lib_in_its_usual_forms() {
    let root = folder(&[("vendor/M.pm", "package M; sub found {} 1;")]);
    for form in [
        "use FindBin; use lib \"$FindBin::Bin/../vendor\";",
        "use FindBin '$RealBin'; use lib $RealBin . '/../vendor';",
        "use lib File::Spec->catdir(dirname(__FILE__), File::Spec->updir, 'vendor');",
        "use lib curfile->dirname->sibling('vendor')->to_string;",
        "my $top; BEGIN { $top = dirname(dirname(abs_path($0))) } use lib \"$top/vendor\";",
        "BEGIN { unshift @INC, '../vendor' }",
        "BEGIN { push @INC, '../vendor' }",
        "BEGIN { @INC = ('../vendor', @INC) }",
        "use lib::relative '../vendor';",
    ] {
        let project = load(
            &Loader::isolated(),
            &root.path().join("bin/tool"),
            &format!("{form} use M;"),
            Settings::default(),
        );
        assert_eq!(subs(&project), "found", "{form}");
    }
}

#[test]
fn stubs_come_before_lib_and_lib_before_the_projects_own() {
    let root = folder(&[
        ("stubs/M.pm", "package M; sub stub {}"),
        ("named/M.pm", "package M; sub named {}"),
        ("lib/M.pm", "package M; sub own {}"),
    ]);
    let found = |settings| {
        subs(&load(&Loader::isolated(), &root.path().join("t/basic.t"), "use M;", settings))
    };
    let lib = vec![root.path().join("named")];
    assert_eq!(found(Settings::default()), "own");
    assert_eq!(found(Settings { lib: lib.clone(), ..Settings::default() }), "named");
    assert_eq!(
        found(Settings { lib, stubs: vec![root.path().join("stubs")], ..Settings::default() }),
        "stub"
    );
    assert_eq!(found(Settings { ignored_packages: vec!["M".into()], ..Settings::default() }), "");
}

#[test]
fn changes_to_inc_keep_perls_order() {
    let root = folder(&[("a/M.pm", "package M; sub a {}"), ("b/M.pm", "package M; sub b {}")]);
    for (code, lib) in [
        ("push @INC, 'a', 'b'", None),
        ("push @INC, 'a'; push @INC, 'b'", None),
        ("unshift @INC, 'a', 'b'", None),
        ("unshift @INC, 'b'; unshift @INC, 'a'", None),
        ("use lib 'a'; push @INC, 'b'", None),
        ("push @INC, 'b'", Some("a")),
    ] {
        let lib = lib.iter().map(|name| root.path().join(name)).collect();
        let (path, code) = (root.path().join("tool"), format!("BEGIN {{ {code} }} use M;"));
        let project =
            load(&Loader::isolated(), &path, &code, Settings { lib, ..Settings::default() });
        assert_eq!(subs(&project), "a", "{code}");
    }
}

#[test]
fn a_helper_of_the_tests_is_named_from_the_top() {
    let helper = "package M; sub found {} 1;";
    let root = folder(&[("t/Util.pm", helper), ("Util.pm", helper), ("lib/Shop.pm", "1;")]);
    let found = |code| {
        subs(&load(&Loader::isolated(), &root.path().join("t/a.t"), code, Settings::default()))
    };
    assert_eq!(
        ["require 't/Util.pm';", "use t::Util;", "use Util;"].map(found),
        ["found", "found", ""]
    );
}

#[test]
fn a_module_is_found_however_many_were_looked_for_before() {
    let root = folder(&[("lib/M.pm", "package M; sub found {} 1;"), ("lib/setup/site.pl", "1;")]);
    for missing in [0, 500] {
        let project = load(
            &Loader::isolated(),
            &root.path().join("tool"),
            "require 'setup/site.pl';",
            Settings::default(),
        );
        let is_loaded = project.with_file(0, |file, _| {
            assert!((0..missing).all(|n| file.index().module(&format!("Not::M{n}")).is_absent()));
            file.ops().any(|op| op.loaded_path().found().is_some())
        });
        assert!(is_loaded.unwrap());
        assert_eq!(subs(&project), "found");
    }
}

#[test]
fn a_module_is_read_again_once_it_changes() {
    let root = folder(&[("lib/M.pm", "package M; sub old {}")]);
    let (mut loader, module) = (Loader::isolated(), root.path().join("lib/M.pm"));
    let found = |loader: &Loader| {
        subs(&load(loader, &root.path().join("main.pl"), "use M;", Settings::default()))
    };
    assert_eq!(found(&loader), "old");
    fs::write(&module, "package M; sub newer {}").unwrap();
    assert_eq!(found(&loader), "newer");
    loader.set_overlay(&module, source("package M; sub unsaved {}"));
    assert_eq!(found(&loader), "unsaved");
    loader.remove_overlay(&module);
    assert_eq!(found(&loader), "newer");
}

#[test]
fn another_version_of_a_core_module_adds_to_its_declaration() {
    let root = folder(&[(
        "lib/List/Util.pm",
        "package List::Util; our $VERSION = '9.0'; our @EXPORT_OK = 'novel'; XSLoader::load();",
    )]);
    let project = load(
        &Loader::isolated(),
        &root.path().join("main.pl"),
        "use List::Util;",
        Settings::default(),
    );
    let answers = project.with_file(0, |file, _| {
        ["novel", "first", "typo"].map(|word| file.index().export("List::Util", word).is_absent())
    });
    assert_eq!(answers.unwrap(), [false, false, true]);
}

#[test]
fn the_files_of_a_package_and_those_that_are_loaded() {
    let root = folder(&[
        ("lib/M.pm", "package M; use N; use Carp; 1;"),
        ("lib/N.pm", "package N; 1;"),
        ("lib/O.pm", "package O; 1;"),
    ]);
    let project =
        load(&Loader::isolated(), &root.path().join("main.pl"), "use M;", Settings::default());
    assert_eq!(
        project.loaded_files(0),
        [root.path().join("lib/M.pm"), root.path().join("lib/N.pm")]
    );
    assert_eq!(project.package_files(0, "O"), [root.path().join("lib/O.pm")]);
}

#[test]
fn a_file_that_is_asked_for_twice_has_the_same_tree() {
    let root = folder(&[(
        "lib/M.pm",
        "package M; use Exporter 'import'; our @EXPORT = 'PI'; sub PI() { 3 } 1;",
    )]);
    let project = load(
        &Loader::isolated(),
        &root.path().join("main.pl"),
        "use M; print PI / 2;",
        Settings::default(),
    );
    let calls = || {
        let found = project.with_file(0, |file, _| {
            file.ops().filter_map(|op| Some(op.as_call()?.name().to_owned())).collect::<Vec<_>>()
        });
        found.unwrap()
    };
    assert_eq!([calls(), calls()], [["PI"], ["PI"]]);
}

#[test]
fn the_first_folder_of_the_last_use_lib_wins() {
    let module = |sub| format!("package M; use Exporter 'import'; @EXPORT = '{sub}'; 1;");
    let (first, second) = (module("yes"), module("no1"));
    let modules = [("a/M.pm", &*first), ("b/M.pm", &*second)];
    for folders in
        ["'/project/lib/a', '/project/lib/b'", "'/project/lib/b'; use lib '/project/lib/a'"]
    {
        calls(&modules, &format!("use lib {folders}; use M; yes(); no1();"));
    }
}

#[test]
fn a_tests_mock_does_not_stand_in_for_what_a_module_loads() {
    let root = folder(&[
        ("cpanfile", ""),
        ("t/lib/M.pm", "package M; sub mock {}"),
        ("local/lib/perl5/M.pm", "package M; sub real {}"),
    ]);
    let found =
        |path| subs(&load(&Loader::new(), &root.path().join(path), "use M;", Settings::default()));
    assert_eq!(found("t/basic.t"), "mock");
    assert_eq!(found("lib/Shop/Cart.pm"), "real");
}
