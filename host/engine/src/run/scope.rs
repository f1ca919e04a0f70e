//! The parts of a file that count, when only some packages' subs do.

use perllint_plugin_api::{File, OpKind, Span};

/// Where findings are kept.
#[derive(Default)]
pub(super) struct Regions {
    /// Ascending offsets at which it changes whether findings count, and to what. Before the
    /// first, they do.
    switches: Vec<(u32, bool)>,
    /// The packages of the subs that do not count, in the order of their first sub.
    pub skipped: Vec<String>,
}

impl Regions {
    /// The named subs whose package `counts`, and the code outside subs if `main_program`.
    pub fn new(file: &File<'_>, main_program: bool, counts: impl Fn(&str) -> bool) -> Self {
        let mut regions = Self { switches: vec![(0, main_program)], skipped: Vec::new() };
        let mut seen = rustc_hash::FxHashSet::default();
        let mut open: Vec<(Span, bool)> = Vec::new();
        let close_before = |offset: u32, open: &mut Vec<(Span, bool)>, switches: &mut Vec<_>| {
            while let Some((closed, _)) = open.pop_if(|(span, _)| span.end <= offset) {
                switches.push((closed.end, open.last().map_or(main_program, |outer| outer.1)));
            }
        };
        let mut subs: Vec<_> =
            file.ops().filter(|op| op.is(OpKind::SUB)).filter_map(|op| op.as_sub()).collect();
        subs.sort_by_key(|sub| sub.span().start);
        for sub in subs.into_iter().filter(|sub| sub.body().is_some()) {
            close_before(sub.span().start, &mut open, &mut regions.switches);
            let package = sub.qualifier().unwrap_or_else(|| sub.op().package());
            let is_counted = counts(package);
            if !is_counted && seen.insert(package) {
                regions.skipped.push(package.to_owned());
            }
            open.push((sub.span(), is_counted));
            regions.switches.push((sub.span().start, is_counted));
        }
        close_before(u32::MAX, &mut open, &mut regions.switches);
        regions
    }

    pub fn contains(&self, offset: u32) -> bool {
        let passed = self.switches.partition_point(|&(at, _)| at <= offset);
        self.switches[..passed].last().is_none_or(|&(_, counts)| counts)
    }
}
