//! `--baseline` and `--write-baseline`.

use crate::support::{NONE, Project, Run};

const CODE: &str = "first();\nold();\nsecond();\nold();\npick();\n";

fn project() -> Project {
    let project = Project::probed().file("lib/A.pm", CODE).file("b.pl", "pick();\n");
    project.run("--write-baseline known.json").exits(0);
    project
}

#[test]
fn it_is_sorted_and_readable() {
    let text = project().read("known.json");
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines[0], r#"{"version":1,"findings":["#);
    assert!(
        lines[1].starts_with(r#"{"path":"b.pl","check":"choice","code":"pick();","text":"pick","#)
    );
    assert!(lines[1..5].is_sorted() && lines.len() == 6, "{text}");
}

#[test]
fn entries_survive_moving_and_a_new_twin_still_shows() {
    let project = project();
    project.write("lib/A.pm", format!("\n\n{}", CODE.replace("old", "    old")));
    assert_eq!(project.run("--baseline known.json").exits(0).stderr, "");
    project.write("lib/A.pm", format!("zero();\nold();\nhalf();\n{CODE}"));
    assert_eq!(project.findings("--baseline known.json"), ["lib/A.pm:2 rename"]);

    let mut command = project.command("--format json --baseline ../known.json");
    assert_eq!(
        Run::of(command.current_dir(project.path("lib")), b"").findings(),
        ["A.pm:2 rename"]
    );
    project.run("--baseline known.json --fix").exits(0);
    assert_eq!(project.read("lib/A.pm"), format!("zero();\nnew();\nhalf();\n{CODE}"));
}

#[test]
fn stale_entries_are_counted() {
    let project = project();
    assert_eq!(project.run("--baseline known.json b.pl --checks no-choice").stderr, "");
    project.write("lib/A.pm", "old();\npick();\n");
    std::fs::remove_file(project.path("b.pl")).unwrap();
    let run = project.run("--baseline known.json --format json").exits(0);
    assert_eq!(run.findings(), NONE);
    assert!(run.stderr.contains("2 baseline entries are stale"), "{run:?}");
}

#[test]
fn a_bad_baseline_is_refused() {
    let project = project().file("new.json", r#"{"version":2}"#).file("bad.json", "<<<<<<< HEAD");
    project.run("--baseline new.json").fails_with(&["new.json", "newer perllint"]);
    project.run("--baseline bad.json").fails_with(&["bad.json", "line 1"]);
    project.run("--baseline gone.json").fails_with(&["gone.json"]);
}

#[test]
fn writing_one_spares_a_file_that_only_has_perls_extension() {
    let project = project().file("facts.pl", ":- a.\n");
    project.run("--write-baseline facts.pl b.pl").fails_with(&["facts.pl is named as Perl is"]);
    assert_eq!(project.read("facts.pl"), ":- a.\n");
}

#[test]
fn writing_one_destroys_neither_perl_nor_entries() {
    let project = project();
    let known = project.read("known.json");
    project.run("--write-baseline b.pl lib/A.pm").fails_with(&["b.pl is Perl"]);

    assert_eq!(project.read("b.pl"), "pick();\n");
    project.run("--write-baseline known.json b.pl misspelt.pl").exits(2);
    assert_eq!(project.read("known.json"), known);
}
