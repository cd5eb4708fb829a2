//! Values for the parameters of a family.

use rustc_hash::FxHashSet;

use crate::algebra::BaseField;
use crate::border::{Coordinate, OrderIdeal};
use crate::family::{Assignment, Definition, Parameter, Parametric};
use crate::input::InputError;
use crate::input::error::{Parsed, Problem, quoted};
use crate::input::ideal::comments::without_comments;
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::{Parser, with_generator};
use crate::input::polynomial::lexer::lex;
use crate::input::ring::names::position;
use crate::input::source::Source;
use crate::limits::Limits;

/// Reads values such as `c41=1, c[4,2]=1/2`, or a point of a JSON report. An empty text gives no values.
pub fn assignment(text: &str, definition: &Definition) -> Result<Assignment, InputError> {
    Space::of_border(definition).read(text)
}

/// Reads values such as `s=1, t=1/2` for the parameters of generators or points, as [`assignment`] does.
pub fn values(text: &str, family: &Parametric) -> Result<Assignment, InputError> {
    Space::of_parametric(family).read(text)
}

/// The parameters that can be given values.
#[derive(Clone, Copy)]
pub(crate) struct Space<'a> {
    pub field: &'a BaseField,
    /// The user's own names.
    names: Option<&'a [String]>,
    /// The family whose c\[i,j\] are parameters too.
    border: Option<&'a Definition>,
}

impl<'a> Space<'a> {
    pub fn of_border(definition: &'a Definition) -> Self {
        Self { field: &definition.field, names: definition.named_parameters(), border: Some(definition) }
    }

    pub fn of_parametric(family: &'a Parametric) -> Self {
        Self { field: &family.field, names: Some(&family.parameters), border: None }
    }

    fn read(self, text: &str) -> Result<Assignment, InputError> {
        Source::inline(text).parse(|text| {
            bound_values(&without_comments(text, &Limits::default())?, self, &mut Budget::for_text(text))
        })
    }

    /// The parameters that the family lists, in their order.
    pub fn listed(self) -> Vec<Parameter> {
        match self.names {
            Some(names) => names.iter().cloned().map(Parameter::Named).collect(),
            None => self
                .border
                .iter()
                .flat_map(|family| &family.keep)
                .copied()
                .map(Parameter::Coordinate)
                .collect(),
        }
    }

    /// Some parameters, as a message may show them.
    pub fn examples(self) -> Vec<&'a str> {
        match (self.border, self.names) {
            (None, Some(names @ [_, ..])) => names.iter().take(2).map(String::as_str).collect(),
            _ => vec!["c41", "c42"],
        }
    }

    pub fn parameter(self, word: &str) -> Parsed<Parameter> {
        let names = self.names.unwrap_or_default();
        let in_any_case = || {
            let mut alike = (0..names.len()).filter(|&k| names[k].eq_ignore_ascii_case(word));
            alike.next().filter(|_| alike.next().is_none())
        };
        if let Some(k) = position(names, word).or_else(in_any_case) {
            return Ok(Parameter::Named(names[k].clone()));
        }
        match self.border.map(|family| coordinate(word, &family.order_ideal)) {
            Some(found) if found.is_ok() || self.names.is_none() => found.map(Parameter::Coordinate),
            _ => Err(Problem::new(format!("unknown parameter {}", quoted(word)))
                .nearest(word, names.iter().map(String::as_str))),
        }
    }
}

pub(crate) fn bound_values(text: &str, space: Space, budget: &mut Budget) -> Parsed<Assignment> {
    let lexed = lex(text, &with_generator(&[], space.field))?;
    let mut parser = Parser::new(&lexed, space.field, &[], budget);
    let (mut values, mut seen) = (Assignment::new(), FxHashSet::default());
    for (name, value) in lexed.bindings(&format!("{}=1/2", space.examples()[0]))? {
        let word = lexed.word(name).unwrap_or_default();
        let parameter = space.parameter(word).map_err(|problem| problem.or_at(name.span()))?;
        if !seen.insert(parameter.clone()) {
            return Err(Problem::at(name.span(), format!("{parameter} is given twice")));
        }
        values.push((parameter, parser.scalar(value)?));
    }
    Ok(values)
}

/// The coordinate that the lexer spells `c41`, `c_41` or `c_4_1`.
pub(crate) fn coordinate(word: &str, order_ideal: &OrderIdeal) -> Parsed<Coordinate> {
    let (mu, nu) = (order_ideal.length(), order_ideal.border().len());
    let indices = word.trim_start_matches(|c: char| !c.is_ascii_digit());
    let stem = &word[..word.len() - indices.len()];
    let index =
        |digits: &str| digits.parse::<usize>().ok().filter(|_| digits == "0" || !digits.starts_with('0'));
    let pairs: Vec<(usize, usize)> = match indices.split_once('_') {
        Some((i, j)) => i.parse().ok().zip(j.parse().ok()).into_iter().collect(),
        None => (1..indices.len().min(12))
            .filter_map(|cut| index(&indices[..cut]).zip(index(&indices[cut..])))
            .collect(),
    };
    let clamped =
        |&(i, j): &(usize, usize)| Coordinate { term: i.clamp(1, mu) - 1, border: j.clamp(1, nu) - 1 };
    let excess =
        |&(i, j): &(usize, usize)| i.abs_diff(i.clamp(1, mu)).saturating_add(j.abs_diff(j.clamp(1, nu)));
    let is_c = stem.trim_end_matches('_').eq_ignore_ascii_case("c");
    match pairs.iter().filter(|pair| is_c && excess(pair) == 0).map(clamped).collect::<Vec<_>>()[..] {
        [c] => Ok(c),
        [one, other, ..] => {
            Err(Problem::new(format!("{} may be {one} or {other}", quoted(word)))
                .help("write it with brackets"))
        }
        [] => {
            let written = match pairs[..] {
                [(i, j)] if is_c && indices.contains('_') => format!("c[{i},{j}]"),
                _ => word.to_owned(),
            };
            let nearest = clamped(pairs.iter().min_by_key(|pair| excess(pair)).unwrap_or(&(1, 1)));
            Err(Problem::new(format!("unknown parameter {}", quoted(&written))).help(format!(
                "the nearest valid one is `{nearest}`; in c[i,j], i runs to {mu} and j to {nu}"
            )))
        }
    }
}
