//! Results: a value, the bounds that enclose the truth, and a witness.

use crate::Witness;

/// How far one set strays from another: the largest distance from any of its points to the other.
///
/// `lower <= true distance <= upper`, up to rounding. The bounds are equal, except:
/// - If a relative error was allowed, `upper <= (1 + epsilon) * lower`.
/// - With a mesh they may differ by 1e-9 of the distance, or by 1e-12 of the extent of both inputs.
/// - For a weighted percentile they may differ by 0.1% of the largest distance.
/// - A far vertex, such as a no-data value, may leave a search of lines or polygons too few digits for a proof.
#[derive(Clone, Debug, PartialEq)]
pub struct DirectedDistance {
    lower: f64,
    upper: f64,
    witness: Witness,
}

impl DirectedDistance {
    #[doc(hidden)]
    #[inline(always)]
    pub fn exact(value: f64, witness: Witness) -> Self {
        Self { lower: value, upper: value, witness }
    }

    #[doc(hidden)]
    pub fn bounded(lower: f64, upper: f64, witness: Witness) -> Self {
        Self { lower, upper: upper.max(lower), witness }
    }

    #[doc(hidden)]
    pub fn witness_indices_mut(&mut self) -> [&mut Option<usize>; 2] {
        self.witness.indices_mut()
    }

    /// The distance. Where the bounds differ, it is the lower one.
    #[inline]
    pub fn value(&self) -> f64 {
        self.lower
    }

    /// A value that the true distance is not below.
    pub fn lower(&self) -> f64 {
        self.lower
    }

    /// A value that the true distance is not above.
    pub fn upper(&self) -> f64 {
        self.upper
    }

    /// The pair of points that attains [`value`](Self::value).
    ///
    /// A percentile that falls between two points' distances has the farther point as its witness.
    pub fn witness(&self) -> &Witness {
        &self.witness
    }
}

/// The symmetric Hausdorff distance: the larger of the two directed ones, which it keeps.
#[derive(Clone, Debug, PartialEq)]
pub struct Distance {
    a_to_b: DirectedDistance,
    b_to_a: DirectedDistance,
}

impl Distance {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(a_to_b: DirectedDistance, b_to_a: DirectedDistance) -> Self {
        Self { a_to_b, b_to_a }
    }

    #[doc(hidden)]
    pub fn into_directions(self) -> (DirectedDistance, DirectedDistance) {
        (self.a_to_b, self.b_to_a)
    }

    /// The larger of the two directions.
    #[inline]
    pub fn value(&self) -> f64 {
        self.a_to_b.value().max(self.b_to_a.value())
    }

    /// A value that the true distance is not below.
    pub fn lower(&self) -> f64 {
        self.a_to_b.lower().max(self.b_to_a.lower())
    }

    /// A value that the true distance is not above.
    pub fn upper(&self) -> f64 {
        self.a_to_b.upper().max(self.b_to_a.upper())
    }

    /// Both directions added, which is the distance *h* of Belogay et al.
    pub fn sum(&self) -> f64 {
        self.a_to_b.value() + self.b_to_a.value()
    }

    /// How far the first set strays from the second.
    pub fn a_to_b(&self) -> &DirectedDistance {
        &self.a_to_b
    }

    /// How far the second set strays from the first.
    pub fn b_to_a(&self) -> &DirectedDistance {
        &self.b_to_a
    }
}
