//! Where a template lies, and how well it matches there.

use std::cmp::Ordering;

use hausdorff_core::{Progress, Result};

use super::linear::Linear;
use super::problem::Problem;
use super::rectangle::Rectangle;

/// Puts pixel `(u, v)` of the template at `(x + scale_x·u + skew·v, y + scale_y·v)`, rounded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    at: [i32; 2],
    linear: Linear,
    fraction: f64,
    reverse_fraction: f64,
}

impl Placement {
    /// The column of the template's top left pixel.
    pub fn x(&self) -> usize {
        self.at[0] as usize
    }

    /// The row of the template's top left pixel.
    pub fn y(&self) -> usize {
        self.at[1] as usize
    }

    /// The scale along x.
    pub fn scale_x(&self) -> f64 {
        self.linear.scale_x
    }

    /// The scale along y.
    pub fn scale_y(&self) -> f64 {
        self.linear.scale_y
    }

    /// How far each row of the template moves along x, against the row above.
    pub fn skew(&self) -> f64 {
        self.linear.skew
    }

    /// The share of the template's edge pixels that are within the tolerance of an edge of the image.
    pub fn fraction(&self) -> f64 {
        self.fraction
    }

    /// The share of the image's edge pixels, in the box around the placed template, that are within the
    /// tolerance of an edge of the template. It is 0 if there are none.
    pub fn reverse_fraction(&self) -> f64 {
        self.reverse_fraction
    }

    pub(super) fn place(&self, pixel: [i32; 2]) -> [i64; 2] {
        let offset = self.linear.apply(pixel);
        [0, 1].map(|axis| i64::from(self.at[axis]) + i64::from(offset[axis]))
    }
}

/// A placement with its counts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub at: [i32; 2],
    pub linear: Linear,
    /// The box around the placed template.
    pub bounds: Rectangle,
    pub misses: u32,
    pub reverse_fraction: f64,
    /// The image's edge pixels that a pixel of the template lands on exactly.
    pub exact: u32,
}

impl Candidate {
    /// Better ones come first. Within a tolerance, neighbors often tie in both fractions; then the one
    /// that lands exactly wins, and then the least distorted.
    pub(super) fn order(&self, other: &Self) -> Ordering {
        let rest = |Self { linear, at, .. }: &Self| {
            let distortion =
                (linear.scale_x - 1.0).abs() + (linear.scale_y - 1.0).abs() + linear.skew.abs();
            [distortion, at[1].into(), at[0].into(), linear.scale_x, linear.scale_y, linear.skew]
        };
        (self.misses.cmp(&other.misses))
            .then(other.reverse_fraction.total_cmp(&self.reverse_fraction))
            .then(other.exact.cmp(&self.exact))
            .then_with(|| rest(self).partial_cmp(&rest(other)).expect("the parameters are finite"))
    }

    pub(super) fn placement(&self, problem: &Problem) -> Placement {
        let len = problem.template.pixels.len() as f64;
        Placement {
            at: self.at,
            linear: self.linear,
            fraction: (len - f64::from(self.misses)) / len,
            reverse_fraction: self.reverse_fraction,
        }
    }
}

/// Sorts `candidates`, and gives the first `count` that mostly overlap no better one that was taken.
pub(super) fn distinct(
    candidates: &mut [Candidate],
    count: usize,
    progress: &Progress,
) -> Result<Vec<Candidate>> {
    candidates.sort_unstable_by(Candidate::order);
    let mut taken: Vec<Candidate> = Vec::new();
    for &candidate in &*candidates {
        if taken.len() == count {
            break;
        }
        progress.check()?;
        if taken.iter().all(|better| !better.bounds.mostly_overlaps(candidate.bounds)) {
            taken.push(candidate);
        }
    }
    Ok(taken)
}

/// It is 0 if the whole is.
pub(super) fn share(part: u32, whole: u32) -> f64 {
    debug_assert!(part <= whole);
    f64::from(part) / f64::from(whole.max(1))
}
