//! Graphs for Graphviz: the neighbours in a border, and the closures of strata.

use std::io::{self, Write};

use itertools::Itertools;
use petgraph::dot::{Config, Dot};
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};

use crate::border::Neighbours;
use crate::family::Definition;
use crate::report::document::{Diagram, harmless};

/// A node for each border term, and an edge for each pair of neighbours that gives relations: solid next
/// door, and dashed across the street.
pub fn write(out: &mut dyn Write, definition: &Definition) -> io::Result<()> {
    let Definition { order_ideal, variables, .. } = definition;
    let mut graph = UnGraph::<String, String>::default();
    for (j, b) in order_ideal.border().iter().enumerate() {
        graph.add_node(format!("label={}", quoted(&format!("b{} = {}", j + 1, b.show(variables)))));
    }
    for pair in order_ideal.neighbours() {
        let (from, to, label, style) = match pair {
            Neighbours::NextDoor { lower, variable, upper } => {
                (lower, upper, variables[variable].clone(), "dir=forward")
            }
            Neighbours::AcrossTheStreet((k, i), (l, j)) => {
                (i, j, format!("{}/{}", variables[k], variables[l]), "style=dashed")
            }
        };
        graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), format!("label={} {style}", quoted(&label)));
    }
    writeln!(out, "graph border {{")?;
    if let Some(name) = &definition.name {
        writeln!(out, "    label={}", quoted(name))?;
    }
    writeln!(out, "    rankdir=BT\n    node [shape=box style=rounded]")?;
    let config = [Config::GraphContentOnly, Config::NodeNoLabel, Config::EdgeNoLabel];
    let content =
        Dot::with_attr_getters(&graph, &config, &|_, edge| edge.weight().clone(), &|_, (_, node)| {
            node.clone()
        });
    writeln!(out, "{content}}}")
}

/// A node for each stratum, and an arrow to each that lies in its closure.
pub fn closures(out: &mut dyn Write, name: Option<&str>, diagram: &Diagram) -> io::Result<()> {
    let mut graph = DiGraph::<String, &str>::default();
    for (dimension, lines) in &diagram.nodes {
        let lines = lines.iter().map(|line| line.plain()).chain([format!("dimension {dimension}")]);
        graph.add_node(format!("label={}", lines.map(|line| quoted(&line)).join("").replace("\"\"", "\\n")));
    }
    graph.extend_with_edges(diagram.edges.iter().map(|&(larger, smaller)| (larger as u32, smaller as u32)));
    writeln!(out, "digraph strata {{")?;
    let title = name.map(|name| format!("{name}. ")).unwrap_or_default();
    writeln!(out, "    label={}", quoted(&format!("{title}Dimensions are taken in {}.", diagram.space)))?;
    writeln!(out, "    node [shape=box style=rounded]")?;
    for (_, level) in diagram.levels() {
        writeln!(out, "    {{ rank=same {} }}", level.iter().join(" "))?;
    }
    let config = [Config::GraphContentOnly, Config::NodeNoLabel, Config::EdgeNoLabel];
    let content =
        Dot::with_attr_getters(&graph, &config, &|_, _| String::new(), &|_, (_, node)| node.clone());
    writeln!(out, "{content}}}")
}

/// Graphviz reads backslash sequences and HTML entities in a label.
fn quoted(text: &str) -> String {
    format!("\"{}\"", harmless(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
