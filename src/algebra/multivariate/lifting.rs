//! From a divisor of an image in one variable to a divisor in all, at a cost that follows the number of terms.
//!
//! The variables come back one at a time. As in Zippel's interpolation, the divisor is taken to have no terms in the
//! earlier variables but those that it had before. As with Monagan and Tuncer, its coefficients then come from
//! Hensel's lifting in two variables, with the earlier ones at the powers of a point.

use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::bivariate::Bivariate;
use super::image_field::{Element, ImageField};
use super::images::Powers;
use super::packing::Degrees;
use crate::algebra::{Field, Polynomial, Ring, Term, Univariate};
use crate::limits::estimates;
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

/// The points that are tried for one that gives all terms different values. That is cheap beside starting afresh.
const POINTS_TO_SEPARATE: usize = 16;

/// The search for the divisor g of `multiple`, scaled to `leading * g / lc(g)` with lc taken in the variable `main`.
pub(super) struct Lifting<'a, L: ImageField> {
    pub field: &'a L,
    pub multiple: &'a Polynomial<Element<L>>,
    /// A multiple of lc(g).
    pub leading: &'a Polynomial<Element<L>>,
    pub main: usize,
    /// The values of the other variables in the image.
    pub anchor: &'a [Element<L>],
    /// Bounds on the degrees of the result.
    pub bounds: &'a [usize],
    pub limits: &'a Limits,
}

/// The images in two variables of a polynomial at the powers of a point, the first power first.
struct Progression<'a, E> {
    f: &'a Polynomial<E>,
    variables: [(usize, usize); 2],
    values: Vec<E>,
    ratios: Vec<E>,
}

impl<E: Clone + PartialEq> Progression<'_, E> {
    fn next<R: Ring<Element = E>>(&mut self, ring: &R) -> Bivariate<E> {
        let [(x, in_x), (y, in_y)] = self.variables;
        let mut image = Bivariate::zero(ring, in_x, in_y);
        for (((t, _), value), ratio) in self.f.terms().iter().zip(&mut self.values).zip(&self.ratios) {
            *value = ring.mul(value, ratio);
            let sum = &mut image.0[usize::from(t.exponents()[y])][usize::from(t.exponents()[x])];
            *sum = ring.add(sum, value);
        }
        image
    }
}

type Lifted<L> = Result<Option<Polynomial<Element<L>>>, LimitReached>;

impl<L: ImageField> Lifting<'_, L> {
    /// A guess at the scaled divisor whose image is a multiple of the monic `start`; `None` if a point was unlucky,
    /// or if there is no such divisor.
    pub fn lift(&self, start: &Univariate<Element<L>>, rng: &mut ChaCha8Rng) -> Lifted<L> {
        let (field, n) = (self.field.target(), self.anchor.len());
        let start = start.scale(field, &self.leading.evaluate(field, self.anchor));
        let mut divisor = Polynomial::in_variable(field, &start, self.main, n);
        let mut others: Vec<usize> = (0..n).filter(|&k| k != self.main && self.bounds[k] > 0).collect();
        // The last variable adds nothing to the number of images.
        others.order_by_key(|&k| self.bounds[k]);
        for (done, &y) in others.iter().enumerate() {
            let Some(next) = self.restore(&divisor, &others[..done], y, rng)? else { return Ok(None) };
            divisor = next;
        }
        Ok(Some(divisor).filter(|divisor| !divisor.is_zero()))
    }

    /// The divisor with the variable `y` as well as those that are `done`.
    fn restore(
        &self,
        known: &Polynomial<Element<L>>,
        done: &[usize],
        y: usize,
        rng: &mut ChaCha8Rng,
    ) -> Lifted<L> {
        let (field, x) = (self.field.target(), self.main);
        let mut groups = vec![Vec::new(); known.degree_in(x) + 1];
        known
            .terms()
            .iter()
            .enumerate()
            .for_each(|(i, (t, _))| groups[usize::from(t.exponents()[x])].push(i));
        let mut candidates = (0..POINTS_TO_SEPARATE).map(|_| {
            let point = self.field.point(self.anchor.len(), rng);
            (self.progression(known, done, y, &point), point)
        });
        let separates = |nodes: &[Element<L>]| {
            groups
                .iter()
                .all(|group| group.iter().map(|&i| &nodes[i]).collect::<FxHashSet<_>>().len() == group.len())
        };
        let Some((mut starts, point)) = candidates.find(|(known, _)| separates(&known.ratios)) else {
            return Ok(None);
        };
        let [mut multiples, mut leadings] =
            [self.multiple, self.leading].map(|f| self.progression(f, done, y, &point));

        // One image and one power of y more than needed expose most wrong guesses before they grow.
        let count = groups.iter().map(Vec::len).max().unwrap_or(0) + usize::from(!done.is_empty());
        let (precision, [(_, in_x), (_, in_y)]) = (self.bounds[y] + 2, multiples.variables);
        let products = estimates::steps([precision, in_x + 1, in_y + (precision / 4 + 4) * groups.len()]);
        let entries = estimates::size([count, precision, groups.len()])
            .saturating_add(estimates::size([in_x + 1, in_y + 1]));
        self.limits.reserve(entries.saturating_mul(size_of::<Element<L>>()))?;
        let mut images = Vec::with_capacity(count);
        for _ in 0..count {
            let terms = self.multiple.terms().len() + known.terms().len();
            self.limits.spend(self.field.steps() * (products + 2 * terms as u64) + 100 * precision as u64)?;
            let start = Univariate::new(field, starts.next(field).0.swap_remove(0)).monic(field);
            let [multiple, leading] = [&mut multiples, &mut leadings].map(|progression| {
                let mut image = progression.next(field);
                image.shift(field, &self.anchor[y], precision);
                image
            });
            if start.degree() == 0 || start.degree() + 1 != groups.len() {
                return Ok(None);
            }
            let Some(mut image) =
                multiple.divisor(field, &start, &leading.leading(field), precision, self.limits)?
            else {
                return Ok(None);
            };
            while image.0.last().is_some_and(|row| row.iter().all(|c| field.is_zero(c))) {
                image.0.pop();
            }
            if image.0.len() == precision {
                return Ok(None);
            }
            image.shift(field, &field.neg(&self.anchor[y]), precision);
            images.push(image);
        }
        self.interpolate(known, &groups, &starts.ratios, &images, y)
    }

    /// The polynomial with these images, whose terms are those of `known` times powers of `y`. `groups` has their
    /// places for each power of the main variable, and `nodes` their values at the point.
    fn interpolate(
        &self,
        known: &Polynomial<Element<L>>,
        groups: &[Vec<usize>],
        nodes: &[Element<L>],
        images: &[Bivariate<Element<L>>],
        y: usize,
    ) -> Lifted<L> {
        let (field, mut terms) = (self.field.target(), Vec::<(Term, _)>::new());
        let rows = images.iter().map(|image| image.0.len()).max().unwrap_or(0);
        for (e, group) in groups.iter().enumerate() {
            self.limits.spend(self.field.steps() * estimates::steps([group.len(), group.len(), rows + 4]))?;
            let column = |j: usize| -> Vec<_> {
                images
                    .iter()
                    .map(|image| image.0.get(j).map_or_else(|| field.zero(), |row| row[e].clone()))
                    .collect()
            };
            let columns = (0..rows).map(|j| (j, column(j)));
            let columns: Vec<_> =
                columns.filter(|(_, values)| !values.iter().all(|c| field.is_zero(c))).collect();
            // The transposed Vandermonde system: a polynomial that vanishes at all nodes but one isolates its term.
            let linear = |i: usize| Univariate::new(field, vec![field.neg(&nodes[i]), field.one()]);
            let all = group.iter().fold(Univariate::one(field), |product, &i| linear(i).mul(field, &product));
            let pairing = |f: &Univariate<Element<L>>, values: &[Element<L>]| {
                let mut sum = field.zero();
                f.coefficients().iter().zip(values).for_each(|(a, b)| field.add_product(&mut sum, a, b));
                sum
            };
            if images.len() > group.len()
                && columns.iter().any(|(_, values)| !field.is_zero(&pairing(&all, values)))
            {
                return Ok(None);
            }
            for &i in group {
                let (others, value) = all.without_root(field, &nodes[i]);
                let scale =
                    field.inverse(&field.mul(&value, &nodes[i])).expect("the nodes are distinct units");
                let term = |(j, values): &(usize, Vec<_>)| {
                    (
                        known.terms()[i].0.with_exponent(y, *j as u16),
                        field.mul(&pairing(&others, values), &scale),
                    )
                };
                terms.extend(columns.iter().map(term).filter(|(_, c)| !field.is_zero(c)));
            }
        }
        self.limits.spend_terms(terms.len())?;
        Ok(Some(Polynomial::from_terms(field, terms)))
    }

    fn progression<'f>(
        &self,
        f: &'f Polynomial<Element<L>>,
        done: &[usize],
        y: usize,
        point: &[Element<L>],
    ) -> Progression<'f, Element<L>> {
        let (field, degrees): (_, Degrees) = (self.field.target(), f.degrees());
        let is_fixed = |k: usize| k != self.main && k != y && !done.contains(&k);
        let fixed = Powers::new(field, &degrees, |k| is_fixed(k).then(|| &self.anchor[k]));
        let moving = Powers::new(field, &degrees, |k| done.contains(&k).then(|| &point[k]));
        Progression {
            f,
            variables: [self.main, y].map(|k| (k, degrees.get(k).copied().unwrap_or(0))),
            values: fixed.values(field, f),
            ratios: f.terms().iter().map(|(t, _)| moving.value(field, t, &field.one())).collect(),
        }
    }
}
