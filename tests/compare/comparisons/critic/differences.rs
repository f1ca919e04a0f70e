use perllint_plugin_api::File;
pub fn explain(_: &str, _: bool, _: &File<'_>, _: std::ops::Range<usize>) -> Option<&'static str> {
    None
}
