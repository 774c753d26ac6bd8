//! NumPy arrays of any number type, byte order and memory order.

use std::io::Read;

use hausdorff_core::Points;
use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use crate::error::{Fault, Parsed};
use crate::samples::{Kind, Layout, not_numbers};

/// A plain array's header has two pairs of brackets. Parsing deeper nests takes exponential time.
const MAX_BRACKETS: usize = 2;

pub(crate) struct Header {
    pub shape: Vec<usize>,
    pub is_boolean: bool,
    first_axis_fastest: bool,
    pub layout: Layout,
    /// Of the array.
    pub bytes: usize,
}

impl Header {
    /// Reads up to the array, from a file of `len` bytes.
    pub(crate) fn read(source: &mut impl Read, len: u64) -> Parsed<Self> {
        let description = description(source)?;
        let header = NpyHeader::from_reader(description.as_slice())
            .map_err(|cause| Fault::invalid("NPY", cause))?;
        let DType::Plain(dtype) = header.dtype() else { return Err(not_numbers()) };
        let kind = match dtype.type_char() {
            TypeChar::Bool | TypeChar::Uint => Kind::Unsigned,
            TypeChar::Int => Kind::Signed,
            TypeChar::Float => Kind::Float,
            _ => return Err(not_numbers()),
        };
        let layout = Layout {
            kind,
            size: dtype.size_field() as usize,
            big_endian: dtype.endianness() == Endianness::Big,
        };
        let shape: Vec<usize> = header.shape().iter().map(|&side| side as usize).collect();
        let held = (len as usize).saturating_sub(description.len());
        let bytes = shape
            .iter()
            .try_fold(layout.size, |bytes, &side| bytes.checked_mul(side))
            .filter(|&bytes| bytes <= held);
        let bytes =
            bytes.ok_or_else(|| Fault::cut_short(format!("an array of shape {shape:?}"), held))?;
        if bytes == 0 {
            return Err(Fault::new("the array is empty"));
        }
        Ok(Self {
            shape,
            is_boolean: dtype.type_char() == TypeChar::Bool,
            first_axis_fastest: header.order() == Order::Fortran,
            layout,
            bytes,
        })
    }

    /// A label makes a mask of a flat array too, unless its rows could be points in space.
    pub(crate) fn is_mask(&self, has_label: bool) -> bool {
        match self.shape[..] {
            _ if self.is_boolean => true,
            // A contour from OpenCV, or a batch of one cloud.
            [_, 1, 2 | 3] | [1, _, 2 | 3] => false,
            [_, _, _] => true,
            [_, columns] => has_label && columns > 3,
            _ => false,
        }
    }

    /// A point for each row of `array`. A one-dimensional array holds points on a line.
    pub(crate) fn points(&self, array: &[u8]) -> Parsed<Points<'static>> {
        let (array, dimension) = match self.shape[..] {
            [_] => (&array[..self.bytes], 1),
            [_, columns] | [_, _, columns] => (&array[..self.bytes], columns),
            _ => {
                return Err(Fault::new(format!(
                    "an array of shape {:?} is neither points nor a mask",
                    self.shape
                )));
            }
        };
        Ok(match (self.layout.kind, self.layout.size) {
            (Kind::Float, ..=4) => Points::new(
                self.last_axis_fastest(self.layout.map(array, |x| x as f32)?),
                dimension,
            )?,
            _ => Points::new(self.last_axis_fastest(self.layout.map(array, |x| x)?), dimension)?,
        })
    }

    pub(crate) fn last_axis_fastest<T: Copy>(&self, values: Vec<T>) -> Vec<T> {
        let Some((&last, others)) = self.shape.split_last().filter(|_| self.first_axis_fastest)
        else {
            return values;
        };
        let rows = values.len() / last;
        let stored_at = |mut row: usize| {
            others.iter().rev().fold(0, |stored, &side| {
                let along = row % side;
                row /= side;
                stored * side + along
            })
        };
        let mut turned = Vec::with_capacity(values.len());
        (0..rows).for_each(|row| turned.extend(values[stored_at(row)..].iter().step_by(rows)));
        turned
    }
}

/// All that comes before the array. It refuses what `npyz` would allocate for or parse without bound.
fn description(source: &mut impl Read) -> Parsed<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(12).read_to_end(&mut bytes).map_err(Fault::unreadable)?;
    let (start, len) = match bytes.strip_prefix(b"\x93NUMPY") {
        Some(&[1, _, a, b, _, _]) => (10, u32::from(u16::from_le_bytes([a, b]))),
        Some(&[_, _, a, b, c, d]) => (12, u32::from_le_bytes([a, b, c, d])),
        _ => return Err(Fault::invalid("NPY", "it does not start as one")),
    };
    let end = start + len as usize;
    source
        .take(end.saturating_sub(bytes.len()) as u64)
        .read_to_end(&mut bytes)
        .map_err(Fault::unreadable)?;
    if bytes.len() != end {
        return Err(Fault::cut_short(format!("{len} bytes of description"), bytes.len() - start));
    }
    let brackets = bytes[start..].iter().filter(|byte| b"{[(".contains(byte)).count();
    if brackets > MAX_BRACKETS { Err(not_numbers()) } else { Ok(bytes) }
}
