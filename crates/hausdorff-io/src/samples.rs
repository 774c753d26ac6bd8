//! Arrays of binary numbers, as NPY, PLY, PCD and the formats of volumes store them.

use crate::error::{Fault, Parsed};

pub(crate) const ONLY_NUMBERS: &str =
    "the array must hold plain booleans, integers or floats of up to 64 bits";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Unsigned,
    Signed,
    Float,
}

/// How one number is stored.
#[derive(Clone, Copy)]
pub(crate) struct NumberType {
    pub kind: Kind,
    pub size: usize,
    pub big_endian: bool,
}

impl NumberType {
    /// Maps each number in `bytes`.
    pub(crate) fn map<T>(self, bytes: &[u8], f: impl Fn(f64) -> T) -> Parsed<Vec<T>> {
        Ok(match (self.kind, self.size) {
            (Kind::Unsigned, 4) => self.decode(bytes, |b| f(u32::from_le_bytes(b).into())),
            (Kind::Unsigned, 8) => self.decode(bytes, |b| f(u64::from_le_bytes(b) as f64)),
            (Kind::Signed, 8) => self.decode(bytes, |b| f(i64::from_le_bytes(b) as f64)),
            (Kind::Float, 2) => self.decode(bytes, |b| f(half_float(u16::from_le_bytes(b)))),
            (Kind::Float, 4) => self.decode(bytes, |b| f(f32::from_le_bytes(b).into())),
            (Kind::Float, 8) => self.decode(bytes, |b| f(f64::from_le_bytes(b))),
            _ => self
                .small_integers(bytes)
                .ok_or_else(|| Fault::new(ONLY_NUMBERS))?
                .into_iter()
                .map(|x| f(x.into()))
                .collect(),
        })
    }

    /// The number at the start of `bytes`. Its size must be 1, 2, 4 or 8, and a float's 4 or 8.
    #[inline(always)]
    pub(crate) fn first(self, bytes: &[u8]) -> Option<f64> {
        let word = match self.size {
            1 => u64::from(*bytes.first()?),
            2 => u16::from_le_bytes(*bytes.first_chunk()?).into(),
            4 => u32::from_le_bytes(*bytes.first_chunk()?).into(),
            _ => u64::from_le_bytes(*bytes.first_chunk()?),
        };
        let unused = 64 - 8 * self.size;
        let word = if self.big_endian { word.swap_bytes() >> unused } else { word };
        Some(match (self.kind, self.size) {
            (Kind::Float, 4) => f32::from_bits(word as u32).into(),
            (Kind::Float, _) => f64::from_bits(word),
            (Kind::Signed, _) => ((word << unused) as i64 >> unused) as f64,
            (Kind::Unsigned, _) => word as f64,
        })
    }

    /// The numbers in `bytes`, if their type fits in `i32`.
    pub(crate) fn small_integers(self, bytes: &[u8]) -> Option<Vec<i32>> {
        Some(match (self.kind, self.size) {
            (Kind::Unsigned, 1) => self.decode(bytes, |b| u8::from_le_bytes(b).into()),
            (Kind::Unsigned, 2) => self.decode(bytes, |b| u16::from_le_bytes(b).into()),
            (Kind::Signed, 1) => self.decode(bytes, |b| i8::from_le_bytes(b).into()),
            (Kind::Signed, 2) => self.decode(bytes, |b| i16::from_le_bytes(b).into()),
            (Kind::Signed, 4) => self.decode(bytes, i32::from_le_bytes),
            _ => return None,
        })
    }

    fn decode<const N: usize, T>(self, bytes: &[u8], little: impl Fn([u8; N]) -> T) -> Vec<T> {
        let numbers = bytes.as_chunks::<N>().0.iter();
        match self.big_endian {
            true => {
                numbers.map(|bytes| little(std::array::from_fn(|at| bytes[N - 1 - at]))).collect()
            }
            false => numbers.map(|&bytes| little(bytes)).collect(),
        }
    }
}

/// IEEE 754's 16-bit float: a sign, five bits of exponent with a bias of 15, and ten of fraction.
/// The `half` crate would add six seconds to a build for this.
fn half_float(bits: u16) -> f64 {
    let (exponent, fraction) = (u64::from(bits >> 10 & 31), f64::from(bits & 1023) / 1024.0);
    let power_of_two = |exponent: u64| f64::from_bits((exponent + 1023 - 15) << 52);
    let size = match exponent {
        0 => fraction * power_of_two(1),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1.0 + fraction) * power_of_two(exponent),
    };
    if bits >> 15 == 1 { -size } else { size }
}

#[cfg(test)]
mod tests {
    use super::half_float;

    #[test]
    fn half_floats_have_their_values() {
        assert_eq!(
            [0x0000, 0x0001, 0x03ff, 0x0400, 0x3c00, 0xc100, 0x7bff, 0xfc00].map(half_float),
            [
                0.0,
                1.0 / 16_777_216.0,
                1023.0 / 16_777_216.0,
                1.0 / 16384.0,
                1.0,
                -2.5,
                65504.0,
                f64::NEG_INFINITY
            ]
        );
        assert!(half_float(0x7e00).is_nan());
    }
}
