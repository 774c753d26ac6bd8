//! The farthest point so far, and the rule that makes it the same at any thread count.

/// A point of A, with the rank of its distance to B.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Farthest {
    pub rank: f64,
    pub index: u32,
}

impl Farthest {
    /// Every point beats this.
    pub(crate) const NOBODY: Self = Self { rank: 0.0, index: u32::MAX };

    /// The least rank with which the point at `index` beats this one. The earlier point wins a tie.
    #[inline(always)]
    pub(crate) fn bar_for(self, index: u32) -> f64 {
        // Ranks are never negative, so the next double up is the next integer up.
        f64::from_bits(self.rank.to_bits() + u64::from(index >= self.index))
    }

    pub(crate) fn or(self, other: Self) -> Self {
        if other.rank >= self.bar_for(other.index) { other } else { self }
    }

    /// The farthest of all points, given each one's rank.
    pub(crate) fn among(ranks: &[f64]) -> Self {
        ranks
            .iter()
            .zip(0..)
            .map(|(&rank, index)| Self { rank, index })
            .fold(Self::NOBODY, Self::or)
    }
}
