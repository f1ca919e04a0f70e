//! Perl::Critic's `## no critic` and `## use critic`, for the checks that stand for its policies.

use perllint_plugin_api::{File, Op, OpKind, Span};
use rustc_hash::FxHashMap;

use super::reach::Innermost;
use crate::{Catalog, CheckId};

/// What each `## no critic` covers, and the checks that it silences there.
pub(super) fn regions(file: &File<'_>, catalog: &Catalog) -> Vec<(Span, Vec<CheckId>)> {
    let annotations =
        file.comments().filter_map(|comment| Some((comment.span(), annotation(comment.text())?)));
    let mut annotations = annotations.peekable();
    if annotations.peek().is_none() {
        return Vec::new();
    }
    let mut brackets = Innermost::new(file, has_brackets);
    let mut regions: Vec<(Span, Vec<CheckId>)> = Vec::new();
    // By the op whose brackets they are in, the regions that a `## use critic` there would end.
    let mut open: FxHashMap<Option<u32>, Vec<usize>> = FxHashMap::default();
    for (comment, annotation) in annotations {
        let holder = brackets.at(comment.start);
        let open = open.entry(holder.map(Op::id)).or_default();
        match annotation {
            Annotation::Use => {
                open.drain(..).for_each(|region| regions[region].0.end = comment.end)
            }
            Annotation::No(policies) => {
                let line = file.line_span(comment.start);
                let reach = if covers_one_line(file, line, comment, holder) {
                    line
                } else {
                    open.push(regions.len());
                    Span::new(
                        line.start,
                        holder.map_or(u32::MAX, |holder| file.line_span(holder.span().end).end),
                    )
                };
                regions.push((reach, checks(policies, catalog)));
            }
        }
    }
    regions
}

enum Annotation<'a> {
    /// With the list of policies, which may be empty.
    No(&'a str),
    Use,
}

fn annotation(comment: &str) -> Option<Annotation<'_>> {
    let start = if comment.starts_with("#!") { comment.find("##")? } else { 0 };
    let (verb, rest) =
        comment[start..].strip_prefix("##")?.trim_start().split_once(char::is_whitespace)?;
    let rest = rest.trim_start().strip_prefix("critic")?.trim_start();
    let rest = rest.strip_prefix("qw").unwrap_or(rest).trim_start();
    let list =
        rest.strip_prefix(['(', '[', '\'', '"']).and_then(|list| list.split([')', ']']).next());
    match verb {
        "no" => Some(Annotation::No(list.unwrap_or_default())),
        "use" => Some(Annotation::Use),
        _ => None,
    }
}

fn has_brackets(op: Op<'_>) -> bool {
    matches!(op.kind(), OpKind::BLOCK | OpKind::PARENS | OpKind::ANON_ARRAY | OpKind::ANON_HASH)
        || op.has(perllint_plugin_api::OpFlags::PARENS)
}

/// After code it covers just that line, unless the line only opens a list, or closes a block.
fn covers_one_line(file: &File<'_>, line: Span, comment: Span, holder: Option<Op<'_>>) -> bool {
    match file.text(Span::new(line.start, comment.start)).trim() {
        "" | "}" => false,
        code if code.ends_with(['(', '[', '{']) => {
            let owner = holder.filter(|holder| holder.is(OpKind::BLOCK)).and_then(Op::statement);
            owner.is_some_and(|owner| owner.span().start >= line.start)
        }
        _ => true,
    }
}

/// A policy is named by any part of its name, in either case.
fn checks(list: &str, catalog: &Catalog) -> Vec<CheckId> {
    let list = list.to_lowercase();
    let parts: Vec<&str> = list
        .split(|c: char| !c.is_alphanumeric() && c != ':')
        .filter(|part| !part.is_empty())
        .collect();
    let is_named =
        |policy: &str| parts.is_empty() || parts.iter().any(|part| policy.contains(part));
    let mut named: Vec<CheckId> =
        catalog.policies().iter().filter(|(name, _)| is_named(name)).map(|&(_, id)| id).collect();
    named.dedup();
    named
}
