//! Finds the few places where a polygon of A can have points that are far from B.
//!
//! Such a point is inside that polygon, and outside every polygon of B. Pick one of those. By the even-odd
//! rule, the rings of both polygons together go around the point an odd number of times. So it is inside a
//! ring that has no partner, or inside just one ring of a pair, in the gap between them. [`loops`] rules out
//! most of each gap.
//!
//! That holds whichever polygon is picked and however the rings are paired. A poor choice costs time, and
//! never exactness.

use hausdorff_geometry::Bounds;

use super::loops;
use super::ring_walk::RingWalk;
use crate::search::DirectedSearch;
use crate::surface::Surface;

/// Rings are alike if their boxes differ by less than this fraction of their size.
const ALIKE: f64 = 0.25;

/// A ring with fewer vertices is quicker to search than to pair.
const PAIRED_FROM: usize = 8;

/// Boxes that hold every peak inside the polygons of A that is beyond the lower bound.
pub(super) fn of_polygons<P: Surface>(search: &DirectedSearch<P>) -> Vec<Bounds<P>> {
    let (a, b) = (&search.a, &search.b);
    // A peak has nearest points on all sides, or it could step away from them all. So it is in the convex hull
    // of B, or on the sphere opposite that.
    let hull = P::padded(b.frame.place_bounds(b.figure.bounds));
    let opposite =
        hull.low.antipode().zip(hull.high.antipode()).map(|(high, low)| Bounds { low, high });
    let (mut candidates, mut rings) = (Vec::new(), Vec::new());
    for (polygon, chain) in (0..).zip(&a.figure.chains) {
        if chain.polygon != Some(polygon) || search.should_stop() {
            continue;
        }
        rings.clear();
        rings.extend(a.figure.rings(polygon).map(|ring| a.chain_bounds(ring)));
        let whole = P::padded(rings.iter().copied().fold(rings[0], Bounds::union));
        let in_hulls =
            [Some(hull), opposite].into_iter().filter_map(|hull| hull?.intersection(whole));
        let Some(part) = in_hulls.reduce(Bounds::union) else { continue };
        let far = whole.centre().projected().antipode();
        match gaps(search, polygon, &rings)
            .filter(|gaps| far.is_none_or(|far| is_outside_all(search, gaps, far)))
        {
            Some(gaps) => candidates
                .extend(gaps.into_iter().filter_map(|gap| P::padded(gap).intersection(part))),
            None => candidates.push(part),
        }
    }
    candidates
}

/// Whether `point` is outside A, B and every loop, be it kept in `gaps` or dropped for being near B.
///
/// On the sphere, crossings say only which points are on the same side of a ring. The count of rings and that
/// of loops around a point may then differ in parity, but if so they differ everywhere. One point where both
/// are 0 rules that out.
fn is_outside_all<P: Surface>(search: &DirectedSearch<P>, gaps: &[Bounds<P>], point: P) -> bool {
    let DirectedSearch { a, b, lower_bound_sq, .. } = *search;
    b.nearest(point, b.measure(point, 0), lower_bound_sq).distance_sq > lower_bound_sq
        && !a.encloses(point)
        && !b.encloses(point)
        && gaps.iter().all(|gap| P::padded(*gap).distance_sq_to(point) > 0.0)
}

/// The boxes of the unpaired rings and of the loops that remain, if B has a polygon like `polygon`. `boxes`
/// holds those of its rings.
fn gaps<P: Surface>(
    search: &DirectedSearch<P>,
    polygon: u32,
    boxes: &[Bounds<P>],
) -> Option<Vec<Bounds<P>>> {
    let (a, b) = (&search.a, &search.b);
    let mut partners = a
        .figure
        .rings(polygon)
        .zip(boxes)
        .map(|(ring, &bounds)| (ring, bounds, partner(search, ring, bounds)))
        .peekable();
    // The partner of the outer ring picks the polygon of B.
    let &(_, _, outer_partner) = partners.peek()?;
    let rings_b = b.figure.rings(b.figure.chains[outer_partner?].polygon?);
    let mut is_paired = vec![false; rings_b.len()];
    let mut gaps = Vec::new();
    for (ring, bounds, partner) in partners {
        match partner.filter(|other| rings_b.contains(other) && !is_paired[other - rings_b.start]) {
            Some(partner) => {
                is_paired[partner - rings_b.start] = true;
                let walks = [RingWalk::new(a, ring), RingWalk::new(b, partner)];
                gaps.extend(loops::between(search, walks));
            }
            None => gaps.push(bounds),
        }
    }
    let unpaired = rings_b.zip(is_paired).filter(|(_, is_paired)| !is_paired);
    gaps.extend(unpaired.map(|(ring, _)| b.chain_bounds(ring)));
    Some(gaps)
}

/// A ring of B that is nearest to one of a few vertices of this ring of A, and has much the same box.
fn partner<P: Surface>(
    search: &DirectedSearch<P>,
    ring: usize,
    bounds: Bounds<P>,
) -> Option<usize> {
    let (b, vertices) = (&search.b, search.a.figure.chains[ring].indices());
    if vertices.len() < PAIRED_FROM || !b.figure.has_inside || search.should_stop() {
        return None;
    }
    let nearest_chains = vertices.clone().step_by(vertices.len() / 4).map(|index| {
        let point = search.a.vertex(index);
        let same_index = b.measure(point, index.min(b.figure.len() - 1));
        b.figure.chain_of(b.nearest(point, same_index, 0.0).edge)
    });
    let tolerance = ALIKE * bounds.diagonal().largest();
    nearest_chains.filter(|&other| b.figure.chains[other].polygon.is_some()).find(|&other| {
        // A few vertices rule out most rings, without a pass over a large one for each small one. A vertex of
        // a like ring is within the tolerance on each of up to three axes.
        let theirs = b.figure.chains[other].indices();
        let is_near =
            |index: usize| bounds.distance_sq_to(b.vertex(index)) <= 3.0 * tolerance * tolerance;
        theirs.clone().step_by(theirs.len().div_ceil(4)).all(is_near) && {
            let their_bounds = b.chain_bounds(other);
            bounds.overhang(their_bounds).max(their_bounds.overhang(bounds)) <= tolerance
        }
    })
}
