//! The search that takes any figures: along the lines and rings of A, and then inside its polygons.

use hausdorff_core::Result;
use hausdorff_geometry::Vector;

use crate::containment::Containment;
use crate::search::DirectedSearch;
use crate::surface::Surface;
use crate::{interior, polyline};

/// A point of a space that figures are in: the plane, the sphere, or three dimensions.
pub(crate) trait FigureSpace: Containment {
    fn search_inside(search: &mut DirectedSearch<Self>);
}

impl<P: Surface> FigureSpace for P {
    fn search_inside(search: &mut DirectedSearch<Self>) {
        interior::search(search);
    }
}

/// A ring in space encloses nothing.
impl FigureSpace for Vector<3> {
    fn search_inside(_: &mut DirectedSearch<Self>) {}
}

/// Searches all of A. Call [`polyline::seed`] first, or it may be slow.
pub(crate) fn search<P: FigureSpace>(search: &mut DirectedSearch<P>) -> Result<()> {
    if search.a.figure.is_copy_of(search.b.figure) {
        return search.progress.check();
    }
    polyline::search(search);
    if search.a.figure.has_inside {
        P::search_inside(search);
    }
    search.check()
}
