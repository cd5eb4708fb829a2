//! The search for a small Lefschetz element.

use itertools::Itertools;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::general_form::{has_maximal_ranks, ranks_of};
use super::{Graded, highest_exponent};
use crate::algebra::{BaseField, Field, Polynomial, Ring, Scalar, Term};
use crate::ideal::quotient::Quotient;
use crate::limits::LimitReached;
use crate::property::Property;
use crate::variety::{Draw, Point, Solver, Space};

/// The forms that are tried over the base field, and those after which their coefficients grow. The last reach 200.
const TRIALS: usize = 60;
const TRIALS_PER_SIZE: usize = 4;
/// The share of the coefficients that are not drawn as zero. Over GF(2), some must be.
const DENSITY: f64 = 0.8;

/// A linear form that has all the ranks that a Lefschetz property asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LefschetzElement {
    /// The field of its coefficients: the base field or, if none was found there, a finite extension.
    pub field: BaseField,
    /// The form.
    pub form: Polynomial,
    /// If the base field is itself an extension and `field` is larger: the element that its generator becomes.
    pub base_generator: Option<Scalar>,
}

impl Graded<'_> {
    /// For a property that holds. A new field gets a generator of this name.
    pub fn element(&self, property: Property, name: &str) -> Result<Option<LefschetzElement>, LimitReached> {
        let (Quotient { field, order_ideal: o, .. }, limits) = (&self.ring, self.limits);
        let is_element = |ring: &Quotient, form: &[Scalar]| {
            let ranks = ring.field.guarded(limits, || ranks_of(ring, form, limits))?;
            Ok::<_, LimitReached>(has_maximal_ranks(ring, &ranks, highest_exponent(property)))
        };
        // In characteristic 0 the coefficients are integers, and a form with maximal ranks in an image has them.
        let image = self.ring.image().filter(|_| field.characteristic() == 0);
        let ring = image.as_ref().unwrap_or(&self.ring);
        for form in candidates(field, o.variable_count()) {
            let residue = |a: &Scalar| a.to_i64().map_or_else(|| a.clone(), |a| ring.field.integer(a));
            if is_element(ring, &Vec::from_iter(form.iter().map(residue)))? {
                return Ok(Some(LefschetzElement::at(&Point::rational(field, form))));
            }
        }
        let accept = |point: Point| {
            let ring = self.ring.over(point.field(), |c| point.embedded_number(c));
            let found = is_element(&ring, point.coordinates());
            found.map(|is_one| is_one.then(|| LefschetzElement::at(&point))).transpose()
        };
        let solver = Solver { space: Space { field, count: o.variable_count(), limits }, equations: &[] };
        let is_finite = field.characteristic() > 0 && field.parameters().is_empty();
        if is_finite { solver.algebraic(&mut Draw::new(0), name, accept)?.transpose() } else { Ok(None) }
    }
}

impl LefschetzElement {
    /// A form whose coefficients are proportional to a point.
    fn at(point: &Point) -> Self {
        let (field, one) = (point.field(), Term::one(point.coordinates().len()));
        let terms = point.coordinates().iter().enumerate().map(|(k, a)| (one.times_variable(k), a.clone()));
        let form = Polynomial::from_terms(field, terms).with_integer_coefficients(field);
        Self { field: field.clone(), form, base_generator: point.base_generator().cloned() }
    }
}

/// The coefficients of the variables themselves from the last, of their sum, and then of ever larger forms.
fn candidates(field: &BaseField, n: usize) -> impl Iterator<Item = Vec<Scalar>> {
    let (mut draw, mut rng) = (Draw::new(0), ChaCha8Rng::seed_from_u64(0));
    let variables = (0..n).rev().map(move |k| (0..n).map(|l| field.integer((k == l).into())).collect());
    let random = (0..TRIALS).map(move |trial| {
        let size = trial / TRIALS_PER_SIZE;
        let coefficient = |_| match field.is_perfect() {
            true => draw.sparse(field, 1 + size * size, DENSITY),
            false => field.random_function(size / TRIALS_PER_SIZE, &mut rng),
        };
        (0..n).map(coefficient).collect()
    });
    variables.chain([vec![Scalar::ONE; n]]).chain(random).unique()
}
