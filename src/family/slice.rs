//! The part of a family of border bases on which some constraints hold.

use std::cmp::Ordering;

use itertools::Itertools;

use super::elimination::{back_substitute, substitute_within};
use super::relations::distinct;
use super::{Definition, Elimination, Family, FamilyError, Options, Parameter, Scheme};
use crate::algebra::{
    Field, ParameterRing, Polynomial, Ring, Scalar, SparsePolynomial, SparseRow, Term, tidy,
};
use crate::border::{Coordinate, Position};
use crate::limits::{LimitReached, Limits, MAX_RELATION_TERMS};

/// The steps for showing at once that there is no member, a tenth of a second. Strata find that out in any case.
const EMPTINESS_WORK: u64 = 30_000_000;
/// The terms formed in removing parameters from a named slice, about a second's worth.
const SUBSTITUTION_WORK: usize = 2_000_000;
/// The terms that its relations may gain by that: a few pages.
const GROWTH: usize = 500;

/// The members of a family of border bases that meet some constraints. All other parameters stay free.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Slice {
    /// The whole family.
    pub definition: Definition,
    /// One list for each text that has some.
    pub(crate) constraints: Vec<Constraints>,
}

/// Conditions on the members of a family.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Constraints {
    /// The indeterminates of the polynomials.
    pub parameters: Vec<Parameter>,
    pub equations: Vec<Polynomial>,
    /// Of each list, not all polynomials vanish.
    pub excluded: Vec<Vec<Polynomial>>,
    pub named: Vec<NamedSlice>,
    /// Each condition as the user wrote it.
    pub words: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NamedSlice {
    /// The origin is the only point of the scheme.
    SupportedAtOrigin,
    /// The leading terms are those outside the order ideal.
    LeadingTerms(TermOrdering),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TermOrdering {
    DegRevLex,
    DegLex,
    Lex,
}

impl TermOrdering {
    fn compare(self, s: &Term, t: &Term) -> Ordering {
        let lex = || s.exponents().cmp(t.exponents());
        match self {
            Self::DegRevLex => s.cmp(t),
            Self::DegLex => s.degree().cmp(&t.degree()).then_with(lex),
            Self::Lex => lex(),
        }
    }
}

impl Slice {
    fn named(&self) -> impl Iterator<Item = NamedSlice> {
        self.constraints.iter().flat_map(|constraints| constraints.named.iter().copied())
    }

    pub(super) fn has_a_name(&self) -> bool {
        self.named().next().is_some()
    }

    /// What a report on it must say first.
    pub(crate) fn reading(&self) -> String {
        let words = self.constraints.iter().flat_map(|constraints| &constraints.words).join(", ");
        format!("This report is on the slice of the family where these constraints hold: {words}.")
    }

    /// Whether the degree forms of a degree-filtered border basis decide if it lies in the slice.
    pub(super) fn is_graded(&self) -> bool {
        let o = &self.definition.order_ideal;
        let mut parameters = self.constraints.iter().flat_map(|constraints| &constraints.parameters);
        parameters.all(|parameter| matches!(*parameter, Parameter::Coordinate(c) if o.weight(c) == 0))
            && self.named().all(|named| {
                matches!(named, NamedSlice::LeadingTerms(TermOrdering::DegRevLex | TermOrdering::DegLex))
            })
    }

    /// The slice of `options.scheme`. Of a user's own family it always has the whole border bases.
    pub(crate) fn family(&self, options: &Options) -> Result<Family, FamilyError> {
        // A named slice has many coefficients that are 0, and substitution does far better once it knows those.
        let elimination = if self.has_a_name() { Elimination::Never } else { options.elimination };
        let scheme = if self.definition.own.is_some() { Scheme::DegreeFiltered } else { options.scheme };
        let whole = Options { elimination, scheme, smallest: false, ..options.clone() };
        self.cut(Family::new(&self.definition, &whole)?, options)
    }

    /// In the smooth Hilbert scheme of the plane, the ideals at the origin are irreducible of codimension mu + 1. So they
    /// meet a scheme in no higher one. Each further variable loses its constant term.
    fn least_at_the_origin(&self, whole: &Family) -> Option<usize> {
        let o = &self.definition.order_ideal;
        (whole.scheme != Scheme::Homogeneous && self.named().eq([NamedSlice::SupportedAtOrigin]))
            .then_some(())?;
        whole.planar_dimension()?.checked_sub(o.length() + o.variable_count() - 1)
    }

    /// The slice of this presentation of the whole family.
    pub(super) fn cut(&self, whole: Family, options: &Options) -> Result<Family, FamilyError> {
        let least = self.least_at_the_origin(&whole);
        let mut family =
            Family { is_moduli: false, is_slice: true, steps: Vec::new(), smallest: None, ..whole };
        for named in self.named() {
            family.impose(named.vanishing_coefficients(&family), options)?;
            if named == NamedSlice::SupportedAtOrigin {
                family.impose(nilpotency(&family, &options.limits)?, options)?;
            }
        }
        let (field, mut equations) = (&self.definition.field, Vec::new());
        for Constraints { parameters, equations: given, excluded, .. } in &self.constraints {
            let values: Vec<_> =
                parameters.iter().map(|parameter| family.value_of(parameter)).try_collect()?;
            let translated = |system: &Vec<Polynomial>| {
                let image = |f| {
                    let budget = options.limits.with_terms(MAX_RELATION_TERMS);
                    SparsePolynomial::from_dense(field, f).substituted(
                        field,
                        |k| values.get(k as usize),
                        &budget,
                    )
                };
                system.iter().map(image).collect::<Result<Vec<_>, _>>().map(|all| distinct(field, all))
            };
            equations.extend(translated(given)?);
            for system in excluded {
                family.excluded.push(translated(system)?);
            }
        }
        family.least_in_slice = least.unwrap_or(0).saturating_sub(equations.len());
        let conditions = family.relations.split_off(family.constraint_count);
        let constraints = distinct(field, family.relations.drain(..).chain(equations));
        family.constraint_count = constraints.len();
        family.relations = distinct(field, constraints.into_iter().chain(conditions));
        family.dimension = family.relations.is_empty().then_some(family.remaining.len());
        family.affine_space = family.dimension.filter(|_| family.excluded.is_empty());
        let share = options.limits.with_work(EMPTINESS_WORK);
        if options.limits.optional(family.has_a_member(&share))? == Some(false) {
            return Err(FamilyError::EmptySlice);
        }
        Ok(family)
    }
}

impl NamedSlice {
    fn vanishing_coefficients(self, family: &Family) -> Vec<SparsePolynomial> {
        let o = &family.definition.order_ideal;
        let vanishes = |Coordinate { term, border }| match self {
            Self::SupportedAtOrigin => o.degree_of(term) == 0,
            Self::LeadingTerms(ordering) => ordering.compare(&o.terms()[term], &o.border()[border]).is_gt(),
        };
        family.prebasis.coefficients().filter(|&(c, _)| vanishes(c)).map(|(_, f)| f.clone()).collect()
    }
}

/// Given that the origin is a point of the scheme: equations that say that it is the only one.
///
/// The trace of multiplication by f is the sum of the values of f at the points, each times its length. Those values are
/// independent functionals, so if no length is 0 in the field, the traces of the terms of O but 1 vanish only then.
/// In a small characteristic, the power of each variable to the length must be 0 instead.
fn nilpotency(family: &Family, limits: &Limits) -> Result<Vec<SparsePolynomial>, LimitReached> {
    let (Definition { field, order_ideal: o, .. }, budget) =
        (&family.definition, &limits.with_terms(MAX_RELATION_TERMS));
    let (ring, length) = (ParameterRing(field), o.length());
    let times_variable = |form: SparseRow<SparsePolynomial>, k: usize| {
        let mut product = SparseRow::new();
        for (i, f) in form {
            match o.product(k, i) {
                Position::Inside(l) => product.push((l, f)),
                Position::Border(j) => {
                    for (l, c) in family.prebasis.tail(j) {
                        product.push((*l, f.times(field, c, budget)?));
                    }
                }
            }
        }
        tidy(&ring, &mut product);
        budget.spend_terms(1).map(|()| product)
    };
    let term = |i: usize| vec![(i, SparsePolynomial::constant(Scalar::ONE))];
    if (1..=length as u64).contains(&field.characteristic()) {
        let power = |k| std::iter::repeat_n(k, length).try_fold(term(o.level(0)[0]), times_variable);
        return (0..o.variable_count()).map(power).flatten_ok().map_ok(|(_, f)| f).collect();
    }
    let trace = |t: &Term| {
        (0..length).try_fold(SparsePolynomial::default(), |sum, i| {
            let mut factors = t.support().flat_map(|k| std::iter::repeat_n(k, t.exponents()[k].into()));
            let diagonal = factors.try_fold(term(i), times_variable)?.into_iter().find(|(l, _)| *l == i);
            Ok(ring.add(&sum, &diagonal.unwrap_or_default().1))
        })
    };
    o.terms().iter().filter(|t| t.degree() > 0).map(trace).collect()
}

impl Family {
    /// A parameter in those that remain.
    fn value_of(&self, parameter: &Parameter) -> Result<SparsePolynomial, FamilyError> {
        let Some(place) = self.parameters.iter().position(|own| own == parameter) else {
            if let Parameter::Coordinate(c) = *parameter {
                self.definition.check_degree_filtered(c)?;
            }
            return Err(FamilyError::UnknownParameter(parameter.to_string()));
        };
        let removed = self.substitutions.iter().find(|(removed, _)| *removed == place);
        Ok(removed.map_or(SparsePolynomial::indeterminate(place as u32), |(_, value)| value.clone()))
    }

    /// Adds relations, and removes the coordinates c\[i,j\] for as long as the relations stay short.
    fn impose(&mut self, equations: Vec<SparsePolynomial>, options: &Options) -> Result<(), LimitReached> {
        let (Definition { field, order_ideal: o, keep, .. }, limits) = (&self.definition, &options.limits);
        let priority = |place: u32| match self.parameters[place as usize] {
            Parameter::Coordinate(c) if options.elimination != Elimination::Never && !keep.contains(&c) => {
                Some(o.weight(c).unsigned_abs())
            }
            _ => None,
        };
        let (count, budget) = (self.parameters.len(), &limits.with_terms(MAX_RELATION_TERMS));
        let all = distinct(field, self.relations.drain(..).chain(equations));
        let (steps, relations) =
            substitute_within(field, count, all, &priority, GROWTH, &limits.with_terms(SUBSTITUTION_WORK));
        limits.check()?;
        self.relations = distinct(field, relations);
        let values = back_substitute(field, &steps, vec![None; count], budget)?;
        let rewritten = |f: &SparsePolynomial| f.substituted(field, |k| values[k as usize].as_ref(), budget);
        let coefficients: Vec<_> = self
            .prebasis
            .coefficients()
            .map(|(c, f)| Ok((c, rewritten(f)?)))
            .collect::<Result<_, LimitReached>>()?;
        self.prebasis = crate::border::Prebasis::new(&ParameterRing(field), o, coefficients);
        let mut all = values.clone();
        for (place, f) in &self.substitutions {
            all[*place] = Some(rewritten(f)?);
        }
        self.remaining.retain(|&place| all[place].is_none());
        self.substitutions = all.into_iter().enumerate().filter_map(|(place, f)| Some((place, f?))).collect();
        Ok(())
    }

    /// The inequations, in the parameters that remain.
    pub(super) fn dense_excluded(&self, limits: &Limits) -> Result<Vec<Vec<Polynomial>>, LimitReached> {
        self.excluded.iter().map(|system| self.coordinates().dense(system, limits)).collect()
    }

    fn has_a_member(&self, limits: &Limits) -> Result<bool, LimitReached> {
        let coordinates = self.coordinates();
        coordinates
            .space(limits)
            .has_a_point(&coordinates.dense(&self.relations, limits)?, &self.dense_excluded(limits)?)
    }
}
