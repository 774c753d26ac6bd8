//! Photographs, and their edges.

use std::io::Cursor;
use std::path::Path;

use hausdorff_raster::Mask;
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageReader, Limits, RgbImage};

use super::{Grid, Values, check_image};
use crate::error::{Fault, Parsed};
use crate::source::{guarded, load};
use crate::{Error, File};

/// The blur that `imageproc`'s Canny applies before it takes gradients.
const BLUR: f32 = 1.4;

/// This share of a template's pixels should be strong enough to start an edge.
const STRONG_SHARE: f64 = 0.15;

/// An edge starts at the first of these in a faint template, and the second in a crisp one. Below the
/// first lies sensor noise. The second is a step of about 40 grey levels.
const STRONG_RANGE: [u16; 2] = [12, 80];

/// An edge goes on down to this share of the strength that starts one, within the range that Canny advises.
const WEAK_SHARE: f32 = 0.4;

/// A PNG or JPEG picture, turned upright as its EXIF data says. What is transparent is black.
#[derive(Clone, Debug)]
pub struct Photo(RgbImage);

impl Photo {
    /// Reads a PNG or JPEG file. The path `-` is standard input.
    ///
    /// # Errors
    /// As [`Reader::read`](crate::Reader::read).
    ///
    /// ```
    /// let photo = hausdorff_io::Photo::read("tests/data/turned.jpg")?.into_content();
    /// assert!(photo.edges(photo.thresholds()).count() > 0);
    /// # Ok::<(), hausdorff_io::Error>(())
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<File<Self>, Error> {
        let bytes = load(path.as_ref())?;
        guarded(path.as_ref(), |_| Self::decode(&bytes))
    }

    pub(crate) fn decode(bytes: &[u8]) -> Parsed<Self> {
        let invalid = |cause| Fault::invalid("PNG or JPEG", cause);
        let mut reader = ImageReader::new(Cursor::new(bytes))
            .with_guessed_format()
            .map_err(Fault::unreadable)?;
        let is_jpeg = reader.format() == Some(image::ImageFormat::Jpeg);
        reader.limits(Limits::default());
        let mut decoder = reader.into_decoder().map_err(invalid)?;
        let (width, height) = decoder.dimensions();
        check_image(
            [width, height],
            u64::from(width) * u64::from(height) / if is_jpeg { 1 } else { 8 },
            bytes,
        )?;
        if is_jpeg && !has_its_end(bytes) {
            return Err(Fault::new("the file is cut short: the picture has no end"));
        }
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let mut image = DynamicImage::from_decoder(decoder).map_err(invalid)?;
        image.apply_orientation(orientation);
        if !image.color().has_alpha() {
            return Ok(Self(image.into_rgb8()));
        }
        let image = image.into_rgba8();
        Ok(Self(RgbImage::from_fn(image.width(), image.height(), |x, y| {
            let [colour @ .., alpha] = image.get_pixel(x, y).0;
            colour.map(|channel| (u16::from(channel) * u16::from(alpha) / 255) as u8).into()
        })))
    }

    /// The width and the height.
    pub fn size(&self) -> [usize; 2] {
        [self.0.width() as usize, self.0.height() as usize]
    }

    /// Red, green and blue for each pixel, row after row.
    pub fn rgb(&self) -> &[u8] {
        &self.0
    }

    /// Thresholds for [`edges`](Self::edges) that suit this picture as a template: fixed for a crisp one, and
    /// lower for a faint one. Use the same for the image that is searched.
    pub fn thresholds(&self) -> [f32; 2] {
        let blurred = imageproc::filter::gaussian_blur_f32(&self.grey(), BLUR);
        let mut strengths = imageproc::gradients::sobel_gradients(&blurred).into_raw();
        let place = ((strengths.len() - 1) as f64 * (1.0 - STRONG_SHARE)) as usize;
        let strong = f32::from(
            (*strengths.select_nth_unstable(place).1).clamp(STRONG_RANGE[0], STRONG_RANGE[1]),
        );
        [WEAK_SHARE * strong, strong]
    }

    /// Canny's edges. They start where the gradient passes the higher threshold, and go on while it stays
    /// above the lower. A step of one grey level has a gradient of about 2.
    pub fn edges(&self, thresholds: [f32; 2]) -> Mask {
        // A threshold of 0 would lead the detector over the border.
        let [a, b] = thresholds.map(|threshold| threshold.max(f32::MIN_POSITIVE));
        let edges = imageproc::edges::canny(&self.grey(), a.min(b), a.max(b));
        Mask::new(&self.size(), edges.iter().map(|&pixel| pixel != 0))
            .expect("the size was checked")
    }

    fn grey(&self) -> GrayImage {
        image::imageops::grayscale(&self.0)
    }

    pub(super) fn brighter_than_grey(self) -> Grid {
        let values = self.grey().iter().map(|&pixel| u8::from(pixel > 127)).collect();
        Grid::new(self.size().into(), Values::U8(values))
    }
}

/// Whether a JPEG's first scan is followed by an end marker. The decoder would fill a cut one with grey.
fn has_its_end(jpeg: &[u8]) -> bool {
    let mut rest = jpeg.get(2..).unwrap_or_default();
    // Segments are stepped over whole, since one may hold a thumbnail with markers of its own.
    while let [0xff, marker, high, low, ..] = *rest
        && marker != 0xda
    {
        let len = if marker == 0xff { 1 } else { 2 + usize::from(u16::from_be_bytes([high, low])) };
        rest = rest.get(len..).unwrap_or_default();
    }
    memchr::memmem::find(rest, &[0xff, 0xd9]).is_some()
}
