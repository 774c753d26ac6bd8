//! Reduced distances to eight points or boxes at once.
//!
//! The lanes do the same operations in the same order as [`Norm::reduced`], with no fused multiply-add.
//! Rounding is monotone, so a box is never farther than a point inside it, and pruning needs no slack.

use fearless_simd::prelude::*;
use hausdorff_core::internal::Norm;

use crate::tree::ANY;

/// A norm that the compiler knows.
pub(super) trait LaneNorm: Copy + Send + Sync {
    /// If false, lanes hold only a lower bound, and the scalar norm must confirm those that matter.
    const EXACT: bool = true;

    /// What reduced distances start from.
    const ZERO: f64 = 0.0;

    fn scalar(self) -> Norm;

    /// The number of axes, which is `dimension`. Where the compiler knows it too, loops over them are unrolled.
    #[inline(always)]
    fn axes(dimension: usize) -> usize {
        dimension
    }

    /// Takes the gaps along one more axis into the reduced distances.
    fn add_axis<S: Simd, V: SimdFloat<S>>(reduced: V, gaps: V) -> V;

    /// The same, in whatever way is quickest, however that rounds.
    #[inline(always)]
    fn add_axis_roughly<S: Simd, V: SimdFloat<S>>(reduced: V, gaps: V) -> V {
        Self::add_axis(reduced, gaps)
    }
}

#[derive(Clone, Copy)]
pub(super) struct L1;

impl LaneNorm for L1 {
    #[inline(always)]
    fn scalar(self) -> Norm {
        Norm::L1
    }

    #[inline(always)]
    fn add_axis<S: Simd, V: SimdFloat<S>>(reduced: V, gaps: V) -> V {
        reduced + gaps.abs()
    }
}

/// `D` is the dimension, or [`ANY`].
#[derive(Clone, Copy)]
pub(super) struct L2<const D: usize = ANY>;

impl<const D: usize> LaneNorm for L2<D> {
    /// Adding this changes no number, not even -0, so the compiler can leave that out.
    const ZERO: f64 = -0.0;

    #[inline(always)]
    fn axes(dimension: usize) -> usize {
        if D == ANY { dimension } else { D }
    }

    #[inline(always)]
    fn scalar(self) -> Norm {
        Norm::L2
    }

    #[inline(always)]
    fn add_axis<S: Simd, V: SimdFloat<S>>(reduced: V, gaps: V) -> V {
        reduced + gaps * gaps
    }

    #[inline(always)]
    fn add_axis_roughly<S: Simd, V: SimdFloat<S>>(reduced: V, gaps: V) -> V {
        gaps.mul_add(gaps, reduced)
    }
}

#[derive(Clone, Copy)]
pub(super) struct LInf;

impl LaneNorm for LInf {
    #[inline(always)]
    fn scalar(self) -> Norm {
        Norm::LInf
    }

    #[inline(always)]
    fn add_axis<S: Simd, V: SimdFloat<S>>(reduced: V, gaps: V) -> V {
        reduced.max(gaps.abs())
    }
}

/// Powers do not vectorise, so ℓp is screened by ℓ∞, which is never larger.
#[derive(Clone, Copy)]
pub(super) struct Lp(pub f64);

impl LaneNorm for Lp {
    const EXACT: bool = false;

    #[inline(always)]
    fn scalar(self) -> Norm {
        Norm::Lp(self.0)
    }

    #[inline(always)]
    fn add_axis<S: Simd, V: SimdFloat<S>>(reduced: V, gaps: V) -> V {
        LInf::add_axis(reduced, gaps)
    }
}
