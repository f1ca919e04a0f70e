//! A gettext template of the strings in `N()` and `N_()`.

use std::collections::HashMap;

use perllint_engine::{FileReport, Outcome};
use perllint_plugin_api::{Op, Operator, PrintfFormat};

use crate::console::safe;

const HEADER: &str = r#"#, fuzzy
msgid ""
msgstr ""
"Project-Id-Version: PACKAGE VERSION\n"
"PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\n"
"Last-Translator: FULL NAME <EMAIL@ADDRESS>\n"
"Language-Team: LANGUAGE <LL@li.org>\n"
"Language: \n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
"#;

/// One place where a string is marked.
struct Mention {
    text: String,
    place: String,
    notes: Vec<String>,
}

/// The template for all the files that were checked, with each string once.
pub fn template(outcome: &Outcome) -> String {
    let mentions: Vec<Mention> =
        outcome.files.iter().filter(|file| file.is_perl).flat_map(mentions).collect();
    let mut by_text: HashMap<&str, Vec<&Mention>> = HashMap::new();
    for mention in &mentions {
        by_text.entry(&mention.text).or_default().push(mention);
    }
    let entries = mentions.iter().filter_map(|first| by_text.remove(first.text.as_str()));
    entries.fold(HEADER.to_owned(), |template, same| template + &entry(&same))
}

/// A `#-PO:` comment goes with the next marked string.
fn mentions(report: &FileReport) -> Vec<Mention> {
    let parsed = perllint_syntax::parse(report.source.text());
    let file = parsed.file(report.source.text());
    let mut notes = file
        .comments()
        .filter_map(|comment| Some((comment.span(), comment.text().strip_prefix("#-PO:")?)))
        .peekable();
    let calls =
        file.ops().filter_map(Op::as_call).filter(|call| matches!(call.short_name(), "N" | "N_"));
    let mention = |call: perllint_plugin_api::Call<'_>| {
        let string = call.arguments().next()?;
        // The empty string is gettext's key for the header, and these two cannot be in a key.
        let text = constant_text(string)
            .filter(|text| !text.is_empty() && !text.contains(['\0', '\x04']))?;
        let before =
            std::iter::from_fn(|| notes.next_if(|(span, _)| span.start < string.span().start));
        let notes = before.map(|(_, note)| safe(note.trim()).into_owned()).collect();
        Some(Mention {
            text,
            place: format!("{}:{}", safe(&report.name), report.start(string.span()).line),
            notes,
        })
    };
    calls.filter_map(mention).collect()
}

/// The value of a constant string, or of several joined by `.`.
fn constant_text(op: Op<'_>) -> Option<String> {
    let parts = op
        .unparenthesized()
        .subtree()
        .filter(|part| part.applied_operator() != Some(Operator::CONCAT));
    parts.map(Op::constant_string).collect()
}

fn entry(mentions: &[&Mention]) -> String {
    let text = &mentions[0].text;
    let notes =
        mentions.iter().flat_map(|mention| &mention.notes).map(|note| format!("#. {note}\n"));
    let places = mentions.iter().map(|mention| format!("#: {}\n", mention.place));
    let is_format = PrintfFormat::parse(text).is_ok_and(|format| format.values > 0);
    let flag = if is_format { "#, perl-format\n" } else { "" };
    format!(
        "\n{}{flag}msgid {}\nmsgstr \"\"\n",
        notes.chain(places).collect::<String>(),
        quoted(text)
    )
}

/// A string in gettext's quoting, a line of it to a line.
fn quoted(text: &str) -> String {
    let mut quoted =
        String::from(if text.trim_end_matches('\n').contains('\n') { "\"\"\n\"" } else { "\"" });
    for (at, character) in text.char_indices() {
        match character {
            '\n' if at + 1 < text.len() => quoted.push_str("\\n\"\n\""),
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            '"' | '\\' => quoted.extend(['\\', character]),
            _ if character.is_ascii_control() => {
                quoted += &format!("\\{:03o}", u32::from(character));
            }
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
