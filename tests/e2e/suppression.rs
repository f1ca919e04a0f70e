//! `# perllint:` comments.

use crate::support::Project;

/// Asserts that just the lines with a `!` in them have a finding, of `check`.
#[track_caller]
fn finds(check: &str, code: &str) {
    let project = Project::probed().file("a.pl", code.replace('!', ""));
    let marked = (1..).zip(code.lines()).filter(|(_, line)| line.contains('!'));
    let expected: Vec<String> = marked.map(|(line, _)| format!("a.pl:{line} {check}")).collect();
    assert_eq!(project.findings(""), expected);
}

#[test]
fn after_code_it_covers_that_statement() {
    finds("rename", "!old();\nold(); old(); # perllint: no-rename\n!old();");
    finds("rename", "f(old(),\n  old(), # perllint: no-rename\n  old());\n!old();");
    finds("rename", "f(old(),\n  old()); # perllint: no_rename -- a reason\n!old();");
    finds("rename", "if (old()) { # perllint: no-rename\n  old();\n}\n!old();");
    finds("rename", "sub f {\n  !old();\n  old(); # why not # perllint: no-rename\n  !old();\n}");
    finds("rename", "print <<END; # perllint: no-rename\n@{[ old() ]}\nEND\n!old();");
}

#[test]
fn on_its_own_line_it_lasts_to_the_end_of_the_block() {
    finds("rename", "{\n  !old();\n  # perllint: no-rename\n  old();\n  { old() }\n}\n!old();");
    finds("rename", "# perllint: no-mending\nold(); pick();\n# perllint: rename\n!old(); pick();");
    finds("rename", "# perllint: none\n{\n  # perllint: rename\n  !old();\n}\nold();");
    finds("rename", "# perllint: no-rename\n!old(); # perllint: rename\nold();");
}

#[test]
fn only_a_comment_counts() {
    finds("rename", "!old('# perllint: no-rename');");
    finds("rename", "# f(); # perllint: no-rename\n!old();");
    finds("rename", "=pod\n\n# perllint: no-rename\n\n=cut\n!old();");
}

#[test]
fn it_silences_findings_from_the_end_of_the_project() {
    finds("twice", "once();\nonce(); # perllint: no-twice\n!once();");
}

#[test]
fn a_misspelt_word_silences_nothing_and_is_reported() {
    let project = Project::probed().file("a.pl", "old(); # perllint: no-renam\n");
    assert_eq!(project.findings(""), ["a.pl:1 rename", "a.pl:1 unused-suppression"]);
    project.run("").prints("did you mean `no-rename`?");
    project.run("--unsafe-fixes --checks no-rename").exits(0);
    assert_eq!(project.read("a.pl"), "old(); # perllint: no-rename\n");
}

#[test]
fn a_word_that_silences_nothing_is_reported_if_its_check_ran() {
    finds("unused-suppression", "f(); !# perllint: no-rename\n!# perllint: none\nf();");
    let project = Project::probed().file("a.pl", "f(); # perllint: no-rename\n");
    project.run("--checks no-rename").exits(0);
    project.write("a.pl", "f(); # perllint: no-rename, no-unused-suppression\n");
    project.run("").exits(0);
}

#[test]
fn its_fix_removes_no_more_than_it_must() {
    let before = "  # perllint: no-echo\n\
                  pick(); # perllint: no-rename, no-choice, no-echo\n\
                  f();  # a comment # perllint: no-rename\n\
                  f(); # perllint: no-rename -- a reason\n";
    let after = "pick(); # perllint: no-choice\n\
                 f();  # a comment\n\
                 f(); # perllint: no-rename -- a reason\n";
    let project = Project::probed().file("a.pl", before);
    project.run("--fix").exits(1).prints("1 can be fixed with --unsafe-fixes");
    assert_eq!(project.read("a.pl"), after);
}

#[test]
fn a_comment_that_another_run_may_need_is_kept() {
    let missing = "use Not::Installed;\ngone(); # perllint: no-undefined-subs\n";
    let off = "my @rows = 1;\nprint 0 + @rows; # perllint: none\n";
    let project = Project::new().file("a.pl", missing).file("b.pl", off);
    assert_eq!(project.findings("--fix"), ["b.pl:2 unused-suppression"]);
    assert_eq!([project.read("a.pl"), project.read("b.pl")], [missing, off]);
}
