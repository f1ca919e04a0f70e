//! Tells Perl from the other files in a folder.

use std::fs::File;
use std::io::Read;
use std::path::Path;

const EXTENSIONS: &[&str] = &["pm", "pl", "psgi", "PL", "plx"];

/// These may have a `#!perl` line for the sake of editors, and are no programs.
const OTHER_NAMES: &[&str] = &["cpanfile", "MANIFEST.SKIP"];

/// Whether a file is Perl, by its extension or its `#!` line.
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
        Some(found) if found == "t" => !names_other_interpreter(&head()),
        Some(found) if EXTENSIONS.iter().any(|known| found == *known) => true,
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
    use super::{has_perl_shebang, names_other_interpreter};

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
