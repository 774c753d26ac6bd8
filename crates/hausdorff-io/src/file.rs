//! What a file holds, and what was noticed while reading it.

use std::path::{Path, PathBuf};

use geo_types::Point;
use hausdorff_core::{Metric, Points};
use hausdorff_raster::Mask;

use crate::error::Fault;
use crate::notes::Notes;
use crate::{Error, Feature, Skipped, Unit};

/// A file that has been read.
#[derive(Debug)]
pub struct File<T = Content> {
    pub(crate) path: PathBuf,
    pub(crate) content: T,
    pub(crate) notes: Notes,
    pub(crate) skipped: Skipped,
}

impl<T> File<T> {
    /// Where it was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What it holds.
    pub fn content(&self) -> &T {
        &self.content
    }

    /// What it holds, without the rest.
    pub fn into_content(self) -> T {
        self.content
    }

    /// What was ignored or in doubt, in words for the user.
    pub fn warnings(&self) -> &[String] {
        &self.notes.warnings
    }

    /// The coordinate system that it declares: `EPSG:n` if it gives a code, or else its well-known text.
    pub fn coordinate_system(&self) -> Option<&str> {
        self.notes.system.as_ref()?.declared()
    }

    /// The unit of its coordinates, if its format, header or coordinate system says.
    pub fn unit(&self) -> Option<Unit> {
        self.notes.unit
    }

    /// The metric that its format calls for, if no other makes sense: `lonlat` for GPX and KML.
    pub fn metric(&self) -> Option<Metric> {
        self.notes.metric
    }

    /// Where points were left out: of a point set, or of the vertices of all its features in turn.
    pub fn skipped(&self) -> &Skipped {
        &self.skipped
    }
}

impl File {
    /// The content as a layer. Each point in the plane is a feature, keyed by its index.
    ///
    /// # Errors
    /// Fails if it is a mask, or points of another dimension.
    ///
    /// ```
    /// let file = hausdorff_io::Reader::new().parse("wells.csv", "x,y\n0,0\n3,4\n".into())?;
    /// assert_eq!(file.into_features()?[1].key(), "1");
    /// # Ok::<(), hausdorff_io::Error>(())
    /// ```
    pub fn into_features(self) -> Result<Vec<Feature>, Error> {
        let feature = |(index, &[x, y]): (usize, &[f64; 2])| {
            Feature::new(self.skipped.original_index(index).to_string(), Point::new(x, y).into())
        };
        let cause = match self.content {
            Content::Features(features) => return Ok(features),
            Content::Points(points) if points.dimension() == 2 => {
                return Ok(points.to_f64().as_chunks().0.iter().enumerate().map(feature).collect());
            }
            Content::Points(points) => format!(
                "features have 2 dimensions, not {}; choose them with --columns",
                points.dimension()
            ),
            Content::Mask(_) => "it is a mask, and not a layer of features".into(),
        };
        Err(Fault::new(cause).in_file(&self.path))
    }
}

/// The kinds of things that files hold.
#[derive(Debug)]
#[non_exhaustive]
pub enum Content {
    /// A point set.
    Points(Points<'static>),
    /// Geometries in the file's order. Some may be empty.
    Features(Vec<Feature>),
    /// The foreground of an image or a volume. It may be blank.
    Mask(Mask),
}
