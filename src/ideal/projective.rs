//! A finite subscheme of projective space, in the affine space off a hyperplane that misses it.
//!
//! The equation of that hyperplane is no zero divisor of the coordinate ring, and P/DF(I) is the quotient by it. So the
//! strict properties of the affine scheme are those of the coordinate ring, whichever hyperplane is taken.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{CheckError, GroebnerBasis, presentation};
use crate::algebra::{BaseField, Field, Polynomial, Ring, Scalar, Term, Univariate, horner};
use crate::limits::Limits;
use crate::sorting::Sort;

/// The hyperplanes that are tried over one field. In the plane over GF(5), that leaves out none of the 31 but by a
/// chance of one in a thousand.
const TRIALS: usize = 300;
/// The coefficients grow by 1 after so many trials, so that the first hyperplane that serves is a simple one.
const TRIALS_PER_SIZE: usize = 8;

/// The affine space where a linear form is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AffineChart {
    /// The given field or, if no hyperplane was found over that small one, an extension.
    pub field: BaseField,
    /// In such an extension, the value of the generator of the given field, if that has one.
    pub embedding: Option<Scalar>,
    /// The linear form, in the homogeneous coordinates.
    pub hyperplane: Polynomial,
    /// The homogeneous coordinates but one, which the others determine.
    pub variables: Vec<String>,
    /// The place of that one. Its coefficient in the linear form is 1.
    solved: usize,
}

impl AffineChart {
    /// A chart that holds the whole scheme of these forms, and generators of its ideal there.
    pub fn of_generators(
        field: &BaseField,
        variables: &[String],
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<(Self, Vec<Polynomial>), CheckError> {
        presentation::check_variables(variables, presentation::widths(generators))?;
        if let Some(place) = generators.iter().position(|f| *f != f.degree_form()) {
            return Err(CheckError::NotHomogeneous(place + 1));
        }
        let n = variables.len();
        let basis = GroebnerBasis::within(field, n, generators, limits)?;
        match basis.dimension_within(limits)?.unwrap_or(0) {
            0 => return Err(CheckError::EmptyInProjectiveSpace),
            1 => {}
            more => return Err(CheckError::NotFinite(more - 1)),
        }
        field.guarded(limits, || {
            let chart = Self::search(field, variables, limits, |chart| {
                let cut: Vec<_> = basis
                    .polynomials()
                    .iter()
                    .map(|g| chart.image(g))
                    .chain([chart.hyperplane.clone()])
                    .collect();
                Ok(GroebnerBasis::within(&chart.field, n, &cut, limits)?.free_variable().is_none())
            })?;
            let (field, k) = (&chart.field, chart.solved);
            let value = Polynomial::constant(n, Scalar::ONE)
                .add(field, &Polynomial::variable(n, k))
                .sub(field, &chart.hyperplane);
            let affine = generators.iter().map(|f| {
                let f = chart.image(f).substituted(field, k, &value, limits)?;
                Ok(f.renumbered(field, n - 1, |l| l - usize::from(l > k)))
            });
            let affine = affine.collect::<Result<_, CheckError>>()?;
            Ok((chart, affine))
        })
    }

    /// A chart that holds all these points, and their coordinates there.
    pub fn of_points(
        field: &BaseField,
        variables: &[String],
        points: &[Vec<Scalar>],
        limits: &Limits,
    ) -> Result<(Self, Vec<Vec<Scalar>>), CheckError> {
        presentation::check_variables(variables, points.iter().map(Vec::len))?;
        if let Some(place) = points.iter().position(|point| point.iter().all(Scalar::is_zero)) {
            return Err(CheckError::ZeroPoint(place + 1));
        }
        field.guarded(limits, || {
            let chart = Self::search(field, variables, limits, |chart| {
                Ok(points.iter().all(|point| chart.coordinates(point).is_some()))
            })?;
            let affine = points.iter().filter_map(|point| chart.coordinates(point)).collect();
            Ok((chart, affine))
        })
    }

    /// `None` for a point of the hyperplane.
    fn coordinates(&self, point: &[Scalar]) -> Option<Vec<Scalar>> {
        let mut point: Vec<Scalar> = point.iter().map(|a| self.embedded(a)).collect();
        let factor = self.field.inverse(&self.hyperplane.evaluate(&self.field, &point))?;
        point.remove(self.solved);
        Some(point.iter().map(|a| self.field.mul(a, &factor)).collect())
    }

    fn embedded(&self, a: &Scalar) -> Scalar {
        self.embedding.as_ref().map_or_else(|| a.clone(), |root| horner(&self.field, a.coefficients(), root))
    }

    fn image(&self, f: &Polynomial) -> Polynomial {
        f.map(&self.field, |c| self.embedded(c))
    }

    /// The first chart that `serves`: that of a coordinate, of a form over the field, or of one over an extension.
    fn search(
        given: &BaseField,
        variables: &[String],
        limits: &Limits,
        serves: impl Fn(&Self) -> Result<bool, CheckError>,
    ) -> Result<Self, CheckError> {
        let (n, mut rng) = (variables.len(), ChaCha8Rng::seed_from_u64(0));
        if n < 2 {
            return Err(CheckError::NoProjectiveSpace);
        }
        // By custom the chart is x0 = 1, or else that of the last coordinate.
        let mut places: Vec<usize> = (0..n).rev().collect();
        places.order_by_key(|&k| !variables[k].trim_start_matches(|c: char| !c.is_ascii_digit()).eq("0"));
        let (mut field, mut embedding) = (given.clone(), None);
        let is_finite = given.characteristic() > 0 && given.parameters().is_empty();
        for trial in 0usize.. {
            limits.check()?;
            if is_finite && trial > 0 && trial.is_multiple_of(TRIALS) {
                (field, embedding) = extension(given, 1 + trial / TRIALS, variables, limits)?;
            }
            let size = 1 + trial / TRIALS_PER_SIZE;
            let mut coefficient = |k: usize| match places.get(trial) {
                Some(&place) => field.integer((k == place).into()),
                None if trial == n => Scalar::ONE,
                None if field.characteristic() > 0 && !is_finite => {
                    field.random_function(trial / TRIALS, &mut rng)
                }
                None if is_finite && field.degree() > 1 => field.random_element(&mut rng),
                None => field.integer(rng.random_range(-(size as i64)..=size as i64)),
            };
            let coefficients: Vec<Scalar> = (0..n).map(&mut coefficient).collect();
            let Some((solved, factor)) =
                places.iter().find_map(|&k| Some((k, field.inverse(&coefficients[k])?)))
            else {
                continue;
            };
            let terms = coefficients
                .iter()
                .enumerate()
                .map(|(k, c)| (Term::one(n).times_variable(k), field.mul(c, &factor)));
            let (hyperplane, variables) = (
                Polynomial::from_terms(&field, terms),
                [&variables[..solved], &variables[solved + 1..]].concat(),
            );
            let chart =
                Self { field: field.clone(), embedding: embedding.clone(), hyperplane, variables, solved };
            if serves(&chart)? {
                return Ok(chart);
            }
        }
        unreachable!("over a large field, most hyperplanes miss a finite scheme")
    }
}

/// An extension of a finite field of this degree, with the value in it of the generator.
fn extension(
    field: &BaseField,
    degree: usize,
    variables: &[String],
    limits: &Limits,
) -> Result<(BaseField, Option<Scalar>), CheckError> {
    let is_free =
        |name: &String| !variables.contains(name) && field.generator().is_none_or(|(own, _)| own != name);
    let name =
        ('a'..='w').map(String::from).chain((1..).map(|k| format!("a{k}"))).find(is_free).unwrap_or_default();
    let too_large = crate::limits::LimitReached::Size {
        what: "the degree of the field extension",
        limit: BaseField::MAX_DEGREE,
    };
    let larger =
        BaseField::galois(field.characteristic(), field.degree() * degree, &name).map_err(|_| too_large)?;
    let Some(modulus) = field.modulus() else { return Ok((larger, None)) };
    let factors = Univariate::new(&larger, modulus.to_vec()).factor_within(&larger, limits)?;
    let root = larger.neg(&factors[0].0.coefficients()[0]);
    Ok((larger, Some(root)))
}
