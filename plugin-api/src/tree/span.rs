use std::ops::Range;

/// A range of bytes in a file's source.
///
/// ```
/// use perllint_plugin_api::Span;
///
/// let name = Span::new(3, 8);
/// assert_eq!(&"my $rows;"[name.range()], "$rows");
/// assert!(Span::new(0, 9).contains(name));
/// ```
#[repr(C)]
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, abi_stable::StableAbi,
)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    /// The bytes from `start` up to, but not including, `end`.
    #[inline]
    pub const fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// The empty span just before the byte at `offset`.
    #[inline]
    pub const fn at(offset: u32) -> Self {
        Self::new(offset, offset)
    }

    /// The length in bytes.
    #[inline]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start) as usize
    }

    /// Whether the span holds no byte.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.end <= self.start
    }

    /// The span as a range, for slicing the source.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether `other` lies wholly inside this span.
    #[inline]
    pub const fn contains(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// From the start of this span to the end of `last`.
    #[inline]
    pub const fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    /// The gap from the end of this span to the start of `next`.
    #[inline]
    pub const fn between(self, next: Self) -> Self {
        Self::new(self.end, next.start)
    }

    /// The part of this span that `range` covers, counted from its start.
    #[inline]
    pub const fn part(self, range: Range<usize>) -> Self {
        Self::new(self.start + range.start as u32, self.start + range.end as u32)
    }
}
