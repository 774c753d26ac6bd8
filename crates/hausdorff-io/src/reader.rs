//! The options for reading, and the path that every file takes.

use std::path::Path;

use crate::cloud::{AXES, axes, las, ply};
use crate::error::{Fault, Parsed, quoted};
use crate::file::Notes;
use crate::format::{Format, TextFormat, suffix};
use crate::npy::Header;
use crate::raster::{self, Meaning};
use crate::shapes::{geojson, gpx, shapefile, wkt};
use crate::source::{guarded, load};
use crate::{Content, Error, File, table, text};

/// The mark between a number's whole part and its fraction. The other mark may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}

/// Which files must have the key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum KeyUse {
    /// All of them.
    #[default]
    Always,
    /// Those in a format that has keys, but for a table, which gets a warning.
    WherePossible,
    /// None. It only parts a table's rows into lines.
    Grouping,
}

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
    pub(crate) columns: Option<Vec<String>>,
    pub(crate) key: Option<String>,
    pub(crate) lines: bool,
    pub(crate) delimiter: Option<u8>,
    pub(crate) decimal: Option<Decimal>,
    pub(crate) header: Option<bool>,
    label: Option<i64>,
    pub(crate) key_use: KeyUse,
}

impl Reader {
    /// A reader that works everything out from the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the coordinate columns of a table or a point cloud, or gives their positions from 0.
    pub fn columns(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let columns: Vec<String> = columns.into_iter().map(Into::into).collect();
        Self { columns: (!columns.is_empty()).then_some(columns), ..self }
    }

    /// Names the property or column that identifies a feature. A table's rows are grouped by it.
    pub fn key(self, key: impl Into<String>) -> Self {
        Self { key: Some(key.into()), ..self }
    }

    #[doc(hidden)]
    pub fn key_use(self, key_use: KeyUse) -> Self {
        Self { key_use, ..self }
    }

    /// Joins a table's rows into a line, or one line for each key.
    pub fn lines(self, lines: bool) -> Self {
        Self { lines, ..self }
    }

    /// Sets a table's delimiter, an ASCII character other than a quote or a line end. A space stands for any run of blanks.
    pub fn delimiter(self, delimiter: u8) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// Sets a table's decimal mark.
    pub fn decimal(self, decimal: Decimal) -> Self {
        Self { decimal: Some(decimal), ..self }
    }

    /// Says whether a table has a header.
    pub fn header(self, header: bool) -> Self {
        Self { header: Some(header), ..self }
    }

    /// Takes one label as a mask's foreground, in place of all that is neither zero nor transparent.
    pub fn label(self, label: i64) -> Self {
        Self { label: Some(label), ..self }
    }

    /// Reads the file at `path`. The path `-` is standard input.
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
        self.parse(path.as_ref(), load(path.as_ref())?)
    }

    /// Reads `bytes` as the file at `path`, which is opened only for a Shapefile's companions.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn parse(&self, path: impl AsRef<Path>, bytes: Vec<u8>) -> Result<File, Error> {
        let path = path.as_ref();
        guarded(path, |notes| self.content(path, bytes, notes))
    }

    fn content(&self, path: &Path, bytes: Vec<u8>, notes: &mut Notes) -> Parsed<Content> {
        let key = self.key.as_deref().filter(|_| self.key_use != KeyUse::Grouping);
        if bytes.is_empty() {
            return Err(Fault::new("the file is empty"));
        }
        let format = Format::of(path, &bytes);
        let mut mask = || {
            let grid = raster::read(
                format,
                bytes.as_slice(),
                bytes.len() as u64,
                Meaning::Mask(self.label),
                notes,
            );
            grid?.into_mask().map(Content::Mask)
        };
        let points = match format {
            Format::Png | Format::Jpeg | Format::Nifti | Format::Gzip => return mask(),
            Format::Npy => {
                let mut array = bytes.as_slice();
                match Header::read(&mut array, bytes.len() as u64)? {
                    header if header.is_mask(self.label.is_some()) => return mask(),
                    header => header.points(array)?,
                }
            }
            Format::Foreign => {
                let known = "tables, NPY, PLY, LAS, LAZ, WKT, GeoJSON, Shapefile (.shp), GPX, PNG, JPEG and NIfTI";
                return Err(Fault::new(format!(
                    ".{} files are not read; the formats are {known}",
                    suffix(path)
                )));
            }
            Format::Ply => ply::read(&bytes, notes)?,
            Format::Las => las::read(bytes)?,
            Format::Shapefile => {
                return shapefile::read(path, &bytes, key, notes).map(Content::Features);
            }
            Format::Text => {
                let text = text::decode(&bytes)?;
                if key.is_some() && text::is_guessed(&bytes) {
                    notes.warn("it is not UTF-8, and is read as Windows-1252; if the keys look wrong, save it as UTF-8");
                }
                return match TextFormat::of(path, &text) {
                    TextFormat::Table => table::read(&text, self, notes),
                    TextFormat::Wkt => {
                        self.check_no_key("WKT")?;
                        wkt::read(&text, notes).map(Content::Features)
                    }
                    TextFormat::GeoJson => geojson::read(&text, key, notes).map(Content::Features),
                    TextFormat::Gpx => gpx::read(&text, key, notes).map(Content::Features),
                };
            }
        };
        self.check_no_key("a point cloud")?;
        let names = if format == Format::Npy { &[][..] } else { &AXES };
        let points = match &self.columns {
            Some(wanted) => axes::choose(points, wanted, names, notes)?,
            None => points,
        };
        if self.lines {
            let line = crate::shapes::plane_coordinates(&points, notes)?;
            let geometry = geo_types::LineString(line).into();
            return Ok(Content::Features(vec![crate::Feature { key: "0".into(), geometry }]));
        }
        Ok(Content::Points(points))
    }

    fn check_no_key(&self, format: &str) -> Parsed<()> {
        let Some(key) = self.key.as_ref().filter(|_| self.key_use == KeyUse::Always) else {
            return Ok(());
        };
        Err(Fault::new(format!(
            "unknown key {}; {format} has none, so leave out --key to go by position",
            quoted(key)
        )))
    }
}
