//! The dimension of a zero set, and what follows from it by the Nullstellensatz.

use super::Space;
use crate::algebra::{Polynomial, Scalar};
use crate::limits::LimitReached;

/// The dimension of a closed subset of an affine space. That of a union is the greatest in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dimension {
    /// It has no point, even over the algebraic closure.
    Empty,
    /// Its Krull dimension.
    Of(usize),
    /// The Groebner basis was past the budget.
    Undecided,
}

impl Dimension {
    pub(crate) fn has_a_point(self) -> Option<bool> {
        (self != Self::Undecided).then_some(self != Self::Empty)
    }
}

impl Space<'_> {
    /// The dimension of the zero set of non-zero polynomials.
    pub fn dimension(&self, equations: &[Polynomial]) -> Result<Dimension, LimitReached> {
        let found = match equations {
            _ if equations.iter().any(|f| f.degree() == Some(0)) => None,
            [] | [_] => Some(self.count - equations.len()),
            _ if self.count == 1 => (self.gcd(equations)?.degree() > Some(0)).then_some(0),
            _ => self.basis(equations)?.dimension_within(self.limits)?,
        };
        Ok(found.map_or(Dimension::Empty, Dimension::Of))
    }

    /// Whether non-zero polynomials have no common zero. That can be far quicker to find than a dimension.
    pub fn is_empty(&self, equations: &[Polynomial]) -> Result<bool, LimitReached> {
        if self.count > 1 && equations.len() > 1 {
            return Ok(self.basis(equations)?.is_unit());
        }
        Ok(self.dimension(equations)? == Dimension::Empty)
    }

    /// Whether `f` is not zero at some common zero of the equations, that is, whether 1 - y f has a zero over one.
    pub fn is_somewhere_non_zero(
        &self,
        equations: &[Polynomial],
        f: &Polynomial,
    ) -> Result<bool, LimitReached> {
        let (field, width) = (self.field, self.count + 1);
        let widened = |g: &Polynomial| g.renumbered(field, width, |k| k);
        let product = widened(f).times(field, &Polynomial::variable(width, self.count), self.limits)?;
        let inverted = product.sub(field, &Polynomial::constant(width, Scalar::ONE));
        let system: Vec<_> = equations.iter().map(widened).chain([inverted]).collect();
        Ok(!Space { count: width, ..*self }.is_empty(&system)?)
    }

    /// The monic greatest common divisor; zero if there is no polynomial.
    pub fn gcd<'f>(
        &self,
        polynomials: impl IntoIterator<Item = &'f Polynomial>,
    ) -> Result<Polynomial, LimitReached> {
        Polynomial::gcd_of(self.field, polynomials, self.limits)
    }
}
