//! Samples of different points, each found when it is asked for.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use rustc_hash::FxHashSet;

use crate::family::FamilyError;

pub(in crate::family) type Sample<'a, T> = Box<dyn Iterator<Item = Result<T, FamilyError>> + 'a>;

/// So many points from a search, which gives `None` when it has missed too often.
pub(in crate::family) fn sample_of<'a, T>(
    wanted: usize,
    mut next: impl FnMut() -> Result<Option<T>, FamilyError> + 'a,
) -> Sample<'a, T> {
    Box::new((0..wanted).map(move |found| next()?.ok_or(FamilyError::TooFewSamples { found, wanted })))
}

/// The points so far, by a hash of 64 bits each. A collision only passes over a point, and never repeats one.
#[derive(Default)]
pub(in crate::family) struct Seen(FxHashSet<u64>);

impl Seen {
    /// Whether the point is new.
    pub fn insert(&mut self, point: &(impl Hash + ?Sized)) -> bool {
        self.0.insert(BuildHasherDefault::<DefaultHasher>::default().hash_one(point))
    }
}
