//! A report as named parts, made of blocks that no format has shaped yet, so that each narrative is written once.
//!
//! A sentence is a string with formulas between dollar signs and commands between backticks:
//! `format!("It fails where ${equation} = 0$.")`. Users' words go in through [`Text::verbatim`].
//!
//! A formula is written as the text report shows it, and is typeset from that spelling:
//!
//! | written | typeset as |
//! |---|---|
//! | `-1/2*x^2*y`, `t^(d+1)` | a polynomial |
//! | `c41`, `g3`, `c[10,3]`, `t_i`, `h_(d+1)` | subscripts |
//! | `O`, `QQ`, `GF(7)`, `DF`, `det`, `rank`, `sum`, `mu` | their usual symbols |
//! | `{1, x}`, `<f, g>` | a set, an ideal |
//! | ` < `, `<=`, `!=`, `->`, `...`, `×` | signs |
//! | `"words"` | text in a formula, without the quotes |

mod brevity;
mod table;
mod text;

pub(crate) use brevity::Brevity;
pub use table::Table;
pub use text::Text;
pub(crate) use text::{Span, harmless};

use super::Part;
use crate::algebra::Matrix;
use crate::border::OrderIdeal;
use crate::invariant::BettiTable;

/// The characters that a line of text holds at least, once it is wrapped.
const LINE: usize = 80;

/// A whole report.
#[derive(Debug, Default)]
pub(crate) struct Document {
    /// The user's name for the subject.
    pub name: Option<String>,
    /// What kind of report this is; the title where there is no name and the format wants one.
    pub title: Text,
    pub sections: Vec<Section>,
    /// The parts that a short report keeps beside the answer.
    pub asked: Vec<Part>,
    /// Whether these are some parts of a report, for a text of the user's own.
    pub is_excerpt: bool,
}

/// A run of blocks that belong to one part.
#[derive(Debug)]
pub(crate) struct Section {
    pub part: Part,
    also: Vec<Part>,
    pub blocks: Vec<Block>,
    /// Whether it says how far the report holds.
    pub is_caveat: bool,
    /// Whether it is about the report or the program.
    pub is_remark: bool,
}

impl Section {
    fn of(part: Part) -> Self {
        Self { part, also: Vec::new(), blocks: Vec::new(), is_caveat: false, is_remark: false }
    }

    pub fn parts(&self) -> impl Iterator<Item = Part> + use<> {
        [self.part].into_iter().chain(self.also.clone())
    }
}

#[derive(Debug)]
pub(crate) enum Block {
    Heading(Text),
    Paragraph(Text),
    /// The answer: a proposition in LaTeX, and emphasised elsewhere.
    Proposition(Vec<Block>),
    Aside(Text),
    Formulas(Vec<Formula>),
    List(Vec<Text>),
    /// A formula for the name, and one for each entry.
    Matrix(String, Matrix<String>),
    Table(Table),
    /// Betti tables, each under a label, which may be empty.
    Betti(Vec<(Text, BettiTable)>),
    /// A picture of an order ideal and its border, where the format can draw one; with the variables.
    Staircase(OrderIdeal, Vec<String>),
    /// A picture of what the text before it has said, where the format can draw one.
    Diagram(Diagram),
}

/// Sets at the heights of their dimensions, with edges down to those in their closures.
#[derive(Debug)]
pub(crate) struct Diagram {
    /// The dimension of each, descending, and the lines of its label.
    pub nodes: Vec<(usize, Vec<Text>)>,
    pub edges: Vec<(usize, usize)>,
    /// Where dimensions and closures are taken, after "in".
    pub space: String,
}

impl Diagram {
    /// Each dimension with the places of its nodes.
    pub fn levels(&self) -> Vec<(usize, Vec<usize>)> {
        let places: Vec<usize> = (0..self.nodes.len()).collect();
        let levels = places.chunk_by(|&a, &b| self.nodes[a].0 == self.nodes[b].0);
        levels.map(|level| (self.nodes[level[0]].0, level.to_vec())).collect()
    }
}

/// A formula on a line of its own.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub math: String,
    /// A few words beside it.
    pub remark: Option<Text>,
}

impl From<String> for Formula {
    fn from(math: String) -> Self {
        Self { math, remark: None }
    }
}

impl<T: Into<Text>> From<(String, T)> for Formula {
    fn from((math, remark): (String, T)) -> Self {
        Self { math, remark: Some(remark.into()) }
    }
}

impl From<Table> for Document {
    fn from(table: Table) -> Self {
        let mut document = Self::default();
        document.part(Part::Table);
        document.push(Block::Table(table));
        document
    }
}

impl Document {
    pub fn new(title: impl Into<Text>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// Begins a part, or another section of one. What comes before any part belongs to the result.
    pub fn part(&mut self, part: Part) {
        self.sections.push(Section::of(part));
    }

    /// Begins a part with a heading.
    pub fn section(&mut self, part: Part, heading: impl Into<Text>) {
        self.part(part);
        self.push(Block::Heading(heading.into()));
    }

    /// Begins a section on how far the report holds, which stands beside any part of it.
    pub fn caveat(&mut self, heading: Option<&str>) {
        let blocks = Vec::from_iter(heading.map(|heading| Block::Heading(heading.into())));
        self.sections.push(Section { blocks, is_caveat: true, ..Section::of(Part::Result) });
    }

    /// Lets the section that was begun last come with another part too.
    pub fn also(&mut self, part: Part) {
        self.sections.last_mut().into_iter().for_each(|section| section.also.push(part));
    }

    /// Lets the answer stand for a part that it shows to be empty.
    pub fn answers(&mut self, part: Part) {
        let is_answer =
            |section: &&mut Section| matches!(section.blocks.first(), Some(Block::Proposition(_)));
        self.sections.iter_mut().filter(is_answer).for_each(|section| section.also.push(part));
    }

    /// Puts sentences on how the input was understood before all else.
    pub fn begin_with(&mut self, reading: &[String]) {
        let blocks = reading.iter().map(|note| Block::Paragraph(Text::verbatim(note))).collect();
        self.sections.insert(0, Section { blocks, is_caveat: true, ..Section::of(Part::Result) });
    }

    /// Keeps a part even in a short report, since it is what the user has asked for.
    pub fn insist(&mut self, part: Part) {
        self.asked.push(part);
    }

    fn blocks(&mut self) -> &mut Vec<Block> {
        match self.sections.last() {
            Some(last) if !last.is_remark && last.part != Part::Picture => {}
            // A picture or a remark has interrupted a part.
            _ => {
                let earlier =
                    self.sections.iter().rfind(|last| !last.is_remark && last.part != Part::Picture);
                self.part(earlier.map_or(Part::Result, |section| section.part));
            }
        }
        &mut self.sections.last_mut().expect("one was just begun").blocks
    }

    fn push(&mut self, block: Block) {
        self.blocks().push(block);
    }

    /// All blocks, in their order.
    pub fn all_blocks(&self) -> impl Iterator<Item = &Block> {
        self.sections.iter().flat_map(|section| &section.blocks)
    }

    /// Begins a paragraph.
    pub fn paragraph(&mut self, sentences: impl Into<Text>) {
        self.push(Block::Paragraph(sentences.into()));
    }

    /// Continues the paragraph, or begins one after a block of another kind.
    pub fn sentence(&mut self, sentence: impl Into<Text>) {
        match self.blocks().last_mut() {
            Some(Block::Paragraph(text)) => *text = std::mem::take(text) + " " + sentence,
            _ => self.paragraph(sentence),
        }
    }

    /// Continues the paragraph with no space before, as for a full stop.
    pub fn append(&mut self, more: impl Into<Text>) {
        match self.blocks().last_mut() {
            Some(Block::Paragraph(text)) => *text = std::mem::take(text) + more,
            _ => self.paragraph(more),
        }
    }

    /// A paragraph about the report itself or about the program, set apart from the mathematics.
    pub fn aside(&mut self, sentences: impl Into<Text>) {
        self.aside_on(Part::Result, sentences);
    }

    /// The same, to come with this part. It is said once.
    pub fn aside_on(&mut self, part: Part, sentences: impl Into<Text>) {
        let text = sentences.into();
        let is_same =
            |section: &Section| matches!(&section.blocks[..], [Block::Aside(said)] if *said == text);
        match self.sections.iter_mut().find(|section| is_same(section)) {
            Some(earlier) => earlier.also.push(part),
            None => self.sections.push(Section {
                blocks: vec![Block::Aside(text)],
                is_remark: true,
                ..Section::of(part)
            }),
        }
    }

    /// States the answer, in the paragraphs and formulas that `state` writes.
    pub fn proposition(&mut self, state: impl FnOnce(&mut Self)) {
        let mut statement = Self::default();
        state(&mut statement);
        self.part(Part::Result);
        let (remarks, claims): (Vec<_>, Vec<_>) =
            statement.sections.into_iter().partition(|section| section.is_remark);
        self.push(Block::Proposition(claims.into_iter().flat_map(|section| section.blocks).collect()));
        self.sections.extend(remarks);
    }

    /// Displays formulas, each a `String` without dollar signs or a pair of that and a remark.
    pub fn formulas(&mut self, formulas: impl IntoIterator<Item = impl Into<Formula>>) {
        let formulas: Vec<Formula> = formulas.into_iter().map(Into::into).collect();
        if !formulas.is_empty() {
            self.push(Block::Formulas(formulas));
        }
    }

    pub fn list(&mut self, items: impl IntoIterator<Item = impl Into<Text>>) {
        let items: Vec<Text> = items.into_iter().map(Into::into).collect();
        if !items.is_empty() {
            self.push(Block::List(items));
        }
    }

    /// Displays `name = entries`. A matrix that is too wide continues below, or is given entry by entry.
    pub fn matrix(&mut self, name: impl Into<String>, entries: Matrix<String>) {
        self.push(Block::Matrix(name.into(), entries));
    }

    /// The caption must make sense with nothing around it, as in a paper.
    pub fn table(&mut self, caption: impl Into<Text>, table: Table) {
        self.push(Block::Table(Table { caption: Some(caption.into()), ..table }));
    }

    pub fn betti_tables(&mut self, tables: impl IntoIterator<Item = (Text, BettiTable)>) {
        self.push(Block::Betti(tables.into_iter().collect()));
    }

    pub fn diagram(&mut self, diagram: Diagram) {
        self.picture(Block::Diagram(diagram));
    }

    pub fn staircase(&mut self, order_ideal: &OrderIdeal, variables: &[String]) {
        self.picture(Block::Staircase(order_ideal.clone(), variables.to_vec()));
    }

    fn picture(&mut self, block: Block) {
        self.sections.push(Section { blocks: vec![block], ..Section::of(Part::Picture) });
    }
}

impl Block {
    /// Its first so many rows, items or lines, and a count of the others; `None` if it cannot be cut there.
    pub fn first(&self, count: usize) -> Option<Vec<Self>> {
        let (kept, all) = match self {
            Self::Table(table) => {
                let rows = table.rows.get(..count).filter(|rows| rows.len() < table.rows.len())?.to_vec();
                let rest = format!("... and {} more of {} rows.", table.rows.len() - count, table.rows.len());
                let notes = [rest.into()].into_iter().chain(table.notes.iter().cloned()).collect();
                return Some(vec![Self::Table(Table { rows, notes, ..table.clone() })]);
            }
            Self::List(items) => (Self::List(items.get(..count)?.to_vec()), items.len()),
            Self::Betti(tables) => (Self::Betti(tables.get(..count)?.to_vec()), tables.len()),
            Self::Formulas(formulas) => (Self::Formulas(formulas.get(..count)?.to_vec()), formulas.len()),
            Self::Paragraph(text) => {
                return Some(vec![Self::Paragraph(text.first(count * LINE)? + " ... (cut short)")]);
            }
            _ => return None,
        };
        (count < all)
            .then(|| vec![kept, Self::Paragraph(format!("... and {} more of {all}.", all - count).into())])
    }
}

/// The matrix cut into runs of columns that are at most `room` wide, unless one column alone is wider.
pub(crate) fn side_by_side(
    matrix: &Matrix<String>,
    width: impl Fn(&str) -> usize,
    room: usize,
) -> Option<Vec<Matrix<String>>> {
    let part = |start: usize, end: usize| {
        Matrix::from_fn(matrix.height(), end - start, |i, j| matrix[(i, start + j)].clone())
    };
    let (mut parts, mut start, mut used) = (Vec::new(), 0, 0);
    for j in 0..matrix.width() {
        let needed = 2 + matrix.rows().map(|row| width(&row[j])).max().unwrap_or(0);
        if needed > room {
            return None;
        }
        if used + needed > room {
            parts.push(part(start, j));
            (start, used) = (j, 0);
        }
        used += needed;
    }
    parts.push(part(start, matrix.width()));
    Some(parts)
}

/// What stands for a matrix that is too large for a grid: a sentence, and its non-zero entries.
pub(crate) fn entry_by_entry(name: &str, matrix: &Matrix<String>) -> [Block; 2] {
    let (height, width) = (matrix.height(), matrix.width());
    let places = (0..height).flat_map(|i| (0..width).map(move |j| (i, j))).filter(|&at| matrix[at] != "0");
    let entries = places.map(|(i, j)| format!("({}, {}): {}", i + 1, j + 1, matrix[(i, j)]).into());
    let sentence =
        format!("The ${height} × {width}$ matrix ${name}$ has these non-zero entries, by row and column:");
    [Block::Paragraph(sentence.into()), Block::Formulas(entries.collect())]
}
