//! `perllint explain`, and a check's docs as every other place shows them.

use anyhow::Result;
use perllint_engine::CheckEntry;
use perllint_engine::docs::{Block, blocks};
use perllint_plugin_api::Safety;

use super::list;
use crate::console::{Stream, safe, safe_lines};
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Args {
    /// A check, one of its other names, a group or a plugin
    #[arg(value_name = "CHECK")]
    word: String,
}

pub fn run(args: &Args, workspace: &mut Workspace) -> Result<()> {
    let linter = workspace.linter_here()?;
    let catalog = linter.catalog();
    if let Some(check) = catalog.find(&args.word) {
        return Stream::Stdout.write(|out| write!(out, "{}", safe_lines(&text(check))));
    }
    let group = catalog.find_group(&args.word).ok_or_else(|| catalog.unknown(&args.word))?;
    Stream::Stdout.write(|out| {
        writeln!(out, "{}\n\n{}\n", group.name, safe(&group.summary))?;
        list::table(out, &linter, &group.members.iter().map(|&id| &catalog[id]).collect::<Vec<_>>())
    })
}

pub fn fix_safety(check: &CheckEntry) -> Option<&'static str> {
    check.fix.map(|safety| if safety == Safety::SAFE { "safe" } else { "unsafe" })
}

/// The docs as a Markdown page.
pub fn markdown(check: &CheckEntry) -> String {
    let example = |language: &str, code: &str| format!("```{language}\n{code}```");
    format!("# {}\n\n{}\n", check.word, body(check, example))
}

/// The docs for a terminal.
pub fn text(check: &CheckEntry) -> String {
    let example = |_: &str, code: &str| {
        let lines = code.lines().map(|line| format!("    {line}").trim_end().to_owned());
        lines.collect::<Vec<_>>().join("\n")
    };
    format!("{}\n\n{}\n", check.word, body(check, example))
}

fn body(check: &CheckEntry, example: impl Fn(&str, &str) -> String) -> String {
    let mut parts = Vec::new();
    for block in blocks(&check.docs) {
        match block {
            Block::Prose(prose) => parts.push(prose),
            Block::Example { tag, code } => {
                let (language, role) = tag.split_once(',').unwrap_or((&tag, ""));
                let caption = match role {
                    "bad" => Some("Reported:"),
                    "good" => Some("Write instead:"),
                    "fixed" => Some("After the fix:"),
                    "module" => Some("Given this module:"),
                    _ => None,
                };
                parts.extend(caption.map(String::from));
                parts.push(example(language, &code));
            }
        }
    }
    if !check.options.is_empty() {
        parts.push(format!("Options, under `[options.{}]`:", check.word));
        let options = check.options.iter().map(|option| {
            let docs = option.docs.replace('\n', " ");
            format!("- `{}` (default: `{}`): {docs}", option.name, option.default)
        });
        parts.push(options.collect::<Vec<_>>().join("\n"));
    }
    parts.push(facts(check));
    parts.join("\n\n")
}

fn facts(check: &CheckEntry) -> String {
    let aliases: Vec<&str> = check.aliases.iter().map(|alias| alias.name.as_str()).collect();
    let facts = [
        ("Plugin", check.plugin.clone()),
        ("Severity", check.severity.to_string()),
        ("Groups", check.groups.join(", ")),
        ("Fix", fix_safety(check).unwrap_or_default().to_owned()),
        ("Also named", aliases.join(", ")),
    ];
    let known = facts.iter().filter(|(_, value)| !value.is_empty());
    known.map(|(name, value)| format!("{name}: {value}.")).collect::<Vec<_>>().join(" ")
}
