//! Points with integer coordinates, by Scaling or Field.

use hausdorff_core::internal::check_dimensions;
use hausdorff_core::{DirectedDistance, Error, ErrorKind, Result, Side, Witness};
use hausdorff_geometry::trace::{Recorder, no_steps};
use hausdorff_points::PointSet;
use hausdorff_raster::Mask;
use hausdorff_raster::internal::{Comparison, MAX_CELLS, cell_count};

use super::points::PointSets;
use super::questions::{Route, in_given_coordinates, starting, try_both};
use crate::algorithm::Algorithm;
use crate::operand::FiniteSet;
use crate::query::Query;

pub(super) struct Lattice<'a> {
    query: &'a Query,
    sets: [&'a FiniteSet<'a>; 2],
    grids: Grids,
}

enum Grids {
    Scaling([hausdorff_scaling::Cells; 2]),
    Field(Box<[Framed; 2]>),
}

/// A point set as a mask, which has its own order and no repeats.
struct Framed {
    mask: Mask,
    /// The number of each point's cell.
    cells: Vec<usize>,
}

impl<'a> Lattice<'a> {
    pub(super) fn new(query: &'a Query, sets: [&'a FiniteSet<'a>; 2]) -> Result<Self> {
        let [a, b] = sets.map(|set| set.given().points());
        check_dimensions(a.dimension(), b.dimension())?;
        let grids = match query.algorithm {
            Algorithm::Scaling => {
                Grids::Scaling(try_both([a, b], hausdorff_scaling::Cells::try_from)?)
            }
            _ => Grids::Field(Box::new(framed(sets.map(FiniteSet::given))?)),
        };
        Ok(Self { query, sets, grids })
    }

    fn scaling(&self) -> hausdorff_scaling::Query {
        hausdorff_scaling::Query::new().metric(self.query.metric).progress(&self.query.progress)
    }
}

/// Both sets on the smallest frame that holds them.
fn framed(sets: [&PointSet; 2]) -> Result<[Framed; 2]> {
    let [a, b] = try_both(sets, |set| set.points().to_whole_numbers())?;
    let [[low_a, high_a], [low_b, high_b]] = sets.map(PointSet::corners);
    let origin: Vec<f64> = low_a.iter().zip(low_b).map(|(a, b)| a.min(*b)).collect();
    let size: Vec<usize> = high_a
        .iter()
        .zip(high_b)
        .zip(&origin)
        .map(|((a, b), low)| (a.max(*b) - low + 1.0) as usize)
        .collect();
    if size.contains(&usize::MAX) {
        let message =
            format!("the sets span too far for one frame, whose limit is {} cells", MAX_CELLS.1);
        return Err(Error::new(ErrorKind::Limit, message));
    }
    cell_count(&size)?;
    // Within a frame of that limit, differences of whole numbers are exact however large the numbers are.
    let number = |point: &[f64]| {
        let axes = point.iter().zip(&origin).zip(&size);
        axes.rfold(0, |number, ((x, low), side)| number * side + (x - low) as usize)
    };
    let frame = |coordinates: &[f64]| {
        let cells: Vec<usize> = coordinates.chunks(size.len()).map(number).collect();
        Mask::from_numbers(&size, cells.iter().copied()).map(|mask| Framed { mask, cells })
    };
    Ok([frame(&a)?, frame(&b)?])
}

impl Framed {
    /// The index of the first point at `position` in the frame.
    fn index_at(&self, position: &[f64]) -> Option<usize> {
        let axes = position.iter().zip(self.mask.size());
        let cell = axes.rfold(0, |number, (&along, side)| number * side + along as usize);
        self.cells.iter().position(|&own| own == cell)
    }

    /// Each point's value, given one for each of the mask's cells.
    fn per_point(&self, per_cell: &[f64]) -> Vec<f64> {
        let mut distinct = self.cells.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let value = |cell| per_cell[distinct.partition_point(|other| other < cell)];
        self.cells.iter().map(value).collect()
    }
}

impl Route for Lattice<'_> {
    fn directed(&self, from: Side) -> Result<DirectedDistance> {
        let [a, b] = match &self.grids {
            Grids::Field(framed) => starting(from, framed.each_ref()),
            Grids::Scaling(cells) => {
                let [a, b] = starting(from, cells.each_ref());
                return self.scaling().directed_distance(a, b);
            }
        };
        let outline = b.mask.outline();
        let comparison = Comparison::new(&a.mask, &b.mask, &outline, self.query.metric)?;
        let found = comparison.result(comparison.farthest(&self.query.progress)?);
        let indices = [a.index_at(found.witness().from()), b.index_at(found.witness().to())];
        let witness = Witness::new(&[], &[], indices);
        let witness = in_given_coordinates(starting(from, self.sets), &witness);
        Ok(DirectedDistance::exact(found.value(), witness))
    }

    fn per_point(&self, from: Side) -> Result<Vec<f64>> {
        // `Query::warning` tells of this.
        if self.query.is_on_globe() {
            return PointSets::new(self.query, self.sets).per_point(from);
        }
        let [a, b] = match &self.grids {
            Grids::Field(framed) => starting(from, framed.each_ref()),
            Grids::Scaling(cells) => {
                let [a, b] = starting(from, cells.each_ref());
                return self.scaling().per_cell(a, b);
            }
        };
        let outline = b.mask.outline();
        let comparison = Comparison::new(&a.mask, &b.mask, &outline, self.query.metric)?;
        Ok(a.per_point(&comparison.per_cell(&self.query.progress)?))
    }

    /// One point needs no algorithm: this scans the other set.
    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        PointSets::new(self.query, self.sets).witness(from, index)
    }

    fn record(&self, from: Side, mut recorder: &mut dyn Recorder) -> Result<()> {
        let (Grids::Scaling(cells), 2) = (&self.grids, self.sets[0].given().points().dimension())
        else {
            return Err(no_steps());
        };
        let [a, b] = starting(from, cells.each_ref());
        self.scaling().trace(a, b, |place| place, &mut recorder)
    }
}
