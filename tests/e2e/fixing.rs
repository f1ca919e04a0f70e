//! `--fix`, `--unsafe-fixes` and `--diff`.

use std::fs;

use crate::support::{Project, Run, saved_forms};

const CODE: &str = "old();\npick();\n";

#[test]
fn only_safe_fixes_are_applied_unless_asked() {
    let project = Project::probed().file("a.pl", CODE);
    project.run("--fix").exits(1).prints("fixed 1 finding: 1 note left");
    assert_eq!(project.read("a.pl"), "new();\npick();\n");
    project.run("--fix --unsafe-fixes").exits(0);
    assert_eq!(project.read("a.pl"), "new();\nleft();\n");
}

#[test]
fn overlapping_fixes_wait_for_the_next_round() {
    let project = Project::probed().file("a.pl", "wrap(wrap(wrap(old(old()))));\n");
    project.run("--fix").exits(0).prints("fixed 5 findings");
    assert_eq!(project.read("a.pl"), "new(new());\n");
}

#[test]
fn a_fix_that_copies_a_name_does_not_cross_one_that_changes_it() {
    let project = Project::new().file("a.pl", "my $_bits = 1;\n$_bits |= 2;\n");
    project.run("--checks none,underscore-variable,rare-operator --fix --unsafe-fixes");
    assert_eq!(project.read("a.pl"), "my $bits = 1;\n$bits = $bits | 2;\n");
}

#[test]
fn a_fix_that_would_lose_a_comment_is_unsafe() {
    let code = "wrap(1 # keep me\n);\nwrap([ # kept\n]);\n";
    let project = Project::probed().file("a.pl", code);
    project.run("--fix").exits(1);
    assert_eq!(project.read("a.pl"), "wrap(1 # keep me\n);\n[ # kept\n];\n");
}

#[test]
fn diff_shows_and_does_not_write() {
    let project = Project::probed().file("a.pl", CODE).file("b.pl", "1;\n");
    let run = project.run("--diff").exits(1);
    assert_eq!(run.stdout, "--- a.pl\n+++ a.pl\n@@ -1,2 +1,2 @@\n-old();\n+new();\n pick();\n");
    project.run("--diff --unsafe-fixes --fix").prints("+left();");
    assert_eq!(project.read("a.pl"), CODE);
    assert_eq!(project.run("--diff b.pl").exits(0).stdout, "");
}

#[test]
fn stdin_is_fixed_to_stdout() {
    let project = Project::probed();
    let run = Run::of(&mut project.command("--fix -"), CODE.as_bytes()).exits(1);
    assert_eq!(run.stdout, "new();\npick();\n");
    assert!(run.stderr.contains("pick a side"));
    assert_eq!(Run::of(&mut project.command("--fix -"), b"1;\r\n").stdout, "1;\r\n");
}

#[test]
fn a_fix_that_does_not_parse_is_refused_and_named() {
    let project = Project::probed().file("a.pl", "old();\nbreaks();\nold();\n");
    project.run("--fix").fails_with(&["a.pl", "`bad-fixes`", "does not parse"]);
    assert_eq!(project.read("a.pl"), "new();\nbreaks();\nnew();\n");
}

#[test]
fn fixes_that_never_settle_are_refused_and_named() {
    let project = Project::probed().file("a.pl", "flip();\nold();\n");
    project.run("--fix").fails_with(&["a.pl", "`bad-fixes`", "never settle"]);
    assert_eq!(project.read("a.pl"), "flip();\nnew();\n");
}

#[test]
fn a_file_that_does_not_parse_is_left_alone() {
    let project = Project::probed().file("a.pl", "old();\n(1;\n");
    project.run("--fix").exits(1);
    assert_eq!(project.read("a.pl"), "old();\n(1;\n");
}

#[test]
fn the_encoding_and_line_ends_are_kept() {
    let project = Project::probed();
    let forms = |name: &str| saved_forms(&format!("print 'café €';\n{name}();\n"));
    for ((form, before), (_, after)) in forms("old").into_iter().zip(forms("new")) {
        project.write("a.pl", before);
        project.run("--fix").exits(0);
        assert_eq!(fs::read(project.path("a.pl")).unwrap(), after, "{form}");
    }
    project.write("perllint.toml", "checks = ['rename']\noptions.rename.to = 'λ'");
    project.write("a.pl", b"old('\xe9');");
    project.run("--fix").fails_with(&["`rename`", "Windows-1252"]);
}

#[cfg(unix)]
#[test]
fn the_mode_and_the_links_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let project = Project::probed().file("real/a.txt", "old();").file("real/b.pl", "old();");
    let mode = |path| fs::metadata(project.path(path)).unwrap().permissions().mode() & 0o7777;
    fs::set_permissions(project.path("real/a.txt"), fs::Permissions::from_mode(0o750)).unwrap();
    symlink("real/a.txt", project.path("soft.pl")).unwrap();
    fs::hard_link(project.path("real/b.pl"), project.path("hard.txt")).unwrap();
    project.run("--fix").exits(0);
    assert!(project.path("soft.pl").is_symlink());
    assert_eq!((project.read("real/a.txt").as_str(), mode("real/a.txt")), ("new();", 0o750));
    assert_eq!(project.read("hard.txt"), "new();");
    assert_eq!(fs::read_dir(project.path("real")).unwrap().count(), 2);

    project.write("real/b.pl", "old();");
    fs::set_permissions(project.path("real/b.pl"), fs::Permissions::from_mode(0o444)).unwrap();
    project.run("--fix").fails_with(&["real/b.pl", "read-only"]).prints("real/b.pl:1:1");
}

/// A limit on the size of files fails a write as a full disk does, or with its signal left on,
/// kills the process in the middle of one.
#[cfg(unix)]
#[test]
fn a_failed_write_or_a_kill_loses_nothing() {
    let code = "old();\n".repeat(2000);
    let project = Project::probed().file("a.pl", &code).file("linked.pl", &code);
    fs::hard_link(project.path("linked.pl"), project.path("other.txt")).unwrap();
    for (signal, status) in [("trap '' XFSZ", Some(2)), ("ulimit -c 0", None)] {
        for name in ["a.pl", "linked.pl"] {
            let perllint = project.command(&format!("--fix {name}"));
            let mut shell = std::process::Command::new("/bin/sh");
            shell.args(["-c", &format!("{signal}; ulimit -f 4; exec \"$0\" \"$@\"")]);
            shell.arg(perllint.get_program()).args(perllint.get_args()).current_dir(project.root());
            let output = shell.env("XDG_CONFIG_HOME", project.user_config()).output().unwrap();
            assert_eq!(output.status.code(), status, "{output:?}");
            assert_eq!(project.read(name), code);
        }
    }
}

#[test]
fn interactive_needs_a_terminal() {
    Project::probed().file("a.pl", CODE).run("--interactive").fails_with(&["terminal"]);
}

#[test]
fn a_filter_gives_back_what_it_does_not_check() {
    let project = Project::new().file("perllint.toml", "exclude = ['gen']");
    for (name, code, status) in [("gen/a.pl", "my $x;\n", 0), ("a.pl", "#!perl\rmy $x;\r", 2)] {
        let mut command =
            project.command(&format!("--fix --force-exclude --stdin-filename {name}"));
        assert_eq!(Run::of(&mut command, code.as_bytes()).exits(status).stdout, code);
    }
}

#[test]
fn a_diff_names_the_files_that_it_cannot_fix() {
    let run = Project::new().file("a.pl", "my $x = (1;\n").run("--diff");
    assert!(run.stderr.contains("a.pl has a syntax error"), "{run:#?}");
}
