//! Components of positive dimension, after Gianni, Trager and Zacharias.
//!
//! Over the field K(u) of a largest set of independent coordinates u, the ideal is zero-dimensional. The factors of
//! the minimal polynomial of any element split it, and an irreducible one of full degree proves it prime. In
//! characteristic p there may be no such element for one choice of u. But the base field is perfect, so some choice
//! makes each component separable, and u is drawn anew for each attempt.

use super::{Draw, Irreducible, Space};
use crate::algebra::{Field, GroebnerBasis, Polynomial, Term, TermOrder, standard_terms};
use crate::limits::LimitReached;

/// The ideal over K(u), in coordinates that put the u last.
struct Projection<'a> {
    space: Space<'a>,
    /// The original number of each coordinate.
    order: Vec<usize>,
    /// The number of coordinates that are not among the u.
    block: usize,
    generators: Vec<Polynomial>,
    /// The dimension of the quotient ring over K(u).
    degree: usize,
    /// Irreducible polynomials in u. Each component on which u is not independent lies in the zeros of one.
    denominators: Vec<Polynomial>,
}

impl Space<'_> {
    /// Irreducible subsets of a zero set of positive dimension, among which are its components of at least the
    /// dimension `least`.
    pub(super) fn by_projection(
        &self,
        basis: &GroebnerBasis,
        least: usize,
    ) -> Result<Vec<Irreducible>, LimitReached> {
        let mut independent = basis.independent_within(self.limits)?.expect("the ideal is proper");
        let (dimension, equations, mut draw) = (independent.len(), basis.polynomials(), Draw::new(0));
        for attempt in 0.. {
            if let Some(projection) = Projection::new(*self, equations, &independent)? {
                let variables = (0..projection.block).rev().map(|k| Polynomial::variable(self.count, k));
                for element in variables.chain([projection.random_element(&mut draw, attempt)]) {
                    let factors = projection.minimal_polynomial(&element)?;
                    let mut found = match &factors[..] {
                        [(_, degree, 1)] if *degree == projection.degree => {
                            let product = self.product(&projection.denominators)?;
                            let prime = GroebnerBasis::saturating(
                                self.field,
                                self.count,
                                equations,
                                &product,
                                self.limits,
                            )?;
                            vec![Irreducible::of_prime(*self, prime)?]
                        }
                        [(_, _, 1)] => continue,
                        _ => {
                            self.union(equations, factors.into_iter().map(|(value, ..)| value), dimension)?
                        }
                    };
                    found.extend(self.union(equations, projection.denominators, least)?);
                    return Ok(found);
                }
            }
            if self.field.characteristic() > 0 {
                let mut all: Vec<usize> = (0..self.count).collect();
                independent = (0..dimension).map(|_| all.swap_remove(draw.below(all.len()))).collect();
            }
        }
        unreachable!("some attempt splits the ideal or proves it prime")
    }
}

impl<'a> Projection<'a> {
    /// `None` if the coordinates are not independent.
    fn new(
        space: Space<'a>,
        equations: &[Polynomial],
        independent: &[usize],
    ) -> Result<Option<Self>, LimitReached> {
        let Space { field, count, limits } = space;
        let order: Vec<usize> =
            (0..count).filter(|k| !independent.contains(k)).chain(independent.iter().copied()).collect();
        let (block, place) =
            (count - independent.len(), |k| order.iter().position(|&l| l == k).expect("a permutation"));
        let generators: Vec<_> = equations.iter().map(|f| f.renumbered(field, count, place)).collect();
        let basis = TermOrder { block }.block_basis(field, &generators, limits)?;
        // The basis ascends, so the first member with each minimal leading term has the simplest coefficient.
        let mut leading: Vec<(Term, Polynomial)> = Vec::new();
        for (t, coefficient) in basis.iter().map(|g| g.nested(field, block).swap_remove(0)) {
            if t.degree() == 0 {
                return Ok(None);
            } else if !leading.iter().any(|(s, _)| s.divides(&t)) {
                leading.push((t, coefficient.renumbered(field, count, |k| order[block + k])));
            }
        }
        let degree = standard_terms(block, &leading.iter().map(|(t, _)| t).collect::<Vec<_>>())?.len();
        let denominators = space.factors(leading.iter().map(|(_, coefficient)| coefficient))?;
        Ok(Some(Self { space, order, block, generators, degree, denominators }))
    }

    /// A linear form over K(u). A finite field has too few numbers to separate points, so there powers of u join in.
    fn random_element(&self, draw: &mut Draw, attempt: usize) -> Polynomial {
        let Space { field, count, .. } = self.space;
        let top = if field.characteristic() > 0 { attempt / 2 } else { 0 };
        let mut terms = Vec::new();
        for k in 0..self.block {
            let powers = std::iter::successors(Some(Term::one(count).times_variable(k)), |t| {
                Some(t.times_variable(count - 1))
            });
            terms.extend(powers.take(top + 1).map(|t| (t, draw.sparse(field, 1 + attempt, 0.8))));
        }
        Polynomial::from_terms(field, terms)
    }

    /// For each irreducible factor of the minimal polynomial of an element over K(u): its value at the element, in
    /// the original coordinates, its degree and its multiplicity.
    fn minimal_polynomial(
        &self,
        element: &Polynomial,
    ) -> Result<Vec<(Polynomial, usize, usize)>, LimitReached> {
        let (Space { field, count, limits }, block) = (self.space, self.block);
        // A new coordinate for the element stands between the first block and u.
        let widened = |f: &Polynomial| f.renumbered(field, count + 1, |k| k + usize::from(k >= block));
        let definition = widened(element).sub(field, &Polynomial::variable(count + 1, block));
        let graph: Vec<_> = self.generators.iter().map(widened).chain([definition]).collect();
        let image = GroebnerBasis::eliminating(field, block, count + 1 - block, &graph, limits)?;
        let common = self.space.gcd(image.polynomials())?;
        let factors = common.factor(field, limits)?.into_iter().filter(|(f, _)| f.degree_in(0) > 0);
        let evaluated = |(f, multiplicity): (Polynomial, usize)| {
            let value = f.renumbered(field, count + 1, |k| k + block).substituted(
                field,
                block,
                &widened(element),
                limits,
            )?;
            Ok((
                value.renumbered(field, count, |k| self.order[k - usize::from(k > block)]),
                f.degree_in(0),
                multiplicity,
            ))
        };
        factors.map(evaluated).collect()
    }
}
