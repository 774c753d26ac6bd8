//! Points with integer coordinates, by Scaling or Field. The point engine gives the same distances, and
//! answers for single points.

use hausdorff_core::internal::check_dimensions;
use hausdorff_core::{DirectedDistance, Points, Result, Side, Witness};
use hausdorff_geometry::trace::Recorder;
use hausdorff_points::PointSet;
use hausdorff_raster::Mask;
use hausdorff_raster::internal::Comparison;

use super::points::PointSets;
use super::questions::{Route, no_steps, starting, try_both};
use crate::algorithm::Algorithm;
use crate::operand::FiniteSet;
use crate::query::Query;

pub(super) struct Lattice<'a> {
    query: &'a Query,
    sets: [&'a Points<'a>; 2],
    grids: Grids,
    engine: PointSets<'a>,
}

enum Grids {
    Scaling([hausdorff_scaling::Cells; 2]),
    Field(Box<[Mask; 2]>),
}

impl<'a> Lattice<'a> {
    pub(super) fn new(query: &'a Query, finite: [&'a FiniteSet<'a>; 2]) -> Result<Self> {
        let sets = finite.map(|set| set.given().points());
        check_dimensions(sets[0].dimension(), sets[1].dimension())?;
        let grids = match query.algorithm {
            Algorithm::Scaling => {
                Grids::Scaling(try_both(sets, hausdorff_scaling::Cells::try_from)?)
            }
            _ => Grids::Field(Box::new(masks(finite.map(FiniteSet::given))?)),
        };
        Ok(Self { query, sets, grids, engine: PointSets::new(query, finite) })
    }

    fn scaling(&self) -> hausdorff_scaling::Query {
        hausdorff_scaling::Query::new().metric(self.query.metric).progress(&self.query.progress)
    }
}

/// Both sets on the smallest frame that holds them.
fn masks(sets: [&PointSet; 2]) -> Result<[Mask; 2]> {
    let [a, b] = try_both(sets, |set| set.points().to_integers())?;
    let [[low_a, high_a], [low_b, high_b]] = sets.map(PointSet::corners);
    let origin: Vec<f64> = low_a.iter().zip(low_b).map(|(a, b)| a.min(*b)).collect();
    let size: Vec<usize> = high_a
        .iter()
        .zip(high_b)
        .zip(&origin)
        .map(|((a, b), low)| (a.max(*b) - low + 1.0) as usize)
        .collect();
    let row = |(own, &low): (usize, &f64)| {
        (0..size.len()).map(move |axis| f64::from(axis == own)).chain([low])
    };
    let affine: Vec<f64> = origin.iter().enumerate().flat_map(row).collect();
    let number = |cell: &[i64]| {
        cell.iter()
            .zip(&origin)
            .zip(&size)
            .rfold(0, |number, ((&x, &low), side)| number * side + x.abs_diff(low as i64) as usize)
    };
    let mask = |cells: &[i64]| {
        Mask::from_numbers(&size, cells.chunks(size.len()).map(number))?.with_affine(&affine)
    };
    Ok([mask(&a)?, mask(&b)?])
}

impl Route for Lattice<'_> {
    fn directed(&self, from: Side) -> Result<DirectedDistance> {
        let [a, b] = match &self.grids {
            Grids::Field(masks) => starting(from, masks.each_ref()),
            Grids::Scaling(cells) => {
                let [a, b] = starting(from, cells.each_ref());
                return self.scaling().directed_distance(a, b);
            }
        };
        let outline = b.outline();
        let comparison = Comparison::new(a, b, &outline, self.query.metric)?;
        let found = comparison.result(comparison.farthest(&self.query.progress)?);
        // A mask has its own order, and no repeats.
        let (ends, sets) =
            ([found.witness().from(), found.witness().to()], starting(from, self.sets));
        let indices = [0, 1].map(|end| {
            (0..sets[end].len()).find(|&index| sets[end].row(index).eq(ends[end].iter().copied()))
        });
        Ok(DirectedDistance::exact(found.value(), Witness::new(ends[0], ends[1], indices)))
    }

    fn per_point(&self, from: Side) -> Result<Vec<f64>> {
        self.engine.per_point(from)
    }

    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        self.engine.witness(from, index)
    }

    fn record(&self, from: Side, mut recorder: &mut dyn Recorder) -> Result<()> {
        let (Grids::Scaling(cells), 2) = (&self.grids, self.sets[0].dimension()) else {
            return Err(no_steps());
        };
        let [a, b] = starting(from, cells.each_ref());
        self.scaling().trace(a, b, |place| place, &mut recorder)
    }
}
