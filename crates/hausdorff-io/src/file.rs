//! What a file holds, and what was noticed while reading it.

use std::path::{Path, PathBuf};

use geo_types::Point;
use hausdorff_core::{Metric, Points};
use hausdorff_raster::Mask;

use crate::error::Fault;
use crate::{Error, Feature};

/// A file that has been read.
#[derive(Debug)]
pub struct File<T = Content> {
    pub(crate) path: PathBuf,
    pub(crate) content: T,
    pub(crate) notes: Notes,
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

    /// Its coordinate system: `EPSG:n` from an SRID or GeoJSON's `crs`, or the text of a `.prj` file.
    pub fn coordinate_system(&self) -> Option<&str> {
        self.notes.coordinate_system.as_deref()
    }

    /// The unit of its coordinates, if its format, header or coordinate system says.
    pub fn unit(&self) -> Option<Unit> {
        self.notes.unit
    }

    /// The metric that its format calls for, if no other makes sense: `lonlat` for GPX.
    pub fn metric(&self) -> Option<Metric> {
        self.notes.metric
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
        let feature = |(index, &[x, y]): (usize, &[f64; 2])| Feature {
            key: index.to_string(),
            geometry: Point::new(x, y).into(),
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

/// What a file's coordinates count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Degrees of longitude and latitude.
    Degree,
    /// Millimetres, to which NIfTI's lengths are converted.
    Millimetre,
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

#[derive(Debug, Default)]
pub(crate) struct Notes {
    pub warnings: Vec<String>,
    pub coordinate_system: Option<String>,
    pub unit: Option<Unit>,
    pub metric: Option<Metric>,
}

impl Notes {
    pub(crate) fn warn(&mut self, warning: impl AsRef<str>) {
        if self.warnings.iter().all(|known| known != warning.as_ref()) {
            self.warnings.push(warning.as_ref().into());
        }
    }

    pub(crate) fn ignore_z(&mut self) {
        self.warn("Z is ignored: lines and polygons are measured in two dimensions");
    }

    pub(crate) fn set_in_degrees(&mut self, in_degrees: bool) {
        self.unit = in_degrees.then_some(Unit::Degree);
    }

    pub(crate) fn set_epsg(&mut self, code: u32) {
        const WGS_84: u32 = 4326;
        let name = format!("EPSG:{code}");
        match &self.coordinate_system {
            Some(first) if *first != name => self.warn(format!("it mixes {first} with {name}")),
            _ => {
                self.coordinate_system = Some(name);
                self.set_in_degrees(code == WGS_84);
            }
        }
    }
}
