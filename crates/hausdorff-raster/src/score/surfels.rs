//! The surface that DeepMind takes: the corners whose eight voxels are neither all inside nor all outside.
//!
//! Its `surface-distance` package calls them *surfels*. Corner (x, y, z) comes just before voxel (x, y, z), so
//! each axis has one corner more than it has voxels. What is outside the frame is background.

use std::ops::Range;

use super::rows::{Chosen, Integer, Rows, for_each_bit, is_blank, packed};
use super::tally::Tally;

/// Corners along x that are coded at once.
const LANES: usize = 32;

/// The number of corners along each axis.
pub(super) fn corners(size: &[usize]) -> Vec<usize> {
    size.iter().map(|side| side + 1).collect()
}

/// Adds the surfels and the volumes that lie in these `rows` of corners of one `side`.
#[inline(always)]
pub(super) fn scan<T: Integer>(
    labels: Rows<T>,
    rows: Range<usize>,
    chosen: &Chosen<T>,
    (tally, side): (&mut Tally, usize),
) {
    let (width, height, depth) = (labels.size[0], labels.size[1], labels.size.get(2));
    let outside = vec![T::default(); width];
    let mut padded = [(); 4].map(|()| vec![T::default(); (width + 1).next_multiple_of(LANES) + 1]);
    for number in rows {
        let (y, z) = (number % (height + 1), number / (height + 1));
        let row = |back_y: usize, back_z: usize| {
            // An image counts as two equal slices.
            let z = if depth.is_some() { z.wrapping_sub(back_z) } else { 0 };
            let y = y.wrapping_sub(back_y);
            let is_within = y < height && z < *depth.unwrap_or(&1);
            if is_within { labels.row(z * height + y) } else { &outside[..] }
        };
        let around = [row(1, 1), row(0, 1), row(1, 0), row(0, 0)];
        if around.iter().all(|row| is_blank(row)) {
            continue;
        }
        for (padded, row) in padded.iter_mut().zip(around) {
            padded[1..=width].copy_from_slice(row);
        }
        for first in (0..=width).step_by(LANES) {
            let voxels = |bit: usize| {
                padded[bit / 2][first + bit % 2..].first_chunk().expect("it is padded")
            };
            for_each_surfel(
                std::array::from_fn(voxels),
                #[inline(always)]
                |lane, label, code| {
                    if chosen.contains(label) {
                        let (x, found) = (first + lane, tally.of(label.into()));
                        found.surfaces[side].points.push((number * (width + 1) + x) as u32);
                        found.surfaces[side].codes.push(code);
                        // The top two bits are the voxels after and before x in the corner's own row. A run's
                        // length is the x where it ends, less the x where it starts.
                        let ends = isize::from(code >> 6 & 1) - isize::from(code >> 7);
                        found.volumes[side] =
                            found.volumes[side].wrapping_add_signed(ends * x as isize);
                    }
                },
            );
        }
    }
}

/// Visits the lane, label and code of each surfel. `voxels` has those of each corner, in the order of a code's bits.
#[inline(always)]
fn for_each_surfel<T: Integer>(voxels: [&[T; LANES]; 8], mut visit: impl FnMut(usize, T, u8)) {
    if voxels[1..].iter().all(|&own| own == voxels[0]) {
        return;
    }
    // Where several voxels have one label, the first stands for it. The loop has no branch, so that it vectorises.
    let (mut codes, mut firsts, mut has_any) = ([[0; LANES]; 8], [0; LANES], [0; LANES]);
    for lane in 0..LANES {
        let mut own_firsts = 0;
        for bit in 0..8 {
            let (label, mut code) = (voxels[bit][lane], 0);
            for (other, labels) in voxels.iter().enumerate() {
                code |= u8::from(labels[lane] == label) << other;
            }
            let is_surfel = (code != u8::MAX) & (label != T::default());
            own_firsts |= if is_surfel { code & code.wrapping_neg() } else { 0 };
            codes[bit][lane] = code;
        }
        (firsts[lane], has_any[lane]) = (own_firsts, u8::from(own_firsts != 0));
    }
    for_each_bit(
        packed(&has_any),
        #[inline(always)]
        |lane| {
            for_each_bit(
                firsts[lane].into(),
                #[inline(always)]
                |bit| visit(lane, voxels[bit][lane], codes[bit][lane]),
            );
        },
    );
}
