//! The distances between all features of a layer.

use hausdorff_core::internal::check_room;
use hausdorff_core::{Error, ErrorKind, Result};
use rayon::prelude::*;

use super::features::Layer;

/// A matrix of so many features takes 8 GiB.
const MAX_FEATURES: usize = 1 << 15;

/// A square table of distances, with a row and a column for each of [`Layer::indices`].
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    side: usize,
    distances: Vec<f64>,
}

impl Matrix {
    /// The distances from each feature in turn.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.distances.chunks_exact(self.side.max(1))
    }

    /// All the distances, row after row.
    pub fn as_slice(&self) -> &[f64] {
        &self.distances
    }

    #[doc(hidden)]
    pub fn into_vec(self) -> Vec<f64> {
        self.distances
    }
}

impl Layer {
    /// The symmetric distance between every two features.
    ///
    /// # Errors
    /// Fails as [`Query::distance`](crate::Query::distance) does, and at once if there are more than 32,768
    /// features or the memory cannot be had.
    ///
    /// ```
    /// let layer = hausdorff::Query::new().layer(&[vec![[0.0, 0.0]], vec![[0.0, 0.0], [3.0, 4.0]]])?;
    /// assert_eq!(layer.matrix()?.as_slice(), [0.0, 5.0, 5.0, 0.0]);
    /// assert_eq!(layer.directed_matrix()?.as_slice(), [0.0, 0.0, 5.0, 0.0]);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn matrix(&self) -> Result<Matrix> {
        let mut matrix = self.measure_all(false)?;
        for row in 0..matrix.side {
            for column in 0..row {
                matrix.distances[row * matrix.side + column] =
                    matrix.distances[column * matrix.side + row];
            }
        }
        Ok(matrix)
    }

    /// The distance from the feature of each row to that of each column.
    ///
    /// # Errors
    /// As [`matrix`](Self::matrix).
    pub fn directed_matrix(&self) -> Result<Matrix> {
        self.measure_all(true)
    }

    /// A block of a larger matrix, row after row: it has a row for each of [`indices`](Self::indices), and a
    /// column for each of those of `other`.
    #[doc(hidden)]
    pub fn block(&self, other: &Self, is_directed: bool) -> Result<Vec<f64>> {
        let [rows, columns] =
            [self, other].map(|layer| Vec::from_iter(layer.present().map(|(_, own)| own)));
        check_room::<f64>(rows.len() as u64 * columns.len() as u64, "distances")?;
        let measure = |cell: usize| {
            self.progress.check()?;
            let pair = [rows[cell / columns.len()], columns[cell % columns.len()]];
            self.query.value_up_to(pair, is_directed, f64::INFINITY)
        };
        (0..rows.len() * columns.len()).into_par_iter().map(measure).collect()
    }

    /// Fills the part above the diagonal, and the part below too if it differs.
    fn measure_all(&self, is_directed: bool) -> Result<Matrix> {
        let features: Vec<_> = self.present().map(|(_, feature)| feature).collect();
        let (side, mut distances) = (features.len(), Vec::new());
        if side > MAX_FEATURES || distances.try_reserve_exact(side * side).is_err() {
            let gigabytes = (side as f64).powi(2) * 8e-9;
            let message = format!(
                "a matrix of {side} by {side} takes {gigabytes:.1} GB, which is past the memory or the limit of {MAX_FEATURES} features; nearest needs no matrix"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        distances.resize(side * side, 0.0);
        self.progress.announce(side * side.saturating_sub(1) / if is_directed { 1 } else { 2 });
        let fill = |(row, distances): (usize, &mut [f64])| {
            let columns = if is_directed { 0 } else { row }..side;
            for column in columns.clone().filter(|&column| column != row) {
                self.progress.check()?;
                distances[column] = self.query.value_up_to(
                    [features[row], features[column]],
                    is_directed,
                    f64::INFINITY,
                )?;
            }
            self.progress.advance(columns.len() - 1);
            Ok(())
        };
        let rows = distances.par_chunks_mut(side.max(1)).enumerate().with_max_len(1);
        rows.map(fill).find_first(Result::is_err).unwrap_or(Ok(()))?;
        Ok(Matrix { side, distances })
    }
}
