//! The search that takes any figures: along the lines and rings of A, and then inside its polygons.

use hausdorff_core::Result;

use crate::search::DirectedSearch;
use crate::surface::Surface;
use crate::{interior, polyline};

/// Searches all of A. Call [`polyline::seed`] first, or it may be slow.
pub(crate) fn search<P: Surface>(search: &mut DirectedSearch<P>) -> Result<()> {
    if search.a.figure.is_copy_of(search.b.figure) {
        return search.progress.check();
    }
    polyline::search(search);
    if search.a.figure.has_inside {
        interior::search(search);
    }
    search.check()
}
