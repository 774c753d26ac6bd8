//! All that the search along lines needs to know about insides, so that it also runs where there are none.

use hausdorff_geometry::{Edge, Space, Vector};

use crate::crossings::Locator;
use crate::surface::Surface;
use crate::view::View;

/// A point of a space whose figures may or may not have an inside.
pub(crate) trait Containment: Space {
    /// Whether this point, which has no edge within `clearance`, is inside a polygon of `figure`.
    fn is_inside(self, figure: &View<Self>, clearance: f64, locator: &mut Locator<Self>) -> bool;

    /// Where `piece`, which starts inside `figure`, leaves it and enters it by turns, each with an edge. It is
    /// `None` if the start is so near a ring that this time it is found outside.
    fn exits_and_entries(
        piece: Edge<Self>,
        figure: &View<Self>,
        clearance: f64,
        locator: &mut Locator<Self>,
    ) -> Option<Vec<(Self, usize)>>;
}

impl<P: Surface> Containment for P {
    #[inline(always)]
    fn is_inside(self, figure: &View<Self>, clearance: f64, locator: &mut Locator<Self>) -> bool {
        !locator.locate(figure, self, clearance).is_empty()
    }

    fn exits_and_entries(
        piece: Edge<Self>,
        figure: &View<Self>,
        clearance: f64,
        locator: &mut Locator<Self>,
    ) -> Option<Vec<(Self, usize)>> {
        let polygons = locator.locate(figure, piece[0], clearance);
        (!polygons.is_empty()).then(|| figure.exits_and_entries(piece, polygons))
    }
}

/// A ring in space encloses nothing.
impl Containment for Vector<3> {
    fn is_inside(self, figure: &View<Self>, _: f64, _: &mut Locator<Self>) -> bool {
        debug_assert!(!figure.figure.has_inside);
        false
    }

    fn exits_and_entries(
        _: Edge<Self>,
        _: &View<Self>,
        _: f64,
        _: &mut Locator<Self>,
    ) -> Option<Vec<(Self, usize)>> {
        None
    }
}
