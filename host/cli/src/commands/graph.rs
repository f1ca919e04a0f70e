//! `perllint graph`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use perllint_analysis::{Edge, Graph, Input, LoadKind};
use serde_json::json;

use crate::Status;
use crate::args::InputArgs;
use crate::console::{self, Stream, safe};
use crate::discover::Work;
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Args {
    /// Files, or folders to search for Perl [default: .]
    paths: Vec<PathBuf>,
    /// The language to write the graph in
    #[arg(long, value_enum, default_value_t = GraphFormat::Dot)]
    format: GraphFormat,
    /// Leave out the modules that are not part of the project
    #[arg(long)]
    no_external: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum GraphFormat {
    Dot,
    Mermaid,
    Json,
}

pub fn run(args: &Args, workspace: &mut Workspace) -> Result<Status> {
    let work =
        Work::find(workspace, &InputArgs { paths: args.paths.clone(), ..InputArgs::default() })?;
    let (mut graph, mut problems) = of(&work);
    problems.extend(work.problems.iter().map(ToString::to_string));
    if args.no_external {
        graph = graph.without_external_nodes();
    }
    Stream::Stdout.write(|out| args.format.write(out, &graph))?;
    problems.iter().for_each(console::error);
    Ok(if problems.is_empty() { Status::CLEAN } else { Status::FAILED })
}

/// The graph of the files of `work`, and a line for each that could not be read.
pub fn of(work: &Work) -> (Graph, Vec<String>) {
    let inputs = work.batches.iter().flat_map(|batch| {
        batch.targets.iter().map(|target| Input {
            path: target.path.clone(),
            source: target.source.clone(),
            settings: batch.linter.settings().analysis.clone(),
        })
    });
    let inputs = inputs.collect();
    let project = work.pool.install(|| work.loader.load(inputs));
    let problem =
        |id| Some(format!("{}: {}", project.path(id).display(), project.source(id).err()?));
    (project.graph(), (0..project.len()).filter_map(problem).collect())
}

impl GraphFormat {
    pub fn write(self, out: &mut dyn Write, graph: &Graph) -> io::Result<()> {
        match self {
            Self::Dot => dot(out, graph),
            Self::Mermaid => mermaid(out, graph),
            Self::Json => json(out, graph),
        }
    }
}

fn dot(out: &mut dyn Write, graph: &Graph) -> io::Result<()> {
    let name =
        |node: usize| safe(&graph.nodes[node].name).replace('\\', "\\\\").replace('"', "\\\"");
    let attributes = |all: &[(bool, &str)]| {
        let set: Vec<&str> =
            all.iter().filter(|(is_set, _)| *is_set).map(|(_, text)| *text).collect();
        if set.is_empty() { String::new() } else { format!(" [{}]", set.join(", ")) }
    };
    writeln!(out, "digraph packages {{\n    rankdir=LR;\n    node [shape=box];")?;
    for (id, node) in graph.nodes.iter().enumerate() {
        let look = [(node.path.is_none(), "style=dashed"), (node.cycle.is_some(), "color=red")];
        writeln!(out, "    \"{}\"{};", name(id), attributes(&look))?;
    }
    for &edge in &graph.edges {
        let look = [
            (edge.kind == LoadKind::Parent, "arrowhead=empty"),
            (edge.kind == LoadKind::Require, "style=dashed"),
            (graph.is_in_cycle(edge), "color=red, label=\"cycle\""),
        ];
        writeln!(
            out,
            "    \"{}\" -> \"{}\"{};",
            name(edge.from),
            name(edge.to),
            attributes(&look)
        )?;
    }
    writeln!(out, "}}")
}

fn mermaid(out: &mut dyn Write, graph: &Graph) -> io::Result<()> {
    let escape = |c: char| {
        if c.is_alphanumeric() || ":/._- ".contains(c) {
            c.to_string()
        } else {
            format!("#{};", u32::from(c))
        }
    };
    writeln!(
        out,
        "flowchart LR\n    classDef cycle stroke:red\n    classDef external stroke-dasharray:4"
    )?;
    for (id, node) in graph.nodes.iter().enumerate() {
        let class = match (node.cycle, &node.path) {
            (Some(_), _) => ":::cycle",
            (_, None) => ":::external",
            _ => "",
        };
        writeln!(
            out,
            "    n{id}[\"{}\"]{class}",
            safe(&node.name).chars().map(escape).collect::<String>()
        )?;
    }
    for &edge in &graph.edges {
        let arrow = match edge.kind {
            LoadKind::Parent => "==>",
            LoadKind::Use => "-->",
            LoadKind::Require => "-.->",
        };
        let label = if graph.is_in_cycle(edge) { "|cycle|" } else { "" };
        writeln!(out, "    n{} {arrow}{label} n{}", edge.from, edge.to)?;
    }
    Ok(())
}

fn json(out: &mut dyn Write, graph: &Graph) -> io::Result<()> {
    let name = |node: usize| graph.nodes[node].name.as_str();
    let nodes = graph.nodes.iter().map(|node| {
        let path = node.path.as_ref().map(|path| path.to_string_lossy());
        json!({ "name": node.name, "path": path, "in_cycle": node.cycle.is_some() })
    });
    let edge = |&edge: &Edge| {
        let kind = match edge.kind {
            LoadKind::Parent => "parent",
            LoadKind::Use => "use",
            LoadKind::Require => "require",
        };
        json!({ "from": name(edge.from), "to": name(edge.to), "kind": kind, "in_cycle": graph.is_in_cycle(edge) })
    };
    let mut cycles: Vec<Vec<&str>> = Vec::new();
    for (node, cycle) in graph.nodes.iter().filter_map(|node| Some((node, node.cycle?))) {
        cycles.resize(cycles.len().max(cycle + 1), Vec::new());
        cycles[cycle].push(&node.name);
    }
    let edges: Vec<_> = graph.edges.iter().map(edge).collect();
    serde_json::to_writer_pretty(
        &mut *out,
        &json!({ "nodes": nodes.collect::<Vec<_>>(), "edges": edges, "cycles": cycles }),
    )?;
    writeln!(out)
}
