//! Runs a test's files through the engine, and asserts what must hold of any run.

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use perllint_analysis::{Loader, Source};
use perllint_engine::fix::{Automatic, Fixed};
use perllint_engine::{CheckId, FileReport, Linter, Outcome, Problem, Target, paths, thread_pool};
use perllint_plugin_api::{Safety, Span};
use rayon::ThreadPool;

use crate::{Case, marks};

static POOL: LazyLock<ThreadPool> = LazyLock::new(|| thread_pool(None).expect("threads start"));

/// A case with its files in place. The first target is the text under test.
pub(crate) struct Bench {
    pub linter: Linter,
    loader: Loader,
    pub targets: Vec<Target>,
}

impl Bench {
    pub fn new(case: &Case, linter: Linter, text: &str) -> Self {
        let source = |text: &str| Arc::new(Source::from_text(text).expect("the text is a source"));
        let further = case.files.iter().map(|(path, marked)| (path, marks::read(marked).0));
        let files: Vec<_> = std::iter::once((&case.path, text.to_owned())).chain(further).collect();

        let mut loader = Loader::isolated();
        let modules = case.modules.iter().map(|(path, text)| (path, text));
        for (path, text) in modules.chain(files.iter().skip(1).map(|(path, text)| (*path, text))) {
            loader.set_overlay(paths::absolute(path.as_ref()), source(text));
        }
        let target = |(path, text): &(&String, String)| Target {
            path: PathBuf::from(path),
            source: Some(source(text)),
            is_perl: !linter.wants_text(path.as_ref())
                || [".pl", ".pm", ".t"].iter().any(|ending| path.ends_with(ending)),
        };
        Self { targets: files.iter().map(target).collect(), linter, loader }
    }

    pub fn run(&self, linter: &Linter, targets: &[Target]) -> Outcome {
        POOL.install(|| linter.run(&self.loader, targets, &|| {}))
    }

    #[track_caller]
    pub fn fixed(&self, mut chooser: Automatic) -> String {
        let Fixed { outcome, .. } =
            POOL.install(|| self.linter.fix(&self.loader, &self.targets, &mut chooser, &|| {}));
        let text = report_on(&outcome, &self.targets[0].path.to_string_lossy()).source.text();
        assert_no_problem(&outcome.problems, text);
        text.to_owned()
    }

    #[track_caller]
    pub fn assert_each_fix_parses(&self, report: &FileReport) {
        let text = report.source.text();
        for finding in &report.findings {
            let check = report.check(finding);
            for fix in &finding.fixes {
                let needed = if fix.is_safe { "SAFE" } else { "UNSAFE" };
                assert!(
                    check.fix.is_some_and(|declared| declared == Safety::SAFE || !fix.is_safe),
                    "`{}` offers a fix, so its declaration needs `fix: Safety::{needed}`",
                    check.word
                );
                let mut fixed = text.to_owned();
                fixed.replace_range(fix.span().range(), &fix.replacement(text));
                let mut targets = self.targets.clone();
                targets[0].source = Source::from_text(&fixed).ok().map(Arc::new);
                let context = format!("after the fix \"{}\":\n{fixed}", fix.title);
                assert_sound(&self.run(&self.linter, &targets), &context);
            }
        }
    }
}

pub(crate) fn report_on<'a>(outcome: &'a Outcome, path: &str) -> &'a FileReport {
    outcome.files.iter().find(|file| file.name == path).expect("a sound run checks each file")
}

#[track_caller]
fn assert_no_problem(problems: &[Problem], text: &str) {
    if let Some(problem) = problems.first() {
        panic!("{problem}\n{text}");
    }
}

#[track_caller]
pub(crate) fn assert_sound(outcome: &Outcome, text: &str) {
    assert_no_problem(&outcome.problems, text);
    if let Some((file, error)) = outcome.findings().find(|(_, f)| f.check == CheckId::SYNTAX_ERROR)
    {
        let line = file.start(error.span).line;
        panic!("{}:{line}: syntax error: {}\n{text}", file.name, error.message);
    }
}

#[track_caller]
pub(crate) fn assert_spans(report: &FileReport, expected: &[Span]) {
    let found: Vec<Span> = report.findings.iter().map(|finding| finding.span).collect();
    let messages: Vec<&str> = report.findings.iter().map(|finding| &*finding.message).collect();
    let text = report.source.text();
    assert!(
        found == expected,
        "the findings in {} differ\nexpected: {}\n   found: {}\nmessages: {messages:#?}",
        report.name,
        marks::write(text, expected),
        marks::write(text, &found),
    );
}
