//! A mesh as the source and the target of statistics over area.

use hausdorff_core::{Result, Weighting};
use hausdorff_geometry::Linear;
use hausdorff_geometry::weighted::{Distribution, Simplex, Target};

use crate::index::Index;
use crate::mesh::Kind;
use crate::search::Search;
use crate::triangle::{Point, axes_along};

impl Target<Point> for &Index {
    /// The block with the nearest triangle.
    type Hint = usize;

    fn length_from(&self, point: Point, likely: &mut usize) -> f64 {
        let near = self.nearest(point, *likely, 0.0);
        *likely = near.block();
        near.distance_sq.sqrt()
    }

    fn covers(&self, simplex: &Simplex<Point>, &block: &usize, length: f64) -> bool {
        self.upper_bound_sq(simplex.corners, block, length * length).is_some()
    }
}

/// The distances of a `search` that has not begun, over the area of a mesh or along lines. There are none if A has
/// no area or no length. `run` finishes the search.
pub(crate) fn distribution<'a>(
    search: &mut Search<'a>,
    run: impl FnOnce(&mut Search<'a>) -> Result<()>,
) -> Result<Option<Distribution<'a, Point, &'a Index>>> {
    let Search { a, b, progress, .. } = *search;
    let weighting = if a.kind == Kind::Surface { Weighting::Area } else { Weighting::Length };
    let simplices = (0..a.triangles().len()).map(|index| {
        let corners = a.corners(index).map(|corner| b.frame.place(corner));
        let sides = [corners[1] - corners[0], corners[2] - corners[0]];
        let weight = match weighting {
            Weighting::Area => axes_along(sides[0], sides[1]).1.iter().product(),
            _ => sides[0].norm(),
        };
        Simplex { corners, weight, index }
    });
    let largest = || run(search).map(|()| [search.lower_bound(), search.slack]);
    Distribution::new(simplices, weighting, b, progress, largest)
}
