//! Rule sets in `perllint.toml`, on the set in `examples/rules`.

use std::fs;

use crate::support::{Project, repository};

fn example() -> Project {
    let files = ["house.rules", "perllint.toml", "report.pl", "Changes"];
    let text = |name| fs::read(repository().join("examples/rules").join(name)).unwrap();
    files.iter().fold(Project::new(), |project, name| project.file(name, text(name)))
}

#[test]
fn it_checks_parts_of_perl_and_text_files() {
    let found = [
        "Changes:2 doubled-word",
        "report.pl:5 doubled-word",
        "report.pl:5 perl-capitals",
        "report.pl:5 vague-list",
        "report.pl:6 ownerless-todo",
        "report.pl:13 perl-capitals",
    ];
    assert_eq!(example().findings(""), found);
    assert_eq!(example().findings("Changes"), found[..1]);
}

#[test]
fn a_named_rule_is_a_check_like_any_other() {
    let project = example();
    project.run("list rules").prints("this has no owner");
    project.run("explain ownerless-todo").prints("write it as TODO(name)").prints("house.rules:");
    project.run("--format sarif").prints(r#""id":"vague-list""#);
    assert_eq!(project.findings("--checks no-rules,vague-list"), ["report.pl:5 vague-list"]);

    project.write("report.pl", "# perllint: no-doubled-word\n# PERL is is old, etc.\n");
    project.run("--fix").exits(1);
    assert_eq!(project.read("report.pl"), "# perllint: no-doubled-word\n# Perl is is old, etc.\n");
    assert_eq!(project.read("Changes"), "0.2\n    - Print the path of the interpreter.\n");
}

#[test]
fn comments_suppress_in_text_files_too() {
    let text = "PERL # perllint: no-rules\nPERL\n# perllint: no-perl-capitals\nPERL\n";
    assert_eq!(example().file("Changes", text).findings("Changes"), ["Changes:2 perl-capitals"]);
}

#[test]
fn a_mistake_in_a_set_stops_the_run() {
    let project = example().file("house.rules", "rule\nname context\ntype error\nregex a");
    project.run("").fails_with(&["both claim the word `context`"]);
    project.write("house.rules", "\nrule\ntipe error");
    project.run("").fails_with(&["house.rules:3", "`tipe`"]);
    project.write("perllint.toml", "[[options.rule-set.sets]]\ndictionary = 'xx_YY'");
    project.run("").fails_with(&["`hunspell-xx`"]);
    project.run("--checks no-spelling").exits(0);
}
