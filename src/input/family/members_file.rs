//! Family files with `ideal`, `points` or `inverse_system`.

use super::NO_PARAMETERS;
use super::document::{Document, flattened};
use super::parametric::{constrain, of_generators, of_points};
use super::tree::{Node, Text};
use crate::family::Parametric;
use crate::ideal::Action;
use crate::input::Context;
use crate::input::error::{Parsed, Problem};
use crate::input::ring::field::named_field;
use crate::input::ring::names::{stem, variable_list};
use crate::input::ring::preamble::{Listing, constraints_need_a_family};
use crate::input::ring::setting::{Setting, Stated, parameter_list};

impl Document {
    /// The action on the dual generators, if the file has such.
    pub fn action(&self) -> Parsed<Option<Action>> {
        let all = [Action::Differentiation, Action::Contraction];
        let named = |word: &str| {
            let action = all.into_iter().find(|action| word.trim().eq_ignore_ascii_case(action.name()));
            action
                .ok_or_else(|| Problem::at(0..word.len(), "the action is `differentiation` or `contraction`"))
        };
        match (self.has("inverse_system"), self.get("action", named)?) {
            (false, Some(_)) => Err(self.problem("action", "`action` goes with the key `inverse_system`")),
            (is_dual, action) => Ok(is_dual.then(|| action.unwrap_or(Action::Differentiation))),
        }
    }

    /// The key that lists the members, and the ring.
    fn members(&self, context: &Context, parameters: &[String]) -> Parsed<(&'static str, Setting)> {
        let key = ["ideal", "inverse_system"].into_iter().find(|key| self.has(key)).unwrap_or("points");
        let others = ["points", "inverse_system", "order_ideal", "keep", "set", "basis"];
        if let Some(other) = others.into_iter().find(|&other| other != key && self.has(other)) {
            return Err(self.problem(other, format!("give either `{key}` or `{other}`, not both")));
        }
        let (mut stated, place) = (Stated::default(), |key: &str| self.values[key].1.span());
        if let Some(field) = self.get("field", named_field)? {
            stated.field(field, place("field"))?;
        }
        if let Some(names) = self.get("variables", variable_list)? {
            stated.variables(names, place("variables"))?;
        }
        if let Some(names) = self.get("parameters", parameter_list)? {
            stated.parameters(names, place("parameters"))?;
        }
        Ok((key, stated.settle(context, parameters)?))
    }

    pub fn parametric(&mut self, context: &Context, parameters: &[String]) -> Parsed<Parametric> {
        let (key, setting) = self.members(context, parameters)?;
        if setting.parameters.is_empty() {
            return Err(self.problem(key, "this family has no `parameters`").help(NO_PARAMETERS));
        }
        let read = if key == "points" { of_points } else { of_generators };
        let mut family = self.values[key].1.parse(|text| read(text, &setting, &mut self.budget))?;
        if let Some(action) = self.action()? {
            family.dualise(action);
        }
        if let Some((_, text)) = self.values.get("constraints") {
            text.parse(|text| constrain(&mut family, text, &mut self.budget))?;
        }
        Ok(family)
    }

    /// Runs a reader of one ideal on the members, with the parameters in the field.
    pub fn generic_member<T>(
        &self,
        wanted: Listing,
        context: &Context,
        reader: impl FnOnce(&str, Setting) -> Parsed<T>,
    ) -> Parsed<T> {
        self.check_version()?;
        let (key, advice) = match wanted {
            Listing::Generators if self.action()?.is_some() => ("inverse_system", ""),
            Listing::Generators => ("ideal", "a file with `points` goes after --points"),
            Listing::Points => ("points", "a file with polynomials is read without --points"),
        };
        if !self.has(key) {
            return Err(Problem::new(format!("this family file has no `{key}`")).help(advice));
        } else if let Some((place, _)) = self.values.get("constraints") {
            return Err(constraints_need_a_family(place.clone()));
        }
        let setting = self.members(context, &[])?.1;
        self.values[key].1.parse(|text| reader(text, setting))
    }
}

/// The polynomials of a value. YAML folds lines into one, which would turn two generators into their product.
pub(crate) fn polynomial_text(key: &str, node: &Node, document: &str) -> Parsed<Text> {
    let items = if let Node::List(items) = node { &items[..] } else { std::slice::from_ref(node) };
    if let Node::Scalar(text) = node {
        return Ok(text.unfolded(document));
    }
    for item in items {
        let Node::Scalar(item) = item else { continue };
        let is_product = |&at: &usize| {
            item.text[..at].trim_end().ends_with(|c: char| c.is_alphanumeric() || ")}".contains(c))
                && item.text[at..].starts_with(|c: char| c.is_alphanumeric() || "(\\".contains(c))
        };
        if let Some(at) = item.folds(document).into_iter().find(is_product) {
            return Err(Problem::at(
                item.span_at(at),
                "this line may continue the one above, or stand alone",
            )
            .help("begin it with `*`, or make it an item of the list"));
        }
    }
    flattened(key, node)
}

/// Lists under keys such as `x` and `y` keep these, since they may be the columns of a table.
fn named_lists(node: &Node) -> Option<Parsed<Text>> {
    let Node::Map(entries) = node else { return None };
    let mut text = Text::default();
    for entry in entries {
        let (Node::Scalar(key), list @ Node::List(items)) = entry else { return None };
        let is_letter = stem(&key.text).len() == 1;
        (is_letter && items.iter().all(|item| matches!(item, Node::Scalar(_)))).then_some(())?;
        match flattened("points", list) {
            Ok(values) => text.push_entry(key, &values.bracketed()),
            problem => return Some(problem),
        }
    }
    Some(Ok(text))
}

/// A list of points as one text, with each point in brackets.
pub(crate) fn point_text(node: &Node, document: &str) -> Parsed<Text> {
    if let Some(named) = named_lists(node) {
        return named;
    }
    let points: Vec<&Node> = match node {
        Node::Empty => Vec::new(),
        Node::Scalar(text) => return Ok(text.unfolded(document)),
        Node::List(items) => items.iter().collect(),
        Node::Map(labelled) => labelled.iter().map(|(_, point)| point).collect(),
    };
    // YAML splits `[(0, 1), (1, t)]` at every comma.
    let (mut text, mut depth) = (Text::default(), 0isize);
    for point in points {
        match point {
            Node::Scalar(part) => {
                let opened =
                    part.text.matches('(').count() as isize - part.text.matches(')').count() as isize;
                let is_tuple =
                    part.text.ends_with([')', ']']) && crate::input::points::is_bracketed(&part.text);
                if depth > 0 || opened != 0 || is_tuple {
                    text.push_item(part);
                } else if part.text.contains(',') {
                    text.push_item(&part.bracketed());
                } else {
                    return Err(Problem::at(part.span(), "this may be a point or one coordinate of a point")
                        .help("write each point as a list, as in [[0, t], [1, 1]] or [[0], [t]]"));
                }
                depth += opened;
            }
            Node::List(coordinates) if coordinates.iter().all(|c| matches!(c, Node::Scalar(_))) => {
                text.push_item(&flattened("points", point)?.bracketed());
            }
            Node::Map(coordinates) if coordinates.iter().all(|(_, c)| matches!(c, Node::Scalar(_))) => {
                text.push_item(&flattened("points", point)?.bracketed());
            }
            _ => return Err(Problem::new("each point must be a list of coordinates, none of them empty")),
        }
    }
    Ok(if text.text.is_empty() { text } else { text.bracketed() })
}
