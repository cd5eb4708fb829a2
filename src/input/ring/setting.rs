//! The ring in which a text is read: what the text states, against what the user says beside it.

use super::names::{flat, generator_name, name_list, refuse_generator};
use crate::algebra::BaseField;
use crate::input::error::{Parsed, Problem, Span};
use crate::input::polynomial::expression::with_generator;
use crate::input::{Context, MAX_PARAMETERS};

/// What a text says about its ring, with the places of the lists of names.
#[derive(Default)]
pub(crate) struct Stated {
    field: Option<BaseField>,
    variables: Option<Vec<String>>,
    parameters: Option<Vec<String>>,
    variables_place: Option<Span>,
    parameters_place: Option<Span>,
    /// Where a local ordering is stated.
    pub local: Option<Span>,
}

/// Records a fact, which may be repeated but not contradicted.
fn state<T: PartialEq>(fact: &mut Option<T>, value: T, what: &str, place: Span) -> Parsed<()> {
    if fact.as_ref().is_some_and(|earlier| *earlier != value) {
        return Err(Problem::at(place, format!("this contradicts the {what} stated before")));
    }
    *fact = Some(value);
    Ok(())
}

impl Stated {
    /// A field of rational functions states its constants and its parameters.
    pub fn field(&mut self, field: BaseField, place: Span) -> Parsed<()> {
        let (constants, parameters) = split(&field);
        if !parameters.is_empty() {
            self.parameters(parameters, place.clone())?;
        }
        state(&mut self.field, constants, "field", place)
    }

    pub fn variables(&mut self, names: Vec<String>, place: Span) -> Parsed<()> {
        self.variables_place = Some(place.clone());
        state(&mut self.variables, names, "variables", place)
    }

    pub fn parameters(&mut self, names: Vec<String>, place: Span) -> Parsed<()> {
        self.parameters_place = Some(place.clone());
        state(&mut self.parameters, names, "parameters", place)
    }

    /// `given` are the parameters from outside the text. They may reorder those of the text, but not change them:
    /// a parameter that was left out would turn into a variable.
    pub fn settle(self, context: &Context, given: &[String]) -> Parsed<Setting> {
        let own = self.parameters.unwrap_or_default();
        let (constants, of_field) = context.field.as_ref().map(split).unzip();
        let outside = if given.is_empty() { of_field.unwrap_or_default() } else { given.to_vec() };
        let placed = |problem: Problem, place: Option<Span>| place.into_iter().fold(problem, Problem::or_at);
        agree(&own, &outside).map_err(|problem| placed(problem, self.parameters_place.clone()))?;
        let parameters = if outside.is_empty() { own } else { outside };

        let field = constants.or(self.field.clone()).unwrap_or_default();
        let variables_place = self.variables_place.filter(|_| context.variables.is_none());
        let variables = context.variables.clone().or(self.variables);
        let listed = variables.as_deref().unwrap_or_default();
        refuse_generator(listed, &field)?;
        refuse_generator(&parameters, &field)
            .map_err(|problem| placed(problem, self.parameters_place.clone()))?;
        refuse_both(listed, &parameters)
            .map_err(|problem| placed(problem, self.parameters_place.or(variables_place)))?;
        let stated_generator = self.field.as_ref().and_then(generator_name);
        let lost_generator =
            stated_generator.filter(|&name| generator_name(&field) != Some(name)).map(str::to_owned);
        Ok(Setting { field, variables, parameters, lost_generator, local: self.local })
    }
}

/// The constants and the parameters of a field.
pub(crate) fn split(field: &BaseField) -> (BaseField, Vec<String>) {
    (field.constants().clone(), field.parameters().to_vec())
}

/// Refuses two lists of parameters that have different names, unless one is empty.
pub(crate) fn agree(one: &[String], other: &[String]) -> Parsed<()> {
    let is_same = one.len() == other.len() && one.iter().all(|name| other.contains(name));
    if is_same || one.is_empty() || other.is_empty() {
        return Ok(());
    }
    let (one, other) = (one.join(", "), other.join(", "));
    Err(Problem::new(format!("the parameters are {one} here, but another option makes them {other}"))
        .help("name them in one place only"))
}

pub(crate) fn refuse_both(variables: &[String], parameters: &[String]) -> Parsed<()> {
    match parameters.iter().find(|name| variables.iter().any(|variable| flat(variable) == flat(name))) {
        Some(name) => Err(Problem::new(format!("`{name}` is both a variable and a parameter"))),
        None => Ok(()),
    }
}

pub(crate) fn parameter_list(text: &str) -> Parsed<Vec<String>> {
    let names = name_list(text, "the number of parameters", MAX_PARAMETERS)?;
    if names.is_empty() { Err(Problem::new("the list of parameters is empty")) } else { Ok(names) }
}

/// The field and the names that a text is read with.
pub(crate) struct Setting {
    pub field: BaseField,
    /// `None` where they are to be inferred.
    pub variables: Option<Vec<String>>,
    pub parameters: Vec<String>,
    /// The generator of the field that the text states, if the context overrides it with one that lacks it.
    pub lost_generator: Option<String>,
    /// Where the text states a local ordering.
    pub local: Option<Span>,
}

impl Setting {
    /// The names that may stand in a coefficient.
    pub fn coefficient_names(&self) -> Vec<String> {
        with_generator(&self.parameters, &self.field)
    }

    /// The field of the generic member, to which the parameters belong.
    pub fn generic_field(&self) -> BaseField {
        self.field.with_parameters(self.parameters.clone())
    }
}
