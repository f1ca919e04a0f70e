//! `~/.acheck`.

use std::env;

use anyhow::{Context, Result, bail};
use perllint_analysis::Source;
use perllint_rules::split_field;

/// Each field has the name of its option.
pub struct Preferences {
    pub check_spelling: bool,
    pub dictionary: Option<String>,
    pub word_letters: Option<String>,
    pub review_mode: bool,
    pub bak_ext: String,
    pub comment: String,
    pub debug: u8,
}

impl Preferences {
    /// Other options, the colours among them, are passed over.
    pub fn read() -> Result<Self> {
        let mut preferences = Self {
            check_spelling: true,
            dictionary: None,
            word_letters: None,
            review_mode: false,
            bak_ext: "bak".into(),
            comment: ">> ".into(),
            debug: 0,
        };
        let path = env::home_dir().map(|home| home.join(".acheck"));
        let Some(path) = path.filter(|path| path.exists()) else { return Ok(preferences) };
        let source = Source::read(&path).with_context(|| path.display().to_string())?;
        for (number, line) in (1..).zip(source.text().lines()) {
            if let Some((option, value)) = split_field(&without_equals_sign(line)) {
                let value = value.filter(|value| !value.is_empty());
                preferences
                    .set(&option, value)
                    .with_context(|| format!("{}:{number}: `{option}`", path.display()))?;
            }
        }
        Ok(preferences)
    }

    fn set(&mut self, option: &str, value: Option<String>) -> Result<()> {
        let truth = || match value.as_deref() {
            Some("yes") => Ok(true),
            Some("no") => Ok(false),
            _ => bail!("expected `yes` or `no`"),
        };
        match option.trim_start_matches('$') {
            "check_spelling" => self.check_spelling = truth()?,
            "review_mode" => self.review_mode = truth()?,
            "dictionary" => self.dictionary = value,
            "word_letters" => self.word_letters = value,
            "bak_ext" => {
                self.bak_ext =
                    value.filter(|text| !text.contains('/')).context("expected an extension")?
            }
            "comment" => self.comment = value.unwrap_or_default(),
            "debug" => {
                self.debug =
                    value.and_then(|text| text.parse().ok()).context("expected a number")?
            }
            _ => {}
        }
        Ok(())
    }
}

/// `option = value` as `option value`.
fn without_equals_sign(line: &str) -> String {
    match line.split_once('=') {
        Some((option, value)) if !option.trim().contains([' ', '\t']) => {
            format!("{option} {value}")
        }
        _ => line.to_owned(),
    }
}

/// The language of the user's locale.
pub fn language() -> String {
    let mut locales =
        ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().filter_map(|name| env::var(name).ok());
    let locale = locales.find(|locale| !locale.is_empty()).unwrap_or_default();
    match locale.split(['.', '@']).next() {
        None | Some("" | "C" | "POSIX") => "en_US".into(),
        Some(language) => language.into(),
    }
}
