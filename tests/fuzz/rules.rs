//! Any rule set runs or gets an error. The input is a set, `=====`, and a text to check.
#![no_main]

use perllint_analysis::{Loader, Source};
use perllint_engine::{Layer, Linter, Located, OptionSetting, Plugins, Settings, Target};
use perllint_plugin_api::Value;
use perllint_rules::RuleSet;

libfuzzer_sys::fuzz_target!(init: common::start(), |bytes: &[u8]| {
    let input = String::from_utf8_lossy(bytes);
    let (set, text) = input.split_once("=====").unwrap_or((&input, "a <b> é\n\n> c c\n"));
    // An include must stay in the empty folder that this runs in.
    if set.lines().any(|line| line.starts_with("#include") && line.contains('/')) {
        return;
    }
    let Ok(parsed) = RuleSet::parse(set, "set", ".".as_ref()) else { return };
    let Ok(source) = Source::from_text(text) else { return };
    drop(parsed.to_string());

    let value = Value::list([Value::table([("text", set.into()), ("paths", Value::list(["*"]))])]);
    let sets = OptionSetting { check: "rule-set".into(), name: "sets".into(), value };
    let layer = Layer { options: vec![Located::new("fuzz", sets)], ..Layer::default() };
    let mut plugins = Plugins::default();
    plugins.link(perllint_rules::plugin()).unwrap();
    let linter = match Linter::new(plugins, Settings { layers: vec![layer], ..Settings::default() }) {
        Ok(linter) => linter,
        Err(error) => return assert!(!error.to_string().contains("panicked at"), "{error}"),
    };
    let target = Target { is_perl: false, ..Target::in_memory("a.txt", source) };
    for problem in linter.run(&Loader::isolated(), &[target], &|| {}).problems {
        assert!(problem.message.contains("` failed: "), "{problem}");
    }
});

mod common;
