//! Modules whose `import` is code of their own.

use crate::support::{calls, with_file};

#[test]
fn a_custom_import() {
    calls(
        &[(
            "M.pm",
            "package M; sub import { my $to = caller; *{\"${to}::$_\"} = \\&$_ for qw(yes) } 1;",
        )],
        "use M; yes(); no1();",
    );
    calls(
        &[(
            "M.pm",
            "package M; sub import { my $to = caller; *{\"${to}::$_\"} = \\&$_ for names() } sub names { 'maybe' } 1;",
        )],
        "use M; maybe(); no1();",
    );
    calls(&[("M.pm", "package M; sub import { Other->import::into(1) } 1;")], "use M; maybe();");
    calls(
        &[("M.pm", "package M; sub import { *{caller() . \"::maybe$_\"} = sub {} for f() } 1;")],
        "use M; maybe7(); no1();",
    );
    calls(
        &[("M.pm", "package M; sub import { make(scalar caller, @_) } 1;")],
        "use M 'size'; maybe_size();",
    );
    calls(&[("M.pm", "package Other; sub f {} 1;")], "use M; no1();");
    calls(&[("M.pm", "package M; sub import { $debug = $_[1] } 1;")], "use M -debug; no1();");
}

#[test]
fn an_import_that_has_other_modules_export() {
    let other = (
        "N.pm",
        "package N; use Exporter; our @ISA = 'Exporter'; our @EXPORT = 'maybe'; sub maybe {} 1;",
    );
    for import in [
        "use N (); sub import { N->export_to_level(1) }",
        "use N (); sub import { Exporter::export('N', scalar caller) }",
        "use N (); my $other = 'N'; sub import { $other->export_to_level(1) }",
        "sub import { shift->export_to_level(1) }
         sub export_to_level { for my $module ('N') { $module->export_to_level(2) } }",
    ] {
        calls(&[("M.pm", &format!("package M; {import} 1;")), other], "use M; maybe(); no1();");
    }
}

#[test]
fn an_import_that_tries_an_optional_module() {
    let module = |code: &str| format!("package M; sub import {{ eval {code} }} 1;");
    let program = |name: &str| format!("require M; import M \"$folder/file\"; {name}();");
    calls(&[("M.pm", &module("q{ use Gone; $parser = Gone->new }"))], &program("no1"));
    calls(&[("M.pm", &module("q{ use Gone; Gone->export_to_level(2) }"))], &program("maybe"));
    calls(&[("M.pm", &module("qq{ use Gone; $_[1] }"))], &program("maybe"));
}

#[test]
fn an_import_that_exports_from_the_modules_that_it_is_given() {
    let module = r#"package M; sub import { shift; my $to = caller;
        for my $part (@_) { my $full = "M::$part"; eval "require $full"; $full->Exporter::export($to) } } 1;"#;
    let part = "package M::Part; our @EXPORT = 'maybe'; sub maybe {} 1;";
    calls(&[("M.pm", module), ("M/Part.pm", part)], "use M 'Part'; maybe();");
}

#[test]
fn an_import_that_adds_to_the_list() {
    let with_import = |import: &str, code: &str| {
        let module = format!(
            "package M; use parent 'Exporter'; our @EXPORT_OK = qw(maybe no1 maybe2); my @usual = 'maybe';
             our %EXPORT_TAGS = (some => ['maybe']); sub import {{ {import} }} 1;"
        );
        calls(&[("M.pm", &module)], code);
    };
    for import in [
        "push @_, ':some' if @_ == 1; goto &Exporter::import",
        "M->export_to_level(1, @_, ':some')",
        "my ($class, @names) = @_; @names = qw(maybe) unless @names; $class->export_to_level(1, $class, @names)",
        "M->export_to_level(1, @_, @usual)",
        "shift->SUPER::import('maybe', @_)",
    ] {
        with_import(import, "use M; maybe(); no1(); no2();");
    }
    with_import("M->export_to_level(1, M, @EXPORT_OK)", "use M; maybe(); maybe2(); no2();");
    with_import("$on = grep $_ eq 'no1', @_; goto &Exporter::import", "use M; no1();");
}

#[test]
fn a_parent_that_imports_a_tag_by_default() {
    let parent = "package P; sub import { my $class = shift; push @_, ':usual' unless @_;
        Exporter::export($class, scalar caller, @_) } 1;";
    let module = "package M; use parent 'P'; our @EXPORT_OK = qw(maybe no1);
        our %EXPORT_TAGS = (usual => ['maybe']); 1;";
    calls(&[("P.pm", parent), ("M.pm", module)], "use M; maybe(); no1();");
}

#[test]
fn an_import_that_calls_a_built_exporter() {
    let module = "package M; my $import = build(maybe => sub {}); sub import { $import->($_[0], '-all') } 1;";
    calls(&[("M.pm", module)], "use M 'Shop'; maybe(); no1();");
    let module = "package M; sub import { run('no1') } sub run { $hooks{$_[0]}->(@_) } 1;";
    calls(&[("M.pm", module)], "use M; no1();");
}

#[test]
fn an_import_that_is_told_which_module_to_take_from() {
    let modules = [
        ("Take.pm", "package Take; sub import { Other::export(scalar caller, @_) } 1;"),
        ("Shop/Tools.pm", "package Shop::Tools; sub maybe {} 1;"),
    ];
    calls(&modules, "use Take 'Shop::Tools'; maybe(); no1();");
}

#[test]
fn an_import_that_adds_another_module_to_its_own_list() {
    let kit = r#"package Kit; use base 'Exporter'; our @EXPORT_OK = 'yes'; sub yes {}
        sub import { my $to = caller; eval "package $to; use $_;" for 'Other';
            __PACKAGE__->export_to_level(1, @_) } 1;"#;
    let other = "package Other; use base 'Exporter'; our @EXPORT = 'maybe'; sub maybe {} 1;";
    calls(&[("Kit.pm", kit), ("Other.pm", other)], "use Kit 'yes'; yes(); maybe(); no1();");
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
fn the_hook_of_a_test_module() {
    let module = "package T; use base 'Test::More'; our @EXPORT = 'yes'; sub yes {}
        sub import_extra { Other->export_to_level(2) } 1;";
    let other = "package Other; use base 'Exporter'; our @EXPORT = 'maybe'; sub maybe {} 1;";
    calls(&[("T.pm", module), ("Other.pm", other)], "use T tests => 1; yes(); maybe();");
    calls(&[("T.pm", &module.replace("import_extra", "extra"))], "use T; yes(); no1();");
}

#[test]
fn variables_that_an_import_names_after_its_arguments() {
    let module = r#"package M; sub import { shift; *{caller . "::$_"} = \my $value for @_ } 1;"#;
    let are_absent = with_file(&[("M.pm", module)], "use M 'RDF';", |file| {
        ["$RDF", "$OWL"].map(|name| file.index().imported_variable("main", name).is_absent())
    });
    assert_eq!(are_absent, [false, true]);
}

#[test]
fn an_import_that_declares_variables_in_a_string() {
    let module =
        r#"package M; sub import { eval 'package ' . caller . '; use vars qw(%fields);' } 1;"#;
    let are_absent = with_file(&[("M.pm", module)], "use M;", |file| {
        ["%fields", "%typo"].map(|name| file.index().imported_variable("main", name).is_absent())
    });
    assert_eq!(are_absent, [false, true]);
}

#[test]
fn an_import_that_passes_on_another_modules_variables() {
    let is_absent = |body: &str, name| {
        let kit = format!("package Kit; sub import {{ my $to = caller; {body} }} 1;");
        with_file(&[("Kit.pm", &kit)], "use Kit;", |file| {
            file.index().imported_variable("main", name).is_absent()
        })
    };
    for body in [r#"eval "package $to; use strict; use English; 1""#, "English->import::into($to)"]
    {
        assert!(!is_absent(body, "$PID"), "{body}");
        assert!(is_absent(body, "$other"), "{body}");
    }
    assert!(!is_absent(r#"eval "package $to; use Gone;""#, "$other"));
}

#[test]
fn a_source_filter_may_give_any_name() {
    calls(
        &[("F.pm", "package F; use Filter::Simple; FILTER { s/maybe/1/ }; 1;")],
        "use F; maybe();",
    );
}

#[test]
fn so_may_a_keyword_unless_it_is_only_made_on_request() {
    calls(&[("K.pm", "package K; require Keyword::Simple; 1;")], "use K; maybe();");
    calls(&[("K.pm", "package K; sub extra { require Keyword::Simple } 1;")], "use K; no_such();");
}

#[test]
fn an_import_that_writes_to_its_callers_symbol_table() {
    for code in [r#"${"${to}::"}{maybe} = \1"#, r#"my $all = \%{$to . '::'}; $all->{maybe} = \1"#] {
        let module = format!("package M; sub import {{ my $to = caller; {code} }} 1;");
        calls(&[("M.pm", &module)], "use M; maybe(); no1();");
    }
}

#[test]
fn an_import_that_hands_on_what_xs_defines() {
    let gives = r#"*{caller() . "::$_"} = $table->{$_} for keys %$table"#;
    for (load, call) in [
        ("XSLoader::load($name)", "maybe()"),
        (r#"eval "require DynaLoader; bootstrap $name; 1""#, "maybe()"),
        ("1", "no1()"),
    ] {
        let module = format!("package M; sub import {{ my $name = pop; {load}; {gives} }} 1;");
        calls(&[("M.pm", &module)], &format!("use M 'Core'; {call};"));
    }
}

#[test]
fn an_import_that_another_module_makes() {
    let maker = r#"package Maker; sub setup { *{caller() . "::import"} = sub {} } 1;"#;
    let modules = [
        ("Maker.pm", maker),
        ("M.pm", "package M; use Maker; Maker::setup(); sub maybe {} 1;"),
        ("Plain.pm", "package Plain; sub no2 {} 1;"),
    ];
    calls(&modules, "use M; use Plain; maybe(); no1(); no2();");
}

#[test]
fn variables_that_are_given_in_unusual_ways() {
    for code in [
        "use Exporter 'import'; @EXPORT = split ' ', '$rows $total';",
        "sub import { @_ = (vars => '$rows'); goto &vars::import }",
    ] {
        with_file(&[("M.pm", &format!("package M; {code} 1;"))], "use M;", |file| {
            assert!(!file.index().imported_variable("main", "$rows").is_absent(), "{code}");
            assert!(file.index().imported_variable("main", "$rose").is_absent(), "{code}");
        });
    }
}

#[test]
fn a_plugin_that_registers_its_keywords() {
    let host = r#"package Host; use Exporter 'import'; our @EXPORT = qw(register finish);
        sub register {} sub finish { my $plugin = caller; @{"${plugin}::ISA"} = 'Exporter' } 1;"#;
    let plugin = "package P; use Host; register maybe => sub {}; finish; 1;";
    calls(&[("Host.pm", host), ("P.pm", plugin)], "use P; maybe(); no1();");
    let host = r#"package Host; sub set_up { eval "package $_[0]; use Moo; extends 'Host';" } 1;"#;
    let plugin = "package P; use Host; sub maybe :Keyword {} 1;";
    calls(&[("Host.pm", host), ("P.pm", plugin)], "use P; maybe(); no1();");
}

#[test]
fn an_import_that_is_told_which_package_to_fill() {
    let module = r#"package M; sub import { eval "package $_[1]; use Moo" } 1;"#;
    calls(&[("M.pm", module)], "use M 'Shop'; package Shop; maybe(); package Other; no1();");
}

#[test]
fn a_module_of_one_word_that_an_import_is_told_of() {
    let module = r#"package M; sub import { eval "package $to; use $_[1]" } 1;"#;
    let other = "package N; use Exporter 'import'; our @EXPORT = 'maybe'; sub maybe {} 1;";
    calls(&[("M.pm", module), ("N.pm", other)], "use M 'N'; maybe(); no1();");
}

#[test]
fn a_moose_exporter_that_compiles_a_use_for_the_class() {
    let module = r#"package M; Moose::Exporter->setup_import_methods(as_is => ['f']);
        sub init_meta { eval "package $class; use N;" } 1;"#;
    let other = "package N; use Exporter 'import'; our @EXPORT = 'yes'; sub yes {} 1;";
    calls(&[("M.pm", module), ("N.pm", other)], "use M; yes(); no1();");
}

#[test]
fn a_made_import_may_give_a_sub_named_after_its_module() {
    let maker = r#"package V; sub import { my $to = caller; *{"${to}::import"} = sub {} } 1;"#;
    calls(
        &[("V.pm", maker), ("A/maybe.pm", "package A::maybe; use V; 1;")],
        "use A::maybe; maybe(); no1();",
    );
}
