//! Lines to statements: comments, quotes, escapes, continued lines and `#include`.

use std::path::{Path, PathBuf};

use super::{Place, SYSTEM_RULES};
use crate::decode;

/// Without a limit, a few files that each include the next twice would take for ever.
const MAX_INCLUDES: usize = 200;

/// A keyword or a field, with its value.
#[derive(Clone)]
pub(crate) struct Statement {
    pub place: Place,
    pub field: String,
    /// None if there is none, which is not the same as `""`.
    pub value: Option<String>,
}

pub(super) fn read(path: &Path) -> Result<Vec<Statement>, String> {
    let mut lexer = Lexer::default();
    lexer.file(path, &decode::read_text(path)?)?;
    Ok(lexer.statements)
}

pub(super) fn scan(text: &str, name: &str, folder: &Path) -> Result<Vec<Statement>, String> {
    let mut lexer = Lexer::default();
    lexer.text(text, name, folder)?;
    Ok(lexer.statements)
}

/// The first word of a line, and the value after it, freed of any comment, quotes and `\#`.
/// `~/.acheck` is written in the same way.
pub fn split_field(line: &str) -> Option<(String, Option<String>)> {
    let is_comment = |&(at, _): &(usize, &str)| !line[..at].ends_with('\\');
    let end = line.match_indices('#').find(is_comment).map_or(line.len(), |(at, _)| at);
    // Only spaces and tabs: a no-break space may be the very thing that a rule is about.
    let line = line[..end].trim_matches([' ', '\t', '\r']);
    let (field, value) = line.split_once([' ', '\t']).unwrap_or((line, ""));
    let value = value.trim_start_matches([' ', '\t']);
    let unquoted = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let value = (!value.is_empty()).then(|| unquoted.unwrap_or(value).replace("\\#", "#"));
    (!field.is_empty()).then(|| (field.to_owned(), value))
}

#[derive(Default)]
struct Lexer {
    statements: Vec<Statement>,
    /// The real paths of the files that are being read.
    open: Vec<PathBuf>,
    includes: usize,
}

impl Lexer {
    fn file(&mut self, path: &Path, text: &str) -> Result<(), String> {
        let here = std::env::current_dir().unwrap_or_default();
        let name = path.strip_prefix(here).unwrap_or(path).to_string_lossy();
        self.open.push(path.canonicalize().unwrap_or_else(|_| path.to_owned()));
        self.text(text, &name, path.parent().unwrap_or(path))?;
        self.open.pop();
        Ok(())
    }

    fn text(&mut self, text: &str, name: &str, folder: &Path) -> Result<(), String> {
        let file: std::sync::Arc<str> = name.into();
        let mut lines = (1..).zip(text.lines());
        while let Some((line, first)) = lines.next() {
            let place = Place { file: file.clone(), line };
            if let Some(rest) =
                first.strip_prefix("#include").filter(|rest| rest.starts_with([' ', '\t']))
            {
                let name = split_field(&format!("include{rest}")).and_then(|(_, name)| name);
                self.include(&name.unwrap_or_default(), folder, &place)?;
                continue;
            }
            let mut whole = first.to_owned();
            while !whole.trim_start().starts_with('#') && whole.ends_with('\\') {
                whole.pop();
                let Some((_, next)) = lines.next() else { break };
                whole.push_str(next.trim_start_matches([' ', '\t']));
            }
            self.statements.extend(split_field(&whole).map(|(field, value)| Statement {
                place,
                field,
                value,
            }));
        }
        Ok(())
    }

    fn include(&mut self, name: &str, folder: &Path, place: &Place) -> Result<(), String> {
        let named = format!("{name}.rules");
        let candidates =
            [folder.join(&named), folder.join(name), Path::new(SYSTEM_RULES).join(&named)];
        let path = candidates.iter().find(|path| path.is_file()).unwrap_or(&candidates[0]);
        let text = decode::read_text(path).map_err(|error| format!("{place}: {error}"))?;
        if path.canonicalize().is_ok_and(|real| self.open.contains(&real)) {
            return Err(format!("{place}: an include cycle: `{name}` is being read already"));
        }
        self.includes += 1;
        if self.includes > MAX_INCLUDES {
            return Err(format!("{place}: more than the limit of {MAX_INCLUDES} includes"));
        }
        self.file(path, &text)
    }
}
