//! Reduced distances to eight points or boxes at once.
//!
//! The lanes do the same operations in the same order as [`Norm::reduced`], with no fused multiply-add.
//! Rounding is monotone, so a box is never farther than a point inside it, and pruning needs no slack.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f64x8};
use hausdorff_core::internal::Norm;

/// A norm that the compiler knows.
pub(super) trait LaneNorm: Copy + Send + Sync {
    /// If false, lanes hold only a lower bound, and the scalar norm must confirm those that matter.
    const EXACT: bool = true;

    fn scalar(self) -> Norm;

    /// Takes the gaps along one more axis into the reduced distances.
    fn add_axis<S: Simd>(reduced: f64x8<S>, gaps: f64x8<S>) -> f64x8<S>;
}

#[derive(Clone, Copy)]
pub(super) struct L1;

impl LaneNorm for L1 {
    #[inline(always)]
    fn scalar(self) -> Norm {
        Norm::L1
    }

    #[inline(always)]
    fn add_axis<S: Simd>(reduced: f64x8<S>, gaps: f64x8<S>) -> f64x8<S> {
        reduced + gaps.abs()
    }
}

#[derive(Clone, Copy)]
pub(super) struct L2;

impl LaneNorm for L2 {
    #[inline(always)]
    fn scalar(self) -> Norm {
        Norm::L2
    }

    #[inline(always)]
    fn add_axis<S: Simd>(reduced: f64x8<S>, gaps: f64x8<S>) -> f64x8<S> {
        reduced + gaps * gaps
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
    fn add_axis<S: Simd>(reduced: f64x8<S>, gaps: f64x8<S>) -> f64x8<S> {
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
    fn add_axis<S: Simd>(reduced: f64x8<S>, gaps: f64x8<S>) -> f64x8<S> {
        LInf::add_axis(reduced, gaps)
    }
}

/// A coordinate type that loads as eight doubles.
pub(super) trait Load: Copy + Into<f64> {
    fn load<S: Simd>(simd: S, values: &[Self]) -> f64x8<S>;
}

impl Load for f64 {
    #[inline(always)]
    fn load<S: Simd>(simd: S, values: &[Self]) -> f64x8<S> {
        f64x8::from_slice(simd, values)
    }
}

impl Load for f32 {
    #[inline(always)]
    fn load<S: Simd>(simd: S, values: &[Self]) -> f64x8<S> {
        let (low, high) = simd.widen_f32x8(f32x8::from_slice(simd, values));
        simd.combine_f64x4(low, high)
    }
}
