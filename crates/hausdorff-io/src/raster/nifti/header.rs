//! The header of NIfTI-1 or NIfTI-2. They have the same fields, at other offsets and in other widths.
//!
//! The `nifti` crate reads only the first version.

use std::io::Read;

use crate::error::{Fault, Parsed};
use crate::samples::{Kind, NumberType};

const FIRST_VERSION_BYTES: usize = 348;
const SECOND_VERSION_BYTES: usize = 540;

/// A field's offset and type, in the first version and in the second.
type Field = [(usize, Kind, usize); 2];

const DIM: Field = [(40, Kind::Unsigned, 2), (16, Kind::Unsigned, 8)];
const DATATYPE: Field = [(70, Kind::Signed, 2), (12, Kind::Signed, 2)];
const PIXDIM: Field = [(76, Kind::Float, 4), (104, Kind::Float, 8)];
const VOX_OFFSET: Field = [(108, Kind::Float, 4), (168, Kind::Signed, 8)];
const SCALING: Field = [(112, Kind::Float, 4), (176, Kind::Float, 8)];
const XYZT_UNITS: Field = [(123, Kind::Unsigned, 1), (500, Kind::Unsigned, 4)];
const FORM_CODES: Field = [(252, Kind::Signed, 2), (344, Kind::Signed, 4)];
const QFORM: Field = [(256, Kind::Float, 4), (352, Kind::Float, 8)];
const SFORM: Field = [(280, Kind::Float, 4), (400, Kind::Float, 8)];

pub(super) struct Header {
    bytes: Vec<u8>,
    big_endian: bool,
}

impl Header {
    pub(super) fn read(source: &mut dyn Read) -> Parsed<Self> {
        let mut fill = |bytes: &mut [u8]| source.read_exact(bytes).map_err(invalid);
        let mut bytes = vec![0; FIRST_VERSION_BYTES];
        fill(&mut bytes)?;
        match (&bytes[4..7], &bytes[FIRST_VERSION_BYTES - 4..]) {
            (_, b"n+1\0") => {}
            (b"n+2", _) => {
                bytes.resize(SECOND_VERSION_BYTES, 0);
                fill(&mut bytes[FIRST_VERSION_BYTES..])?;
            }
            (b"ni2", _) | (_, b"ni1\0") => {
                return Err(Fault::new(
                    "only single-file NIfTI is read; save it as .nii or .nii.gz",
                ));
            }
            _ => return Err(invalid("it does not start as one")),
        }
        // The standard tells the byte order by the number of axes, which is at most 7.
        let little = Self { bytes, big_endian: false };
        Ok(Self { big_endian: little.numbers::<1>(DIM)[0] > 7.0, ..little })
    }

    pub(super) fn is_second_version(&self) -> bool {
        self.bytes.len() == SECOND_VERSION_BYTES
    }

    pub(super) fn size(&self) -> Parsed<Vec<usize>> {
        let [axes, sides @ ..] = self.numbers::<8>(DIM).map(|number| number as usize);
        match sides.get(..axes) {
            None | Some([]) => Err(invalid("its number of axes is not from 1 to 7")),
            Some(size) if size.contains(&0) => Err(invalid("one of its axes has no voxels")),
            Some(size) => Ok(size.into()),
        }
    }

    pub(super) fn number_type(&self) -> Parsed<NumberType> {
        let (kind, size) = match self.numbers::<1>(DATATYPE)[0] as i16 {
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
        Ok(NumberType { kind, size, big_endian: self.big_endian })
    }

    /// The slope and the intercept, unless the values are stored as they are.
    pub(super) fn scaling(&self) -> Option<(f64, f64)> {
        let [slope, intercept] = self.numbers(SCALING);
        let intercept = if intercept.is_finite() { intercept } else { 0.0 };
        (slope.is_finite() && slope != 0.0).then_some((slope, intercept))
    }

    /// The bytes between the header and the voxels.
    pub(super) fn gap(&self) -> u64 {
        // Four bytes always follow the header, though some writers leave the offset at 0.
        (self.numbers::<1>(VOX_OFFSET)[0] as u64).saturating_sub(self.bytes.len() as u64).max(4)
    }

    /// The millimetres in its unit of length.
    pub(super) fn millimetres(&self) -> f64 {
        match self.numbers::<1>(XYZT_UNITS)[0] as u32 & 7 {
            1 => 1000.0,
            3 => 0.001,
            _ => 1.0,
        }
    }

    /// The qform's handedness, and then the size of a voxel.
    pub(super) fn pixdim(&self) -> [f64; 4] {
        self.numbers(PIXDIM)
    }

    /// Three parts of a quaternion, and then the origin.
    pub(super) fn qform(&self) -> Option<[f64; 6]> {
        (self.numbers::<2>(FORM_CODES)[0] > 0.0).then(|| self.numbers(QFORM))
    }

    /// Three rows of four.
    pub(super) fn sform(&self) -> Option<[f64; 12]> {
        (self.numbers::<2>(FORM_CODES)[1] > 0.0).then(|| self.numbers(SFORM))
    }

    fn numbers<const N: usize>(&self, field: Field) -> [f64; N] {
        let (offset, kind, size) = field[usize::from(self.is_second_version())];
        let number_type = NumberType { kind, size, big_endian: self.big_endian };
        let number = |at| number_type.first(&self.bytes[offset + at * size..]);
        std::array::from_fn(|at| number(at).expect("each field lies within the header"))
    }
}

fn invalid(cause: impl std::fmt::Display) -> Fault {
    Fault::invalid("NIfTI", cause)
}
