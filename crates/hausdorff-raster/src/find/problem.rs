//! A search's options and pictures, once they are checked.

use hausdorff_core::internal::check_room;
use hausdorff_core::{Error, ErrorKind, Result, Side};

use super::edges::Edges;
use super::linear::Parameters;
use super::options::Options;
use crate::Mask;
use crate::grid::size_in_words;

/// These keep coordinates, and offsets into the map of misses, well within 32 bits.
const MAX_PIXELS: usize = 1 << 28;
const MAX_SIDE: usize = 1 << 16;

pub(super) struct Problem<'a> {
    pub options: &'a Options,
    pub template: Edges,
    pub image: Edges,
    pub parameters: Parameters,
    /// The most edge pixels of the template that may miss.
    pub max_misses: u32,
}

impl<'a> Problem<'a> {
    pub(super) fn new(options: &'a Options, template: &Mask, image: &Mask) -> Result<Self> {
        options.check()?;
        check_size(template).map_err(|error| error.on(Side::A))?;
        check_size(image).map_err(|error| error.on(Side::B))?;
        let (template, image) = (Edges::of(template), Edges::of(image));
        let len = template.pixels.len() as u32;
        if len == 0 {
            let message = "the template is empty: it has no edges to look for";
            return Err(Error::new(ErrorKind::Empty, message).on(Side::A));
        }
        let parameters = Parameters::new(&template, &image, &options.scale, options.skew)?;
        let passes = |misses: &u32| f64::from(len - misses) / f64::from(len) >= options.fraction;
        let max_misses = (0..=len).take_while(passes).last().unwrap_or(0);
        Ok(Self { options, template, image, parameters, max_misses })
    }

    /// The allowances after 0 are an eighth, a quarter and a half of the most, and then the most. Each pass costs
    /// two to ten times the last, so the earlier ones add little.
    pub(super) fn allowance_after(&self, allowance: u32) -> u32 {
        let mut allowances = [8, 4, 2].into_iter().map(|part| self.max_misses / part);
        allowances.find(|&next| next > allowance).unwrap_or(self.max_misses)
    }
}

fn check_size(mask: &Mask) -> Result<()> {
    let (kind, fault) = match *mask.size() {
        [width, height] if width * height <= MAX_PIXELS && width.max(height) <= MAX_SIDE => {
            return check_room::<[i32; 2]>(mask.count() as u64, "edge pixels");
        }
        [_, _] => (ErrorKind::Limit, "is past the limits of 2²⁸ pixels and 65,536 a side"),
        _ => (ErrorKind::Dimension, "is not an image of two dimensions"),
    };
    Err(Error::new(kind, format!("{} {fault}", size_in_words(mask.size()))))
}
