//! Runs the examples in the docs of a plugin's checks.

use perllint_engine::Plugins;
use perllint_engine::docs::{Block, blocks};
use perllint_plugin_api::Plugin;

use crate::Case;

/// Runs the fenced examples of each check of `plugin`, as
/// [`declare_check!`](perllint_plugin_api::declare_check) describes them.
///
/// Each check needs a `perl,bad` example, and a `perl,good` or a `perl,fixed` one. An example that
/// starts with a `package` line is checked as that module, any other as a script.
#[track_caller]
pub fn check_docs(plugin: Plugin) {
    let mut plugins = Plugins::default();
    plugins.link(plugin).expect("the plugin describes itself");
    for check in &plugins[0].manifest.checks {
        // Shown only if the test fails, to say whose example it was.
        println!("the examples of `{}`", check.word);
        check_examples(Case::new(plugin, &check.word), &check.word, &check.docs);
    }
}

#[track_caller]
fn check_examples(mut case: Case, word: &str, docs: &str) {
    let (mut last_bad, mut has_remedy) = (None, false);
    for block in blocks(docs) {
        let Block::Example { tag, code } = block else { continue };
        let placed = || match code.starts_with("package ").then(|| package_of(&code)).flatten() {
            Some(name) => case.clone().path(&format!("lib/{}.pm", name.replace("::", "/"))),
            None => case.clone(),
        };
        match tag.as_str() {
            "toml" => case = case.config(&code),
            "perl,module" => {
                case =
                    case.module(package_of(&code).expect("a module has a `package` line"), &code);
            }
            "perl,bad" => {
                let checked = placed().run(&code, None);
                assert!(
                    checked.own_count > 0,
                    "`{word}` finds nothing in its bad example:\n{code}"
                );
                last_bad = Some(checked);
            }
            "perl,good" => {
                placed().run(&code, Some(Vec::new()));
                has_remedy = true;
            }
            "perl,fixed" => {
                let bad = last_bad.as_ref().expect("a fixed example follows a bad one");
                assert_eq!(bad.after_all_fixes, code, "the fixed example of `{word}`");
                has_remedy = true;
            }
            _ => assert!(!tag.starts_with("perl,"), "`{word}` has an example tagged `{tag}`"),
        }
    }
    assert!(last_bad.is_some(), "the docs of `{word}` have no `perl,bad` example");
    assert!(has_remedy, "the docs of `{word}` have no `perl,good` or `perl,fixed` example");
}

fn package_of(code: &str) -> Option<&str> {
    let rest = code.lines().find_map(|line| line.strip_prefix("package "))?;
    rest.split([' ', ';', '{']).next()
}
