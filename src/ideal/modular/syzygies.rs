//! The proof that more than n polynomials over QQ keep their Hilbert function modulo a prime.
//!
//! They do if each syzygy of their degree forms modulo the prime comes from one of the polynomials themselves. The
//! minimal syzygies mostly have a far lower degree than the last critical pairs, and far smaller numbers.

use indexmap::IndexSet;

use crate::algebra::{BaseField, Dependencies, Polynomial, Term, Vector};
use crate::border::HilbertFunction;
use crate::ideal::{Check, CheckError, CheckOptions};
use crate::invariant::Invariant;
use crate::limits::Limits;

/// Whether that was shown for `generators` with these `images` over `field`, which have the Hilbert function `h`.
pub(super) fn lift(
    generators: &[Polynomial],
    (field, images): (&BaseField, &[Polynomial]),
    h: &HilbertFunction,
    limits: &Limits,
) -> Result<bool, CheckError> {
    let n = generators[0].terms()[0].0.exponents().len();
    let (names, forms) = (vec![String::new(); n], Vec::from_iter(images.iter().map(Polynomial::degree_form)));
    let graded = Check::of_generators(field, &names, &forms, &CheckOptions::of_verdicts(limits))?;
    if graded.hilbert_function() != h {
        return Ok(false);
    }
    let value = graded.value(Invariant::Betti, limits)?;
    let syzygies = value.betti().expect("the table was asked for").degrees(2).into_iter();
    // A generator that is not minimal has a syzygy of its own degree.
    let degree = syzygies.chain(generators.iter().filter_map(Polynomial::degree)).max().unwrap_or(0);
    if degree > h.top_degree() {
        return Ok(false);
    }
    let count = (1..=n).try_fold(1usize, |count, k| Some(count.checked_mul(degree + k)? / k));
    limits.spend_terms(count.unwrap_or(usize::MAX))?;
    let columns: IndexSet<Term> = (0..=degree).rev().flat_map(|d| Term::all_of_degree(n, d)).collect();
    let mut rows = Vec::new();
    for (d, f) in itertools::iproduct!(0..=degree, generators) {
        let factors = f.degree().and_then(|own| d.checked_sub(own)).map(|rest| Term::all_of_degree(n, rest));
        for factor in factors.into_iter().flatten() {
            limits.spend_terms(f.terms().len())?;
            let place = |t: &Term| columns.get_index_of(&t.times(&factor)).expect("all terms are there");
            rows.push(Vector::new(&BaseField::QQ, f.terms().iter().map(|(t, c)| (place(t), c.clone()))));
        }
    }
    let (_, relations) = Dependencies::among(&BaseField::QQ, columns.len(), limits, rows.iter())?;
    Ok(rows.len() - relations.len() + h.affine(degree) == columns.len())
}
