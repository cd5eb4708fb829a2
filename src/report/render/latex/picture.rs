//! Order ideals in TikZ: a staircase for two variables, a pile of cubes for three.

use std::collections::BTreeMap;

use crate::algebra::Term;
use crate::border::{OrderIdeal, Position};
use crate::report::render::typeset::{self, Breaks};

/// The largest picture, in centimetres.
const SIZE: f64 = 6.0;
/// Beyond this side length the cells would be too small to see.
const LONGEST_SIDE: u16 = 60;
const MOST_FACES: usize = 700;

/// The picture and a sentence that explains it, if there is one to draw.
pub fn draw(order_ideal: &OrderIdeal, variables: &[String]) -> Option<(String, &'static str)> {
    let extent = |k: usize| order_ideal.border().iter().map(|b| b.exponents()[k]).max().unwrap_or(0);
    let extents: Vec<u16> = (0..variables.len()).map(extent).collect();
    match extents[..] {
        _ if extents.iter().any(|&side| side > LONGEST_SIDE) => None,
        [right, top] => Some(staircase(order_ideal, variables, right + 1, top + 1)),
        [a, b, c] => cubes(order_ideal, variables, [a, b, c]),
        _ => None,
    }
}

fn axis(from: &str, to: &str, anchor: &str, variable: &str) -> String {
    format!(
        "\\draw[->] ({from}) -- ({to}) node[{anchor}] {{${}$}};\n",
        typeset::formula(variable, Breaks::None)
    )
}

fn staircase(
    order_ideal: &OrderIdeal,
    variables: &[String],
    width: u16,
    height: u16,
) -> (String, &'static str) {
    let unit = (SIZE / f64::from(width.max(height))).min(0.85);
    let mut tikz = format!("\\begin{{tikzpicture}}[x={unit:.3}cm, y={unit:.3}cm]\n");
    let mut rows = BTreeMap::new();
    for t in order_ideal.terms() {
        *rows.entry(t.exponents()[1]).or_insert(0) += 1;
    }
    let outline: String =
        rows.iter().map(|(b, length)| format!(" -- ({length},{b}) -- ({length},{})", b + 1)).collect();
    let outline = format!("(0,0){outline} -- (0,{}) -- cycle", rows.len());
    let cell = |b: &Term| format!("{}/{}", b.exponents()[0], b.exponents()[1]);
    let border: Vec<String> = order_ideal.border().iter().map(cell).collect();
    tikz += &format!(
        "\\foreach \\a/\\b in {{{}}}\n  \\draw[black!45] (\\a,\\b) rectangle +(1,1);\n",
        border.join(", ")
    );
    tikz += &format!("\\fill[black!15] {outline};\n");
    tikz += &format!(
        "\\begin{{scope}}\\clip {outline};\n\\draw[black!45, step={unit:.3}cm] (0,0) grid ({width},{height});\\end{{scope}}\n"
    );
    tikz += &format!("\\draw[thick] {outline};\n");
    let cells = || order_ideal.terms().iter().chain(order_ideal.border());
    if unit >= 0.75 {
        let short = cells().all(|t| typeset::width(&t.show(variables)) <= 4);
        for t in cells() {
            let label = match order_ideal.position(t) {
                Some(Position::Inside(i)) if !short => format!("t{}", i + 1),
                Some(Position::Border(j)) if !short => format!("b{}", j + 1),
                _ => t.show(variables),
            };
            let (a, b, label) = (t.exponents()[0], t.exponents()[1], typeset::formula(&label, Breaks::None));
            tikz += &format!("\\node[font=\\footnotesize, anchor=base] at ({a}.5,{b}.38) {{${label}$}};\n");
        }
    }
    let beyond = |side: u16| format!("{:.2}", f64::from(side) + 0.3 / unit);
    tikz += &axis("0,0", &format!("{},0", beyond(width)), "right", &variables[0]);
    tikz += &axis("0,0", &format!("0,{}", beyond(height)), "above", &variables[1]);
    (tikz + "\\end{tikzpicture}", "The order ideal $O$ (shaded) and its border.")
}

/// Seen from the direction (1, 1, 1), the faces between an order ideal and its border hide nothing of each
/// other, so they can be drawn in any order.
fn cubes(order_ideal: &OrderIdeal, variables: &[String], sides: [u16; 3]) -> Option<(String, &'static str)> {
    let faces: Vec<(usize, usize)> = (0..order_ideal.length())
        .flat_map(|i| (0..3).map(move |k| (k, i)))
        .filter_map(|(k, i)| match order_ideal.product(k, i) {
            Position::Border(j) => Some((k, j)),
            Position::Inside(_) => None,
        })
        .collect();
    if faces.len() > MOST_FACES {
        return None;
    }
    let [a, b, c] = sides.map(f64::from);
    let unit = (SIZE / (0.866 * (a + b)).max(c + a.max(b) / 2.0)).min(0.85);
    let (across, down, labelled) = (0.866 * unit, unit / 2.0, unit >= 0.7);
    let mut tikz = format!(
        "\\begin{{tikzpicture}}[x={{(-{across:.3}cm,-{down:.3}cm)}}, y={{({across:.3}cm,-{down:.3}cm)}}, \
         z={{(0cm,{unit:.3}cm)}}, line join=round]\n"
    );
    let point = |k: usize, along: f64, others: f64| {
        [0, 1, 2].map(|l| format!("{:.1}", if l == k { along } else { others }).replace(".0", "")).join(",")
    };
    for (k, j) in faces {
        let corner =
            order_ideal.border()[j].exponents().iter().map(u16::to_string).collect::<Vec<_>>().join(",");
        let (u, v, diagonal) =
            (point((k + 1) % 3, 1.0, 0.0), point((k + 2) % 3, 1.0, 0.0), point(k, 0.0, 1.0));
        let shade = [18, 32, 5][k];
        tikz += &format!(
            "\\filldraw[fill=black!{shade}] ({corner}) -- +({u}) -- +({diagonal}) -- +({v}) -- cycle"
        );
        if labelled {
            tikz += &format!(" +({}) node[font=\\scriptsize] {{$b_{{{}}}$}}", point(k, 0.0, 0.5), j + 1);
        }
        tikz += ";\n";
    }
    for (k, (side, anchor)) in [a, b, c].into_iter().zip(["left", "right", "above"]).enumerate() {
        tikz += &axis(&point(k, side, 0.0), &point(k, side + 0.6 / unit, 0.0), anchor, &variables[k]);
    }
    let caption = if labelled {
        "The order ideal $O$, a cube for each term. Each face names the border term that lies against it."
    } else {
        "The order ideal $O$, a cube for each term. The border terms lie against the faces."
    };
    Some((tikz + "\\end{tikzpicture}", caption))
}
