//! Where B is one chain that never turns back, the distance to it has no peak.
//!
//! ```text
//!          ^ up
//!     /\   p      /\
//!    /  \ / \    /  \/     Every edge runs to the right.
//!   /    q   \/\/
//! ```
//!
//! Say all edges run to the right. The chain is then a graph over that axis, so the empty disc around a point `p`
//! is wholly above it or below it: say above. From a nearest point `q`, the way to `p` is the upward normal of
//! an edge, or between those of two. So all those ways go up, and a step up from `p` gets farther from B.

use hausdorff_geometry::{Bounds, Edge};

use crate::surface::Surface;
use crate::view::View;

/// Normals must go up by at least this, which is far above their rounding.
const MIN_RISE: f64 = 1e-6;

/// Whether the edges of `b` in `bounds` are all on a stretch of one chain that never turns back, and whose ends
/// are outside.
pub(super) fn is_monotone_in<P: Surface>(b: &View<P>, bounds: Bounds<P>) -> bool {
    let (mut start, mut end) = (u32::MAX, 0);
    b.for_runs_where(
        |volume| volume.bounds.meets(bounds),
        |run| (start, end) = (start.min(run.start), end.max(run.end)),
    );
    let edges = start as usize..end as usize;
    let is_outside = |vertex: usize| bounds.distance_sq_to(b.vertex(vertex)) > 0.0;
    if edges.is_empty()
        || edges.end == b.figure.len()
        || !is_outside(edges.start)
        || !is_outside(edges.end)
    {
        return false;
    }
    // All normals are between the leftmost and the rightmost, while those are less than half a turn apart.
    let normal = |edge: usize| P::normal(b.edge(edge));
    let (mut left, mut right) = (b.edge(edges.start), b.edge(edges.start));
    let turns_left = |from: Edge<P>, to: Edge<P>| P::normal(from).dot(to[1] - to[0]) > 0.0;
    for index in edges.clone() {
        let edge = b.edge(index);
        let (is_left, is_right) = (turns_left(left, edge), turns_left(edge, right));
        if b.figure.next[index] as usize != index + 1 || (is_left && is_right) {
            return false;
        }
        (left, right) = (if is_left { edge } else { left }, if is_right { edge } else { right });
    }
    let up = P::normal(left).unit() + P::normal(right).unit();
    // On the sphere a direction changes from place to place, by no more than the places are apart.
    let stretch =
        || Bounds::of((edges.start..=edges.end).map(|vertex| b.vertex(vertex))).union(bounds);
    let least = MIN_RISE + if P::IS_CURVED { 4.0 * stretch().diagonal().norm() } else { 0.0 };
    edges.clone().map(normal).all(|normal| normal.dot(up) > least * normal.norm())
}
