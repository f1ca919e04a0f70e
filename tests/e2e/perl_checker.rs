//! The `perl-checker` dialect.

use std::fs::File;

use crate::support::{Project, Run};

fn places(run: &Run) -> Vec<&str> {
    run.stdout.lines().step_by(2).collect()
}

#[test]
fn prints_a_range_and_a_message_and_exits_0() {
    let project = Project::new().file("foo.pl", "use warnings;\nf() if $n;\nsub f() { 1 }\n");
    let run = project.run("perl-checker --no-cache foo.pl").exits(0);
    assert_eq!(places(&run), ["File \"foo.pl\", line 2, character 7-9"]);
    assert!(run.stdout.lines().nth(1).unwrap().contains("`$n`"), "{run:?}");
}

#[test]
fn fails_only_on_a_file_that_cannot_be_parsed_or_read() {
    let project = Project::new().file("foo.pl", "print(1;\n");
    project.run("perl-checker foo.pl").exits(1).prints("expected `)`");
    project.run("perl-checker gone.pl").fails_with(&["gone.pl"]);
}

#[test]
fn each_switch_silences_its_kind() {
    for (switch, code) in [
        ("white-space", "print 1+2;"),
        ("strange", "print 1 if 0;"),
        ("complex-expressions", "print 1 if not @ARGV;"),
        ("normalized-expressions", "print qw/a/;"),
        ("void", "lc $0; print 1;"),
        ("names", "print $n;"),
        ("prototypes", "printf '%s';"),
        ("import-export", "use No::Such;"),
        ("context", "print length @ARGV;"),
        ("traps", "print(1) * 2; print 1;"),
    ]
    .map(|(kind, code)| (format!("--no-check-{kind}"), code))
    .into_iter()
    .chain([
        ("--no-suggest-simpler".into(), "print $ENV{'HOME'};"),
        ("--no-suggest-functional".into(), "print 1 if grep { /a/ } @ARGV;"),
        ("--no-help-perl-checker".into(), "sub one { 1 } print one();"),
    ]) {
        let project = Project::new().file("foo.pl", code);
        assert_eq!(places(&project.run("perl-checker foo.pl")).len(), 1, "{code}");
        assert_eq!(
            project.run(&format!("perl-checker {switch} foo.pl")).exits(0).stdout,
            "",
            "{code}"
        );
    }
}

#[test]
fn unused_globals_and_other_tools_checks_start_off() {
    let project = Project::new()
        .file("foo.pl", "sub spare() { 1 }\nchdir '/';\nsystem \"ls $0\";\nprint 1;\n");
    assert_eq!(project.run("perl-checker foo.pl").stdout, "");
    project.run("perl-checker --check-unused-global-vars foo.pl").prints("spare");
}

#[test]
fn reports_on_loaded_modules_unless_restricted() {
    let project = Project::new()
        .file("foo.pl", "use helper;\n")
        .file("helper.pm", "package helper;\nprint $n;\n1;\n");
    assert_eq!(
        places(&project.run("perl-checker foo.pl")),
        ["File \"helper.pm\", line 2, character 6-8"]
    );
    assert_eq!(project.run("perl-checker --restrict-to-files foo.pl").stdout, "");
}

#[test]
fn the_project_file_sets_the_base_and_ignores_packages() {
    let project = Project::new()
        .file(
            "tools/deep/foo.pl",
            "use helper;\nuse odd;\nuse odder;\nhelper::gone();\nodd::any(odder::any());\n",
        )
        .file("helper.pm", "package helper;\n1;\n")
        .file("odd.pm", "package odd;\nnot perl at all(\n")
        .file(".perl_checker", "\u{feff}# generated\r\nIgnore odd\r\nodder\r\n")
        .file("tools/deep/.perl_checker", "Basedir ../..\n");
    let run = project.run("perl-checker tools/deep/foo.pl").exits(0).prints("gone");
    assert_eq!(places(&run).len(), 1, "{run:?}");

    project.write(".perl_checker", "\nBasedir\n");
    project.run("perl-checker tools/deep/foo.pl").fails_with(&[".perl_checker:2", "Basedir"]);
}

#[test]
fn comments_declare_what_the_code_hides() {
    let project = Project::new()
        .file("foo.pl", "use all;\n# perl_checker: require late\nprint late->make, one(), two(), three();\n")
        .file("late.pm", "package late;\nsub make { $_[0] }\n1;\n")
        .file("inner.pm", "package inner;\nuse Exporter 'import';\nour @EXPORT = qw(two);\nsub two() { 2 }\n1;\n")
        .file("all.pm", "package all;\nuse inner;\n# perl_checker: EXPORT-ALL\n# perl_checker: RE-EXPORT-ALL\nsub one() { 1 }\n1;\n");
    let run = project.run("perl-checker --restrict-to-files foo.pl").prints("three");
    assert_eq!(places(&run).len(), 1, "{run:?}");
}

#[test]
fn a_tab_counts_as_one_character_unless_given_a_width() {
    let project = Project::new().file("foo.pl", "\tprint $n;\n");
    project.run("perl-checker foo.pl").prints("character 7-9");
    project.run("perl-checker -t 4 foo.pl").prints("character 10-12");
}

#[test]
fn writes_a_template_and_a_graph() {
    let code = "use helper;\n#-PO: a greeting\nprint N(\"Hi %s\\n\" . 'to \"all\"', 1), N_('Bye');\nprint N('Bye'), N(\"$0\");\n";
    let project = Project::new().file("foo.pl", code).file("helper.pm", "package helper;\n1;\n");
    project
        .run("perl-checker --generate-pot a.pot --generate-package-dependencies-graph a.dot foo.pl")
        .exits(0);
    let template = project.read("a.pot");
    let expected = "#. a greeting\n#: foo.pl:3\n#, perl-format\nmsgid \"\"\n\"Hi %s\\n\"\n\"to \\\"all\\\"\"\nmsgstr \"\"\n\n\
        #: foo.pl:3\n#: foo.pl:4\nmsgid \"Bye\"\nmsgstr \"\"\n";
    assert_eq!(template.split_once("\n\n").unwrap().1, expected);
    assert!(project.read("a.dot").contains("-> \"helper\""));
}

#[cfg(unix)]
#[test]
fn a_link_runs_it_and_vims_error_file_gets_vims_form() {
    let project = Project::new().file("foo.pl", "print 'é', $n;\n");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_perllint"), project.path("perl_checker"))
        .unwrap();
    let mut link = std::process::Command::new(project.path("perl_checker"));
    link.arg("foo.pl").current_dir(project.root()).env("XDG_CONFIG_HOME", project.user_config());
    assert!(
        link.stdout(File::create(project.path("errors.err")).unwrap()).status().unwrap().success()
    );
    let written = project.read("errors.err");
    assert!(
        written.starts_with("File \"foo.pl\", line 1, characters 13-15:\nfoo.pl:1:13: "),
        "{written}"
    );
    assert_eq!(project.run("perl-checker --vim foo.pl").stdout, written);
}

#[test]
fn no_output_overwrites_perl() {
    let project = Project::new().file("a.pl", "1;\n").file("b.pl", "2;\n");
    for flag in ["--generate-pot", "--generate-package-dependencies-graph"] {
        project.run(&format!("perl-checker {flag} a.pl b.pl")).fails_with(&["a.pl is Perl"]);
    }
    assert_eq!(project.read("a.pl"), "1;\n");
}
