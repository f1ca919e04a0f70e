//! Really compiled plugins of other ages and shapes, all made from the frozen 1.0 declarations.

use std::fs;
use std::sync::Mutex;

use crate::support::{Project, cargo, library_name, outside_cargo, outside_target, repository};

/// A project with `a.pl`, and with the frozen plugin as `NAME.so` for each `(NAME, change)`. A
/// change is given the text of each of the plugin's files.
fn project_with(variants: &[(&str, &dyn Fn(String) -> String)]) -> Project {
    // Every variant is built to the same place.
    static BUILDING: Mutex<()> = Mutex::new(());
    let _turn = BUILDING.lock();
    let project = Project::new().file("a.pl", "total(1);");
    for (name, change) in variants {
        for file in ["Cargo.toml.in", "declarations.rs", "plugin.rs"] {
            let text = fs::read_to_string(repository().join("tests/abi-1.0").join(file)).unwrap();
            project.write(&format!("{name}/{}", file.trim_end_matches(".in")), change(text));
        }
        cargo(outside_cargo(&project.path(name)).arg("build"));
        let built = fs::read(outside_target().join("debug").join(library_name("frozen"))).unwrap();
        project.write(&format!("{name}.so"), built);
    }
    project
}

/// Removes the fields that follow the last prefix field of each table.
fn shrink(text: String) -> String {
    let mut parts = text.split("#[sabi(last_prefix_field)]");
    let first = parts.next().unwrap().replace(", end_project }", " }");
    parts.fold(first, |shrunk, part| {
        let (last_field, end) = (part.find(",\n").unwrap() + 1, part.find("\n}").unwrap());
        format!("{shrunk}#[sabi(last_prefix_field)]{}{}", &part[..last_field], &part[end..])
    })
}

#[test]
fn a_plugin_of_api_1_0_loads_and_so_does_one_with_shorter_tables() {
    let project = project_with(&[("frozen", &|text| text), ("older", &shrink)]);
    assert!(!project.read("older/declarations.rs").contains("end_project"));
    for name in ["frozen", "older"] {
        let run = project
            .run(&format!("-v --plugin {name}.so --checks none,frozen --format concise a.pl"));
        run.exits(1).prints("a.pl:1:1: warning: a.pl calls total [any-call]");
    }
    // Each was checked against the host alone: the first is no yardstick for the second.
    project.run("--plugin older.so --plugin frozen.so a.pl").fails_with(&["both claim"]);
}

#[test]
fn a_plugin_that_needs_a_newer_host_is_told_so() {
    let grow = |text: String| {
        let text = text.replace("version = \"1.0.0\"", "version = \"1.999.0\"");
        text.replace(
            "Level, RStr<'_>),\n",
            "Level, RStr<'_>),\n    pub later: extern \"C\" fn(),\n",
        )
    };
    let project = project_with(&[("newer", &grow)]);
    assert!(project.read("newer/declarations.rs").contains("later"));
    project.run("--plugin newer.so a.pl").fails_with(&[
        "newer.so",
        "needs a newer perllint",
        "1.999.0",
    ]);
}

#[test]
fn a_foreign_shared_object_gets_one_line() {
    let project = project_with(&[
        ("foreign", &|text| text.replace("pub subtree_end: u32", "pub subtree_end: u64")),
        ("unchecked", &|text| text.replace("CheckTypeLayout::Yes", "CheckTypeLayout::No")),
        ("empty", &|text| text.replace("PERLLINT_PLUGIN", "SOMETHING_ELSE")),
    ]);
    project.run("--plugin foreign.so a.pl").fails_with(&["foreign.so", "types do not match", "-v"]);
    assert!(project.run("-v --plugin foreign.so a.pl").stderr.contains("subtree_end"));
    project
        .run("--plugin unchecked.so a.pl")
        .fails_with(&["unchecked.so", "no description of its types"]);
    project.run("--plugin empty.so a.pl").fails_with(&["empty.so", "no perllint plugin in it"]);
}
