//! NumPy arrays of any number type, byte order and memory order.
//!
//! The `npyz` crate brings a parser for Python's literals, which is slow to build and more than a flat header needs.

mod description;

use std::io::Read;

use description::Description;
use hausdorff_core::Points;

use crate::error::{Fault, Parsed};
use crate::samples::{Kind, NumberType};

pub(crate) struct Header {
    pub shape: Vec<usize>,
    pub is_boolean: bool,
    first_axis_fastest: bool,
    pub number_type: NumberType,
    /// Of the array.
    pub bytes: usize,
}

impl Header {
    /// Reads up to the array, from a file of `len` bytes.
    pub(crate) fn read(source: &mut impl Read, len: u64) -> Parsed<Self> {
        let mut source = source.take(len);
        let Description { number_type, is_boolean, first_axis_fastest, shape } =
            Description::parse(&String::from_utf8_lossy(&description_bytes(&mut source)?))?;
        if shape.contains(&0) {
            return Err(Fault::new("the array is empty"));
        }
        let held = usize::try_from(source.limit()).unwrap_or(usize::MAX);
        let times = |bytes: usize, &side: &u64| bytes.checked_mul(side.try_into().ok()?);
        let bytes = shape.iter().try_fold(number_type.size, times).filter(|&bytes| bytes <= held);
        let bytes =
            bytes.ok_or_else(|| Fault::cut_short(format!("an array of shape {shape:?}"), held))?;
        // No side is more than `bytes`, so each fits.
        let shape = shape.into_iter().map(|side| side as usize).collect();
        Ok(Self { shape, is_boolean, first_axis_fastest, number_type, bytes })
    }

    /// A label makes a mask of a flat array too, unless its rows could be points in space.
    pub(crate) fn is_mask(&self, has_label: bool) -> bool {
        match self.shape[..] {
            _ if self.is_boolean => true,
            // A contour from OpenCV, or a batch of one cloud.
            [_, 1, 2 | 3] | [1, _, 2 | 3] => false,
            [_, _, _, ..] => true,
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
        Ok(match (self.number_type.kind, self.number_type.size) {
            (Kind::Float, ..=4) => Points::new(
                self.last_axis_fastest(self.number_type.map(array, |x| x as f32)?),
                dimension,
            )?,
            _ => {
                Points::new(self.last_axis_fastest(self.number_type.map(array, |x| x)?), dimension)?
            }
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

/// A file starts with its signature, its version, and the length of the description that follows.
fn description_bytes(source: &mut impl Read) -> Parsed<Vec<u8>> {
    // Memory grows as bytes arrive, whatever length is promised.
    let mut next = |most: u32| {
        let mut bytes = Vec::new();
        source.take(most.into()).read_to_end(&mut bytes).map(|_| bytes).map_err(Fault::unreadable)
    };
    let length = match next(8)?.strip_prefix(b"\x93NUMPY") {
        Some([1, 0]) => next(2)?,
        Some([2 | 3, 0]) => next(4)?,
        Some([major, minor]) => {
            let cause = format!("its version is {major}.{minor}; expected 1.0, 2.0 or 3.0");
            return Err(Fault::invalid("NPY", cause));
        }
        _ => return Err(Fault::invalid("NPY", "it does not start as one")),
    };
    let length = length.iter().rfold(0, |length, &byte| length << 8 | u32::from(byte));
    match next(length)? {
        bytes if bytes.len() == length as usize => Ok(bytes),
        bytes => Err(Fault::cut_short(format!("{length} bytes of description"), bytes.len())),
    }
}
