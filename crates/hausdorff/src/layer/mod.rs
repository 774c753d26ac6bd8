//! Collections of geometries: pairs by key, nearest matches, and matrices.

mod matrix;
mod nearest;
mod pairs;

use std::sync::OnceLock;

use hausdorff_core::{ErrorKind, Metric, Progress, Result};
use hausdorff_polygon::internal::{FigureIndex, value_up_to};
use hausdorff_polygon::{AsFigure, Figure};
pub use matrix::Matrix;
pub use nearest::Match;
pub use pairs::Pairing;
use rayon::prelude::*;

use crate::operand::figure;
use crate::{Algorithm, Query};

/// Geometries that are each prepared once, and measured with the options of the query that made it.
///
/// An empty geometry keeps its index, and takes no part.
///
/// ```
/// use hausdorff::Query;
/// use hausdorff::geo_types::Line;
///
/// let roads = [0.0, 5.0, 7.0].map(|y| Line::new((0.0, y), (10.0, y)));
/// let layer = Query::new().layer(&roads)?;
/// assert_eq!(layer.matrix()?.rows().next(), Some(&[0.0, 5.0, 7.0][..]));
///
/// let best = layer.nearest(&Line::new((0.0, 4.0), (10.0, 5.0)), 1)?;
/// assert_eq!((best[0].index(), best[0].distance()), (1, 1.0));
/// # Ok::<(), hausdorff::Error>(())
/// ```
#[derive(Debug)]
pub struct Layer {
    /// It reports no progress, which goes by features and not by their points.
    query: Query,
    progress: Progress,
    figures: Vec<Option<Figure>>,
    boxes: OnceLock<FigureIndex>,
}

impl Query {
    /// Prepares each of `geometries`, which are `geo-types` geometries or point sets in the plane.
    ///
    /// # Errors
    /// Fails if a coordinate is not finite or is out of range. The error has the feature's index.
    pub fn layer<'a, G: AsFigure + Sync + ?Sized + 'a>(
        &self,
        geometries: impl IntoIterator<Item = &'a G>,
    ) -> Result<Layer> {
        let (query, progress) =
            (Self { progress: Progress::unwatched(), ..self.clone() }, self.progress.clone());
        let geometries: Vec<&G> = geometries.into_iter().collect();
        let figures: Vec<_> =
            geometries.par_iter().map(|geometry| query.figure_unless_empty(*geometry)).collect();
        let named = figures
            .into_iter()
            .enumerate()
            .map(|(index, figure)| figure.map_err(|error| error.in_feature(index)));
        Ok(Layer {
            figures: named.collect::<Result<_>>()?,
            query,
            progress,
            boxes: OnceLock::new(),
        })
    }

    fn figure_unless_empty(&self, geometry: &(impl AsFigure + ?Sized)) -> Result<Option<Figure>> {
        match figure(geometry, self.shape, self.metric == Metric::LonLat) {
            Err(error) if error.kind() == ErrorKind::Empty => Ok(None),
            other => other.map(Some),
        }
    }

    /// The distance alone, or some value above `limit` once it is known to be.
    fn value_up_to(&self, a: &Figure, b: &Figure, is_directed: bool, limit: f64) -> Result<f64> {
        match (self.algorithm, self.metric, self.trim) {
            (Algorithm::Auto, Metric::L2 | Metric::LonLat, None) => {
                value_up_to(a, b, is_directed, limit, &self.progress)
            }
            _ if is_directed => Ok(self.directed_distance(a, b)?.value()),
            _ => Ok(self.distance(a, b)?.value()),
        }
    }
}

impl Layer {
    /// The indices of the geometries that are not empty.
    pub fn indices(&self) -> impl Iterator<Item = usize> {
        self.present().map(|(index, _)| index)
    }

    fn present(&self) -> impl Iterator<Item = (usize, &Figure)> {
        self.figures
            .iter()
            .enumerate()
            .filter_map(|(index, figure)| Some((index, figure.as_ref()?)))
    }
}
