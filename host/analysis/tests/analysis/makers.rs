//! Subs and parents that a package gets from code in other files.

use crate::support::{calls, with_file};

const CLASS: (&str, &str) = ("Shop.pm", "package Shop; sub new { bless {}, shift } 1;");

const MAKER: &str = r#"package Maker; use Exporter 'import'; our @EXPORT = 'make';
    sub make { my $to = caller; *{"${to}::$_"} = sub {} for @_ }
    sub into { my $to = shift; *{"${to}::$_"} = sub {} for @_ } 1;"#;

#[test]
fn names_that_reach_a_maker_in_any_way() {
    let names = "my @names = qw(MAYBE1); my %table = (maybe2 => 1); my $text = 'maybe3 more';";
    for start in ["", "package A;"] {
        for call in [
            "make(@names);",
            "make($_) for keys %table;",
            "my $made = Maker::into(__PACKAGE__, split ' ', $text);",
            "Maker->make(map lc, @names);",
            "'Maker'->make(@names);",
            "Maker::->make(@names);",
            "use parent 'Maker'; __PACKAGE__->into(@names);",
        ] {
            let uses = "maybe1(); maybe2(); maybe3(); no1(); print 'call no1!'; # no1";
            calls(&[("Maker.pm", MAKER)], &format!("{start} use Maker; {names} {call} {uses}"));
        }
    }
}

#[test]
fn a_quoted_name_is_absent_where_no_maker_is_called() {
    let plain = "package Plain; sub into {} 1;";
    let modules = [("Maker.pm", MAKER), ("Plain.pm", plain)];
    calls(&modules, "use Maker; use Plain; my @names = 'no1'; Plain->into(@names); no1();");
}

#[test]
fn a_maker_that_puts_names_together() {
    let maker = r#"package Maker; sub make { *{caller . "::maybe_$_"} = sub {} for @_ } 1;"#;
    calls(&[("Maker.pm", maker)], "use Maker; Maker::make(@ARGV); maybe_a(); no1();");
}

#[test]
fn a_class_that_is_named_to_a_maker() {
    let modules = [CLASS, ("Maker.pm", MAKER), ("Till.pm", "package Till; sub new {} 1;")];
    let start = "use Shop; use Till; use Maker; Maker::into('Shop', qw(maybe no1));";
    calls(&modules, &format!("{start} Shop->maybe; Shop::maybe(); Shop->no2; Till->no1;"));
}

#[test]
fn a_parent_that_a_called_class_gives() {
    let mixin = r#"package Mixin; sub mix { push @{($_[1] // caller) . "::ISA"}, 'Mixin' } 1;"#;
    let modules = [CLASS, ("Mixin.pm", mixin), ("Till.pm", "package Till; Mixin->mix; 1;")];
    calls(&modules, "use Mixin; use Shop; use Till; Till->maybe; Shop->no1;");
    calls(&modules, "use Mixin; use Shop; Mixin->mix('Shop'); Shop->maybe;");
}

#[test]
fn methods_that_a_user_adds_to_a_class() {
    for (code, call) in [
        ("$mock->add(maybe => sub {});", "Shop->maybe; Shop->no1;"),
        ("sub test { $mock->set(maybe => sub {}) }", "Shop->maybe;"),
        ("$list->add('no1');", "Shop->no1;"),
        ("sub setup { Shop->attr([qw(maybe)]) }", "Shop->maybe;"),
        ("$element->attr('no1');", "Shop->no1;"),
        ("Shop::has(maybe => (is => 'ro'));", "Shop->maybe; no1();"),
        ("Carp->import::into('Shop');", "Shop::maybe(); no1();"),
        ("Carp->export('Shop', 'maybe');", "Shop::maybe(); no1();"),
        ("sub setup { Carp->export('Shop', 'maybe') }", "Shop::maybe(); no1();"),
        ("$report->export('Shop');", "Shop::no1();"),
        ("package A; Exporter::export('Carp', 'Shop', 'maybe');", "Shop::maybe(); main::no1();"),
    ] {
        calls(&[CLASS], &format!("use Shop; {code} {call}"));
    }
}

#[test]
fn a_class_that_is_built_from_outside() {
    for code in
        ["Shop::with('Sized');", "Shop::extends('Base');", "Shop->meta->superclasses('Base');"]
    {
        calls(&[CLASS], &format!("use Shop; {code} Shop->maybe; no1();"));
    }
    calls(&[CLASS], "use Shop; print Shop->meta->superclasses; Shop->no1;");
}

#[test]
fn a_class_gets_subs_under_any_spelling_of_its_name() {
    let base = ("Base.pm", "package Base; sub yes {} 1;");
    for class in ["Shop", "::Shop", "main::Shop"] {
        for code in [
            "sub CLASS::yes {} Shop->yes; Shop->no1;",
            "sub CLASS::AUTOLOAD {} Shop->maybe;",
            "eval 'sub CLASS::yes {}'; Shop->yes; Shop->no1;",
            "push @CLASS::ISA, 'Base'; Shop->yes; Shop->no1;",
            "Carp->export('CLASS', 'maybe'); Shop::maybe();",
            "Carp->import::into('CLASS'); Shop::maybe();",
            "Maker::into('CLASS', 'maybe'); Shop->maybe; Shop->no1;",
            "CLASS::has('maybe'); Shop->maybe;",
            "CLASS->attr('maybe'); Shop->maybe;",
        ] {
            let code = format!("use Shop; use Base; use Maker; {}", code.replace("CLASS", class));
            calls(&[CLASS, base, ("Maker.pm", MAKER)], &code);
        }
    }
}

#[test]
fn the_parents_of_main_are_not_those_of_the_caller() {
    calls(&[CLASS], "use Shop; package Kid; our @ISA = 'Shop'; Kid->main::SUPER::maybe;");
}

#[test]
fn parents_that_are_reached_by_a_computed_name() {
    for change in [
        "push @{join '::', $class, 'ISA'}, 'Base';",
        "@{ sprintf('%s::ISA', $class) } = 'Base';",
        r#"my $list = "${class}::ISA"; push @$list, 'Base';"#,
        "my $list = join('::', $class, 'ISA'); @{$list} = 'Base';",
    ] {
        calls(&[CLASS], &format!("use Shop; my $class = 'Shop'; {change} Shop->maybe;"));
        let mixin = format!("package Mixin; sub import {{ my $class = caller; {change} }} 1;");
        calls(&[("Mixin.pm", &mixin)], "package Till; use Mixin; Till->maybe;");
    }
    calls(&[CLASS], "use Shop; my $list = 'Shop::ISA'; print @$list; Shop->no1;");
}

#[test]
fn a_symbol_table_whose_name_waits_in_a_variable() {
    let fill = r#"my $table = "${class}::"; $table->{maybe} = \&code;"#;
    calls(&[CLASS], &format!("use Shop; my $class = 'Shop'; {fill} Shop->maybe;"));
    let tool = format!("package Tool; sub import {{ my $class = caller; {fill} }} 1;");
    calls(&[("Tool.pm", &tool)], "use Tool; maybe();");
    calls(&[CLASS], "use Shop; my $prefix = 'Shop::'; print $prefix->{new}; Shop->no1;");
}

#[test]
fn exports_that_are_added_under_another_name() {
    for change in [
        "my $list = __PACKAGE__ . '::EXPORT'; push @$list, 'maybe';",
        r"push @{ $quiet ? \@EXPORT_OK : \@EXPORT }, 'maybe';",
        r"add($quiet ? \@EXPORT_OK : \@EXPORT, 'maybe');",
        "($quiet ? @EXPORT_OK : @EXPORT) = 'maybe';",
        r"use feature 'refaliasing'; \our @EXPORT = ['maybe'];",
    ] {
        let shop = format!("package Shop; use Exporter 'import'; sub maybe {{}} {change} 1;");
        calls(&[("Shop.pm", &shop)], "use Shop; maybe(); no1();");
    }
    let shop = "package Shop; use Exporter 'import'; sub no1 {} (@EXPORT ? $a : $b) = 1; 1;";
    calls(&[("Shop.pm", shop)], "use Shop; no1();");
}

#[test]
fn subs_that_are_made_by_an_alias() {
    for code in [
        r"\&yes = sub {}; yes();",
        r"\&Shop::yes = sub {}; Shop->yes;",
        r"\(&yes1, &yes2) = @code; yes1(); yes2();",
        r"($count, \&yes) = @_; yes();",
        r"for \&yes (@code) { yes() }",
        r"\&$name = sub {}; my $code = \&no1;",
    ] {
        calls(&[CLASS], &format!("use feature 'refaliasing'; use Shop; {code} no1(); Shop->no1;"));
    }
}

#[test]
fn accessors_for_a_class_that_is_named() {
    for options in
        ["class => 'Shop', getters => ['maybe']", "{ getters => ['maybe'], class => 'Shop' }"]
    {
        calls(&[CLASS], &format!("use Shop; use Class::XSAccessor {options}; Shop->maybe;"));
    }
}

#[test]
fn an_import_that_is_sent_into_another_package() {
    let tool =
        "package Tool; use Sub::Exporter -setup => { exports => ['maybe'] }; sub maybe {} 1;";
    for import in
        ["use Tool { into => 'Shop' }, 'maybe';", "Tool->import({ into => 'Shop' }, '-all');"]
    {
        calls(
            &[CLASS, ("Tool.pm", tool)],
            &format!("use Shop; use Tool (); {import} Shop->maybe;"),
        );
    }
}

#[test]
fn an_export_that_a_helper_lists() {
    let helper = r#"package Helper; sub offer { push @{caller . "::EXPORT_OK"}, @_ } 1;"#;
    let shop = "package Shop; use Exporter 'import'; use Helper; our @EXPORT_OK = 'sell';
        sub sell {} sub buy {} sub count {} Helper::offer('buy'); 1;";
    with_file(&[("Helper.pm", helper), ("Shop.pm", shop)], "use Shop;", |file| {
        let is_absent = |name| file.index().export("Shop", name).is_absent();
        assert_eq!(["sell", "buy", "count"].map(is_absent), [false, false, true]);
    });
}
