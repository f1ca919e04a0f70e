//! The `acheck` dialect.

use std::fs;
use std::process::Command;

use crate::support::{Project, Run, saved_forms};

const RULES: &str = "rule\n type autofix\n regex teh\n fix the\n hint a typo
rule\n type fix\n regex grey\n fix gray\n fix silver\n hint pick one
rule\n type warning\n regex very\n hint weak\n hint cut it\n";

pub fn project() -> Project {
    Project::new().file("set/text.rules", RULES).file("set/po.rules", "#include text\n")
}

/// With the project's own set, and the project as the home folder.
pub fn command(project: &Project, arguments: &str) -> Command {
    let mut command = project.command(&format!("acheck -n --rules set {arguments}"));
    command.env("HOME", project.root());
    command
}

fn run(project: &Project, arguments: &str) -> Run {
    Run::of(&mut command(project, arguments), b"")
}

#[test]
fn with_no_terminal_it_autofixes_and_reports_the_rest() {
    let project = project().file("a.txt", "teh grey teh\nvery\n");
    let rest = "a.txt:1:5: warning: `grey`: pick one [rule-set]\na.txt:2:1: warning: `very`: weak [rule-set]\n";
    assert_eq!(run(&project, "a.txt").exits(0).stdout, rest);
    assert_eq!(project.read("a.txt"), "the grey the\nvery\n");
    run(&project, "a.txt").exits(0);

    assert_eq!(project.read("a.txt.bak"), "teh grey teh\nvery\n");
}

#[test]
fn it_reads_and_writes_where_it_is_told() {
    let project = project().file("a.txt", "teh\n");
    run(&project, "-r -t -i a.txt -o b.txt").exits(0);
    assert_eq!((project.read("a.txt"), project.read("b.txt")), ("teh\n".into(), "the\n".into()));
    assert_eq!(run(&project, "-r a.txt -o -").stdout, "the\n>> teh: a typo\n");
    let piped = Run::of(&mut command(&project, ""), b"teh very");
    assert!(piped.stdout == "the very" && piped.stderr.starts_with("-:1:5"), "{piped:?}");
    assert!(!project.path("a.txt.bak").exists());
    run(&project, "--dump --type po").exits(0).prints("regex \"grey\"");
    run(&project, "--type wml a.txt").fails_with(&["set/wml.rules"]);
    run(&project, "--rules nowhere a.txt").fails_with(&["nowhere", "acheck-rules"]);
    run(&project, "-s -d xx a.txt").fails_with(&["`hunspell-xx`"]);
}

#[test]
fn the_home_folder_has_its_preferences() {
    let preferences =
        "review_mode=yes\ncomment = \"\\# \" # as in Perl\nbak_ext old\nfix_color bold\n";
    let project = project().file(".acheck", preferences).file("a.txt", "teh\n");
    run(&project, "a.txt").exits(0);
    assert_eq!(
        (project.read("a.txt"), project.read("a.txt.old")),
        ("the\n# teh: a typo\n".into(), "teh\n".into())
    );
    project.write(".acheck", "\nreview_mode maybe");
    run(&project, "a.txt").fails_with(&[".acheck:2", "`yes` or `no`"]);
}

#[test]
fn a_file_keeps_its_bytes() {
    let project = project();
    let forms = |word: &str| saved_forms(&format!("msgid \"coffee\"\nmsgstr \"{word} café €\""));
    for ((form, wrong), (_, right)) in forms("teh").into_iter().zip(forms("the")) {
        for before in [&wrong, &right] {
            project.write("fr.po", before);
            run(&project, "fr.po").exits(0);
            assert_eq!(fs::read(project.path("fr.po")).unwrap(), right, "{form}");
        }
    }
}

#[test]
fn nothing_hangs_and_nothing_is_written() {
    let text = format!("x\n{}!\n", "a".repeat(60));
    let project = project().file("a.txt", &text);
    let stuck = "list\nname outer\ntype loop\ntest 0\nlist\ntype while\ntest x\nrule\ntype nop";
    for (rules, parts) in [
        (
            "rule\nname grow\ntype autofix\nregex x\nfix xx",
            &["a.txt:1", "`grow`", "matches itself"][..],
        ),
        ("rule\nname slow\ntype error\nregex ^(a|aa?)+\\1$", &["a.txt:2", "`slow`", "backtracks"]),
        (stuck, &["a.txt:2", "`outer`", "text.rules:1", "cannot consume"]),
        ("rule\nname swap\ntype autofix\nregex (x)|y\nfix y$1", &["`swap`"]),
        ("\nrule\ntype error\nregex (", &["text.rules:4", "bad regex"]),
    ] {
        project.write("set/text.rules", rules);
        run(&project, "a.txt").fails_with(parts);
        assert_eq!(project.read("a.txt"), text);
    }
}

#[cfg(unix)]
#[test]
fn a_link_named_acheck_runs_it() {
    let project = project();
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_perllint"), project.path("acheck")).unwrap();
    let mut link = Command::new(project.path("acheck"));
    link.args(["-n", "--rules", "set"]).env("HOME", project.root()).current_dir(project.root());
    assert_eq!(Run::of(&mut link, b"teh\n").exits(0).stdout, "the\n");
}
