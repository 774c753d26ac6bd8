//! The edges of a grey picture.
//!
//! Follows Canny, "A computational approach to edge detection": blur, take the gradient, keep its ridges,
//! and follow those from the strong pixels through the weak ones. Cost: linear in the pixels.
//!
//! Placements depend on single pixels, so the rounding is fixed too. Each pass of the blur adds in `f32`, from
//! the left or the top, and rounds down to a byte. After that all is in integers. Past its border, a picture
//! repeats its outermost pixels.

use crate::Mask;

/// A Gaussian with σ = 1.4, at the whole numbers from -3 to 3, scaled to add up to 1.
const BLUR: [f32; 7] =
    [0.028995262, 0.10381836, 0.22317336, 0.28802603, 0.22317336, 0.10381836, 0.028995262];

/// This share of a template's pixels should be strong enough to start an edge.
const STRONG_SHARE: f64 = 0.15;

/// An edge starts at the first of these in a faint template, and the second in a crisp one. Below the
/// first lies sensor noise. The second is a step of about 40 grey levels.
const STRONG_RANGE: [u32; 2] = [12, 80];

/// An edge goes on down to this share of the strength that starts one, within the range that Canny advises.
const WEAK_SHARE: f32 = 0.4;

/// The Sobel gradient of a blurred picture. A pixel's *strength* is its gradient's length.
pub struct Gradients {
    size: [usize; 2],
    /// Along x and y. Each is at most 4 · 255 in size.
    vectors: Vec<[i16; 2]>,
}

impl Gradients {
    /// `grey` fills a picture of `size`, row after row. That has from 1 to 2³¹ pixels.
    pub fn new(size: [usize; 2], grey: &[u8]) -> Self {
        let [width, height] = size;
        debug_assert!(width * height == grey.len() && !grey.is_empty());
        let blurred = blur(width, grey);
        let mut vectors = Vec::with_capacity(grey.len());
        let (mut sums, mut differences) = (Vec::new(), Vec::new());
        for y in 0..height {
            // Sobel's kernels are (1, 2, 1) along one axis times (-1, 0, 1) along the other.
            let [above, own, below] = rows_around(&blurred, width, y);
            let columns = above.iter().zip(own).zip(below);
            let columns = columns.map(|((&a, &b), &c)| [a, b, c].map(i16::from));
            fill_padded(&mut sums, columns.clone().map(|[a, b, c]| a + 2 * b + c), 1);
            fill_padded(&mut differences, columns.map(|[a, _, c]| c - a), 1);
            let windows = sums.array_windows().zip(differences.array_windows());
            vectors
                .extend(windows.map(|([left, _, right], [a, b, c])| [right - left, a + 2 * b + c]));
        }
        Self { size, vectors }
    }

    /// The weak and the strong threshold that suit this picture as a template.
    pub fn thresholds(&self) -> [f32; 2] {
        let mut strengths_sq: Vec<u32> = self.vectors.iter().copied().map(length_sq).collect();
        let rank = ((strengths_sq.len() - 1) as f64 * (1.0 - STRONG_SHARE)) as usize;
        let strength = strengths_sq.select_nth_unstable(rank).1.isqrt();
        let strong = strength.clamp(STRONG_RANGE[0], STRONG_RANGE[1]) as f32;
        [WEAK_SHARE * strong, strong]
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
        let [weak_sq, strong_sq] = [a.min(b), a.max(b)].map(least_square_reaching);
        let [width, height] = self.size;
        let (mut is_weak, mut edges) = (vec![false; self.vectors.len()], Vec::new());
        let inner = (1..height - 1).flat_map(|y| y * width + 1..(y + 1) * width - 1);
        inner.for_each(|pixel| {
            let strength_sq = length_sq(self.vectors[pixel]);
            if strength_sq >= weak_sq && self.is_ridge(pixel) {
                match strength_sq >= strong_sq {
                    true => edges.push(pixel as u32),
                    false => is_weak[pixel] = true,
                }
            }
        });
        let mut followed = 0;
        while let Some(&pixel) = edges.get(followed) {
            let pixel = pixel as usize;
            let (above, below) = (pixel - width, pixel + width);
            for next in [above - 1, pixel - 1, pixel + 1, below - 1, below, below + 1] {
                if std::mem::take(&mut is_weak[next]) {
                    edges.push(next as u32);
                }
            }
            followed += 1;
        }
        Mask::from_numbers(&self.size, edges.into_iter().map(|pixel| pixel as usize))
            .expect("the picture is within the limits")
    }

    /// Whether `pixel` is at least as strong as both neighbors along its gradient, taken to the nearest 45°.
    #[inline]
    fn is_ridge(&self, pixel: usize) -> bool {
        let ([dx, dy], width) = (self.vectors[pixel].map(i32::from), self.size[0]);
        // tan 22.5° = √2 - 1. So the gradient is within 22.5° of the x axis if |dx| + |dy| < √2 |dx|.
        let sum_sq = (dx.abs() + dy.abs()).pow(2);
        let step = if sum_sq < 2 * dx * dx {
            1
        } else if sum_sq < 2 * dy * dy {
            width
        } else if dx * dy > 0 {
            width + 1
        } else {
            width - 1
        };
        let strength_sq = |pixel: usize| length_sq(self.vectors[pixel]);
        strength_sq(pixel) >= strength_sq(pixel - step).max(strength_sq(pixel + step))
    }
}

#[inline]
fn length_sq(vector: [i16; 2]) -> u32 {
    let [dx, dy] = vector.map(i32::from);
    (dx * dx + dy * dy) as u32
}

/// The least squared strength whose root, in `f32`, is `threshold` or more.
fn least_square_reaching(threshold: f32) -> u32 {
    // Squared strengths are at most 2 (4 · 255)² < 2²¹. There, rounding a root and squaring it again are off
    // by less than 1 in all.
    const PAST_ALL: u32 = 1 << 21;
    let below = ((threshold * threshold) as u32).saturating_sub(1);
    (below..PAST_ALL).find(|&square| (square as f32).sqrt() >= threshold).unwrap_or(PAST_ALL)
}

/// Blurs along x, and then along y.
fn blur(width: usize, grey: &[u8]) -> Vec<u8> {
    let (mut along_x, mut padded) = (vec![0; grey.len()], Vec::new());
    for (row, blurred) in grey.chunks_exact(width).zip(along_x.chunks_exact_mut(width)) {
        fill_padded(&mut padded, row.iter().copied(), BLUR.len() / 2);
        weighted_sum(std::array::from_fn(|shift| &padded[shift..]), blurred);
    }
    let mut along_both = vec![0; grey.len()];
    for (y, blurred) in along_both.chunks_exact_mut(width).enumerate() {
        weighted_sum(rows_around(&along_x, width, y), blurred);
    }
    along_both
}

fn weighted_sum(rows: [&[u8]; BLUR.len()], sums: &mut [u8]) {
    let rows = rows.map(|row| &row[..sums.len()]);
    for (x, sum) in sums.iter_mut().enumerate() {
        let terms = rows.iter().zip(BLUR).map(|(row, weight)| f32::from(row[x]) * weight);
        *sum = terms.sum::<f32>() as u8;
    }
}

/// The `N` rows whose middle one is `y`.
fn rows_around<const N: usize>(picture: &[u8], width: usize, y: usize) -> [&[u8]; N] {
    let last = picture.len() / width - 1;
    std::array::from_fn(|at| &picture[(y + at).saturating_sub(N / 2).min(last) * width..][..width])
}

/// Sets `padded` to `row`, with each end repeated `margin` more times.
fn fill_padded<T: Copy + Default>(
    padded: &mut Vec<T>,
    row: impl Iterator<Item = T>,
    margin: usize,
) {
    padded.clear();
    padded.resize(margin, T::default());
    padded.extend(row);
    let (first, last) = (padded[margin], padded[padded.len() - 1]);
    padded[..margin].fill(first);
    padded.resize(padded.len() + margin, last);
}
