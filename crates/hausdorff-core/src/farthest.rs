//! The farthest point so far, and the rule that makes it the same at any thread count.

/// A point of A, with its distance to B.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Farthest {
    /// The distance, as its [`Norm`](crate::internal::Norm) reduces it.
    pub reduced: f64,
    /// The point's index in A.
    pub index: u32,
}

impl Farthest {
    /// Where a search starts: every point is farther than this, or wins the tie.
    pub const START: Self = Self { reduced: 0.0, index: u32::MAX };

    /// The least reduced distance with which the point at `index` replaces this one. The earlier point wins a tie.
    #[inline(always)]
    pub fn threshold_for(self, index: u32) -> f64 {
        // Distances are never negative, so the next double up is the next integer up.
        f64::from_bits(self.reduced.to_bits() + u64::from(index >= self.index))
    }

    /// The farther of the two, or the earlier if they tie.
    #[inline]
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        if other.reduced >= self.threshold_for(other.index) { other } else { self }
    }

    /// The farthest of all points, given each one's reduced distance.
    pub fn among(distances: &[f64]) -> Self {
        let points = distances.iter().zip(0..).map(|(&reduced, index)| Self { reduced, index });
        points.fold(Self::START, Self::or)
    }
}

/// Where the `turn`th of `count` visits goes, in an order that reaches everything once. In such a
/// scattered order only a logarithmic number of points are farther than all before them. `count` is below 2³².
#[inline]
pub fn scattered(turn: usize, count: usize) -> usize {
    // A prime above 2³² shares no factor with `count`, so its multiples reach every remainder.
    const PRIME: u128 = 6_949_403_093;
    (turn as u128 * PRIME % count as u128) as usize
}
