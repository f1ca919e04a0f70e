//! `--verbose`: the numbered formats, and the `%` escapes.

use std::io::{self, Write};

use perllint_engine::{FileReport, Finding};

use super::policies::{PREFIX, Policy};
use crate::console::safe;

const NUMBERED: [&str; 11] = [
    "%f:%l:%c:%m\n",
    "%f: (%l:%c) %m\n",
    "%m at %f line %l\n",
    "%m at line %l, column %c.  %e.  (Severity: %s)\n",
    "%f: %m at line %l, column %c.  %e.  (Severity: %s)\n",
    "%m at line %l, near '%r'.  (Severity: %s)\n",
    "%f: %m at line %l near '%r'.  (Severity: %s)\n",
    "[%p] %m at line %l, column %c.  (Severity: %s)\n",
    "[%p] %m at line %l, near '%r'.  (Severity: %s)\n",
    "%m at line %l, column %c.\n  %p (Severity: %s)\n%d\n",
    "%m at line %l, near '%r'.\n  %p (Severity: %s)\n%d\n",
];

pub struct Violation<'a> {
    pub finding: &'a Finding,
    pub policy: &'a Policy,
}

pub struct Format {
    template: String,
    has_color: bool,
}

impl Format {
    pub fn new(verbose: &str, has_color: bool) -> Self {
        let template = match verbose.parse::<usize>() {
            Ok(number) => {
                NUMBERED.get(number.wrapping_sub(1)).map_or(NUMBERED[3], |format| format).into()
            }
            Err(_) => verbose.replace("\\n", "\n").replace("\\t", "\t"),
        };
        Self { template, has_color }
    }

    pub fn write(
        &self,
        out: &mut dyn Write,
        file: &FileReport,
        violation: &Violation<'_>,
    ) -> io::Result<()> {
        let mut text = String::new();
        let mut rest = self.template.as_str();
        while let Some((before, after)) = rest.split_once('%') {
            text.push_str(before);
            let width = &after
                [..after.find(|c: char| !c.is_ascii_digit() && c != '-').unwrap_or(after.len())];
            let mut letters = after[width.len()..].chars();
            match letters.next().and_then(|letter| field(letter, file, violation)) {
                Some(field) => {
                    let least = width.trim_start_matches('-').parse::<u8>().map_or(0, usize::from);
                    text += &if width.starts_with('-') {
                        format!("{field:<least$}")
                    } else {
                        format!("{field:>least$}")
                    };
                    rest = letters.as_str();
                }
                None => {
                    text.push('%');
                    rest = after;
                }
            }
        }
        text.push_str(rest);
        let line = text.trim_end_matches('\n');
        match violation.policy.severity {
            5 if self.has_color => write!(out, "\x1b[1;31m{line}\x1b[0m{}", &text[line.len()..]),
            4 if self.has_color => write!(out, "\x1b[35m{line}\x1b[0m{}", &text[line.len()..]),
            _ => out.write_all(text.as_bytes()),
        }
    }
}

fn field(
    letter: char,
    file: &FileReport,
    Violation { finding, policy }: &Violation<'_>,
) -> Option<String> {
    let name = |path: &str| if path == "-" { "STDIN".into() } else { safe(path).into_owned() };
    let last_part = |path: &str| name(path.rsplit(['/', '\\']).next().unwrap_or(path));
    let (position, (logical_path, logical_line)) =
        (file.start(finding.span), file.perl_location(finding.span));
    Some(match letter {
        '%' => "%".into(),
        'f' => name(logical_path),
        'F' => last_part(logical_path),
        'g' => name(&file.name),
        'G' => last_part(&file.name),
        'l' => logical_line.to_string(),
        'L' => position.line.to_string(),
        'c' => position.column.to_string(),
        'm' => sentence(&finding.message),
        'e' => sentence(finding.help.as_deref().unwrap_or("see `perllint explain`")),
        'r' => safe(&format!(
            "{:.500}",
            file.source.text()[file.source.line_range(position.line)].trim()
        ))
        .into_owned(),
        's' => policy.severity.to_string(),
        'p' => policy.name.clone(),
        'P' => format!("{PREFIX}{}", policy.name),
        'C' => "PPI::Element".into(),
        'd' => file
            .check(finding)
            .docs
            .lines()
            .filter(|line| !line.contains("```"))
            .map(|line| format!("    {}\n", line.trim_end()))
            .collect(),
        _ => return None,
    })
}

fn sentence(text: &str) -> String {
    let text = safe(text);
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
