//! Export lists, and what a `use` selects from them.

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
fn a_tag_that_is_made_of_other_tags_by_way_of_a_list() {
    let module = "package M; use Exporter 'import'; our @EXPORT_OK = 'yes1';
        our %EXPORT_TAGS = (a => ['yes2'], b => ['no1']);
        Exporter::export_ok_tags('a'); $EXPORT_TAGS{ALL} = [@EXPORT_OK]; 1;";
    calls(&[("M.pm", module)], "use M ':ALL'; yes1(); yes2(); no1();");
}

#[test]
fn a_list_that_is_another_array() {
    let module = "package M; use Exporter 'import'; our @NAMES = 'yes'; *EXPORT = \\@NAMES; 1;";
    calls(&[("M.pm", module)], "use M; yes(); no1();");
    let module = "package M; use Exporter 'import'; *EXPORT_OK = $N::TAGS{m};
        our %EXPORT_TAGS = (all => \\our @EXPORT_OK); sub maybe {} 1;";
    calls(&[("M.pm", module)], "use M ':all'; maybe(); no1();");
}

#[test]
fn a_chain_of_tags() {
    let module = "package M; use Exporter 'import'; our %EXPORT_TAGS = (a => ['yes1'], other => ['no1']);
        $EXPORT_TAGS{b} = [@{$EXPORT_TAGS{a}}, 'yes2']; $EXPORT_TAGS{c} = [@{$EXPORT_TAGS{b}}, 'yes3'];
        our @EXPORT_OK = @{$EXPORT_TAGS{c}}; 1;";
    calls(&[("M.pm", module)], "use M ':c'; yes1(); yes2(); yes3(); no1();");
}

#[test]
fn a_computed_list_has_what_other_files_add_to_its_module() {
    let module = "package M; use Exporter 'import'; require M::More; our @EXPORT = @M::NAMES; 1;";
    let more = "package M; our @NAMES = 'maybe'; sub maybe {} 1;";
    calls(&[("M.pm", module), ("M/More.pm", more)], "use M; maybe(); no1();");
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
fn export_lists_that_an_eval_extends() {
    let module = r#"package M; use Exporter 'import'; our @EXPORT = 'yes'; sub yes {}
        my $code; $code .= "sub $_ {} push \@EXPORT, '$_';" for names(); eval $code; 1;"#;
    calls(&[("M.pm", module)], "use M; yes(); maybe();");
}

#[test]
fn imports_at_run_time_and_on_a_condition() {
    calls(&[("M.pm", TAGGED)], "require M; M->import(':b'); yes2(); no1();");
    calls(&[("M.pm", TAGGED)], "use if $x, M => ':b'; eval 'use M; 1'; yes2(); yes3(); no1();");
    calls(&[], "$module->import; maybe();");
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
fn the_hooks_of_exporter_tiny() {
    let module = "package M; use parent 'Exporter::Tiny'; our @EXPORT = ':all';
        sub _exporter_expand_tag { [maybe => sub {}] } 1;";
    calls(
        &[("M.pm", module), ("Exporter/Tiny.pm", "package Exporter::Tiny; 1;")],
        "use M; maybe(); no1();",
    );
}

#[test]
fn a_tag_that_a_sub_generates() {
    let module = "package M; use Sub::Exporter -setup => { exports => ['f'], groups => { setup => \\&build } };
        sub build { return { maybe => sub {} } } 1;";
    calls(&[("M.pm", module)], "package A; use M -setup; A->maybe; maybe(); no1();");
    let by_method = module.replace("\\&build", "\\'build'");
    calls(&[("M.pm", &by_method)], "package A; use M -setup; A->maybe; maybe(); no1();");
}

#[test]
fn a_tag_that_renames() {
    let module = "package M; sub f {} use Sub::Exporter -setup =>
        { exports => ['f'], groups => { short => [f => { -as => 'maybe' }] } }; 1;";
    calls(&[("M.pm", module)], "use M -short; maybe(); no1();");
}

#[test]
fn an_exporter_that_is_told_its_lists_in_the_use() {
    let module = "package M; use Exporter::Easy (EXPORT => ['maybe']); sub maybe {} 1;";
    calls(&[("M.pm", module)], "use M; maybe(); no1();");
}

#[test]
fn an_exporter_that_is_told_by_calls() {
    let module = "package M; use Exporter::Declare; default_exports 'maybe'; sub maybe {} 1;";
    calls(&[("M.pm", module)], "use M; maybe();");
    let module = "package M; use Exporter::Declare; my %subs = (maybe => 1);
        for my $name (keys %subs) { default_export $name => sub {} } 1;";
    let declare = ("Exporter/Declare.pm", "package Exporter::Declare; 1;");
    calls(&[("M.pm", module), declare], "use M; maybe(); no1();");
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
fn a_package_that_is_another_by_a_shorter_name() {
    let short = "package short; BEGIN { require Long; *short:: = *Long:: } 1;";
    calls(&[("short.pm", short)], "use short ':all'; maybe1(); short::maybe2();");
}

#[test]
fn a_sub_with_the_name_of_an_operator() {
    let module = "package M; use Exporter 'import'; our @EXPORT = qw(cmp yes); sub cmp {} 1;";
    calls(&[("M.pm", module)], "use M; cmp 'text', yes(); $a cmp no1();");
}

#[test]
fn a_type_takes_only_its_parameters() {
    let types = "package Types; use Type::Library -base, -declare => 'Maybe'; 1;";
    with_file(
        &[("Types.pm", types)],
        "use Types 'Maybe'; f(isa => Maybe[1], lazy => 1);",
        |file| {
            let calls: Vec<_> = file.ops().filter_map(|op| Some(op.as_call()?.text())).collect();
            assert_eq!(calls[1], "Maybe[1]");
        },
    );
}
