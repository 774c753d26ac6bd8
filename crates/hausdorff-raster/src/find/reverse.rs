//! The reverse fraction of a placement, 64 pixels at a time.

use fearless_simd::{Level, dispatch};
use hausdorff_core::Result;

use super::edges::{Edges, disc};
use super::linear::Linear;
use super::placement::share;
use super::problem::Problem;
use crate::bits::{set, window};

/// The template under one scale and skew, as rows of bits that fill its box.
pub(super) struct PlacedTemplate {
    width: usize,
    /// Its edge pixels. Each row starts a new word.
    exact: Vec<u64>,
    /// Within the tolerance of an edge.
    near: Vec<u64>,
}

impl PlacedTemplate {
    /// Fails only if the search is cancelled.
    pub(super) fn new(problem: &Problem, linear: Linear) -> Result<Self> {
        let bounds = problem.parameters.bounds(linear);
        let (width, height, words) = (bounds.side(0), bounds.side(1), bounds.side(0).div_ceil(64));
        let mut exact = vec![0; words * height];
        for &pixel in &problem.template.pixels {
            let [x, y] = linear.apply(pixel);
            set(&mut exact, y as usize * words * 64 + (x - bounds.low[0]) as usize);
        }
        let mut near = vec![0; exact.len()];
        for (dy, half) in disc(problem.options.tolerance) {
            problem.options.progress.check()?;
            let rows = near
                .chunks_exact_mut(words)
                .skip(dy.max(0) as usize)
                .zip(exact.chunks_exact(words).skip((-dy).max(0) as usize));
            for (near, exact) in rows {
                for (word, start) in near.iter_mut().zip((0..).step_by(64)) {
                    *word |= (-half..=half)
                        .fold(0, |bits, dx| bits | window(exact, start + dx as isize));
                }
            }
        }
        Ok(Self { width, exact, near })
    }

    /// The reverse fraction with the box's corner at `[x, y]`, and how many edge pixels are hit exactly.
    pub(super) fn reverse_score(&self, image: &Edges, [x, y]: [i32; 2]) -> (f64, u32) {
        let words = self.width.div_ceil(64);
        dispatch!(Level::new(), _ => {
            let (mut all, mut near, mut exact) = (0, 0, 0);
            for word in 0..words {
                // A row's last word reaches past the box.
                let inside = u64::MAX >> (64 * (word + 1)).saturating_sub(self.width);
                let mut start = (y as usize * image.width + x as usize + 64 * word) as isize;
                for at in (word..self.exact.len()).step_by(words) {
                    let edges = window(&image.words, start) & inside;
                    all += edges.count_ones();
                    near += (edges & self.near[at]).count_ones();
                    exact += (edges & self.exact[at]).count_ones();
                    start += image.width as isize;
                }
            }
            (share(near, all), exact)
        })
    }
}
