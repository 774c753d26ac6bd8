//! NumPy arrays of any number type, byte order and memory order.

use hausdorff_core::Points;
use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use crate::error::{Fault, Parsed};
use crate::samples::{Kind, Samples};

/// A plain array's header has two pairs of brackets. Parsing deeper nests takes exponential time.
const MAX_BRACKETS: usize = 2;

pub(crate) struct Array<'a> {
    pub shape: Vec<usize>,
    first_axis_fastest: bool,
    samples: Samples<'a>,
}

impl<'a> Array<'a> {
    pub(crate) fn parse(mut bytes: &'a [u8]) -> Parsed<Self> {
        check_header(bytes)?;
        let header =
            NpyHeader::from_reader(&mut bytes).map_err(|cause| Fault::invalid("NPY", cause))?;
        let DType::Plain(dtype) = header.dtype() else { return Err(not_numbers()) };
        let kind = match dtype.type_char() {
            TypeChar::Bool | TypeChar::Uint => Kind::Unsigned,
            TypeChar::Int => Kind::Signed,
            TypeChar::Float => Kind::Float,
            _ => return Err(not_numbers()),
        };
        let size = dtype.size_field() as usize;
        let shape: Vec<usize> = header.shape().iter().map(|&side| side as usize).collect();
        let length = shape.iter().try_fold(size, |length, &side| length.checked_mul(side));
        let bytes = length
            .and_then(|length| bytes.get(..length))
            .ok_or_else(|| Fault::cut_short(format!("an array of shape {shape:?}"), bytes.len()))?;
        if bytes.is_empty() {
            return Err(Fault::new("the array is empty"));
        }
        Ok(Self {
            shape,
            first_axis_fastest: header.order() == Order::Fortran,
            samples: Samples {
                bytes,
                kind,
                size,
                big_endian: dtype.endianness() == Endianness::Big,
            },
        })
    }

    /// Maps each number, with the last axis fastest.
    pub(crate) fn map<T: Copy>(&self, f: impl FnMut(f64) -> T) -> Parsed<Vec<T>> {
        let values = self.samples.map(f).ok_or_else(not_numbers)?;
        if !self.first_axis_fastest {
            return Ok(values);
        }
        let stored_at = |mut at: usize| {
            self.shape.iter().rev().fold(0, |stored, &side| {
                let along = at % side;
                at /= side;
                stored * side + along
            })
        };
        Ok((0..values.len()).map(|at| values[stored_at(at)]).collect())
    }

    /// A point for each row. A one-dimensional array holds points on a line.
    pub(crate) fn points(&self) -> Parsed<Points<'static>> {
        let dimension = match self.shape[..] {
            [_] => 1,
            [_, columns] => columns,
            _ => {
                return Err(Fault::new(format!(
                    "an array of shape {:?} is neither points nor a mask",
                    self.shape
                )));
            }
        };
        Ok(match (self.samples.kind, self.samples.size) {
            (Kind::Float, ..=4) => Points::new(self.map(|x| x as f32)?, dimension)?,
            _ => Points::new(self.map(|x| x)?, dimension)?,
        })
    }
}

/// Refuses a header that `npyz` would allocate for or parse without bound.
fn check_header(bytes: &[u8]) -> Parsed<()> {
    let (length, rest) = match bytes.strip_prefix(b"\x93NUMPY") {
        Some(&[1, _, a, b, ref rest @ ..]) => (u16::from_le_bytes([a, b]).into(), rest),
        Some(&[_, _, a, b, c, d, ref rest @ ..]) => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return Err(Fault::invalid("NPY", "it does not start as one")),
    };
    let header = rest
        .get(..length as usize)
        .ok_or_else(|| Fault::cut_short(format!("{length} bytes of description"), rest.len()))?;
    let brackets = header.iter().filter(|byte| b"{[(".contains(byte)).count();
    if brackets > MAX_BRACKETS { Err(not_numbers()) } else { Ok(()) }
}

fn not_numbers() -> Fault {
    Fault::new("the array must hold plain booleans, integers or floats of up to 64 bits")
}
