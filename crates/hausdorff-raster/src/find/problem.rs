//! A search's options and pictures, once they are checked.

use hausdorff_core::{Error, ErrorKind, Result, Side};

use super::Finder;
use super::edges::Edges;
use super::linear::Linears;
use crate::Mask;
use crate::grid::size_in_words;

const MAX_PIXELS: usize = 1 << 28;
const MAX_SIDE: usize = 1 << 16;
const MAX_TOLERANCE: f64 = 100.0;

pub(super) struct Problem<'a> {
    pub finder: &'a Finder,
    pub template: Edges,
    pub image: Edges,
    pub linears: Linears,
    /// The most edge pixels of the template that may miss.
    pub max_misses: u32,
}

impl<'a> Problem<'a> {
    pub(super) fn new(finder: &'a Finder, template: &Mask, image: &Mask) -> Result<Self> {
        finder.check_options()?;
        check_size(template).map_err(|error| error.on(Side::A))?;
        check_size(image).map_err(|error| error.on(Side::B))?;
        let (template, image) = (Edges::of(template).scattered(), Edges::of(image));
        let len = template.pixels.len() as u32;
        if len == 0 {
            let message = "the template is empty: it has no edges to look for";
            return Err(Error::new(ErrorKind::Empty, message).on(Side::A));
        }
        let linears = Linears::new(&template, &image, &finder.scale, finder.skew)?;
        let passes = |misses: &u32| f64::from(len - misses) / f64::from(len) >= finder.fraction;
        let max_misses = (0..=len).take_while(passes).last().unwrap_or(0);
        Ok(Self { finder, template, image, linears, max_misses })
    }

    /// Each pass costs two or three times the last, so a short last step is joined to the one before.
    pub(super) fn allowance_after(&self, allowance: u32) -> u32 {
        let step = (allowance / 4).max(self.template.pixels.len() as u32 / 16).max(1);
        if allowance + step + step / 2 >= self.max_misses {
            self.max_misses
        } else {
            allowance + step
        }
    }
}

fn check_size(mask: &Mask) -> Result<()> {
    let (kind, fault) = match *mask.size() {
        [width, height] if width * height <= MAX_PIXELS && width.max(height) <= MAX_SIDE => {
            return Ok(());
        }
        [_, _] => (ErrorKind::Limit, "is past the limits of 2²⁸ pixels and 65,536 a side"),
        _ => (ErrorKind::Dimension, "is not an image of two dimensions"),
    };
    Err(Error::new(kind, format!("{} {fault}", size_in_words(mask.size()))))
}

impl Finder {
    fn check_options(&self) -> Result<()> {
        let (low, high) = (*self.scale.start(), *self.scale.end());
        let message = if !(low > 0.0 && high.is_finite()) {
            format!("a scale must be positive and finite, but the range is {low}:{high}")
        } else if low > high {
            format!("the scale range {low}:{high} is reversed; the lower scale comes first")
        } else if !(self.skew >= 0.0 && self.skew.is_finite()) {
            format!("the skew must be finite and 0 or more, but it is {}", self.skew)
        } else if let Some(bad) = [self.fraction, self.reverse_fraction]
            .iter()
            .find(|share| !(0.0..=1.0).contains(*share))
        {
            format!("a fraction must be from 0 to 1, but it is {bad}")
        } else if !(0.0..=MAX_TOLERANCE).contains(&self.tolerance) {
            format!(
                "the tolerance must be from 0 to {MAX_TOLERANCE} pixels, but it is {}",
                self.tolerance
            )
        } else if self.count == 0 {
            "the number of placements must be at least 1".into()
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Parameter, message))
    }
}
