//! The trait that a check implements.

use crate::{CheckInfo, FileId, Lint, Op, OpKind, Project, ProjectLint, Setup, Value};

/// The [`Check::KINDS`] of a check that is called for every op.
pub const EVERY_OP: &[OpKind] = &[OpKind::from_number(u16::MAX)];

/// The part of a check that [`declare_check!`](crate::declare_check) writes.
pub trait Declared: Clone + Default + Send + Sync + 'static {
    /// The word that turns it on.
    const WORD: &'static str;

    /// Its docs and options.
    fn info() -> CheckInfo;

    /// Sets the option `name`, spelt with `-`, from the config.
    fn set_option(&mut self, name: &str, value: &Value) -> Result<(), String>;
}

/// A check. Declare its struct with [`declare_check!`](crate::declare_check).
///
/// The hooks run in the order in which they stand here. Each file is checked by a clone of the
/// check as [`start_project`](Self::start_project) left it, so fields are state for one file, and
/// files can be checked in parallel.
///
/// A check that looks across files keeps what it learns in its fields, and gets them all back:
///
/// ```
/// use perllint_plugin_api::*;
///
/// declare_check! {
///     /// Finds a file whose text is the same as another's.
///     pub struct CopiedFile {
///         text: String,
///     }
///     word: "copied-file",
/// }
///
/// impl Check for CopiedFile {
///     const KINDS: &[OpKind] = &[];
///     const WHOLE_PROJECT: bool = true;
///
///     fn start_file(&mut self, lint: &mut Lint<'_>) {
///         self.text = lint.source().to_owned();
///     }
///
///     fn end_project(&self, files: &[(FileId, &Self)], lint: &mut ProjectLint<'_>) {
///         let mut seen = std::collections::HashMap::new();
///         for (file, state) in files {
///             if let Some(other) = seen.insert(&state.text, *file) {
///                 let message = format!("a copy of {}", lint.path(other));
///                 lint.report(*file, Span { start: 0, end: 0 }, message);
///             }
///         }
///     }
/// }
/// ```
pub trait Check: Declared {
    /// The kinds of op that [`check`](Self::check) is called for: some, none, or [`EVERY_OP`].
    ///
    /// This only saves time. `check` must find nothing in an op of another kind, and the test
    /// harness calls it with every op to make sure.
    const KINDS: &'static [OpKind];

    /// Whether the check's fields are kept after each file, for [`end_project`](Self::end_project).
    /// An editor sees one file at a time, so such a check is off there.
    const WHOLE_PROJECT: bool = false;

    /// Runs when the config has been read, even if the check is off. It can refuse the options,
    /// add check words, and ask for files that are not Perl.
    fn configure(&mut self, _setup: &mut Setup<'_>) -> Result<(), String> {
        Ok(())
    }

    /// Runs before the first file, and only if the check is on: the place for costly preparation.
    /// Files whose options differ get a run of their own.
    fn start_project(&mut self, _project: &Project<'_>) -> Result<(), String> {
        Ok(())
    }

    /// Runs before the first op of each Perl file.
    fn start_file(&mut self, _lint: &mut Lint<'_>) {}

    /// Runs for each op of the [`KINDS`](Self::KINDS), parents before their children. A check
    /// with no fields has nothing to carry from op to op, and is given one kind after another.
    fn check(&mut self, _op: Op<'_>, _lint: &mut Lint<'_>) {}

    /// Runs after the last op of each Perl file.
    fn end_file(&mut self, _lint: &mut Lint<'_>) {}

    /// Runs, in place of the three hooks above, for each file that is not Perl and that some check
    /// asked for with [`Setup::add_text_files`]. Such a file has a source and no ops.
    fn check_text(&mut self, _lint: &mut Lint<'_>) {}

    /// Runs after the last file if [`WHOLE_PROJECT`](Self::WHOLE_PROJECT) is set, with the check as
    /// each file left it, in the order of their paths.
    fn end_project(&self, _files: &[(FileId, &Self)], _lint: &mut ProjectLint<'_>) {}
}
