//! Shapes and witnesses for the tests.

use hausdorff_core::{DirectedDistance, Side, Witness};
use hausdorff_draw::Gap;
use hausdorff_mesh::Mesh;

pub(crate) type Xyz = [f64; 3];

/// From A, in metres.
pub(crate) fn gap(distance: f64, from: Xyz, to: Xyz) -> Gap {
    let direction = DirectedDistance::exact(distance, Witness::new(&from, &to, [None; 2]));
    Gap::new(&direction, Side::A, None, " m")
}

/// A sheet of `cells` by `cells` squares, where `place` maps the unit square into space.
pub(crate) fn sheet(cells: u32, place: impl Fn(f64, f64) -> Xyz) -> Mesh {
    let (side, share) = (cells + 1, |at: u32| f64::from(at) / f64::from(cells));
    let vertices =
        Vec::from_iter((0..side * side).map(|at| place(share(at % side), share(at / side))));
    let corners = (0..side * cells).filter(|at| at % side < cells);
    // The two halves of a square are wound opposite ways.
    let halves =
        corners.flat_map(|at| [at + 1, at + side].map(|beside| [at, beside, at + side + 1]));
    Mesh::new(&vertices, &Vec::from_iter(halves)).unwrap()
}
