//! The farthest point strictly inside the polygons of A, once their rings are known to be within the
//! bar: over a hole in B, say, or between its islands.
//!
//! Most of A is ruled out at once by pairing its rings with those of B ([`suspects`]). What remains
//! is split into cells, most promising first ([`cells`]), and a cell that few parts of B can reach is
//! solved in closed form ([`sites`]). Long edges side by side are taken by [`corridors`].

mod cells;
mod corridors;
mod dissolve;
mod reach;
mod sites;
mod suspects;

use hausdorff_core::Progress;

use crate::hunt::Hunt;
use crate::surface::Surface;

pub(crate) fn search<P: Surface>(hunt: &mut Hunt<P>, progress: &Progress) {
    let mut suspects = Vec::new();
    for (position, chain) in (0..).zip(&hunt.a.figure.chains) {
        if chain.polygon == Some(position) && !hunt.is_settled() {
            suspects.extend(suspects::in_polygon(hunt, position));
        }
    }
    cells::search(hunt, suspects, progress);
}
