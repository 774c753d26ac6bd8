//! The search that takes any figures: along the lines and rings of A, and then inside its polygons.

use hausdorff_core::{Progress, Result};
use hausdorff_geometry::Vector;
use hausdorff_geometry::trace::Recorder;

use crate::chains::Chains;
use crate::containment::Containment;
use crate::figure::Figure;
use crate::search::DirectedSearch;
use crate::surface::Surface;
use crate::view::View;
use crate::{interior, polyline, witness};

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

/// The same search with its seeding, telling `recorder` each step. `given` holds the figures of the chains.
pub(crate) fn record<P: Surface>(
    [a, b]: [&Chains<P>; 2],
    given: [&Figure; 2],
    progress: &Progress,
    recorder: &mut dyn Recorder,
) -> Result<()> {
    let [a, b] = View::pair(a, b);
    let search = &mut DirectedSearch::new(a, b, progress);
    let mut steps = polyline::Steps::new(given[0], recorder);
    if !search.a.figure.is_copy_of(search.b.figure) {
        polyline::search_in_steps(search, &mut steps);
        if search.a.figure.has_inside {
            steps.before_inside(search);
            interior::search(search);
        }
    }
    search.check()?;
    steps.conclude(search, witness::result(search, given).witness());
    Ok(())
}
