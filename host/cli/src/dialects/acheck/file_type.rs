//! Guesses what kind of text a file is.

use std::path::Path;

/// The type of the file at `path`, by its name and the first lines of its `text`.
pub fn guess(path: &Path, text: &str) -> &'static str {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let head: Vec<&str> = text.lines().take(7).collect();
    let first = head.first().copied().unwrap_or_default();
    let diff = head
        .windows(3)
        .find(|lines| lines.iter().zip(["--- ", "+++ ", "@@ "]).all(|(l, s)| l.starts_with(s)));
    let first_uncommented = text.lines().find(|line| !line.starts_with('#')).unwrap_or_default();

    if name.ends_with(".po") || name.ends_with(".pot") {
        "po"
    } else if let Some(header) = diff {
        if header[..2].iter().any(|line| line.contains(".wml")) { "udiff-wml" } else { "udiff" }
    } else if name.contains(".wml") || first.starts_with("#use wml::") {
        "wml"
    } else if first_uncommented.starts_with("msgid \"") {
        "po"
    } else if first_uncommented.starts_with("Description: ") {
        "ddts"
    } else if path.ends_with("debian/control") || first_uncommented.starts_with("Source: ") {
        "debian-control"
    } else {
        "text"
    }
}

#[test]
fn goes_by_the_name_and_then_the_first_lines() {
    for (path, text, expected) in [
        ("fr.po", "x", "po"),
        ("f", "# c\nmsgid \"\"\nmsgstr \"\"\n", "po"),
        ("index.wml", "x", "wml"),
        ("f", "#use wml::debian::template\n", "wml"),
        ("f", "diff -u a b\n--- a\n+++ b\n@@ -1 +1 @@\n", "udiff"),
        ("a.wml.diff", "--- a.wml\t1\n+++ a.wml\t2\n@@ -1 +1 @@\n", "udiff-wml"),
        ("f", "# Source: x\nDescription: y\n", "ddts"),
        ("debian/control", "x", "debian-control"),
        ("f", "Source: x\n", "debian-control"),
        ("f.diff", "--- a line\n", "text"),
    ] {
        assert_eq!(guess(Path::new(path), text), expected, "{path}: {text}");
    }
}
