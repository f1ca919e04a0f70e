//! Shortcuts through the project's own modules, so that each file need not walk them all.
//!
//! A *plain* module is one under check that does nothing to packages that it does not name. The
//! project's index has all that it declares, so to a file that loads it only its *exits* matter:
//! the other files, found or missing, that it leads to. They are worked out once for each module.

use std::sync::{Arc, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use crate::components::components;
use crate::library::{Link, is_relative_path};
use crate::summary::Summary;

/// Longer lists for each module of a long chain would take quadratic room.
const MOST_EXITS: usize = 256;

/// A plain module, and whether it is reached as the project's own.
type Node<'p> = (&'p Summary, bool);

impl<'p> Resolver<'p> {
    pub(super) fn is_plain(&self, summary: &Summary) -> bool {
        summary.path.ends_with(".pm")
            && !(summary.has_xs || summary.loads_are_computed)
            && summary.strays.is_empty()
            && summary.stray_patterns.is_empty()
            && self.store.is_input(summary)
            // What such a path finds depends on the file under check.
            && !summary.loads.iter().any(|load| is_relative_path(&load.file))
    }

    /// Where the loads of a plain module lead. Past the limit, some lead to plain modules again.
    pub(super) fn exits(&self, module: &'p Summary, is_own: bool) -> &'p [Link] {
        let start = (module, is_own);
        self.known_exits(start).unwrap_or_else(|| {
            let (nodes, next) = self.unexplored_from(start);
            let shortcuts = self.search.shortcuts();
            let _adding = shortcuts.adding.lock().unwrap_or_else(PoisonError::into_inner);
            for group in components(&next) {
                let mut members: Vec<Node<'p>> = group.iter().map(|&place| nodes[place]).collect();
                // So that no answer depends on the member by which a cycle is entered.
                members.sort_unstable_by_key(|(member, _)| &member.path);
                if self.known_exits(members[0]).is_none() {
                    let exits = self.exits_of(&members);
                    for (member, is_own) in members {
                        shortcuts.exits.insert((member.id, is_own), |_| Arc::clone(&exits));
                    }
                }
            }
            self.known_exits(start).unwrap_or_default()
        })
    }

    fn known_exits(&self, (module, is_own): Node<'p>) -> Option<&'p [Link]> {
        self.search.shortcuts().exits.get(&(module.id, is_own))
    }

    /// The plain modules without exits yet that `start` leads to, and the places of those that
    /// each of them loads.
    fn unexplored_from(&self, start: Node<'p>) -> (Vec<Node<'p>>, Vec<Vec<usize>>) {
        let (mut nodes, mut next) = (vec![start], Vec::new());
        let mut places = FxHashMap::from_iter([((start.0.id, start.1), 0)]);
        while let Some(&(module, is_own)) = nodes.get(next.len()) {
            let loaded = self.links(module, is_own).iter().filter_map(plain_target);
            let place = |node: Node<'p>| {
                *places.entry((node.0.id, node.1)).or_insert_with(|| {
                    nodes.push(node);
                    nodes.len() - 1
                })
            };
            next.push(loaded.filter(|&node| self.known_exits(node).is_none()).map(place).collect());
        }
        (nodes, next)
    }

    /// The exits of modules that load each other. All other plain modules that they load have theirs.
    fn exits_of(&self, members: &[Node<'p>]) -> Arc<[Link]> {
        let links = members.iter().flat_map(|&(member, is_own)| self.links(member, is_own));
        let onward = |link: &'p Link| match plain_target(link) {
            Some(node) => self.known_exits(node).unwrap_or_default(),
            None => std::slice::from_ref(link),
        };
        let exits: Vec<_> = distinct(links.clone().flat_map(onward)).take(MOST_EXITS + 1).collect();
        if exits.len() <= MOST_EXITS {
            return exits.into_iter().cloned().collect();
        }
        distinct(links.filter(|&link| !onward(link).is_empty())).cloned().collect()
    }
}

fn plain_target(link: &Link) -> Option<Node<'_>> {
    Some((link.summary.as_deref().filter(|_| link.is_plain)?, link.is_own))
}

fn distinct<'p>(links: impl Iterator<Item = &'p Link>) -> impl Iterator<Item = &'p Link> {
    let mut seen = FxHashSet::default();
    links.filter(move |link| seen.insert((&link.file, link.is_own)))
}
