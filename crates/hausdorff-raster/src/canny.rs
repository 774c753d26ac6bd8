//! The edges of a grey picture.
//!
//! Follows Canny, "A computational approach to edge detection": blur, take the gradient, keep its ridges,
//! and follow those from the strong pixels through the weak ones. Cost: linear in the pixels.
//!
//! Placements depend on single pixels, so the rounding is fixed too. Each pass of the blur adds in `f32`, from
//! the left or the top, and rounds down to a byte. After that all is in integers. Past its border, a picture
//! repeats its outermost pixels.
//!
//! Only the blurred picture is kept. Gradients take less time to work out again, a row at a time, than to store.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};
use rayon::prelude::*;

use crate::Mask;
use crate::bits::{ones, set, window};
use crate::grid::Grid;

/// A Gaussian with σ = 1.4, at the whole numbers from -3 to 3, scaled to add up to 1.
const BLUR: [f32; 7] =
    [0.028995262, 0.10381836, 0.22317336, 0.28802603, 0.22317336, 0.10381836, 0.028995262];

/// This share of a template's pixels should be strong enough to start an edge.
const STRONG_SHARE: f64 = 0.15;

/// An edge starts at the first of these in a faint template, and the second in a crisp one. Below the
/// first lies sensor noise. The second is a step of about 40 grey levels.
pub(crate) const STRONG_RANGE: [i32; 2] = [12, 80];

/// An edge goes on down to this share of the strength that starts one, within the range that Canny advises.
const WEAK_SHARE: f32 = 0.4;

/// The rows that a thread takes at a time. Their pixels fill whole words of a mask.
const BAND: usize = 64;

/// The Sobel gradient of a blurred picture. A pixel's *strength* is its gradient's length.
pub struct Gradients {
    size: [usize; 2],
    blurred: Vec<u8>,
}

/// The gradients of one row.
struct Row {
    /// Each is at most 4 · 255 in size.
    along_x: Vec<i16>,
    along_y: Vec<i16>,
    strengths_sq: Vec<i32>,
}

impl Gradients {
    /// `grey` fills a picture of `size`, row after row. That has from 1 to 2³¹ pixels.
    pub fn new(size: [usize; 2], grey: &[u8]) -> Self {
        let [width, height] = size;
        debug_assert!(width * height == grey.len() && !grey.is_empty());
        let mut blurred = vec![0; grey.len()];
        blurred.par_chunks_mut(BAND * width).enumerate().for_each(|(band, blurred)| {
            dispatch!(Level::new(), _ => blur(width, grey, band * BAND, blurred));
        });
        Self { size, blurred }
    }

    /// The weak and the strong threshold that suit this picture as a template.
    pub fn thresholds(&self) -> [f32; 2] {
        let (mut strengths_sq, mut row) = (Vec::new(), Row::new(self.size[0]));
        for y in 0..self.size[1] {
            self.fill(&mut row, y);
            strengths_sq.extend_from_slice(&row.strengths_sq);
        }
        let rank = ((strengths_sq.len() - 1) as f64 * (1.0 - STRONG_SHARE)) as usize;
        let strength = strengths_sq.select_nth_unstable(rank).1.isqrt();
        let strong = strength.clamp(STRONG_RANGE[0], STRONG_RANGE[1]) as f32;
        [WEAK_SHARE * strong, strong]
    }

    /// The gradient at one pixel.
    #[inline(always)]
    pub(crate) fn at(&self, [x, y]: [usize; 2]) -> [i16; 2] {
        let columns = [x.saturating_sub(1), x, (x + 1).min(self.size[0] - 1)];
        sobel(rows_around(&self.blurred, self.size, y), columns)
    }

    #[inline(always)]
    fn fill(&self, row: &mut Row, y: usize) {
        let (width, rows) = (self.size[0], rows_around(&self.blurred, self.size, y));
        let (along_x, along_y) = (&mut row.along_x[..width], &mut row.along_y[..width]);
        for x in 1..width - 1 {
            [along_x[x], along_y[x]] = sobel(rows, [x - 1, x, x + 1]);
        }
        for x in [0, width - 1] {
            [along_x[x], along_y[x]] = self.at([x, y]);
        }
        for ((strength_sq, dx), dy) in row.strengths_sq.iter_mut().zip(along_x).zip(along_y) {
            *strength_sq = i32::from(*dx).pow(2) + i32::from(*dy).pow(2);
        }
    }

    /// The ridge pixels that reach the higher threshold, and those that a chain of ridge pixels at the lower
    /// threshold or above leads to. No pixel on the picture's border is an edge.
    ///
    /// A chain steps to six of the eight neighbors, where Canny's takes all. That keeps the edges the same
    /// as those of the `imageproc` crate, version 0.27.
    ///
    /// ```text
    /// x . .
    /// x o x     from o to any x
    /// x x x
    /// ```
    pub fn edges(&self, thresholds: [f32; 2]) -> Mask {
        // A pixel with no gradient has no direction, and is no edge at any threshold.
        let [a, b] = thresholds.map(|threshold| threshold.max(f32::MIN_POSITIVE));
        let least_sq =
            [a.min(b), a.max(b)].map(|threshold| least_square_reaching(threshold) as i32);
        let width = self.size[0];
        let [mut weak, mut edges] = [(); 2].map(|()| vec![0; self.blurred.len().div_ceil(64)]);
        let words = BAND * width / 64;
        let bands = weak.par_chunks_mut(words).zip(edges.par_chunks_mut(words)).enumerate();
        bands.for_each(|(band, (weak, strong))| {
            dispatch!(Level::new(), simd => self.ridges(simd, band * BAND, least_sq, weak, strong));
        });
        follow(width, weak, &mut edges);
        Mask::from_words(Grid::new(&self.size), edges)
    }

    /// Marks the ridge pixels, in the band from row `top`, that reach only the lower threshold or both.
    #[inline(always)]
    fn ridges<S: Simd>(
        &self,
        simd: S,
        top: usize,
        least_sq: [i32; 2],
        weak: &mut [u64],
        strong: &mut [u64],
    ) {
        let [width, height] = self.size;
        let mut grades = vec![0; 64 * weak.len()];
        let mut rows = [(); 3].map(|()| Row::new(width));
        let first = top.saturating_sub(1);
        for y in first..height.min(top + BAND + 1) {
            rows.rotate_left(1);
            self.fill(&mut rows[2], y);
            if y >= first + 2 {
                grade(&rows, least_sq, &mut grades[(y - 1 - top) * width..][..width]);
            }
        }
        for ((grades, weak), strong) in grades.chunks_exact(64).zip(weak).zip(strong) {
            let grades = u8x64::from_slice(simd, grades);
            (*weak, *strong) = (grades.simd_eq(1).to_bitmask(), grades.simd_eq(2).to_bitmask());
        }
    }
}

impl Row {
    fn new(width: usize) -> Self {
        Self { along_x: vec![0; width], along_y: vec![0; width], strengths_sq: vec![0; width] }
    }
}

/// Sobel's kernels are (1, 2, 1) along one axis times (-1, 0, 1) along the other.
#[inline(always)]
fn sobel([above, own, below]: [&[u8]; 3], [left, x, right]: [usize; 3]) -> [i16; 2] {
    let sum = |a: u8, b: u8, c: u8| i16::from(a) + 2 * i16::from(b) + i16::from(c);
    [
        sum(above[right], own[right], below[right]) - sum(above[left], own[left], below[left]),
        sum(below[left], below[x], below[right]) - sum(above[left], above[x], above[right]),
    ]
}

/// Gives each inner ridge pixel of the middle row the number of thresholds that it reaches. A ridge pixel is at
/// least as strong as both neighbors along its gradient, taken to the nearest 45°.
#[inline(always)]
fn grade(rows: &[Row; 3], [weak_sq, strong_sq]: [i32; 2], grades: &mut [u8]) {
    let width = grades.len();
    let [above, own, below] = [0, 1, 2].map(|row| &rows[row].strengths_sq[..width]);
    let (above, own, below) = (&above[..width], &own[..width], &below[..width]);
    let (along_x, along_y) = (&rows[1].along_x[..width], &rows[1].along_y[..width]);
    for x in 1..width - 1 {
        let (dx, dy) = (i32::from(along_x[x]), i32::from(along_y[x]));
        // All four are read before one is chosen, so that the loop vectorises.
        let (across, upright) = (own[x - 1].max(own[x + 1]), above[x].max(below[x]));
        let (falling, rising) = (above[x - 1].max(below[x + 1]), above[x + 1].max(below[x - 1]));
        // tan 22.5° = √2 - 1. So the gradient is within 22.5° of the x axis if |dx| + |dy| < √2 |dx|.
        let sum_sq = (dx.abs() + dy.abs()).pow(2);
        let diagonal = if (dx ^ dy) >= 0 { falling } else { rising };
        let steep = if sum_sq < 2 * dy * dy { upright } else { diagonal };
        let neighbor = if sum_sq < 2 * dx * dx { across } else { steep };
        let strength_sq = if own[x] >= neighbor { own[x] } else { 0 };
        grades[x] = u8::from(strength_sq >= weak_sq) + u8::from(strength_sq >= strong_sq);
    }
}

/// Adds to `edges` the `weak` pixels that chains lead to. Neither has a pixel on the border.
fn follow(width: usize, mut weak: Vec<u64>, edges: &mut [u64]) {
    let width = width as isize;
    let steps = [-width - 1, -1, 1, width - 1, width, width + 1];
    let first_links = weak.iter().zip((0..).step_by(64)).map(|(&word, at)| match word {
        0 => 0,
        _ => word & steps.iter().fold(0, |reached, step| reached | window(edges, at - step)),
    });
    let mut reached: Vec<u32> = ones(first_links).collect();
    while let Some(pixel) = reached.pop() {
        set(edges, pixel as usize);
        for next in steps.map(|step| (pixel as isize + step) as usize) {
            let bit = 1 << (next % 64);
            if weak[next / 64] & bit != 0 {
                weak[next / 64] ^= bit;
                reached.push(next as u32);
            }
        }
    }
}

/// The least squared strength whose root, in `f32`, is `threshold` or more.
fn least_square_reaching(threshold: f32) -> u32 {
    // Squared strengths are at most 2 (4 · 255)² < 2²¹. There, rounding a root and squaring it again are off
    // by less than 1 in all.
    const PAST_ALL: u32 = 1 << 21;
    let below = ((threshold * threshold) as u32).saturating_sub(1);
    (below..PAST_ALL).find(|&square| (square as f32).sqrt() >= threshold).unwrap_or(PAST_ALL)
}

/// Fills `blurred` with the rows from `top` on, blurred along x and then along y.
#[inline(always)]
fn blur(width: usize, grey: &[u8], top: usize, blurred: &mut [u8]) {
    const REACH: usize = BLUR.len() / 2;
    // Added to a whole number below it, this leaves that number in the low bits. A cast would not vectorise.
    const TWO_TO_23: f32 = (1 << 23) as f32;
    let last = grey.len() / width - 1;
    let mut padded = vec![0.0; width + 2 * REACH];
    let mut along_x = BLUR.map(|_| vec![0.0; width]);
    for turn in 0..blurred.len() / width + 2 * REACH {
        let row = &grey[(top + turn).saturating_sub(REACH).min(last) * width..][..width];
        padded[..REACH].fill(row[0].into());
        padded[REACH..].iter_mut().zip(row).for_each(|(wide, &grey)| *wide = grey.into());
        padded[REACH + width..].fill(row[width - 1].into());
        along_x.rotate_left(1);
        weighted_sum(|shift| &padded[shift..], &mut along_x[2 * REACH], |sum| sum);
        if let Some(y) = turn.checked_sub(2 * REACH) {
            let to_byte = |sum: f32| (sum + TWO_TO_23).to_bits() as u8;
            weighted_sum(|row| &along_x[row], &mut blurred[y * width..][..width], to_byte);
        }
    }
}

/// Weighs seven rows by [`BLUR`], and rounds each sum down.
#[inline(always)]
fn weighted_sum<'a, T>(
    row: impl Fn(usize) -> &'a [f32],
    sums: &mut [T],
    convert: impl Fn(f32) -> T,
) {
    let len = sums.len();
    let row = |index| &row(index)[..len];
    let rows = [row(0), row(1), row(2), row(3), row(4), row(5), row(6)];
    for x in 0..len {
        let terms = rows.iter().zip(BLUR).map(|(row, weight)| row[x] * weight);
        sums[x] = convert(terms.sum::<f32>().floor());
    }
}

/// Row `y`, between the rows above and below it.
#[inline(always)]
fn rows_around(picture: &[u8], [width, height]: [usize; 2], y: usize) -> [&[u8]; 3] {
    let row = |y: usize| &picture[y * width..][..width];
    [row(y.saturating_sub(1)), row(y), row((y + 1).min(height - 1))]
}
