//! What a far vertex, such as a no-data value, does to the digits of all the others.

use hausdorff_core::{Error, ErrorKind, Result, Side};
use hausdorff_geometry::{ROUNDING, Space, typical_magnitude};

use crate::chains::Chains;
use crate::view::View;

/// An error of up to this fraction of a distance, or of a typical coordinate, counts as rounding. That is a
/// million times the rounding of one point, which leaves room for figures of very different sizes.
const NEGLIGIBLE: f64 = 1e-9;

/// Below this a squared distance has lost digits.
const LEAST_DISTANCE_SQ: f64 = f64::MIN_POSITIVE;

impl<P: Space> Chains<P> {
    /// Whether an `error` in a `distance` from this figure, both in the caller's units, is mere rounding.
    pub(crate) fn is_negligible(&self, error: f64, distance: f64) -> bool {
        error <= NEGLIGIBLE * distance || error <= NEGLIGIBLE * self.typical_magnitude() * P::UNIT
    }

    /// Whether the rounding of its largest coordinate is more than that of the rest can excuse.
    pub(crate) fn has_far_vertex(&self) -> bool {
        !self.is_negligible(ROUNDING * self.bounds.magnitude() * P::UNIT, 0.0)
    }

    fn typical_magnitude(&self) -> f64 {
        typical_magnitude(self.vertices.iter().copied()).unwrap_or(self.bounds.magnitude())
    }
}

/// Fails if a `distance_sq` between the figures may be so small only because squares vanished in their frame.
///
/// That takes a vertex whose own rounding has no square there, some 1e-210 of the largest.
#[inline]
pub(crate) fn check<P: Space>(views: [&View<P>; 2], distance_sq: f64) -> Result<()> {
    if P::IS_CURVED || distance_sq >= LEAST_DISTANCE_SQ { Ok(()) } else { check_vertices(views) }
}

fn check_vertices<P: Space>([a, b]: [&View<P>; 2]) -> Result<()> {
    let least = a.frame.distance_of(LEAST_DISTANCE_SQ.sqrt() / ROUNDING);
    let is_lost = |vertex: &P| (vertex.magnitude() > 0.0) & (vertex.magnitude() < least);
    if !a.figure.vertices.iter().chain(&b.figure.vertices).any(is_lost) {
        return Ok(());
    }
    let is_a_larger = a.figure.bounds.magnitude() >= b.figure.bounds.magnitude();
    let (figure, side) = if is_a_larger { (a.figure, Side::A) } else { (b.figure, Side::B) };
    let largest = figure.bounds.magnitude();
    let index = figure.vertices.iter().take_while(|vertex| vertex.magnitude() < largest).count();
    let message = format!(
        "vertex {index}: a coordinate of size {largest:e} is too large to measure beside those below {least:.0e}; is it a no-data value?"
    );
    Err(Error::new(ErrorKind::Coordinate, message).on(side))
}
