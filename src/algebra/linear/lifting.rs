//! Linear relations over QQ, lifted from their images modulo primes and then checked exactly.

use itertools::Itertools;

use super::dependencies::Tracked;
use super::{Elimination, Row, Vector};
use crate::algebra::{Moduli, PrimeField};
use crate::limits::{LimitReached, Limits};
use crate::parallel;

/// Later relations tend to be larger, and a failed attempt is costly, so this many failures end a round.
const FAILURES: usize = 2;
/// The steps for the residue of one word of a number.
const WORD_STEPS: u64 = 2;

/// What another prime says about the vectors that are still in question.
enum Image {
    Agrees(PrimeField, Vec<Row<u64>>),
    /// This prime divides a denominator or a minor.
    Useless,
    /// A vector that seemed dependent is not.
    Refutes,
}

fn image(
    field: PrimeField,
    width: usize,
    vectors: &[(&Vector, bool)],
    limits: &Limits,
) -> Result<Image, LimitReached> {
    let mut tracked = Tracked::new(field, width);
    for block in vectors.chunks(PrimeField::BLOCK) {
        limits.spend(WORD_STEPS * block.iter().map(|(vector, _)| vector.words()).sum::<u64>())?;
        let rows: Option<Vec<_>> = block.iter().map(|(vector, _)| vector.modulo(&field)).collect();
        let Some(rows) = rows else { return Ok(Image::Useless) };
        let found = tracked.push_all(&rows, limits)?;
        match found.iter().zip(block).find(|(found, (_, expected))| *found != expected) {
            Some((true, _)) => return Ok(Image::Refutes),
            Some((false, _)) => return Ok(Image::Useless),
            None => {}
        }
    }
    Ok(Image::Agrees(field, tracked.relations))
}

/// A guess at the vector with these images.
fn guess(moduli: &Moduli, images: &[Row<u64>]) -> Option<Vector> {
    let places: Vec<u32> = images.iter().map(|row| &row.places).dedup().kmerge().dedup().copied().collect();
    let residue = |prime: usize, at: usize| {
        let row = &images[prime];
        if row.places.len() == places.len() {
            row.values[at]
        } else {
            row.places.binary_search(&places[at]).map_or(0, |at| row.values[at])
        }
    };
    let (numerators, denominator) = moduli.fractions(places.len(), residue)?;
    let row = places.iter().map(|&i| i as usize).zip(numerators).filter(|(_, n)| n.bits() > 0);
    Some(Vector::in_lowest_terms(row.collect(), denominator))
}

/// The exact relations, or `None` if the deciding prime was wrong about one.
pub(super) fn lift(
    first: Tracked<PrimeField>,
    vectors: &[(Vector, bool)],
    primes: &mut impl Iterator<Item = PrimeField>,
    limits: &Limits,
) -> Result<Option<Vec<Vector>>, LimitReached> {
    let basis: Vec<&Vector> =
        vectors.iter().filter(|(_, independent)| *independent).map(|(v, _)| v).collect();
    let mut exact: Vec<Option<Vector>> = vec![None; vectors.len()];
    // For each open relation, the place of its vector and its images.
    let mut open: Vec<(usize, Vec<Row<u64>>)> =
        (0..vectors.len()).filter(|&at| !vectors[at].1).map(|at| (at, Vec::new())).collect();
    let (width, mut used) = (first.width, Vec::new());
    let mut images = vec![Image::Agrees(first.field, first.relations)];
    while !open.is_empty() {
        for image in images {
            let (field, relations) = match image {
                Image::Agrees(field, relations) => (field, relations),
                Image::Useless => continue,
                Image::Refutes => return Ok(None),
            };
            open.iter_mut().zip(relations).for_each(|((_, known), row)| known.push(row));
            used.push(field);
        }
        let entries: usize = open.iter().map(|(_, known)| known[0].places.len()).sum();
        limits.reserve(entries * used.len() * size_of::<(u32, u64)>())?;
        let (moduli, mut failures) = (Moduli::new(&used), 0);
        for (at, known) in &open {
            limits.check()?;
            if let Some(guess) = guess(&moduli, known) {
                limits.spend(guess.combination_cost(|i| basis[i]))?;
                exact[*at] = (guess.combine(|i| basis[i]) == vectors[*at].0).then_some(guess);
            }
            failures += usize::from(exact[*at].is_none());
            if failures == FAILURES {
                break;
            }
        }
        open.retain(|(at, _)| exact[*at].is_none());
        let Some(&(last, _)) = open.last() else { break };
        let needed = vectors[..=last].iter().zip(&exact).filter(|(_, exact)| exact.is_none());
        let needed: Vec<_> = needed.map(|((vector, independent), _)| (vector, *independent)).collect();
        // On average this takes an eighth more primes than are needed.
        let batch: Vec<_> = primes.take(1 + used.len() / 4).collect();
        images = parallel::try_map(&batch, |&field| image(field, width, &needed, limits))?;
    }
    Ok(Some(exact.into_iter().flatten().collect()))
}
