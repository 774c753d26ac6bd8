//! The farthest point so far, and the rule that makes it the same at any thread count.

/// A point of A, with the rank of its distance to B.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Farthest {
    /// Of its distance.
    pub rank: f64,
    /// Its position in A.
    pub index: u32,
}

impl Farthest {
    /// Every point beats this.
    pub const NOBODY: Self = Self { rank: 0.0, index: u32::MAX };

    /// The least rank with which the point at `index` beats this one. The earlier point wins a tie.
    #[inline(always)]
    pub fn bar_for(self, index: u32) -> f64 {
        // Ranks are never negative, so the next double up is the next integer up.
        f64::from_bits(self.rank.to_bits() + u64::from(index >= self.index))
    }

    /// Whichever beats the other.
    #[inline]
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        if other.rank >= self.bar_for(other.index) { other } else { self }
    }

    /// The farthest of all points, given each one's rank.
    pub fn among(ranks: &[f64]) -> Self {
        ranks
            .iter()
            .zip(0..)
            .map(|(&rank, index)| Self { rank, index })
            .fold(Self::NOBODY, Self::or)
    }
}

/// Where the `turn`th of `count` visits goes, in an order that reaches everything once. In such a
/// scattered order only a logarithmic number of points set a record. `count` is below 2³².
#[inline]
pub fn scattered(turn: usize, count: usize) -> usize {
    const PRIME: u128 = 6_949_403_093;
    (turn as u128 * PRIME % count as u128) as usize
}
