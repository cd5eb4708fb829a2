//! Stable sorting that is compiled once.
//!
//! The standard library's sorts are compiled anew for each closure, to about 8 kB each. These sort the places of the
//! items through one function. The inner loops of the arithmetic keep the standard ones, which are faster.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// Most lists are so short that their places need no allocation.
type Places = SmallVec<[usize; 16]>;

/// The stable sorts of a slice, with `order` for `sort` in their names.
pub(crate) trait Sort<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Sort<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let places = ascending(self.len(), &|i, j| compare(&self[i], &self[j]));
        arrange(places, &mut |i, j| self.swap(i, j));
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<K> = self.iter().map(key).collect();
            arrange(ascending(keys.len(), &|i, j| keys[i].cmp(&keys[j])), &mut |i, j| self.swap(i, j));
        }
    }
}

/// The items of an iterator, sorted stably.
pub(crate) trait Sorted: Iterator + Sized {
    fn ordered(self) -> std::vec::IntoIter<Self::Item>
    where
        Self::Item: Ord,
    {
        let mut items = Vec::from_iter(self);
        items.order_by(Ord::cmp);
        items.into_iter()
    }

    /// Each key is computed once.
    fn ordered_by_key<K: Ord>(self, key: impl FnMut(&Self::Item) -> K) -> std::vec::IntoIter<Self::Item> {
        let mut items = Vec::from_iter(self);
        items.order_by_cached_key(key);
        items.into_iter()
    }
}

impl<I: Iterator> Sorted for I {}

#[inline(never)]
fn ascending(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Places {
    let mut places: Places = (0..count).collect();
    places.sort_by(|&i, &j| compare(i, j));
    places
}

/// Brings the item from `sources[i]` to each place i, one cycle after another.
#[inline(never)]
fn arrange(mut sources: Places, swap: &mut dyn FnMut(usize, usize)) {
    let sources = sources.as_mut_slice();
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn the_order_is_that_of_the_standard_stable_sort() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(0);
        for length in 0..100 {
            let items: Vec<(u8, usize)> =
                (0..length).map(|place| (random.random_range(0..9), place)).collect();
            let (mut expected, mut found) = (items.clone(), items.clone());
            expected.sort_by_key(|item| item.0);
            found.order_by_key(|item| item.0);
            assert_eq!(found, expected);
            assert!(items.into_iter().ordered_by_key(|item| item.0).eq(expected));
        }
    }
}
