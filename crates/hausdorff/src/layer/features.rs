//! A layer's features, and the distance between two of them.

use std::sync::OnceLock;

use hausdorff_core::{Error, ErrorKind, Progress, Result};
use hausdorff_polygon::AsFigure;
use hausdorff_polygon::internal::FigureIndex;
use rayon::prelude::*;

use super::value::unless_empty;
use crate::input::{Input, InputRef};
use crate::operand::Operand;
use crate::query::Query;

/// Geometries, point clouds, meshes or masks that are each prepared once, and measured with the options of the query that made it.
///
/// Each is called a *feature*. An empty one keeps its index, and takes no part.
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
    /// It counts no progress, which goes by features and not by their points.
    pub(super) query: Query,
    pub(super) progress: Progress,
    pub(super) features: Vec<Option<Operand<'static>>>,
    /// There are none unless all features are geometries.
    pub(super) boxes: OnceLock<Option<FigureIndex>>,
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
        let geometries: Vec<&G> = geometries.into_iter().collect();
        Layer::new(self, geometries.iter().map(|geometry| InputRef::Geometry(geometry)).collect())
    }

    /// As [`layer`](Self::layer), of any kinds of [`Input`]: point clouds of any dimension, lines in space, meshes and masks too.
    /// Each is copied, and its index is built when it is first needed.
    ///
    /// # Errors
    /// Also fails if the dimensions differ.
    ///
    /// ```
    /// let scans = [vec![[0.0, 0.0, 0.0]], vec![[0.0, 0.0, 0.0], [2.0, 3.0, 6.0]]];
    /// let layer = hausdorff::Query::new().layer_of(&scans)?;
    /// assert_eq!(layer.matrix()?.as_slice(), [0.0, 7.0, 7.0, 0.0]);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn layer_of<'a, I: Input + ?Sized + 'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a I>,
    ) -> Result<Layer> {
        Layer::new(self, inputs.into_iter().map(I::as_input_ref).collect())
    }

    /// For the measurements within a larger piece of work, which is counted as a whole.
    pub(super) fn uncounted(&self) -> Self {
        Self { progress: self.progress.uncounted(), ..self.clone() }
    }
}

impl Layer {
    fn new(query: &Query, inputs: Vec<InputRef>) -> Result<Self> {
        let prepare = |(index, input): (usize, InputRef)| {
            query.progress.check()?;
            let operand = input.new_operand(query).map(Operand::into_owned);
            unless_empty(operand).map_err(|error| error.in_feature(index))
        };
        let features: Vec<_> = inputs.into_par_iter().enumerate().map(prepare).collect();
        let layer = Self {
            query: query.uncounted(),
            progress: query.progress.clone(),
            features: features.into_iter().collect::<Result<_>>()?,
            boxes: OnceLock::new(),
        };
        layer.check_dimensions().map(|()| layer)
    }

    fn check_dimensions(&self) -> Result<()> {
        let mut dimensions = self.present().map(|(index, feature)| (index, feature.dimension()));
        let Some((_, first)) = dimensions.next() else { return Ok(()) };
        let Some((index, other)) = dimensions.find(|&(_, other)| other != first) else {
            return Ok(());
        };
        let message =
            format!("it has {other} dimensions, but the layer's first feature has {first}");
        Err(Error::new(ErrorKind::Dimension, message).in_feature(index))
    }

    /// Reports to `progress` from now on, in place of the query's own. A layer whose work was cancelled can so
    /// be used again.
    #[must_use]
    pub fn progress(mut self, progress: &Progress) -> Self {
        (self.progress, self.query.progress) = (progress.clone(), progress.uncounted());
        self
    }

    /// The indices of the features that are not empty.
    pub fn indices(&self) -> impl Iterator<Item = usize> {
        self.present().map(|(index, _)| index)
    }

    pub(super) fn present(&self) -> impl Iterator<Item = (usize, &Operand<'static>)> {
        let numbered = self.features.iter().enumerate();
        numbered.filter_map(|(index, feature)| Some((index, feature.as_ref()?)))
    }
}
