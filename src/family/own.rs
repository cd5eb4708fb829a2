//! From a user's `set` or `basis` to a prebasis, and the conditions under which it is a border basis.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::algebra::{BaseField, Field, ParameterRing, Polynomial, Ring, SparsePolynomial};
use crate::border::{Coordinate, Position, Prebasis};
use crate::family::elimination::solve_or_zero;
use crate::family::relations::{PairRelations, SymbolicPrebasis, check_size, distinct, relations};
use crate::family::{
    Coefficients, Coordinates, Definition, Family, FamilyError, Options, OwnFamily, Parameter, Scheme,
};
use crate::limits::{LimitReached, Limits, MAX_RELATION_TERMS};

type Entries = BTreeMap<Coordinate, SparsePolynomial>;

const FILLED_IN: &str = "The coefficients that were not set are computed or taken to be 0; other values for them may \
                         give a border basis where these do not.";
const TERMS_LEFT_OUT: &str = "Terms of a higher degree than their border term are left out of the basis, since the \
                              conditions make their coefficients vanish.";

impl Definition {
    /// What a report on this family must say first, since `set` looks as if it left the other coefficients free.
    pub(crate) fn reading(&self) -> Option<String> {
        let own = self.own.as_ref().filter(|own| matches!(own.coefficients, Coefficients::Set(_)))?;
        let others = "In this family, all coefficients that are not set are 0, unless the relations give them other values.";
        let single = "As it has no parameters, it is a single ideal.";
        Some(if own.parameters.is_empty() { format!("{others} {single}") } else { others.to_owned() })
    }
}

/// The most equations that a message lists.
const SHOWN: usize = 6;

pub(super) fn build(
    definition: &Definition,
    own: &OwnFamily,
    options: &Options,
) -> Result<Family, FamilyError> {
    let (field, limits, count) = (&definition.field, &options.limits, own.parameters.len());
    let (ring, remaining) = (ParameterRing(field), Vec::from_iter(0..count));
    let (prebasis, too_high) = prebasis(definition, own, options)?;
    let mut caveats = Vec::from_iter((!too_high.is_empty()).then(|| TERMS_LEFT_OUT.to_owned()));
    let is_set = matches!(own.coefficients, Coefficients::Set(_));
    let empty = |why: String| FamilyError::Empty(if is_set { format!("{why}. {FILLED_IN}") } else { why });
    let conditions =
        distinct(field, too_high.into_iter().chain(bounded_relations(field, &prebasis, options)?));
    if conditions.iter().any(|f| f.degree() == 0) {
        return Err(empty(impossible_relation(definition, &prebasis)));
    }
    let coordinates = Coordinates { field, places: &remaining };
    let constraints = distinct(field, own.constraints.iter().map(|f| coordinates.sparse(f)));
    let conditions = not_implied(coordinates, &constraints, conditions, limits)?;
    caveats.extend((is_set && !conditions.is_empty()).then(|| FILLED_IN.to_owned()));
    let (constraint_count, relations) = (constraints.len(), [constraints, conditions].concat());
    if coordinates.is_empty(&relations, limits)? {
        let shown = relations.iter().take(SHOWN).map(|f| format!("{} = 0", f.show(field, &own.parameters)));
        let more = (relations.len() > SHOWN).then(|| "...".to_owned());
        return Err(empty(format!("there is no solution of {}", shown.chain(more).join(", "))));
    }
    let homogeneous = options.scheme == Scheme::Homogeneous;
    Ok(Family {
        definition: definition.clone(),
        scheme: if homogeneous { Scheme::Homogeneous } else { Scheme::DegreeFiltered },
        parameters: own.parameters.iter().cloned().map(Parameter::Named).collect(),
        remaining,
        substitutions: Vec::new(),
        affine_space: relations.is_empty().then_some(count),
        dimension: relations.is_empty().then_some(count),
        smallest: None,
        relations,
        constraint_count,
        prebasis: if homogeneous { prebasis.degree_forms(&ring) } else { prebasis },
        caveats,
        components: None,
        is_slice: false,
        least_in_slice: 0,
        excluded: Vec::new(),
        steps: Vec::new(),
        is_moduli: false,
    })
}

/// The degree-filtered part of what was given, and the other coefficients, which must vanish.
fn prebasis(
    definition: &Definition,
    own: &OwnFamily,
    options: &Options,
) -> Result<(SymbolicPrebasis, Vec<SparsePolynomial>), FamilyError> {
    let given: Vec<&Polynomial> = match &own.coefficients {
        Coefficients::Set(set) => set.iter().map(|(_, f)| f).collect(),
        Coefficients::Basis(basis) => basis.iter().collect(),
    };
    // Every question about a family multiplies its coefficients.
    let sizes = given.into_iter().chain(&own.constraints).map(|f| (f.terms().len(), f.degree().unwrap_or(0)));
    let largest = sizes.k_largest_by_key(2, |(terms, degree)| terms * degree);
    let (terms, degree) =
        largest.fold((1, 0), |product, factor| (product.0 * factor.0, product.1 + factor.1));
    options.limits.reserve_terms(terms, degree)?;
    let entries = match &own.coefficients {
        Coefficients::Set(set) => from_set(definition, own.parameters.len(), set, options)?,
        Coefficients::Basis(basis) => from_basis(definition, &own.parameters, basis)?,
    };
    let (o, non_zero) = (&definition.order_ideal, entries.into_iter().filter(|(_, f)| !f.is_zero()));
    let (filtered, too_high): (Entries, Entries) = non_zero.partition(|(c, _)| o.weight(*c) >= 0);
    if let Some((&c, _)) = too_high.iter().find(|(_, f)| f.degree() == 0) {
        definition.check_degree_filtered(c)?;
    }
    Ok((Prebasis::new(&ParameterRing(&definition.field), o, filtered), too_high.into_values().collect()))
}

/// The conditions that are not shown to follow from the constraints.
fn not_implied(
    coordinates: Coordinates,
    constraints: &[SparsePolynomial],
    mut conditions: Vec<SparsePolynomial>,
    limits: &Limits,
) -> Result<Vec<SparsePolynomial>, LimitReached> {
    conditions.retain(|f| !constraints.contains(f));
    if constraints.is_empty() || conditions.is_empty() {
        return Ok(conditions);
    }
    let Some(basis) = coordinates.ask(constraints, limits, |space, system| space.basis(system))? else {
        return Ok(conditions);
    };
    let unless_implied = |f: SparsePolynomial| {
        let rest = coordinates.ask(std::slice::from_ref(&f), limits, |space, f| {
            basis.normal_form(space.field, &f[0], space.limits)
        })?;
        Ok(rest.is_none_or(|rest| !rest.is_zero()).then_some(f))
    };
    conditions.into_iter().map(unless_implied).flatten_ok().collect()
}

/// The relations, after a check that the user's polynomials are not too long to multiply.
fn bounded_relations(
    field: &BaseField,
    prebasis: &SymbolicPrebasis,
    options: &Options,
) -> Result<Vec<SparsePolynomial>, LimitReached> {
    let o = prebasis.order_ideal();
    let sizes: Vec<usize> =
        (0..o.border().len()).map(|j| prebasis.tail(j).iter().map(|(_, c)| c.term_count()).sum()).collect();
    let mut products = 0;
    // A term of degree d takes d words, so few terms of a high degree can fill the memory.
    let degree = prebasis.coefficients().map(|(_, c)| c.degree()).max().unwrap_or(0);
    for (_, k, j) in o.neighbours().into_iter().flat_map(|pair| pair.shifted_tails()) {
        for (i, c) in prebasis.tail(j) {
            products +=
                c.term_count() * if let Position::Border(b) = o.product(k, *i) { sizes[b] } else { 1 };
        }
    }
    LimitReached::check(
        "the number of terms in the relations",
        products,
        options.max_terms.max(MAX_RELATION_TERMS),
    )?;
    options.limits.reserve_terms(products, 2 * degree)?;
    relations(field, prebasis, &options.limits)
}

/// Words for a relation that is a non-zero constant.
fn impossible_relation(definition: &Definition, prebasis: &SymbolicPrebasis) -> String {
    let Definition { field, order_ideal: o, variables, .. } = definition;
    let words = o.neighbours().into_iter().find_map(|pair| {
        let (i, left) =
            PairRelations::new(field, prebasis).of(pair).find(|(_, f)| f.degree() == 0 && !f.is_zero())?;
        let borders = pair.shifted_tails().map(|(_, _, j)| j).chain(pair.upper());
        Some(format!(
            "the S-polynomial of the polynomials for {} reduces to one in which {} has the coefficient {}",
            borders.map(|j| o.border()[j].show(variables)).join(" and "),
            o.terms()[i].show(variables),
            left.show(field, &[]),
        ))
    });
    words.unwrap_or_default()
}

/// Completes the coefficients that were set. The other coefficients of the corners are zero and the rest is
/// solved for; if that leaves conditions, solving for the corners too may remove them.
fn from_set(
    definition: &Definition,
    count: usize,
    set: &[(Coordinate, Polynomial)],
    options: &Options,
) -> Result<Entries, FamilyError> {
    let (field, o) = (&definition.field, &definition.order_ideal);
    let mut given = Entries::new();
    for (c, f) in set {
        definition.check_in_range(*c)?;
        let f = SparsePolynomial::from_dense(field, f);
        if given.insert(*c, f.clone()).is_some_and(|other| other != f) {
            return Err(FamilyError::TwoValues(c.to_string()));
        }
    }
    let conditions = |entries: &Entries| {
        let filtered = entries.clone().into_iter().filter(|(c, _)| o.weight(*c) >= 0);
        bounded_relations(field, &Prebasis::new(&ParameterRing(field), o, filtered), options)
    };
    if conditions(&given)?.is_empty() {
        return Ok(given);
    }
    check_size(o, Scheme::DegreeFiltered, options.max_terms)?;
    let solved = |with_corners: bool| -> Result<Entries, LimitReached> {
        let mut unknowns = Scheme::DegreeFiltered.coordinates(o);
        unknowns.retain(|c| {
            !given.contains_key(c) && !definition.keep.contains(c) && (with_corners || !o.is_corner(c.border))
        });
        let mut entries = given.clone();
        entries.extend(unknowns.iter().copied().zip((count as u32..).map(SparsePolynomial::indeterminate)));
        let priority = |parameter: u32| {
            let c = unknowns[(parameter as usize).checked_sub(count)?];
            Some(if with_corners { o.weight(c).unsigned_abs() } else { o.border()[c.border].degree() })
        };
        let values =
            solve_or_zero(field, count + unknowns.len(), conditions(&entries)?, &priority, &options.limits)?;
        Ok(given
            .clone()
            .into_iter()
            .chain(unknowns.iter().copied().zip(values.into_iter().flatten()))
            .collect())
    };
    let from_corners = solved(false)?;
    if conditions(&from_corners)?.is_empty() {
        return Ok(from_corners);
    }
    // This second try is given up where it is too large, but not where the caller's limits have run out.
    let free_of_conditions = solved(true).and_then(|all| Ok(conditions(&all)?.is_empty().then_some(all)));
    Ok(options.limits.optional(free_of_conditions)?.flatten().unwrap_or(from_corners))
}

/// Reads off the coefficients of border polynomials that were typed in full.
fn from_basis(
    definition: &Definition,
    parameters: &[String],
    basis: &[Polynomial],
) -> Result<Entries, FamilyError> {
    let Definition { field, order_ideal: o, variables, .. } = definition;
    let (n, mut entries, mut seen) = (variables.len(), Entries::new(), vec![false; o.border().len()]);
    for (place, g) in basis.iter().enumerate() {
        let refuse = |reason: String| FamilyError::NotABorderPolynomial { place, reason };
        let (mut tail, mut outside) = (Vec::new(), Vec::new());
        for (t, coefficient) in g.nested(field, n).into_iter().rev() {
            let coefficient = SparsePolynomial::from_dense(field, &coefficient);
            match o.position(&t) {
                Some(Position::Inside(i)) => tail.push((i, coefficient)),
                Some(Position::Border(j)) => outside.push((j, t.show(variables), coefficient)),
                None => {
                    return Err(refuse(format!("{} is neither in O nor in its border", t.show(variables))));
                }
            }
        }
        let (border, name, leading) = match &outside[..] {
            [] => return Err(refuse("it has no term outside O".into())),
            [only] => only,
            [(_, a, _), (_, b, _), ..] => {
                return Err(refuse(format!("it has two border terms, {a} and {b}")));
            }
        };
        let Some(inverse) = leading.as_constant().and_then(|c| field.inverse(c)) else {
            return Err(refuse(format!(
                "the coefficient of {name} is {}, not a number",
                leading.show(field, parameters)
            )));
        };
        if std::mem::replace(&mut seen[*border], true) {
            return Err(refuse(format!("an earlier polynomial has the border term {name}")));
        }
        let factor = field.neg(&inverse);
        entries.extend(
            tail.into_iter()
                .map(|(term, c)| (Coordinate { term, border: *border }, c.scaled(field, &factor))),
        );
    }
    match seen.iter().position(|seen| !seen) {
        Some(j) => Err(FamilyError::MissingBorderTerm(o.border()[j].show(variables))),
        None => Ok(entries),
    }
}
