//! Sets of a few points in the plane or in space, where an index would cost more than it saves.
//!
//! Cost: at most O(nm), with no allocation. A point is left as soon as it has a neighbor no farther
//! than the farthest point so far has.

use hausdorff_core::internal::{Coordinates, Norm, squares_safely};
use hausdorff_core::{DirectedDistance, Distance, Metric, Points, Scalar, Witness};

/// The engine overtakes at about this size of either set.
const MAX_POINTS: usize = 256;

/// Neighbors that are ranked together between two tests, which makes the tests easy to predict.
const GROUP: usize = 4;

/// The symmetric distance, or `None` for input that needs the general path, bad input included.
#[inline]
pub fn distance(a: &Points, b: &Points, metric: Metric) -> Option<Distance> {
    let fits = |set: &Points| (1..=MAX_POINTS).contains(&set.len());
    if !(fits(a) && fits(b)) {
        return None;
    }
    use Coordinates::{F32, F64};
    match (a.coordinates(), b.coordinates(), a.dimension(), b.dimension()) {
        (F64(a), F64(b), 2, 2) => under::<f64, 2>(a.as_chunks().0, b.as_chunks().0, metric),
        (F64(a), F64(b), 3, 3) => under::<f64, 3>(a.as_chunks().0, b.as_chunks().0, metric),
        (F32(a), F32(b), 2, 2) => under::<f32, 2>(a.as_chunks().0, b.as_chunks().0, metric),
        (F32(a), F32(b), 3, 3) => under::<f32, 3>(a.as_chunks().0, b.as_chunks().0, metric),
        _ => None,
    }
}

fn under<T: Scalar, const D: usize>(
    a: &[[T; D]],
    b: &[[T; D]],
    metric: Metric,
) -> Option<Distance> {
    let safe = |set: &[[T; D]]| {
        set.as_flattened().iter().fold(true, |safe, &x| safe & squares_safely(x.into()))
    };
    if !(safe(a) & safe(b)) {
        return None;
    }
    // Each arm compiles its own loop, with no test of the norm inside.
    match metric {
        Metric::L1 => Some(Distance::new(directed(a, b, Norm::L1), directed(b, a, Norm::L1))),
        Metric::L2 => Some(Distance::new(directed(a, b, Norm::L2), directed(b, a, Norm::L2))),
        Metric::LInf => Some(Distance::new(directed(a, b, Norm::LInf), directed(b, a, Norm::LInf))),
        _ => None,
    }
}

#[inline(always)]
fn directed<T: Scalar, const D: usize>(a: &[[T; D]], b: &[[T; D]], norm: Norm) -> DirectedDistance {
    let rank = |from: &[T; D], to: &[T; D]| {
        norm.rank((0..D).map(|axis| from[axis].into() - to[axis].into()))
    };
    let (groups, rest) = b.as_chunks::<GROUP>();
    let (mut farthest, mut from_index) = (-1.0, 0);
    for (index, from) in a.iter().enumerate() {
        let nearer =
            |nearest: f64, to| if rank(from, to) < nearest { rank(from, to) } else { nearest };
        let mut nearest = rest.iter().fold(f64::INFINITY, nearer);
        for group in groups {
            nearest = group.iter().fold(nearest, nearer);
            if nearest <= farthest {
                break;
            }
        }
        if nearest > farthest {
            (farthest, from_index) = (nearest, index);
        }
    }
    let from = &a[from_index];
    let to_index = b.iter().position(|to| rank(from, to) == farthest).unwrap_or_default();
    let indices = [Some(from_index), Some(to_index)];
    let witness = Witness::new(&from.map(T::into), &b[to_index].map(T::into), indices);
    DirectedDistance::exact(norm.distance(farthest), witness)
}
