//! Loading plugins, trusting them, and surviving their faults.

use std::fs;
use std::path::Path;

use crate::support::{
    NONE, Project, Run, build_plugin, good_taste, library_name, probe, repository,
};

fn copy(plugin: &Path, to: &Path) {
    fs::create_dir_all(to.parent().unwrap()).unwrap();
    fs::copy(plugin, to).unwrap();
}

#[test]
fn the_example_plugin_builds_loads_and_reports() {
    let project = Project::new().file("lib/A.pm", "my $foo = 1;\n");
    let name = library_name("good-taste");
    copy(&good_taste(), &project.path(&name));
    let flags = format!("--plugin {name} --checks none,good-taste lib/");
    project.run(&flags).exits(1).prints("`$foo` is a name in poor taste");
}

#[test]
fn the_second_example_takes_options_and_fixes() {
    let project = Project::new()
        .file("perllint.toml", "options.banned-module.replacements = { Old = 'New' }")
        .file("a.pl", "use Old;\n");
    let mut command = project.command("--unsafe-fixes --plugin");
    Run::of(command.arg(build_plugin("build -p banned")), b"").exits(0);
    assert_eq!(project.read("a.pl"), "use New;\n");
}

#[test]
fn a_check_can_ask_where_it_is_and_log() {
    let project = Project::probed().file("lib/A.pm", "package A;\nfacts();\necho('hi');");
    project.run("--format concise").prints(": lib/A.pm 2 A true 15 false [echo]");
    project
        .run("-MO=Lint,no-rename --format concise")
        .prints(": lib/A.pm 2 A false 15 true [echo]");
    assert!(project.run("-v").stderr.contains("probe: echoing 'hi'"));
    assert_eq!(project.run("").stderr, "");
}

#[test]
fn the_end_of_the_project_sees_the_files_in_order() {
    let project = Project::probed().file("b.pl", "once();").file("a.pl", "once();");
    assert_eq!(
        project.run("--format concise b.pl a.pl").stdout,
        "b.pl:1:1: warning: first in a.pl [twice]\n"
    );
}

#[test]
fn plugins_load_from_every_source_at_once() {
    let project = Project::new()
        .file(
            "perllint.toml",
            "plugins = ['tools']\noptions.banned-module.replacements = { Old = '' }",
        )
        .file("a.pl", "my $foo;\nold();\nuse Old;\n");
    copy(&build_plugin("build -p banned"), &project.path("tools").join(library_name("banned")));
    copy(&good_taste(), &project.user_config().join("perllint/plugins").join(library_name("own")));
    let mut command = project.command("--trust --no-bundled --checks all --format json");
    command.env("PERLLINT_PLUGIN_PATH", std::env::join_paths(["".into(), probe()]).unwrap());
    let found = ["a.pl:1 good-taste", "a.pl:2 rename", "a.pl:3 banned-module"];
    assert_eq!(Run::of(&mut command, b"").findings(), found);
    assert_eq!(
        Run::of(command.arg("--plugin").arg(probe()), b"").findings(),
        found,
        "one file, named twice"
    );
}

#[test]
fn a_config_loads_a_plugin_only_with_trust() {
    let config = "plugins = ['tools/style.so']\nchecks = ['none', 'good-taste']";
    let project = Project::new().file("perllint.toml", config).file("a.pl", "my $foo;");
    copy(&good_taste(), &project.path("tools/style.so"));
    let both_ways = ["tools/style.so", "`perllint trust`", "`--trust`"];
    let found = ["a.pl:1 good-taste"];

    for arguments in ["", "list", "a.pl", "-MO=Lint a.pl", "settings"] {
        assert_eq!(project.run(arguments).fails_with(&both_ways).stdout, "");
    }
    assert_eq!(project.findings("--trust"), found);
    assert_eq!(project.findings("--config perllint.toml"), found);
    project.run("").fails_with(&both_ways);

    project.run("trust").exits(0).prints("tools/style.so");
    assert_eq!(project.findings(""), found);
    project.write("copy/perllint.toml", config.replace("tools", "../tools"));
    project.run("copy").fails_with(&["copy/perllint.toml", "not trusted"]);

    copy(&probe(), &project.path("tools/style.so"));
    project.run("a.pl").fails_with(&["has changed"]);
    copy(&good_taste(), &project.path("tools/style.so"));
    project.run("trust --revoke").exits(0);
    project.run("a.pl").fails_with(&both_ways);
}

#[test]
fn two_plugins_that_claim_one_word_are_both_named() {
    let project = Project::new();
    copy(&good_taste(), &project.path("one.so"));
    copy(&good_taste(), &project.path("two.so"));
    project.run("--plugin one.so --plugin two.so").fails_with(&[
        "one.so",
        "two.so",
        "`good-taste`",
    ]);
}

#[test]
fn a_panic_costs_only_that_plugins_findings_on_that_file() {
    let project =
        Project::probed().file("a.pl", "old();\nmy $foo;\npanic();\n").file("b.pl", "old();");
    let mut command = project.command("--format json --checks good-taste --plugin");
    let run = Run::of(command.arg(good_taste()), b"");
    let run =
        run.fails_with(&["a.pl:3", "plugin `probe`", "check `faults`", "as asked", "lib.rs:"]);
    assert_eq!(run.findings(), ["a.pl:2 good-taste", "b.pl:1 rename"]);
}

#[test]
fn a_bad_span_or_fix_gets_one_line() {
    let project =
        Project::probed().file("a.pl", "outside(); outside();").file("b.pl", "\noverlap();");
    let run =
        project.run("--format json a.pl").fails_with(&["a.pl", "`probe`", "outside the source"]);
    assert_eq!(run.findings(), NONE);
    let run = project.run("--format json --fix b.pl").fails_with(&[
        "b.pl:2",
        "`faults`",
        "invalid fix",
        "overlap",
    ]);
    assert_eq!(run.findings(), ["b.pl:2 faults"]);
    assert_eq!(project.read("b.pl"), "\noverlap();");
}

#[test]
fn a_file_that_is_no_plugin_gets_one_line() {
    let project = Project::new()
        .file("text.so", "not a library")
        .file("cut.so", &fs::read(probe()).unwrap()[..9000]);
    project.run("--plugin gone.so").fails_with(&["gone.so", "No such file"]);
    project.run("--plugin text.so").fails_with(&["text.so", "not a shared object"]);
    project.run("--plugin cut.so").fails_with(&["cut.so"]);
}

/// Real Perl that many checks have something to say about.
fn sample_run(flags: &str) -> std::process::Command {
    let mut command =
        Project::new().command(&format!("--no-config --checks all --format json {flags}"));
    command.current_dir(repository()).args(["tests/inputs", "examples"]);
    command
}

#[test]
fn each_bundled_plugin_finds_the_same_as_a_shared_object() {
    let mut loaded = sample_run("--no-bundled");
    for folder in fs::read_dir(repository().join("plugins")).unwrap() {
        let name = folder.unwrap().file_name().into_string().unwrap();
        let build = format!("rustc -p perllint-{name} --features export --crate-type cdylib");
        loaded.arg("--plugin").arg(build_plugin(&build));
    }
    let linked = Run::of(&mut sample_run(""), b"").exits(1);
    assert_eq!(Run::of(&mut loaded, b"").exits(1).stdout, linked.stdout);
}

#[test]
fn dispatch_by_kind_finds_what_calling_every_check_on_every_op_finds() {
    let by_kind = Run::of(&mut sample_run(""), b"").exits(1);
    assert_eq!(
        Run::of(sample_run("").env("PERLLINT_EVERY_KIND", "1"), b"").exits(1).stdout,
        by_kind.stdout
    );
}
