//! What needs a terminal, on a pseudo-terminal.

use std::fs::{File, OpenOptions};
use std::io::{Read, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::process::{Child, Command};

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::support::Project;

struct Terminal {
    master: File,
    child: Child,
}

impl Terminal {
    /// Takes the command, so that its ends of the terminal close once the child has them.
    fn start(mut command: Command) -> Self {
        let master =
            openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
        let name = ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
        let flags = rustix::fs::OFlags::NOCTTY.bits() as i32;
        let end =
            || OpenOptions::new().read(true).write(true).custom_flags(flags).open(&name).unwrap();
        let child =
            command.env("TERM", "xterm").stdin(end()).stdout(end()).stderr(end()).spawn().unwrap();
        Self { master: master.into(), child }
    }

    /// Reads until the screen ends with `prompt`, or the program has gone.
    fn read_to(&mut self, prompt: &str) -> String {
        let (mut screen, mut byte) = (Vec::new(), [0]);
        while !screen.ends_with(prompt.as_bytes()) && self.master.read(&mut byte).unwrap_or(0) == 1
        {
            screen.push(byte[0]);
        }
        String::from_utf8(screen).unwrap()
    }

    /// Waits for `prompt`, types `answer`, and returns what was shown before.
    #[track_caller]
    fn answer(&mut self, prompt: &str, answer: &str) -> String {
        let screen = self.read_to(prompt);
        assert!(screen.ends_with(prompt), "no {prompt:?} in {screen}");
        self.master.write_all(answer.as_bytes()).unwrap();
        screen
    }

    /// The rest of the screen, and the status. A further question would be answered with the end
    /// of input, so that a test fails and does not hang.
    fn finish(mut self) -> (String, i32) {
        let _ = self.master.write_all(b"\x04");
        (self.read_to("\0"), self.child.wait().unwrap().code().unwrap())
    }
}

const PROMPT: &str = "[q]uit? ";

#[test]
fn interactive_picks_types_skips_and_quits() {
    let project =
        Project::probed().file("a.pl", "pick(1);\npick(2);\npick(3);\nold(4);\nold(5);\nold(6);\n");
    let mut terminal = Terminal::start(project.command("--interactive --color never"));
    let menu = terminal.answer(PROMPT, "9\n");
    for part in ["a.pl:1:1", "1) go left (unsafe)", "left(1);", "2) go right (unsafe)", "[1-2]"] {
        assert!(menu.contains(part), "{part} in {menu}");
    }
    terminal.answer(PROMPT, "2\n");
    terminal.answer(PROMPT, "t\n");
    terminal.answer("replace `pick` with: ", "straight\n");
    terminal.answer(PROMPT, "s\n");
    terminal.answer(PROMPT, "1\n");
    terminal.answer(PROMPT, "q\n");
    let (screen, status) = terminal.finish();
    assert!(screen.contains("fixed 3 findings") && !screen.contains(PROMPT), "{screen}");
    assert_eq!(status, 1);
    assert_eq!(
        project.read("a.pl"),
        "right(1);\nstraight(2);\npick(3);\nnew(4);\nold(5);\nold(6);\n"
    );
}

#[test]
fn interactive_asks_once_about_a_skipped_finding_and_refuses_broken_text() {
    let project =
        Project::probed().file("a.pl", "wrap(old()); pick();\n").file("b.pl", "pick();\n");
    let mut terminal = Terminal::start(project.command("--interactive --color never"));
    terminal.answer(PROMPT, "1\n");
    terminal.answer(PROMPT, "s\n");
    terminal.answer(PROMPT, "t\n");
    terminal.answer("with: ", "((\n");
    assert!(terminal.answer(PROMPT, "1\n").contains("`old` is old"));
    let (screen, status) = terminal.finish();
    assert!(
        screen.contains("b.pl: a fix of `choice` was refused") && !screen.contains(PROMPT),
        "{screen}"
    );
    assert_eq!(status, 2);
    assert_eq!(
        (project.read("a.pl"), project.read("b.pl")),
        ("new(); pick();\n".into(), "pick();\n".into())
    );
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    let project = Project::probed().file("a.pl", "old();");
    assert!(Terminal::start(project.command("-q")).finish().0.contains("\x1b["));
    let mut command = project.command("-q");
    command.env("NO_COLOR", "1");
    assert!(!Terminal::start(command).finish().0.contains('\x1b'));
}

#[test]
fn a_long_run_shows_progress() {
    let project =
        Project::probed().file("a.pl", "slow();").file("b.pl", "slow();").file("c.pl", "1;");
    assert!(Terminal::start(project.command("-j 1")).finish().0.contains("checking 1/3"));
    assert_eq!(project.run("").stderr, "");
}

#[test]
fn acheck_asks_with_the_same_menu() {
    let project = crate::acheck::project().file("a.txt", "teh grey very very\ngrey teh\n");
    let mut terminal = Terminal::start(crate::acheck::command(&project, "-r a.txt"));
    terminal.answer(PROMPT, "2\n");
    assert!(terminal.answer(PROMPT, "h\n").contains("add the [h]int"));
    terminal.answer(PROMPT, "\n");
    terminal.answer(PROMPT, "q\n");
    assert_eq!(terminal.finish().1, 0);
    let expected = "the silver very very\n>> teh: a typo\n>> grey: pick one\n>> very: weak\n>> cut it\n\
                    grey the\n>> teh: a typo\n";
    assert_eq!(project.read("a.txt"), expected);
}
