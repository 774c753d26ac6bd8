//! All that the search along lines needs to know about insides, so that it also runs where there are none.

use hausdorff_geometry::{Edge, Space, Vector};

use crate::surface::Surface;
use crate::view::View;

/// A point of a space whose figures may or may not have an inside.
pub(crate) trait Containment: Space {
    /// Whether this point is inside a polygon of `figure`.
    fn is_inside(self, figure: &View<Self>) -> bool;

    /// Where `piece`, which starts inside `figure`, first meets an edge, with that edge.
    fn first_boundary_crossing(piece: Edge<Self>, figure: &View<Self>) -> Option<(Self, usize)>;
}

impl<P: Surface> Containment for P {
    #[inline(always)]
    fn is_inside(self, figure: &View<Self>) -> bool {
        figure.encloses(self)
    }

    #[inline(always)]
    fn first_boundary_crossing(piece: Edge<Self>, figure: &View<Self>) -> Option<(Self, usize)> {
        figure.first_crossing(piece)
    }
}

/// A ring in space encloses nothing.
impl Containment for Vector<3> {
    fn is_inside(self, figure: &View<Self>) -> bool {
        debug_assert!(!figure.figure.has_inside);
        false
    }

    fn first_boundary_crossing(_: Edge<Self>, _: &View<Self>) -> Option<(Self, usize)> {
        None
    }
}
