//! Fewer and shorter equations for the same ideal, or for the same zeros. What the limits leave undone stays long.

use super::{Space, complexity};
use crate::algebra::Polynomial;
use crate::sorting::Sorted;

/// One Groebner basis may take so many steps, about a hundredth of a second, times the patience of the caller.
const BASIS_WORK: u64 = 3_000_000;
/// Up to so many equations, each is also compared with those that came after it.
const FEW_EQUATIONS: usize = 8;

/// Monic members of an ideal to divide by: a Groebner basis for as long as that is cheap.
struct Divisors<'a> {
    space: Space<'a>,
    polynomials: Vec<Polynomial>,
    work: Option<u64>,
}

impl<'a> Divisors<'a> {
    fn new(space: Space<'a>, generators: &[Polynomial], patience: u64) -> Self {
        let mut divisors = Self { space, polynomials: Vec::new(), work: Some(patience * BASIS_WORK) };
        divisors.extend(generators);
        divisors
    }

    fn extend(&mut self, more: &[Polynomial]) {
        self.polynomials.extend(more.iter().filter(|f| !f.is_zero()).map(|f| f.monic(self.space.field)));
        let share = self.work.map(|work| self.space.limits.with_work(work));
        match share.map(|limits| Space { limits: &limits, ..self.space }.basis(&self.polynomials)) {
            Some(Ok(basis)) => self.polynomials = basis.polynomials().to_vec(),
            _ => self.work = None,
        }
    }

    fn remainder(&self, f: &Polynomial) -> Polynomial {
        f.remainder(self.space.field, &self.polynomials, self.space.limits).unwrap_or_else(|_| f.clone())
    }
}

impl Space<'_> {
    /// Polynomials that generate the same ideal as `equations` together with `given`, simplest first.
    pub fn shortened(
        &self,
        given: &[Polynomial],
        equations: &[Polynomial],
        patience: u64,
    ) -> Vec<Polynomial> {
        self.shorten(given, equations, patience, |f| f)
    }

    /// The same, but only the zeros are kept: repeated factors go too.
    pub fn shortened_zeros(
        &self,
        given: &[Polynomial],
        equations: &[Polynomial],
        patience: u64,
    ) -> Vec<Polynomial> {
        self.shorten(given, equations, patience, |f| {
            let share = Space { limits: &self.limits.with_work(patience * BASIS_WORK), ..*self };
            let squarefree = share.factors([&f]).and_then(|factors| share.product(&factors));
            squarefree.ok().filter(|g| g.terms().len() <= f.terms().len()).unwrap_or(f)
        })
    }

    fn shorten(
        &self,
        given: &[Polynomial],
        equations: &[Polynomial],
        patience: u64,
        simplify: impl Fn(Polynomial) -> Polynomial,
    ) -> Vec<Polynomial> {
        let (mut divisors, mut kept) = (Divisors::new(*self, given, patience), Vec::new());
        for f in equations.iter().ordered_by_key(|f| complexity(f)) {
            let rest = divisors.remainder(f);
            if !rest.is_zero() {
                let shorter =
                    simplify(if rest.terms().len() < f.terms().len() { rest.clone() } else { f.clone() });
                if rest.degree() == Some(0) {
                    return vec![rest.monic(self.field)];
                }
                divisors.extend(&[rest, shorter.clone()]);
                kept.push(shorter);
            }
        }
        if divisors.polynomials.first().is_some_and(|f| f.degree() == Some(0)) {
            return divisors.polynomials[..1].to_vec();
        }
        if (2..=FEW_EQUATIONS).contains(&kept.len()) && divisors.work.is_some() {
            for place in (0..kept.len() - 1).rev() {
                let others = [given, &kept[..place], &kept[place + 1..]].concat();
                if Divisors::new(*self, &others, patience).remainder(&kept[place]).is_zero() {
                    kept.remove(place);
                }
            }
        }
        kept.into_iter().ordered_by_key(complexity).collect()
    }
}
