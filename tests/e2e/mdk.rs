//! MDK::Common is known without being installed.

use crate::support::{NONE, Project};

const CHECKS: &str =
    "--checks none,undefined-subs,undeclared-variable,bad-import,mdk-arguments,dropped-value";

/// The calls that the library's manuals show.
const EXAMPLES: &str = include_str!("mdk_examples.pl");

#[test]
fn every_example_of_the_manuals_is_clean() {
    let project = Project::new().file("a.pl", EXAMPLES);
    assert_eq!(project.findings(&format!("{CHECKS} a.pl")), NONE);
}

#[test]
fn a_block_is_the_first_argument_of_its_call() {
    let project = Project::new().file("a.pl", EXAMPLES);
    let tree = project.run("ops a.pl").exits(0).stdout;
    let blocks = EXAMPLES.lines().filter(|line| line.ends_with("# block")).count();
    assert_eq!(
        tree.lines().filter(|line| line.contains(" ANON_SUB ")).count(),
        blocks + 1,
        "{tree}"
    );
    assert!(!tree.contains("ANON_HASH") && !tree.contains("BAREWORD"), "{tree}");
}

#[test]
fn each_kind_of_wrong_call_is_caught() {
    for (code, check) in [
        ("use MDK::Common; print if_($0);", "mdk-arguments"),
        ("use MDK::Common; print basename(1, 2);", "mdk-arguments"),
        ("use MDK::Common; print each_index { 1 } 2;", "mdk-arguments"),
        ("use MDK::Common; uniq(@ARGV); 1;", "dropped-value"),
        ("use MDK::Common; print membr(1, 2);", "undefined-subs"),
        ("use MDK::Common::Func ':all'; print cat_(1);", "undefined-subs"),
        ("use MDK::Common::File 'if_';", "bad-import"),
    ] {
        let project = Project::new().file("a.pl", code);
        assert_eq!(
            project.findings(&format!("{CHECKS} a.pl")),
            [format!("a.pl:1 {check}")],
            "{code}"
        );
    }
}
