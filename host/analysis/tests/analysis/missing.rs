//! What a module or file that cannot be found hides.

use crate::support::{calls, with_file};

#[test]
fn a_module_that_is_not_installed() {
    calls(&[], "use Gone; maybe(); Gone::maybe();");
    calls(&[], "use Gone ':all'; maybe();");
    calls(&[], "use Gone 'maybe'; maybe(); no1();");
    calls(&[], "use Gone 'ignorecase'; maybe();");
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
fn the_last_of_very_many_lists_is_still_read_as_names() {
    let imports: String = (0..700).map(|n| format!("use Missing 'shop{n}'; shop{n}();")).collect();
    calls(&[], &format!("{imports} no1();"));
}

#[test]
fn an_imported_word_may_be_no_class() {
    let module = ("File.pm", "package File; 1;");
    calls(&[module], "use Missing 'File'; File->maybe;");
    calls(&[module], "use Missing 'File'; use File; File->no1;");
}

#[test]
fn a_begin_block_that_needs_a_missing_module() {
    let is_absent = |code| {
        with_file(&[], code, |file| file.index().imported_variable("main", "$kernel").is_absent())
    };
    assert!(!is_absent("BEGIN { eval 'use Gone; 1' or exit }"));
    assert!(!is_absent("BEGIN { eval { require Gone; Gone->import } or plan skip_all => 'x' }"));
    assert!(is_absent("BEGIN { $has_it = eval 'use Gone; 1' }"));
}

#[test]
fn a_package_whose_module_is_missing() {
    calls(
        &[],
        "package POE::Kernel; sub DEBUG { 1 } package main; use POE (); POE::Kernel->maybe;",
    );
    calls(&[], "package Local; sub new { bless {} } package main; use POE (); Local->no1;");
}

#[test]
fn only_a_missing_module_of_its_own_namespace_may_fill_a_package() {
    let inline = "package Shop::Cart; sub new { bless {} } package main;";
    let others = "use Sho (); use Shop0 (); use Shops::Cart ();";
    calls(&[], &format!("{inline} {others} Shop::Cart->no1;"));
    calls(&[], &format!("{inline} {others} use Shop (); Shop::Cart->maybe;"));
}

#[test]
fn a_package_that_adds_to_a_missing_module() {
    calls(&[], "use Shop::Cart 'total'; package Shop::Cart; maybe(); package Other; no1();");
    calls(&[], "eval { package Dumper; our $DEPTH; require Dumper }; Dumper::maybe();");
}

#[test]
fn a_missing_module_under_the_name_of_a_package_may_add_to_it() {
    calls(&[], "package Shop; sub f { require Shop::Heavy; maybe() }");
    calls(&[], "package Shop; sub f { require Other::Heavy; no1() }");
}

#[test]
fn a_missing_module_in_lower_case_may_have_no_package() {
    calls(&[], "require 'log.pm'; maybe();");
    calls(&[], "require helpers; maybe();");
    calls(&[], "require Helpers; require bytes; require overload; require shop::cart; no1();");
}

#[test]
fn a_missing_file_hides_the_subs_of_main() {
    calls(&[("helpers.pl", "require 'gone.pl'; 1;")], "require 'helpers.pl'; maybe();");
}
