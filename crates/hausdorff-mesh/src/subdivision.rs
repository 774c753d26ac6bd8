//! Branch and bound over the triangles of A.
//!
//! Like the other certified methods since Tang, Lee and Kim (2009), it
//! bounds a piece by its corners' distances to single triangles of B, and cuts the pieces that this does not clear.
//! Departure: it [cuts](crate::cut) along B's own edges and bisectors. So it does not stall where flat regions are
//! triangulated differently, and closing the gap further costs almost nothing.
//!
//! Cost: about one query for each triangle of A, and a few for each edge of B under a part of A that is nearly
//! as far as the farthest. Invariant: every point of A is in a cleared piece, or in one that is waiting.

use hausdorff_geometry::Linear;

use crate::cut;
use crate::index::Near;
use crate::piece::{Corner, Corners, Piece, centroid};
use crate::search::{Place, Search};

/// The triangles with the farthest centroids are searched first, since they mostly hold the answer.
const PROMISING: usize = 16;

/// A piece is cut this often at a time. Then what is left of it waits for the other threads, and their lower bound.
const CUTS: usize = 256;

/// So many waiting pieces are taken at a time.
const ROUND: usize = 32;

/// Searches the triangles of A, given a triangle of B `near` each vertex.
pub(crate) fn search(search: &mut Search, near: &[Near]) {
    // A whole triangle is kept as its index, and its centroid's triangle of B, since there may be millions.
    let runs = search.in_runs(search.a.triangles().len(), |search, run| {
        Vec::from_iter(run.filter_map(|triangle| {
            let corners = corners(search, triangle, near);
            let centroid = unless_cleared(search, &corners, triangle, corners[0].near.block())?;
            Some((triangle, centroid.near))
        }))
    });
    let mut uncleared = Vec::from_iter(runs.into_iter().flatten());
    let whole = |search: &Search, &(triangle, to_centroid): &(usize, Near)| {
        let corners = corners(search, triangle, near);
        let centroid = Corner { point: centroid(&corners), near: to_centroid };
        Piece { corners, centroid, triangle, level: 0 }
    };

    let usual_sq = uncleared.len().checked_sub(PROMISING + 1).map_or(-1.0, |rank| {
        let mut distances_sq = Vec::from_iter(uncleared.iter().map(|(_, near)| near.distance_sq));
        *distances_sq.select_nth_unstable_by(rank, f64::total_cmp).1
    });
    let promising = uncleared.extract_if(.., |(_, near)| near.distance_sq > usual_sq);
    finish(search, promising.map(|own| whole(search, &own)).collect());
    let runs = search.in_runs(uncleared.len(), |search, run| {
        let mut left = Vec::new();
        uncleared[run].iter().for_each(|own| refine(search, whole(search, own), &mut left));
        left
    });
    finish(search, runs.concat());
}

#[inline(always)]
fn corners(search: &Search, triangle: usize, near: &[Near]) -> Corners {
    let corner =
        |index: u32| Corner { point: search.vertex(index as usize), near: near[index as usize] };
    let [a, b, c] = search.a.triangles()[triangle];
    let mut corners = Corners::new();
    corners.push(corner(a));
    corners.push(corner(b));
    if b != c {
        corners.push(corner(c));
    }
    corners
}

/// Cuts the `waiting` pieces until none is left. Taking the newest first keeps them few.
fn finish(search: &mut Search, mut waiting: Vec<Piece>) {
    while !waiting.is_empty() && !search.should_stop() {
        let round = waiting.split_off(waiting.len().saturating_sub(ROUND));
        let left = search.in_parallel(round, |search, piece| {
            let mut left = Vec::new();
            refine(search, piece, &mut left);
            left
        });
        waiting.extend(left.into_iter().flatten());
    }
}

/// Cuts `piece` and its parts for a while, the farther part first. What is not cleared is added to `left`.
fn refine(search: &mut Search, piece: Piece, left: &mut Vec<Piece>) {
    // The lower bound may have risen since the piece was made.
    if search.clears(&piece.corners, piece.centroid.near.block()) {
        return;
    }
    let others = left.len();
    left.push(piece);
    for _ in 0..CUTS {
        if left.len() == others || search.should_stop() {
            return;
        }
        let piece = left.pop().expect("one of its parts is left");
        let (likely, place) = (piece.centroid.near.block(), Place::Triangle(piece.triangle));
        let parts = piece.split(&cut::choose(search, &piece), search.slack, |point| Corner {
            point,
            near: search.examine(point, place, likely, f64::INFINITY),
        });
        let before = left.len();
        for corners in parts {
            if let Some(centroid) = unless_cleared(search, &corners, piece.triangle, likely) {
                left.push(Piece {
                    corners,
                    centroid,
                    triangle: piece.triangle,
                    level: piece.level + 1,
                });
            }
        }
        if let [first, second] = &mut left[before..]
            && first.centroid.near.distance_sq > second.centroid.near.distance_sq
        {
            std::mem::swap(first, second);
        }
    }
}

/// The centroid of a piece with its nearest triangle of B, unless the piece is cleared: from a `likely` block,
/// from those of its `corners`, or from that of the centroid.
#[inline(always)]
fn unless_cleared(
    search: &mut Search,
    corners: &[Corner],
    triangle: usize,
    likely: usize,
) -> Option<Corner> {
    let is_tried = |block: usize, corners: &[Corner]| {
        block == likely || corners.iter().any(|own| own.near.block() == block)
    };
    if search.should_stop() || search.clears(corners, likely) {
        return None;
    }
    for (at, corner) in corners.iter().enumerate() {
        if !is_tried(corner.near.block(), &corners[..at])
            && search.clears(corners, corner.near.block())
        {
            return None;
        }
    }
    let point = centroid(corners);
    let to_corners = corners.iter().map(|corner| (corner.point - point).norm_sq());
    // A triangle that is within this of the centroid clears the piece, so no nearer one is needed.
    let room = search.clearing_sq().sqrt() - to_corners.fold(0.0, f64::max).sqrt();
    let near = search.examine(point, Place::Triangle(triangle), likely, room.max(0.0).powi(2));
    (is_tried(near.block(), corners) || !search.clears(corners, near.block()))
        .then_some(Corner { point, near })
}
