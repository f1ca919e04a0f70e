//! The way in which all JSON is written.

use std::io::{self, Write};

use serde::Serialize;

use crate::console::is_unsafe;

pub fn write_value(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    write_defused(out, &serde_json::to_vec(value)?)
}

/// JSON must escape only the first 32 characters; this escapes all that a terminal acts on.
fn write_defused(out: &mut dyn Write, json: &[u8]) -> io::Result<()> {
    if json.iter().fold(0, |highest, &byte| byte.max(highest)) < 0x7f {
        return out.write_all(json);
    }
    String::from_utf8_lossy(json).chars().try_for_each(|character| match is_unsafe(character) {
        true => write!(out, "\\u{:04x}", u32::from(character)),
        false => write!(out, "{character}"),
    })
}

/// Writes an array with one item on each line, and never holds it all.
pub fn write_array(
    out: &mut dyn Write,
    items: impl IntoIterator<Item: Serialize>,
) -> io::Result<()> {
    write_lines(out, items, |line, item| serde_json::to_writer(line, &item))
}

/// The same, for items whose JSON `render` appends to an empty line.
pub fn write_lines<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    mut render: impl FnMut(&mut Vec<u8>, T) -> serde_json::Result<()>,
) -> io::Result<()> {
    let mut line = Vec::new();
    let mut opening = "[\n";
    for item in items {
        line.clear();
        render(&mut line, item)?;
        out.write_all(std::mem::replace(&mut opening, ",\n").as_bytes())?;
        write_defused(out, &line)?;
    }
    out.write_all(if line.is_empty() { b"[]" } else { b"\n]" })
}
