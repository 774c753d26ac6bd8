//! The farthest point strictly inside the polygons of A, once their rings are known to be within the
//! lower bound: over a hole in B, say, or between its islands.
//!
//! Most of A is ruled out at once by pairing its rings with those of B ([`candidate_boxes`]). What remains
//! is split into cells, most promising first ([`subdivision`]), and a cell that few parts of B can reach is
//! solved in closed form ([`sites`]). Long edges side by side are taken by [`corridors`].

mod candidate_boxes;
mod cell;
mod corridors;
mod dissolve;
mod loops;
mod reach;
mod ring_walk;
mod sites;
mod subdivision;

use crate::search::DirectedSearch;
use crate::surface::Surface;

pub(crate) fn search<P: Surface>(search: &mut DirectedSearch<P>) {
    let mut candidates = Vec::new();
    for (index, chain) in (0..).zip(&search.a.figure.chains) {
        if chain.polygon == Some(index) && !search.should_stop() {
            candidates.extend(candidate_boxes::in_polygon(search, index));
        }
    }
    subdivision::search(search, candidates);
}
