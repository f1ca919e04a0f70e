//! Sources in every shape: hard Perl, other encodings, and what cannot be checked.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::support::{Project, Run, repository, saved_forms};

#[test]
fn each_hard_input_gets_exactly_its_marked_finding() {
    let folder = repository().join("tests/inputs");
    let mut wanted = Vec::new();
    for entry in fs::read_dir(&folder).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        for (number, line) in (1..).zip(fs::read_to_string(folder.join(&name)).unwrap().lines()) {
            wanted.extend(
                line.split_once("# want: ").map(|(_, word)| format!("{name}:{number} {word}")),
            );
        }
    }
    wanted.sort();
    assert_eq!(wanted.len(), 3);
    let mut command =
        Project::new().command("--no-config --format json --checks shadowed-variable");
    assert_eq!(Run::of(command.current_dir(folder), b"").findings(), wanted);
}

#[test]
fn every_encoding_gives_the_same_findings() {
    let project = Project::probed();
    let outputs = saved_forms("#!/usr/bin/perl\nprint 'café €'; old();\necho('naïve');\n")
        .into_iter()
        .map(|(form, bytes)| {
            project.write("my scripts/résumé", bytes);
            (form, project.run("--format concise").exits(1).stdout)
        });
    for (form, output) in outputs {
        let expected = "my scripts/résumé:2:17: warning: `old` is old [rename]\n\
                        my scripts/résumé:3:1: warning: naïve [echo]\n";
        assert_eq!(output, expected, "{form}");
    }
}

#[test]
fn a_file_that_cannot_be_read_leaves_the_others_checked() {
    let project = Project::probed().file("a.pl", "old();").file("binary.pl", b"\x7fELF\0\0\0");
    project.write("mac.pl", "#!/usr/bin/perl\rold();\r");
    for (path, reason) in
        [("gone.pl", "No such file"), ("mac.pl", "CR alone"), ("binary.pl", "binary")]
    {
        let run = project.run(&format!("--format json a.pl {path}")).fails_with(&[path, reason]);
        assert_eq!(run.findings(), ["a.pl:1 rename"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn fifos_and_link_loops_get_a_line_and_do_not_hang() {
    use rustix::fs::{CWD, Mode, mkfifoat};
    use std::os::unix::fs::symlink;

    let project = Project::probed().file("lib/A.pm", "old();");
    for name in ["pipe.pl", "pipe"] {
        mkfifoat(CWD, project.path(name), Mode::RWXU).unwrap();
    }
    symlink("self.pl", project.path("self.pl")).unwrap();
    symlink("..", project.path("lib/up")).unwrap();
    let run = project.run("--format json").exits(2);
    assert_eq!(run.findings(), ["lib/A.pm:1 rename"]);
    for line in ["lib/up: a link loop", "pipe.pl: not a regular file", "self.pl: Too many levels"] {
        assert!(run.stderr.contains(line), "{line} in {run:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_search_takes_a_linked_file_once() {
    let project = Project::probed().file("lib/z.pl", "old();").file("lib/.hidden", "old();");
    for (link, file) in [("a.pl", "z.pl"), ("b.pl", ".hidden"), ("c.pl", ".hidden")] {
        std::os::unix::fs::symlink(file, project.path("lib").join(link)).unwrap();
    }
    let run = project.run("--format json lib");
    assert_eq!(run.findings(), ["lib/b.pl:1 rename", "lib/z.pl:1 rename"]);

    std::os::unix::fs::symlink("lib/.hidden", project.path("named.pl")).unwrap();
    let run = project.run("--format json lib named.pl");
    assert_eq!(run.findings(), ["lib/z.pl:1 rename", "named.pl:1 rename"]);
}

#[test]
fn a_large_folder_is_searched_on_all_threads_with_the_same_result() {
    let mut project = Project::probed();
    for number in 0..300 {
        let interpreter = if number % 100 == 7 { "perl" } else { "sh" };
        let text = format!("#!/usr/bin/{interpreter}\nold();");
        project = project.file(&format!("bin/tool{number:03}"), &text);
    }
    for jobs in [1, 4] {
        let run = project.run(&format!("--format json -j{jobs} bin"));
        let expected = ["bin/tool007:2 rename", "bin/tool107:2 rename", "bin/tool207:2 rename"];
        assert_eq!(run.findings(), expected);
    }
}

#[test]
fn a_file_that_vanishes_gets_a_line() {
    let project = Project::probed().file("a.pl", "old();").file("b.pl", "old();");
    let mut command = project.command("--format json . -");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // More than a pipe holds, so the search of the folder is over once this has been taken.
    child.stdin.as_mut().unwrap().write_all(&vec![b'\n'; 2 << 20]).unwrap();
    fs::remove_file(project.path("a.pl")).unwrap();
    let run = Run::from(child.wait_with_output().unwrap()).fails_with(&["a.pl", "No such file"]);
    assert_eq!(run.findings(), ["b.pl:1 rename"]);
}

#[cfg(unix)]
#[test]
fn what_may_not_be_read_gets_a_line() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;

    let project = Project::new().file("a.pl", "(1;").file("b.pl", "1;").file("shut/c.pl", "1;");
    let set_mode = |path, mode| {
        fs::set_permissions(project.path(path), PermissionsExt::from_mode(mode)).unwrap()
    };
    // Root may read anything, so it runs a copy, which another user can reach, as that user.
    let copied = Command::new("cp")
        .arg(env!("CARGO_BIN_EXE_perllint"))
        .arg(project.path("../perllint"))
        .status();
    assert!(copied.unwrap().success());
    let mut command = Command::new(project.path("../perllint"));
    command.args(["--format", "json"]).env_clear().env("XDG_CONFIG_HOME", project.user_config());
    if project.root().metadata().unwrap().uid() == 0 {
        command.uid(65534).gid(65534);
    }
    [("..", 0o755), ("b.pl", 0), ("shut", 0)]
        .into_iter()
        .for_each(|(path, mode)| set_mode(path, mode));
    let run = Run::of(command.current_dir(project.root()), b"").exits(2);
    set_mode("shut", 0o755);
    assert_eq!(run.findings(), ["a.pl:1 syntax-error"]);
    let said = run.stderr.to_lowercase();
    assert!(
        said.contains("b.pl: permission denied") && said.contains("shut: permission denied"),
        "{said}"
    );
}

#[test]
fn the_limits_are_named() {
    let nested = |depth| format!("$x = {}1{};", "(".repeat(depth), ")".repeat(depth));
    let project = Project::new().file("deep.pl", nested(5000)).file("fine.pl", nested(900));
    project.run("deep.pl").fails_with(&["deep.pl:1", "1000"]);
    project.run("fine.pl --checks none").exits(0);
    fs::File::create(project.path("huge.pl")).unwrap().set_len((64 << 20) + 1).unwrap();
    project.run("huge.pl").fails_with(&["huge.pl", "64 MiB"]);
}

#[test]
fn a_flat_chain_is_not_nesting() {
    let chain = format!("$x = old(){};", " . $y".repeat(100_000));
    let branches = format!("if (old()) {{}}{}", " elsif ($x) {}".repeat(10_000));
    let project = Project::probed().file("a.pl", chain).file("b.pl", branches);
    project.run("").exits(1).prints("a.pl:1:6").prints("2 warnings");
}

#[test]
fn a_filtered_file_gets_one_note() {
    let project = Project::probed().file("a.pl", "use Acme::Bleach;\n)( old(); ]]\n}{ ;\n");
    let found = project.run("--format json").json();
    assert_eq!(found.as_array().unwrap().len(), 1, "{found}");
    assert_eq!(found[0]["severity"], "note");
}

#[test]
fn no_fix_is_safe_beside_unknown_keywords() {
    for module in ["Keyword::Simple", "Loop", "Template"] {
        let code = format!("use {module};\nprint @{{$rows}};\n");
        let project = Project::new()
            .file("lib/Loop.pm", "package Loop;\nuse Keyword::Simple ();\n1;\n")
            .file("lib/Template.pm", "package Template;\nrequire Filter::Util::Call;\n1;\n")
            .file("a.pl", &code);
        project.run("--checks none,needless-braces --fix a.pl");
        assert_eq!(project.read("a.pl"), code);
        project.run("--checks none,needless-braces --unsafe-fixes a.pl");
        assert_ne!(project.read("a.pl"), code);
    }
}

#[test]
fn keywords_of_the_projects_own_get_one_note() {
    let project = Project::probed()
        .file("lib/Loop.pm", "package Loop;\nsub import { require Loop::Words }\n1;\n")
        .file("lib/Loop/Words.pm", "package Loop::Words;\nuse Keyword::Simple ();\n1;\n")
        .file("a.pl", "use Loop;\nrepeat 3 times { 1 }\n");
    let found = project.run("--format json a.pl").json();
    assert_eq!(found.as_array().unwrap().len(), 1, "{found}");
    assert!(found[0]["message"].as_str().unwrap().starts_with("this module adds syntax"));
}
