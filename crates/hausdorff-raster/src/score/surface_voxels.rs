//! The surface that MONAI and MedPy take: the voxels that share a face with another label, or with the frame.

use std::ops::Range;

use super::rows::{Chosen, Integer, Rows, flags_for, for_each_flagged, is_blank};
use super::tally::Tally;

/// Adds the surface voxels and the volumes that lie in these `rows` of one `side`.
#[inline(always)]
pub(super) fn scan<T: Integer>(
    labels: Rows<T>,
    rows: Range<usize>,
    chosen: &Chosen<T>,
    (tally, side): (&mut Tally, usize),
) {
    let width = labels.size[0];
    let mut flags = flags_for(width);
    for number in rows {
        let row = labels.row(number);
        if is_blank(row) || !chosen.flag(row, &mut flags[..width]) {
            continue;
        }
        keep_surface(labels, number, &mut flags[..width]);
        // A run of one label starts and ends on its surface. So a surface voxel either starts a run, or
        // adds all the voxels since the last one.
        let (mut last_label, mut last_x) = (T::default(), 0);
        for_each_flagged(
            &flags,
            #[inline(always)]
            |x| {
                let voxels = tally.of(row[x].into());
                voxels.surfaces[side].points.push((number * width + x) as u32);
                let is_same_run = last_label == row[x] && row[x - 1] == row[x];
                voxels.volumes[side] += if is_same_run { x - last_x } else { 1 };
                (last_label, last_x) = (row[x], x);
            },
        );
    }
}

/// Clears the flags of the voxels in row `number` whose face-neighbors all have their label.
#[inline(always)]
fn keep_surface<T: Integer>(labels: Rows<T>, number: usize, flags: &mut [u8]) {
    let (width, height, depth) = (labels.size[0], labels.size[1], labels.size.get(2));
    let row = |number: usize| labels.row(number);
    let is_at_edge = |along: usize, side: usize| along == 0 || along + 1 == side;
    let own = row(number);
    if width < 3
        || is_at_edge(number % height, height)
        || depth.is_some_and(|&depth| is_at_edge(number / height, depth))
    {
        return;
    }
    // In an image, the row stands in for those in front and behind, and never differs.
    let across = if depth.is_some() { height } else { 0 };
    let (inner, flags) = (width - 2, &mut flags[1..width - 1]);
    let (left, middle, right) = (&own[..inner], &own[1..][..inner], &own[2..][..inner]);
    let (up, down) = (&row(number - 1)[1..][..inner], &row(number + 1)[1..][..inner]);
    let (front, back) = (&row(number - across)[1..][..inner], &row(number + across)[1..][..inner]);
    for x in 0..inner {
        let differs = |other: &[T]| other[x] != middle[x];
        flags[x] &= u8::from(
            differs(left)
                | differs(right)
                | differs(up)
                | differs(down)
                | differs(front)
                | differs(back),
        );
    }
}
