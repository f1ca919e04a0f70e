//! Follows `docs/writing-plugins.md` in a folder outside the workspace.

use std::fs;

use crate::support::{
    Project, Run, cargo, library_name, outside_cargo, outside_target, repository,
};

/// The guide's code block whose first line is `start`.
fn from_guide(start: &str) -> String {
    let guide = fs::read_to_string(repository().join("docs/writing-plugins.md")).unwrap();
    let block =
        guide.split("\n````").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap().1);
    block.into_iter().find(|block| block.starts_with(start)).unwrap().to_owned() + "\n"
}

#[test]
fn two_new_plugins_pass_their_tests_and_load_together() {
    let project = Project::new().file("a.pl", "todo();\nsleep 5;\n");
    project.run("new-plugin no-todo").exits(0).prints("cargo test");
    let mut second = project.command("new-plugin house-style --api");
    Run::of(second.arg(repository().join("plugin-api")), b"").exits(0);

    project.write("house-style/src/no_sleep.rs", from_guide("// src/no_sleep.rs"));
    project.write("house-style/src/lib.rs", from_guide("// src/lib.rs"));
    for name in ["no-todo", "house-style"] {
        let folder = project.path(name);
        let tested = cargo(outside_cargo(&folder).arg("test"));
        assert!(tested.contains("finds_calls_to_todo ... ok"), "{tested}");
        cargo(outside_cargo(&folder).arg("build"));
        let built = fs::read(outside_target().join("debug").join(library_name(name))).unwrap();
        project.write(&format!("tools/{}", library_name(name)), built);
    }

    let found = project.findings("--no-bundled --plugin tools a.pl");
    assert_eq!(found, ["a.pl:1 house-style", "a.pl:1 no-todo", "a.pl:2 long-sleep"]);
    project.write(
        "perllint.toml",
        from_guide("# perllint.toml").replace("tools/house-style/target/release", "tools"),
    );
    assert_eq!(project.findings("--no-bundled --trust a.pl"), found[..2]);
    assert_eq!(
        project.findings("--no-config --no-bundled --plugin tools a.pl --checks no-no-todo").len(),
        2
    );
}

#[test]
fn a_bad_name_or_source_is_refused() {
    let project = Project::new().file("taken/file", "");
    project.run("new-plugin taken").fails_with(&["exists already"]);
    project.run("new-plugin 9lives").fails_with(&["starting with a letter"]);
    project.run("new-plugin recommended").fails_with(&["is taken"]);
    project.run("new-plugin fine --api nowhere").fails_with(&["`nowhere`"]);
    project.run("new-plugin fine --api https://example.org/perllint.git").exits(0);
    assert!(
        project.read("fine/Cargo.toml").contains(r#"{ git = "https://example.org/perllint.git" }"#)
    );
}
