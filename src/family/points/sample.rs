//! Points of a border basis scheme, or of a failing locus in it, with small coordinates.

use super::witness::height;
use super::{Completion, Draw, Sample, Search, Seen, Values, Witness, coordinates_of, sample_of};
use crate::algebra::{BaseField, Field, Polynomial, Ring, Scalar, Term};
use crate::border::{Coordinate, OrderIdeal, Prebasis};
use crate::family::{Definition, FamilyError, Options, Scheme};
use crate::limits::LimitReached;
use crate::property::Property;

/// A sample ends after so many attempts in a row without a new point. By then any height is allowed that could be read.
const MOST_MISSES: usize = 200;
/// Values start at ±1 and ±2, and grow by 1 each time that so many known points have come again.
const FIRST_SIZE: usize = 2;
const REPEATS_PER_SIZE: usize = 8;
/// Rescaling raises its factors to the degrees of O, so above this degree they are ±1.
const RESCALED_DEGREE: usize = 3;
/// A failing point serves as a pattern if its coordinates take at most so many bits, since rescaling adds more.
const PATTERN_HEIGHT: u64 = 4;
/// The expected entries of a tail in such a point: denser ones seldom fail.
const PATTERN_ENTRIES: [f64; 3] = [0.5, 1.5, 2.5];
/// The bits that a coordinate may take at first, about three digits; each miss allows one more.
const FIRST_HEIGHT: u64 = 10;
/// The expected number of free coefficients that are not zero in one tail, which keeps a basis readable, and their
/// largest share, which leaves some zeros in a short tail.
const TAIL_ENTRIES: f64 = 4.0;
const MOST_DENSITY: f64 = 0.8;
/// What is left of the density after a failure: two failures halve it.
const THINNING: f64 = 0.7;
/// After so many, a hundredth of it is left.
const MOST_THINNING: i32 = 13;

/// The homogeneous coordinates, zeros too, after the variables are multiplied by small numbers. That keeps
/// the point on the scheme and on its side of a locus.
fn rescaled(field: &BaseField, witness: &Witness, draw: &mut Draw, size: usize) -> Option<Values> {
    let o = witness.basis.order_ideal();
    let factors: Vec<Scalar> = (0..o.variable_count()).map(|_| draw.small(field, size)).collect();
    let value_of = |t: &Term| Polynomial::monomial(t.clone()).evaluate(field, &factors);
    let scaled = |c: Coordinate| {
        let Some(value) = witness.basis.coefficient(c) else { return Some((c, Scalar::ZERO)) };
        let ratio = field.div(&value_of(&o.border()[c.border]), &value_of(&o.terms()[c.term]))?;
        Some((c, field.mul(value, &ratio)))
    };
    Scheme::Homogeneous.coordinates(o).into_iter().map(scaled).collect()
}

impl Completion<'_> {
    /// A small point of the degree-filtered scheme with these degree forms. Terms of lower degree may be obstructed,
    /// so they thin out with each failure, down to none. They grow with the `repeats` of a sample.
    pub(in crate::family) fn above(
        &self,
        forms: Prebasis<Scalar>,
        draw: &mut Draw,
        repeats: usize,
    ) -> Result<Prebasis<Scalar>, LimitReached> {
        let (field, o) = (&self.definition.field, forms.order_ideal());
        let value = |c| (c, forms.value(c));
        let given = Scheme::Homogeneous.coordinates(o).into_iter().map(value).collect();
        let size = FIRST_SIZE + repeats / REPEATS_PER_SIZE;
        let bits =
            if field.characteristic() > 0 { u64::MAX } else { height(&forms) + FIRST_HEIGHT + size as u64 };
        for thinning in 0..MOST_THINNING {
            let found =
                self.attempt(&given, true, &mut |c| draw.sparse(field, size, density(o, c, thinning)))?;
            let found = found.ok().map(|found| found.basis);
            if let Some(basis) =
                found.filter(|basis| height(basis) <= bits && basis.degree_forms(field) == forms)
            {
                return Ok(basis);
            }
        }
        Ok(forms)
    }
}

/// The chance that a free coordinate is not zero, after so many failures.
fn density(o: &OrderIdeal, c: Coordinate, thinning: i32) -> f64 {
    let tail_length = Scheme::DegreeFiltered.tail_length(o, o.border()[c.border].degree());
    (TAIL_ENTRIES / tail_length as f64).min(MOST_DENSITY) * THINNING.powi(thinning)
}

/// `wanted` different points; with a property, points where it fails.
pub(in crate::family) fn sample<'a>(
    definition: &'a Definition,
    ci_type: Option<&'a [usize]>,
    wanted: usize,
    on_locus: Option<Property>,
    options: &'a Options,
) -> Result<Sample<'a, Prebasis<Scalar>>, FamilyError> {
    let _stage = options.limits.stage("sample points");
    let Definition { field, order_ideal: o, .. } = definition;
    if let Some(property) = on_locus.filter(|property| options.scheme == Scheme::Full && !property.is_local())
    {
        return Err(FamilyError::NotLocal(property));
    }
    let (mut search, mut draw) = (Search::new(definition, ci_type, options), Draw::new(options.seed));
    let (completion, mut failing) = (Completion::new(definition, &options.degree_filtered())?, Vec::new());
    if let Some(property) = on_locus {
        if property.ruled_out(o).is_none() && property.degrees_over(o, field.characteristic()).is_empty() {
            return Err(FamilyError::EmptyLocus);
        }
        failing.extend(search.any_failing(property)?);
        options.limits.check()?;
        if failing.is_empty() {
            return Err(FamilyError::TooFewSamples { found: 0, wanted });
        }
    }
    let mut seen = Seen::default();
    // Dense choices make the coordinates that follow from them large, so they thin out after a failure. A point
    // that is already known makes them denser and larger again.
    let (mut thinning, mut repeats, mut misses) = (0, 0, 0);
    Ok(sample_of(wanted, move || {
        loop {
            let _stage = options.limits.stage("sample points");
            options.limits.check()?;
            if misses > MOST_MISSES {
                return Ok(None);
            }
            let size = FIRST_SIZE + repeats / REPEATS_PER_SIZE;
            let (mut given, mut moving) = (Some(Values::new()), None);
            if let Some(property) = on_locus {
                let fresh = if property.is_graded() || draw.below(2) == 0 {
                    let forms = search.random(PATTERN_ENTRIES[draw.below(PATTERN_ENTRIES.len())]);
                    forms.map_or(Ok(None), |forms| forms.failing(property, &options.limits))?
                } else {
                    search.collapsed_grid()?
                };
                failing.extend(fresh.filter(|point| {
                    point.holds(property) == Some(false) && point.height() <= PATTERN_HEIGHT
                }));
                let (which, size) =
                    (draw.below(failing.len()), if o.top_degree() > RESCALED_DEGREE { 1 } else { size });
                // Terms of lower degree leave the degree forms as they are, but not the ideal: that can only be moved.
                (given, moving) = if property.is_graded() {
                    (rescaled(field, &failing[which], &mut draw, size), None)
                } else {
                    (None, Some(&failing[which].basis))
                };
            }
            let mut choose = |c| draw.sparse(field, size, density(o, c, thinning));
            let found = given
                .map(|given| completion.attempt(&given, true, &mut choose))
                .transpose()?
                .and_then(Result::ok);
            let found = match (found.map(|found| found.basis), moving) {
                (Some(point), _) if options.scheme == Scheme::Full => search.moved(&point, 1, Scheme::Full),
                (_, Some(point)) => search.moved(point, size, options.scheme),
                (point, None) => point,
            };
            let bits =
                if field.characteristic() > 0 { u64::MAX } else { FIRST_HEIGHT + (size + misses) as u64 };
            misses += 1;
            match found.filter(|point| height(point) <= bits) {
                None => thinning += 1,
                Some(point) if seen.insert(&coordinates_of(&point)) => {
                    (thinning, misses) = ((thinning - 1).max(0), 0);
                    return Ok(Some(point));
                }
                Some(_) => (thinning, repeats) = (thinning / 2, repeats + 1),
            }
        }
    }))
}
