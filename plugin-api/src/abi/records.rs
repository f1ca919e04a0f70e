//! The frozen records that the host and a plugin exchange.

use abi_stable::StableAbi;
use abi_stable::std_types::{ROption, RSlice, RStr, RString, RVec};

use super::{Handle, RawFile, RawHost};
use crate::info::doc_text;
use crate::{Alias, CheckInfo, Dialect, FileId, Group, Safety, Severity, Span, Value};

/// A free key and value.
#[repr(C)]
#[derive(StableAbi, Clone, Debug, PartialEq, Eq)]
pub struct Property {
    /// The key.
    pub key: RString,
    /// The value.
    pub value: RString,
}

/// All that a plugin says about itself.
#[repr(C)]
#[derive(StableAbi, Clone, Debug, Default)]
pub struct Manifest {
    /// The word that turns on all its checks.
    pub name: RString,
    /// The version of its crate.
    pub version: RString,
    /// What it is for, in Markdown.
    pub docs: RString,
    /// Its checks. A check's place here is its number in every call.
    pub checks: RVec<RawCheck>,
    /// The groups that it describes.
    pub groups: RVec<RawGroup>,
    /// The names that it gives to checks of any plugin.
    pub aliases: RVec<RawAlias>,
    /// Free keys and values.
    pub metadata: RVec<Property>,
}

impl Manifest {
    /// A manifest with no checks yet.
    pub fn new(name: &str, version: &str, docs: &str) -> Self {
        Self { name: name.into(), version: version.into(), docs: doc_text(docs), ..Self::default() }
    }

    /// Adds checks.
    pub fn with_checks(mut self, checks: impl IntoIterator<Item = CheckInfo>) -> Self {
        self.checks.extend(checks.into_iter().map(|check| check.0));
        self
    }

    /// Adds groups.
    pub fn with_groups(mut self, groups: impl IntoIterator<Item = Group>) -> Self {
        self.groups.extend(groups.into_iter().map(|group| group.0));
        self
    }

    /// Adds aliases.
    pub fn with_aliases(mut self, aliases: impl IntoIterator<Item = Alias>) -> Self {
        self.aliases.extend(aliases.into_iter().map(|alias| alias.0));
        self
    }
}

/// The contents of a [`CheckInfo`](crate::CheckInfo).
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct RawCheck {
    /// The word that turns it on.
    pub word: RString,
    /// Its docs, in Markdown.
    pub docs: RString,
    /// The severity of its findings.
    pub severity: Severity,
    /// The safety of its safest fixes, if it has any.
    pub fix: ROption<Safety>,
    /// Whether it judges the project as a whole.
    pub whole_project: bool,
    /// The groups that it is in.
    pub groups: RVec<RString>,

    /// Its options.
    pub options: RVec<RawOption>,
    /// Room for later facts; empty for now.
    pub metadata: RVec<Property>,
}

/// An option of a check.
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct RawOption {
    /// Its key in the config.
    pub name: RString,
    /// What it means.
    pub docs: RString,
    /// The JSON Schema of its values.
    pub schema: RString,
    /// Its value where the config gives none.
    pub default: Value,
}

/// The contents of a [`Group`].
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct RawGroup {
    /// The word that turns it on.
    pub name: RString,
    /// What it is for.
    pub docs: RString,
    /// Words of checks to put into it.
    pub members: RVec<RString>,
}

/// The contents of an [`Alias`].
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct RawAlias {
    /// The further name.
    pub name: RString,
    /// The check that it names.
    pub word: RString,
    /// Further groups for that check.
    pub groups: RVec<RString>,
    /// Free keys and values.
    pub metadata: RVec<Property>,
}

/// The contents of a [`Project`](crate::Project).
#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawProject<'a> {
    /// The folder that paths in options are relative to.
    pub root: RStr<'a>,
    /// The command form that is running.
    pub dialect: Dialect,
    /// Answers everything else.
    pub host: RawHost<'a>,
}

/// The value that the config gives to one option.
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct Setting {
    /// The number of the check.
    pub check: u32,
    /// The option's name.
    pub name: RString,
    /// Its value.
    pub value: Value,
}

/// A plugin with its options set.
#[repr(C)]
#[derive(StableAbi)]
pub struct Configured {
    /// What the plugin wants back in later calls.
    pub instance: Handle,
    /// The checks that it added. They are numbered on from those of its manifest.
    pub checks: RVec<RawCheck>,
    /// Globs of the further files that it wants to see.
    pub text_files: RVec<RString>,
}

/// The call to check one file.
#[repr(C)]
#[derive(StableAbi)]
pub struct FileCall<'a> {
    /// The run.
    pub project: RawProject<'a>,
    /// The source, its ops, and what is known of them.
    pub file: RawFile<'a>,
    /// The file's number in the project.
    pub id: FileId,
    /// Its path, as the user is shown it.
    pub path: RStr<'a>,
    /// For each of the plugin's checks, whether it is on.
    pub enabled: RSlice<'a, bool>,
    /// Any of the constants below.
    pub flags: u32,
}

impl FileCall<'_> {
    /// The file is not Perl.
    pub const TEXT: u32 = 1;
    /// Call every check for every op, whatever kinds it names.
    pub const EVERY_KIND: u32 = 2;
}

/// What a plugin made of one file.
#[repr(C)]
#[derive(StableAbi)]
pub struct FileOutcome {
    /// What it found.
    pub findings: RVec<RawFinding>,
    /// What it wants back at the end of the project.
    pub state: ROption<Handle>,
}

/// The call that ends a project.
#[repr(C)]
#[derive(StableAbi)]
pub struct ProjectCall<'a> {
    /// The run.
    pub project: RawProject<'a>,
    /// The path of each checked file, by its number.
    pub paths: RSlice<'a, RStr<'a>>,
    /// The states that the plugin returned, in the order of their paths.
    pub states: RSlice<'a, FileState<'a>>,
}

/// The state that a plugin returned for one file.
#[repr(C)]
#[derive(StableAbi)]
pub struct FileState<'a> {
    /// The file.
    pub file: FileId,
    /// Its [`FileOutcome::state`].
    pub state: &'a Handle,
}

/// Why a call failed.
#[repr(C)]
#[derive(StableAbi, Clone, Debug, Default)]
pub struct Fault {
    /// What went wrong, in one line.
    pub message: RString,
    /// The number of the check that was running.
    pub check: ROption<u32>,
    /// The index of the [`Setting`] that was refused.
    pub setting: ROption<u32>,
    /// Where the op that was being checked starts.
    pub offset: ROption<u32>,
}

/// A finding.
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct RawFinding {
    /// The number of the check.
    pub check: u32,
    /// The file that it is in.
    pub file: FileId,
    /// Where it is.
    pub span: Span,
    /// Its severity, if not that of its check.
    pub severity: ROption<Severity>,
    /// What is wrong.
    pub message: RString,
    /// What to write instead; may be empty.
    pub help: RString,
    /// Other places that bear on it.
    pub labels: RVec<RawLabel>,
    /// Ways to mend it, the best first.
    pub fixes: RVec<RawFix>,
    /// Free keys and values.
    pub metadata: RVec<Property>,
}

impl RawFinding {
    /// A finding with nothing but a message.
    pub fn new(check: u32, file: FileId, span: Span, message: String) -> Self {
        Self {
            check,
            file,
            span,
            severity: ROption::RNone,
            message: message.into(),
            help: RString::new(),
            labels: RVec::new(),
            fixes: RVec::new(),
            metadata: RVec::new(),
        }
    }
}

/// A further place that a finding points at.
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct RawLabel {
    /// The place.
    pub span: Span,
    /// What to say there.
    pub text: RString,
}

/// The contents of a [`Fix`](crate::Fix).
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct RawFix {
    /// What it does.
    pub title: RString,
    /// Whether `--fix` applies it.
    pub safety: Safety,
    /// Its edits.
    pub edits: RVec<RawEdit>,
}

/// One replacement in the source.
#[repr(C)]
#[derive(StableAbi, Clone, Debug)]
pub struct RawEdit {
    /// What is replaced.
    pub span: Span,
    /// What takes its place.
    pub text: RString,
}
