//! Reads the numbers of a volume in small pieces, so that a wide type in the file costs no memory.

use std::io::{ErrorKind, Read};

use hausdorff_raster::internal::{Values, cell_count, size_in_words};

use crate::error::{Fault, Parsed};
use crate::samples::{Kind, NumberType};

/// Voxels that are read at a time.
const PIECE: usize = 1 << 14;

/// As many, for voxels that are bytes and need no converting.
const BYTES_PIECE: usize = 1 << 20;

/// A file that stores labels as scaled integers leaves them this far from whole.
const ROUNDING: f64 = 0.01;

/// What a raster's numbers are wanted as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Labels,
    /// 1 for the foreground, which is one label or else all but 0.
    Mask(Option<i64>),
}

impl Meaning {
    pub(super) fn of_label(self, label: i32) -> i32 {
        match self {
            Self::Labels => label,
            Self::Mask(None) => (label != 0).into(),
            Self::Mask(Some(wanted)) => (i64::from(label) == wanted).into(),
        }
    }

    /// The meaning of `value`, and whether it has one.
    #[inline(always)]
    fn of(self, value: f64) -> (i32, bool) {
        let whole = (value + 0.5f64.copysign(value)) as i32;
        match self {
            Self::Mask(None) => ((value != 0.0).into(), !value.is_nan()),
            _ => (self.of_label(whole), (value - f64::from(whole)).abs() <= ROUNDING),
        }
    }
}

/// The numbers of a volume, as they are stored.
pub(super) struct Voxels<'a> {
    pub size: &'a [usize],
    pub number_type: NumberType,
    /// Each is multiplied by the first and added to the second.
    pub scaling: (f64, f64),
}

impl Voxels<'_> {
    /// `available` is the most bytes that `source` can have.
    pub(super) fn read(
        &self,
        source: &mut dyn Read,
        available: u64,
        meaning: Meaning,
    ) -> Parsed<Values<'static>> {
        let count = cell_count(self.size)?;
        let cut_short = || {
            Fault::new(format!(
                "the file is cut short: its header promises {} voxels",
                size_in_words(self.size)
            ))
        };
        if count as u64 * self.number_type.size as u64 > available {
            return Err(cut_short());
        }
        let mut fill = |bytes: &mut [u8]| {
            source.read_exact(bytes).map_err(|cause| {
                if cause.kind() == ErrorKind::UnexpectedEof {
                    cut_short()
                } else {
                    Fault::unreadable(cause)
                }
            })
        };
        let is_plain = self.scaling == (1.0, 0.0);
        // Memory grows as data arrives, since a compressed file may promise far more than it holds.
        if is_plain && (self.number_type.kind, self.number_type.size) == (Kind::Unsigned, 1) {
            let mut bytes = Vec::new();
            while bytes.len() < count {
                let start = bytes.len();
                if start == bytes.capacity() {
                    bytes.reserve_exact(start.max(PIECE).min(count - start));
                }
                bytes.resize(bytes.capacity().min(count).min(start + BYTES_PIECE), 0);
                fill(&mut bytes[start..])?;
            }
            if meaning != Meaning::Labels {
                bytes.iter_mut().for_each(|byte| *byte = meaning.of_label((*byte).into()) as u8);
            }
            return Ok(Values::U8(bytes.into()));
        }
        let (mut values, mut bytes) =
            (Values::U8(Vec::new().into()), vec![0; PIECE * self.number_type.size]);
        for first in (0..count).step_by(PIECE) {
            let bytes = &mut bytes[..PIECE.min(count - first) * self.number_type.size];
            fill(bytes)?;
            match self.number_type.small_integers(bytes).filter(|_| is_plain) {
                Some(labels) if meaning == Meaning::Labels => values.extend(&labels),
                _ => values.extend(&self.convert(bytes, first, meaning)?),
            }
        }
        Ok(values)
    }

    fn convert(&self, bytes: &[u8], first: usize, meaning: Meaning) -> Parsed<Vec<i32>> {
        let numbers =
            self.number_type.map(bytes, |number| number * self.scaling.0 + self.scaling.1)?;
        let mut are_sound = true;
        let convert = |&number: &f64| {
            let (label, is_sound) = meaning.of(number);
            are_sound &= is_sound;
            label
        };
        let labels = numbers.iter().map(convert).collect();
        let Some(at) =
            numbers.iter().take_while(|_| !are_sound).position(|&number| !meaning.of(number).1)
        else {
            return Ok(labels);
        };
        let cause = if numbers[at].is_nan() {
            "neither foreground nor background"
        } else {
            "no label: labels are integers of up to 32 bits"
        };
        Err(Fault::new(format!("voxel {} is {}, which is {cause}", first + at, numbers[at])))
    }
}
