//! Finds each match of a rule in a piece of a line.

use std::ops::Range;

use super::{Listener, runaway};
use crate::language::{Action, Rule, Runaway};

/// How often an `autofix` may be applied to its own result, without shortening it.
const MAX_REPEATS: usize = 16;
/// How many bytes on each side of a fix are looked at to see whether it settles.
const CONTEXT: usize = 200;

/// A match of a rule.
pub struct Found {
    /// Where it is in the text.
    pub range: Range<usize>,
    /// What each fix of the rule makes of it, less those that would change nothing.
    pub replacements: Vec<String>,
    /// When acheck would come to it on its line: the piece, and then the step.
    pub order: (usize, usize),
}

pub(super) fn find_all(
    rule: &Rule,
    text: &str,
    piece: Range<usize>,
    order: (usize, usize),
    listener: &mut dyn Listener,
) -> Result<(), String> {
    let (own, mut from) = (&text[piece.clone()], 0);
    while let Some((range, replacements)) =
        next(rule, own, &mut from).map_err(|_| runaway(&rule.label))?
    {
        if rule.action == Action::Autofix
            && !settles(rule, own, &range, &replacements[0]).map_err(|_| runaway(&rule.label))?
        {
            return Err(format!("the fix of {} matches itself", rule.label));
        }
        listener.found(
            rule,
            Found {
                range: piece.start + range.start..piece.start + range.end,
                replacements,
                order,
            },
        );
    }
    Ok(())
}

type Match = (Range<usize>, Vec<String>);

/// The next match at or after `from` that is a mistake, with its replacements. It moves `from` on.
fn next(rule: &Rule, text: &str, from: &mut usize) -> Result<Option<Match>, Runaway> {
    while *from <= text.len() {
        let searched = *from;
        let Some(range) = rule.regex.find(text, searched)? else { break };
        let width = text[range.end..].chars().next().map_or(1, char::len_utf8);
        *from = if range.is_empty() { range.end + width } else { range.end };
        if is_excused(rule, text, &range)? {
            continue;
        }
        let groups =
            if rule.fixes.is_empty() { None } else { rule.regex.groups(text, searched)? };
        let group = |number| Some(groups.as_ref()?.get(number)?.as_str());
        let mut replacements: Vec<String> = rule.fixes.iter().map(|fix| fix.fill(group)).collect();
        replacements.retain(|replacement| *replacement != text[range.clone()]);
        // Text that is already as every fix would have it is no mistake.
        if rule.fixes.is_empty() || !replacements.is_empty() {
            return Ok(Some((range, replacements)));
        }
    }
    Ok(None)
}

fn is_excused(rule: &Rule, text: &str, range: &Range<usize>) -> Result<bool, Runaway> {
    let parts = [&text[..range.start], &text[range.clone()], &text[range.end..]];
    for valid in &rule.valids {
        let mut tests = valid
            .0
            .iter()
            .zip(parts)
            .filter_map(|(test, part)| Some(test.as_ref()?.is_match(part)));
        if tests.try_fold(true, |all, is_met| Ok(all && is_met?))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the rule, applied again and again to what it wrote, comes to an end.
fn settles(
    rule: &Rule,
    text: &str,
    range: &Range<usize>,
    replacement: &str,
) -> Result<bool, Runaway> {
    let start = text.floor_char_boundary(range.start.saturating_sub(CONTEXT));
    let mut text = text[start..text.floor_char_boundary(range.end + CONTEXT)].to_owned();
    let (mut range, mut replacement) =
        (range.start - start..range.end - start, replacement.to_owned());
    for _ in 0..MAX_REPEATS {
        if replacement.len() < range.len() || replacement.contains('\n') {
            return Ok(true);
        }
        text.replace_range(range.clone(), &replacement);
        let (written, mut from) = (range.start..range.start + replacement.len(), range.start);
        let is_inside = |found: &Range<usize>| {
            found.end <= written.end && (found.start < written.end || found.is_empty())
        };
        match next(rule, &text, &mut from)? {
            Some((found, mut replacements)) if is_inside(&found) => {
                (range, replacement) = (found, replacements.swap_remove(0))
            }
            _ => return Ok(true),
        }
    }
    Ok(false)
}
