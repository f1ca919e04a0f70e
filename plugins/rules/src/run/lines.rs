//! The current line of a walk, and the pieces of it that count.

use std::ops::Range;

pub(super) struct Lines<'a> {
    pub text: &'a str,
    /// Those that do not end before the current line.
    regions: &'a [Range<usize>],
    /// The current line, without its end.
    pub whole: Range<usize>,
    /// What is left of it for rules to look at.
    pub pieces: Vec<Range<usize>>,
    /// Where a comment that starts on this line stops, if that is on a later one.
    pub resumes_at: Option<usize>,
    /// What the tests of lists see. After such a comment, that is still the line it started on.
    tested: Range<usize>,
    /// How many lines have been consumed.
    pub count: usize,
    pub is_at_end: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, regions: &'a [Range<usize>]) -> Self {
        let (whole, tested) = (0..0, 0..0);
        let mut lines = Self {
            text,
            regions,
            whole,
            pieces: Vec::new(),
            resumes_at: None,
            tested,
            count: 0,
            is_at_end: false,
        };
        lines.go_to(0);
        lines
    }

    pub fn tested(&self) -> &'a str {
        &self.text[self.tested.clone()]
    }

    pub fn advance(&mut self) {
        self.count += 1;
        match self.resumes_at.take() {
            Some(offset) => {
                let tested = self.tested.clone();
                self.go_to(offset);
                self.tested = if self.whole.start == offset { tested } else { self.tested.clone() };
            }
            None => self.go_to(self.whole.end + 1),
        }
    }

    /// The end of the line that `offset` is on.
    pub fn end_of_line(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |length| offset + length)
    }

    /// Makes the current line the first one, from `offset` on, that a region has a part in.
    fn go_to(&mut self, offset: usize) {
        self.pieces.clear();
        self.regions = &self.regions[self.regions.partition_point(|region| region.end <= offset)..];
        let Some(first) = self.regions.first() else {
            self.is_at_end = true;
            return;
        };
        let skipped = &self.text[offset..first.start.max(offset)];
        let start = offset + skipped.rfind('\n').map_or(0, |at| at + 1);
        let end = self.end_of_line(start);
        let touching = self.regions.iter().take_while(|region| region.start <= end);
        let pieces = touching.map(|region| region.start.max(start)..region.end.min(end));
        self.pieces.extend(pieces.filter(|piece| !piece.is_empty() || start == end));
        (self.whole, self.tested) = (start..end, start..end);
    }
}
