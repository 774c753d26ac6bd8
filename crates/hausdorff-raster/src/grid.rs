//! A frame of cells, and where it lies in the world. Cells are numbered with x fastest.

use hausdorff_core::internal::check_spacing;
use hausdorff_core::{Error, ErrorKind, Metric, Points, Result};

use crate::bits::MAX_BITS;

/// The most cells in a frame, and that number in words. It keeps their numbers within 32 bits.
pub const MAX_CELLS: (usize, &str) =
    if MAX_BITS < 1 << 31 { (MAX_BITS, "2²⁹ − 64") } else { (1 << 31, "2³¹") };

const MAX_AXES: usize = 8;

/// Axes whose cosine is below this are at right angles, up to rounding.
const RIGHT_ANGLE: f64 = 1e-12;

/// The number of cells in a frame of this size, which must be within the limits.
pub fn cell_count(size: &[usize]) -> Result<usize> {
    if !(1..=MAX_AXES).contains(&size.len()) {
        let message =
            format!("a grid has 1 to {MAX_AXES} dimensions, and {} is past that limit", size.len());
        return Err(Error::new(ErrorKind::Dimension, message));
    }
    match size.iter().try_fold(1usize, |count, &side| count.checked_mul(side)) {
        Some(0) => Err(Error::empty("grid")),
        Some(count) if count <= MAX_CELLS.0 => Ok(count),
        _ => Err(Error::new(
            ErrorKind::Limit,
            format!(
                "a frame of {} is past the limit of {} cells",
                size_in_words(size),
                MAX_CELLS.1
            ),
        )),
    }
}

/// Such as `512x512x20`.
pub fn size_in_words(size: &[impl ToString]) -> String {
    size.iter().map(ToString::to_string).collect::<Vec<_>>().join("x")
}

pub(crate) fn check_filled(size: &[usize], cells: usize) -> Result<()> {
    if cell_count(size)? == cells {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Dimension,
        format!("the cells given do not fill a grid of {} exactly", size_in_words(size)),
    ))
}

pub(crate) fn check_same_size(a: &[usize], b: &[usize]) -> Result<()> {
    if a == b {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Dimension,
        format!("the grids differ: {} against {}", size_in_words(a), size_in_words(b)),
    ))
}

/// The position of `cell` along each axis.
#[inline]
pub(crate) fn position(size: &[usize], mut cell: u32) -> impl Iterator<Item = u32> + Clone {
    size.iter().map(move |&side| {
        let along = cell % side as u32;
        cell /= side as u32;
        along
    })
}

/// The positions of `cells`, which are in rising order, each axis times its `scale`.
pub(crate) fn positions(
    size: &[usize],
    cells: impl Iterator<Item = u32>,
    scale: &[f64],
) -> Points<'static> {
    let (mut coordinates, width) = (Vec::new(), size[0] as u32);
    let (mut row_start, mut point) = (0, vec![0.0; scale.len()]);
    cells.for_each(|cell| {
        // Dividing once for each row, and not for each cell, is several times as fast.
        if cell - row_start >= width {
            row_start = cell / width * width;
            for ((x, along), step) in point.iter_mut().zip(position(size, cell)).zip(scale) {
                *x = f64::from(along) * step;
            }
        }
        point[0] = f64::from(cell - row_start) * scale[0];
        point.iter().for_each(|&x| coordinates.push(x));
    });
    Points::new(coordinates, scale.len()).expect("each cell gives a whole row")
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grid {
    pub size: Vec<usize>,
    /// Where the centre of cell 0 is.
    origin: Vec<f64>,
    /// The step along each axis.
    axes: Vec<Vec<f64>>,
}

impl Grid {
    pub(crate) fn new(size: &[usize]) -> Self {
        Self {
            size: size.into(),
            origin: vec![0.0; size.len()],
            axes: diagonal(&vec![1.0; size.len()]),
        }
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.size.iter().product()
    }

    pub(crate) fn set_spacing(&mut self, spacing: &[f64]) -> Result<()> {
        check_spacing(spacing, self.size.len())?;
        for (axis, step) in self.axes.iter_mut().zip(spacing) {
            let length = length(axis);
            axis.iter_mut().for_each(|x| *x = *x / length * step);
        }
        Ok(())
    }

    /// `rows` holds a row for each world coordinate: its step along each axis, then its origin.
    pub(crate) fn set_affine(&mut self, rows: &[f64]) -> Result<()> {
        let dimension = self.size.len();
        if rows.len() != dimension * (dimension + 1) {
            let message = format!(
                "the affine of a grid of dimension {dimension} has {dimension} rows of {}",
                dimension + 1
            );
            return Err(Error::new(ErrorKind::Dimension, message));
        }
        if !rows.iter().all(|x| x.abs() <= 1e100) {
            return Err(Error::new(
                ErrorKind::Coordinate,
                "the affine has a number that is not finite, or is past 1e100",
            ));
        }
        let column =
            |column: usize| rows.iter().skip(column).step_by(dimension + 1).copied().collect();
        (self.axes, self.origin) = ((0..dimension).map(column).collect(), column(dimension));
        check_spacing(&self.spacing(), dimension)
    }

    /// The rows that [`set_affine`](Self::set_affine) takes.
    pub(crate) fn affine(&self) -> Vec<f64> {
        let row = |at: usize| self.axes.iter().chain([&self.origin]).map(move |column| column[at]);
        (0..self.size.len()).flat_map(row).collect()
    }

    pub(crate) fn spacing(&self) -> Vec<f64> {
        self.axes.iter().map(|axis| length(axis)).collect()
    }

    /// Whether the spacing alone gives distances under `metric`: for ℓ2 the axes are at right angles, and
    /// otherwise no two of them change the same world coordinate.
    pub(crate) fn is_orthogonal_for(&self, metric: Metric) -> bool {
        let are_orthogonal = |a: &[f64], b: &[f64]| match metric {
            Metric::L2 => {
                a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>().abs()
                    <= RIGHT_ANGLE * length(a) * length(b)
            }
            _ => a.iter().zip(b).all(|(a, b)| a * b == 0.0),
        };
        self.axes
            .iter()
            .enumerate()
            .all(|(at, a)| self.axes[..at].iter().all(|b| are_orthogonal(a, b)))
    }

    /// Appends the world coordinates of a position in the frame.
    #[inline]
    pub(crate) fn locate(&self, position: impl Iterator<Item = f64>, coordinates: &mut Vec<f64>) {
        let start = coordinates.len();
        coordinates.extend_from_slice(&self.origin);
        for (along, axis) in position.zip(&self.axes) {
            coordinates[start..].iter_mut().zip(axis).for_each(|(x, step)| *x += along * step);
        }
    }
}

fn length(vector: &[f64]) -> f64 {
    vector.iter().fold(0.0, |length, &x| length.hypot(x))
}

fn diagonal(steps: &[f64]) -> Vec<Vec<f64>> {
    let axis = |own: usize| {
        (0..steps.len()).map(|other| if own == other { steps[own] } else { 0.0 }).collect()
    };
    (0..steps.len()).map(axis).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Labels, Mask};

    const MOST: usize = if usize::BITS == 32 { (1 << 29) - 64 } else { 1 << 31 };

    #[test]
    fn a_frame_past_the_limit_is_an_error() {
        assert_eq!(cell_count(&[MOST / 64, 64]), Ok(MOST));
        // In 32 bits, the last two products wrap to 0 and to 65,536.
        for size in [[MOST + 1, 1], [MOST / 64 + 1, 64], [1 << 16; 2], [1 << 16, (1 << 16) + 1]] {
            for error in [
                Mask::new(&size, []).unwrap_err(),
                Mask::from_numbers(&size, []).unwrap_err(),
                Labels::new(&size, &[0u8]).unwrap_err(),
            ] {
                assert_eq!(error.kind(), ErrorKind::Limit);
                assert!(error.message().contains(MAX_CELLS.1));
            }
        }
    }
}
