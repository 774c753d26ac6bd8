//! Branch and bound over the triangles of A.
//!
//! Like Tang, Lee and Kim ("Interactive Hausdorff distance computation for general polygonal models", 2009), it
//! bounds a piece by its corners' distances to single triangles of B, and cuts the pieces that this does not clear.
//! Departure: it [cuts](crate::cut) along B's own edges and bisectors. So it does not stall where flat regions are
//! triangulated differently, and closing the gap further costs almost nothing.
//!
//! Cost: about one query for each triangle of A, and a few for each edge of B under a part of A that is nearly
//! as far as the farthest. Invariant: every point of A is in a cleared piece, or in one that is waiting.

use std::collections::BinaryHeap;

use hausdorff_geometry::Linear;

use crate::cut;
use crate::index::Near;
use crate::piece::{Corner, Piece, upper_bound_sq};
use crate::search::{Place, Search};

/// A triangle is cut this often before the rest of it waits for a higher lower bound.
const FIRST_CUTS: usize = 32;

/// Later, this many waiting pieces are taken at a time, and each is cut this often.
const ROUND: usize = 32;
const LATER_CUTS: usize = 128;

/// Searches the triangles of A, given a triangle of B `near` each vertex.
pub(crate) fn search(search: &mut Search, near: &[Near]) {
    let runs = search.in_runs(search.a.triangles().len(), |search, run| {
        let mut left = Vec::new();
        for triangle in run {
            if let Some(piece) = unless_cleared(search, triangle, near) {
                refine(search, piece, FIRST_CUTS, &mut left);
            }
        }
        left
    });
    let mut waiting = BinaryHeap::from_iter(runs.into_iter().flatten());
    while !waiting.is_empty() && !search.should_stop() {
        let highest = std::iter::from_fn(|| waiting.pop());
        let round = highest.filter(|piece| !search.clears(piece.upper_bound_sq)).take(ROUND);
        let round = round.collect();
        let left = search.in_parallel(round, |search, piece| {
            let mut left = Vec::new();
            refine(search, piece, LATER_CUTS, &mut left);
            left
        });
        waiting.extend(left.into_iter().flatten());
    }
}

/// A whole triangle of A as a piece, unless the triangles near its corners clear it.
#[inline]
fn unless_cleared(search: &mut Search, triangle: usize, near: &[Near]) -> Option<Piece> {
    let corner = |index: u32| Corner { point: search.vertex(index as usize), near: near[index as usize] };
    let [a, b, c] = search.a.triangles()[triangle];
    let all = [corner(a), corner(b), corner(c)];
    let corners = &all[..if b == c { 2 } else { 3 }];
    let first = corners[0].near.triangle;
    let upper_bound_sq = upper_bound_sq(corners, search.b, first, search.clearing_sq());
    (!search.clears(upper_bound_sq)).then(|| Piece {
        corners: corners.into(),
        triangle,
        level: 0,
        upper_bound_sq,
    })
}

/// Cuts `piece` and its parts up to `cuts` times, the part with the higher bound first. What is not cleared is
/// added to `left`.
fn refine(search: &mut Search, piece: Piece, mut cuts: usize, left: &mut Vec<Piece>) {
    let others = left.len();
    left.push(piece);
    while left.len() > others && cuts > 0 && !search.should_stop() {
        let piece = left.pop().expect("one of its parts is left");
        if let Some(mut parts) = split(search, piece) {
            cuts -= 1;
            parts.sort();
            left.extend(parts.into_iter().filter(|part| !search.clears(part.upper_bound_sq)));
        }
    }
}

/// The two parts of `piece`, unless it is cleared whole.
fn split(search: &mut Search, piece: Piece) -> Option<[Piece; 2]> {
    if search.clears(piece.upper_bound_sq) {
        return None;
    }
    let (b, place) = (search.b, Place::Triangle(piece.triangle));
    let centroid = nearest_to_centroid(search, &piece);
    let (farthest, farthest_sq) = piece.farthest_from(b, centroid.near.triangle);
    if search.clears(farthest_sq) {
        return None;
    }
    let plane = cut::choose(search, &piece, centroid, farthest);
    let mut parts = piece.split(&plane, search.slack, |point, ends| {
        let others = ends.map(|end| end.near.triangle);
        let known = others.into_iter().fold(b.measure(point, centroid.near.triangle), |known, other| {
            known.or_nearer(b.measure(point, other))
        });
        Corner { point, near: search.examine(point, place, known) }
    });
    for part in &mut parts {
        let own_sq = upper_bound_sq(&part.corners, b, centroid.near.triangle, search.clearing_sq());
        part.upper_bound_sq = part.upper_bound_sq.min(own_sq);
    }
    Some(parts)
}

/// The centroid with its nearest triangle, or with any that is so near that it must clear the piece.
fn nearest_to_centroid(search: &mut Search, piece: &Piece) -> Corner {
    let (b, point) = (search.b, piece.centroid());
    let to_corners = piece.corners.iter().map(|corner| (corner.point - point).norm_sq());
    let room = search.clearing_sq().sqrt() - to_corners.fold(0.0, f64::max).sqrt();
    let known = b.measure(point, piece.corners[0].near.triangle);
    let near = b.nearest(point, known, room.max(0.0).powi(2));
    Corner { point, near: search.examine(point, Place::Triangle(piece.triangle), near) }
}
