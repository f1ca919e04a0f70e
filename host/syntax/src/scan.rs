//! Searches of the text, sixteen bytes at a step.
//!
//! Most names, strings and comments end within a step or two. A loop over their bytes ends on a
//! branch that cannot be predicted, and `memchr` takes longer to start than to finish.

use std::ops::Range;

use wide::u8x16;

const STEP: usize = size_of::<u8x16>();

/// Bytes to test for with one load and one branch, where a `match` would take several.
pub struct ByteSet([bool; 256]);

impl ByteSet {
    pub const fn of(mut bytes: &[u8]) -> Self {
        let mut set = [false; 256];
        while let [byte, rest @ ..] = bytes {
            (set[*byte as usize], bytes) = (true, rest);
        }
        Self(set)
    }

    #[inline]
    pub fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }
}

/// The first position in `range` of one of these bytes.
#[inline]
pub fn first_of<const N: usize>(text: &[u8], range: Range<usize>, bytes: [u8; N]) -> Option<usize> {
    first(text, range, |step| any_of(step, bytes))
}

/// The first position in `range` of anything but an ASCII letter, a digit or `_`.
#[inline]
pub fn end_of_word(text: &[u8], range: Range<usize>) -> Option<usize> {
    first(text, range, |step| {
        let letters = between(step | u8x16::splat(b'a' - b'A'), b'a', b'z');
        !(letters | between(step, b'0', b'9') | any_of(step, [b'_']))
    })
}

/// The offset at which each line of `text` starts; the first is 0.
pub fn line_starts(text: &str) -> Vec<u32> {
    let (text, mut starts) = (text.as_bytes(), vec![0]);
    starts.reserve_exact(memchr::memchr_iter(b'\n', text).count());
    for start in (0..text.len()).step_by(4 * STEP) {
        let ends_in = |at| u64::from(any_of(step_at(text, start + at), [b'\n']).to_bitmask()) << at;
        let mut ends = ends_in(0) | ends_in(STEP) | ends_in(2 * STEP) | ends_in(3 * STEP);
        while ends != 0 {
            starts.push(start as u32 + ends.trailing_zeros() + 1);
            ends &= ends - 1;
        }
    }
    starts
}

/// A step may look past the range, so that a short range needs no loop of its own.
#[inline]
fn first(text: &[u8], range: Range<usize>, test: impl Fn(u8x16) -> u8x16) -> Option<usize> {
    let mut at = range.start;
    let found = loop {
        // With the last step outside the loop, no register has to be saved for its call.
        let Some(&bytes) = text.get(at..)?.first_chunk() else {
            break test(u8x16::from_array(padded(&text[at..]))).to_bitmask();
        };
        match test(u8x16::from_array(bytes)).to_bitmask() {
            0 if at < range.end => at += STEP,
            found => break found,
        }
    };
    Some(at + found.trailing_zeros() as usize).filter(|&at| at < range.end)
}

#[inline]
fn step_at(text: &[u8], at: usize) -> u8x16 {
    let rest = text.get(at..).unwrap_or_default();
    u8x16::from_array(rest.first_chunk().copied().unwrap_or_else(|| padded(rest)))
}

/// The last bytes of a text, with zeros after them.
#[cold]
#[inline(never)]
pub fn padded(rest: &[u8]) -> [u8; STEP] {
    std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0))
}

#[inline]
fn any_of<const N: usize>(step: u8x16, bytes: [u8; N]) -> u8x16 {
    bytes.into_iter().fold(u8x16::splat(0), |found, byte| found | step.simd_eq(u8x16::splat(byte)))
}

#[inline]
fn between(step: u8x16, least: u8, most: u8) -> u8x16 {
    let above = step - u8x16::splat(least);
    above.min(u8x16::splat(most - least)).simd_eq(above)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_ends_at_any_other_byte_however_long_it_is() {
        for (byte, length) in (0..=u8::MAX).flat_map(|byte| (0..40).map(move |at| (byte, at))) {
            let text = [vec![b'w'; length], vec![byte]].concat();
            let ends = !byte.is_ascii_alphanumeric() && byte != b'_';
            assert_eq!(end_of_word(&text, 0..text.len()), ends.then_some(length), "{text:?}");
        }
    }

    #[test]
    fn nothing_outside_the_range_is_found() {
        let text = b"$name and then, more than a step later, @rows";
        for (start, end) in (0..50).flat_map(|start| (0..=text.len()).map(move |end| (start, end)))
        {
            let expected = (start..end).find(|&at| matches!(text[at], b'$' | b'@'));
            assert_eq!(first_of(text, start..end, [b'$', b'@', 0]), expected, "{start}..{end}");
        }
    }

    #[test]
    fn lines_of_any_length_start_after_their_line_feeds() {
        for length in 0..140 {
            let text = format!("{0}\n\n{0}\n{0}", "x".repeat(length as usize));
            assert_eq!(line_starts(&text), [0, length + 1, length + 2, 2 * length + 3]);
        }
    }
}
