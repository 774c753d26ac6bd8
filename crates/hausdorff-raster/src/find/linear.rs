//! The scales and skews that are tried.

use std::ops::{Range, RangeInclusive};

use hausdorff_core::{Error, ErrorKind, Result};

use super::edges::Edges;

/// A placement without its translation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Linear {
    pub scale_x: f64,
    pub scale_y: f64,
    pub skew: f64,
}

impl Linear {
    /// Rounds halves up. Each coordinate rises with each parameter, so the corners of a cell bound it.
    #[inline(always)]
    pub(super) fn apply(self, [u, v]: [i32; 2]) -> [i32; 2] {
        // The cast rounds toward zero, so the sum is first made positive.
        const LIFT: i32 = 1 << 20;
        let round = |x: f64| (x + (f64::from(LIFT) + 0.5)) as i32 - LIFT;
        [
            round(self.scale_x * f64::from(u) + self.skew * f64::from(v)),
            round(self.scale_y * f64::from(v)),
        ]
    }
}

/// The pixels from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Area {
    pub low: [i32; 2],
    pub high: [i32; 2],
}

impl Area {
    pub(super) fn side(self, axis: usize) -> usize {
        (self.high[axis] - self.low[axis] + 1).max(0) as usize
    }

    pub(super) fn moved(self, by: [i32; 2]) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis] + by[axis]),
            high: [0, 1].map(|axis| self.high[axis] + by[axis]),
        }
    }

    /// Whether they share more than half of the smaller.
    pub(super) fn mostly_overlaps(self, other: Self) -> bool {
        let size = |area: Self| area.side(0) * area.side(1);
        2 * size(self.intersection(other)) > size(self).min(size(other))
    }

    fn intersection(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].max(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].min(other.high[axis])),
        }
    }
}

/// A range of steps of scale in x, of scale in y, and of skew.
pub(super) type Steps = [Range<usize>; 3];

pub(super) struct Linears {
    /// The rising values of each parameter.
    values: [Vec<f64>; 3],
    /// The template's last pixel, and the image's.
    last: [i32; 2],
    image_last: [i32; 2],
}

impl Linears {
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
            ladder(low, high, last[0], image_last[0], 1.0),
            ladder(low, high, last[1], image_last[1], 1.0),
            ladder(-skew, skew, last[1], image_last[0], 0.0),
        ];
        let linears = Self { values, last, image_last };
        if linears.values.iter().all(|values| !values.is_empty())
            && linears.translations(&linears.all()).is_some()
        {
            return Ok(linears);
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

    pub(super) fn at(&self, steps: [usize; 3]) -> Linear {
        let [scale_x, scale_y, skew] =
            [0, 1, 2].map(|parameter| self.values[parameter][steps[parameter]]);
        Linear { scale_x, scale_y, skew }
    }

    /// The least and the greatest of each parameter.
    pub(super) fn corners(&self, steps: &Steps) -> [Linear; 2] {
        [
            self.at(steps.each_ref().map(|steps| steps.start)),
            self.at(steps.each_ref().map(|steps| steps.end - 1)),
        ]
    }

    /// The box of the template's frame under `linear`.
    pub(super) fn area(&self, linear: Linear) -> Area {
        let corners =
            [[0, self.last[1]], [self.last[0], 0], self.last].map(|corner| linear.apply(corner));
        Area {
            low: [corners[0][0].min(0), 0],
            high: [corners[1][0].max(corners[2][0]), corners[2][1]],
        }
    }

    /// The translations at which some of these steps may keep the template within the image.
    pub(super) fn translations(&self, steps: &Steps) -> Option<Area> {
        let [least, greatest] = self.corners(steps);
        let smallest = self.area(Linear { skew: 0f64.clamp(least.skew, greatest.skew), ..least });
        let area = Area {
            low: [-smallest.low[0], 0],
            high: [0, 1].map(|axis| self.image_last[axis] - smallest.high[axis]),
        };
        (area.side(0) > 0 && area.side(1) > 0).then_some(area)
    }
}

/// The boxes of at most `side` steps each way that make up `steps`.
pub(super) fn split(steps: &Steps, side: usize) -> Vec<Steps> {
    let parts = |parameter: usize| {
        let whole = steps[parameter].clone();
        whole.clone().step_by(side).map(move |start| start..whole.end.min(start + side))
    };
    let mut boxes = Vec::new();
    for x in parts(0) {
        for y in parts(1) {
            boxes.extend(parts(2).map(|skew| [x.clone(), y.clone(), skew]));
        }
    }
    boxes
}

/// The ends of a range, and the values between that move the pixel at `lever` by whole pixels. Those that
/// move it past `room` are left out. With no lever, the value nearest to `neutral` stands for all.
fn ladder(low: f64, high: f64, lever: i32, room: i32, neutral: f64) -> Vec<f64> {
    if lever == 0 {
        return vec![neutral.clamp(low, high)];
    }
    let (lever, most) = (f64::from(lever), f64::from(room) + 0.5);
    let rungs = (low * lever).max(-most).ceil() as i32..=(high * lever).min(most).floor() as i32;
    let between =
        rungs.map(|rung| f64::from(rung) / lever).filter(|&value| low < value && value < high);
    let mut values: Vec<f64> = [low]
        .into_iter()
        .chain(between)
        .chain([high])
        .filter(|value| (value * lever).abs() < most)
        .map(|value| value + 0.0)
        .collect();
    values.dedup();
    values
}
