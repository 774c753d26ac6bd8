//! How much farther from an edge the sphere can be between some points than at them.
//!
//! In the plane it is never farther, since the distance to an edge is convex. On the sphere a point `p`
//! between unit vectors `vᵢ` is a mean `m = Σ wᵢvᵢ` of them, pushed out to the surface:
//!
//! ```text
//!          . - p - .          p = m / |m|
//!      v₀ ---- m ---- v₁
//!         \    |    /         |m|² = 1 - ½ ΣΣ wᵢwⱼ |vᵢ - vⱼ|²
//!           \  |  /
//!              O
//! ```
//!
//! The rays from O through the edge make a convex cone. A unit vector at an angle θ < 90° from the edge is
//! sin θ from the cone. That distance is convex in space, and so is its square, and it scales with the vector:
//!
//! ```text
//! sin²θ(p) ≤ Σ wᵢ sin²θ(vᵢ) / |m|²                                 (1)
//! sin²θ = g(c) = c (1 - c/4),  for the squared chord c.            (2)
//! ```
//!
//! `g` rises until c = 2, which is 90°. Below, `s` is the greatest squared chord between the `vᵢ`.

/// The hull bound holds up to this squared chord from the edge, about 76°.
const MAX_DISTANCE_SQ: f64 = 1.5;

/// The hull bound holds up to this `s`, about 18°.
const MAX_DIAMETER_SQ: f64 = 0.1;

/// If the `vᵢ` are within `c` of the edge, `p` is within `c' = c (1 + 2s)`.
///
/// As |m|² ≥ 1 - s/2, by (1) it is enough that c' < 2 and g(c') (1 - s/2) ≥ g(c). In the range above,
/// c' ≤ 1.8 and c / (4 - c) ≤ 0.6, so
///
/// ```text
/// g(c') / g(c) = (1 + 2s) (1 - 2s c / (4 - c)) ≥ (1 + 2s) (1 - 1.2s),
/// (1 + 2s) (1 - 1.2s) (1 - s/2) = 1 + s (0.3 - 2.8s + 1.2s²) ≥ 1   for s ≤ 0.11.
/// ```
const GROWTH: f64 = 2.0;

/// An arc whose ends are at `high` and `low` from the edge peaks at its higher end if `high - low ≥ 5s·high`.
///
/// At a fraction t from that end, |m|² = 1 - t (1 - t) s ≥ 1 - ts, so by (1)
///
/// ```text
/// sin²θ(p) ≤ (g(high) - t (g(high) - g(low))) / (1 - ts).
/// ```
///
/// That is at most g(high) if g(high) - g(low) ≥ s·g(high). Up to c = 1.5 the slope of `g` is at least 1/4,
/// and g(high) ≤ high. So a factor of 4 is enough, and 5 leaves room for rounding.
const STEEP: f64 = 5.0;

/// A bound on the squared chord to an edge, between points within `distance_sq` of it and `diameter_sq` of
/// each other. It is infinite outside the range of the proof.
#[inline(always)]
pub(super) fn bound(distance_sq: f64, diameter_sq: f64) -> f64 {
    if distance_sq <= MAX_DISTANCE_SQ && diameter_sq <= MAX_DIAMETER_SQ {
        distance_sq * (1.0 + GROWTH * diameter_sq)
    } else {
        f64::INFINITY
    }
}

/// Whether an arc falls from its higher end faster than the bulge can raise it. Its [`bound`] must be finite.
#[inline(always)]
pub(super) fn peaks_at_an_end([low_sq, high_sq]: [f64; 2], diameter_sq: f64) -> bool {
    high_sq - low_sq >= STEEP * diameter_sq * high_sq
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sin_sq(chord_sq: f64) -> f64 {
        chord_sq * (1.0 - chord_sq / 4.0)
    }

    /// Squared chords to the edge, each with squared diameters, over the whole range of the proofs.
    fn range() -> impl Iterator<Item = (f64, f64)> {
        let up_to = |most: f64| (1..=300).map(move |step| most * (f64::from(step) / 300.0));
        up_to(MAX_DISTANCE_SQ).flat_map(move |c| up_to(MAX_DIAMETER_SQ).map(move |s| (c, s)))
    }

    #[test]
    fn the_bound_allows_for_the_shortest_mean() {
        for (c, s) in range() {
            let grown = bound(c, s);
            assert!(grown < 2.0 && sin_sq(grown) * (1.0 - s / 2.0) >= sin_sq(c), "{c}, {s}");
        }
    }

    #[test]
    fn a_steep_arc_falls_faster_than_its_mean_shortens() {
        for (high, s) in range() {
            let mut lows = (0..=1000).rev().map(|step| high * f64::from(step) / 1000.0);
            let low = lows.find(|&low| peaks_at_an_end([low, high], s)).unwrap();
            assert!(sin_sq(high) - sin_sq(low) >= s * sin_sq(high), "{low}, {high}, {s}");
        }
    }
}
