//! Which way is up. Surveys and CAD say z, graphics says y, and no mesh file records it.

use hausdorff_geometry::{Bounds, Linear};

use super::model::Model;

/// The vertices in this share of the height, at the bottom, are what a model stands on.
const SOLE: f64 = 0.02;

/// The axis that points up: z, unless the model would stand much more firmly with y up.
pub(super) fn up_axis(model: &Model) -> usize {
    let bounds = Bounds::of(model.vertices());
    let sides @ [width, depth, height] = bounds.diagonal().0;
    let footprint = |up: usize| {
        let top = bounds.low.0[up] + SOLE * sides[up];
        let sole = Bounds::of(model.vertices().filter(|vertex| vertex.0[up] <= top)).diagonal();
        let across = (0..3).filter(|&axis| axis != up);
        across.map(|axis| sole.0[axis] / bounds.diagonal().largest()).product::<f64>()
    };
    // Terrain has a long straight border at the least y, and only a valley at the least z.
    let is_flat = height < 0.5 * width.min(depth);
    if !is_flat && footprint(1) > 2.0 * footprint(2) { 1 } else { 2 }
}
