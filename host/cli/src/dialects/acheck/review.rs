//! Chooses the fixes as acheck does, and keeps a review comment for each.

use perllint_analysis::{EditError, Source};
use perllint_engine::fix::{Choice, Chooser};
use perllint_engine::{Edit, FileReport, Finding};

use crate::fixing::interactive::{Answer, Menu};

/// What is said about one finding, below its line.
struct Note {
    /// The end of that line.
    anchor: u32,
    /// When acheck would have come to it on the line.
    order: Vec<usize>,
    /// `TEXT: HINT`, and a line for each further hint.
    text: String,
}

/// Applies the `autofix` rules unasked, and asks about the rest if there is a menu.
pub struct Reviewer {
    menu: Option<Menu>,
    /// None in translator mode.
    notes: Option<Vec<Note>>,
}

fn is_autofix(finding: &Finding) -> bool {
    finding.fixes.first().is_some_and(|fix| fix.is_safe)
}

impl Chooser for Reviewer {
    fn wants(&self, finding: &Finding) -> bool {
        self.menu.is_some() || is_autofix(finding)
    }

    fn remembers(&self) -> bool {
        true
    }

    fn choose(&mut self, file: &FileReport, finding: &Finding) -> Choice {
        let answer = match &mut self.menu {
            Some(menu) if !is_autofix(finding) => menu.ask(file, finding),
            _ => Answer::Choice(Choice::Apply(finding.fixes[0].clone())),
        };
        if let (Some(notes), Answer::Hint | Answer::Choice(Choice::Apply(_))) =
            (&mut self.notes, &answer)
        {
            notes.push(Note::new(file, finding));
        }
        match answer {
            // The `autofix` rules still go on to the end.
            Answer::Hint | Answer::Choice(Choice::Quit) => Choice::Skip,
            Answer::Choice(choice) => choice,
        }
    }

    fn applied(&mut self, edits: &[&Edit]) {
        let Some(notes) = &mut self.notes else { return };
        notes.sort_by_key(|note| note.anchor);
        perllint_engine::fix::follow(notes.iter_mut().map(|note| &mut note.anchor), edits);
    }
}

impl Note {
    fn new(file: &FileReport, finding: &Finding) -> Self {
        let metadata = |key| {
            finding.metadata.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
        };
        let order = metadata("order").map(|order| order.split(' ').flat_map(str::parse).collect());
        Self {
            anchor: file.source.line_range(file.end(finding.span).line).end as u32,
            // Spelling comes after every rule.
            order: order.unwrap_or_else(|| vec![usize::MAX]),
            text: format!(
                "{}: {}",
                &file.source.text()[finding.span.range()],
                metadata("hints").unwrap_or("spelling")
            ),
        }
    }
}

impl Reviewer {
    pub fn new(menu: Option<Menu>, is_review: bool) -> Self {
        Self { menu, notes: is_review.then(Vec::new) }
    }

    /// The file to store: `source`, with each line of each note after `prefix`.
    pub fn annotate(self, source: &Source, prefix: &str) -> Result<Vec<u8>, EditError> {
        let mut notes = self.notes.unwrap_or_default();
        notes.sort_by(|a, b| (a.anchor, &a.order).cmp(&(b.anchor, &b.order)));
        let written =
            |note: &Note| note.text.split('\n').flat_map(|line| ["\n", prefix, line]).collect();
        let texts: Vec<String> = notes.iter().map(written).collect();
        let places = notes.iter().map(|note| note.anchor as usize..note.anchor as usize);
        Ok(source
            .edited(&places.zip(texts.iter().map(String::as_str)).collect::<Vec<_>>())?
            .to_bytes())
    }
}
