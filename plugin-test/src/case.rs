//! Sets up a test.

use std::sync::Arc;

use perllint_engine::fix::Automatic;
use perllint_engine::{
    Layer, Linter, Located, OptionSetting, Plugins, Settings, paths, value_from_toml,
};
use perllint_plugin_api::{Check, CheckInfo, Dialect, OpKind, Plugin, Setup, Span, Value};

use crate::bench::{Bench, assert_sound, assert_spans, report_on};
use crate::{Checked, marks};

perllint_plugin_api::declare_check! {
    /// Lends its words to the checks that a test says are on, and that are not loaded.
    struct StandIn {
        /// Those words.
        words: Vec<String> = Vec::new(),
    }
    word: "stand-in",
}

impl Check for StandIn {
    const KINDS: &[OpKind] = &[];

    fn configure(&mut self, setup: &mut Setup<'_>) -> Result<(), String> {
        self.words.iter().for_each(|word| setup.add_check(CheckInfo::new(word, "")));
        Ok(())
    }
}

perllint_plugin_api::register_plugin! { name: "stand-in", checks: [StandIn], export_if: any() }

/// The surroundings of a test. One case can [`check`](Self::check) many texts.
#[derive(Clone)]
#[must_use = "a case tests nothing until it checks a text"]
pub struct Case {
    plugin: Plugin,
    word: String,
    has_every_word: bool,
    pub(crate) path: String,
    pub(crate) modules: Vec<(String, String)>,
    pub(crate) files: Vec<(String, String)>,
    options: Vec<OptionSetting>,
    also_enabled: Vec<String>,
    dialect: Dialect,
    strict_vars: bool,
}

impl Case {
    /// A test of the check `word` of a whole plugin.
    pub fn new(plugin: Plugin, word: &str) -> Self {
        Self {
            plugin,
            word: word.into(),
            has_every_word: false,
            path: "test.pl".into(),
            modules: Vec::new(),
            files: Vec::new(),
            options: Vec::new(),
            also_enabled: Vec::new(),
            dialect: Dialect::PLAIN,
            strict_vars: false,
        }
    }

    /// Turns on all the plugin's words, those that its checks add among them.
    pub(crate) fn with_every_word(self) -> Self {
        Self { has_every_word: true, ..self }
    }

    /// Names the file under test, in place of `test.pl`. If a check asks for that file as text,
    /// and it does not end in `.pl`, `.pm` or `.t`, it is not taken for Perl.
    pub fn path(self, path: &str) -> Self {
        Self { path: path.into(), ..self }
    }

    /// Puts a module on the library path. It is not checked itself.
    pub fn module(mut self, name: &str, text: &str) -> Self {
        self.modules.push((format!("lib/{}.pm", name.replace("::", "/")), text.into()));
        self
    }

    /// Adds a further file to check, with marks of its own. `lib/` is on the library path.
    pub fn file(mut self, path: &str, marked: &str) -> Self {
        self.files.push((path.into(), marked.into()));
        self
    }

    /// Sets options, written as in the check's table of `perllint.toml`.
    #[track_caller]
    pub fn options(mut self, toml: &str) -> Self {
        let word = self.word.clone();
        self.add_options(&word, &parse_toml(toml));
        self
    }

    /// Takes the `[options.WORD]` tables of a whole config.
    #[track_caller]
    pub(crate) fn config(mut self, toml: &str) -> Self {
        let config = parse_toml(toml);
        let tables = config.get("options").and_then(toml::Value::as_table);
        for (word, table) in tables.expect("the config has an [options.WORD] table") {
            self.add_options(word, table.as_table().expect("a check's options are a table"));
        }
        self
    }

    fn add_options(&mut self, check: &str, table: &toml::Table) {
        self.options.extend(table.iter().map(|(name, value)| OptionSetting {
            check: check.into(),
            name: name.clone(),
            value: value_from_toml(value),
        }));
    }

    /// Has `lint.is_enabled(word)` say yes, for a check that is not loaded.
    pub fn enable(mut self, word: &str) -> Self {
        self.also_enabled.push(word.into());
        self
    }

    /// Runs as this command form.
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Treats every file as under `use strict 'vars'`.
    pub fn strict_vars(self) -> Self {
        Self { strict_vars: true, ..self }
    }

    /// Asserts that the check finds just the marked spans, in this text and the further files.
    #[track_caller]
    pub fn check(&self, marked: &str) -> Checked {
        let (text, spans) = marks::read(marked);
        self.run(&text, Some(spans))
    }

    /// The message with which the check refuses its options.
    #[track_caller]
    pub fn refusal(&self) -> String {
        self.linter(false).err().expect("the options were accepted")
    }

    /// Checks `text`, and compares what is found there with `expected` if that is given.
    #[track_caller]
    pub(crate) fn run(&self, text: &str, expected: Option<Vec<Span>>) -> Checked {
        let (linter, thorough) = match (self.linter(false), self.linter(true)) {
            (Ok(linter), Ok(thorough)) => (linter, thorough),
            (Err(error), _) | (_, Err(error)) => panic!("{error}"),
        };
        let bench = Bench::new(self, linter, text);
        let outcome = bench.run(&bench.linter, &bench.targets);
        assert_sound(&outcome, text);

        let further = self.files.iter().map(|(path, marked)| (path, marks::read(marked).1));
        for (path, spans) in expected.map(|spans| (&self.path, spans)).into_iter().chain(further) {
            assert_spans(report_on(&outcome, path), &spans);
        }
        let unbucketed = bench.run(&thorough, &bench.targets);
        assert_sound(&unbucketed, text);
        assert!(
            outcome.findings().map(|(_, found)| found).eq(unbucketed.findings().map(|(_, f)| f)),
            "called for every op, `{}` finds something else: is a kind missing from KINDS, or does \
             `check` not test the op's kind?\n{text}",
            self.word
        );

        let report = report_on(&outcome, &self.path);
        bench.assert_each_fix_parses(report);
        let has_fix = report.findings.iter().any(|finding| !finding.fixes.is_empty());
        let fixed = |chooser| if has_fix { bench.fixed(chooser) } else { text.to_owned() };
        Checked {
            after_safe_fixes: fixed(Automatic::Safe),
            after_all_fixes: fixed(Automatic::Unsafe),
            own_count: report.findings.len(),
            findings: outcome.findings().map(|(_, finding)| finding.clone()).collect(),
        }
    }

    fn linter(&self, every_kind: bool) -> Result<Linter, String> {
        let mut plugins = Plugins::default();
        for plugin in [self.plugin, plugin()] {
            plugins.link(plugin).map_err(|error| error.to_string())?;
        }
        let own = if self.has_every_word { plugins[0].name() } else { &self.word };
        let words = std::iter::once(own).chain(self.also_enabled.iter().map(String::as_str));
        let mut layer = Layer::of_words("the test", words);
        let stand_ins = OptionSetting {
            check: "stand-in".into(),
            name: "words".into(),
            value: Value::list(self.also_enabled.clone()),
        };
        let options = self.options.iter().cloned().chain([stand_ins]);
        layer.options = options.map(|option| Located::new("the test", option)).collect();

        let analysis = perllint_analysis::Settings {
            lib: vec![paths::absolute("lib".as_ref())],
            strict_vars: self.strict_vars,
            ..Default::default()
        };
        let settings = Settings {
            dialect: self.dialect,
            start: Vec::new(),
            layers: vec![layer],
            analysis: Arc::new(analysis),
            every_kind,
            ..Settings::default()
        };
        Linter::new(plugins, settings).map_err(|error| error.to_string())
    }
}

#[track_caller]
fn parse_toml(text: &str) -> toml::Table {
    match text.parse() {
        Ok(table) => table,
        Err(error) => panic!("the options are not TOML: {error}"),
    }
}
