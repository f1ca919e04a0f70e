//! The plugin's side of a call: runs its checks over a file, each on the kinds of op that it names.

use std::any::Any;
use std::ops::Range;
use std::sync::OnceLock;

use abi_stable::std_types::RVec;

use super::by_kind::OpsByKind;
use super::{
    Configured, Fault, FileCall, FileOutcome, Handle, ProjectCall, RawCheck, RawFinding,
    RawProject, Setting, guard,
};
use crate::{Check, EVERY_OP, FileId, Lint, Op, OpKind, Project, ProjectLint, Setup, Value};

/// All checks see this many ops before any sees the next, so that those stay in the cache.
const STRETCH: u32 = 16_384;

/// A type of check, as an entry in a plugin's list.
pub struct CheckType {
    info: fn() -> RawCheck,
    word: &'static str,
    create: fn() -> Box<dyn AnyCheck>,
    kinds: &'static [OpKind],
    whole_project: bool,
    /// It has no fields, so it cannot tell in what order it meets ops.
    is_stateless: bool,
}

impl CheckType {
    /// The entry for `C`.
    pub const fn of<C: Check>() -> Self {
        Self {
            info: || C::info().0,
            word: C::WORD,
            create: || Box::new(C::default()),
            kinds: C::KINDS,
            whole_project: C::WHOLE_PROJECT,
            is_stateless: size_of::<C>() == 0,
        }
    }

    pub(super) fn info(&self) -> RawCheck {
        RawCheck { whole_project: self.whole_project, ..(self.info)() }
    }
}

/// [`Check`], in a form that can stand behind `dyn`.
trait AnyCheck: Any + Send + Sync {
    fn duplicate(&self) -> Box<dyn AnyCheck>;
    fn set_option(&mut self, name: &str, value: &Value) -> Result<(), String>;
    fn configure(&mut self, setup: &mut Setup<'_>) -> Result<(), String>;
    fn start_project(&mut self, project: &Project<'_>) -> Result<(), String>;
    fn start_file(&mut self, lint: &mut Lint<'_>);
    /// Checks the ops with these ids, counted from `first`. One indirect call for many ops costs
    /// far less than one for each.
    fn check_ops(&mut self, first: u32, ids: &[u32], lint: &mut Lint<'_>);

    fn end_file(&mut self, lint: &mut Lint<'_>);
    fn check_text(&mut self, lint: &mut Lint<'_>);
    fn end_project(&self, files: &[(FileId, &dyn Any)], lint: &mut ProjectLint<'_>);
}

impl<C: Check> AnyCheck for C {
    fn duplicate(&self) -> Box<dyn AnyCheck> {
        Box::new(self.clone())
    }
    fn set_option(&mut self, name: &str, value: &Value) -> Result<(), String> {
        crate::Declared::set_option(self, name, value)
    }
    fn configure(&mut self, setup: &mut Setup<'_>) -> Result<(), String> {
        Check::configure(self, setup)
    }
    fn start_project(&mut self, project: &Project<'_>) -> Result<(), String> {
        Check::start_project(self, project)
    }
    fn start_file(&mut self, lint: &mut Lint<'_>) {
        Check::start_file(self, lint);
    }
    fn check_ops(&mut self, first: u32, ids: &[u32], lint: &mut Lint<'_>) {
        let file = lint.file;
        for &id in ids {
            let op = Op::new(file, first + id);
            lint.op = Some(op);
            Check::check(self, op, lint);
        }
        lint.op = None;
    }
    fn end_file(&mut self, lint: &mut Lint<'_>) {
        Check::end_file(self, lint);
    }
    fn check_text(&mut self, lint: &mut Lint<'_>) {
        Check::check_text(self, lint);
    }
    fn end_project(&self, files: &[(FileId, &dyn Any)], lint: &mut ProjectLint<'_>) {
        if C::WHOLE_PROJECT {
            let files = files.iter().filter_map(|(id, state)| Some((*id, state.downcast_ref()?)));
            Check::end_project(self, &files.collect::<Vec<_>>(), lint);
        }
    }
}

/// A plugin's checks with their options set.
pub(super) struct Instance {
    slots: Vec<Slot>,
    /// Every word by its number: the declared checks, then those that they added.
    words: Vec<String>,
}

struct Slot {
    kind: &'static CheckType,
    configured: Box<dyn AnyCheck>,
    /// The check after `start_project`, which runs when a file first needs it.
    started: OnceLock<Result<Box<dyn AnyCheck>, String>>,
    /// The numbers of the words that this check added.
    added: Range<usize>,
}

/// A check at work on one file.
struct Running {
    number: u32,
    kind: &'static CheckType,
    check: Box<dyn AnyCheck>,
}

fn check_fault(number: usize, message: String) -> Fault {
    Fault { message: message.into(), check: Some(number as u32).into(), ..Fault::default() }
}

impl Slot {
    fn started(&self, project: &Project<'_>) -> Result<&dyn AnyCheck, String> {
        let start = || {
            let mut check = self.configured.duplicate();
            guard(|| check.start_project(project)).map_err(|panic| panic.to_string())??;
            Ok(check)
        };
        self.started.get_or_init(start).as_deref().map_err(String::clone)
    }
}

impl Instance {
    pub(super) fn configure(
        kinds: &'static [CheckType],
        project: RawProject<'_>,
        settings: &[Setting],
    ) -> Result<Configured, Fault> {
        let mut setup = Setup { project: Project(project), checks: vec![], text_files: vec![] };
        let mut slots = Vec::with_capacity(kinds.len());
        for (number, kind) in kinds.iter().enumerate() {
            let mut check = (kind.create)();
            for (index, setting) in (0..).zip(settings).filter(|(_, s)| s.check as usize == number)
            {
                check.set_option(&setting.name, &setting.value).map_err(|message| Fault {
                    setting: Some(index).into(),
                    ..check_fault(number, message)
                })?;
            }
            let first = kinds.len() + setup.checks.len();
            check.configure(&mut setup).map_err(|message| check_fault(number, message))?;
            let added = first..kinds.len() + setup.checks.len();
            slots.push(Slot { kind, configured: check, started: OnceLock::new(), added });
        }
        let declared = kinds.iter().map(|kind| kind.word.to_owned());
        let words = declared.chain(setup.checks.iter().map(|check| check.word.to_string()));
        Ok(Configured {
            instance: Handle::new(Self { slots, words: words.collect() }),
            checks: setup.checks.into(),
            text_files: setup.text_files.into(),
        })
    }

    pub(super) fn check_file(&self, call: &FileCall<'_>) -> Result<FileOutcome, Fault> {
        let project = Project(call.project);
        let mut running = Vec::with_capacity(self.slots.len());
        for (number, slot) in self.slots.iter().enumerate() {
            if call.enabled[number] || call.enabled[slot.added.clone()].contains(&true) {
                let check = slot.started(&project).map_err(|error| check_fault(number, error))?;
                running.push(Running {
                    number: number as u32,
                    kind: slot.kind,
                    check: check.duplicate(),
                });
            }
        }

        let file = call.file.to_file(&call.project.host);
        let mut lint = Lint {
            project,
            file: &file,
            id: call.id,
            path: call.path.as_str(),
            words: &self.words,
            check: 0,
            op: None,
            failure: None,
            findings: Vec::new(),
        };
        guard(|| run(&mut running, call.flags, &mut lint)).map_err(|panic| Fault {
            offset: Some(lint.op.map_or(0, |op| op.span().start)).into(),
            ..check_fault(lint.check as usize, panic.to_string())
        })?;

        lint.failure.map_or(Ok(()), Err)?;

        running.retain(|running| running.kind.whole_project);
        running.shrink_to_fit();
        let state = (!running.is_empty()).then(|| Handle::new(running));
        Ok(FileOutcome { findings: lint.findings.into(), state: state.into() })
    }

    pub(super) fn end_project(&self, call: &ProjectCall<'_>) -> Result<RVec<RawFinding>, Fault> {
        let project = Project(call.project);
        let mut lint =
            ProjectLint { project, paths: call.paths.as_slice(), check: 0, findings: Vec::new() };
        for (number, slot) in self.slots.iter().enumerate().filter(|(_, s)| s.kind.whole_project) {
            lint.check = number as u32;
            let files: Vec<(FileId, &dyn Any)> = (call.states.iter())
                .filter_map(|file| {
                    let kept = file.state.get::<Vec<Running>>()?;
                    let own = kept.iter().find(|running| running.number == lint.check)?;
                    Some((file.file, &*own.check as &dyn Any))
                })
                .collect();
            if !files.is_empty() {
                let check = slot.started(&project).map_err(|error| check_fault(number, error))?;
                guard(|| check.end_project(&files, &mut lint))
                    .map_err(|panic| check_fault(number, panic.to_string()))?;
            }
        }
        Ok(lint.findings.into())
    }
}

fn run(running: &mut [Running], flags: u32, lint: &mut Lint<'_>) {
    if flags & FileCall::TEXT != 0 {
        return each(running, lint, AnyCheck::check_text);
    }
    each(running, lint, AnyCheck::start_file);
    let by_kind = OpsByKind(lint.file.semantics().by_kind.as_slice());
    let count = lint.file.ops().len() as u32;
    if count <= STRETCH {
        check_stretch(running, flags, 0..count, by_kind, lint);
    } else {
        for first in (0..count).step_by(STRETCH as usize) {
            let ops = first..count.min(first + STRETCH);
            check_stretch(running, flags, ops.clone(), OpsByKind(&by_kind.within(ops)), lint);
        }
    }
    each(running, lint, AnyCheck::end_file);
}

/// The ids in `by_kind` are counted from the first of `ops`.
fn check_stretch(
    running: &mut [Running],
    flags: u32,
    ops: Range<u32>,
    by_kind: OpsByKind<'_>,
    lint: &mut Lint<'_>,
) {
    let sees_all = |kinds: &[OpKind]| kinds == EVERY_OP || flags & FileCall::EVERY_KIND != 0;
    let (mut all, mut merged) = (None, Vec::new());
    for Running { number, kind, check } in running {
        lint.check = *number;
        let lists = kind.kinds.iter().map(|&kind| by_kind.of(kind)).filter(|ids| !ids.is_empty());
        if sees_all(kind.kinds) {
            let all = all.get_or_insert_with(|| Vec::from_iter(0..ops.end - ops.start));
            check.check_ops(ops.start, all, lint);
        } else if kind.is_stateless || lists.clone().count() < 2 {
            lists.for_each(|ids| check.check_ops(ops.start, ids, lint));
        } else {
            by_kind.select(kind.kinds, |_| true, &mut merged);
            check.check_ops(ops.start, &merged, lint);
        }
    }
}

fn each(running: &mut [Running], lint: &mut Lint<'_>, hook: fn(&mut dyn AnyCheck, &mut Lint<'_>)) {
    for Running { number, check, .. } in running {
        lint.check = *number;
        hook(&mut **check, lint);
    }
}
