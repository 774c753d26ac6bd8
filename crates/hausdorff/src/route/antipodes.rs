//! The points of A that have all of B near their antipodes, where chords cannot tell the distances apart.
//!
//! At an angle φ short of the antipode, a chord's rounding of about 5e-16 is worth 1e-15 / φ radians, and
//! up to 0.3 m as φ vanishes. The chord from the antipode itself has the digits, and the point of B that is
//! nearest to a point is the one farthest from its antipode.

use std::f64::consts::PI;

use hausdorff_core::{Progress, Result};
use hausdorff_geometry::globe::EARTH_RADIUS;
use hausdorff_geometry::{Bounds, BoxTree, Linear, Vector, Volume};
use hausdorff_points::PointSet;
use rayon::prelude::*;

/// The square of the φ, about 100 km, past which plain chords are right to 0.4 µm.
const NEAR_SQ: f64 = 1.0 / (64.0 * 64.0);

/// Such a point. It is farther from B than any that is not one.
pub(super) struct Opposite {
    pub index: usize,
    pub metres: f64,
}

/// All of them, in order. The sets hold unit vectors.
pub(super) fn opposites([a, b]: [&PointSet; 2], progress: &Progress) -> Result<Vec<Opposite>> {
    let [box_a, box_b] = [a, b].map(|set| {
        let [low, high] = set.corners().map(|corner| Vector::<3>::from_fn(|axis| corner[axis]));
        Bounds { low, high }
    });
    // A point of B lies on each face of its box. Nearly all input ends here, having cost nothing.
    let may_hold = |antipode| box_b.to_far_corner(antipode).largest().powi(2) <= NEAR_SQ;
    if !may_hold(box_b.centre()) || box_a.distance_sq_to(vector(b, 0) * -1.0) > NEAR_SQ {
        return Ok(Vec::new());
    }
    let candidates = Vec::from_iter((0..a.points().len()).filter(|&at| may_hold(antipode(a, at))));
    if candidates.is_empty() {
        return Ok(Vec::new());
    }
    let boxed = (0..b.points().len()).map(|index| (Bounds::of([vector(b, index)]), index));
    let tree = BoxTree::new(boxed.collect(), true);
    let search = |index: usize| {
        let (antipode, mut farthest_sq) = (antipode(a, index), 0.0);
        let priority = |volume: Volume<_>| -volume.bounds.to_far_corner(antipode).norm_sq();
        tree.search(priority, 0.0, |to| {
            farthest_sq = (vector(b, to) - antipode).norm_sq();
            if farthest_sq <= NEAR_SQ { -farthest_sq } else { f64::NEG_INFINITY }
        });
        let metres = || EARTH_RADIUS * (PI - 2.0 * (farthest_sq.sqrt() / 2.0).asin());
        (farthest_sq <= NEAR_SQ).then(|| Opposite { index, metres: metres() })
    };
    let found = candidates
        .into_par_iter()
        .filter(|_| !progress.is_cancelled())
        .filter_map(search)
        .collect();
    progress.check().map(|()| found)
}

/// The first point of `b` that is nearest to the point of `a` at `index`, if that is an [`Opposite`].
pub(super) fn nearest([a, b]: [&PointSet; 2], index: usize) -> Option<usize> {
    let (antipode, mut farthest) = (antipode(a, index), (0.0, 0));
    for to in 0..b.points().len() {
        match (vector(b, to) - antipode).norm_sq() {
            chord_sq if chord_sq > NEAR_SQ => return None,
            chord_sq if chord_sq > farthest.0 => farthest = (chord_sq, to),
            _ => {}
        }
    }
    Some(farthest.1)
}

fn vector(set: &PointSet, index: usize) -> Vector<3> {
    let mut row = set.points().row(index);
    Vector::from_fn(|_| row.next().expect("a unit vector has three coordinates"))
}

fn antipode(set: &PointSet, index: usize) -> Vector<3> {
    vector(set, index) * -1.0
}
