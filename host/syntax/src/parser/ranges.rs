//! Ranges that run backwards, such as `z-a`, in a character class or a list of `tr`.

use std::ops::Range;

/// The first one in `list`. There is no answer past a blank, a bracket, or an escape of no fixed
/// length, so a class may come with the rest of its pattern.
pub(super) fn reversed_range(list: &[u8]) -> Option<Range<usize>> {
    let mut at = 0;
    loop {
        if let [b'\\', letter, next, ..] = list[at..]
            && b"dDsSwWnrt".contains(&letter)
            && next != b'-'
        {
            at += 2;
            continue;
        }
        let (low, mut end) = character_at(list, at)?;
        if list.get(end) == Some(&b'-') {
            let high;
            (high, end) = character_at(list, end + 1)?;
            if high < low {
                return Some(at..end);
            }
        }
        at = end;
    }
}

/// The character that stands for itself at `at`, and where it ends.
fn character_at(list: &[u8], at: usize) -> Option<(u8, usize)> {
    match list[at..] {
        [b'\\', mark, ..] if mark.is_ascii_punctuation() => Some((mark, at + 2)),
        [] | [b'\\' | b'[' | b']', ..] => None,
        [byte, ..] => byte.is_ascii_graphic().then_some((byte, at + 1)),
    }
}
