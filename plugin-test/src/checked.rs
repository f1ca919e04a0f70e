//! Further assertions about a text whose findings were as marked.

use perllint_engine::Finding;

/// What a check found in a test. Each method asserts something more, and they chain.
#[derive(Debug)]
pub struct Checked {
    pub(crate) findings: Vec<Finding>,
    /// How many of the findings are in the text under test, rather than in a further file.
    pub(crate) own_count: usize,
    pub(crate) after_safe_fixes: String,
    pub(crate) after_all_fixes: String,
}

impl Checked {
    /// Asserts that some finding's message contains `part`.
    #[track_caller]
    pub fn says(&self, part: &str) -> &Self {
        self.assert_among("message", part, self.findings.iter().map(|finding| &*finding.message))
    }

    /// Asserts that some finding's help contains `part`.
    #[track_caller]
    pub fn helps(&self, part: &str) -> &Self {
        self.assert_among("help", part, self.findings.iter().filter_map(|f| f.help.as_deref()))
    }

    /// Asserts that some finding has a label that contains `part`.
    #[track_caller]
    pub fn labels(&self, part: &str) -> &Self {
        let labels = self.findings.iter().flat_map(|finding| &finding.labels);
        self.assert_among("label", part, labels.map(|label| &*label.text))
    }

    /// Asserts that some finding offers a fix whose title contains `part`.
    #[track_caller]
    pub fn offers(&self, part: &str) -> &Self {
        let fixes = self.findings.iter().flat_map(|finding| &finding.fixes);
        self.assert_among("fix", part, fixes.map(|fix| &*fix.title))
    }

    /// Asserts what `--fix` makes of the text.
    #[track_caller]
    pub fn fixes_to(&self, expected: &str) -> &Self {
        assert_eq!(self.after_safe_fixes, expected, "after the safe fixes");
        self
    }

    /// Asserts what `--unsafe-fixes` makes of the text, and that `--fix` does not get there.
    #[track_caller]
    pub fn unsafe_fixes_to(&self, expected: &str) -> &Self {
        assert_eq!(self.after_all_fixes, expected, "after all fixes");
        assert_ne!(self.after_safe_fixes, expected, "the fixes are safe, not unsafe");
        self
    }

    /// Asserts that no finding has a fix.
    #[track_caller]
    pub fn has_no_fix(&self) -> &Self {
        let fixes: Vec<_> = self.findings.iter().flat_map(|finding| &finding.fixes).collect();
        assert!(fixes.is_empty(), "fixes are offered: {fixes:#?}");
        self
    }

    #[track_caller]
    fn assert_among<'a>(
        &self,
        what: &str,
        part: &str,
        all: impl Iterator<Item = &'a str>,
    ) -> &Self {
        let all: Vec<&str> = all.collect();
        assert!(
            all.iter().any(|text| text.contains(part)),
            "no {what} contains {part:?}: {all:#?}"
        );
        self
    }
}
