//! Photographs, and their edges.

mod exif;
mod jpeg;
mod picture;
mod png;

use std::borrow::Cow;
use std::path::Path;

use hausdorff_raster::internal::Gradients;
use hausdorff_raster::{Finder, Mask, Placement};
use picture::Picture;

use crate::error::{Fault, Parsed};
use crate::source::{guarded, load};
use crate::{Error, File};

/// A PNG or JPEG picture, turned upright as its EXIF data says. What is transparent is black.
#[derive(Clone, Debug)]
pub struct Photo(Picture);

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

    /// Of `samples` that have 1 to 4 channels for each pixel, row after row. Neither side is 0.
    #[doc(hidden)]
    pub fn from_samples(size: [usize; 2], samples: Vec<u8>) -> Self {
        Self(Picture::new(size, samples.len() / (size[0] * size[1]), samples))
    }

    pub(crate) fn decode(bytes: &[u8]) -> Parsed<Self> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => png::decode(bytes).map(Self),
            [0xff, 0xd8, 0xff, ..] => jpeg::decode(bytes).map(Self),
            _ => Err(Fault::invalid("PNG or JPEG", "it does not start as either")),
        }
    }

    /// The width and the height.
    pub fn size(&self) -> [usize; 2] {
        self.0.size
    }

    /// Red, green and blue for each pixel, row after row.
    pub fn rgb(&self) -> &[u8] {
        self.0.rgb()
    }

    /// Thresholds for [`edges`](Self::edges) that suit this picture as a template: fixed for a crisp one, and
    /// lower for a faint one. Use the same for an image in the same light; [`find_in`](Self::find_in) allows for any.
    pub fn thresholds(&self) -> [f32; 2] {
        self.gradients().thresholds()
    }

    /// Canny's edges. They start where the gradient passes the higher threshold, and go on while it stays
    /// above the lower. A step of one grey level has a gradient of about 2.
    pub fn edges(&self, thresholds: [f32; 2]) -> Mask {
        self.gradients().edges(thresholds)
    }

    /// Finds this template in `image`, whatever the light on each. Gives the placements, and the edges of the
    /// template and of the image that they were scored on.
    ///
    /// The template's edges are at its [`thresholds`](Self::thresholds). The image's are at those times the
    /// ratio of its gradients to the template's, measured where the template is. The placements are those of
    /// [`Finder::find`], but each moves to where most of the template's edges lie exactly on the image's, if that
    /// is next to it. So a crop is found at its exact place.
    ///
    /// # Errors
    /// As [`Finder::find`].
    ///
    /// ```
    /// use hausdorff_io::{Finder, Photo};
    ///
    /// let photo = Photo::read("tests/data/turned.jpg")?.into_content();
    /// let found = photo.find_in(&photo, &Finder::new())?;
    /// assert_eq!((found[0].x(), found[0].y(), found[0].fraction()), (0, 0, 1.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find_in(
        &self,
        image: &Self,
        finder: &Finder,
    ) -> Result<Vec<Placement>, hausdorff_raster::Error> {
        self.find_with_edges(image, finder).map(|(found, _)| found)
    }

    /// As [`find_in`](Self::find_in), with the edges of the template and of the image.
    #[doc(hidden)]
    pub fn find_with_edges(
        &self,
        image: &Self,
        finder: &Finder,
    ) -> Result<(Vec<Placement>, [Mask; 2]), hausdorff_raster::Error> {
        finder.find_in_pictures(&self.gradients(), &image.gradients())
    }

    fn gradients(&self) -> Gradients {
        Gradients::new(self.size(), &self.grey())
    }

    pub(super) fn grey(&self) -> Cow<'_, [u8]> {
        self.0.grey()
    }
}
