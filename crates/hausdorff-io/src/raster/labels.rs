//! A grid of whole numbers, and where it lies.

use std::io::{BufRead, BufReader};
use std::path::Path;

use hausdorff_raster::Labels;
use hausdorff_raster::internal::Values;

use super::affine::Affine;
use super::decoded::Raster;
use super::meaning::Meaning;
use super::pixels::grey_as_colour;
use super::read;
use crate::archive::gunzip;
use crate::error::Fault;
use crate::file_name::without_gz;
use crate::format::Format;
use crate::home::Home;
use crate::notes::{Notes, Pixels};
use crate::source::{guarded, load};
use crate::{Error, File};

/// The labels of a file, with what its format says of their place.
#[derive(Clone, Debug)]
pub struct LabelImage {
    pub(crate) labels: Labels<'static>,
    pub(crate) spacing: Option<Vec<f64>>,
    pub(crate) affine: Option<Affine>,
    /// The same as rows, which for an image have no z.
    affine_rows: Option<Vec<f64>>,
}

impl LabelImage {
    /// Reads a NIfTI, NRRD, MetaImage, NPY, PNG or TIFF file. The path `-` is standard input.
    ///
    /// # Errors
    /// As [`Reader::read`](crate::Reader::read), and also if a value is not an integer of up to 32 bits.
    ///
    /// ```
    /// let image = hausdorff_io::LabelImage::read("tests/data/labels_sform.nii.gz")?.into_content();
    /// assert_eq!((image.labels().size(), image.spacing()), (&[4, 3, 2][..], Some(&[1.0, 2.0, 3.0][..])));
    /// # Ok::<(), hausdorff_io::Error>(())
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<File<Self>, Error> {
        let path = path.as_ref();
        let read = |source: &mut dyn BufRead, len: u64, notes: &mut Notes| {
            let home = &mut Home::of(path);
            let raster = match Format::of(path, source.fill_buf().map_err(Fault::unreadable)?)? {
                Format::Gzip => {
                    let bytes = gunzip(source)?;
                    let format = Format::of(&without_gz(path), &bytes)?;
                    read::raster(
                        format,
                        &mut bytes.as_slice(),
                        bytes.len() as u64,
                        home,
                        Meaning::Labels,
                        notes,
                    )
                }
                format => read::raster(format, source, len, home, Meaning::Labels, notes),
            };
            let Raster { size, values, spacing, affine } = raster?;
            let affine_rows =
                affine.zip(spacing.as_ref()).map(|(affine, spacing)| affine.rows(spacing));
            Ok(Self { labels: Labels::from_values(&size, values)?, spacing, affine, affine_rows })
        };
        if path == Path::new("-") || !path.is_file() {
            let bytes = load(path)?;
            return guarded(path, |notes| read(&mut bytes.as_slice(), bytes.len() as u64, notes));
        }
        guarded(path, |notes| {
            let file = std::fs::File::open(path).map_err(Fault::unreadable)?;
            let len = file.metadata().map_err(Fault::unreadable)?.len();
            read(&mut BufReader::new(file), len, notes)
        })
    }

    /// Reads two files that are to be compared, both at once.
    ///
    /// A picture's labels are grey values until it has one coloured pixel. So if only one has colours, the
    /// other's greys become `0xRRGGBB` too, and white is the same label in both.
    pub(crate) fn read_pair([a, b]: [&Path; 2]) -> Result<[File<Self>; 2], Error> {
        let (a, b) = rayon::join(|| Self::read(a), || Self::read(b));
        let mut files = [a?, b?];
        let has_colours = files.iter().any(|file| file.notes.pixels == Some(Pixels::Coloured));
        for File { path, content, notes, .. } in &mut files {
            if let (Some(Pixels::AllGrey(depth)), true) = (notes.pixels, has_colours) {
                let colours =
                    content.labels.values().map(|grey| grey_as_colour(grey as u16, depth));
                let labels =
                    Labels::from_values(content.labels.size(), Values::I32(colours.collect()));
                content.labels = labels.map_err(|cause| Fault::from(cause).in_file(path))?;
            }
        }
        Ok(files)
    }

    /// The label of each voxel, held in the narrowest type that fits.
    pub fn labels(&self) -> &Labels<'static> {
        &self.labels
    }

    /// The size of a voxel in millimetres, if the file gives one.
    pub fn spacing(&self) -> Option<&[f64]> {
        self.spacing.as_deref()
    }

    /// Where the voxels are, as [`Mask::with_affine`](crate::Mask::with_affine) takes it, if the file says.
    /// It is in millimetres to the right, anterior and superior, whatever the format.
    pub fn affine(&self) -> Option<&[f64]> {
        self.affine_rows.as_deref()
    }
}
