//! Polynomials in a few variables, over any coefficient ring.

use itertools::EitherOrBoth::{Both, Left, Right};
use itertools::Itertools;

use super::{BaseField, Ring, Scalar, Term, add_up_runs};

/// A polynomial in x_1, ..., x_n: its terms descend in DegRevLex, and no coefficient is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<E = Scalar> {
    terms: Vec<(Term, E)>,
}

impl<E: Clone> Polynomial<E> {
    /// The zero polynomial.
    pub fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    /// The sum of these terms, which may repeat and come in any order.
    pub fn from_terms<R: Ring<Element = E>>(ring: &R, terms: impl IntoIterator<Item = (Term, E)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        sort_descending(&mut terms);
        add_up_runs(ring, &mut terms);
        Self { terms }
    }

    /// The polynomial with these terms, which descend and have no zero coefficient.
    pub(crate) fn from_descending(terms: Vec<(Term, E)>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| a.0 > b.0));
        Self { terms }
    }

    /// The terms with their coefficients, leading term first.
    pub fn terms(&self) -> &[(Term, E)] {
        &self.terms
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The total degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.terms.first().map(|(t, _)| t.degree())
    }

    /// DF(f), the homogeneous component of highest degree.
    pub fn degree_form(&self) -> Self {
        let degree = self.degree();
        Self { terms: self.terms.iter().take_while(|(t, _)| Some(t.degree()) == degree).cloned().collect() }
    }

    /// The sum.
    pub fn add<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        self.merged(ring, other, E::clone)
    }

    /// The sum with `other`, after `image` is applied to its coefficients; none may become zero.
    pub(super) fn merged<R: Ring<Element = E>>(
        &self,
        ring: &R,
        other: &Self,
        image: impl Fn(&E) -> E,
    ) -> Self {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let pairs = self.terms.iter().merge_join_by(&other.terms, |a, b| b.0.cmp(&a.0));
        terms.extend(pairs.filter_map(|pair| match pair {
            Left(term) => Some(term.clone()),
            Right((t, b)) => Some((t.clone(), image(b))),
            Both((t, a), (_, b)) => {
                Some(ring.add(a, &image(b))).filter(|c| !ring.is_zero(c)).map(|c| (t.clone(), c))
            }
        }));
        Self { terms }
    }

    /// The polynomial with the images of these coefficients.
    pub(crate) fn map<R: Ring>(
        &self,
        ring: &R,
        mut image: impl FnMut(&E) -> R::Element,
    ) -> Polynomial<R::Element> {
        let mut terms = Vec::with_capacity(self.terms.len());
        terms.extend(self.terms.iter().map(|(t, c)| (t.clone(), image(c))).filter(|(_, c)| !ring.is_zero(c)));
        Polynomial { terms }
    }

    /// The product with a coefficient.
    pub fn scale<R: Ring<Element = E>>(&self, ring: &R, factor: &E) -> Self {
        self.map(ring, |c| ring.mul(c, factor))
    }

    /// The product.
    pub fn mul<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        let products = self
            .terms
            .iter()
            .flat_map(|(s, a)| other.terms.iter().map(move |(t, b)| (s.times(t), ring.mul(a, b))));
        Self::from_terms(ring, products)
    }

    /// The value at a point.
    pub fn evaluate<R: Ring<Element = E>>(&self, ring: &R, point: &[E]) -> E {
        self.terms.iter().fold(ring.zero(), |sum, (t, c)| {
            let powers = t.support().map(|k| ring.pow(&point[k], t.exponents()[k].into()));
            ring.add(&sum, &powers.fold(c.clone(), |product, power| ring.mul(&product, &power)))
        })
    }
}

/// Apart from its callers, it is compiled once for each kind of coefficient.
pub(crate) fn sort_descending<E>(terms: &mut [(Term, E)]) {
    terms.sort_by(|a, b| b.0.cmp(&a.0));
}

impl Polynomial {
    /// The polynomial as `x^2 - 1/2*y`.
    pub fn show(&self, field: &BaseField, variables: &[String]) -> String {
        field.show_sum(self.terms.iter().map(|(t, c)| (c, t.powers(variables))))
    }
}
