//! Work on the items of a list, on the threads of rayon, or on the calling thread where there are no others.
//!
//! Rayon's iterators are compiled anew for each closure, to about 20 kB each. Here they are compiled once.

use std::convert::Infallible;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::limits::ambient;

/// The image of each item. A thread takes at least `share` items at a time.
pub(crate) fn map<A: Sync, T: Send>(items: &[A], share: usize, image: impl Fn(&A) -> T + Sync) -> Vec<T> {
    let Ok(images) = in_shares(items, share, |item| Ok::<T, Infallible>(image(item)));
    images
}

/// The image of each item, or one of the errors. After an error, no further item is begun.
pub(crate) fn try_map<'a, A: Sync, T: Send, E: Send>(
    items: &'a [A],
    image: impl Fn(&'a A) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    in_shares(items, 1, image)
}

fn in_shares<'a, A: Sync, T: Send, E: Send>(
    items: &'a [A],
    share: usize,
    image: impl Fn(&'a A) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let results: Vec<_> = items.iter().map(|_| Mutex::new(None)).collect();
    until_failure(items.len(), share, &|place| {
        let result = image(&items[place]);
        results[place].lock().unwrap_or_else(PoisonError::into_inner).insert(result).is_ok()
    });
    // An item is left out only if another has failed.
    let mut images = Vec::with_capacity(items.len());
    for result in results {
        images.extend(result.into_inner().unwrap_or_else(PoisonError::into_inner).transpose()?);
    }
    Ok(images)
}

#[inline(never)]
fn until_failure(count: usize, share: usize, succeeds: &(dyn Fn(usize) -> bool + Sync)) {
    let limits = ambient::limits();
    let succeeds = |place| ambient::within(limits.as_ref(), || succeeds(place));
    (0..count).into_par_iter().with_min_len(share.max(1)).all(succeeds);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn images_keep_their_order_and_an_error_is_never_lost() {
        let items = Vec::from_iter(0..1000);
        assert!(map(&items, 7, |n| n + 1).into_iter().eq(1..=1000));
        for bad in [0, 500, 999] {
            assert_eq!(try_map(&items, |&n| if n == bad { Err(n) } else { Ok(n) }), Err(bad));
        }
    }
}
