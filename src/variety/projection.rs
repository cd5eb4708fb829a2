//! Components of positive dimension, after Gianni, Trager and Zacharias.
//!
//! Over the field K(u) of a largest set of independent coordinates u, the ideal is zero-dimensional. The factors of
//! the minimal polynomial of any element split it, and an irreducible one of full degree proves it prime. In
//! characteristic p there may be no such element for one choice of u. But the base field is perfect, so some choice
//! makes each component separable, and u is drawn anew for each attempt.

use super::{Draw, Irreducible, Space};
use crate::algebra::{Field, GroebnerBasis, Polynomial, Term, TermOrder, standard_terms};
use crate::limits::LimitReached;

/// The fibres that are tried before a minimal polynomial over K(u), and the size of the values of u in the first.
const FIBRES: usize = 3;
const FIBRE_SIZE: usize = 6;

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

/// What the quotient ring over K(u) was shown to be.
enum Structure {
    Field,
    /// None of these is zero there, and their product is nilpotent.
    Split(Vec<Polynomial>),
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
            if let Some(projection) = Projection::new(*self, equations, &independent)?
                && let Some(structure) = projection.structure(&mut draw, attempt)?
            {
                let mut found = match structure {
                    Structure::Field => {
                        let Self { field, count, limits } = *self;
                        let saturated = |ideal: GroebnerBasis, f| {
                            GroebnerBasis::saturating(field, count, ideal.polynomials(), f, limits)
                        };
                        let prime = projection.denominators.iter().try_fold(basis.clone(), saturated)?;
                        if prime == *basis {
                            return Ok(vec![Irreducible::of_prime(*self, prime)?]);
                        }
                        vec![Irreducible::of_prime(*self, prime)?]
                    }
                    Structure::Split(factors) => self.union(equations, factors, dimension)?,
                };
                found.extend(self.union(equations, projection.denominators, least)?);
                return Ok(found);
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
        let basis = TermOrder::blocks(block).block_basis(field, &generators, limits)?;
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

    /// `None` if no element of this attempt shows it.
    fn structure(&self, draw: &mut Draw, attempt: usize) -> Result<Option<Structure>, LimitReached> {
        if self.has_field_as_fibre()? {
            return Ok(Some(Structure::Field));
        }
        let variables = (0..self.block).rev().map(|k| Polynomial::variable(self.space.count, k));
        for element in variables.chain([self.random_element(draw, attempt)]) {
            match &self.minimal_polynomial(&element)?[..] {
                [(_, degree, 1)] if *degree == self.degree => return Ok(Some(Structure::Field)),
                [(_, _, 1)] => {}
                factors => return Ok(Some(Structure::Split(factors.iter().map(|f| f.0.clone()).collect()))),
            }
        }
        Ok(None)
    }

    /// Off the denominators the quotient is free over K\[u\], which is normal. So a factor of a characteristic polynomial
    /// over K(u) gives one in each fibre, and a fibre that is a field spares all elimination.
    fn has_field_as_fibre(&self) -> Result<bool, LimitReached> {
        let (Space { field, count, .. }, mut draw) = (self.space, Draw::new(0));
        let fibres = Space { count: self.block, ..self.space };
        for size in (1..=FIBRES).map(|fibre| fibre * FIBRE_SIZE) {
            let values =
                Vec::from_iter((0..count).map(|k| (k >= self.block).then(|| draw.small(field, size))));
            let mut original = vec![None; count];
            self.order.iter().zip(&values).for_each(|(&k, value)| original[k] = value.clone());
            if self.denominators.iter().any(|f| f.partly_evaluated(field, &original).is_zero()) {
                continue;
            }
            let at_values =
                |f: &Polynomial| f.partly_evaluated(field, &values).renumbered(field, self.block, |k| k);
            let fibre = fibres.basis(&Vec::from_iter(self.generators.iter().map(at_values)))?;
            if matches!(&fibres.finite_components(fibre.clone())?[..], [only] if *only.ideal() == fibre) {
                return Ok(true);
            }
        }
        Ok(false)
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
