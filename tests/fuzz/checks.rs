//! Any bytes go through decoding, the analysis and every check without a fault.
#![no_main]

use std::sync::LazyLock;

use perllint_analysis::{Loader, Source};
use perllint_engine::{Linter, Settings, Target};

static LINTER: LazyLock<Linter> = LazyLock::new(|| {
    let settings = Settings { start: vec!["all".into()], ..Settings::default() };
    Linter::new(perllint::bundled_plugins().unwrap(), settings).unwrap()
});

libfuzzer_sys::fuzz_target!(init: common::start(), |bytes: &[u8]| {
    let Ok(source) = Source::decode(bytes.into()) else { return };
    let outcome = LINTER.run(&Loader::isolated(), &[Target::in_memory("A.pm", source)], &|| {});
    for problem in outcome.problems {
        let is_refusal = ["nested deeper", "CR alone"].iter().any(|why| problem.message.contains(why));
        assert!(is_refusal, "{problem}");
    }
});

mod common;
