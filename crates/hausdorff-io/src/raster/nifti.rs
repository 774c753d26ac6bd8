//! NIfTI-1 volumes, with their scaling, units and placement.

use std::io::{Read, copy, sink};

use nifti::{Endianness, NiftiHeader};

use super::decoded::Raster;
use super::voxels::{Meaning, Voxels};
use crate::Unit;
use crate::error::{Fault, Parsed};
use crate::notes::Notes;
use crate::samples::{Kind, NumberType};

const HEADER_BYTES: usize = 348;

pub(super) fn read(
    source: &mut dyn Read,
    available: u64,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Raster> {
    let invalid = |cause: &dyn std::fmt::Display| Fault::invalid("NIfTI", cause);
    let mut bytes = [0; HEADER_BYTES];
    source.read_exact(&mut bytes).map_err(|cause| invalid(&cause))?;
    match (&bytes[4..7], &bytes[HEADER_BYTES - 4..]) {
        (_, b"n+1\0") => {}
        (b"n+2" | b"ni2", _) | (_, b"ni1\0") => {
            return Err(Fault::new(
                "only single-file NIfTI-1 is read; save it as .nii or .nii.gz of version 1",
            ));
        }
        _ => return Err(invalid(&"it does not start as one")),
    }
    let header = NiftiHeader::from_reader(bytes.as_slice()).map_err(|cause| invalid(&cause))?;
    let mut size: Vec<usize> =
        header.dim().map_err(|cause| invalid(&cause))?.iter().map(|&side| side.into()).collect();
    if size.len() < 2 || size.iter().skip(3).any(|&side| side != 1) {
        return Err(Fault::new(format!(
            "its dimensions are {size:?}; expected one image or volume, not a series or channels"
        )));
    }
    size.truncate(3);
    let is_scaled = header.scl_slope.is_finite() && header.scl_slope != 0.0;
    let intercept = if header.scl_inter.is_finite() { header.scl_inter.into() } else { 0.0 };
    let scaling = if is_scaled { (header.scl_slope.into(), intercept) } else { (1.0, 0.0) };
    // Four bytes always follow the header, though some writers leave the offset at 0.
    let skipped = (header.vox_offset as u64).saturating_sub(HEADER_BYTES as u64).max(4);
    copy(&mut source.take(skipped), &mut sink()).map_err(Fault::unreadable)?;
    let values = Voxels { size: &size, number_type: number_type(&header)?, scaling }
        .read(source, available, meaning)?;
    // A gzip stream checks its sum only at its end.
    copy(&mut source.take(1), &mut sink()).map_err(Fault::unreadable)?;

    notes.unit = Some(Unit::Millimetre);
    let millimetres = match header.xyzt_units & 7 {
        1 => 1000.0,
        3 => 0.001,
        _ => 1.0,
    };
    let steps = [1, 2, 3].map(|axis| match f64::from(header.pixdim[axis].abs()) {
        step if step > 0.0 && step.is_finite() => step,
        _ if axis > size.len() => 1.0,
        step => {
            notes.warn(format!("its voxel size along axis {axis} is {step}, and is taken as 1"));
            1.0
        }
    });
    let rows = affine(&header, steps).map(|row| row.map(|x| x * millimetres));
    let affine = match (size.len(), rows) {
        (3, _) => rows.as_flattened().to_vec(),
        (_, [[a, b, _, x], [c, d, _, y], [0.0, 0.0, ..]]) => vec![a, b, x, c, d, y],
        // A tilted image is measured in its own plane.
        _ => vec![steps[0] * millimetres, 0.0, 0.0, 0.0, steps[1] * millimetres, 0.0],
    };
    let spacing = steps[..size.len()].iter().map(|step| step * millimetres).collect();
    Ok(Raster { size, values, spacing: Some(spacing), affine: Some(affine) })
}

fn number_type(header: &NiftiHeader) -> Parsed<NumberType> {
    let (kind, size) = match header.datatype {
        2 => (Kind::Unsigned, 1),
        4 => (Kind::Signed, 2),
        8 => (Kind::Signed, 4),
        16 => (Kind::Float, 4),
        64 => (Kind::Float, 8),
        256 => (Kind::Signed, 1),
        512 => (Kind::Unsigned, 2),
        768 => (Kind::Unsigned, 4),
        1024 => (Kind::Signed, 8),
        1280 => (Kind::Unsigned, 8),
        other => {
            return Err(Fault::new(format!(
                "its data type {other} is not an integer or a float of up to 64 bits"
            )));
        }
    };
    Ok(NumberType { kind, size, big_endian: header.endianness == Endianness::Big })
}

/// The sform if there is one, else the qform, else the voxel size alone, as the standard and NiBabel choose.
fn affine(header: &NiftiHeader, steps: [f64; 3]) -> [[f64; 4]; 3] {
    if header.sform_code > 0 {
        return [header.srow_x, header.srow_y, header.srow_z].map(|row| row.map(f64::from));
    }
    let has_qform = header.qform_code > 0;
    let stored = |numbers: [f32; 3]| numbers.map(|x| if has_qform { f64::from(x) } else { 0.0 });
    let [b, c, d] = stored([header.quatern_b, header.quatern_c, header.quatern_d]);
    let offsets = stored([header.quatern_x, header.quatern_y, header.quatern_z]);
    // The first part of the unit quaternion is not stored. Below the rounding of singles, it is 0.
    let rest = b * b + c * c + d * d;
    let a = if 1.0 - rest < 4.0 * f64::from(f32::EPSILON) { 0.0 } else { (1.0 - rest).sqrt() };
    let rotation = [
        [a * a + b * b - c * c - d * d, 2.0 * (b * c - a * d), 2.0 * (b * d + a * c)],
        [2.0 * (b * c + a * d), a * a + c * c - b * b - d * d, 2.0 * (c * d - a * b)],
        [2.0 * (b * d - a * c), 2.0 * (c * d + a * b), a * a + d * d - b * b - c * c],
    ];
    let handedness = if has_qform && header.pixdim[0] < 0.0 { -1.0 } else { 1.0 };
    [0, 1, 2].map(|row| {
        let [x, y, z] = [0, 1, 2].map(|axis| rotation[row][axis] / (a * a + rest) * steps[axis]);
        [x, y, z * handedness, offsets[row]]
    })
}
