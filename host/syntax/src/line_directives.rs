//! `# line 12 "file"` comments, which change the place that perl names in its messages.

use perllint_plugin_api::{File, Token};

/// A `# line` comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineDirective {
    /// Where the line after the comment starts.
    pub offset: u32,
    /// The number that this line takes.
    pub line: u32,
    /// The file name in force from there on, if any directive so far has given one.
    pub file: Option<String>,
}

/// A file's `# line` comments, in order.
pub fn line_directives(file: &File<'_>) -> Vec<LineDirective> {
    let mut name = None;
    let starts_line = |comment: &Token<'_>| {
        let before = &file.source()[..comment.span().start as usize];
        before.is_empty() || before.ends_with('\n')
    };
    let directives = file.comments().filter(starts_line).filter_map(|comment| {
        let (line, new_name) = directive(comment.text())?;
        name = new_name.or(name);
        Some(LineDirective { offset: comment.span().end + 1, line, file: name.map(str::to_owned) })
    });
    directives.collect()
}

fn directive(comment: &str) -> Option<(u32, Option<&str>)> {
    let rest = comment[1..].trim_start().strip_prefix("line")?.strip_prefix([' ', '\t'])?.trim();
    let (number, name) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
    let line = number.parse().ok().filter(|_| !number.starts_with('+'))?;
    let name = name.trim_start();
    match name.strip_prefix('"').and_then(|quoted| quoted.strip_suffix('"')) {
        Some(quoted) if !quoted.contains('"') => {
            Some((line, Some(quoted).filter(|name| !name.is_empty())))
        }
        _ if name.contains([' ', '\t']) => None,
        _ => Some((line, Some(name).filter(|name| !name.is_empty()))),
    }
}
