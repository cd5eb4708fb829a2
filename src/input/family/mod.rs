//! Families of every kind: which kind a text holds, and what the options add to it.

pub(super) mod assignment;
pub(super) mod border_file;
pub(super) mod constraints;
pub(super) mod document;
pub(super) mod listing;
pub(super) mod members_file;
pub(super) mod order_ideal;
pub(super) mod parametric;
pub(super) mod report;
pub(super) mod tree;

use self::document::{Document, has_key};
use self::order_ideal::named_order_ideal;
use self::parametric::order_ideal_has_no_parameters;
use crate::algebra::BaseField;
use crate::family::{AnyFamily, Definition, Slice};
use crate::input::error::{Parsed, Problem};
use crate::input::points::is_evident_table;
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::lexer::lex_within;
use crate::input::polynomial::token::{Kind, Token};
use crate::input::ring::names::refuse_generator;
use crate::input::ring::preamble::{Body, Listing};
use crate::input::ring::setting::{Stated, parameter_list, split};
use crate::input::source::Source;
use crate::input::{Context, Declared, InputError, Read};
use crate::limits::Limits;

/// Reads a family file, an order ideal alone, or generators or points with parameters.
pub(crate) fn family_of(
    source: &Source,
    context: &Context,
    declared: &Declared,
) -> Result<Read<AnyFamily>, InputError> {
    let parameters = declared
        .parameters
        .as_deref()
        .map(|text| Source::named("--parameters", text).parse(|text| given_parameters(text, context)));
    let parameters = parameters.transpose()?.unwrap_or_default();
    let mut family = source.read_argument(&declared.limits, |text| {
        let family = read(text, context, &parameters, declared)?;
        if let AnyFamily::Parametric(it) = &family.value {
            declared.duality.vet(
                text,
                it.inverse_system().map(|system| system.action),
                it.is_intersection,
            )?;
        }
        Ok(family)
    })?;
    if let Some(text) = &declared.constraints {
        family.value = Source::named("--constraints", text)
            .read(&declared.limits, |text| constrained(family.value, text, &declared.limits))?;
    }
    if matches!(&family.value, AnyFamily::Parametric(it) if it.is_intersection) && !declared.is_for_limit {
        return Err(Problem::new("an intersection does not commute with giving values to parameters")
            .help("`specialise --limit` gives its flat limits; for anything else, paste its generators")
            .locate(source.name(), ""));
    }
    Ok(family)
}

fn given_parameters(text: &str, context: &Context) -> Parsed<Vec<String>> {
    let names = parameter_list(text)?;
    let mut stated = Stated::default();
    stated.parameters(names.clone(), 0..text.len())?;
    stated.settle(context, &[]).map(|_| names)
}

fn constrained(family: AnyFamily, text: &str, limits: &Limits) -> Parsed<AnyFamily> {
    let mut budget = Budget::new(text, limits);
    let (definition, earlier) = match family {
        AnyFamily::Parametric(mut family) => {
            parametric::constrain(&mut family, text, &mut budget)?;
            return Ok(AnyFamily::Parametric(family));
        }
        AnyFamily::Border(definition) => (definition, Vec::new()),
        AnyFamily::Slice(Slice { definition, constraints }) => (definition, constraints),
    };
    let new = constraints::of_border_bases(text, &definition, false, &mut budget)?;
    Ok(constraints::constrained(definition, earlier, new))
}

fn read(
    text: &str,
    context: &Context,
    parameters: &[String],
    declared: &Declared,
) -> Parsed<Read<AnyFamily>> {
    let plain = |family: AnyFamily| {
        if declared.ideal.is_some() || declared.columns {
            return Err(Problem::new(
                "--ideal and --columns do not apply to a family file or an order ideal",
            ));
        }
        Ok(Read::new(family, Vec::new()))
    };
    if let Some(file) = self::report::family(text) {
        return read(&file?, context, parameters, declared).map_err(Problem::unplaced);
    }
    let document = Document::of_family(text, &declared.limits);
    if !matches!(document, Some(Ok(_)))
        && let Some(body) = table_of_points(text, context, parameters, declared)?
    {
        return with_parameters(&body, text, declared);
    } else if let Some(document) = document {
        return plain(document?.family(context, parameters)?);
    }
    declared.limits.check()?;
    let named = match named_order_ideal(text, context.variables.as_deref(), &declared.limits) {
        Ok(_) if !parameters.is_empty() => return Err(order_ideal_has_no_parameters().or_at(0..text.len())),
        Ok(named) if !has_key(text) => {
            let definition =
                Definition { field: border_field(context)?.unwrap_or_default(), ..named.universal() };
            refuse_generator(&definition.variables, &definition.field)?;
            return plain(AnyFamily::Border(definition));
        }
        other => other,
    };
    let body = Body::of_family(text, context, parameters, declared)?;
    match named {
        _ if !body.setting.parameters.is_empty() => with_parameters(&body, text, declared),
        // What `check` would refuse is refused for the same cause.
        _ if body.is_script() || body.has_statements() => {
            body.generators(text, declared, &mut Budget::new(text, &declared.limits))?;
            Err(Problem::new("this family has no parameters").help(NO_PARAMETERS))
        }
        Err(problem) if !has_key(text) => Err(if has_sums_or_tuples(&body.text, &declared.limits) {
            problem.help(NO_PARAMETERS)
        } else {
            problem
        }),
        _ if body.heading.is_some()
            || (body.setting.variables.is_some()
                && Document::read(text, &declared.limits).is_err()
                && has_sums_or_tuples(&body.text, &declared.limits)) =>
        {
            Err(Problem::new("this family has no parameters").help(NO_PARAMETERS))
        }
        _ => plain(Document::read(text, &declared.limits)?.family(context, parameters)?),
    }
}

fn with_parameters(body: &Body, text: &str, declared: &Declared) -> Parsed<Read<AnyFamily>> {
    parametric::of_text(body, text, declared)
        .map(|read| Read::new(AnyFamily::Parametric(read.value), read.notes))
}

/// The body of a text that can only be a table of points with parameters. Its labels might mislead any other reader.
fn table_of_points(
    text: &str,
    context: &Context,
    parameters: &[String],
    declared: &Declared,
) -> Parsed<Option<Body>> {
    // What is wrong with any other text is for its own reader to say.
    let Ok(mut body) = Body::of_table(text, context, parameters, &declared.limits) else { return Ok(None) };
    let may_be_one = !body.setting.parameters.is_empty() && body.heading != Some(Listing::Generators);
    let is_one = may_be_one && declared.ideal.is_none() && is_evident_table(&body, &declared.limits)?;
    body.heading = Some(Listing::Points);
    Ok(is_one.then_some(body))
}

pub(crate) const NO_PARAMETERS: &str = "for generators or points with parameters, name these, as in --parameters s,t; for one ideal, use `check`";

/// Whether the text is plainly no order ideal, as opposed to one with a mistake.
fn has_sums_or_tuples(text: &str, limits: &Limits) -> bool {
    let Ok(lexed) = lex_within(text, &[], limits) else { return false };
    let items = lexed.items().unwrap_or_default();
    let is_call = |word: &str| lexed.tokens.iter().any(|token| lexed.is_keyword(token, word));
    let is_term = |item: &&[Token]| {
        item.iter().all(|token| {
            !matches!(token.kind, Kind::Plus | Kind::Minus | Kind::Over | Kind::Fraction | Kind::Comma)
        })
    };
    !is_call("box") && !is_call("divisors") && (is_call("ideal") || !items.iter().all(is_term))
}

/// The field of the context, for a family with an order ideal.
pub(crate) fn border_field(context: &Context) -> Parsed<Option<BaseField>> {
    context.field.clone().map(without_functions).transpose()
}

pub(crate) fn without_functions(field: BaseField) -> Parsed<BaseField> {
    let (constants, parameters) = split(&field);
    if parameters.is_empty() {
        return Ok(field);
    }
    Err(Problem::new(format!("a family with an order ideal cannot lie over the rational functions {field}"))
        .help(format!("use {constants}, and list any parameters of your own under `parameters`")))
}
