//! Which packages depend on which.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::Project;
use crate::components::components;
use crate::summary::{LoadKind, file_module};

/// The packages and scripts of a project, and all that they load or inherit from.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// Sorted by name.
    pub nodes: Vec<Node>,
    /// Sorted, and at most one from one node to another.
    pub edges: Vec<Edge>,
}

/// A package, or a file's part of `main`.
#[derive(Clone, Debug)]
pub struct Node {
    /// The package's name, or the file's path.
    pub name: String,
    /// The file that declares it; none if that is outside the project.
    pub path: Option<PathBuf>,
    /// Nodes that depend on each other, directly or not, share a number. They count from 0.
    pub cycle: Option<usize>,
}

/// A dependency, between places in [`Graph::nodes`].
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The node that depends.
    pub from: usize,
    /// The node that it depends on.
    pub to: usize,
    /// The strongest of the ways in which it does.
    pub kind: LoadKind,
}

impl Graph {
    /// Whether the edge is part of a cycle.
    pub fn is_in_cycle(&self, edge: Edge) -> bool {
        self.nodes[edge.from].cycle.is_some()
            && self.nodes[edge.from].cycle == self.nodes[edge.to].cycle
    }

    /// The project's own part of the graph.
    pub fn without_external_nodes(self) -> Self {
        let kept: Vec<usize> =
            (0..self.nodes.len()).filter(|&node| self.nodes[node].path.is_some()).collect();
        let place = |node: usize| kept.binary_search(&node).ok();
        let moved =
            |edge: &Edge| Some(Edge { from: place(edge.from)?, to: place(edge.to)?, ..*edge });
        let nodes = kept.iter().map(|&node| self.nodes[node].clone()).collect();
        Self { nodes, edges: self.edges.iter().filter_map(moved).collect() }
    }

    fn mark_cycles(&mut self) {
        let mut next = vec![Vec::new(); self.nodes.len()];
        self.edges.iter().for_each(|edge| next[edge.from].push(edge.to));
        let mut cycles = components(&next);
        cycles.retain(|members| members.len() > 1);
        cycles.sort_by_key(|members| members.iter().min().copied());
        for (number, members) in cycles.into_iter().enumerate() {
            members.into_iter().for_each(|member| self.nodes[member].cycle = Some(number));
        }
    }
}

impl Project {
    /// The dependency graph. perl's pragmas are left out.
    pub fn graph(&self) -> Graph {
        let mut paths: BTreeMap<String, Option<PathBuf>> = BTreeMap::new();
        let mut kinds: BTreeMap<(String, String), LoadKind> = BTreeMap::new();
        let by_absolute: BTreeMap<_, _> =
            self.files.iter().map(|file| (&file.absolute, &file.path)).collect();
        for file in &self.files {
            let Ok(tree) = &file.tree else { continue };
            let node = |package: &str| {
                if package == "main" { file.path.display().to_string() } else { package.into() }
            };
            let mut add = |from: &str, to: String, kind: LoadKind| {
                let known = kinds.entry((node(from), to)).or_insert(kind);
                *known = kind.min(*known);
            };
            let mut own: Vec<&str> = Vec::new();
            for load in &tree.summary.loads {
                let module = self.searches[file.search].find(&load.file, &self.store);
                let input = module.path.as_ref().and_then(|path| by_absolute.get(path));
                let path =
                    || input.map_or(load.file.to_string(), |path| path.display().to_string());
                if !module.is_pragma {
                    add(&load.package, file_module(&load.file).unwrap_or_else(path), load.kind);
                    own.push(&load.package);
                }
            }
            for stash in tree.summary.stashes.values() {
                stash
                    .parents
                    .iter()
                    .chain(&stash.roles)
                    .for_each(|parent| add(&stash.name, parent.to_string(), LoadKind::Parent));
                own.extend(
                    (stash.is_declared || &*stash.name == "main" && !stash.subs.is_empty())
                        .then_some(&*stash.name),
                );
            }
            for package in own {
                let path = paths.entry(node(package)).or_default();
                if path.is_none() || file.absolute.ends_with(crate::summary::module_file(package)) {
                    *path = Some(file.path.clone());
                }
            }
        }
        kinds.retain(|(from, to), _| from != to);
        for name in kinds.keys().flat_map(|(from, to)| [from, to]) {
            paths.entry(name.clone()).or_default();
        }
        let nodes: Vec<Node> =
            paths.into_iter().map(|(name, path)| Node { name, path, cycle: None }).collect();
        let place = |name: &String| nodes.partition_point(|node| node.name < *name);
        let edges = kinds
            .iter()
            .map(|((from, to), &kind)| Edge { from: place(from), to: place(to), kind })
            .collect();
        let mut graph = Graph { nodes, edges };
        graph.mark_cycles();
        graph
    }
}
