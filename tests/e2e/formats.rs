//! The output formats.

use std::process::Stdio;

use serde_json::json;

use crate::support::{Project, Run};

const NAME: &str = "a, \"b\" <c> & 100%: é.pl";
const MESSAGE: &str = "<b> & \"q\" ]]> 50% ::error::\nnext";

fn awkward() -> Project {
    Project::probed().file(NAME, format!("'é'; echo('{MESSAGE}');\nwrap(1);\n"))
}

#[test]
fn pretty_shows_the_source() {
    let project = Project::probed().file("a.pl", "1;\nmy $é = wrap(12);\n");
    let expected = "\
warning[rename]: needless `wrap`
 --> a.pl:2:9
  |
2 | my $é = wrap(12);
  |         ^^^^^--^
  |              |
  |              only this counts
  |
  = fix: unwrap it

Checked 1 file: 1 warning.
1 can be fixed with --fix.
";
    assert_eq!(project.run("").stdout, expected);
}

#[test]
fn json_has_every_field() {
    let found = Project::probed().file("a.pl", "1;\n'é😀'; old();").run("--format json").json();
    let edit = json!({ "text": "new", "line": 2, "column": 7, "end_line": 2, "end_column": 10 });
    let expected = json!([{
        "check": "rename", "severity": "warning", "message": "`old` is old", "help": "call `new`",
        "path": "a.pl", "line": 2, "column": 7, "end_line": 2, "end_column": 10, "labels": [],
        "fixes": [{ "title": "rename it", "safe": true, "edits": [edit] }],
    }]);
    assert_eq!(found, expected);
    assert_eq!(Project::new().run("--format json").stdout, "[]\n");
}

#[test]
fn sarif_has_rules_and_fixes() {
    let sarif = awkward().run("--format sarif").json();
    let (run, results) = (&sarif["runs"][0], &sarif["runs"][0]["results"]);
    assert_eq!(results[0]["message"]["text"], MESSAGE);
    let place = &results[0]["locations"][0]["physicalLocation"];
    assert_eq!(
        place["artifactLocation"]["uri"],
        "a%2C%20%22b%22%20%3Cc%3E%20%26%20100%25%3A%20%C3%A9.pl"
    );
    assert_eq!(place["region"]["startColumn"], 6);
    let rule = &run["tool"]["driver"]["rules"][results[1]["ruleIndex"].as_u64().unwrap() as usize];
    assert!(rule["help"]["markdown"].as_str().unwrap().starts_with("# rename\n\nFinds `old()`"));
    let replacement = &results[1]["fixes"][0]["artifactChanges"][0]["replacements"][0];
    assert_eq!(replacement["insertedContent"]["text"], "1");
}

#[test]
fn github_escapes_its_own_signs() {
    let output = awkward().run("--format github").stdout;
    let expected = "::warning file=a%2C \"b\" <c> & 100%25%3A é.pl,line=1,endLine=2,title=echo\
                    ::<b> & \"q\" ]]> 50%25 ::error::%0Anext";
    assert_eq!(output.lines().next(), Some(expected));
    assert_eq!(output.lines().count(), 2);
}

#[test]
fn gitlab_fingerprints_differ_and_survive_moving() {
    let project = awkward().file("b.pl", "old();\nold();\n");
    let before = project.run("--format gitlab").json();
    assert_eq!(
        (&before[0]["description"], &before[0]["location"]["path"]),
        (&json!(MESSAGE), &json!(NAME))
    );
    assert_ne!(before[2]["fingerprint"], before[3]["fingerprint"]);
    project.write("b.pl", "\n\nold();\nold();\n");
    let after = project.run("--format gitlab").json();
    assert_eq!(before[3]["fingerprint"], after[3]["fingerprint"]);
    assert_eq!(after[3]["location"]["lines"]["begin"], 4);
}

#[test]
fn junit_reads_back() {
    let output = awkward().file("clean.pl", "1;").run("--format junit . gone.pl").stdout;
    let xml = roxmltree::Document::parse(&output).unwrap();
    let counts =
        ["tests", "failures", "errors"].map(|name| xml.root_element().attribute(name).unwrap());
    assert_eq!(counts, ["4", "2", "1"]);
    let failure = xml.descendants().find(|node| node.has_tag_name("failure")).unwrap();
    assert_eq!(failure.attribute("message"), Some(MESSAGE));
    assert_eq!(failure.parent().unwrap().attribute("file"), Some(NAME));
}

#[test]
fn perl_checker_counts_characters_from_zero() {
    let run = Project::probed().file("foo.pl", "\n    old();").run("--format perl-checker");
    assert_eq!(run.stdout, "File \"foo.pl\", line 2, character 4-7\n`old` is old\n");
}

#[test]
fn json_escapes_each_character_that_needs_it_alone() {
    for message in ["a\"b", "a\\b", "a\tb", "a\x1fb", "a bé"] {
        let project = Project::probed().file("a.pl", format!("echo('{message}');"));
        assert_eq!(project.run("--format json").json()[0]["message"], message);
    }
}

#[cfg(unix)]
#[test]
fn no_control_character_gets_through() {
    let nasty = "\x1b[2J\x07\r\x7f\u{9b}\u{202e}";
    let project = Project::probed()
        .file(&format!("{nasty}.pl"), format!("echo('{nasty}'); old(); #{nasty}\n"));
    project.write(&format!("{nasty}.pm"), b"\0\0");
    for format in [
        "pretty",
        "concise",
        "json",
        "b-lint",
        "perl-checker",
        "sarif",
        "github",
        "gitlab",
        "junit",
    ] {
        let run = project.run(&format!("-v --format {format}")).exits(2).prints("[2J");
        let all = run.stdout + &run.stderr;
        assert!(
            !all.contains(|c: char| c != '\n' && c.is_control() || c == '\u{202e}'),
            "{format}: {all:?}"
        );
    }
}

#[test]
fn statistics_count_each_check() {
    let project = Project::probed().file("a.pl", "old(); old(); pick();").file("b.pl", "old();");
    let table = "       3       2        3  rename\n       1       1        0  choice\n";
    project.run("--statistics").prints(table);
    let run = project.run("--statistics --format json");
    assert!(run.findings().len() == 4 && run.stderr.ends_with(table), "{run:?}");
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let project = Project::probed().file("a.pl", "old();");
    assert!(!project.run("").stdout.contains('\x1b'));
    Run::of(project.command("--color always").env("NO_COLOR", "1"), b"").prints("\x1b[");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let project = Project::probed().file("a.pl", "old();\n".repeat(5000));
    for arguments in ["", "--format json", "--diff -q"] {
        let mut command = project.command(arguments);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(1), &b""[..]), "{arguments}");
    }
}
