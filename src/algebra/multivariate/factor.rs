//! Complete factoring: divisors are split off until each is proved irreducible.

use super::splitting::Splitting;
use crate::algebra::{BaseField, Field, Polynomial, Scalar, Term, Univariate};
use crate::limits::{LimitReached, Limits};
use crate::sorting::{Sort, Sorted};

/// What one look at a polynomial shows.
enum Step {
    Irreducible,
    /// It is a multiple of this, but not by a constant.
    Divisor(Polynomial),
    /// It is the product of these powers, up to a constant; `true` if they are irreducible.
    Powers(Vec<(Polynomial, usize)>, bool),
}

impl Polynomial {
    /// The monic irreducible factors with their multiplicities, by ascending degree; none for a constant.
    ///
    /// The list is complete or, once a limit is reached, an error. Random choices affect only the running time.
    ///
    /// ```
    /// use borderlocus::algebra::{BaseField, Polynomial, Ring, Term};
    /// use borderlocus::limits::Limits;
    ///
    /// let (field, names) = (BaseField::QQ, ["x".to_owned(), "y".to_owned()]);
    /// let terms = [(Term::new([2, 0]), field.integer(1)), (Term::new([0, 2]), field.integer(-4))];
    /// let factors = Polynomial::from_terms(&field, terms).factor(&field, &Limits::default())?;
    /// let spelt: Vec<_> = factors.iter().map(|(f, _)| f.show(&field, &names)).collect();
    /// assert_eq!(spelt, ["x + 2*y", "x - 2*y"]);
    /// # Ok::<(), borderlocus::limits::LimitReached>(())
    /// ```
    pub fn factor(&self, field: &BaseField, limits: &Limits) -> Result<Vec<(Self, usize)>, LimitReached> {
        if let Some(functions) = field.functions() {
            // By Gauss's lemma, the parameters may count as variables.
            return field.guarded(limits, || {
                let (n, one) = (self.width(), Self::constant(functions.parameters.len(), Scalar::ONE));
                let factors = self.cleared(functions).factor(&functions.constants, limits)?.into_iter();
                let factors = factors.map(|(g, e)| (g.over_functions(field, n, &one).monic(field), e));
                Ok(factors
                    .filter(|(g, _)| g.as_constant().is_none())
                    .ordered_by_key(|(g, _)| g.degree())
                    .collect())
            });
        }
        let (n, common) = (self.width(), self.common_term());
        let variable = |k: usize| (Self::variable(n, k), usize::from(common.exponents()[k]));
        let mut factors: Vec<_> = common.support().map(variable).collect();
        let (mut waiting, monomials) = (vec![(self.over_term(&common).into_owned(), 1)], factors.len());
        while let Some((mut f, multiplicity)) = waiting.pop() {
            for (known, count) in &mut factors[monomials..] {
                while let Some(quotient) = f.exact_quotient(field, known, limits)? {
                    (f, *count) = (quotient, *count + multiplicity);
                }
            }
            if f.as_constant().is_some() {
                continue;
            }
            match f.step(field, limits)? {
                Step::Irreducible => factors.push((f.monic(field), multiplicity)),
                Step::Divisor(divisor) => {
                    // The smaller part comes first, since its factors may divide the larger one.
                    let mut parts = [f.over(field, &divisor, limits)?, divisor];
                    parts.order_by_key(|part| std::cmp::Reverse(part.degree()));
                    waiting.extend(parts.map(|part| (part, multiplicity)));
                }
                Step::Powers(powers, are_irreducible) => {
                    let list = if are_irreducible { &mut factors } else { &mut waiting };
                    list.extend(powers.into_iter().map(|(g, e)| (g, e * multiplicity)));
                }
            }
        }
        factors.order_by(|(f, _), (g, _)| {
            let size = |f: &Self| (f.degree(), f.terms().len());
            let (s, t) = (f.terms().iter().map(|(t, _)| t), g.terms().iter().map(|(t, _)| t));
            let spelt = |f: &Self| field.show_sum(f.terms().iter().map(|(_, c)| (c, [])));
            size(f).cmp(&size(g)).then_with(|| t.cmp(s)).then_with(|| spelt(f).cmp(&spelt(g)))
        });
        Ok(factors)
    }

    /// For a polynomial that is not constant, and that no variable divides.
    fn step(&self, field: &BaseField, limits: &Limits) -> Result<Step, LimitReached> {
        limits.spend_terms(self.terms().len())?;
        let (degrees, lengths, p) = (self.degrees(), self.leading_lengths(), field.characteristic());
        let is_separable = |&k: &usize| {
            degrees[k] > 0 && self.terms().iter().any(|(t, _)| !u64::from(t.exponents()[k]).is_multiple_of(p))
        };
        // Images of low degree are quick to factor, and a short leading coefficient keeps the lifting sparse.
        let cost = |&k: &usize| (degrees[k] > 1, degrees[k] * lengths[k]);
        let Some(main) = (0..degrees.len()).filter(is_separable).min_by_key(cost) else {
            return Ok(Step::Powers(vec![(self.characteristic_root(field), p as usize)], false));
        };
        if degrees[main] > 1 && degrees.iter().sum::<usize>() == degrees[main] {
            let factors = self.to_univariate(field, main).factor_within(field, limits)?.into_iter();
            let factors = factors.map(|(q, e)| (Self::in_variable(field, &q, main, degrees.len()), e));
            return Ok(Step::Powers(factors.collect(), true));
        }
        if lengths[main] > 1 {
            let content = self.content_in(field, main, limits)?;
            if content.as_constant().is_none() {
                return Ok(Step::Divisor(content));
            }
        }
        if degrees[main] == 1 {
            return Ok(Step::Irreducible);
        }
        Ok(Splitting::new(field, self, main, limits).divisor()?.map_or(Step::Irreducible, Step::Divisor))
    }

    /// The p-th root over a finite field of characteristic p, which divides every exponent.
    fn characteristic_root(&self, field: &BaseField) -> Self {
        let p = field.characteristic() as u16;
        let root = |(t, c): &(Term, Scalar)| {
            (Term::new(t.exponents().iter().map(|e| e / p)), field.frobenius_root(c))
        };
        Self::from_descending(self.terms().iter().map(root).collect())
    }

    /// The inverse of [`Self::in_variable`].
    pub(crate) fn to_univariate(&self, field: &BaseField, k: usize) -> Univariate {
        self.collected(field, k, &self.terms().iter().map(|(_, c)| c.clone()).collect::<Vec<_>>())
    }
}
