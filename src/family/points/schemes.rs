//! Schemes with several points, built from smaller ones, and their border bases.

use crate::algebra::{BaseField, GroebnerBasis, Matrix, Polynomial, Ring, Scalar, Term, tidy};
use crate::border::{Coordinate, OrderIdeal, Position, Prebasis};
use crate::limits::{LimitReached, Limits, estimates};

/// The ideal in which each x_k^e of a border term is replaced by (x_k - a_0) ... (x_k - a_(e-1)), for the values
/// `a(k, i)`. O is a degree-filtered basis modulo it. If the values differ, it is that of the exponents of O as points.
pub(super) fn distraction(
    field: &BaseField,
    o: &OrderIdeal,
    a: impl Fn(usize, usize) -> Scalar,
) -> Prebasis<Scalar> {
    let (n, mut basis) = (o.variable_count(), Prebasis::new(field, o, []));
    for (j, b) in o.border().iter().enumerate() {
        let factors = (0..n).flat_map(|k| (0..b.exponents()[k].into()).map(move |i| (k, i)));
        let linear = |(k, i)| Polynomial::variable(n, k).sub(field, &Polynomial::constant(n, a(k, i)));
        let product = factors.map(linear).fold(Polynomial::constant(n, Scalar::ONE), |f, g| f.mul(field, &g));
        let mut tail = Vec::new();
        for (t, c) in &product.terms()[1..] {
            match o.position(t).expect("a divisor of a border term") {
                Position::Inside(i) => tail.push((i, field.neg(c))),
                Position::Border(lower) => {
                    tail.extend(basis.tail(lower).iter().map(|(i, d)| (*i, field.neg(&field.mul(c, d)))))
                }
            }
        }
        tidy(field, &mut tail);
        *basis.tail_mut(j) = tail;
    }
    basis
}

/// A finite algebra, by the multiplications with x_1, ..., x_n and its element 1.
pub(in crate::family) struct Algebra<'a> {
    field: &'a BaseField,
    matrices: Vec<Matrix<Scalar>>,
    one: Vec<Scalar>,
}

impl<'a> Algebra<'a> {
    pub fn new(field: &'a BaseField, basis: &Prebasis<Scalar>) -> Self {
        let o = basis.order_ideal();
        let one = (0..o.length()).map(|i| field.integer((o.degree_of(i) == 0).into())).collect();
        Self {
            field,
            matrices: (0..o.variable_count()).map(|k| basis.multiplication_matrix(field, k)).collect(),
            one,
        }
    }

    /// The quotient by a zero-dimensional ideal in `n` variables.
    pub fn modulo(
        field: &'a BaseField,
        n: usize,
        ideal: &GroebnerBasis,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let terms = ideal.standard_terms()?;
        let matrix = |k: usize| {
            let mut matrix = Matrix::filled(terms.len(), terms.len(), Scalar::ZERO);
            for (column, t) in terms.iter().enumerate() {
                for (u, c) in
                    ideal.normal_form(field, &Polynomial::monomial(t.times_variable(k)), limits)?.terms()
                {
                    matrix[(terms.iter().position(|t| t == u).expect("a standard term"), column)] = c.clone();
                }
            }
            Ok(matrix)
        };
        let one = terms.iter().map(|t| field.integer((t.degree() == 0).into())).collect();
        Ok(Self { field, matrices: (0..n).map(matrix).collect::<Result<_, LimitReached>>()?, one })
    }

    /// A local ring with these variables, each given in a basis that starts with 1. The others have no product but
    /// zero; except that for the length 5, the middle three have the last as their square.
    pub fn at_a_point(field: &'a BaseField, variables: &[Vec<Scalar>]) -> Self {
        let length = variables[0].len();
        let matrix = |x: &Vec<Scalar>| {
            Matrix::from_fn(length, length, |r, c| match (r, c) {
                _ if r == c => x[0].clone(),
                (_, 0) => x[r].clone(),
                (4, _) => x[c].clone(),
                _ => Scalar::ZERO,
            })
        };
        let one = (0..length).map(|i| field.integer((i == 0).into())).collect();
        Self { field, matrices: variables.iter().map(matrix).collect(), one }
    }

    /// The point with x^2 = y^2 = z^2 and no other product, for three of `n` variables. It is Gorenstein of length 5,
    /// and no complete intersection.
    pub fn pfaffian(field: &'a BaseField, n: usize, variables: [usize; 3]) -> Self {
        let mut all = vec![vec![Scalar::ZERO; 5]; n];
        (1..).zip(variables).for_each(|(place, k)| all[k][place] = Scalar::ONE);
        Self::at_a_point(field, &all)
    }

    /// The disjoint union.
    pub fn with(mut self, other: Self) -> Self {
        let first = self.one.len();
        self.one.extend(other.one);
        for (matrix, second) in self.matrices.iter_mut().zip(&other.matrices) {
            *matrix = Matrix::from_fn(self.one.len(), self.one.len(), |r, c| match (r < first, c < first) {
                (true, true) => matrix[(r, c)].clone(),
                (false, false) => second[(r - first, c - first)].clone(),
                _ => Scalar::ZERO,
            });
        }
        self
    }

    /// The image under an affine map. Each row gives a new variable in the old ones, and ends with its constant term.
    pub fn mapped(self, map: &Matrix<Scalar>) -> Self {
        let variable = |row: &[Scalar]| {
            Matrix::from_fn(self.one.len(), self.one.len(), |r, c| {
                let mut sum = if r == c { row[self.matrices.len()].clone() } else { Scalar::ZERO };
                self.matrices
                    .iter()
                    .zip(row)
                    .for_each(|(old, a)| self.field.add_product(&mut sum, a, &old[(r, c)]));
                sum
            })
        };
        Self { matrices: map.rows().map(variable).collect(), ..self }
    }

    fn times(&self, k: usize, vector: &[Scalar]) -> Vec<Scalar> {
        let product = |row: &[Scalar]| {
            let mut sum = Scalar::ZERO;
            row.iter()
                .zip(vector)
                .filter(|(a, _)| !a.is_zero())
                .for_each(|(a, b)| self.field.add_product(&mut sum, a, b));
            sum
        };
        self.matrices[k].rows().map(product).collect()
    }

    /// The image under the map that adds `c` times a term free of x_k to x_k.
    pub fn sheared(mut self, k: usize, c: &Scalar, term: &Term) -> Self {
        let length = self.one.len();
        for column in 0..length {
            let start = (0..length).map(|i| if i == column { c.clone() } else { Scalar::ZERO }).collect();
            let factors = term.support().flat_map(|l| std::iter::repeat_n(l, term.exponents()[l].into()));
            for (row, a) in factors.fold(start, |v: Vec<_>, l| self.times(l, &v)).iter().enumerate() {
                self.matrices[k][(row, column)] = self.field.add(&self.matrices[k][(row, column)], a);
            }
        }
        self
    }

    /// The border basis, if O is a basis of the algebra. `None` past the limits too.
    pub fn border_basis(&self, o: &OrderIdeal, limits: &Limits) -> Option<Prebasis<Scalar>> {
        let (length, mut classes) = (o.length(), rustc_hash::FxHashMap::default());
        limits.spend_terms(estimates::size([length, length, length + o.border().len()])).ok()?;
        classes.insert(Position::Inside(o.level(0)[0]).number(length), self.one.clone());
        for &i in (0..=o.top_degree()).flat_map(|degree| o.level(degree)) {
            for k in 0..o.variable_count() {
                if !classes.contains_key(&o.product(k, i).number(length)) {
                    classes.insert(o.product(k, i).number(length), self.times(k, &classes[&i]));
                }
            }
        }
        let mut matrix = Matrix::from_fn(self.one.len(), classes.len(), |r, c| classes[&c][r].clone());
        matrix.reduce(self.field).into_iter().eq(0..length).then_some(())?;
        let places =
            (0..length).flat_map(|term| (0..o.border().len()).map(move |border| Coordinate { term, border }));
        Some(Prebasis::new(self.field, o, places.map(|c| (c, matrix[(c.term, length + c.border)].clone()))))
    }
}

impl Position {
    /// The place among the `length` terms of O followed by those of its border.
    fn number(self, length: usize) -> usize {
        match self {
            Self::Inside(i) => i,
            Self::Border(j) => length + j,
        }
    }
}
