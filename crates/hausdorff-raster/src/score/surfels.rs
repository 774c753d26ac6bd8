//! The surface that DeepMind takes: the corners whose eight voxels are neither all inside nor all outside.
//!
//! Follows Nikolov et al., "Deep learning to achieve clinically applicable segmentation of head and neck anatomy
//! for radiotherapy", whose code calls them *surfels*. Corner (x, y, z) comes just before voxel (x, y, z), so
//! each axis has one corner more than it has voxels. What is outside the frame is background.

use std::ops::Range;

use super::rows::{Chosen, Integer, Rows, for_each_flagged, is_blank};
use super::tally::Tally;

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
    let (background, outside) = (T::default(), vec![T::default(); width]);
    let mut flags = vec![0; (width + 1).next_multiple_of(8)];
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
        flag_mixed(around, &mut flags[..=width]);
        for_each_flagged(&flags, |x| {
            let voxel = |bit: usize| around[bit / 2].get((x + bit % 2).wrapping_sub(1)).copied();
            let block: [T; 8] = std::array::from_fn(|bit| voxel(bit).unwrap_or(background));
            let code_of =
                |label: T| (0..8).fold(0, |code, bit| code | u8::from(block[bit] == label) << bit);
            let mut untold = !code_of(background);
            while untold != 0 {
                let label = block[untold.trailing_zeros() as usize];
                let code = code_of(label);
                untold &= !code;
                if chosen.contains(label) {
                    let voxels = tally.of(label.into());
                    voxels.surfaces[side].points.push((number * (width + 1) + x) as u32);
                    voxels.surfaces[side].codes.push(code);
                    // The top two bits are the voxels after and before x in the corner's own row. A run's
                    // length is the x where it ends, less the x where it starts.
                    let ends = isize::from(code >> 6 & 1) - isize::from(code >> 7);
                    voxels.volumes[side] =
                        voxels.volumes[side].wrapping_add_signed(ends * x as isize);
                }
            }
        });
    }
}

/// Sets the flag of each corner to whether its voxels in the four rows `around` it differ.
#[inline(always)]
fn flag_mixed<T: Integer>(around: [&[T]; 4], flags: &mut [u8]) {
    let inner = flags.len() - 2;
    flags[0] = around.iter().any(|row| row[0] != T::default()).into();
    flags[inner + 1] = around.iter().any(|row| row[inner] != T::default()).into();
    let [a, b, c, d] = around;
    let before = [&a[..inner], &b[..inner], &c[..inner], &d[..inner]];
    let after = [&a[1..][..inner], &b[1..][..inner], &c[1..][..inner], &d[1..][..inner]];
    let flags = &mut flags[1..][..inner];
    for x in 0..inner {
        let differs =
            |row: usize| (before[row][x] != before[0][x]) | (after[row][x] != before[0][x]);
        flags[x] = u8::from(differs(0) | differs(1) | differs(2) | differs(3));
    }
}
