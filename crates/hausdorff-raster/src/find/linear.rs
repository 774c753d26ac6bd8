//! The scales and skews that are tried.

use std::ops::{Range, RangeInclusive};

use hausdorff_core::{Error, ErrorKind, Result};
use rayon::prelude::*;

use super::edges::Edges;
use super::rectangle::Rectangle;

/// A placement without its translation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Linear {
    pub scale_x: f64,
    pub scale_y: f64,
    pub skew: f64,
}

impl Linear {
    /// Rounds halves up. As `u` and `v` are never negative, no coordinate falls when a parameter rises. So
    /// the least and the greatest parameters of a range bound where a pixel goes.
    #[inline(always)]
    pub(super) fn apply(self, [u, v]: [i32; 2]) -> [i32; 2] {
        // The cast rounds toward zero, so the sum is first made positive: a skew moves a pixel left by at
        // most the image's width, 2¹⁶. The sum also drops all below about 2⁻³², so a half that the products
        // left slightly short still goes up.
        const OFFSET: i32 = 1 << 20;
        let round = |x: f64| (x + (f64::from(OFFSET) + 0.5)) as i32 - OFFSET;
        [
            round(self.scale_x * f64::from(u) + self.skew * f64::from(v)),
            round(self.scale_y * f64::from(v)),
        ]
    }
}

/// For scale in x, scale in y, and skew: a range of indices into its values.
pub(super) type Steps = [Range<usize>; 3];

pub(super) struct Parameters {
    /// The rising values of scale in x, scale in y, and skew.
    values: [Vec<f64>; 3],
    /// The template's bottom right pixel, and the image's.
    last: [i32; 2],
    image_last: [i32; 2],
}

impl Parameters {
    pub(super) fn new(
        template: &Edges,
        image: &Edges,
        scale: &RangeInclusive<f64>,
        skew: f64,
    ) -> Result<Self> {
        let [last, image_last] =
            [template, image].map(|edges| [edges.width, edges.height].map(|side| side as i32 - 1));
        let (low, high) = (*scale.start(), *scale.end());
        let values = [
            parameter_values(low, high, last[0], image_last[0], 1.0),
            parameter_values(low, high, last[1], image_last[1], 1.0),
            parameter_values(-skew, skew, last[1], image_last[0], 0.0),
        ];
        let parameters = Self { values, last, image_last };
        if parameters.values.iter().all(|values| !values.is_empty())
            && parameters.translations(&parameters.all()).is_some()
        {
            return Ok(parameters);
        }
        let message = format!(
            "the template of {}x{} is larger than the image of {}x{} at every scale",
            template.width, template.height, image.width, image.height
        );
        Err(Error::new(ErrorKind::Dimension, message))
    }

    pub(super) fn all(&self) -> Steps {
        self.values.each_ref().map(|values| 0..values.len())
    }

    fn at(&self, steps: [usize; 3]) -> Linear {
        let [scale_x, scale_y, skew] =
            [0, 1, 2].map(|parameter| self.values[parameter][steps[parameter]]);
        Linear { scale_x, scale_y, skew }
    }

    /// The least and the greatest of each parameter.
    pub(super) fn extremes(&self, steps: &Steps) -> [Linear; 2] {
        [
            self.at(steps.each_ref().map(|steps| steps.start)),
            self.at(steps.each_ref().map(|steps| steps.end - 1)),
        ]
    }

    /// The box around the template's four corners under `linear`. The top left one stays at the origin.
    pub(super) fn bounds(&self, linear: Linear) -> Rectangle {
        let [bottom_left, top_right, bottom_right] =
            [[0, self.last[1]], [self.last[0], 0], self.last].map(|corner| linear.apply(corner));
        Rectangle {
            low: [bottom_left[0].min(0), 0],
            high: [top_right[0].max(bottom_right[0]), bottom_right[1]],
        }
    }

    /// The translations at which some of these steps may keep the template within the image.
    pub(super) fn translations(&self, steps: &Steps) -> Option<Rectangle> {
        let [least, greatest] = self.extremes(steps);
        // The least scales and the skew nearest to 0 give a box that lies within all the others.
        let smallest = self.bounds(Linear { skew: 0f64.clamp(least.skew, greatest.skew), ..least });
        let translations = Rectangle {
            low: [-smallest.low[0], 0],
            high: [0, 1].map(|axis| self.image_last[axis] - smallest.high[axis]),
        };
        (translations.side(0) > 0 && translations.side(1) > 0).then_some(translations)
    }
}

/// How many parts [`split`] gives.
pub(super) fn part_count(steps: &Steps, side: usize) -> u64 {
    steps.iter().map(|steps| steps.len().div_ceil(side) as u64).product()
}

/// Cuts `steps` into parts of at most `side` steps each way. There can be billions, so they are not stored.
pub(super) fn split(steps: &Steps, side: usize) -> impl ParallelIterator<Item = Steps> {
    (0..part_count(steps, side)).into_par_iter().map(move |number| part(steps, side, number))
}

/// One of the parts that [`split`] gives.
pub(super) fn part(steps: &Steps, side: usize, mut number: u64) -> Steps {
    let mut part = steps.clone();
    for range in part.iter_mut().rev() {
        let count = range.len().div_ceil(side) as u64;
        range.start += (number % count) as usize * side;
        range.end = range.end.min(range.start + side);
        number /= count;
    }
    part
}

/// The values from `low` to `high` of a parameter that multiplies coordinates of up to `extent`.
///
/// They are both ends, and the multiples of `1 / extent` between. So a step moves no pixel by more than one.
/// Values that stretch `extent` past `image_extent` fit nowhere, and are left out. With an extent of 0 the
/// parameter moves nothing, and the value nearest to `neutral` stands for all.
fn parameter_values(low: f64, high: f64, extent: i32, image_extent: i32, neutral: f64) -> Vec<f64> {
    if extent == 0 {
        return vec![neutral.clamp(low, high)];
    }
    // Anything short of the half still rounds to a pixel of the image.
    let (extent, limit) = (f64::from(extent), f64::from(image_extent) + 0.5);
    let numerators =
        (low * extent).max(-limit).ceil() as i32..=(high * extent).min(limit).floor() as i32;
    let between = numerators
        .map(|numerator| f64::from(numerator) / extent)
        .filter(|&value| low < value && value < high);
    let mut values: Vec<f64> = [low]
        .into_iter()
        .chain(between)
        .chain([high])
        .filter(|value| (value * extent).abs() < limit)
        .map(|value| value + 0.0) // Turns -0 into 0.
        .collect();
    values.dedup();
    values
}
