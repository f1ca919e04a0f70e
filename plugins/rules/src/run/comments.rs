//! Takes comments out of the current line.

use std::ops::Range;

use super::lines::Lines;
use crate::language::{Comment, Pattern, Runaway};

/// Each piece is searched as a text of its own, and so is what a comment leaves of it.
pub(super) fn cut(comment: &Comment, lines: &mut Lines<'_>) -> Result<(), Runaway> {
    let text = lines.text;
    let mut kept = Vec::with_capacity(lines.pieces.len() + 1);
    // Where the last comment stopped.
    let mut stopped = 0;
    for piece in
        lines.pieces.iter().filter(|piece| piece.end > piece.start || lines.whole.is_empty())
    {
        let (mut start, mut searched) = (piece.start.max(stopped), piece.start.max(stopped));
        while let Some(opening) = first_in(&comment.start, text, searched..piece.end)? {
            let closing = match &comment.stop {
                Some(stop) => closing(stop, lines, opening.end)?,
                None => opening.clone(),
            };
            let from = comment.start_offset.within(text, opening);
            kept.extend((start < from).then_some(start..from));
            stopped = comment.stop_offset.within(text, closing.clone()).max(from);
            (start, searched) = (stopped, if stopped > searched { stopped } else { closing.end });
        }
        kept.extend(
            (start < piece.end || lines.whole.is_empty() && start == piece.end)
                .then_some(start..piece.end),
        );
    }
    lines.pieces = kept;
    if stopped > lines.whole.end {
        lines.resumes_at = Some(stopped);
    }
    Ok(())
}

/// The first match in a part of `text` that is not empty.
fn first_in(
    pattern: &Pattern,
    text: &str,
    part: Range<usize>,
) -> Result<Option<Range<usize>>, Runaway> {
    let Some(own) = text.get(part.clone()) else { return Ok(None) };
    let mut from = 0;
    while from < own.len() {
        match pattern.find(own, from)? {
            Some(found) if found.is_empty() => {
                from = own.ceil_char_boundary(found.end + 1).max(from + 1)
            }
            found => return Ok(found.map(|found| part.start + found.start..part.start + found.end)),
        }
    }
    Ok(None)
}

/// The first match of `stop` after `offset`, on that line or a later one; or the end of the text.
fn closing(stop: &Pattern, lines: &Lines<'_>, offset: usize) -> Result<Range<usize>, Runaway> {
    let (text, mut line) = (lines.text, offset..lines.whole.end);
    loop {
        if let Some(found) = stop.find(&text[line.clone()], 0)? {
            return Ok(line.start + found.start..line.start + found.end);
        } else if line.end == text.len() {
            return Ok(text.len()..text.len());
        }
        line = line.end + 1..lines.end_of_line(line.end + 1);
    }
}
