//! Strict complete intersections with few non-zero coefficients in their generators.

use super::ascent::Ascent;
use super::search::{MOST_DENSITY, MOST_TRIALS};
use super::witness::lowest;
use super::{Search, Values, Witness};
use crate::algebra::{Field, PrimeField, Scalar, SparseEchelon};
use crate::border::Coordinate;
use crate::family::{Scheme, geometry};
use crate::property::Property;

/// Candidates over QQ are tried modulo this prime first, where numbers cannot grow.
const PROBE: PrimeField = PrimeField::of_known_prime((1 << 31) - 1);
/// The first trial has about so many coefficients that are not zero: few enough to read. Each failure multiplies them.
const FIRST_ENTRIES: f64 = 6.0;
const DENSITY_GROWTH: f64 = 1.5;
/// The coefficients grow by 1 after so many trials, by when the density has long been at its top.
const TRIALS_PER_SIZE: usize = 20;
/// A witness whose coordinates take more bits than this, or three digits, competes with others, up to so many in all.
const SMALL_HEIGHT: u64 = 7;
const CANDIDATES: usize = 3;

/// Tries values for the free coordinates in a field where that is cheap.
struct Probe<'a, F: Field> {
    field: &'a F,
    image: fn(&Scalar) -> F::Element,
    ascent: Ascent<'a, F>,
    ci_type: &'a [usize],
}

impl<F: Field> Probe<'_, F> {
    /// Whether these values, and zeros for the others, give a complete intersection.
    fn serves(&mut self, choices: &Values) -> bool {
        let mut choose = |c| choices.get(&c).map_or(self.field.zero(), self.image);
        self.ascent.run(&Default::default(), Some(self.ci_type), &mut choose)
    }

    /// If the values serve, those that are needed among the last `most`. Each that the point can do without makes all
    /// that follow from it smaller.
    fn pruned(&mut self, mut choices: Values, most: usize) -> Option<Values> {
        self.serves(&choices).then_some(())?;
        choices.retain(|c, _| self.ascent.point.coefficient(*c).is_some());
        for (c, value) in choices.clone().into_iter().rev().take(most) {
            choices.remove(&c);
            if !self.serves(&choices) {
                choices.insert(c, value);
            }
        }
        Some(choices)
    }
}

impl Search<'_> {
    pub(super) fn strict(&mut self) -> Option<Witness> {
        let (ci_type, field) = (self.ci_type?, self.field.clone());
        match (field.characteristic(), field.as_prime_field()) {
            _ if self.order_ideal.sides().is_some() => self.origin(),
            (0, _) => self.strict_by(ci_type, &PROBE, |a| a.modulo(&PROBE).unwrap_or(0)),
            (_, Some(prime)) => self.strict_by(ci_type, &prime, Scalar::residue),
            _ => self.strict_by(ci_type, &field, Scalar::clone),
        }
    }

    /// The search, with its candidates probed over `field`.
    fn strict_by<F: Field>(
        &mut self,
        ci_type: &[usize],
        field: &F,
        image: fn(&Scalar) -> F::Element,
    ) -> Option<Witness> {
        let (o, limits, is_finite) = (self.order_ideal, self.limits, self.field.characteristic() > 0);
        let ascent = Ascent::new(SparseEchelon::over(field, 0), o, Scheme::Homogeneous, limits);
        let mut probe = Probe { field, image, ascent, ci_type };
        let mut free = Scheme::Homogeneous.coordinates(o);
        free.retain(|c| ci_type.contains(&o.degree_of(c.term)));
        let first_density = FIRST_ENTRIES / geometry::strict_locus(o, ci_type).homogeneous as f64;
        let mut density = first_density;
        let trials = (0..self.trials.min(MOST_TRIALS)).take_while(|_| limits.check().is_ok());
        let found = trials.filter_map(|trial| {
            let drawn = self.choices(&free, 1 + trial / TRIALS_PER_SIZE, density.min(MOST_DENSITY));
            density *= DENSITY_GROWTH;
            let choices = probe.pruned(drawn, self.trials)?;
            density = first_density;
            let mut choose = |c| choices.get(&c).cloned().unwrap_or(Scalar::ZERO);
            let witness = self.ascend(&Values::new(), Some(ci_type), &mut choose);
            witness.filter(|witness| witness.holds(Property::StrictCi) == Some(true))
        });
        lowest(found, CANDIDATES, |height| is_finite || height <= SMALL_HEIGHT)
    }

    /// Non-zero values for a share of these coordinates.
    fn choices(&mut self, coordinates: &[Coordinate], size: usize, density: f64) -> Values {
        let drawn = coordinates.iter().map(|&c| (c, self.draw.sparse(&self.field, size, density)));
        drawn.filter(|(_, value)| !value.is_zero()).collect()
    }
}
