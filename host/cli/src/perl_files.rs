//! Tells Perl from the other files in a folder.

use std::fs::File;
use std::io::Read;
use std::path::Path;

const EXTENSIONS: &[&str] = &["pm", "pl", "t", "psgi", "PL", "plx"];

/// How Prolog and markup start. perl takes some for a hash or a glob, but no program starts so.
const OTHER_STARTS: &[&str] = &["/*", ":-", "% ", "%%", "%!", "<!", "<?xml", "<html"];

/// Whole first lines: an empty Prolog comment, and the mark of the trees that MrBayes saves as `.t`.
const OTHER_LINES: &[&str] = &["%", "#nexus"];

/// Other names may be of programs that run Perl, as `plackup` and `speedy` do.
const OTHER_INTERPRETERS: &[&str] = &["python", "python2", "python3", "ruby", "swipl"];

/// These may have a `#!perl` line for the sake of editors, and are no programs.
const OTHER_NAMES: &[&str] = &["cpanfile", "MANIFEST.SKIP"];

/// Whether a file's name is Perl's, whatever is in it.
pub fn has_perl_extension(path: &Path) -> bool {
    path.extension().is_some_and(|found| EXTENSIONS.iter().any(|known| found == *known))
}

/// Whether a file is Perl, by its extension and by how it starts.
pub fn is_perl(path: &Path) -> bool {
    // Opening a FIFO would block.
    judge(path, || if path.is_file() { head(path) } else { Vec::new() })
}

/// The same, for what is known to be a regular file.
pub fn is_perl_file(path: &Path) -> bool {
    judge(path, || head(path))
}

fn judge(path: &Path, head: impl FnOnce() -> Vec<u8>) -> bool {
    match path.extension() {
        // `prove` runs tests in any language.
        Some(found) if found == "t" => {
            let head = head();
            !names_other_interpreter(&head) && !starts_as_other_language(&head)
        }
        // Prolog and Polish have this extension too.
        Some(found) if found == "pl" => !starts_as_other_language(&head()),
        _ if has_perl_extension(path) => true,
        _ if OTHER_NAMES.iter().any(|name| path.ends_with(name)) => false,
        _ => has_perl_shebang(&head()),
    }
}

/// The first bytes of a file, or none if it cannot be read.
fn head(path: &Path) -> Vec<u8> {
    let mut head = vec![0; 256];
    let length = File::open(path).and_then(|mut file| file.read(&mut head));
    head.truncate(length.unwrap_or_default());
    head
}

/// A shell script that mentions perl so early may be a Perl program that starts itself.
fn names_other_interpreter(head: &[u8]) -> bool {
    let head = String::from_utf8_lossy(head);
    let command = head.strip_prefix("#!").and_then(|rest| rest.lines().next()).unwrap_or_default();
    let mut words = command.split_whitespace();
    let is_shell = words.clone().any(|word| word.ends_with("sh"));
    words.next().is_some_and(|program| program.contains('/'))
        && !(if is_shell { &head } else { command }).contains("perl")
}

/// Only a sure sign counts, since Perl that is passed over is never reported.
fn starts_as_other_language(head: &[u8]) -> bool {
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    let mut lines = head.trim_start_matches('\u{feff}').trim_start().lines();
    let line = lines.next().unwrap_or_default();
    match line.strip_prefix("#!") {
        Some(command) => {
            let mut programs =
                command.split_whitespace().filter_map(|word| word.rsplit('/').next());
            !command.contains("perl") && programs.any(|name| OTHER_INTERPRETERS.contains(&name))
        }
        None => {
            OTHER_LINES.contains(&line) || OTHER_STARTS.iter().any(|start| line.starts_with(start))
        }
    }
}

fn has_perl_shebang(head: &[u8]) -> bool {
    // Leaves ASCII, whatever the encoding: a byte-order mark and the NULs of UTF-16 go.
    let start = head.iter().take(3).take_while(|byte| !byte.is_ascii()).count();
    let line = head[start..].iter().filter(|&&byte| byte != 0).take_while(|&&byte| byte != b'\n');
    let mut line = line.map(|&byte| char::from(byte));
    line.by_ref().take(2).eq("#!".chars()) && {
        let command: String = line.collect();
        let mut words = command.split_whitespace();
        // In `#!/usr/bin/perl /usr/bin/asp-perl`, perl runs another program on the file.
        words.any(names_perl)
            && words.next().is_none_or(|next| !next.starts_with('/') || names_perl(next))
    }
}

fn names_perl(word: &str) -> bool {
    let version = word.rsplit(['/', '\\']).next().and_then(|name| name.strip_prefix("perl"));
    version.is_some_and(|rest| matches!(rest, "" | ".exe") || rest.starts_with('5'))
}

#[cfg(test)]
mod tests {
    use super::{has_perl_shebang, names_other_interpreter, starts_as_other_language};

    #[test]
    fn knows_the_start_of_another_language() {
        for head in [
            "\r\n:- module(a, []).",
            "\u{feff}/* Facts */",
            "% Facts",
            "%\r\n% Facts",
            "<!DOCTYPE html>",
            "<HTML>",
            "#NEXUS\nbegin trees;",
            "#!/usr/bin/env swipl\n",
            "#! /usr/bin/ruby -w\n",
        ] {
            assert!(starts_as_other_language(head.as_bytes()), "{head}");
        }
    }

    #[test]
    fn takes_a_doubtful_start_for_perl() {
        for head in [
            "",
            "%ENV = ();",
            "%$row = ();",
            "<STDIN>;",
            "/^a/ and print;",
            ": # feed this to perl",
            "my $x = ;",
            "#!/bin/false\n1;",
            "#!/usr/bin/env plackup\n",
            "#!/usr/bin/perl -I /opt/python\n",
            "# python\n",
            "#Nexus reader\n",
        ] {
            assert!(!starts_as_other_language(head.as_bytes()), "{head}");
        }
    }

    #[test]
    fn a_test_may_be_for_another_interpreter() {
        for head in ["#!/bin/sh\ntrue", "#!inc/bin/testml\n--- perl", "#! /usr/bin/env python"] {
            assert!(names_other_interpreter(head.as_bytes()), "{head}");
        }
        for head in ["#!./perl -w", "#!-w", "#!/usr/bin/env bash\nexec perl -x $0", "use Test;"] {
            assert!(!names_other_interpreter(head.as_bytes()), "{head}");
        }
    }

    #[test]
    fn reads_the_interpreter() {
        for line in ["#!/usr/bin/perl -w\n", "#! /usr/bin/env perl\r\n", "\u{feff}#!perl5.36.0"] {
            assert!(has_perl_shebang(line.as_bytes()), "{line}");
        }
        assert!(!has_perl_shebang(b"#!/usr/bin/perl /usr/bin/asp-perl\n"));
        assert!(has_perl_shebang(b"\xff\xfe#\0!\0p\0e\0r\0l\0\n\0"));
        for line in ["#!/bin/sh\nperl x", "#!/usr/bin/perl6", "#!/opt/perl/bin/python", "# perl"] {
            assert!(!has_perl_shebang(line.as_bytes()), "{line}");
        }
    }
}
