//! Which stratum lies in the closure of which, in TikZ.

use itertools::Itertools;

use super::inline;
use crate::report::document::Diagram;

/// The distance between neighbours in a level, and the height of a line of a label, in centimetres.
const ACROSS: f64 = 3.4;
const LINE: f64 = 0.38;
/// The room between two levels, for the edges.
const GAP: f64 = 0.9;
/// A wider picture would be illegible once it is shrunk to the page.
const MOST_IN_A_LEVEL: usize = 8;

/// The picture and a sentence that explains it, unless it is too large.
pub fn draw(diagram: &Diagram) -> Option<(String, String)> {
    let levels = diagram.levels();
    let widest =
        levels.iter().map(|(_, nodes)| nodes.len()).max().filter(|&widest| widest <= MOST_IN_A_LEVEL)?;
    let step = GAP + LINE * diagram.nodes.iter().map(|(_, lines)| lines.len()).max()? as f64;
    let mut tikz = "\\begin{tikzpicture}[stratum/.style={draw, rounded corners, align=center, fill=white, font=\\footnotesize}]\n".to_owned();
    let mut depths = vec![0; diagram.nodes.len()];
    for (depth, (dimension, nodes)) in levels.iter().enumerate() {
        let y = -step * depth as f64;
        let margin = -ACROSS * (widest as f64 + 0.4) / 2.0;
        tikz += &format!("\\node[font=\\footnotesize] at ({margin:.2},{y:.2}) {{$\\dim {dimension}$}};\n");
        for (at, &node) in nodes.iter().enumerate() {
            let x = ACROSS * (at as f64 - (nodes.len() - 1) as f64 / 2.0);
            let label = diagram.nodes[node].1.iter().map(inline).join(" \\\\ ");
            tikz += &format!("\\node[stratum] (s{node}) at ({x:.2},{y:.2}) {{{label}}};\n");
            depths[node] = depth;
        }
    }
    for &(larger, smaller) in &diagram.edges {
        // An edge that passes a level goes round the nodes there.
        let path = if depths[smaller] > depths[larger] + 1 { "to[bend left=55]" } else { "--" };
        tikz += &format!("\\draw (s{larger}) {path} (s{smaller});\n");
    }
    Some((
        tikz + "\\end{tikzpicture}",
        format!(
            "The strata, by dimension in {}. A line joins a stratum to a higher one in whose closure it lies.",
            diagram.space
        ),
    ))
}
