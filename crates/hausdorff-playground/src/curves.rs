//! The lines and rings of both shapes as finite sets, which is what two of the papers measure.

use std::collections::BTreeSet;

use hausdorff::scaling::{Cells, draw_polyline};
use hausdorff_geometry::{Bounds, Linear, Vector};

use crate::Point;
use crate::parts::Parts;

/// The grid has from half as many cells a side to this many, which is the size in Belogay's table.
const CELLS_A_SIDE: f64 = 256.0;

/// About this many points are added along the edges of each shape. More would hide each other's balls.
const SAMPLES: f64 = 60.0;

/// Square cells over both shapes.
pub(crate) struct Grid {
    /// The centre of cell 0.
    origin: Point,
    /// A power of two, so that whole coordinates are the centres of cells where they can be.
    pub side: f64,
}

impl Grid {
    pub(crate) fn over(shapes: &[Parts; 2]) -> Self {
        let bounds = Bounds::of(shapes.iter().flat_map(Parts::vertices));
        let least = bounds.diagonal().magnitude() / (CELLS_A_SIDE - 1.0);
        Self {
            origin: bounds.low,
            side: if least > 0.0 { least.log2().ceil().exp2() } else { 1.0 },
        }
    }

    pub(crate) fn cells(&self, shape: &Parts) -> hausdorff::Result<Cells> {
        let position = |point: Point| (point - self.origin).0.map(|x| x / self.side + 0.5);
        let mut cells = BTreeSet::new();
        for edge in shape.edges() {
            cells.extend(draw_polyline(&edge.map(position))?);
        }
        Cells::new(&Vec::from_iter(cells))
    }

    /// The point at a position, which is whole at the centre of a cell.
    pub(crate) fn locate(&self, position: [f64; 2]) -> [f64; 2] {
        (self.origin + Vector(position) * self.side).0
    }
}

/// The vertices, and evenly spaced points between them.
pub(crate) fn samples(shape: &Parts) -> Vec<[f64; 2]> {
    let length = |[from, to]: [Point; 2]| f64::hypot((to - from).0[0], (to - from).0[1]);
    let spacing = shape.edges().map(length).sum::<f64>() / SAMPLES;
    let between = |edge @ [from, to]: [Point; 2]| {
        let pieces = (length(edge) / spacing).round().min(SAMPLES);
        (1..pieces as u32).map(move |at| from + (to - from) * (f64::from(at) / pieces))
    };
    shape.vertices().chain(shape.edges().flat_map(between)).map(|point| point.0).collect()
}
