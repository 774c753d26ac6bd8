//! Where to cut a piece. The choice affects speed alone.
//!
//! ```text
//!   +----+----+      +------/--+      +----------+
//!   | ,. : ,' |      |     /   |      |  x   /   |
//!   |'  `:'   |      |    /    |      |     /  x |
//!   +----+----+      +---/-----+      +----/-----+
//!    halving,        along a long      bisecting the nearest
//!    among many      edge, which       edges of a piece that
//!    short edges     then is gone      nothing crosses
//! ```
//!
//! Halving alone never ends where two polygons share an edge, or along a level ridge. The other two cuts land on
//! those exactly.

use hausdorff_geometry::{Component, Line, equidistant_point};

use super::piece::Piece;
use crate::surface::Surface;
use crate::view::View;

/// Among many edges, one is cut along if it is this fraction of the piece's diameter. Shorter ones make slivers.
const LONG: f64 = 0.3;

/// Every so many cuts of an uncrossed piece halve it, so that pieces shrink whatever the rounding.
const HALVE_EVERY: u32 = 8;

pub(super) struct Cut<P> {
    pub line: Line<P>,
    pub is_along_edge: bool,
    /// An edge of B that is near the cut, for its positive side and for the other.
    pub edges: [usize; 2],
}

impl<P: Surface> Cut<P> {
    /// Halves the longest side of the piece's box.
    #[inline]
    pub(super) fn halving(piece: &Piece<P>) -> Self {
        let axis = piece.shape.bounds().longest_axis();
        let (mut least, mut most) = (piece.centre, piece.centre);
        for corner in piece.shape.corners() {
            least = if corner.at(axis) < least.at(axis) { corner } else { least };
            most = if corner.at(axis) > most.at(axis) { corner } else { most };
        }
        let origin = ((least + most) * 0.5).projected();
        let normal = origin.tangent(P::along(axis)).unit();
        Self { line: Line { normal, origin }, is_along_edge: false, edges: [piece.edge; 2] }
    }

    /// Along an edge of B or else of A, if one is worth it. An edge of B that is shorter than the lower bound is
    /// not, since a piece of that size around it is ruled out whole.
    #[inline]
    pub(super) fn along_edge(
        piece: &Piece<P>,
        diameter_sq: f64,
        lower_bound_sq: f64,
    ) -> Option<Self> {
        let long_sq = LONG * LONG * diameter_sq;
        let (ends, edge) = match piece.in_b.edge_to_cut_along(long_sq.max(lower_bound_sq)) {
            Some(edge) => (edge.ends, edge.index as usize),
            None => (piece.in_a.edge_to_cut_along(long_sq)?.ends, piece.edge),
        };
        Some(Self { line: Line::through(ends), is_along_edge: true, edges: [edge; 2] })
    }

    /// Between the piece's own edge and the `other`, which is nearest to its farthest point.
    ///
    /// The points that are equally far from two lines, or from two vertices, make a line on either surface. Between
    /// a vertex and a line they make a curve, and the cut is a tangent, so a few cuts close in on a peak.
    ///
    /// The place and the direction of the cut must come from the same two components. Else the cuts cross that
    /// curve side by side, and leave ever thinner slivers.
    pub(super) fn bisecting(
        piece: &Piece<P>,
        other: usize,
        b: &View<P>,
        slack: f64,
    ) -> Option<Self> {
        if other == piece.edge || piece.level % HALVE_EVERY == HALVE_EVERY - 1 {
            return None;
        }
        let components = [
            Component::nearest(piece.centre, b.edge(piece.edge)),
            Component::nearest(piece.farthest, b.edge(other)),
        ];
        let origin = equidistant_point([piece.centre, piece.farthest], components)?;
        let normal = origin
            .tangent(downhill(origin, components[0]) - downhill(origin, components[1]))
            .unit();
        let line = Line { normal, origin };
        let is_parted = piece.shape.is_parted_by(line, slack);
        is_parted.then_some(Self { line, is_along_edge: false, edges: [piece.edge, other] })
    }
}

/// The unit tangent at `point` along which the distance to a `component` falls fastest.
fn downhill<P: Surface>(point: P, component: Component<P>) -> P {
    match component {
        Component::Vertex(vertex) => point.heading(vertex).unit(),
        Component::Line(edge) => {
            let line = Line::through(edge);
            point.tangent(line.normal).unit() * -line.side(point).signum()
        }
    }
}
