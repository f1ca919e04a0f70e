//! Trees as one line of text: `(KIND head children...)`, with leaves as their source.

use perllint_plugin_api::{Op, OpFlags, OpKind};
use perllint_syntax::{Parsed, parse};

fn write(op: Op<'_>) -> String {
    let children: Vec<String> = op.children().map(write).collect();
    let label = match op.kind() {
        OpKind::VARIABLE => {
            let name = op.as_variable().unwrap().to_string();
            return if op.is_implicit() { format!("<{name}>") } else { name };
        }
        OpKind::STATEMENT if op.head().is_empty() => return children.join(" "),
        OpKind::PROGRAM => return children.join("; "),
        OpKind::BLOCK => return format!("{{{}}}", children.join("; ")),
        OpKind::NUMBER | OpKind::BAREWORD | OpKind::VERSION => return op.text().to_owned(),
        OpKind::NOTHING => return "-".to_owned(),
        OpKind::STRING | OpKind::PATTERN | OpKind::REPLACEMENT if children.is_empty() => {
            return format!("'{}'", op.head_text());
        }
        OpKind::ASSIGN if op.is_implicit() => "<=>".to_owned(),
        OpKind::UNARY
        | OpKind::BINARY
        | OpKind::ASSIGN
        | OpKind::TERNARY
        | OpKind::BUILTIN
        | OpKind::FILE_TEST
        | OpKind::DECLARATION
        | OpKind::LOCAL
        | OpKind::BRANCH => op.head_text().to_owned(),
        OpKind::CALL => format!("&{}", op.head_text()),
        OpKind::METHOD_CALL => format!("->{}", op.head_text()),
        OpKind::DEREF => op.as_dereference().unwrap().sigil().symbol().to_string(),
        OpKind::STATEMENT
        | OpKind::MODIFIER
        | OpKind::SUB
        | OpKind::PACKAGE
        | OpKind::USE
        | OpKind::PHASER
        | OpKind::ATTRIBUTE
        | OpKind::PROTOTYPE
        | OpKind::FORMAT
        | OpKind::WORDS => format!("{:?} {}", op.kind(), op.head_text()).trim_end().to_owned(),
        kind => format!("{kind:?}"),
    };
    let slot = |(op, text): (Op<'_>, String)| {
        if op.has(OpFlags::SLOT) { format!("{text}:") } else { text }
    };
    let parts: Vec<String> =
        [label].into_iter().chain(op.children().zip(children).map(slot)).collect();
    format!("({})", parts.join(" ").trim_start())
}

pub fn shape_of(parsed: &Parsed, text: &str) -> String {
    write(parsed.file(text).root())
}

/// Each text parses without error, and its tree ends with the given shape.
#[track_caller]
pub fn assert_shapes(cases: &[(&str, &str)]) {
    let mut failures = Vec::new();
    for (text, expected) in cases {
        let parsed = parse(text);
        crate::properties::assert_sound(text, &parsed);
        let actual = shape_of(&parsed, text);
        let is_tail = actual == *expected || actual.ends_with(&format!("; {expected}"));
        if !is_tail || !parsed.errors.is_empty() {
            failures.push(format!(
                "{text}\n  expected {expected}\n  actual   {actual} {:?}",
                parsed.errors
            ));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}
