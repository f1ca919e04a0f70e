//! Any bytes are a config, or get an error.
#![no_main]

use std::sync::LazyLock;

use perllint::config::Config;
use perllint_analysis::Source;
use perllint_engine::{Linter, Plugins, Settings};

static PLUGINS: LazyLock<Plugins> = LazyLock::new(|| perllint::bundled_plugins().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode(bytes.into()) else { return };
    let Ok(config) = Config::parse("perllint.toml".as_ref(), &source) else { return };
    config.excludes("lib/A.pm".as_ref());
    // Those options name files to read, and rule sets have a target of their own.
    if config.option_tables.iter().any(|table| table.value.to_lowercase().starts_with("rule")) {
        return;
    }
    let settings = Settings { layers: config.layers, ..Settings::default() };
    let profile =
        Linter::new(PLUGINS.clone(), settings).and_then(|linter| linter.profile("t/a.t".as_ref()));
    if let Err(error) = profile {
        assert!(!error.to_string().contains("panicked at"), "{error}");
    }
});
