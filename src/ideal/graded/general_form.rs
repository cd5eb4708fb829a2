//! The ranks of the powers of a general linear form, over the algebraic closure.

use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Graded, RankDefect};
use crate::algebra::{BaseField, Dependencies, Field, Polynomial, Ring, Scalar, SparseEchelon, Vector};
use crate::ideal::quotient::Quotient;
use crate::invariant::{PowerRanks, Value};
use crate::limits::{LimitReached, Limits};
use crate::property::{Form, PowerMap, form_with};
use crate::variety::{Core, Irreducible, Space};

/// A random form is special with a chance of about the degree of a minor over the size of the field. So many are tried,
/// in a field of more than so many elements if the ring's own is a prime field.
const RANDOM_FORMS: usize = 2;
const LARGE_FIELD: u64 = 1000;

/// The ranks up to some exponent. Each is a lower bound until it is settled.
pub(super) struct GeneralForm<'a> {
    graded: &'a Graded<'a>,
    /// One with the same ranks, and few indeterminates.
    form: Form,
    ranks: PowerRanks,
    highest: usize,
}

impl<'a> GeneralForm<'a> {
    pub fn new(graded: &'a Graded, highest: usize) -> Result<Self, LimitReached> {
        let (o, limits) = (&graded.ring.order_ideal, graded.limits);
        let (form, image) = (form_with(o, &scalable_variables(graded)?), graded.ring.image());
        let (ring, mut rng) = (image.as_ref().unwrap_or(&graded.ring), ChaCha8Rng::seed_from_u64(0));
        let mut general = Self {
            graded,
            form,
            ranks: PowerRanks::new(o.hilbert_function()),
            highest: highest.min(o.top_degree()),
        };
        let mut try_in = |general: &mut Self, ring: &Quotient| {
            let mut coefficients = vec![Scalar::ZERO; o.variable_count()];
            for (k, term) in &general.form {
                coefficients[*k] =
                    if term.degree() == 0 { Scalar::ONE } else { random(&ring.field, &mut rng) };
            }
            let found = ranks_of(ring, &coefficients, limits)?;
            general.maps().for_each(|map| general.ranks[map] = general.ranks[map].max(found[map]));
            Ok::<_, LimitReached>(general.is_one_form() || has_maximal_ranks(ring, &general.ranks, highest))
        };
        if !try_in(&mut general, ring)? {
            let larger = extended(ring);
            for _ in 0..RANDOM_FORMS {
                if try_in(&mut general, larger.as_ref().unwrap_or(ring))? {
                    break;
                }
            }
        }
        Ok(general)
    }

    fn is_one_form(&self) -> bool {
        self.form.iter().all(|(_, coefficient)| coefficient.degree() == 0)
    }

    /// By ascending exponent, and then degree.
    fn maps(&self) -> impl Iterator<Item = PowerMap> + use<> {
        let top = self.graded.ring.order_ideal.top_degree();
        (1..=self.highest).flat_map(move |exponent| PowerMap::all(exponent, top))
    }

    /// The maps that lack maximal rank, each found when it is asked for.
    pub fn defects(mut self) -> impl Iterator<Item = Result<RankDefect, LimitReached>> {
        let h = self.graded.ring.order_ideal.hilbert_function();
        let all = self.maps().map(move |map| {
            Ok(RankDefect { map, rank: self.settle(map)?, maximal_rank: map.maximal_rank(h) })
        });
        all.filter_ok(|defect| defect.rank < defect.maximal_rank)
    }

    pub fn jordan_type(mut self) -> Result<Value, LimitReached> {
        self.maps().try_for_each(|map| self.settle(map).map(drop))?;
        Ok(self.ranks.jordan_type())
    }

    /// The exact rank, given those of the lower exponents: a map has no higher rank than its factors.
    fn settle(&mut self, map @ PowerMap { from, to }: PowerMap) -> Result<usize, LimitReached> {
        let Graded { ring: Quotient { field, order_ideal: o, .. }, forms, limits } = self.graded;
        let most = self.ranks[PowerMap { from, to: to - 1 }].min(self.ranks[PowerMap { from: from + 1, to }]);
        let is_exact = self.is_one_form() && field.characteristic() > 0 && field.parameters().is_empty();
        if self.ranks[map] < most && !is_exact {
            let matrix = map.matrix(field, forms, &self.form, limits)?.with_rank(most);
            self.ranks[map] = if self.is_one_form() {
                self.graded.rank(matrix)?
            } else {
                let space = Space { field, count: o.variable_count(), limits };
                let rows = matrix
                    .polynomial_rows(field, |t, c| Polynomial::from_terms(field, [(t.clone(), c.clone())]));
                Core::new(space, &Irreducible::whole(space)?, rows)?.rank(most)?
            };
        }
        Ok(self.ranks[map])
    }
}

/// Variables that can be scaled at will by automorphisms of the ring, so that a general form may have the coefficient 1
/// there: one for any graded ring, and all for a monomial ideal. They are free in the equations for the weights that
/// make each border polynomial homogeneous.
fn scalable_variables(Graded { forms, limits, .. }: &Graded) -> Result<Vec<usize>, LimitReached> {
    let (o, field) = (forms.order_ideal(), &BaseField::QQ);
    let (variables, mut weights) = (o.variables(), SparseEchelon::new(field, o.variable_count()));
    let is_inside = |j: usize| o.border()[j].support().all(|k| variables.contains(&k));
    for (c, _) in forms.coefficients().filter(|(c, _)| is_inside(c.border)) {
        limits.spend_terms(1)?;
        let exponents = o.border()[c.border].exponents().iter().zip(o.terms()[c.term].exponents());
        weights.insert(exponents.map(|(&a, &b)| field.integer(i64::from(a) - i64::from(b))).enumerate());
        if weights.rank() + 1 == variables.len() {
            break;
        }
    }
    Ok(variables.into_iter().filter(|&k| weights.after_pivot(k).is_none()).collect())
}

fn random(field: &BaseField, rng: &mut impl Rng) -> Scalar {
    match field.characteristic() {
        0 => field.integer(rng.random_range(1..=LARGE_FIELD as i64)),
        _ => field.constants().random_element(rng),
    }
}

/// The same ring over a large field, if its own is a small prime field.
fn extended(ring: &Quotient) -> Option<Quotient> {
    let p = ring.field.as_prime_field()?.characteristic();
    let field =
        (p < LARGE_FIELD).then(|| BaseField::galois(p, 1 + LARGE_FIELD.ilog(p) as usize, "a").ok())??;
    Some(ring.over(&field, Scalar::clone))
}

pub(super) fn has_maximal_ranks(ring: &Quotient, ranks: &PowerRanks, highest: usize) -> bool {
    let (h, top) = (ring.order_ideal.hilbert_function(), ring.order_ideal.top_degree());
    let mut maps = (1..=highest.min(top)).flat_map(|exponent| PowerMap::all(exponent, top));
    maps.all(|map| ranks[map] == map.maximal_rank(h))
}

/// The ranks for one form; in characteristic 0, lower bounds that nearly always are the ranks. Each degree gets a basis
/// of multiples by the form, with those from the lowest degrees preferred, so one elimination serves all maps into it.
pub(super) fn ranks_of(
    ring: &Quotient,
    form: &[Scalar],
    limits: &Limits,
) -> Result<PowerRanks, LimitReached> {
    let Quotient { field, order_ideal: o, .. } = ring;
    let image = |i: usize| {
        limits.spend((0..form.len()).map(|k| 1 + ring.product(k, i).words()).sum())?;
        Ok(Vector::sum(field, form.iter().enumerate().map(|(k, a)| (a.clone(), ring.product(k, i)))))
    };
    let images: Vec<Vector> = (0..o.length()).map(image).collect::<Result<_, LimitReached>>()?;
    let (mut ranks, mut basis) = (PowerRanks::new(o.hilbert_function()), Vec::<(usize, Vector)>::new());
    for to in 0..=o.top_degree() {
        limits
            .spend(basis.iter().map(|(_, v)| v.combination_cost(|i| &images[i])).sum::<u64>() + to as u64)?;
        let multiples = basis.iter().map(|(from, v)| (*from, v.combine(|i| &images[i]).primitive()));
        let candidates =
            multiples.chain(o.level(to).iter().map(|&i| (to, Vector::unit(field, i)))).collect_vec();
        (basis, _) = Dependencies::find(field, o.length(), limits, |dependencies| {
            dependencies.forgo_relations();
            let mut chosen = Vec::new();
            for candidate in &candidates {
                if chosen.len() < o.level(to).len() && dependencies.push(&candidate.1)? {
                    chosen.push(candidate.clone());
                }
            }
            Ok(chosen)
        })?;
        (0..to).for_each(|from| {
            ranks[PowerMap { from, to }] = basis.partition_point(|(first, _)| *first <= from)
        });
    }
    Ok(ranks)
}
