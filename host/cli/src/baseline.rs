//! Baselines: the findings that a project has agreed to live with for now.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use perllint_analysis::{Source, SourceError};
use perllint_engine::{FileReport, Finding, Outcome, paths};
use serde::{Deserialize, Serialize};

use crate::report::json_text;
use crate::storage;

const VERSION: u32 = 1;

/// The most bytes of a line that an entry keeps on each side of where its finding starts.
const CONTEXT: usize = 120;

/// One finding, told by its text rather than by its position, so that lines may move. The message
/// is no part of it, so that a later release may reword that.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Entry {
    /// Relative to the baseline's folder.
    path: String,
    check: String,
    /// The line that it starts on.
    code: String,
    /// The part of that line which it marks.
    text: String,
    /// A hash of the lines around it. It only tells apart entries that are otherwise the same.
    #[serde(default)]
    near: String,
}

impl Entry {
    pub fn new(path: &str, file: &FileReport, finding: &Finding) -> Self {
        let (source, text) = (&file.source, file.source.text());
        let (start, line) = (finding.span.start as usize, file.start(finding.span).line);
        let range = source.line_range(line);
        let from = text.ceil_char_boundary(range.start.max(start.saturating_sub(CONTEXT)));
        let to = text.floor_char_boundary(range.end.min(start + CONTEXT));
        let neighbour = |lines: &mut dyn Iterator<Item = usize>| {
            let mut texts =
                lines.take(20).map(|line| text[source.line_range(line)].trim().as_bytes());
            texts
                .find(|text| !text.is_empty())
                .map_or(&[][..], |text| &text[..text.len().min(CONTEXT)])
        };
        let before = neighbour(&mut (1..line).rev());
        let after = neighbour(&mut (line + 1..=source.line_count()));
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        Self {
            path: path.to_owned(),
            check: file.check(finding).word.clone(),
            code: squeezed(&text[from..to]),
            text: squeezed(&text[start..to.min(finding.span.end as usize)]),
            near: [before, after].map(|line| storage::sha256(&[line])[..4].to_owned()).concat(),
        }
    }

    /// What must be the same for a finding to be this entry's.
    pub fn key(&self) -> [&str; 4] {
        [&self.path, &self.check, &self.code, &self.text]
    }
}

/// How alike the surroundings of two findings are required to be, in each pass of matching.
const PASSES: [std::ops::Range<usize>; 4] = [0..8, 0..4, 4..8, 0..0];

#[derive(Deserialize)]
struct Header {
    version: u32,
}

#[derive(Deserialize)]
struct Stored {
    findings: Vec<Entry>,
}

pub struct Baseline {
    folder: PathBuf,
    /// By path.
    entries: BTreeMap<String, Vec<Entry>>,
}

fn folder_of(baseline: &Path) -> PathBuf {
    paths::absolute(&baseline.join(".."))
}

/// The way from `folder` to `file`, with `/` between its parts.
fn relative(folder: &Path, file: &Path) -> String {
    let file = paths::absolute(file);
    let shared = folder.iter().zip(&file).take_while(|(ours, theirs)| ours == theirs).count();
    let up = folder.iter().skip(shared).map(|_| "..".into());
    up.chain(file.iter().skip(shared).map(|part| part.to_string_lossy()))
        .collect::<Vec<_>>()
        .join("/")
}

/// Records the findings of `outcome` at `path`, and says how many they are.
pub fn write(path: &Path, outcome: &Outcome) -> Result<usize> {
    let folder = folder_of(path);
    let mut entries = Vec::new();
    for file in &outcome.files {
        let name = relative(&folder, &file.path);
        entries.extend(file.findings.iter().map(|finding| Entry::new(&name, file, finding)));
    }
    entries.sort();
    let mut bytes = format!("{{\"version\":{VERSION},\"findings\":").into_bytes();
    json_text::write_array(&mut bytes, &entries)?;
    bytes.extend(b"}\n");
    storage::write_atomically(path, &bytes)?;
    Ok(entries.len())
}

impl Baseline {
    pub fn read(path: &Path) -> Result<Self> {
        let context = || format!("cannot read the baseline {}", path.display());
        // An editor may have saved it in another encoding, and it may be larger than any source.
        let text = match Source::read(path) {
            Err(SourceError::TooLarge) => std::fs::read_to_string(path).with_context(context)?,
            source => source.with_context(context)?.text().to_owned(),
        };
        let Header { version } = serde_json::from_str(&text).with_context(context)?;
        ensure!(
            version <= VERSION,
            "{}: its format version, {version}, needs a newer perllint",
            context()
        );
        let Stored { findings } = serde_json::from_str(&text).with_context(context)?;
        let mut entries: BTreeMap<String, Vec<Entry>> = BTreeMap::new();
        for entry in findings {
            entries.entry(entry.path.clone()).or_default().push(entry);
        }
        Ok(Self { folder: folder_of(path), entries })
    }

    /// Drops the findings that are recorded, and says how many entries are stale because their
    /// check ran on their file without finding them.
    pub fn subtract(&self, outcome: &mut Outcome) -> usize {
        let stale = outcome.files.iter_mut().filter_map(|file| {
            let name = relative(&self.folder, &file.path);
            Some(subtract_in(file, &name, self.entries.get(&name)?))
        });
        stale.sum()
    }

    /// How many entries are stale because their file is gone.
    pub fn entries_of_missing_files(&self) -> usize {
        let gone = self.entries.iter().filter(|(name, _)| !self.folder.join(name).exists());
        gone.map(|(_, entries)| entries.len()).sum()
    }
}

fn subtract_in(file: &mut FileReport, name: &str, entries: &[Entry]) -> usize {
    let found: Vec<Entry> = file.findings.iter().map(|f| Entry::new(name, file, f)).collect();
    let mut is_new = vec![true; found.len()];
    let mut left: Vec<&Entry> = entries.iter().collect();
    for part in PASSES {
        let mut waiting: HashMap<_, Vec<&Entry>> = HashMap::new();
        for entry in left {
            waiting.entry((entry.key(), entry.near.get(part.clone()))).or_default().push(entry);
        }
        for (finding, is_new) in found.iter().zip(&mut is_new).filter(|(_, is_new)| **is_new) {
            let alike = waiting.get_mut(&(finding.key(), finding.near.get(part.clone())));
            *is_new = alike.and_then(Vec::pop).is_none();
        }
        left = waiting.into_values().flatten().collect();
        left.sort();
    }
    let mut is_new = is_new.into_iter();
    file.findings.retain(|_| is_new.next().unwrap_or(true));
    let ran = |word| file.catalog.find(word).is_some_and(|check| file.profile.is_enabled(check.id));
    left.iter().filter(|entry| ran(&entry.check)).count()
}
