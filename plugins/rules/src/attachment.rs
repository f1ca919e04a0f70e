//! One entry of the option `sets`: a rule set, and what it is attached to.

use std::path::Path;

use perllint_plugin_api::{Lint, OptionValue, Value};

use crate::language::RuleSet;
use crate::perl_parts::Part;
use crate::spelling::{Speller, find_dictionary};

/// Each key, with its JSON Schema.
const KEYS: &[(&str, &str)] = &[
    ("file", STRING),
    ("text", STRING),
    ("paths", r#"{"type": "array", "items": {"type": "string"}}"#),
    ("parts", r#"{"type": "array", "items": {"enum": ["comments", "pod", "strings", "code"]}}"#),
    ("dictionary", STRING),
    ("word-list", STRING),
    ("word-letters", STRING),
];
const STRING: &str = r#"{"type": "string"}"#;

/// The entry as it is written.
#[derive(Clone)]
pub struct Attachment {
    written: Value,
    file: Option<String>,
    text: Option<String>,
    /// None means every Perl file.
    pub paths: Option<Vec<String>>,
    /// None means the whole of each file.
    pub parts: Option<Vec<Part>>,
    pub dictionary: Option<String>,
    word_list: Option<String>,
    word_letters: Option<String>,
}

impl OptionValue for Attachment {
    fn schema() -> String {
        let keys: Vec<String> =
            KEYS.iter().map(|(key, schema)| format!(r#""{key}": {schema}"#)).collect();
        format!(
            r#"{{"type": "object", "additionalProperties": false, "properties": {{{}}}}}"#,
            keys.join(", ")
        )
    }

    fn from_value(value: &Value) -> Result<Self, String> {
        let mut entries =
            value.as_table().ok_or_else(|| format!("expected a table, found `{value}`"))?;
        if let Some((key, _)) = entries.find(|(key, _)| KEYS.iter().all(|(known, _)| known != key))
        {
            let known: Vec<&str> = KEYS.iter().map(|(key, _)| *key).collect();
            return Err(format!("unknown key `{key}`; a set has `{}`", known.join("`, `")));
        }
        let parts: Option<Vec<String>> = field(value, "parts")?;
        let attachment = Self {
            written: value.clone(),
            file: field(value, "file")?,
            text: field(value, "text")?,
            paths: field(value, "paths")?,
            parts: parts.map(|names| names.iter().map(|name| part(name)).collect()).transpose()?,
            dictionary: field(value, "dictionary")?,
            word_list: field(value, "word-list")?,
            word_letters: field(value, "word-letters")?,
        };
        match (&attachment.file, &attachment.text, &attachment.dictionary) {
            (Some(_), Some(_), _) => Err("a set has a `file` or a `text`, not both".into()),
            (None, None, None) => Err("a set needs a `file`, a `text` or a `dictionary`".into()),
            _ => Ok(attachment),
        }
    }

    fn to_value(&self) -> Value {
        self.written.clone()
    }
}

fn field<T: OptionValue>(table: &Value, key: &str) -> Result<Option<T>, String> {
    table.get(key).map(T::from_value).transpose().map_err(|error| format!("`{key}`: {error}"))
}

fn part(name: &str) -> Result<Part, String> {
    let found = Part::NAMES.iter().find(|(known, _)| *known == name).map(|(_, part)| *part);
    found.ok_or_else(|| {
        format!("unknown part `{name}`; there are `comments`, `pod`, `strings` and `code`")
    })
}

impl Attachment {
    /// Whether it is attached to the file under check.
    pub fn covers(&self, lint: &Lint<'_>, is_perl: bool) -> bool {
        let Some(globs) = &self.paths else { return is_perl };
        let matches = |glob: &String| lint.matches(glob, lint.relative_path()) == Some(true);
        (is_perl || self.parts.is_none()) && globs.iter().any(matches)
    }

    /// `number` counts the entries from 1, to name one that has no file.
    pub fn rule_set(&self, root: &Path, number: usize) -> Result<RuleSet, String> {
        match &self.file {
            Some(file) => RuleSet::read(&root.join(file)),
            None => RuleSet::parse(
                self.text.as_deref().unwrap_or_default(),
                &format!("text of set {number}"),
                root,
            ),
        }
    }

    pub fn speller(&self, root: &Path) -> Result<Option<Speller>, String> {
        let Some(name) = &self.dictionary else { return Ok(None) };
        let word_list = self.word_list.as_ref().map(|path| root.join(path));
        let letters = self.word_letters.as_deref().unwrap_or(r"\w");
        Speller::new(find_dictionary(name, root)?, word_list.as_deref(), letters).map(Some)
    }
}
