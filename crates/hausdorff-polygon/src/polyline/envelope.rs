//! Stage 3: the highest point of the lower envelope of distances along a segment.
//!
//! The distance to one edge is convex along the segment, so the envelope peaks only where two
//! distances cross. The crossing of the two that hold at a piece's ends is solved for. Either it is
//! within the bar, which clears the piece; or it is the new peak; or a third edge is nearer there,
//! and splits the piece in two.
//!
//! Departure: each squared distance is a quadratic in the position along the segment. The paper's
//! sines fail for parallel segments.

use crate::hunt::{Hunt, Place, Probe};
use crate::surface::{Edge, Surface};
use crate::vector::quadratic_roots;
use crate::view::Near;

/// Every so many splits are in the middle, so that pieces shrink even where rounding hides a crossing.
const HALVE_EVERY: u32 = 5;

/// A stretch of B with more edges than this is quicker to split than to follow.
const MAX_ESCORT: usize = 128;

impl<P: Surface> Hunt<'_, P> {
    /// Searches segments of A, each given by its index and the probes of its ends.
    pub(super) fn search_segments(&mut self, segments: Vec<(usize, [Probe<P>; 2])>) {
        let mut pieces = Vec::new();
        for (index, ends) in segments {
            let slack = self.slack([ends[0].point, ends[1].point]);
            let mut next = Some((ends, 1));
            while let Some(([from, to], level)) = next.take().or_else(|| pieces.pop()) {
                if self.is_settled() {
                    return;
                }
                let is_tiny = (to.point - from.point).norm_sq() <= (2.0 * slack).powi(2);
                let bar = self.bar_with(2.0 * slack);
                if is_tiny || self.clears(&from, &to, bar) || self.is_escorted(&from, &to, bar) {
                    continue;
                }
                if from.depth > 0.0 {
                    next = self.shore(&from, &to).map(|shore| ([shore, to], level));
                } else if to.depth > 0.0 {
                    next = self.shore(&to, &from).map(|shore| ([from, shore], level));
                } else {
                    let point = self.split_point(&from, &to, level % HALVE_EVERY == 0);
                    let [first, second] = [from, to].map(|end| self.b.near(point, end.near.edge));
                    let known = if first.rank <= second.rank { first } else { second };
                    let middle = self.probe(point, Place::Edge(index), known, self.bar_with(slack));
                    pieces.push(([middle, to], level + 1));
                    next = Some(([from, middle], level + 1));
                }
            }
        }
    }

    /// Whether a chain of B runs from the edge of one probe to that of the other, and stays within `bar` of
    /// the piece between them. It then passes abreast of every point of the piece, no farther away than that.
    #[inline(always)]
    fn is_escorted(&self, from: &Probe<P>, to: &Probe<P>, bar: f64) -> bool {
        let (first, last) = (from.near.edge.min(to.near.edge), from.near.edge.max(to.near.edge));
        if last - first > MAX_ESCORT {
            return false;
        }
        let piece = [from.point, to.point];
        let spread =
            |[start, end]: Edge<P>| if P::IS_CURVED { (end - start).norm_sq() } else { 0.0 };
        let mut highest = from.near.rank.max(to.near.rank);
        let mut widest = spread(piece).max(spread(self.b.edge(last)));
        for edge in first..last {
            if highest > bar || self.b.figure.next[edge] as usize != edge + 1 {
                return false;
            }
            highest = highest.max(self.b.vertex(edge + 1).rank_to(piece));
            widest = widest.max(spread(self.b.edge(edge)));
        }
        P::hull_ceiling(highest, widest) <= bar
    }

    /// Where the way from a point `inside` B to `other` first meets an edge of B.
    fn shore(&self, inside: &Probe<P>, other: &Probe<P>) -> Option<Probe<P>> {
        let (point, edge) = self.b.first_crossing([inside.point, other.point])?;
        Some(Probe { point, near: Near { rank: 0.0, edge }, depth: 0.0 })
    }

    fn split_point(&self, from: &Probe<P>, to: &Probe<P>, must_halve: bool) -> P {
        let piece = [from.point, to.point];
        let at = |share: f64| (from.point + (to.point - from.point) * share).onto_surface();
        if must_halve {
            return at(0.5);
        }
        let [first, second] = [from, to].map(|end| self.b.edge(end.near.edge));
        let ([a0, b0, c0], [a1, b1, c1]) =
            (profile(piece, first, from.point), profile(piece, second, to.point));
        let crossing = quadratic_roots(a0 - a1, b0 - b1, c0 - c1)
            .into_iter()
            .find(|&share| share > 0.0 && share < 1.0);
        // On the sphere, a piece may pass right by the antipode of its nearest point.
        let summit = || from.point.foot_on(first).antipode().map(|far| far.foot_on(piece));
        crossing
            .map(at)
            .or_else(|| summit().filter(|summit| !piece.contains(summit)))
            .unwrap_or_else(|| at(0.5))
    }
}

/// The squared distance `a·t² + 2·b·t + c`, as `[a, b, c]`, along `piece` to the component of `edge`
/// that is nearest to `point`: one of its vertices, or its line.
fn profile<P: Surface>(piece: Edge<P>, edge: Edge<P>, point: P) -> [f64; 3] {
    let foot = point.foot_on(edge);
    let [start, end] = if edge.contains(&foot) {
        piece.map(|end| end.gap_from(foot))
    } else {
        let normal = P::normal(edge).unit();
        piece.map(|end| normal * normal.dot(end - edge[0]))
    };
    [(end - start).norm_sq(), (end - start).dot(start), start.norm_sq()]
}
