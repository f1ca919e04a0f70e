//! The plain form: option words, inputs, statuses and the small subcommands.

use crate::support::{NONE, Project, Run, repository};

const THREE: &str = "old();\npick();\necho('x');\n";

#[test]
fn later_option_words_override_earlier_ones() {
    let project = Project::with_probe().file("a.pl", THREE);
    let lines = |words: &str| -> Vec<String> {
        let findings = project.findings(&format!("--checks {words}"));
        findings.iter().map(|finding| finding.split(' ').nth(1).unwrap().to_owned()).collect()
    };
    assert_eq!(lines("all,no-choice"), ["rename", "echo"]);
    assert_eq!(lines("no-choice,all"), ["rename", "choice", "echo"]);
    assert_eq!(lines("probe,none,echo"), ["echo"]);
    assert_eq!(lines("mending --checks no_rename"), ["choice"]);
    assert_eq!(lines("Probes::ProhibitOld"), ["rename"]);
    assert_eq!(lines("all,no-probe"), NONE);
}

#[test]
fn the_config_then_the_command_line_then_comments() {
    let project = Project::with_probe()
        .file("perllint.toml", "checks = ['rename', 'choice']")
        .file("a.pl", format!("{THREE}# perllint: rename\nold();\n"));
    assert_eq!(project.findings(""), ["a.pl:1 rename", "a.pl:2 choice", "a.pl:5 rename"]);
    assert_eq!(project.findings("--checks no-rename"), ["a.pl:2 choice", "a.pl:5 rename"]);
}

#[test]
fn an_unknown_word_suggests_the_nearest() {
    let project = Project::with_probe();
    project.run("--checks renam").fails_with(&["`renam`", "did you mean `rename`"]);
    project.run("--checks no-choise").fails_with(&["did you mean `no-choice`"]);
    project.run("explain zzzzzz").fails_with(&["`zzzzzz`", "perllint list"]);
}

#[test]
fn a_syntax_error_is_always_reported() {
    let project = Project::new().file("a.pl", "# perllint: no-syntax-error\nmy $x = (1;\n");
    assert_eq!(project.findings("--checks none"), ["a.pl:2 syntax-error"]);
}

#[test]
fn the_status_follows_fail_on() {
    let project = Project::probed().file("note.pl", "pick();").file("clean.pl", "1;");
    project.run("clean.pl").exits(0).prints("Checked 1 file: no findings.");
    project.run("note.pl").exits(1);
    project.run("note.pl --fail-on warning").exits(0).prints("pick a side");
    assert_eq!(project.run("clean.pl -q").stdout, "");
}

#[test]
fn a_folder_is_searched_by_extension_and_first_line() {
    let project = Project::probed()
        .file(".gitignore", "ignored/\n")
        .file("ignored/a.pl", "old();")
        .file(".hidden/a.pl", "old();")
        .file("lib/A.pm", "old();")
        .file("t/a.t", "old();")
        .file("t/shell.t", "#!/bin/bash\nold();")
        .file("app.psgi", "old();")
        .file("bin/tool", "#!/usr/bin/env perl\nold();")
        .file("cpanfile", "#!perl\nold();")
        .file("bin/shell", "#!/bin/sh\nold();")
        .file("notes.txt", "old();");
    let found = ["app.psgi:1 rename", "bin/tool:2 rename", "lib/A.pm:1 rename", "t/a.t:1 rename"];
    assert_eq!(project.findings(""), found);
    assert_eq!(project.findings("t lib/A.pm ./lib/A.pm bin . -j 1"), found);
    assert_eq!(
        project.findings("notes.txt ignored/a.pl"),
        ["ignored/a.pl:1 rename", "notes.txt:1 rename"]
    );
}

#[test]
fn a_search_passes_over_other_languages_with_perls_extensions() {
    let project = Project::probed()
        .file("a.pl", "%h = ();\nold();")
        .file("facts.pl", ":- module(facts, []).\nold().")
        .file("index.html.pl", "<!DOCTYPE html>")
        .file("t/facts.t", "% Facts\nold().");
    assert_eq!(project.findings(""), ["a.pl:2 rename"]);
    assert_eq!(project.findings("--force-exclude a.pl facts.pl"), ["a.pl:2 rename"]);
    project.run("facts.pl").exits(1).prints("error[syntax-error]").prints("facts.pl:2:7");
}

#[test]
fn a_gitignore_above_the_repository_does_not_count() {
    let project = Project::probed()
        .file(".gitignore", "*")
        .file("app/.git/HEAD", "")
        .file("app/a.pl", "old();");
    assert_eq!(project.findings("app"), ["app/a.pl:1 rename"]);
}

#[test]
fn each_gitignore_holds_below_its_own_folder_in_a_wide_tree() {
    let mut project = Project::probed()
        .file(".git/info/exclude", "local.pl\n")
        .file(".gitignore", "made.pl\n/apps/*/top.pl\n");
    let mut found = Vec::new();
    // So many folders that they are listed on every thread.
    for number in 100..400 {
        let (app, keeps_made) = (format!("apps/{number}"), number % 2 == 0);
        if keeps_made {
            project = project.file(&format!("{app}/.gitignore"), "!made.pl\n/lib/top.pl\n");
        }
        for name in ["local.pl", "top.pl", "lib/made.pl", "lib/top.pl"] {
            project = project.file(&format!("{app}/{name}"), "old();");
        }
        found.push(format!("{app}/lib/{}.pl:1 rename", if keeps_made { "made" } else { "top" }));
    }
    for arguments in ["-j 1", "-j 4", "./apps/ -j 4"] {
        assert_eq!(project.findings(arguments), found, "{arguments}");
    }
    assert_eq!(project.findings("apps/100/lib apps/101"), found[..2]);
}

#[test]
fn code_comes_from_stdin_or_an_argument() {
    let project = Project::probed().file("t/perllint.toml", "checks = ['choice']");
    let piped = |flags: &str| Run::of(&mut project.command(flags), THREE.as_bytes()).findings();
    assert_eq!(piped("--format json - --checks no-mending"), ["-:3 echo"]);
    assert_eq!(piped("--format json - --stdin-filename t/new.t"), ["t/new.t:2 choice"]);
    assert_eq!(project.findings("-e 1; -e old();"), ["-e:2 rename"]);
}

#[test]
fn a_package_adds_its_subs_from_the_library_path() {
    let module =
        "package Cart;\nold();\nsub total { old() }\npackage Other;\nsub other { old() }\n1;\n";
    let project = Project::probed().file("a.pl", "1;").file("vendor/Cart.pm", module);
    assert_eq!(project.findings("a.pl -I vendor -u Cart"), ["vendor/Cart.pm:3 rename"]);
    assert_eq!(project.findings(". -I vendor -u Cart").len(), 3);
    project.run("a.pl -u Cart").fails_with(&["-u", "no package `Cart`"]);
}

#[test]
fn the_output_is_the_same_for_any_number_of_jobs() {
    let project = Project::probed();
    for number in 0..60 {
        project.write(&format!("d{}/{number}.pl", number % 7), format!("once();\n{THREE}"));
    }
    let run = |jobs: &str| project.run(&format!("--format json -j {jobs}")).exits(1);
    assert_eq!(run("1").findings().len(), 60 * 4 - 1);
    assert_eq!(run("1").stdout, run("8").stdout);
}

#[test]
fn list_and_explain_show_a_check() {
    let project = Project::probed();
    project.run("list").exits(0).prints("Finds `pick()`").prints("mending");
    let listed = project.run("list mending --format json").json();
    assert_eq!(listed[1]["check"], "rename");
    assert_eq!((&listed[1]["enabled"], &listed[1]["fix"]), (&true.into(), &"safe".into()));
    project.run("explain rename").prints("- `from` (default: `\"old\"`): The name to find.");
    project.run("explain Probes::ProhibitOld").prints("Also named: Probes::ProhibitOld.");
    project.run("explain mending").prints("whose fixes are sound").prints("choice");
    project.run("explain unused_suppression").prints("After the fix:\n\n    print");
}

#[test]
fn ops_shows_the_tree() {
    let project = Project::new().file("a.pl", "$n = @rows;\nprint;\n").file("bad.pl", "(1;");
    let run = project.run("ops a.pl").exits(0);
    run.prints("ASSIGN [sassign, void]").prints("scalar] @rows").prints("implicit]");
    assert!(project.run("ops bad.pl").exits(1).stderr.starts_with("bad.pl:1: syntax error"));
    project.run("ops gone.pl").fails_with(&["gone.pl"]);
}

#[test]
fn completions_and_the_man_page_know_the_options() {
    let project = Project::new();
    for shell in ["bash", "zsh", "fish"] {
        let script = project.run(&format!("completions {shell}"));
        script.exits(0).prints("unsafe-fixes").prints("brutal").prints("restrict-to-files");
    }
    project.run("man-page").exits(0).prints("unsafe\\-fixes").prints("perllint new\\-plugin");
}

#[test]
fn the_example_project_has_its_mistakes_found() {
    let mut command = Project::new().command("--format json");
    let found = Run::of(command.current_dir(repository().join("examples/shop")), b"").findings();
    for mistake in ["bin/checkout:16 undefined-subs", "lib/Shop/Cart.pm:21 context"] {
        assert!(found.iter().any(|finding| finding == mistake), "{mistake} in {found:?}");
    }
    assert!(!found.iter().any(|finding| finding.starts_with("t/")), "{found:?}");
}

#[test]
fn a_dialect_is_named_first_and_has_its_own_help() {
    let project = Project::new().file("acheck/a.pl", "1;\n");
    for arguments in ["--fix acheck", "-q perlcritic -4 a.pl"] {
        let run = project.run(arguments).exits(2);
        assert!(run.stderr.contains("must be the first argument"), "{run:#?}");
    }
    project.run("help perlcritic").exits(0).prints("--noprofile");
}

#[test]
fn an_error_says_each_thing_once() {
    let project = Project::new();
    assert!(!project.run("explain all").exits(2).stderr.contains("did you mean"));
    assert_eq!(project.run("--config none.toml").exits(2).stderr.matches("os error").count(), 1);
}
