//! Real editors and `msgfmt` read what the `perl-checker` dialect writes.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use support::{apt, perllint, process};

/// Its one fault is the `$missing` at line 3, byte 14.
const SCRIPT: &str = "sub N { sprintf shift, @_ }\n#-PO: a \"note\"\n\tprint 'é', $missing, N(\"Hi %s\\n\\tthere \\\"\", 1), N('é');\n";

/// The two patterns for this tool among those that its manual gives for Vim.
const VIM_FORMAT: &str = r#"set errorformat=%EFile\ \"%f\"\\,\ line\ %l\\,\ characters\ %c-%*\\d:,%EFile\ \"%f\"\\,\ line\ %l\\,\ character\ %c:%m,%C%m"#;

const EMACS_JUMP: &str = r#"(progn
  (find-file "scanner.pm.pl")
  (compile (concat "perl_checker --restrict-to-files " (buffer-file-name)))
  (while (get-buffer-process "*compilation*") (accept-process-output nil 0.1))
  (next-error)
  (set-buffer (window-buffer))
  (princ (format "%s:%d" (buffer-name) (line-number-at-pos))))"#;

pub fn run() -> Result<()> {
    apt::install(&["vim-nox", "emacs-nox", "gettext"])?;
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path();
    fs::write(folder.join("scanner.pm.pl"), SCRIPT)?;
    std::os::unix::fs::symlink(perllint::binary()?, folder.join("perl_checker"))?;

    run_in(folder, "sh", &["-c", "perl_checker --restrict-to-files scanner.pm.pl > errors.err"])?;
    let report = "call writefile([expand('%') . ':' . line('.') . ':' . col('.')], 'place')";
    for (setup, name) in
        [("set nocompatible", "its own format"), (VIM_FORMAT, "the manual's format")]
    {
        run_in(
            folder,
            "vim.nox",
            &["-N", "-u", "NONE", "-es", "--cmd", setup, "-c", report, "-c", "qa!", "-q"],
        )?;
        let place = fs::read_to_string(folder.join("place"))?;
        println!("Vim with {name} jumps to {}", place.trim());
        ensure!(place.trim() == "scanner.pm.pl:3:14", "Vim is at the wrong place");
    }

    let place = run_in(folder, "emacs", &["-Q", "--batch", "--eval", EMACS_JUMP])?;
    println!("Emacs jumps to {place}");
    ensure!(place == "scanner.pm.pl:3", "Emacs is at the wrong place");

    run_in(folder, "perl_checker", &["--generate-pot", "a.pot", "scanner.pm.pl"])?;
    run_in(folder, "msgfmt", &["--check", "--output-file=a.mo", "a.pot"])?;
    let read_back = run_in(folder, "msgcat", &["a.pot"])?;
    println!("msgfmt accepts the template");
    ensure!(
        read_back.contains("#. a \"note\"") && read_back.contains("msgid \"é\""),
        "the template lacks an entry"
    );
    Ok(())
}

fn run_in(folder: &Path, program: &str, arguments: &[&str]) -> Result<String> {
    let path = format!("{}:/usr/bin:/bin", folder.display());
    process::stdout(
        Command::new(program)
            .args(arguments)
            .current_dir(folder)
            .env("PATH", path)
            .env("LC_ALL", "C.UTF-8"),
    )
}
