//! What a file holds, and what was noticed while reading it.

use std::path::{Path, PathBuf};

use geo_types::Point;
use hausdorff_core::{Lines, Metric, Points};
use hausdorff_mesh::Mesh;
use hausdorff_raster::Mask;

use crate::error::{Error, Fault};
use crate::feature::Feature;
use crate::notes::{Notes, Unit};
use crate::skipped::Skipped;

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
    /// Fails if it is a mask, a mesh, lines in space, points of another dimension, or a folder of those.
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
            Content::Lines(_) => {
                "its features are in space, and not in the plane; leave out --z".into()
            }
            Content::Mesh(_) => {
                "it is a mesh, and not a layer of features; a folder of meshes is one".into()
            }
            Content::Mask(_) => "it is a mask, and not a layer of features".into(),
            Content::Files(_) => {
                "it is a layer of point clouds, meshes or masks, and not of geometries".into()
            }
        };
        Err(Fault::new(cause).in_file(&self.path))
    }

    /// Whether Z counts, and it has points or lines.
    pub(crate) fn is_in_space(&self) -> bool {
        self.notes.counts_z && matches!(self.content, Content::Points(_) | Content::Lines(_))
    }

    /// The features of a file that [is in space](Self::is_in_space). Each point of a cloud is one.
    pub(crate) fn into_lines(self) -> Vec<Feature<Lines>> {
        let feature = |(index, &point): (usize, &[f64; 3])| {
            Feature::new(self.skipped.original_index(index).to_string(), Lines::new([[point]]))
        };
        match self.content {
            Content::Lines(features) => features,
            Content::Points(points) => {
                points.to_f64().as_chunks().0.iter().enumerate().map(feature).collect()
            }
            _ => unreachable!("only points and lines are in space"),
        }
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
    /// Points and lines whose [Z](crate::Reader::z) counts, in the file's order. Some may be empty.
    /// On the globe a vertex is a longitude, a latitude and a height in metres.
    Lines(Vec<Feature<Lines>>),
    /// A surface of triangles.
    Mesh(Mesh),
    /// The foreground of an image or a volume. It may be blank.
    Mask(Mask),
    /// The files of a folder that has masks, meshes, or points that are not in the plane, each with its key.
    /// There is at least one, and all have one dimension. Any other folder gives [`Features`](Self::Features)
    /// or [`Lines`](Self::Lines).
    Files(Vec<(String, File)>),
}

impl Content {
    pub(crate) fn is_empty(&self) -> bool {
        match self {
            Self::Points(points) => points.is_empty(),
            Self::Features(features) => features.iter().all(Feature::is_empty),
            Self::Lines(features) => features.iter().all(Feature::is_empty),
            Self::Mesh(_) => false,
            Self::Mask(mask) => mask.count() == 0,
            Self::Files(files) => files.iter().all(|(_, file)| file.content.is_empty()),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        match self {
            Self::Points(points) => points.dimension(),
            Self::Features(_) => 2,
            Self::Lines(_) | Self::Mesh(_) => 3,
            Self::Mask(mask) => mask.size().len(),
            Self::Files(files) => files[0].1.content.dimension(),
        }
    }

    /// Whether [`File::into_features`] takes it.
    pub(crate) fn is_geometry(&self) -> bool {
        match self {
            Self::Points(_) | Self::Features(_) => self.dimension() == 2,
            Self::Lines(_) | Self::Mesh(_) | Self::Mask(_) | Self::Files(_) => false,
        }
    }

    /// Those of its features, if it is a layer.
    pub(crate) fn keys_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::Features(features) => {
                features.iter_mut().map(|feature| &mut feature.key).collect()
            }
            Self::Lines(features) => features.iter_mut().map(|feature| &mut feature.key).collect(),
            Self::Files(files) => files.iter_mut().map(|(key, _)| key).collect(),
            Self::Points(_) | Self::Mesh(_) | Self::Mask(_) => Vec::new(),
        }
    }
}
