//! `perllint -MO=Lint`.

use crate::support::{Project, Run, good_taste};

/// One finding each of `context`, `dollar-underscore` and `magic-diamond`.
const SCRIPT: &str = "$n = @rows;\n$copy = $_;\n$line = <>;\n";

/// The lines that a run names.
fn lines(run: &Run) -> Vec<u32> {
    run.stderr.lines().filter_map(|line| line.rsplit_once(" line ")?.1.parse().ok()).collect()
}

#[test]
fn it_prints_as_perl_does() {
    let project = Project::new().file("foo.pl", "$n = @rows;\n");
    let run = project.run("-MO=Lint foo.pl").exits(0);
    let expected = "Implicit scalar context for array in scalar assignment at foo.pl line 1\n";
    assert_eq!(run.stderr, format!("{expected}foo.pl syntax OK\n"));
    assert_eq!(run.stdout, "");
    assert_eq!(project.run("-cw -T -MO=-q,Lint foo.pl").stderr, run.stderr);
    assert_eq!(project.run("-MO=-qq,Lint foo.pl").stderr, expected);
    project.run("-MO=Lint --fail-on warning foo.pl").exits(1);
    assert_eq!(project.findings("-MO=Lint foo.pl"), ["foo.pl:1 context"]);
}

#[test]
fn later_words_override_earlier_ones() {
    let project = Project::new().file("foo.pl", SCRIPT);
    let found = |flags: &str| lines(&project.run(&format!("{flags} foo.pl")).exits(0));
    assert_eq!(found("-MO=Lint"), [1, 3]);
    assert_eq!(found("-MO=Lint,all"), [1, 2, 3]);
    assert_eq!(found("-MO=Lint,all,no-dollar-underscore"), [1, 3]);
    assert_eq!(found("-MO=Lint,no-context,all"), [1, 2, 3]);
    assert_eq!(found("-MO=Lint,context,none,dollar_underscore"), [2]);
    assert_eq!(found("--checks context -MO=Lint,none --checks magic-diamond"), [3]);
}

#[test]
fn all_is_the_nine_and_the_plugins_of_the_user() {
    let project = Project::new().file("foo.pl", "my $foo;\n");
    let mut command = project.command("-MO=Lint,all --format json foo.pl --plugin");
    let run = Run::of(command.arg(good_taste()), b"");
    assert_eq!(run.findings(), ["foo.pl:1 good-taste"]);
}

#[test]
fn only_main_is_checked_unless_u_names_more() {
    let script = "sub first { old() }\npackage Shop::Cart;\nold();\nsub total { old() }\nsub main::last { old() }\n";
    let project = Project::probed().file("foo.pl", script);
    let run = project.run("-MO=Lint foo.pl");
    assert_eq!(lines(&run), [1, 3, 5]);
    assert_eq!(run.stderr.lines().filter(|line| line.contains("-u Shop::Cart")).count(), 1);
    for flags in [
        "-MO=Lint,-uShop::Cart",
        "-MO=Lint,-u,Shop::Cart",
        "-MO=Lint -u Shop::Cart",
        "-MO=Lint,-u Shop::Cart",
    ] {
        let run = project.run(&format!("{flags} foo.pl")).exits(0);
        assert_eq!(lines(&run), [1, 3, 4, 5], "{flags}");
        assert!(!run.stderr.contains("note"), "{run:?}");
    }
}

#[test]
fn u_reaches_into_a_module() {
    let project = Project::probed()
        .file("foo.pl", "use Shop::Cart;\n")
        .file("lib/Shop/Cart.pm", "package Shop::Cart;\nsub total { old() }\n1;\n");
    let run = project.run("-MO=Lint,-uShop::Cart -Ilib foo.pl");
    assert_eq!(run.stderr, "`old` is old at lib/Shop/Cart.pm line 2\nfoo.pl syntax OK\n");
}

#[test]
fn line_comments_move_the_place() {
    let project =
        Project::probed().file("foo.pl", "# line 70 \"gen.tt\"\n\nold();\n#line 5\nold();\n");
    let run = project.run("-MO=-qq,Lint foo.pl");
    assert_eq!(run.stderr, "`old` is old at gen.tt line 71\n`old` is old at gen.tt line 5\n");
}

#[test]
fn the_status_is_perls() {
    let project = Project::new().file("bad.pl", "1;\nmy $x = (1;\n");
    let run = project.run("-MO=Lint bad.pl").exits(255);
    assert!(run.stderr.ends_with("at bad.pl line 2\nbad.pl had compilation errors.\n"), "{run:?}");
    project.run("-MO=Lint gone.pl").fails_with(&["gone.pl"]);
    project.run("-MO=Lint,contxt bad.pl").fails_with(&["did you mean `context`"]);
    project.run("-MO=Deparse bad.pl").fails_with(&["-MO=Lint"]);
}
