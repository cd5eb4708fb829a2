//! The solutions modulo a small prime, as the roots of one polynomial, by Wiedemann's method.
//!
//! The values of a linear functional at the powers of an element satisfy a shortest recurrence q, which divides the
//! minimal polynomial. If its degree is the length then the element generates the ring, whatever chance had to do with it.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::algebra::{Convolution, Field, Modulus, PrimeField, Row, Univariate};
use crate::ideal::quotient::Quotient;
use crate::limits::{LimitReached, Limits};

/// A row with a smaller share of entries than one in so many is faster without vector instructions.
const SPARSE: usize = 16;
/// The random linear forms that may fail to separate the points before the exact route is taken.
const FORMS: usize = 2;

/// A quotient ring over a small prime field, with a basis t_i.
pub(in crate::ideal) trait SmallRing {
    fn prime(&self) -> PrimeField;
    /// The length, the number of variables, and the place of 1.
    fn sizes(&self) -> [usize; 3];
    /// The coordinates of x_k t_i for each pair (k, i).
    fn products(&self, pairs: &[(usize, usize)], limits: &Limits) -> Result<Vec<Row<u64>>, LimitReached>;
}

/// A ring over a small prime field, or the image of one over QQ. Only the products that are asked for are reduced.
pub(in crate::ideal) struct Reduction<'a> {
    ring: &'a Quotient,
    prime: PrimeField,
}

impl<'a> Reduction<'a> {
    /// The ring itself, if its field is a small prime field.
    pub fn own(ring: &'a Quotient) -> Option<Self> {
        ring.field.as_prime_field().filter(PrimeField::is_small).map(|prime| Self { ring, prime })
    }

    /// `None` if the prime divides a denominator.
    pub fn modulo(ring: &'a Quotient, prime: PrimeField) -> Option<Self> {
        (0..ring.order_ideal.border().len())
            .all(|j| ring.tail(j).has_image(&prime))
            .then_some(Self { ring, prime })
    }
}

impl SmallRing for Reduction<'_> {
    fn prime(&self) -> PrimeField {
        self.prime
    }

    fn sizes(&self) -> [usize; 3] {
        [self.ring.length(), self.ring.variable_count(), self.ring.place_of_one()]
    }

    fn products(&self, pairs: &[(usize, usize)], _: &Limits) -> Result<Vec<Row<u64>>, LimitReached> {
        let row = |&(k, i): &(usize, usize)| {
            self.ring.product(k, i).modulo(&self.prime).expect("each tail has an image")
        };
        Ok(pairs.iter().map(row).collect())
    }
}

/// Rows, to be multiplied by one vector after another. Zeros fill all up to a multiple of `STRIDE` entries.
#[derive(Default)]
struct Operator {
    height: usize,
    dense: Vec<u32>,
    dense_places: Vec<usize>,
    /// The rows that are unit vectors, as most are, with the place of their 1.
    units: Vec<(usize, usize)>,
    sparse: Vec<(usize, Row<u64>)>,
}

impl Operator {
    /// The entries in one round of the vector loop. A remainder would be taken one by one.
    const STRIDE: usize = 32;

    fn new(rows: Vec<Row<u64>>, width: usize) -> Self {
        let mut operator = Self { height: rows.len().next_multiple_of(Self::STRIDE), ..Self::default() };
        for (i, row) in rows.into_iter().enumerate() {
            if row.values[..] == [1] {
                operator.units.push((i, row.places[0] as usize));
            } else if row.places.len() * SPARSE <= width {
                operator.sparse.push((i, row));
            } else {
                let start = operator.dense.len();
                operator.dense.resize(start + width.next_multiple_of(Self::STRIDE), 0);
                row.entries().for_each(|(j, &a)| operator.dense[start + j] = a as u32);
                operator.dense_places.push(i);
            }
        }
        operator
    }

    /// The steps for one product.
    fn cost(&self) -> u64 {
        (self.height
            + self.dense.len() / SPARSE
            + self.sparse.iter().map(|(_, row)| row.places.len()).sum::<usize>()) as u64
    }

    fn apply(&self, field: &PrimeField, vector: &[u64]) -> Vec<u64> {
        let (mut dense, mut image) = (vec![0; self.dense_places.len()], vec![0; self.height]);
        field.dot_products(&self.dense, vector, &mut dense);
        self.dense_places.iter().zip(dense).for_each(|(&i, a)| image[i] = a);
        self.units.iter().for_each(|&(i, j)| image[i] = vector[j]);
        for (i, row) in &self.sparse {
            image[*i] = row.entries().fold(0, |sum, (j, a)| field.reduce(sum + a * vector[j]));
        }
        image
    }
}

/// The values of a random functional at the powers of an element, and at their products with some others.
struct Sequences {
    powers: Vec<u64>,
    products: Vec<Vec<u64>>,
    recurrence: Univariate<u64>,
}

impl Sequences {
    /// For the linear form with these coefficients.
    fn new(
        ring: &impl SmallRing,
        form: &[(usize, u64)],
        others: Vec<Row<u64>>,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let (field, [length, _, one]) = (ring.prime(), ring.sizes());
        let pairs: Vec<_> = itertools::iproduct!(0..length, form).map(|(i, &(k, _))| (k, i)).collect();
        let combined =
            |rows: &[Row<u64>]| Row::sum(&field, &form.iter().map(|&(_, c)| c).zip(rows).collect::<Vec<_>>());
        let mut rows = ring.products(&pairs, limits)?;
        if !matches!(form, [(_, 1)]) {
            rows = rows.chunks(form.len()).map(combined).collect();
        }
        let (mut products, mut powers) = (vec![Vec::new(); others.len()], Vec::new());
        let (multiplication, others) = (Operator::new(rows, length), Operator::new(others, length));
        let (mut rng, cost) = (ChaCha8Rng::seed_from_u64(form[0].1), multiplication.cost());
        let mut functional: Vec<u64> =
            (0..multiplication.height).map(|_| rng.random_range(0..field.characteristic())).collect();
        for j in 0..2 * length {
            limits.spend(cost)?;
            powers.push(functional[one]);
            if j < length {
                products
                    .iter_mut()
                    .zip(others.apply(&field, &functional))
                    .for_each(|(values, a)| values.push(a));
            }
            functional = multiplication.apply(&field, &functional);
        }
        Ok(Self { recurrence: recurrence(&field, &powers, limits)?, powers, products })
    }
}

/// For values s_j with the recurrence q: the product of q and the sum of the s_j / T^(j+1), which is a polynomial.
fn numerator(field: &PrimeField, q: &Univariate<u64>, values: &[u64]) -> Univariate<u64> {
    let product =
        field.product(q, &Univariate::new(field, values[..q.degree()].iter().rev().copied().collect()));
    Univariate::new(field, product.coefficients().iter().skip(q.degree()).copied().collect())
}

/// The x_l q' modulo q, from the values of a functional at the powers of a root of q, and at their products with each
/// x_l. `None` if the functional is zero at one of the roots.
pub(super) fn numerators(
    field: &PrimeField,
    q: &Univariate<u64>,
    powers: &[u64],
    products: &[Vec<u64>],
) -> Option<Vec<Univariate<u64>>> {
    if products.is_empty() {
        return Some(Vec::new());
    }
    // At each root of q, the numerator for x_l is that for 1 times the value of x_l.
    let (modulus, first) = (Modulus::new(field, q), numerator(field, q, powers));
    let scale = modulus.mul(&modulus.inverse(&first)?, &q.derivative(field));
    Some(products.iter().map(|values| modulus.mul(&numerator(field, q, values), &scale)).collect())
}

/// The shortest recurrence of a sequence that has one of at most half its length, by Euclid's algorithm.
fn recurrence(field: &PrimeField, values: &[u64], limits: &Limits) -> Result<Univariate<u64>, LimitReached> {
    let power = Univariate::new(field, (0..=values.len()).map(|i| u64::from(i == values.len())).collect());
    let mut remainders = (power, Univariate::new(field, values.iter().rev().copied().collect()));
    let mut cofactors = (Univariate::new(field, Vec::new()), Univariate::one(field));
    while remainders.1.coefficients().len() > values.len() / 2 {
        limits.spend(values.len() as u64)?;
        Univariate::euclid_step(field, &mut remainders, Some(&mut cofactors));
    }
    Ok(cofactors.1.monic(field))
}

/// Whether the ring is reduced, if a linear form shows that.
pub(in crate::ideal) fn is_reduced(
    ring: &impl SmallRing,
    limits: &Limits,
) -> Result<Option<bool>, LimitReached> {
    let (field, [length, n, _], mut rng) = (ring.prime(), ring.sizes(), ChaCha8Rng::seed_from_u64(0));
    let random = |_| (0..n).map(|k| (k, rng.random_range(1..field.characteristic()))).collect();
    // The last variable has much the sparsest matrix.
    for form in std::iter::once(vec![(n - 1, 1)]).chain((0..FORMS).map(random)) {
        let q = Sequences::new(ring, &form, Vec::new(), limits)?.recurrence;
        let is_separable = q.is_separable(&field, limits)?;
        if !is_separable || q.degree() == length {
            return Ok(Some(is_separable));
        }
    }
    Ok(None)
}

/// A reduced ring as K\[x_n\]/(q), in which each other x_l is r_l(x_n)/q'(x_n).
pub(in crate::ideal) struct Shape {
    pub field: PrimeField,
    pub eliminant: Univariate<u64>,
    pub numerators: Vec<Univariate<u64>>,
}

impl Shape {
    /// `None` unless the ring is reduced and the last variable separates its points, and now and then by bad luck.
    pub fn new(ring: &impl SmallRing, limits: &Limits) -> Result<Option<Self>, LimitReached> {
        let (field, [length, n, one]) = (ring.prime(), ring.sizes());
        let variables = ring.products(&(0..n - 1).map(|l| (l, one)).collect::<Vec<_>>(), limits)?;
        let sequences = Sequences::new(ring, &[(n - 1, 1)], variables, limits)?;
        let q = &sequences.recurrence;
        if q.degree() < length || !q.is_separable(&field, limits)? {
            return Ok(None);
        }
        let numerators = numerators(&field, q, &sequences.powers, &sequences.products);
        Ok(numerators.map(|numerators| Self { field, numerators, eliminant: q.clone() }))
    }
}
