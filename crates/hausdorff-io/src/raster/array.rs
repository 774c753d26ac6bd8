//! A NumPy array as an image or a volume. Its last axis is x, as in a picture.

use std::io::Read;

use hausdorff_raster::internal::Values;

use super::axes::{not_one_volume, squeezed};
use super::decoded::Raster;
use super::meaning::Meaning;
use super::voxels::{UNSCALED, Voxels};
use crate::error::Parsed;
use crate::notes::Notes;
use crate::npy::Header;

/// The most that a [`Mask`](crate::Mask) has.
const MAX_MASK_AXES: usize = 8;

pub(super) fn read(
    mut source: &mut dyn Read,
    len: u64,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Raster> {
    let header = Header::read(&mut source, len)?;
    notes.is_array = true;
    let mut size: Vec<usize> = header.shape.iter().rev().copied().collect();
    // Booleans can be a mask of over three dimensions, so their axes may all be meant.
    if !(header.is_boolean && meaning != Meaning::Labels && size.len() <= MAX_MASK_AXES) {
        size = squeezed(&size);
        if size.len() > 3 {
            return Err(not_one_volume(format!("the array has the shape {:?}", header.shape)));
        }
    }
    let may_be_points = match header.shape[..] {
        [1, _, 2 | 3] | [_, 1, 2 | 3] => true,
        [_, _, .., 2 | 3] => meaning == Meaning::Mask(None),
        _ => false,
    };
    if may_be_points && !header.is_boolean {
        notes.warn(format!(
            "the array of shape {:?} is taken as a mask; if it holds points, save them as one row each",
            header.shape
        ));
    }
    let voxels = Voxels { size: &size, number_type: header.number_type, scaling: UNSCALED };
    let values = match voxels.read(source, header.bytes as u64, meaning, notes)? {
        Values::U8(values) => Values::U8(header.last_axis_fastest(values.into()).into()),
        Values::U16(values) => Values::U16(header.last_axis_fastest(values.into()).into()),
        Values::I32(values) => Values::I32(header.last_axis_fastest(values.into()).into()),
        Values::I64(values) => Values::I64(header.last_axis_fastest(values.into()).into()),
    };
    Ok(Raster::new(size, values))
}
