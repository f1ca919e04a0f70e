//! `perllint.toml`, and the subcommands that write and show it.

use crate::support::{NONE, Project, saved_forms};

const CONFIG: &str = r#"checks = ["mending"]
exclude = ["blib/**"]

[severity]
mending = "error"
choice = "warning"

[options.rename]
from = "café"

[[overrides]]
paths = ["t/**"]
checks = ["no-choice"]
options.rename.from = "older"
"#;

fn project() -> Project {
    let code = "use utf8; café();\nolder();\npick();\n";
    let files = ["a.pl", "t/a.t", "blib/a.pl"];
    files.iter().fold(Project::with_probe(), |project, path| project.file(path, code))
}

#[test]
fn every_part_applies_however_the_file_is_saved() {
    let project = project();
    for (form, bytes) in saved_forms(CONFIG) {
        project.write("perllint.toml", bytes);
        let expected = "a.pl:1:11: error: `café` is old [rename]\n\
                        a.pl:3:1: warning: pick a side [choice]\n\
                        t/a.t:2:1: error: `older` is old [rename]\n";
        assert_eq!(project.run("--format concise").stdout, expected, "{form}");
    }
}

#[test]
fn an_excluded_path_is_checked_when_it_is_named() {
    let project = project().file("perllint.toml", CONFIG);
    for path in ["blib/a.pl", "blib"] {
        assert_eq!(project.findings(path).len(), 2, "{path}");
        assert_eq!(project.findings(&format!("--force-exclude {path}")), NONE, "{path}");
    }
}

#[test]
fn the_nearest_config_applies_unless_one_is_given() {
    let project = project()
        .file("perllint.toml", CONFIG)
        .file("t/perllint.toml", "checks = ['choice']")
        .file("other.toml", "checks = ['rename']\noptions.rename.from = 'pick'");
    assert_eq!(project.findings(""), ["a.pl:1 rename", "a.pl:3 choice", "t/a.t:3 choice"]);
    assert_eq!(project.findings("--config other.toml t"), ["t/a.t:3 rename"]);
    assert_eq!(project.findings("--no-config"), NONE);
}

#[test]
fn paths_are_relative_to_the_config() {
    let project = Project::with_probe()
        .file("app/perllint.toml", "checks = ['rename']\nlib = ['mods']\npackages = ['Cart']")
        .file("app/bin/a.pl", "1;")
        .file("app/mods/Cart.pm", "package Cart; sub total { old() }");
    assert_eq!(project.findings("app/bin"), ["app/mods/Cart.pm:1 rename"]);
}

#[test]
fn a_mistake_is_an_error_with_its_line() {
    let project = Project::with_probe();
    for (config, parts) in [
        ("\nchekcs = []", &["perllint.toml:2", "`chekcs`", "did you mean `checks`"][..]),
        ("checks = [\n'renam']", &["perllint.toml:2", "did you mean `rename`"]),
        ("checks = 'all'", &["perllint.toml:1", "expected a sequence"]),
        ("checks = [“all”]", &["perllint.toml:1", "curly quotes"]),
        ("exclude = ['a[']", &["perllint.toml:1", "`a[`"]),
        ("[severity]\nrename = 'fatal'", &["perllint.toml:2", "`fatal`", "`warning`"]),
        ("[severity]\nrenam = 'note'", &["perllint.toml:2", "`renam`"]),
        ("\n[options.renam]", &["perllint.toml:2", "did you mean `rename`"]),
        ("[options.rename]\nform = 'a'", &["perllint.toml:2", "did you mean `from`"]),
        ("[options.rename]\nfrom = 3", &["perllint.toml:2", "expected a string"]),
        ("[[overrides]]\npaths = ['x']\nlib = []", &["perllint.toml:3", "unknown key `lib`"]),
        ("[[overrides]]\npaths = ['x']\nchecks = ['nope']", &["perllint.toml:3", "`nope`"]),
    ] {
        project.write("perllint.toml", config);
        project.run("").fails_with(parts);
    }
    project.run("--config gone.toml").fails_with(&["gone.toml"]);
}

#[test]
fn settings_says_where_each_came_from() {
    let project = project().file("perllint.toml", CONFIG);
    let shown = project.run("settings t/a.t --checks echo").exits(0).stdout;
    let shown: Vec<String> =
        shown.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for line in [
        "config: perllint.toml",
        "rename # `mending` in perllint.toml:1",
        "echo # `echo` in the command line",
        "choice # `no-choice` in perllint.toml:13",
        "choice = warning # perllint.toml:6",
        "rename.from = \"older\" # perllint.toml:14",
        "rename.to = \"new\" # default",
    ] {
        assert!(shown.iter().any(|shown| shown == line), "{line} in {shown:#?}");
    }
}

#[test]
fn init_fits_the_project() {
    let project =
        Project::new().file("Makefile.PL", "").file("lib/A.pm", "1;").file("t/lib/B.pm", "1;");
    project.run("init").exits(0);
    let config = project.read("perllint.toml");
    for line in ["lib = [\"lib\", \"t/lib\"]", "exclude = [\"blib/**\"]", "paths = [\"t/**\"]"] {
        assert!(config.lines().any(|written| written == line), "{line} in {config}");
    }
    project.run("").exits(0);
    project.run("init").fails_with(&["exists already"]);

    let empty = Project::new();
    empty.run("init").exits(0);
    empty.run("").exits(0);
}

#[test]
fn the_schema_has_the_options_of_the_loaded_checks() {
    let schema = Project::with_probe().run("schema").json();
    assert_eq!(schema["additionalProperties"], false);
    let from = &schema["definitions"]["Options"]["properties"]["rename"]["properties"]["from"];
    assert_eq!(*from, serde_json::json!({ "type": "string", "description": "The name to find." }));
}

#[test]
fn a_pattern_can_take_back_an_earlier_one() {
    let project = Project::new()
        .file("perllint.toml", "exclude = ['gen/*', '!gen/keep.pl']")
        .file("gen/keep.pl", "gone();\n")
        .file("gen/drop.pl", "gone();\n");
    assert_eq!(project.findings(""), ["gen/keep.pl:1 undefined-subs"]);
}

#[test]
fn an_option_can_be_set_under_a_policys_name() {
    let project = Project::new().file("a.pl", "sub f { quit() }\n");
    assert_eq!(project.findings("--checks none,final-return"), ["a.pl:1 final-return"]);
    let config = "[options.'Subroutines::RequireFinalReturn']\nterminal-funcs = ['quit']";
    project.file("perllint.toml", config).run("--checks none,final-return").exits(0);
}
