//! Ways to ask the analysis about a piece of code.

use std::sync::Arc;

use perllint_analysis::{Input, Loader, Settings, Source};
use perllint_plugin_api::{File, Lookup, Op};

pub fn source(text: &str) -> Arc<Source> {
    Arc::new(Source::from_text(text).unwrap())
}

pub fn input(path: &str, text: &str) -> Input {
    Input { path: path.into(), source: Some(source(text)), settings: Arc::default() }
}

/// Analyses `code` beside `modules`, which are files under `lib`.
pub fn with_file<T>(modules: &[(&str, &str)], code: &str, ask: impl FnOnce(&File<'_>) -> T) -> T {
    let mut loader = Loader::isolated();
    for (path, text) in modules {
        loader.set_overlay(format!("/project/lib/{path}"), source(text));
    }
    let settings = Arc::new(Settings { lib: vec!["/project/lib".into()], ..Settings::default() });
    let project = loader.load(vec![Input {
        path: "/project/main.pl".into(),
        source: Some(source(code)),
        settings,
    }]);
    let answer = project.with_file(0, |file, parsed| {
        assert_eq!(parsed.errors, [], "{code:.200}");
        ask(&file)
    });
    answer.unwrap()
}

/// Asks about the innermost op that is marked `«like this»`.
pub fn ask<T>(marked: &str, question: impl FnOnce(Op<'_>) -> T) -> T {
    let start = marked.find('«').unwrap();
    let end = marked.find('»').unwrap() - '«'.len_utf8();
    with_file(&[], &marked.replace(['«', '»'], ""), |file| {
        question(file.ops().rfind(|op| op.span().range() == (start..end)).expect(marked))
    })
}

/// Calls named `yes…` must be found, `no…` absent, and `maybe…` unknowable.
#[track_caller]
pub fn calls(modules: &[(&str, &str)], code: &str) {
    let verdicts = with_file(modules, code, |file| {
        let calls = file.ops().filter_map(|op| {
            let call = op.as_call().map(|call| (call.short_name(), call.target()));
            call.or_else(|| {
                op.as_method_call().and_then(|call| Some((call.short_name()?, call.target())))
            })
        });
        let verdict = |target| match target {
            Lookup::Found(_) => "yes",
            Lookup::Absent => "no",
            Lookup::Unknowable => "maybe",
        };
        let named = calls
            .filter(|(name, _)| ["yes", "no", "maybe"].iter().any(|start| name.starts_with(start)));
        named.map(|(name, target)| (name.to_owned(), verdict(target))).collect::<Vec<_>>()
    });
    assert!(!verdicts.is_empty(), "no call in {code}");
    for (name, verdict) in verdicts {
        assert!(name.starts_with(verdict), "{name} is {verdict} in {code}");
    }
}
