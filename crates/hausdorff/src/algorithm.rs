//! The caller's choice of algorithm.

/// Which algorithm measures. All give the same distance, and differ in speed and in what they take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the input.
    #[default]
    Auto,
    /// Every point against every point. For finite sets.
    Direct,
    /// A k-d tree. For finite sets of up to 8 dimensions, under ℓ1, ℓ2 or ℓ∞.
    KdTree,
}
