//! Pragmas that declare names, and the modules that are known without being installed.

use crate::support::{ask, calls, with_file};

#[test]
fn pragmas_that_declare() {
    calls(
        &[],
        "use constant yes1 => 1; use constant { yes2 => 1, yes3 => f() }; use subs 'yes4'; use builtin 'yes5'; yes1(); yes2(); yes3(); yes4(); yes5(); no1();",
    );
}

#[test]
fn names_that_a_use_declares() {
    calls(&[], "BEGIN { require constant; import constant yes1 => 1 } yes1(); no1();");
    calls(&[], "use Sub::Exporter 'yes1'; yes1(); no1();");
    calls(&[], "use MooseX::Types -declare => [qw(yes1)]; yes1();");
    calls(&[], "use Type::Library -base, -declare => qw(yes1 yes2); yes1(); yes2();");
    calls(&[], "use version 0.77 qw(yes1); yes1(); no1();");
}

#[test]
fn aliased_imports_as_use_does() {
    let module =
        "package A::yes1; use Exporter 'import'; our @EXPORT = 'yes2'; our @EXPORT_OK = 'yes3'; 1;";
    let modules = [("A/yes1.pm", module)];
    calls(&modules, "use aliased 'A::yes1'; yes1(); yes2(); no1();");
    calls(&modules, "use aliased 'A::yes1' => 'yes4', 'yes3'; yes4(); yes3(); no1();");
}

#[test]
fn the_target_of_a_test() {
    for (target, name) in [("'Shop'", "CLASS"), ("{ SHOP => 'Shop' }", "SHOP")] {
        with_file(&[], &format!("use Test2::V0 -target => {target};"), |file| {
            let variable = |name: &str| file.index().imported_variable("main", name);
            assert!(variable(&format!("${name}")).found().is_some());
            assert!(variable("$OTHER").is_absent());
            assert!(file.index().sub("main", name).found().is_some());
        });
    }
}

#[test]
fn variables_that_are_declared_out_of_sight() {
    let is_absent = |code: &str, name: &str| {
        with_file(&[], code, |file| file.index().imported_variable("main", name).is_absent())
    };
    let tagged =
        "BEGIN { %EXPORT_TAGS = (a => ['$n']); @EXPORT = 'f'; Exporter::export_tags('a') }";
    assert!(!is_absent(&format!("{tagged} use vars @EXPORT;"), "$n"));
    assert!(is_absent("BEGIN { @EXPORT = '$m' } use vars @EXPORT;", "$n"));
    assert!(!is_absent("BEGIN { share qw(@rows) }", "@rows"));
    assert!(is_absent("BEGIN { share qw(@rows) }", "$rows"));
    assert!(is_absent("share qw(@rows);", "@rows"));
    assert!(!is_absent("use Exporter::Easy TAGS => [all => ['$n']];", "$n"));
    assert!(!is_absent("use IO::Socket qw(:DEFAULT :crlf);", "$CRLF"));
    assert!(is_absent("use IO::Socket;", "$CRLF"));
}

#[test]
fn variables_from_code_that_cannot_be_read() {
    let lacks = |code: &str| {
        with_file(&[], code, |file| {
            ["%codes", "$other"]
                .map(|name| file.index().imported_variable("main", name).is_absent())
        })
    };
    for listed in [
        "sub load { $m->import(qw(%codes)) }",
        "BEGIN { $m->import(qw(*codes f)) }",
        "BEGIN { $m->can('import')->($m, '%codes') }",
        "BEGIN { eval qq{use $m qw(%codes)} }",
        "BEGIN { eval qq{require $m; $m->import('%codes')} }",
        "BEGIN { eval 'require M; M->import(qw(%codes))' }",
        "sub load { my $class = shift; $class->import('%codes') } BEGIN { load('M') }",
        "use if 1, $m, '%codes';",
    ] {
        assert_eq!(lacks(listed), [false, true], "{listed}");
    }
    for unlisted in [
        "BEGIN { $m->import }",
        "BEGIN { $m->import(':all') }",
        "BEGIN { eval qq{require $m; import $m} }",
        "BEGIN { use_ok $m }",
        "sub load { eval qq{use $_[0]} } BEGIN { load('M') }",
        "use if 1, $m;",
        "BEGIN { require qq{$folder/settings.pl} }",
        "BEGIN { do '/etc/shop/missing.conf' }",
        "BEGIN { eval <$settings> }",
    ] {
        assert_eq!(lacks(unlisted), [false, false], "{unlisted}");
    }
    for neither in [
        "$m->import;",
        "eval qq{use $m};",
        "sub load { $m->import } BEGIN { other() } load();",
        "INIT { $m->import }",
        "require $file; do '/etc/shop/missing.conf'; eval <$settings>;",
        "BEGIN { require 'Missing.pm' }",
        "BEGIN { $m->import('f') }",
    ] {
        assert_eq!(lacks(neither), [true, true], "{neither}");
    }
}

#[test]
fn variables_that_a_string_eval_imports() {
    let module = "package M; use Exporter 'import'; our @EXPORT = '%codes';
        our @EXPORT_OK = '$n'; our %EXPORT_TAGS = (all => ['$n']); 1;";
    for (code, lacks) in [
        ("require M; import M", [false, true]),
        ("require M and M->import()", [false, true]),
        ("require M and import M", [false, true]),
        ("require M; import M qw(:all)", [true, false]),
        ("require M; M->imports", [true, true]),
    ] {
        with_file(&[("M.pm", module)], &format!("BEGIN {{ eval '{code}' }}"), |file| {
            let is_absent = |name| file.index().imported_variable("main", name).is_absent();
            assert_eq!(["%codes", "$n"].map(is_absent), lacks, "{code}");
        });
    }
}

#[test]
fn well_known_modules_need_no_installing() {
    for (module, call, package) in [
        ("POSIX", "floor", "POSIX"),
        ("Fcntl ':flock'", "LOCK_EX", "Fcntl"),
        ("Test::More tests => 2", "is_deeply", "Test::More"),
        ("Test2::V0", "like", "Test2::V0"),
        ("Moose", "has", "Moose"),
        ("MDK::Common", "if_", "MDK::Common::Func"),
        ("MDK::Common::File ':all'", "cat_", "MDK::Common::File"),
    ] {
        ask(&format!("use {module}; «{call}()»"), |op| {
            assert_eq!(op.as_call().unwrap().target().found().unwrap().package(), package);
        });
        calls(&[], &format!("use {module}; no1();"));
    }
}

#[test]
fn a_framework_has_more_subs_than_its_declaration() {
    calls(&[], "use Mouse; Mouse::maybe(); no1();");
}

#[test]
fn threads_shared_is_known_as_it_is_under_threads() {
    let is_found = |name| {
        with_file(&[], "use threads; use threads::shared;", |file| {
            file.index().sub("threads::shared", name).found().is_some()
        })
    };
    assert!(is_found("_id") && is_found("share") && !is_found("shared"));
}

#[test]
fn the_variables_of_regexp_grammars() {
    with_file(&[], "use Regexp::Grammars;", |file| {
        let is_absent = |name| file.index().imported_variable("main", name).is_absent();
        assert_eq!(["%MATCH", "$CAPTURE", "%CAPTURE"].map(is_absent), [false, false, true]);
    });
}

#[test]
fn the_antlers_of_class_accessor() {
    for module in ["Class::Accessor", "Class::Accessor::Fast", "Class::Accessor::Faster"] {
        let code = format!("package A; use {module} 'antlers'; has yes => (is => 'rw');");
        assert!(with_file(&[], &code, |file| file.index().sub("A", "has").found().is_some()));
    }
}

#[test]
fn a_declared_import_may_give_its_defaults_whatever_the_list() {
    for (code, name) in
        [("use Getopt::Long 'GetOptionsFromArray';", "GetOptions"), ("use Moo 'has';", "with")]
    {
        with_file(&[], code, |file| assert!(!file.index().sub("main", name).is_absent(), "{code}"));
    }
    with_file(&[], "use Carp 'croak';", |file| {
        assert!(file.index().sub("main", "carp").is_absent())
    });
}

#[test]
fn a_newer_framework_may_export_more_than_its_declaration() {
    let installed = "package Test2::V0; use Importer 'import'; our @EXPORT = qw(ok maybe); 1;";
    calls(&[("Test2/V0.pm", installed)], "use Test2::V0; maybe(); no1();");
}

#[test]
fn a_test_may_ask_for_fewer_subs() {
    with_file(&[], "use Test::More tests => 1, import => ['ok'];", |file| {
        assert!(file.index().sub("main", "ok").found().is_some());
        assert!(file.index().sub("main", "is").found().is_none());
    });
}

#[test]
fn what_later_perls_have_counts_where_the_module_is_not_installed() {
    let code = "use Fcntl 'O_TMPFILE'; use POSIX ':sys_stat_h'; use Time::Piece ();";
    let names = [("main", "O_TMPFILE"), ("main", "S_ISLNK"), ("Time::Piece", "add_days")];
    with_file(&[], code, |file| {
        for (package, name) in names.into_iter().chain([("main", "S_ISREG")]) {
            assert!(file.index().sub(package, name).found().is_some(), "{name}");
        }
        assert!(file.index().sub("Time::Piece", "add_dayz").is_absent());
    });
    let of_5_36 = [("Time/Piece.pm", "package Time::Piece; our $VERSION = '1.3401'; 1;")];
    with_file(&of_5_36, code, |file| {
        assert!(file.index().sub("Time::Piece", "add_days").is_absent());
    });
}
