//! Finds a template in an image by the partial Hausdorff distance between their edges.
//!
//! After Rucklidge, "Efficiently locating objects using the Hausdorff distance". Blocks of placements are
//! split until too many of their pixels are sure to miss.
//!
//! An edge pixel of the template *misses* if no edge of the image is within the tolerance. Each pass of the
//! search has an *allowance* of misses, which rises from 0 until there are enough placements. So a good match
//! is found long before the poor ones that the thresholds would admit.

mod alignment;
mod counters;
mod edges;
mod exhaustive;
mod gain;
mod linear;
mod miss_map;
mod options;
mod pictures;
mod placement;
mod problem;
mod rectangle;
mod reverse;
mod search;
mod shortlist;
mod squares;
mod tile;

use std::ops::RangeInclusive;

use hausdorff_core::{Progress, Result};
use miss_map::MissMap;
use options::Options;
pub use placement::Placement;
use problem::Problem;

use crate::Mask;
use crate::canny::Gradients;

/// Options for finding a template. Both inputs are masks of edge pixels, and spacing plays no part.
///
/// Each parameter is stepped so that no pixel of the template moves by more than one. The placed template
/// lies wholly within the image. The result is exactly that of trying every placement.
///
/// ```
/// use hausdorff_raster::{Finder, Mask};
///
/// let template = Mask::new(&[2, 2], [true, true, true, false])?;
/// let image = Mask::new(&[9, 9], (0..81).map(|pixel| [32, 33, 41].contains(&pixel)))?;
/// let found = Finder::new().find(&template, &image)?;
/// assert_eq!((found[0].x(), found[0].y(), found[0].fraction()), (5, 3, 1.0));
/// # Ok::<(), hausdorff_raster::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Finder(Options);

impl Default for Finder {
    fn default() -> Self {
        Self::new()
    }
}

impl Finder {
    /// Translation only, both fractions 0.5, a tolerance of 1 pixel, and the one best placement.
    pub fn new() -> Self {
        Self(Options {
            scale: 1.0..=1.0,
            skew: 0.0,
            fraction: 0.5,
            reverse_fraction: 0.5,
            tolerance: 1.0,
            count: 1,
            progress: Progress::unwatched(),
        })
    }

    /// Lets x and y each be scaled by anything in this range.
    pub fn scale(self, scale: RangeInclusive<f64>) -> Self {
        Self(Options { scale, ..self.0 })
    }

    /// Lets the skew be anything from `-skew` to `skew`.
    pub fn skew(self, skew: f64) -> Self {
        Self(Options { skew, ..self.0 })
    }

    /// Sets the least [`Placement::fraction`].
    pub fn fraction(self, fraction: f64) -> Self {
        Self(Options { fraction, ..self.0 })
    }

    /// Sets the least [`Placement::reverse_fraction`].
    pub fn reverse_fraction(self, reverse_fraction: f64) -> Self {
        Self(Options { reverse_fraction, ..self.0 })
    }

    /// Sets how near, in pixels and up to 100, two edge pixels must be to match.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self(Options { tolerance, ..self.0 })
    }

    /// Sets how many placements to return at most.
    pub fn count(self, count: usize) -> Self {
        Self(Options { count, ..self.0 })
    }

    /// Reports to `progress` while working, and stops if that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        Self(Options { progress: progress.clone(), ..self.0 })
    }

    /// The best placements, by fraction and then by reverse fraction. One whose box overlaps a better
    /// one's by more than half of the smaller is the same object, and is left out.
    ///
    /// # Errors
    /// Fails if the template has no edges or fits in the image at no scale, an option is out of range,
    /// or a mask is not flat, or is past 2²⁸ pixels or 65,536 a side. Also fails if it is cancelled.
    pub fn find(&self, template: &Mask, image: &Mask) -> Result<Vec<Placement>> {
        let problem = Problem::new(&self.0, template, image)?;
        let found = search::best(&problem, &MissMap::new(&problem)?)?;
        Ok(found.iter().map(|candidate| candidate.placement(&problem)).collect())
    }

    /// The search behind `Photo::find_in` in `hausdorff-io`. It also gives the edges of both pictures.
    #[doc(hidden)]
    pub fn find_in_pictures(
        &self,
        template: &Gradients,
        image: &Gradients,
    ) -> Result<(Vec<Placement>, [Mask; 2])> {
        pictures::find(&self.0, template, image)
    }

    /// As [`find`](Self::find), by scoring every placement in full. The benchmarks compare the two.
    #[doc(hidden)]
    pub fn find_exhaustively(&self, template: &Mask, image: &Mask) -> Result<Vec<Placement>> {
        let problem = Problem::new(&self.0, template, image)?;
        let found = exhaustive::run(&problem)?;
        Ok(found.iter().map(|candidate| candidate.placement(&problem)).collect())
    }

    /// Each edge pixel of the template as `placement` puts it, and whether it matches.
    ///
    /// # Errors
    /// As [`find`](Self::find).
    pub fn placed_edges(
        &self,
        template: &Mask,
        image: &Mask,
        placement: &Placement,
    ) -> Result<Vec<([i64; 2], bool)>> {
        let Problem { template, image, .. } = Problem::new(&self.0, template, image)?;
        let near_map = image.near_map(self.0.tolerance, 0, image.width, &self.0.progress)?;
        let judged = template.pixels.iter().map(|&pixel| {
            let [x, y] = placement.place(pixel);
            let is_inside =
                (0..image.width as i64).contains(&x) && (0..image.height as i64).contains(&y);
            ([x, y], is_inside && near_map[y as usize * image.width + x as usize] == 0)
        });
        Ok(judged.collect())
    }
}
