//! `perllint perlcritic`, `.perlcriticrc` and `## no critic`.

use crate::support::{Project, Run};

const CODE: &str = "use strict;\nopen F, $f;\n@a = map lc, grep defined, @b;\n";

fn project() -> Project {
    Project::new()
        .file("a.pl", format!("#!/usr/bin/perl -w\n{CODE}"))
        .file("ok.pl", "#!/usr/bin/perl\nuse v5.36;\n")
}

fn critique(project: &Project, arguments: &[&str], input: &str) -> Run {
    Run::of(project.command("perlcritic").args(arguments), input.as_bytes())
}

/// The last parts of the names of the policies that a.pl breaks.
fn policies(project: &Project, flags: &[&str]) -> String {
    let run = critique(project, &[flags, &["--quiet", "--verbose", "%p\\n", "a.pl"]].concat(), "");
    run.stdout
        .lines()
        .map(|policy| policy.rsplit("::").next().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn output_and_exit_statuses() {
    let project = project();
    let run = |arguments: &[&str]| critique(&project, arguments, CODE);
    assert_eq!(run(&["ok.pl"]).exits(0).stdout, "ok.pl source OK\n");
    assert_eq!(run(&["--quiet", "ok.pl"]).exits(0).stdout, "");
    assert_eq!(critique(&project, &[], "use strict;").exits(0).stdout, "source OK\n");
    run(&["a.pl"]).exits(2).prints("`open` takes its mode from the file name at line 3, column 1.  Give the mode as an argument of its own.  (Severity: 5)\n");
    run(&["a.pl", "ok.pl"]).exits(2).prints("a.pl: `open` takes").prints("ok.pl source OK\n");
    assert_eq!(run(&["-C", "ok.pl", "a.pl"]).exits(2).stdout, "ok.pl: 0\na.pl: 2\n");
    assert_eq!(run(&["-l", "."]).stdout.trim_start_matches("./"), "a.pl\n");
    assert_eq!(
        run(&["-s", "twoarg", "-verbose", "1"]).exits(2).stdout,
        "STDIN:2:1:`open` takes its mode from the file name\n"
    );
    assert_eq!(
        run(&["-s", "TwoArg", "--nocolor", "--verbose", "%3l|%-2s|%r|%P 100%%"]).stdout,
        "  2|5 |open F, $f;|Perl::Critic::Policy::InputOutput::ProhibitTwoArgOpen 100%"
    );
    for trouble in [
        &["gone.pl"][..],
        &["--bogus"],
        &["-s", "Block"],
        &["--theme", "&&"],
        &["--theme", "none"],
        &["-p", "gone"],
    ] {
        assert!(!run(trouble).exits(1).stderr.is_empty(), "{trouble:?}");
    }
    let list = run(&["--list"])
        .exits(0)
        .prints("5 InputOutput::ProhibitTwoArgOpen [bugs certrule core pbp security]\n");
    assert_eq!(list.stdout.lines().count(), 50);
}

#[test]
fn flags_choose_the_policies() {
    let project = project();
    let gentle = "ProhibitTwoArgOpen ProhibitBarewordFileHandles";
    assert_eq!(policies(&project, &[]), gentle);
    for stern in [&["-4"][..], &["--stern"], &["--severity", "4"], &["-severity=stern", "-5"]] {
        assert_eq!(
            policies(&project, &[stern, &["--exclude", "open"]].concat()),
            "ProhibitBarewordFileHandles RequireBlockMap RequireBlockGrep"
        );
    }
    assert_eq!(
        policies(&project, &["--include", "blockgrep"]),
        format!("{gentle} RequireBlockGrep")
    );
    assert_eq!(
        policies(&project, &["--theme", "security || maintenance"]),
        "RequireBriefOpen ProhibitTwoArgOpen"
    );
    assert_eq!(policies(&project, &["--top", "2"]), gentle);
}

const PROFILE: &str = "# Ours\nseverity = stern\nexclude = Bareword\n[-BuiltinFunctions::RequireBlockMap]\n\
    [Perl::Critic::Policy::InputOutput::ProhibitTwoArgOpen]\nseverity = 2\n[InputOutput::RequireBriefOpen]\nlines = 3\n\
    [RegularExpressions::RequireDotMatchAnything]\nseverity = 5\n[Moose::RequireMakeImmutable]\n";
const GAPS: &str = "perllint lacks 2 policies, and does not check: RegularExpressions::RequireDotMatchAnything, Moose::RequireMakeImmutable\n";

#[test]
fn a_profile_is_followed_and_what_is_lacking_is_named() {
    let project = project().file(".perlcriticrc", PROFILE);
    assert_eq!(policies(&project, &[]), "RequireBriefOpen RequireBlockGrep");
    assert_eq!(policies(&project, &["--only"]), "RequireBriefOpen");
    assert_eq!(
        policies(&project, &["--noprofile"]),
        "ProhibitTwoArgOpen ProhibitBarewordFileHandles"
    );
    assert_eq!(critique(&project, &["a.pl"], "").exits(2).prints("within 3 lines").stderr, GAPS);
    critique(&project, &["--profile-strictness", "fatal", "a.pl"], "").exits(1);
}

#[test]
fn a_bad_profile_names_its_line() {
    for (profile, complaint) in [
        ("\nseverty = 3", "severty"),
        ("[InputOutput::RequireBriefOpen]\nline = 3", "no option `line`"),
        ("\nnonsense", "expected"),
    ] {
        let run = critique(&project().file("home/.perlcriticrc", profile), &["a.pl"], "").exits(1);
        assert!(
            run.stderr.contains(".perlcriticrc:2") && run.stderr.contains(complaint),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn init_carries_a_profile_over() {
    let project = project().file(".perlcriticrc", PROFILE);
    assert!(project.run("init").exits(0).stderr.contains(GAPS));
    assert!(project.read("perllint.toml").contains("[options.brief-open]\nlines = 3\n"));
    let findings = project.findings("a.pl").join(" ");
    assert!(findings.contains("brief-open") && !findings.contains("two-arg-open"), "{findings}");
}

/// The real perlcritic reports just the lines that say `seen`.
const ANNOTATED: &str = r#"use strict;
eval "a"; ## no critic
eval "seen";
f(
    eval "seen",
    eval "b", ## no critic (Eval)
    ## no critic
    eval "c",
); ##no critic qw(TwoArg StringyEval) -- a reason
sub one { ## no critic
    eval "seen";
}
sub two {
    ## no critic 'stringyeval'
    eval "d";
    { ## use critic
        eval "e";
    }
}
eval "seen"; ## no critic (ProhibitTwoArgOpen)
eval "seen"; # no critic
my @all = ( ## no critic
    eval "f");
## no critic (BuiltinFunctions::ProhibitStringyEval, Other)
eval "g";
## use critic
eval "seen";
"#;

#[test]
fn no_critic_in_each_form_and_each_command_form() {
    let project =
        Project::new().file("a.pl", ANNOTATED).file("b.pl", "#!perl ## no critic\neval 'x';\n");
    let seen: Vec<String> = (1..)
        .zip(ANNOTATED.lines())
        .filter(|(_, line)| line.contains("seen"))
        .map(|(number, _)| format!("{number}"))
        .collect();
    let lines = |flag| {
        critique(&project, &[flag, "-s", "StringyEval", "--verbose", "%l\\n", "a.pl", "b.pl"], "")
            .stdout
    };
    assert_eq!(lines("--quiet").lines().collect::<Vec<_>>(), seen);
    assert_eq!(lines("--force").lines().count(), ANNOTATED.matches("eval \"").count() + 1);
    assert_eq!(
        project.findings("--checks none,BuiltinFunctions::ProhibitStringyEval").len(),
        seen.len()
    );
    assert_eq!(
        project.run("-MO=Lint,none,string-eval a.pl").stderr.matches("`eval`").count(),
        seen.len()
    );
}

#[test]
fn no_critic_leaves_other_checks_alone() {
    let project = Project::new().file("a.pl", "my $spare; ## no critic\n1 for 1;\n");
    assert_eq!(project.findings("--checks none,unused-variable,unused-suppression").len(), 1);
}

#[test]
fn mixed_line_ends_are_seen() {
    let project = Project::new().file("a.pl", "1;\r\n2;\n3;\r\n");
    assert_eq!(
        critique(&project, &["-s", "ConsistentNewlines", "--verbose", "%l", "a.pl"], "").stdout,
        "2"
    );
}

#[test]
fn the_number_after_top_is_optional() {
    let project = Project::new().file("a.pl", "eval '1';\n");
    for top in ["--top", "--top 0", "-top 5"] {
        project.run(&format!("perlcritic --profile-strictness quiet {top} a.pl")).exits(2);
    }
}

#[test]
fn a_program_need_not_look_like_a_module() {
    let project = Project::new().file("a.pl", "use strict;\nuse warnings;\nprint 2;\n");
    project.run("perlcritic -4 a.pl").exits(2);
    project.run("perlcritic -4 --program-extensions .pl a.pl").exits(0);
    project
        .file(".perlcriticrc", "program-extensions = .cgi .pl")
        .run("perlcritic -4 a.pl")
        .exits(0);
}

#[test]
fn a_folder_without_perl_is_an_error() {
    let run = Project::new().file("docs/a.txt", "").run("perlcritic docs").exits(1);
    assert!(run.stderr.contains("found no Perl file"), "{run:#?}");
}

#[test]
fn init_keeps_a_disabled_policy_off() {
    let project = Project::new().file("a.pl", "use strict;\nmy $x = 1 if @ARGV;\nprint $x;\n");
    assert_eq!(project.findings(""), ["a.pl:2 conditional-declaration"]);
    project.write(".perlcriticrc", "[-Variables::ProhibitConditionalDeclarations]");
    project.run("init").exits(0);
    project.run("").exits(0);
}
