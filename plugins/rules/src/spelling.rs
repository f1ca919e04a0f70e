//! Spelling, with Hunspell dictionaries.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

use encoding_rs::Encoding;
use spellbook::Dictionary;

use crate::decode;
use crate::language::Pattern;

const SYSTEM_FOLDERS: &[&str] = &[
    "/usr/share/hunspell",
    "/usr/share/myspell",
    "/usr/local/share/hunspell",
    "/Library/Spelling",
];
const MAX_SUGGESTIONS: usize = 5;

/// The `.dic` file of a language such as `en_US` or `fr`, or at a path below `root`.
/// The error says what to install.
pub fn find_dictionary(name: &str, root: &Path) -> Result<PathBuf, String> {
    let stem = name.strip_suffix(".dic").or(name.strip_suffix(".aff")).unwrap_or(name);
    let is_whole = |path: &PathBuf| path.is_file() && path.with_extension("aff").is_file();
    if name.contains('/') || stem != name {
        let path = root.join(format!("{stem}.dic"));
        return Some(path)
            .filter(is_whole)
            .ok_or_else(|| format!("no dictionary: it takes both {stem}.dic and {stem}.aff"));
    }
    let own = std::env::var_os("DICPATH").unwrap_or_default();
    let folders = std::env::split_paths(&own).filter(|folder| folder.is_absolute());
    let folders: Vec<PathBuf> = folders.chain(SYSTEM_FOLDERS.iter().map(PathBuf::from)).collect();
    // A language alone means its home country's, as in `de_DE`.
    let name = name.replace('-', "_");
    let usual =
        if name == "en" { "en_US".into() } else { format!("{name}_{}", name.to_uppercase()) };
    let mut candidates = [&name, &usual]
        .into_iter()
        .flat_map(|name| folders.iter().map(move |at| at.join(format!("{name}.dic"))));
    candidates.find(is_whole).ok_or_else(|| {
        let language = name.split('_').next().unwrap_or_default();
        let package = if matches!(language, "en" | "de" | "pt") {
            if name == language { &usual } else { &name }.to_lowercase().replace('_', "-")
        } else {
            language.to_owned()
        };
        format!(
            "no Hunspell dictionary for `{name}`: install one (on Debian, the package \
             `hunspell-{package}`), or give the path of its .dic file"
        )
    })
}

/// A dictionary with a project's own words.
pub struct Speller {
    path: PathBuf,
    /// Loading takes a while, so it waits for a file that needs it.
    dictionary: OnceLock<Result<Dictionary, String>>,
    own_words: HashSet<String>,
    word: Pattern,
    suggestions: Mutex<HashMap<String, Vec<String>>>,
}

impl Speller {
    /// `letters` is a regex for one letter of a word.
    pub fn new(path: PathBuf, word_list: Option<&Path>, letters: &str) -> Result<Self, String> {
        let listed = word_list.map(decode::read_text).transpose()?.unwrap_or_default();
        let words = listed.lines().map(str::trim).filter(|line| !line.starts_with('#'));
        let word = Pattern::new(&format!("(?:{letters})+(?:['’](?:{letters})+)*"));
        Ok(Self {
            path,
            dictionary: OnceLock::new(),
            own_words: words.map(str::to_lowercase).collect(),
            word: word.map_err(|error| {
                format!("bad regex `{letters}` for the letters of a word: {error}")
            })?,
            suggestions: Mutex::default(),
        })
    }

    pub fn dictionary(&self) -> Result<&Dictionary, String> {
        self.dictionary.get_or_init(|| load(&self.path)).as_ref().map_err(String::clone)
    }

    /// Each misspelt word of `text`, with what may have been meant.
    pub fn misspellings(&self, text: &str) -> Vec<(Range<usize>, Vec<String>)> {
        let Ok(dictionary) = self.dictionary() else { return Vec::new() };
        let is_right = |word: &str| {
            let word = word.replace('’', "'");
            let is_own = |word: &str| self.own_words.contains(&word.to_lowercase());
            dictionary.check(&word) || is_own(&word) || word.strip_suffix("'s").is_some_and(is_own)
        };
        let wrong = self.words(text).filter(|range| !is_right(&text[range.clone()]));
        wrong.map(|range| (range.clone(), self.suggest(dictionary, &text[range]))).collect()
    }

    /// The words of prose in `text`. Names from code, addresses and paths are left out.
    fn words<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Range<usize>> {
        let chunks = text.split_whitespace().filter(|chunk| !is_code(chunk));
        chunks.flat_map(move |chunk| {
            let (offset, mut from) = (chunk.as_ptr() as usize - text.as_ptr() as usize, 0);
            let found = std::iter::from_fn(move || {
                let mut word = self.word.find(chunk, from).ok()?.filter(|word| !word.is_empty())?;
                from = word.end;
                // The `n` of `\n` is no part of the next word.
                if chunk[..word.start].ends_with('\\') {
                    word.start = chunk.ceil_char_boundary(word.start + 1);
                }
                Some(word)
            });
            found
                .filter(move |word| is_prose(&chunk[word.clone()]))
                .map(move |word| offset + word.start..offset + word.end)
        })
    }

    fn suggest(&self, dictionary: &Dictionary, word: &str) -> Vec<String> {
        let known = || self.suggestions.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(suggestions) = known().get(word) {
            return suggestions.clone();
        }
        let mut suggestions = Vec::new();
        // The n-gram search reads the whole dictionary for each word.
        dictionary.suggester().with_ngram_suggestions(false).suggest(word, &mut suggestions);
        suggestions.truncate(MAX_SUGGESTIONS);
        known().insert(word.to_owned(), suggestions.clone());
        suggestions
    }
}

/// Whether text between spaces is a variable, a call, a module, a path, an address or POD markup.
fn is_code(chunk: &str) -> bool {
    let bare = chunk.trim_start_matches(['(', '[', '"', '\'', '`', '#']);
    bare.starts_with(['$', '%', '&', '/', '=', '-'])
        || ["::", "->", "()", "://", "@", "C<", "L<", "F<", "E<"]
            .iter()
            .any(|sign| chunk.contains(sign))
}

/// Whether a word has several letters, no digit or `_`, and no capital but its first.
fn is_prose(word: &str) -> bool {
    word.chars().nth(1).is_some()
        && !word.contains(|c: char| c.is_numeric() || c == '_')
        && !word.chars().skip(1).any(char::is_uppercase)
}

fn load(path: &Path) -> Result<Dictionary, String> {
    let (affixes, words) =
        (decode::read_bytes(&path.with_extension("aff"))?, decode::read_bytes(path)?);
    let label = affixes.split(|&byte| byte == b'\n').find_map(|line| line.strip_prefix(b"SET"));
    let encoding = label.and_then(Encoding::for_label).unwrap_or(encoding_rs::WINDOWS_1252);
    let decoded = |bytes: &[u8]| {
        String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| encoding.decode(bytes).0.into())
    };
    Dictionary::new(&decoded(&affixes), &decoded(&words))
        .map_err(|error| format!("cannot read the dictionary {}: {error}", path.display()))
}
