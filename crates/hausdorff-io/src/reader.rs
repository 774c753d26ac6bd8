//! The way in. Each input is decoded to drafts, the drafts are reconciled, and then each is assembled.

use std::path::Path;

use hausdorff_core::{Metric, Shape};
use hausdorff_raster::Region;

use crate::assemble::assemble;
use crate::decode::{decode, decode_file};
use crate::draft::Draft;
use crate::folder::Folder;
use crate::home::Home;
use crate::options::{Decimal, KeyUse, Options};
use crate::reconcile::{reconcile, share_spellings};
use crate::{Error, File};

/// Reads files of any supported format. Options that a format has no use for are ignored.
///
/// Messages name an option as the program does: `--columns` is [`columns`](Self::columns).
///
/// ```
/// use hausdorff_io::{Content, Reader};
///
/// let table = "storm,x,y\nAda,0,0\nAda,1,1\nBo,5,5\n";
/// let file = Reader::new().key("storm").lines(true).parse("tracks.csv", table.into())?;
/// let Content::Features(tracks) = file.content() else { panic!("lines are features") };
/// assert_eq!(tracks[1].key(), "Bo");
/// # Ok::<(), hausdorff_io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    options: Options,
}

impl Reader {
    /// A reader that works everything out from the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the coordinate columns of a table or a point cloud, or gives their indices from 0.
    /// The one name `all` takes every numeric column.
    pub fn columns(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let columns: Vec<String> = columns.into_iter().map(Into::into).collect();
        self.options.columns = (!columns.is_empty()).then_some(columns);
        self
    }

    /// Names the property or column that identifies a feature. A table's rows are grouped by it.
    pub fn key(mut self, key: impl Into<String>) -> Self {
        self.options.key = Some(key.into());
        self
    }

    /// Says what the key is for, and so whether the file must have it. By default it must.
    #[doc(hidden)]
    pub fn key_use(mut self, key_use: KeyUse) -> Self {
        self.options.key_use = key_use;
        self
    }

    /// Joins a table's rows, or any file's point features, into a line or one line for each key.
    pub fn lines(mut self, lines: bool) -> Self {
        self.options.lines = lines;
        self
    }

    /// Leaves out points that have a blank or NaN coordinate, with a warning. See [`Skipped`](crate::Skipped).
    pub fn skip_missing(mut self, skip_missing: bool) -> Self {
        self.options.skip_missing = skip_missing;
        self
    }

    /// Reads a PLY file that has faces as a [mesh](crate::Content::Mesh), and not as its vertices. They count
    /// without this beside an STL, OBJ or OFF file. With it, at least one input must have faces.
    pub fn faces(mut self, faces: bool) -> Self {
        self.options.faces = faces;
        self
    }

    /// Makes Z count, which every vertex must then have. Geometries become [lines in space](crate::Content::Lines).
    ///
    /// ```
    /// use hausdorff_io::{Content, Reader};
    ///
    /// let file = Reader::new().z(true).parse("a.wkt", "LINESTRING Z (0 0 1, 3 4 2)".into())?;
    /// let Content::Lines(tracks) = file.content() else { panic!("Z counts") };
    /// assert_eq!(tracks[0].geometry().vertices()[1], [3.0, 4.0, 2.0]);
    /// # Ok::<(), hausdorff_io::Error>(())
    /// ```
    pub fn z(mut self, z: bool) -> Self {
        self.options.z = z;
        self
    }

    /// Says which points will be measured. Where [Z](Self::z) counts, a polygon is read as its rings, and so
    /// is refused under the default of [`Shape::Filled`].
    pub fn shape(mut self, shape: Shape) -> Self {
        self.options.shape = shape;
        self
    }

    /// Names the layer of a GeoPackage, or the file in a zip archive. One that has several needs it.
    pub fn layer(mut self, layer: impl Into<String>) -> Self {
        self.options.layer = Some(layer.into());
        self
    }

    /// Says how the content will be measured. On the globe a third coordinate is dropped unless
    /// [Z](Self::z) counts, and columns that are only guessed to be longitude and latitude get a warning.
    pub fn metric(mut self, metric: Metric) -> Self {
        self.options.metric = Some(metric);
        self
    }

    /// Sets a table's delimiter, an ASCII character other than a quote or a line end. A space stands for any run of blanks.
    pub fn delimiter(mut self, delimiter: u8) -> Self {
        self.options.delimiter = Some(delimiter);
        self
    }

    /// Sets a table's decimal mark.
    pub fn decimal(mut self, decimal: Decimal) -> Self {
        self.options.decimal = Some(decimal);
        self
    }

    /// Says whether a table has a header.
    pub fn header(mut self, header: bool) -> Self {
        self.options.header = Some(header);
        self
    }

    /// Takes one label as a mask's foreground, in place of all that is neither zero nor transparent.
    /// A colour is `0xRRGGBB`.
    pub fn label(self, label: i64) -> Self {
        self.region(label.into())
    }

    /// As [`label`](Self::label), but the foreground may be several labels.
    pub fn region(mut self, region: Region) -> Self {
        self.options.label = Some(region);
        self
    }

    /// Swaps a mask's foreground and background, as for black on white.
    pub fn invert(mut self, invert: bool) -> Self {
        self.options.invert = invert;
        self
    }

    /// Replaces the size of a mask's cells, x first, and keeps the directions of its axes.
    pub fn spacing(mut self, spacing: &[f64]) -> Self {
        self.options.spacing = Some(spacing.into());
        self
    }

    /// Reads the file at `path`. The path `-` is standard input, and a folder is a layer with a feature
    /// for each file.
    ///
    /// # Errors
    /// Fails if the file cannot be opened, is faulty or truly ambiguous, or is past a limit.
    ///
    /// ```
    /// use hausdorff_io::{Content, Reader};
    ///
    /// let file = Reader::new().columns(["x", "z"]).read("tests/data/points.laz")?;
    /// let Content::Points(points) = file.content() else { panic!("LAZ holds points") };
    /// assert_eq!(points.get(0), Some(vec![1.5, 3.0]));
    /// # Ok::<(), hausdorff_io::Error>(())
    /// ```
    pub fn read(&self, path: impl AsRef<Path>) -> Result<File, Error> {
        self.open(path.as_ref())?.finish_alone()
    }

    /// Reads `bytes` as the file at `path`, which serves only to find the files that belong with it,
    /// such as a Shapefile's `.dbf`. The data file that an NRRD or MetaImage header names is never opened.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn parse(&self, path: impl AsRef<Path>, bytes: Vec<u8>) -> Result<File, Error> {
        Input::File(decode(path.as_ref(), bytes, Home::Unknown, &self.options)?.into())
            .finish_alone()
    }

    fn open(&self, path: &Path) -> Result<Input, Error> {
        Ok(match path != "-" && path.is_dir() {
            true => Input::Folder(Folder::open(path, &self.options)?),
            false => Input::File(decode_file(path, &self.options)?.into()),
        })
    }
}

/// Reads two files that are to be compared, each with its reader, and both at once.
///
/// Headers that have the same names in another order are matched by name, and so are keys that differ
/// only in their Unicode form. The second file gets a warning if its units or coordinate system differ.
///
/// # Errors
/// As [`Reader::read`].
///
/// ```
/// use std::path::Path;
///
/// let reader = hausdorff_io::Reader::new();
/// let paths = ["tests/data/roads.gpkg", "tests/data/trail.kmz"].map(Path::new);
/// let [_, trail] = hausdorff_io::read_pair(paths.map(|path| (&reader, path)))?;
/// assert!(trail.warnings()[0].starts_with("the coordinate systems differ"));
/// # Ok::<(), hausdorff_io::Error>(())
/// ```
pub fn read_pair(inputs: [(&Reader, &Path); 2]) -> Result<[File; 2], Error> {
    let [(reader_a, path_a), (reader_b, path_b)] = inputs;
    let (a, b) = rayon::join(|| reader_a.open(path_a), || reader_b.open(path_b));
    let (mut a, mut b) = (a?, b?);
    let is_on_globe = reconcile(a.drafts().iter_mut().chain(b.drafts()).collect())?;
    let (a, b) = rayon::join(|| a.finish(is_on_globe), || b.finish(is_on_globe));
    let (mut a, mut b) = (a?, b?);
    if inputs.iter().all(|(reader, _)| reader.options.key_use == KeyUse::Always) {
        share_spellings(&mut a.content, &mut b.content);
    }
    Ok([a, b])
}

enum Input {
    File(Box<Draft>),
    Folder(Folder),
}

impl Input {
    fn drafts(&mut self) -> &mut [Draft] {
        match self {
            Self::File(draft) => std::slice::from_mut(draft),
            Self::Folder(folder) => &mut folder.drafts,
        }
    }

    fn finish_alone(mut self) -> Result<File, Error> {
        let is_on_globe = reconcile(self.drafts().iter_mut().collect())?;
        self.finish(is_on_globe)
    }

    fn finish(self, is_on_globe: bool) -> Result<File, Error> {
        match self {
            Self::File(draft) => assemble(*draft, is_on_globe),
            Self::Folder(folder) => folder.into_layer(is_on_globe),
        }
    }
}
