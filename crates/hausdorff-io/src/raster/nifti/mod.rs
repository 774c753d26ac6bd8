//! NIfTI volumes of either version, with their scaling, units and placement.

mod header;
mod placement;

use std::io::{Read, copy, sink};

use header::Header;

use super::decoded::Raster;
use super::meaning::Meaning;
use super::voxels::{UNSCALED, Voxels};
use super::{axes, limits};
use crate::error::{Fault, Parsed};
use crate::notes::Notes;

pub(super) fn read(
    source: &mut dyn Read,
    available: u64,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Raster> {
    let header = Header::read(source)?;
    let size = axes::leading(&header.size()?)?;
    // The first version's sides have 16 bits, which is limit enough for an image.
    if header.is_second_version() {
        limits::check_size(&size)?;
    }
    copy(&mut source.take(header.gap()), &mut sink()).map_err(Fault::unreadable)?;
    let (number_type, scaling) = (header.number_type()?, header.scaling().unwrap_or(UNSCALED));
    let values =
        Voxels { size: &size, number_type, scaling }.read(source, available, meaning, notes)?;
    // A gzip stream checks its sum only at its end.
    copy(&mut source.take(1), &mut sink()).map_err(Fault::unreadable)?;
    let (spacing, affine) = placement::read(&header, size.len(), meaning, notes);
    Ok(Raster::new(size, values).placed(Some(spacing), Some(affine)))
}
