//! A NumPy array as an image or a volume. Its last axis is x, as in a picture.

use std::io::Read;

use hausdorff_raster::internal::Values;

use super::decoded::Raster;
use super::voxels::{Meaning, Voxels};
use crate::error::Parsed;
use crate::notes::Notes;
use crate::npy::Header;

pub(super) fn read(
    mut source: &mut dyn Read,
    len: u64,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Raster> {
    let header = Header::read(&mut source, len)?;
    let may_be_points = match header.shape[..] {
        [1, _, 2 | 3] | [_, 1, 2 | 3] => true,
        [_, _, 2 | 3] => meaning == Meaning::Mask(None),
        _ => false,
    };
    if may_be_points && !header.is_boolean {
        notes.warn(format!(
            "the array of shape {:?} is taken as a mask; if it holds points, save them as one row each",
            header.shape
        ));
    }
    let size: Vec<usize> = header.shape.iter().rev().copied().collect();
    let voxels = Voxels { size: &size, number_type: header.number_type, scaling: (1.0, 0.0) };
    let values = match voxels.read(source, header.bytes as u64, meaning)? {
        Values::U8(values) => Values::U8(header.last_axis_fastest(values.into()).into()),
        Values::U16(values) => Values::U16(header.last_axis_fastest(values.into()).into()),
        Values::I32(values) => Values::I32(header.last_axis_fastest(values.into()).into()),
        Values::I64(values) => Values::I64(header.last_axis_fastest(values.into()).into()),
    };
    Ok(Raster::new(size, values))
}
