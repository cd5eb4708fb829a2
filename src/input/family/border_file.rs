//! What a family file means, and the keys that go with an order ideal.

use indexmap::IndexMap;

use super::assignment::coordinate;
use super::document::Document;
use super::order_ideal::{NamedOrderIdeal, named_order_ideal};
use super::parametric::order_ideal_has_no_parameters;
use super::{border_field, constraints, without_functions};
use crate::algebra::Polynomial;
use crate::border::Coordinate;
use crate::family::{AnyFamily, Coefficients, Definition, OwnFamily, Parametric};
use crate::input::error::{Parsed, Problem, quoted};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::{Parser, with_generator};
use crate::input::polynomial::lexer::{lex, lex_within};
use crate::input::polynomial::token::Token;
use crate::input::ring::field::named_field;
use crate::input::ring::names::{generator_name, name_list, reading, refuse_generator, variable_list};
use crate::input::ring::setting::agree;
use crate::input::source::check_decoded;
use crate::input::{Context, MAX_PARAMETERS};

impl Document {
    /// `parameters` are those that were given apart from the file.
    pub fn family(mut self, context: &Context, parameters: &[String]) -> Parsed<AnyFamily> {
        self.check_version()?;
        let prose = |text: &str| check_decoded(text).map(|()| text.trim().to_owned());
        let (name, description) = (self.get("name", prose)?, self.get("description", prose)?);
        if self.action()?.is_some() || self.has("ideal") || self.has("points") {
            return Ok(AnyFamily::Parametric(Parametric {
                name,
                description,
                ..self.parametric(context, parameters)?
            }));
        }
        let stated_field = self.get("field", |text| without_functions(named_field(text)?))?;
        let field = border_field(context)?.or(stated_field).unwrap_or_default();
        let mut definition =
            Definition { name, description, field, ..self.order_ideal(context)?.universal() };
        refuse_generator(&definition.variables, &definition.field)?;
        definition.keep = self.get("keep", |text| kept(text, &definition))?.unwrap_or_default();
        definition.own = self.own_family(&definition, parameters)?;
        let Some((_, text)) = self.values.get("constraints") else {
            return Ok(AnyFamily::Border(definition));
        };
        let found =
            text.parse(|text| constraints::of_border_bases(text, &definition, true, &mut self.budget))?;
        Ok(constraints::constrained(definition, Vec::new(), found))
    }

    pub fn check_version(&self) -> Parsed<()> {
        let check = |version: &str| match version.trim() {
            "1" | "1.0" => Ok(()),
            _ => Err(Problem::new(format!("this version reads schema 1, not {}", quoted(version)))),
        };
        self.get("schema", check).map(drop)
    }

    fn order_ideal(&self, context: &Context) -> Parsed<NamedOrderIdeal> {
        let read = |variables: Option<&[String]>| {
            let found =
                self.get("order_ideal", |text| named_order_ideal(text, variables, &self.budget.limits))?;
            found.ok_or_else(|| {
                Problem::new("the key `order_ideal` is missing")
                    .help("add a line such as `order_ideal: box(2,3)`, or give `ideal` or `points` with `parameters`")
            })
        };
        let stated = self.get("variables", variable_list)?;
        let Some(given) = &context.variables else { return read(stated.as_deref()) };
        let Ok(own) = read(stated.as_deref()) else { return read(Some(given)) };
        if own.variables == *given {
            return Ok(own);
        }
        let moved = own
            .variables
            .iter()
            .enumerate()
            .any(|(k, name)| given.contains(name) && given[k.min(given.len() - 1)] != *name);
        if own.is_box && stated.is_some() && moved {
            return Err(self
                .problem("variables", "--vars may rename these variables or reorder them")
                .help("change them in the file"));
        }
        let named = read(Some(given))?;
        // The c[i,j] of the file must keep their meaning.
        let show = |named: &NamedOrderIdeal| -> Vec<_> {
            let exponents = |b: &crate::algebra::Term| {
                b.powers(&named.variables)
                    .filter(|(_, e)| *e > 0)
                    .map(|(name, e)| (name.to_owned(), e))
                    .collect::<std::collections::BTreeSet<_>>()
            };
            named.order_ideal.terms().iter().chain(named.order_ideal.border()).map(exponents).collect()
        };
        let renamed = own.is_box && own.order_ideal == named.order_ideal;
        match ["keep", "set"].into_iter().find(|key| self.values.contains_key(key)) {
            Some(key) if !renamed && show(&own) != show(&named) => Err(self
                .problem(key, "--vars would renumber the border, and so change the meaning of these c[i,j]")
                .help("leave out --vars, or change the file")),
            _ => Ok(named),
        }
    }

    fn own_family(&mut self, definition: &Definition, given: &[String]) -> Parsed<Option<OwnFamily>> {
        let has = |key: &str| self.has(key);
        if has("set") && has("basis") {
            return Err(self.problem("basis", "give either `set` or `basis`, not both"));
        } else if !has("set") && !has("basis") {
            return match given {
                _ if has("parameters") => Err(self
                    .problem("parameters", "`parameters` needs `set` or `basis` to say what the family is")),
                [] => Ok(None),
                _ => Err(order_ideal_has_no_parameters().or_at(self.values["order_ideal"].0.clone())),
            };
        }
        let checked = |parameters: Vec<String>| {
            refuse_generator(&parameters, &definition.field)?;
            match parameters.iter().find(|name| definition.variables.contains(name)) {
                Some(name) => Err(Problem::new(format!("`{name}` is both a variable and a parameter"))),
                None => Ok(parameters),
            }
        };
        let stated = self.get("parameters", |text| {
            let parameters = name_list(text, "the number of parameters", MAX_PARAMETERS)?;
            agree(&parameters, given).and_then(|()| checked(parameters))
        })?;
        let parameters = if given.is_empty() { stated.unwrap_or_default() } else { checked(given.to_vec())? };
        let budget = &mut self.budget;
        let names = [&definition.variables[..], &parameters].concat();
        let basis = self
            .values
            .get("basis")
            .map(|(_, text)| text.parse(|text| polynomials(text, &names, definition, budget)));
        let coefficients = match basis.transpose()? {
            Some(basis) => Coefficients::Basis(basis),
            None => Coefficients::Set(
                self.values["set"].1.parse(|text| settings(text, &parameters, definition, budget))?,
            ),
        };
        Ok(Some(OwnFamily { parameters, coefficients, constraints: Vec::new() }))
    }
}

fn kept(text: &str, definition: &Definition) -> Parsed<Vec<Coordinate>> {
    let lexed = lex(text, &[])?;
    let mut kept = indexmap::IndexSet::new();
    for token in lexed.items()?.into_iter().flatten() {
        let word =
            lexed.word(token).ok_or_else(|| lexed.expected("a parameter such as c[4,1]", &[*token]))?;
        kept.insert(
            coordinate(word, &definition.order_ideal).map_err(|problem| problem.or_at(token.span()))?,
        );
    }
    Ok(kept.into_iter().collect())
}

fn polynomials(
    text: &str,
    names: &[String],
    definition: &Definition,
    budget: &mut Budget,
) -> Parsed<Vec<Polynomial>> {
    let (field, known) = (&definition.field, with_generator(names, &definition.field));
    let lexed = lex_within(text, &known, &budget.limits)?;
    let mut items = lexed.items()?;
    lexed.drop_labels(&mut items, |word| reading(word, &known).is_ok(), &with_generator(&[], field));
    lexed.refuse_decimal_commas(&items)?;
    let mut parser = Parser::new(&lexed, field, names, budget);
    items.iter().map(|item| parser.equation(item)).collect()
}

fn settings(
    text: &str,
    parameters: &[String],
    definition: &Definition,
    budget: &mut Budget,
) -> Parsed<Vec<(Coordinate, Polynomial)>> {
    let lexed = lex_within(text, &with_generator(parameters, &definition.field), &budget.limits)?;
    let mut parser = Parser::new(&lexed, &definition.field, parameters, budget);
    let mut settings = IndexMap::new();
    let is_stray = |token: &&Token| {
        parameters.is_empty()
            && lexed.word(token).is_some_and(|word| Some(word) != generator_name(&definition.field))
    };
    for (name, value) in lexed.bindings("c41: t")? {
        let word = lexed.word(name).unwrap_or_default();
        let c = coordinate(word, &definition.order_ideal).map_err(|problem| problem.or_at(name.span()))?;
        if let Some(token) = value.iter().find(is_stray) {
            return Err(Problem::at(
                token.span(),
                format!("{} is not listed under `parameters`", lexed.quote(&[*token])),
            ));
        } else if settings.insert(c, parser.polynomial(value)?).is_some() {
            return Err(Problem::at(name.span(), format!("{c} is given twice")));
        }
    }
    Ok(settings.into_iter().collect())
}
