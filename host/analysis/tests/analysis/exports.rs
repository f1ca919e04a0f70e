use crate::support::{calls, with_file};

const TAGGED: &str = "package M; use Exporter 'import';
    our %EXPORT_TAGS = (a => [qw(yes1 no1)], b => ['yes2']);
    our @EXPORT = 'yes3';
    our @EXPORT_OK = ('no2', map { @$_ } values %EXPORT_TAGS);
    $EXPORT_TAGS{all} = [@EXPORT_OK]; 1;";

#[test]
fn exporter_with_tags_and_negation() {
    calls(
        &[("M.pm", TAGGED)],
        "use M qw(:DEFAULT :a :b !no1); yes1(); yes2(); yes3(); no1(); no2();",
    );
    calls(&[("M.pm", TAGGED)], "use M qw(:all !no1 !no2); yes1(); yes2(); no2();");
    calls(&[("M.pm", TAGGED)], "use M; yes3(); no1(); package Other; no3();");
    calls(
        &[("M.pm", "package M; use Exporter 'import'; our @EXPORT = 'no1'; 1;")],
        "use M (); no1();",
    );
}

#[test]
fn each_way_to_get_exporters_import() {
    for way in [
        "use parent 'Exporter';",
        "use base 'Mid';",
        "require Exporter; @ISA = qw(Exporter);",
        "*import = \\&Exporter::import;",
        "use parent 'Exporter'; sub import { $ready = 1; M->export_to_level(1, @_) }",
        "sub import { goto &Exporter::import }",
    ] {
        let module = format!("package M; {way} @EXPORT = qw(yes); 1;");
        calls(
            &[("M.pm", &module), ("Mid.pm", "package Mid; use parent 'Exporter'; 1;")],
            "use M; yes(); no1();",
        );
    }
}

#[test]
fn lists_that_are_built_up() {
    let module = "package M; use Exporter 'import'; use Readonly; my %names = (yes1 => 1);
        Readonly::Array our @EXPORT => (keys %names, map { \"yes_$_\" } qw(a b)); push @EXPORT, 'yes2';
        our %EXPORT_TAGS = (t => ['yes3']); Exporter::export_tags('t'); 1;";
    calls(&[("M.pm", module)], "use M; yes1(); yes2(); yes3(); yes_b(); no1();");
    calls(
        &[("M.pm", "package M; use Exporter 'import'; our @EXPORT = names(); sub maybe {} 1;")],
        "use M; maybe(); no1();",
    );
}

#[test]
fn sub_exporter_and_exporter_tiny() {
    let module = "package M; use Sub::Exporter -setup => { exports => ['yes1', no1 => \\&build, 'yes2'], groups => { default => ['yes1'], more => ['yes2'] } }; 1;";
    calls(&[("M.pm", module)], "use M; yes1(); no1();");
    calls(&[("M.pm", module)], "use M -more, yes1 => { -as => 'yes3' }; yes2(); yes3(); no1();");
    calls(
        &[("M.pm", "package M; use parent 'Exporter::Tiny'; our @EXPORT_OK = qw(yes); 1;")],
        "use M -all; yes(); no1();",
    );
    calls(
        &[("M.pm", "package M; use Exporter::Shiny qw(yes no1); 1;")],
        "use M 'yes'; yes(); no1();",
    );
    calls(
        &[("M.pm", "package M; use Exporter::Shiny; our @EXPORT_OK = 'yes'; 1;")],
        "use M -all; yes(); no1();",
    );
}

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
fn a_module_that_is_not_installed() {
    calls(&[], "use Gone; maybe(); Gone::maybe();");
    calls(&[], "use Gone ':all'; maybe();");
    calls(&[], "use Gone 'maybe'; maybe(); no1();");
    calls(&[], "use Gone 'ignorecase'; maybe();");
}

#[test]
fn imports_at_run_time_and_on_a_condition() {
    calls(&[("M.pm", TAGGED)], "require M; M->import(':b'); yes2(); no1();");
    calls(&[("M.pm", TAGGED)], "use if $x, M => ':b'; eval 'use M; 1'; yes2(); yes3(); no1();");
    calls(&[], "$module->import; maybe();");
}

#[test]
fn pragmas_that_declare() {
    calls(
        &[],
        "use constant yes1 => 1; use constant { yes2 => 1, yes3 => f() }; use subs 'yes4'; use builtin 'yes5'; yes1(); yes2(); yes3(); yes4(); yes5(); no1();",
    );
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
        crate::support::ask(&format!("use {module}; «{call}()»"), |op| {
            assert_eq!(op.as_call().unwrap().target().found().unwrap().package(), package);
        });
        calls(&[], &format!("use {module}; no1();"));
    }
}

#[test]
fn the_comments_of_perl_checker() {
    let all = ("M.pm", "package M; # perl_checker: EXPORT-ALL\nsub yes {} 1;");
    calls(&[all], "use M; yes(); no1();");
    calls(
        &[all, ("N.pm", "package N; # perl_checker: RE-EXPORT-ALL\nuse M; 1;")],
        "use N; yes(); no1();",
    );
    calls(
        &[("M.pm", "package Inner; sub yes {} 1;")],
        "# perl_checker: require M\nInner::yes(); Inner::no1();",
    );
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
    assert!(!is_absent("use IO::Socket qw(:DEFAULT :crlf);", "$CRLF"));
    assert!(is_absent("use IO::Socket;", "$CRLF"));
}

#[test]
fn a_tag_that_is_made_of_other_tags_by_way_of_a_list() {
    let module = "package M; use Exporter 'import'; our @EXPORT_OK = 'yes1';
        our %EXPORT_TAGS = (a => ['yes2'], b => ['no1']);
        Exporter::export_ok_tags('a'); $EXPORT_TAGS{ALL} = [@EXPORT_OK]; 1;";
    calls(&[("M.pm", module)], "use M ':ALL'; yes1(); yes2(); no1();");
}

#[test]
fn lists_that_other_code_fills() {
    let handed_out = "package M; use Exporter 'import'; our @EXPORT_OK = ();
        Types::register($types, __PACKAGE__); our %EXPORT_TAGS = (all => \\@EXPORT_OK); 1;";
    calls(&[("M.pm", handed_out)], "use M ':all'; maybe();");
    for filling in ["*EXPORT_OK = $N::EXPORT_TAGS{a};", "XSLoader::load('M');"] {
        let module = format!("package M; use Exporter 'import'; {filling} 1;");
        let is_absent = with_file(&[("M.pm", &module)], "use M 'word';", |file| {
            file.index().export("M", "word").is_absent()
        });
        assert!(!is_absent, "{filling}");
    }
}

#[test]
fn an_import_that_has_other_modules_export() {
    let other = (
        "N.pm",
        "package N; use Exporter; our @ISA = 'Exporter'; our @EXPORT = 'maybe'; sub maybe {} 1;",
    );
    for import in [
        "use N (); sub import { N->export_to_level(1) }",
        "sub import { shift->export_to_level(1) }
         sub export_to_level { for my $module ('N') { $module->export_to_level(2) } }",
    ] {
        calls(&[("M.pm", &format!("package M; {import} 1;")), other], "use M; maybe(); no1();");
    }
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
fn an_exporter_that_is_told_its_lists_in_the_use() {
    let module = "package M; use Exporter::Easy (EXPORT => ['maybe']); sub maybe {} 1;";
    calls(&[("M.pm", module)], "use M; maybe(); no1();");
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
fn an_import_that_declares_variables_in_a_string() {
    let module =
        r#"package M; sub import { eval 'package ' . caller . '; use vars qw(%fields);' } 1;"#;
    let are_absent = with_file(&[("M.pm", module)], "use M;", |file| {
        ["%fields", "%typo"].map(|name| file.index().imported_variable("main", name).is_absent())
    });
    assert_eq!(are_absent, [false, true]);
}

#[test]
fn a_word_that_is_never_called_may_be_an_option() {
    for mention in ["$shop_name", "$shop", "'/etc/shop'", "$h{shop}", "$o->shop", "# shop()\n"] {
        calls(&[], &format!("use Missing 'shop'; {mention}; maybe();"));
    }
    assert!(with_file(&[], "use Missing 'shop';", |file| {
        !file.index().imported_variable("main", "%__").is_absent()
    }));
    for call in ["shop()", "shop 'x'", "$n = shop", "\\&shop", "shop->open"] {
        calls(&[], &format!("use Missing 'shop'; {call}; no1();"));
    }
}

#[test]
fn a_computed_list_of_types() {
    let module = "package Types; use Type::Library -base; sub maybe {}
        our @EXPORT = __PACKAGE__->type_names; 1;";
    calls(&[("Types.pm", module)], "use Types; maybe(); no1();");
    with_file(&[("Types.pm", module)], "use Types;", |file| {
        let is_absent = |name| file.index().sub("main", name).is_absent();
        assert_eq!(["Str", "is_Str", "assert_Str"].map(is_absent), [false; 3]);
        assert!(is_absent("is_str"));
    });
}

#[test]
fn an_import_that_calls_a_built_exporter() {
    let module = "package M; my $import = build(maybe => sub {}); sub import { $import->($_[0], '-all') } 1;";
    calls(&[("M.pm", module)], "use M 'Shop'; maybe(); no1();");
    let module = "package M; sub import { run('no1') } sub run { $hooks{$_[0]}->(@_) } 1;";
    calls(&[("M.pm", module)], "use M; no1();");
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
fn an_import_that_is_told_which_module_to_take_from() {
    let modules = [
        ("Take.pm", "package Take; sub import { Other::export(scalar caller, @_) } 1;"),
        ("Shop/Tools.pm", "package Shop::Tools; sub maybe {} 1;"),
    ];
    calls(&modules, "use Take 'Shop::Tools'; maybe(); no1();");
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
fn a_type_comes_with_its_test_and_its_coercion() {
    let types = [("Types.pm", "package Types; use MooseX::Types -declare => ['Str']; 1;")];
    for module in ["Types", "Gone"] {
        with_file(&types, &format!("use {module} 'Str'; Str;"), |file| {
            let is_absent = |name| file.index().sub("main", name).is_absent();
            assert_eq!(["is_Str", "to_Str", "is_Int"].map(is_absent), [false, false, true]);
        });
    }
}

#[test]
fn an_exporter_that_is_told_by_calls() {
    let module = "package M; use Exporter::Declare; default_exports 'maybe'; sub maybe {} 1;";
    calls(&[("M.pm", module)], "use M; maybe();");
}

#[test]
fn the_short_names_of_traits() {
    let module = "package M; use Moose::Exporter;
        Moose::Exporter->setup_import_methods(trait_aliases => ['M::Lazy', ['M::Long' => 'Short']]); 1;";
    with_file(&[("M.pm", module)], "use M;", |file| {
        let is_absent = |name| file.index().sub("main", name).is_absent();
        assert_eq!(["Lazy", "Short", "Long"].map(is_absent), [false, false, true]);
    });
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
fn a_package_that_is_another_by_a_shorter_name() {
    let short = "package short; BEGIN { require Long; *short:: = *Long:: } 1;";
    calls(&[("short.pm", short)], "use short ':all'; maybe1(); short::maybe2();");
}

#[test]
fn a_tag_that_a_sub_generates() {
    let module = "package M; use Sub::Exporter -setup => { exports => ['f'], groups => { setup => \\&build } };
        sub build { return { maybe => sub {} } } 1;";
    calls(&[("M.pm", module)], "package A; use M -setup; A->maybe; maybe(); no1();");
}

#[test]
fn the_variables_of_regexp_grammars() {
    with_file(&[], "use Regexp::Grammars;", |file| {
        let is_absent = |name| file.index().imported_variable("main", name).is_absent();
        assert_eq!(["%MATCH", "$CAPTURE", "%CAPTURE"].map(is_absent), [false, false, true]);
    });
}

#[test]
fn a_sub_with_the_name_of_an_operator() {
    let module = "package M; use Exporter 'import'; our @EXPORT = qw(cmp yes); sub cmp {} 1;";
    calls(&[("M.pm", module)], "use M; cmp 'text', yes(); $a cmp no1();");
}
