//! "Did you mean ...?", within a budget.

use perllint_plugin_api::nearest_name;

/// Each search reads every candidate, so a file with thousands of findings gets only so many.
const MOST_SEARCHES: usize = 100;

#[derive(Clone, Default)]
pub struct Suggestions {
    searches: usize,
}

impl Suggestions {
    /// Whether one more search may be made.
    pub fn may_search(&mut self) -> bool {
        self.searches += 1;
        self.searches <= MOST_SEARCHES
    }

    /// A help line that names the nearest candidate, or else `otherwise`.
    pub fn help<'a>(
        &mut self,
        name: &str,
        candidates: impl FnOnce() -> Vec<&'a str>,
        otherwise: &str,
    ) -> String {
        let near = self.may_search().then(|| nearest_name(name, candidates())).flatten();
        near.map_or_else(|| otherwise.into(), |near| format!("did you mean `{near}`?"))
    }
}
