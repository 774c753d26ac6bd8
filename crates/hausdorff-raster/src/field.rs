//! The Field algorithm: the distance between masks, read from a distance transform.
//!
//! After Shonkwiler, "Computing the Hausdorff set distance in linear time for any Lp point distance".
//! Cost: at most linear in the frame for ℓ1, ℓ2 and ℓ∞, and times the logarithm of its side for other p.
//!
//! Only the cells of A that B lacks have a distance, and only the outline of B can be nearest to them:
//! from any other cell of B, a step toward the cell of A stays in B and is no farther.

use hausdorff_core::internal::{Farthest, Norm, check_room};
use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Metric, Points, Progress, Result, Side, Witness,
};

use crate::Mask;
use crate::bits::ones;
use crate::envelope::Piece;
use crate::grid::{check_same_size, position, positions};
use crate::transform::Transform;

/// Cells that are measured at a time, which bounds the memory.
const BATCH: usize = 1 << 21;

/// The exact symmetric distance between two masks on one grid.
///
/// # Errors
/// Fails if a mask is blank, `p` is below 1, the grids differ, or their axes are not at right angles.
///
/// ```
/// use hausdorff_raster::{Mask, Metric, distance};
///
/// let full = Mask::new(&[4, 5], [true; 20])?;
/// let corner = Mask::new(&[4, 5], (0..20).map(|cell| cell == 0))?;
/// let found = distance(&full, &corner, Metric::L2)?;
/// assert_eq!((found.value(), found.a_to_b().witness().from()), (5.0, &[3.0, 4.0][..]));
/// # Ok::<(), hausdorff_raster::Error>(())
/// ```
pub fn distance(a: &Mask, b: &Mask, metric: Metric) -> Result<Distance> {
    let (there, back) =
        rayon::join(|| directed_distance(a, b, metric), || directed_distance(b, a, metric));
    Ok(Distance::new(there?, back?))
}

/// The exact distance from the farthest cell of `a` to `b`.
///
/// # Errors
/// As [`distance`].
///
/// ```
/// use hausdorff_raster::{Mask, Metric, directed_distance};
///
/// let (row, end) = (Mask::new(&[3], [true; 3])?, Mask::new(&[3], [true, false, false])?);
/// assert_eq!(directed_distance(&row, &end, Metric::L2)?.value(), 2.0);
/// assert_eq!(directed_distance(&end, &row, Metric::L2)?.value(), 0.0);
/// # Ok::<(), hausdorff_raster::Error>(())
/// ```
pub fn directed_distance(a: &Mask, b: &Mask, metric: Metric) -> Result<DirectedDistance> {
    let outline = b.outline();
    let comparison = Comparison::new(a, b, &outline, metric)?;
    Ok(comparison.result(comparison.farthest(&Progress::unwatched())?))
}

/// One direction between two masks on one grid. A − B is the cells of A that B lacks, with x fastest.
pub struct Comparison<'a> {
    a: &'a Mask,
    b: &'a Mask,
    outline: &'a Mask,
    norm: Norm,
    spacing: Vec<f64>,
}

impl<'a> Comparison<'a> {
    /// Whether the masks share a grid whose spacing gives their distances.
    pub fn is_possible(a: &Mask, b: &Mask, metric: Metric) -> bool {
        a.grid == b.grid && a.grid.is_orthogonal_for(metric)
    }

    /// Checks the masks. `outline` is that of `b`.
    pub fn new(a: &'a Mask, b: &'a Mask, outline: &'a Mask, metric: Metric) -> Result<Self> {
        for (mask, side) in [(a, Side::A), (b, Side::B)] {
            mask.cells().next().ok_or_else(|| Error::empty("mask").on(side))?;
        }
        let norm = Norm::new(metric, true)?;
        check_same_size(a.size(), b.size())?;
        if !Self::is_possible(a, b, metric.checked()?) {
            let message = "the Field algorithm needs both masks placed alike, on axes that suit the metric; their points can be measured anyway";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        Ok(Self { a, b, outline, norm, spacing: a.grid.spacing() })
    }

    /// The distance between neighboring cells along each axis.
    pub fn spacing(&self) -> &[f64] {
        &self.spacing
    }

    /// How many cells A − B has.
    pub fn a_minus_b_count(&self) -> usize {
        self.a.without(self.b).map(|word| word.count_ones() as usize).sum()
    }

    /// The positions in the frame of the cells of A − B, each axis times its `scale`.
    pub fn a_minus_b_positions(&self, scale: &[f64]) -> Points<'static> {
        positions(self.a.size(), self.a_minus_b(), scale)
    }

    fn a_minus_b(&self) -> impl Iterator<Item = u32> {
        ones(self.a.without(self.b))
    }

    /// The index in A − B of its farthest cell, if it has any. Fails if the outline is too large to hold, or it is
    /// cancelled.
    pub fn farthest(&self, progress: &Progress) -> Result<Option<usize>> {
        let (mut farthest, mut index) = (Farthest::START, 0..);
        self.for_each_distance(progress, |reduced| {
            farthest = farthest.or(Farthest { reduced, index: index.next().unwrap_or(0) })
        })?;
        Ok((farthest != Farthest::START).then_some(farthest.index as usize))
    }

    /// The distance of each foreground cell of A. Fails if they are too many to hold, or it is cancelled.
    pub fn per_cell(&self, progress: &Progress) -> Result<Vec<f64>> {
        check_room::<f64>(self.a.count() as u64, "distances")?;
        let mut distances = Vec::with_capacity(self.a_minus_b_count());
        self.for_each_distance(progress, |reduced| distances.push(self.norm.distance(reduced)))?;
        Ok(self.with_shared_cells(distances))
    }

    /// The distance of each foreground cell of A, given those of A − B.
    pub fn with_shared_cells(&self, a_minus_b: Vec<f64>) -> Vec<f64> {
        let mut distances = a_minus_b.into_iter();
        let distance = |cell: u32| match self.b.bits()[cell as usize] {
            true => 0.0,
            false => distances.next().expect("each cell of A − B has a distance"),
        };
        self.a.cells().map(distance).collect()
    }

    /// Visits the reduced distance to B of each cell of A − B, in order.
    fn for_each_distance(&self, progress: &Progress, mut visit: impl FnMut(f64)) -> Result<()> {
        progress.check()?;
        let mut cells = self.a_minus_b().peekable();
        if cells.peek().is_none() {
            return Ok(());
        }
        progress.announce(self.a_minus_b_count());
        // At worst each cell of the outline is a piece of an envelope.
        check_room::<Piece>(self.outline.count() as u64, "cells of an outline")?;
        let transform = Transform::new(
            self.b.size(),
            &self.spacing,
            self.norm,
            self.outline.cells(),
            progress,
        )?;
        while cells.peek().is_some() {
            let batch: Vec<u32> = cells.by_ref().take(BATCH).collect();
            transform.reduced_distances(&batch)?.into_iter().for_each(&mut visit);
            progress.advance(batch.len());
            progress.check()?;
        }
        Ok(())
    }

    /// The result, given the index in A − B of its farthest cell.
    pub fn result(&self, farthest: Option<usize>) -> DirectedDistance {
        let cell = farthest.and_then(|index| self.a_minus_b().nth(index));
        self.measure(cell.or_else(|| self.a.cells().next()).expect("the mask is not blank"))
    }

    /// The witness of the foreground cell of A at `index`.
    pub fn witness(&self, index: usize) -> Witness {
        self.measure(self.a.cells().nth(index).expect("the index is in range")).witness().clone()
    }

    /// The distance from one cell of A, with its witness. The transform gives none, so this scans the outline.
    fn measure(&self, from: u32) -> DirectedDistance {
        let start: Vec<u32> = position(self.a.size(), from).collect();
        let with_distance = |to: u32| {
            let gaps = position(self.b.size(), to)
                .zip(&start)
                .map(|(along, &own)| f64::from(along.abs_diff(own)));
            (self.norm.reduced(gaps.zip(&self.spacing).map(|(gap, step)| gap * step)), to)
        };
        let nearest = || {
            self.outline
                .cells()
                .map(with_distance)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .expect("the mask is not blank")
        };
        let (reduced, to) = if self.b.bits()[from as usize] { (0.0, from) } else { nearest() };
        let ends = self.a.locate([from, to].into_iter());
        let ends = ends.to_f64();
        let (from_place, to_place) = ends.split_at(start.len());
        let indices = [(self.a, from), (self.b, to)]
            .map(|(mask, cell)| Some(mask.bits()[..cell as usize].count_ones()));
        DirectedDistance::exact(
            self.norm.distance(reduced),
            Witness::new(from_place, to_place, indices),
        )
    }
}
