//! The rule language: from the text of a set to something that can run.
//!
//! `lexer` makes statements of lines, `parser` gathers those into parts, and `compile` resolves
//! names, compiles regexes and refuses what could never work.

mod compile;
mod dump;
pub(crate) mod lexer;
mod misses;
mod parser;
mod pattern;
mod template;

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

pub(crate) use pattern::{Pattern, Runaway};
pub(crate) use template::Template;

/// Where Debian's `acheck-rules` puts its sets.
pub const SYSTEM_RULES: &str = "/usr/share/acheck/rules";

/// A rule set that is ready to run.
pub struct RuleSet {
    pub(crate) root: Arc<List>,
    /// Each rule that the root can reach, once.
    pub(crate) rules: Vec<Arc<Rule>>,
}

impl RuleSet {
    /// Reads the set at `path`. An error is one line that starts with a file and a line in it.
    pub fn read(path: &Path) -> Result<Self, String> {
        compile::compile(&parser::parse(lexer::read(path)?)?)
    }

    /// Reads a set from `text`. Errors call it `name`, and its includes are found in `folder`.
    pub fn parse(text: &str, name: &str, folder: &Path) -> Result<Self, String> {
        compile::compile(&parser::parse(lexer::scan(text, name, folder)?)?)
    }
}

/// A line of a set's file.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    file: Arc<str>,
    line: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.file, self.line)
    }
}

/// What tells a part from the others in a message.
#[derive(Clone)]
pub(crate) struct Label {
    pub kind: &'static str,
    pub name: Option<String>,
    pub place: Place,
}

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.name {
            Some(name) => write!(out, "the {} `{name}` ({})", self.kind, self.place),
            None => write!(out, "the {} at {}", self.kind, self.place),
        }
    }
}

/// One member of a list.
#[derive(Clone)]
pub(crate) enum Step {
    List(Arc<List>),
    Rule(Arc<Rule>),
    Comment(Arc<Comment>),
    /// The rule `nop`, which is what moves on to the next line.
    NextLine,
}

pub(crate) struct List {
    pub label: Label,
    pub repeat: Repeat,
    /// None means as in the list around it.
    pub spell: Option<bool>,
    pub steps: Vec<Step>,
    /// Whether there is a `nop` somewhere inside it.
    pub consumes: bool,
    /// How many lists deep it is, itself included.
    pub height: usize,
}

pub(crate) enum Repeat {
    Until(Pattern),
    While(Pattern),
    Times(u64),
    Forever,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    Fix,
    Autofix,
    Warning,
    Error,
}

impl Action {
    pub const ALL: [Self; 4] = [Self::Fix, Self::Autofix, Self::Warning, Self::Error];

    pub fn name(self) -> &'static str {
        match self {
            Self::Fix => "fix",
            Self::Autofix => "autofix",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

pub(crate) struct Rule {
    pub label: Label,
    /// Its name as an option word.
    pub word: Option<String>,
    pub action: Action,
    pub regex: Pattern,
    pub fixes: Vec<Template>,
    pub hints: Vec<String>,
    pub valids: Vec<Arc<Valid>>,
}

/// An exception to a rule: tests of what is before, in and after its match.
pub(crate) struct Valid(pub [Option<Pattern>; 3]);

impl Valid {
    pub const FIELDS: [&str; 3] = ["pre", "in", "post"];
}

pub(crate) struct Comment {
    pub label: Label,
    /// The regex of `skip`, or of `start`.
    pub start: Pattern,
    /// None for `skip`, whose one match is both.
    pub stop: Option<Pattern>,
    pub start_offset: Offset,
    pub stop_offset: Offset,
}

/// A place in a match, in characters.
#[derive(Clone, Copy)]
pub(crate) enum Offset {
    AfterStart(usize),
    BeforeEnd(usize),
}

impl Offset {
    /// The byte of `text` that it stands for. It stays inside the match.
    pub fn within(self, text: &str, found: Range<usize>) -> usize {
        let mut starts = text[found.clone()].char_indices().map(|(at, _)| found.start + at);
        match self {
            Self::AfterStart(count) => starts.nth(count).unwrap_or(found.end),
            Self::BeforeEnd(0) => found.end,
            Self::BeforeEnd(count) => starts.nth_back(count - 1).unwrap_or(found.start),
        }
    }
}
