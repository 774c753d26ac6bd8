//! Sets of a few points in the plane or in space, where an index would cost more than it saves.
//!
//! Cost: O(nm), with no allocation. At these sizes a mispredicted branch costs as much as a dozen
//! distances, so there is no early break, and every choice is a conditional move.

use std::hint::select_unpredictable as select;

use hausdorff_core::internal::{Coordinates, Norm, squares_safely};
use hausdorff_core::{DirectedDistance, Distance, Metric, Points, Scalar, Witness};

/// The engine overtakes at about this many pairs. It also keeps indices within 16 bits.
const MAX_PAIRS: usize = 160 * 160;

/// Points of A that are measured side by side.
const LANES: usize = 4;

/// A square that underflows is below 1e-307, far under the last bit of a reduced distance above this.
const CLEAR_OF_UNDERFLOW: f64 = 1e-260;

/// The symmetric distance, or `None` for input that needs the general path, bad input included.
#[inline(always)]
pub fn distance(a: &Points, b: &Points, metric: Metric) -> Option<Distance> {
    if !(1..=MAX_PAIRS).contains(&a.len().saturating_mul(b.len())) {
        return None;
    }
    use Coordinates::{F32, F64};
    match (a.coordinates(), b.coordinates(), a.dimension(), b.dimension()) {
        (F64(a), F64(b), 2, 2) => measure(&F64_2D, a, b, metric),
        (F64(a), F64(b), 3, 3) => measure(&F64_3D, a, b, metric),
        (F32(a), F32(b), 2, 2) => measure(&F32_2D, a, b, metric),
        (F32(a), F32(b), 3, 3) => measure(&F32_3D, a, b, metric),
        _ => None,
    }
}

/// The search under ℓ1, ℓ2 and ℓ∞. Each has its own loops, with no test of the norm inside.
type Searches<T, const D: usize> = [fn(&[[T; D]], &[[T; D]]) -> Option<[Found; 2]>; 3];

const fn searches<T: Scalar, const D: usize>() -> Searches<T, D> {
    [
        |a, b| symmetric(a, b, Norm::L1),
        |a, b| symmetric(a, b, Norm::L2),
        |a, b| symmetric(a, b, Norm::LInf),
    ]
}

// Statics have the loops compiled once, here, and not again in every crate that calls them.
static F64_2D: Searches<f64, 2> = searches();
static F64_3D: Searches<f64, 3> = searches();
static F32_2D: Searches<f32, 2> = searches();
static F32_3D: Searches<f32, 3> = searches();

#[inline(always)]
fn measure<T: Scalar, const D: usize>(
    [l1, l2, linf]: &Searches<T, D>,
    a: &[T],
    b: &[T],
    metric: Metric,
) -> Option<Distance> {
    let (a, b) = (a.as_chunks().0, b.as_chunks().0);
    let [there, back] = match metric {
        Metric::L1 => l1(a, b),
        Metric::L2 => l2(a, b),
        Metric::LInf => linf(a, b),
        _ => None,
    }?;
    Some(Distance::new(there.with_witness(a, b), back.with_witness(b, a)))
}

/// One direction's result. A whole [`Distance`] costs as much to return as to find, so the caller's own
/// code makes that from these, and can leave out what it does not read.
#[derive(Clone, Copy)]
struct Found {
    distance: f64,
    from_index: u16,
    to_index: u16,
}

impl Found {
    #[inline(always)]
    fn new<T: Scalar, const D: usize>(
        a: &[[T; D]],
        b: &[[T; D]],
        (reduced, from_index): (f64, usize),
        norm: Norm,
    ) -> Self {
        let from = a[from_index].map(T::into);
        let to_index = b.iter().enumerate().rfold(0, |found, (index, to)| {
            select(
                norm.reduced_between(&from, &to.map(T::into)).to_bits() == reduced.to_bits(),
                index,
                found,
            )
        });
        Self {
            distance: norm.distance(reduced),
            from_index: from_index as u16,
            to_index: to_index as u16,
        }
    }

    #[inline(always)]
    fn with_witness<T: Scalar, const D: usize>(
        self,
        a: &[[T; D]],
        b: &[[T; D]],
    ) -> DirectedDistance {
        let [from, to] = [self.from_index, self.to_index].map(usize::from);
        let witness =
            Witness::new(&a[from].map(T::into), &b[to].map(T::into), [Some(from), Some(to)]);
        DirectedDistance::exact(self.distance, witness)
    }
}

#[inline(always)]
fn symmetric<T: Scalar, const D: usize>(
    a: &[[T; D]],
    b: &[[T; D]],
    norm: Norm,
) -> Option<[Found; 2]> {
    // One sum shows any coordinate that is huge or not finite.
    let size = |set: &[[T; D]]| {
        set.iter().map(|point| Norm::L1.reduced(point.iter().map(|&x| x.into()))).sum::<f64>()
    };
    let (there, back) = (farthest(a, b, norm), farthest(b, a, norm));
    let all_safe = || a.iter().chain(b).flatten().all(|&x| squares_safely(x.into()));
    let is_sound = squares_safely(size(a) + size(b))
        && (there.0.min(back.0) > CLEAR_OF_UNDERFLOW || all_safe());
    if !is_sound {
        return None;
    }
    Some([Found::new(a, b, there, norm), Found::new(b, a, back, norm)])
}

/// The reduced distance and index of the first point of `a` that is farthest from `b`.
#[inline(always)]
fn farthest<T: Scalar, const D: usize>(a: &[[T; D]], b: &[[T; D]], norm: Norm) -> (f64, usize) {
    let (mut farthest, mut index) = (0, 0);
    for first in (0..a.len()).step_by(LANES) {
        // Spare lanes repeat the last point, and lose the tie with it.
        let column = |axis: usize| {
            std::array::from_fn(|lane| a[(first + lane).min(a.len() - 1)][axis].into())
        };
        let columns: [[f64; LANES]; D] = std::array::from_fn(column);
        let mut nearest = [f64::INFINITY; LANES];
        for to in b {
            for (lane, nearest) in nearest.iter_mut().enumerate() {
                let reduced =
                    norm.reduced((0..D).map(|axis| columns[axis][lane] - to[axis].into()));
                *nearest = if reduced < *nearest { reduced } else { *nearest };
            }
        }
        // Distances are never negative, so their bits order as they do.
        for (lane, bits) in nearest.map(f64::to_bits).into_iter().enumerate() {
            index = select(bits > farthest, first + lane, index);
            farthest = farthest.max(bits);
        }
    }
    (f64::from_bits(farthest), index)
}
