//! Generators and points with parameters, and their constraints.

use indexmap::IndexSet;

use super::constraints::{Conditions, numerators, of_parameters};
use super::listing::listing;
use crate::algebra::{BaseField, Polynomial, Term};
use crate::family::{Members, MovingPoint, Parametric};
use crate::input::error::{Parsed, Problem};
use crate::input::ideal::comments::without_comments;
use crate::input::ideal::generators;
use crate::input::ideal::intersection::is_intersection;
use crate::input::points::matrix::is_displayed;
use crate::input::points::{Points, coordinate_lists, with_comments};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::fraction::{Fraction, Fractions};
use crate::input::ring::preamble::{Body, Listing};
use crate::input::ring::setting::{Setting, refuse_both};
use crate::input::source::span_of;
use crate::input::table::lines::check_count;
use crate::input::{Declared, Read};

/// A text with its own preamble; `text` is the original of `body`.
pub(crate) fn of_text(body: &Body, text: &str, declared: &Declared) -> Parsed<Read<Parametric>> {
    if let Some(place) = &body.setting.local {
        return Err(Problem::at(place.clone(), "a family cannot lie in a ring with a local ordering")
            .help("use a global ordering; `check` reads this ring, for the generic member"));
    }
    let mut budget = Budget::new(text, &declared.limits);
    let listing =
        match (body.is_script() || declared.ideal.is_some(), declared.columns || is_displayed(&body.text)) {
            (true, _) if declared.columns => {
                return Err(Problem::new("--columns is for points, and these are generators"));
            }
            (true, _) => Listing::Generators,
            (_, true) => Listing::Points,
            _ if is_intersection(&body.text) => Listing::Generators,
            _ => listing(body, text, &declared.limits).or_else(|problem| {
                if body.has_statements() { Ok(Listing::Generators) } else { Err(problem) }
            })?,
        };
    let (mut family, notes) = match listing {
        Listing::Generators => {
            let (variables, fractions, notes) = body.generators(text, declared, &mut budget)?;
            let mut family = of_fractions(variables, fractions, &body.setting, &budget)?;
            restrict(&mut family, body.restrictions(&mut budget)?);
            (family, notes)
        }
        Listing::Points => {
            let list = with_comments(&body.text, text, &declared.limits)?;
            let read = coordinate_lists(&list, &body.setting, declared.columns, &mut budget)?;
            check_count(text, if declared.columns { read.value.0.len() } else { read.value.1.len() })?;
            let notes = body.note.clone().into_iter().chain(read.notes).collect();
            (of_coordinates(read.value, &body.setting, &mut budget)?, notes)
        }
    };
    for (constraints, place) in &body.constraints {
        constrain(&mut family, constraints, &mut budget).map_err(|problem| problem.within(place.clone()))?;
        refuse_continuation(body, place.end, &family)?;
    }
    Ok(Read::new(family, notes))
}

/// A line of parameters alone, just below the constraints that end at `end`, may have been meant as one of them.
fn refuse_continuation(body: &Body, end: usize, family: &Parametric) -> Parsed<()> {
    let Some(line) = body
        .text
        .get(end..)
        .and_then(|rest| rest.lines().nth(1))
        .map(str::trim)
        .filter(|line| !line.is_empty())
    else {
        return Ok(());
    };
    let names = (&family.variables[..], &family.parameters[..]);
    if matches!(family.members, Members::Points(_))
        || of_parameters(line, &family.field, names, &mut Budget::for_text(line)).is_err()
    {
        return Ok(());
    }
    Err(Problem::at(span_of(&body.text, line), "this line may hold constraints or generators")
        .help("put all constraints on one line, or a blank line before the generators"))
}

pub(crate) fn of_generators(text: &str, setting: &Setting, budget: &mut Budget) -> Parsed<Parametric> {
    let (variables, fractions) = generators(&without_comments(text, &budget.limits)?, setting, None, budget)?;
    of_fractions(variables, fractions, setting, budget)
}

fn of_fractions(
    variables: Vec<String>,
    fractions: Vec<Fraction>,
    setting: &Setting,
    budget: &Budget,
) -> Parsed<Parametric> {
    let is_term = |f: &Fraction| {
        matches!(f.numerator.terms(), [(t, c)] if c.is_one() && t.support().all(|k| k < variables.len()))
            && f.divisors().next().is_none()
    };
    if fractions.len() > 1 && fractions.iter().all(is_term) && fractions.iter().any(Fraction::is_number) {
        return Err(order_ideal_has_no_parameters());
    }
    let divisors = divisors(&fractions, &setting.field, variables.len());
    let members = Members::Generators(fractions.into_iter().map(|f| f.numerator).collect());
    Ok(Parametric {
        is_intersection: budget.has_intersected,
        ..family(setting, variables, members, divisors)?
    })
}

pub(crate) fn order_ideal_has_no_parameters() -> Problem {
    Problem::new("this lists the terms of an order ideal, whose parameters are the c[i,j]")
        .help("leave out the parameters, or give generators or points that depend on them")
}

pub(crate) fn of_points(text: &str, setting: &Setting, budget: &mut Budget) -> Parsed<Parametric> {
    of_coordinates(coordinate_lists(text, setting, false, budget)?.value, setting, budget)
}

fn of_coordinates((variables, lists): Points, setting: &Setting, budget: &mut Budget) -> Parsed<Parametric> {
    let mut ring = Fractions::new(&setting.field, 0, setting.parameters.len(), budget);
    let points = lists.iter().map(|coordinates| {
        let (numerators, denominator) = ring.over_one_denominator(coordinates)?;
        numerators.iter().try_for_each(|f| ring.polynomials.budget.keep(f))?;
        Ok(MovingPoint { numerators, denominator })
    });
    let members = Members::Points(points.collect::<Parsed<_>>()?);
    family(setting, variables, members, divisors(lists.iter().flatten(), &setting.field, 0))
}

fn family(
    setting: &Setting,
    variables: Vec<String>,
    members: Members,
    divisors: Vec<Polynomial>,
) -> Parsed<Parametric> {
    refuse_both(&variables, &setting.parameters)?;
    let mut family = Parametric::new(setting.field.clone(), variables, setting.parameters.clone(), members);
    family.denominators = divisors;
    Ok(family)
}

/// All that was divided by, once each and without the first `n` indeterminates, which do not occur.
fn divisors<'a>(
    fractions: impl IntoIterator<Item = &'a Fraction>,
    field: &BaseField,
    n: usize,
) -> Vec<Polynomial> {
    let all: IndexSet<&Polynomial> = fractions.into_iter().flat_map(Fraction::divisors).collect();
    let shortened = |(t, c): &(Term, _)| (Term::new(t.exponents()[n..].iter().copied()), Clone::clone(c));
    all.into_iter().map(|f| Polynomial::from_terms(field, f.terms().iter().map(shortened))).collect()
}

/// Adds the constraints that `text` lists.
pub(crate) fn constrain(family: &mut Parametric, text: &str, budget: &mut Budget) -> Parsed<()> {
    let found = of_parameters(text, &family.field, (&family.variables, &family.parameters), budget)?;
    restrict(family, found);
    Ok(())
}

fn restrict(family: &mut Parametric, Conditions { equations, excluded }: Conditions) {
    let divided_by = divisors(equations.iter().chain(excluded.iter().flatten()), &family.field, 0);
    let all = family.denominators.drain(..).chain(divided_by);
    family.denominators = all.collect::<IndexSet<_>>().into_iter().collect();
    family.constraints.extend(numerators(equations));
    family.excluded.extend(excluded.into_iter().map(numerators));
}
