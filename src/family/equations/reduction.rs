//! Normal forms of terms modulo a homogeneous border prebasis, along the shortest paths.
//!
//! A term u = m b_j is rewritten as m times the tail of g_j. Taking b_j of the highest degree that divides u
//! brings every new term closer to O, and among those b_j the one with the shortest result is chosen. Modulo
//! the relations all paths give the same normal form, but their lengths differ a hundredfold.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::algebra::{BaseField, Scalar, SparsePolynomial, Sum, Term};
use crate::border::Position;
use crate::family::relations::SymbolicPrebasis;
use crate::limits::{LimitReached, Limits};

enum Rewriting {
    /// The term is t_i.
    Inside(usize),
    /// The term is a multiple of this border term; the terms that its tail leads to are at these places.
    By(usize, Vec<usize>),
}

/// How to reduce the terms met so far. A term comes after those that it is rewritten to.
pub(super) struct Reduction<'a> {
    forms: &'a SymbolicPrebasis,
    /// Each rewriting with the number of terms in the normal form if none cancel.
    paths: IndexMap<Term, (Rewriting, f64), FxBuildHasher>,
}

/// The coefficients of the terms of O of one degree.
pub(super) type NormalForm = Vec<SparsePolynomial>;

impl<'a> Reduction<'a> {
    pub fn new(forms: &'a SymbolicPrebasis) -> Self {
        Self { forms, paths: IndexMap::default() }
    }

    /// Plans the reduction of a term of degree at most rho, and returns the size of its normal form.
    pub fn size(&mut self, term: &Term, planning: &Limits) -> Result<f64, LimitReached> {
        if let Some((_, size)) = self.paths.get(term) {
            return Ok(*size);
        }
        // The chain of rewritings may be thousands long, so the stack is explicit.
        let mut waiting = vec![term.clone()];
        while let Some(u) = waiting.last().cloned() {
            if self.paths.contains_key(&u) {
                waiting.pop();
            } else if let Some(path) = self.shortest(&u, &mut waiting, planning)? {
                self.paths.insert(u, path);
            }
        }
        Ok(self.paths[term].1)
    }

    /// The best rewriting of `u`; or nothing, after adding the terms that must be planned first to `waiting`.
    fn shortest(
        &self,
        u: &Term,
        waiting: &mut Vec<Term>,
        planning: &Limits,
    ) -> Result<Option<(Rewriting, f64)>, LimitReached> {
        let o = self.forms.order_ideal();
        if let Some(Position::Inside(i)) = o.position(u) {
            return Ok(Some((Rewriting::Inside(i), 1.0)));
        }
        let (mut best, height) = (None::<(Rewriting, f64)>, waiting.len());
        for degree in (1..=u.degree()).rev() {
            planning.spend_terms(1 + o.border_level(degree).len() / 8)?;
            for j in o.border_level(degree) {
                let Some(shift) = u.over(&o.border()[j]) else { continue };
                planning.spend_terms(self.forms.tail(j).len())?;
                let (mut places, mut size) = (Vec::with_capacity(self.forms.tail(j).len()), 0.0);
                for (i, c) in self.forms.tail(j) {
                    let next = o.terms()[*i].times(&shift);
                    match self.paths.get_full(&next) {
                        Some((place, _, (_, below))) => {
                            places.push(place);
                            size += c.term_count() as f64 * below;
                        }
                        None => waiting.push(next),
                    }
                }
                if best.as_ref().is_none_or(|(_, least)| size < *least) {
                    best = Some((Rewriting::By(j, places), size));
                }
            }
            if best.is_some() {
                break;
            }
        }
        Ok(best.filter(|_| waiting.len() == height))
    }

    /// Expands the normal forms of planned terms.
    pub fn expand<'t>(
        &self,
        field: &BaseField,
        wanted: impl IntoIterator<Item = &'t Term>,
        budget: &Limits,
    ) -> Result<NormalForms<'_>, LimitReached> {
        let o = self.forms.order_ideal();
        let mut needed = vec![false; self.paths.len()];
        wanted.into_iter().filter_map(|u| self.paths.get_index_of(u)).for_each(|place| needed[place] = true);
        for (place, (rewriting, _)) in self.paths.values().enumerate().rev() {
            if let (true, Rewriting::By(_, places)) = (needed[place], rewriting) {
                places.iter().for_each(|&below| needed[below] = true);
            }
        }
        let (mut forms, mut sum) = (Vec::<NormalForm>::with_capacity(needed.len()), Sum::new(field));
        for ((u, (rewriting, _)), needed) in self.paths.iter().zip(needed) {
            let mut form =
                vec![SparsePolynomial::default(); if needed { o.level(u.degree()).len() } else { 0 }];
            for (target, coefficient) in form.iter_mut().enumerate() {
                match rewriting {
                    Rewriting::Inside(i) if o.place_in_level(*i) == target => {
                        sum.add_term(&[], &[], Scalar::ONE)
                    }
                    Rewriting::Inside(_) => {}
                    Rewriting::By(j, places) => {
                        for ((_, c), &below) in self.forms.tail(*j).iter().zip(places) {
                            sum.add_product_within(c, &forms[below][target], budget)?;
                        }
                    }
                }
                *coefficient = sum.finish();
            }
            forms.push(form);
        }
        Ok(NormalForms { reduction: self, forms })
    }
}

/// The normal forms that were asked for.
pub(super) struct NormalForms<'a> {
    reduction: &'a Reduction<'a>,
    forms: Vec<NormalForm>,
}

impl std::ops::Index<&Term> for NormalForms<'_> {
    type Output = NormalForm;

    fn index(&self, term: &Term) -> &NormalForm {
        &self.forms[self.reduction.paths.get_index_of(term).expect("a planned term")]
    }
}
