//! A checked set of grid cells.

use hausdorff_core::internal::check_dimensions;
use hausdorff_core::{Error, ErrorKind, Points, Result};

/// The largest magnitude of a coordinate. Differences of such integers are exact as doubles.
pub(crate) const MAX_CELL: i64 = 1 << 52;

/// A non-empty set of cells with integer coordinates of either sign, in any dimension. Cells may repeat.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cells {
    pub(crate) coordinates: Vec<i64>,
    pub(crate) dimension: usize,
}

impl Cells {
    /// Copies `cells`.
    ///
    /// # Errors
    /// Fails if there are none or 2³² and more, or a coordinate is past ±2⁵².
    pub fn new<T: Copy + Into<i64>, const D: usize>(cells: &[[T; D]]) -> Result<Self> {
        Self::checked(cells.as_flattened().iter().map(|&x| x.into()).collect(), D)
    }

    fn checked(coordinates: Vec<i64>, dimension: usize) -> Result<Self> {
        check_dimensions(dimension, dimension)?;
        if coordinates.is_empty() {
            return Err(Error::empty("set"));
        }
        if coordinates.len() / dimension >= u32::MAX as usize {
            return Err(Error::new(ErrorKind::Limit, "the set is past the limit of 2³² cells"));
        }
        match coordinates.iter().position(|x| !(-MAX_CELL..=MAX_CELL).contains(x)) {
            Some(at) => Err(Error::new(
                ErrorKind::Limit,
                format!("cell {} is past the limit of ±2⁵²", at / dimension),
            )),
            None => Ok(Self { coordinates, dimension }),
        }
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[i64]> {
        self.coordinates.chunks_exact(self.dimension)
    }

    pub(crate) fn row(&self, index: u32) -> &[i64] {
        &self.coordinates[index as usize * self.dimension..][..self.dimension]
    }
}

impl TryFrom<&Points<'_>> for Cells {
    type Error = Error;

    /// Takes points whose coordinates are all whole numbers.
    fn try_from(points: &Points) -> Result<Self> {
        // What saturates is past the limit, and is refused.
        let coordinates = points.to_whole_numbers()?.iter().map(|&x| x as i64).collect();
        Self::checked(coordinates, points.dimension())
    }
}
