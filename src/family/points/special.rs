//! Homogeneous points that are likely to lack a property, and to be singular.

use super::{Found, Search, Values, Witness};
use crate::algebra::{Scalar, Term};
use crate::border::{Coordinate, Position, Prebasis};
use crate::property::Property;
use crate::sorting::Sort;

/// The expected entries of a tail at a random point, in turn. Denser points are complete intersections, and sparser
/// ones monomial.
const ENTRIES: [f64; 4] = [0.5, 1.0, 1.5, 2.0];
/// Random points only add to a verdict, so they get one in so many of the trials, and two rounds at most.
const SHARE: usize = 20;
const MOST_RANDOM: usize = 2 * ENTRIES.len();
/// A piece goes without a witness rather than with one whose coordinates take more bits than this, or five digits.
pub(super) const PIECE_HEIGHT: u64 = 16;

/// How to make a special point.
enum Recipe {
    /// See [`Search::binomial_cycle`].
    Cycle(Vec<usize>, usize),
    /// With so many entries in a tail.
    Random(f64),
    Lex,
}

impl Search<'_> {
    /// The simplest point that may lack a property: the origin, or in a box a pair of binomials. Unless O consists of the
    /// powers of one variable, it is not Gorenstein.
    pub(super) fn simplest(&self) -> Option<Witness> {
        match self.order_ideal.sides() {
            None => self.origin(),
            Some(sides) => self.binomial_cycle(&sides, long_sides(&sides).get(..2)?, 1),
        }
    }

    /// Any point without the property.
    pub(super) fn any_failing(&mut self, property: Property) -> Found {
        let (limits, mut points) = (self.limits, self.simplest().into_iter().chain(self.special()));
        points.find_map(|point| point.failing(property, limits).transpose()).transpose()
    }

    /// A point with a Lefschetz property. The lex ideal has the weak one unless that is ruled out, and the strong one
    /// is mostly found at a complete intersection or a dense point.
    pub(super) fn lefschetz_holding(&mut self, property: Property) -> Found {
        let dense = |search: &mut Self| search.random(search.order_ideal.length() as f64);
        let first: [&dyn Fn(&mut Self) -> _; 4] =
            [&|search| search.origin(), &|search| search.strict(), &dense, &|search| search.lex()];
        let (limits, is_wanted) = (self.limits, |witness: &Witness| witness.holds(property) == Some(true));
        for candidate in first.into_iter().chain([&dense as _; MOST_RANDOM]) {
            let point = candidate(self).map(|point| point.judged(property, limits)).transpose()?;
            if point.as_ref().is_some_and(is_wanted) {
                return Ok(point);
            }
        }
        Ok(None)
    }

    /// The origin and the special points.
    pub fn singular_candidates(&mut self) -> impl Iterator<Item = Prebasis<Scalar>> {
        self.origin().into_iter().chain(self.special()).map(|witness| witness.basis)
    }

    /// The special points, each made when it is asked for. The lex ideal is last, since it has few zero coordinates.
    pub(super) fn special(&mut self) -> impl Iterator<Item = Witness> {
        let (sides, limits) = (self.order_ideal.sides().unwrap_or_default(), self.limits);
        let long = long_sides(&sides);
        let cycles = (2..=long.len()).flat_map(|length| long.windows(length));
        let cycles =
            cycles.flat_map(|cycle| (1..sides[cycle[0]]).map(|shift| Recipe::Cycle(cycle.to_vec(), shift)));
        let random =
            ENTRIES.into_iter().cycle().take((self.trials / SHARE).min(MOST_RANDOM)).map(Recipe::Random);
        let recipes: Vec<_> = cycles.take(self.trials).chain(random).chain([Recipe::Lex]).collect();
        recipes.into_iter().take_while(move |_| limits.check().is_ok()).filter_map(move |recipe| match recipe
        {
            Recipe::Cycle(cycle, shift) => self.binomial_cycle(&sides, &cycle, shift),
            Recipe::Random(entries) => self.random(entries).filter(|point| point.height() <= PIECE_HEIGHT),
            Recipe::Lex => self.lex(),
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
}

/// The variables that occur in a box, by ascending side.
fn long_sides(sides: &[usize]) -> Vec<usize> {
    let mut long: Vec<usize> = (0..sides.len()).filter(|&k| sides[k] > 1).collect();
    long.order_by_key(|&k| sides[k]);
    long
}
