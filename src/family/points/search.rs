//! The search for small points of the homogeneous scheme on either side of a locus.
//!
//! Once its limits are reached it finds nothing more, so its caller checks them before it trusts a `None`.

use std::collections::BTreeMap;

use super::ascent::Ascent;
use super::witness::height;
use super::{Draw, Resolution, Values, Witness, inverse_system, lex};
use crate::algebra::{BaseField, Field, Matrix, PrimeField, Scalar, SparseEchelon, Term};
use crate::border::{Coordinate, OrderIdeal, Position, Prebasis};
use crate::family::relations::relation_terms;
use crate::family::{Definition, Obstruction, Options, Scheme, geometry};
use crate::limits::Limits;
use crate::property::Property;
use crate::sorting::Sort;

/// Candidates over QQ are tried modulo this prime first, where numbers cannot grow.
const PROBE: PrimeField = PrimeField::of_known_prime((1 << 31) - 1);
/// The number of seeds that one source hands on; it fits a 32-bit machine.
const SEEDS: usize = 1 << 30;
/// One search gets as many trials as make up this many terms of relations.
const WORK: usize = 30_000_000;
/// The trials for the largest order ideals, where a dense point nearly always serves, and for the smallest, where
/// more would only repeat the same points.
const FEWEST_TRIALS: usize = 8;
const MOST_TRIALS: usize = 300;
/// A field with fewer elements than this may lack a point by chance. It is extended to more than so many elements.
const SMALL_FIELD: u64 = 256;
const LARGE_FIELD: u64 = 1000;

/// A complete intersection is first tried with about so many coefficients that are not zero: few enough to read.
/// Each failure multiplies them, up to a share that leaves zeros to choose even over GF(2).
const FIRST_ENTRIES: f64 = 6.0;
const DENSITY_GROWTH: f64 = 1.5;
const MOST_DENSITY: f64 = 0.75;
/// The coefficients grow by 1 after so many trials, by when the density has long been at its top.
const TRIALS_PER_SIZE: usize = 20;

/// The expected entries of a tail, in turn, at a random Gorenstein point and at a random point of a piece. Denser
/// points are complete intersections, and sparser ones monomial.
const GORENSTEIN_ENTRIES: [f64; 4] = [0.7, 1.2, 1.7, 2.2];
const PIECE_ENTRIES: [f64; 4] = [0.5, 1.0, 1.5, 2.0];
/// These points only add to a verdict, so they get one in so many of the trials.
const GORENSTEIN_SHARE: usize = 100;
const PIECE_SHARE: usize = 20;
/// Two rounds through [`PIECE_ENTRIES`].
const PIECE_TRIALS: usize = 8;
/// The fewest and the most sums of powers that are tried, and how many that serve are compared by height. Nearly
/// every one serves, except over a small field.
const POWER_SUM_TRIALS: (usize, usize) = (2, 30);
const POWER_SUMS: usize = 2;

/// A witness whose coordinates take more bits than this competes with others, up to so many in all.
const SMALL_HEIGHT: u64 = 7;
const CANDIDATES: usize = 3;
/// A piece goes without a witness rather than with one whose coordinates take more bits than this.
const PIECE_HEIGHT: u64 = 16;
/// The lex ideal is tried in so many coordinate systems, if O and its border have at most so many terms. It is a
/// dense point, so beyond that its coordinates are large and its exact check is slow.
const LEX_TRIALS: usize = 12;
const LEX_TERMS: usize = 120;
/// The share of the entries of such a change of coordinates that are not zero: most must be, for O to be a basis.
/// They grow by 1 after so many trials.
const LEX_DENSITY: f64 = 0.7;
const LEX_TRIALS_PER_SIZE: usize = 4;

/// The shares of the coefficients of a Hilbert-Burch matrix that are not zero, in turn. The search ends at a point of
/// so few bits, or with the smallest of so many, or after so many steps: a tenth of a second.
const PLANAR_DENSITIES: [f64; 3] = [0.35, 0.5, 0.7];
const PLANAR_HEIGHT: u64 = 3;
const PLANAR_CANDIDATES: usize = 12;
const PLANAR_WORK: u64 = 30_000_000;

pub(in crate::family) struct Search<'a> {
    pub(super) definition: &'a Definition,
    /// The field of the definition, or an extension.
    pub(super) field: BaseField,
    pub(super) order_ideal: &'a OrderIdeal,
    ci_type: Option<&'a [usize]>,
    pub(super) draw: Draw,
    /// How many trials can be afforded.
    pub(super) trials: usize,
    pub(super) limits: &'a Limits,
}

impl<'a> Search<'a> {
    pub fn new(definition: &'a Definition, ci_type: Option<&'a [usize]>, options: &'a Options) -> Self {
        let Definition { field, order_ideal, .. } = definition;
        let trials = (WORK / (1 + relation_terms(order_ideal, Scheme::Homogeneous))).max(FEWEST_TRIALS);
        let (draw, limits) = (Draw::new(options.seed), &options.limits);
        Self { definition, field: field.clone(), order_ideal, ci_type, draw, trials, limits }
    }

    /// The checked point of an [`Ascent`].
    fn ascend(
        &self,
        given: &Values,
        ci_type: Option<&[usize]>,
        choose: &mut dyn FnMut(Coordinate) -> Scalar,
    ) -> Option<Witness> {
        let mut ascent = Ascent::new(
            SparseEchelon::new(&self.field, 0),
            self.order_ideal,
            Scheme::Homogeneous,
            self.limits,
        );
        ascent.run(given, ci_type, choose).then(|| Witness::checked(&self.field, ascent.point))?
    }

    /// A source of its own, so that what is drawn next here does not depend on how much it is used.
    pub(super) fn offspring(&mut self) -> Draw {
        Draw::new(self.draw.below(SEEDS) as u64)
    }

    pub(super) fn origin(&self) -> Option<Witness> {
        Witness::checked(&self.field, Prebasis::new(&self.field, self.order_ideal, []))
    }

    /// A point with the property: over the field, or else over an extension, since a small finite field may have
    /// none. For the Gorenstein property it is no complete intersection, if such a point is found.
    pub fn holding(&mut self, property: Property) -> Option<Witness> {
        let _stage = self.limits.stage("a search for witnesses");
        let search = |search: &mut Self| {
            if property.is_graded() {
                search.graded_holding(property)
            } else {
                search.whole_holding(property)
            }
        };
        search(self).or_else(|| {
            let p = Some(self.field.characteristic())
                .filter(|p| (2..SMALL_FIELD).contains(p) && self.field.degree() == 1)?;
            let field =
                BaseField::galois(p, 1 + LARGE_FIELD.ilog(p) as usize, &self.definition.unused_name())
                    .ok()?;
            search(&mut Self { field, draw: self.offspring(), ..*self })
        })
    }

    pub(super) fn graded_holding(&mut self, property: Property) -> Option<Witness> {
        let wanted = |witness: &Witness| witness.holds(property) == Some(true);
        match property {
            Property::StrictCi => self.strict(),
            Property::StrictGorenstein => self.gorenstein_not_ci().or_else(|| self.strict()),
            _ => {
                let simple = self.origin().filter(wanted).or_else(|| self.strict());
                simple.or_else(|| self.level(wanted)).or_else(|| self.planar(None))
            }
        }
    }

    /// In two variables, a point with the fewest generators and relations, but for one of each in the degree `extra`.
    pub fn planar(&mut self, extra: Option<usize>) -> Option<Witness> {
        let (o, limits) = (self.order_ideal, &self.limits.with_work(PLANAR_WORK));
        let resolution = (o.hilbert_function().at(1) == 2).then(|| Resolution::new(o, extra))?;
        let is_general = |witness: &Witness| {
            witness.socle_degrees.iter().map(|d| d + 2).eq(resolution.relations.iter().copied())
        };
        let mut found = Vec::new();
        for trial in (0..MOST_TRIALS).take_while(|_| limits.check().is_ok()) {
            let shape = (1 + trial / (MOST_TRIALS / 4), PLANAR_DENSITIES[trial % PLANAR_DENSITIES.len()]);
            let point = resolution.point(&self.field, o, shape, &mut self.draw, limits);
            found.extend(point.and_then(|point| Witness::checked(&self.field, point)).filter(is_general));
            if found.len() == PLANAR_CANDIDATES
                || found.last().is_some_and(|witness| witness.height() <= PLANAR_HEIGHT)
            {
                break;
            }
        }
        found.into_iter().min_by_key(Witness::height)
    }

    /// A strict complete intersection with few non-zero coefficients in its generators.
    fn strict(&mut self) -> Option<Witness> {
        let ci_type = self.ci_type?;
        if self.order_ideal.sides().is_some() {
            return self.origin();
        }
        let field = self.field.clone();
        match (field.characteristic(), field.as_prime_field()) {
            (0, _) => self.strict_by(ci_type, &PROBE, |a| a.modulo(&PROBE).unwrap_or(0)),
            (_, Some(prime)) => self.strict_by(ci_type, &prime, Scalar::residue),
            _ => self.strict_by(ci_type, &field, Scalar::clone),
        }
    }

    /// [`Self::strict`], with the candidates tried over the field of `probe`.
    fn strict_by<F: Field>(
        &mut self,
        ci_type: &[usize],
        probe: &F,
        image: fn(&Scalar) -> F::Element,
    ) -> Option<Witness> {
        let field = self.field.clone();
        let mut ascent =
            Ascent::new(SparseEchelon::over(probe, 0), self.order_ideal, Scheme::Homogeneous, self.limits);
        let serves = |ascent: &mut Ascent<F>, choices: &Values| {
            ascent.run(&BTreeMap::new(), Some(ci_type), &mut |c| choices.get(&c).map_or(probe.zero(), image))
        };
        let freedom = geometry::strict_locus(self.order_ideal, ci_type).homogeneous as f64;
        let mut coordinates = Scheme::Homogeneous.coordinates(self.order_ideal);
        coordinates.retain(|c| ci_type.contains(&self.order_ideal.degree_of(c.term)));
        let (mut density, mut found) = (FIRST_ENTRIES / freedom, Vec::new());
        for trial in 0..self.trials.min(MOST_TRIALS) {
            self.limits.check().ok()?;
            let draw = |c: &Coordinate| {
                (*c, self.draw.sparse(&field, 1 + trial / TRIALS_PER_SIZE, density.min(MOST_DENSITY)))
            };
            let mut choices: Values =
                coordinates.iter().map(draw).filter(|(_, value)| !value.is_zero()).collect();
            density *= DENSITY_GROWTH;
            if !serves(&mut ascent, &choices) {
                continue;
            }
            // Each coefficient that the point can do without makes all that follow from it smaller.
            choices.retain(|c, _| ascent.point.coefficient(*c).is_some());
            for c in choices.keys().copied().rev().take(self.trials).collect::<Vec<_>>() {
                self.limits.check().ok()?;
                let value = choices.remove(&c)?;
                if !serves(&mut ascent, &choices) {
                    choices.insert(c, value);
                }
            }
            let witness = self.ascend(&Values::new(), Some(ci_type), &mut |c| {
                choices.get(&c).cloned().unwrap_or(Scalar::ZERO)
            });
            found.extend(witness.filter(|witness| witness.holds(Property::StrictCi) == Some(true)));
            let is_small = |witness: &Witness| field.characteristic() > 0 || witness.height() <= SMALL_HEIGHT;
            if found.len() == CANDIDATES || found.last().is_some_and(is_small) {
                break;
            }
            density = FIRST_ENTRIES / freedom;
        }
        found.into_iter().min_by_key(Witness::height)
    }

    /// A point with about `expected` of the free coordinates of each border term set to ±1.
    pub fn random(&mut self, expected: f64) -> Option<Witness> {
        self.limits.check().ok()?;
        let mut draw = self.offspring();
        let (field, o) = (&self.field, self.order_ideal);
        let density =
            |c: Coordinate| (expected / o.level(o.degree_of(c.term)).len() as f64).min(MOST_DENSITY);
        self.ascend(&Values::new(), None, &mut |c| draw.sparse(field, 1, density(c)))
    }

    fn gorenstein_not_ci(&mut self) -> Option<Witness> {
        // In codimension 2 and below, a Gorenstein ideal is a complete intersection.
        if self.order_ideal.hilbert_function().at(1) < 3 {
            return None;
        }
        self.level(|witness| {
            witness.socle_degrees.len() == 1 && witness.holds(Property::StrictCi) == Some(false)
        })
    }

    /// A wanted point among those that are likely to have little socle.
    fn level(&mut self, wanted: impl Fn(&Witness) -> bool + Copy) -> Option<Witness> {
        let trials = (self.trials / GORENSTEIN_SHARE).min(MOST_TRIALS);
        let sparse = GORENSTEIN_ENTRIES
            .iter()
            .cycle()
            .take(trials)
            .find_map(|&entries| self.random(entries).filter(wanted));
        sparse.or_else(|| {
            let found = (0..trials.clamp(POWER_SUM_TRIALS.0, POWER_SUM_TRIALS.1)).filter_map(|trial| {
                let point = inverse_system::power_sum(
                    &self.field,
                    self.order_ideal,
                    &mut self.draw,
                    1 + trial / 2,
                    self.limits,
                )?;
                Witness::checked(&self.field, point).filter(wanted)
            });
            found.take(POWER_SUMS).min_by_key(Witness::height)
        })
    }

    /// The point of a box at which x_k^(a_k - shift) (x_k^shift - x_l^shift) lies in the ideal for each variable k
    /// of the cycle and the next one l. These forms have a common zero, so they are no regular sequence.
    fn binomial_cycle(&self, sides: &[usize], cycle: &[usize], shift: usize) -> Option<Witness> {
        let term = |powers: &[(usize, usize)]| {
            let exponent = |k| powers.iter().find(|(l, _)| *l == k).map_or(0, |(_, e)| *e as u16);
            self.order_ideal.position(&Term::new((0..sides.len()).map(exponent)))
        };
        let mut given = Values::new();
        for (&k, &l) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let (power, mixed) = (term(&[(k, sides[k])])?, term(&[(k, sides[k] - shift), (l, shift)])?);
            let (Position::Border(border), Position::Inside(term)) = (power, mixed) else { return None };
            given.insert(Coordinate { term, border }, Scalar::ONE);
        }
        self.ascend(&given, None, &mut |_| Scalar::ZERO)
    }

    /// The lex ideal, in coordinates in which O is a basis.
    fn lex(&mut self) -> Option<Witness> {
        let (field, o) = (&self.field, self.order_ideal);
        let h = o.hilbert_function();
        let levels = (o.length() + o.border().len() <= LEX_TERMS).then(|| h.lex_levels(h.at(1)))??;
        let lex = lex::Quotient::new(&levels);
        let point = (0..LEX_TRIALS).find_map(|trial| {
            let change = Matrix::from_fn(o.variable_count(), h.at(1), |_, l| {
                // The lex ideal is supported at the last coordinate point, where no term of O may vanish.
                self.draw.sparse(
                    field,
                    1 + trial / LEX_TRIALS_PER_SIZE,
                    if l + 1 == h.at(1) { 1.0 } else { LEX_DENSITY },
                )
            });
            lex.moved(field, o, &change, self.limits)
        });
        Witness::checked(field, point.filter(|point| height(point) <= PIECE_HEIGHT)?)
    }

    /// The simplest point without the property: the origin, or in a box a pair of binomials. Unless O consists of the
    /// powers of one variable, it is not Gorenstein.
    pub fn first_failing(&self, property: Property) -> Option<Witness> {
        let point = match self.order_ideal.sides() {
            None => self.origin(),
            Some(sides) => self.binomial_cycle(&sides, long_sides(&sides).get(..2)?, 1),
        };
        self.judged(point?, property).filter(|witness| witness.holds(property) == Some(false))
    }

    /// A homogeneous point with what a property needs to know of it.
    pub(super) fn judged(&self, point: Witness, property: Property) -> Option<Witness> {
        if property.is_graded() { Some(point) } else { self.examined(point.basis) }
    }

    /// Any point without the property.
    pub(super) fn failing(&mut self, property: Property) -> Option<Witness> {
        let mut found = self.first_failing(property);
        self.visit_special(property, |witness| {
            found = found.take().or(witness.filter(|witness| witness.holds(property) == Some(false)));
            found.is_none()
        });
        found
    }

    /// Gives the pieces the witnesses that a short search turns up.
    pub fn adorn(&mut self, pieces: &mut [Obstruction], property: Property) {
        let _stage = self.limits.stage("a search for witnesses");
        let ci_type = self.ci_type.unwrap_or_default();
        self.visit_special(property, |witness| {
            witness.inspect(|witness| witness.adorn(pieces, property, ci_type));
            pieces.iter().any(|piece| piece.witness.is_none())
        });
    }

    /// The origin, and homogeneous points that are likely to be singular.
    pub fn special(&mut self) -> Vec<Prebasis<Scalar>> {
        let mut points = Vec::from_iter(self.origin());
        self.visit_special(Property::StrictCi, |witness| {
            points.extend(witness);
            true
        });
        points.into_iter().map(|witness| witness.basis).collect()
    }

    /// Shows `goes_on` nothing at first, and then one special homogeneous point after another.
    fn visit_special(&mut self, property: Property, mut goes_on: impl FnMut(Option<Witness>) -> bool) {
        let sides = self.order_ideal.sides().unwrap_or_default();
        let long = long_sides(&sides);
        let cycles = (2..=long.len()).flat_map(|length| long.windows(length));
        let mut cycles =
            cycles.flat_map(|cycle| (1..sides[cycle[0]]).map(move |shift| (cycle, shift))).take(self.trials);
        let mut trials = PIECE_ENTRIES.iter().cycle().take((self.trials / PIECE_SHARE).min(PIECE_TRIALS));
        let mut lex_untried = true;
        let mut candidate = None;
        while goes_on(candidate.and_then(|point| self.judged(point, property))) && self.limits.check().is_ok()
        {
            candidate = if let Some((cycle, shift)) = cycles.next() {
                self.binomial_cycle(&sides, cycle, shift)
            } else if let Some(&entries) = trials.next() {
                self.random(entries).filter(|witness| witness.height() <= PIECE_HEIGHT)
            } else if std::mem::take(&mut lex_untried) {
                // This one comes last because it has few zero coordinates.
                self.lex()
            } else {
                break;
            };
        }
    }
}

/// The variables that occur in a box, by ascending side.
fn long_sides(sides: &[usize]) -> Vec<usize> {
    let mut long: Vec<usize> = (0..sides.len()).filter(|&k| sides[k] > 1).collect();
    long.order_by_key(|&k| sides[k]);
    long
}
