//! Any text gives a sound tree.
#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../host/syntax/tests/syntax/properties.rs"]
mod properties;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    properties::assert_sound(&text, &perllint_syntax::parse(&text));
});
