//! Reads the numbers of a volume in small pieces, so that a wide type in the file costs no memory.

use std::io::{ErrorKind, Read};

use hausdorff_raster::internal::{Values, cell_count, size_in_words};

use super::meaning::{Meaning, Rounder};
use crate::error::{Fault, Parsed};
use crate::notes::Notes;
use crate::samples::{Kind, NumberType};

/// Voxels that are read at a time.
pub(super) const PIECE: usize = 1 << 14;

/// As many, for voxels that are bytes and need no converting.
const BYTES_PIECE: usize = 1 << 20;

pub(super) const UNSCALED: (f64, f64) = (1.0, 0.0);

/// The numbers of a volume, as they are stored.
pub(super) struct Voxels<'a> {
    pub size: &'a [usize],
    pub number_type: NumberType,
    /// Each is multiplied by the first and added to the second.
    pub scaling: (f64, f64),
}

impl Voxels<'_> {
    /// How many bytes they are stored in.
    pub(super) fn bytes(&self) -> Parsed<u64> {
        Ok(cell_count(self.size)? as u64 * self.number_type.size as u64)
    }

    /// `available` is the most bytes that `source` can have.
    pub(super) fn read(
        &self,
        source: &mut dyn Read,
        available: u64,
        meaning: Meaning,
        notes: &mut Notes,
    ) -> Parsed<Values<'static>> {
        let count = cell_count(self.size)?;
        if self.bytes()? > available {
            return Err(self.cut_short());
        }
        let mut fill = |bytes: &mut [u8]| {
            source.read_exact(bytes).map_err(|cause| match cause.kind() {
                ErrorKind::UnexpectedEof => self.cut_short(),
                _ => Fault::unreadable(cause),
            })
        };
        let NumberType { kind, size, .. } = self.number_type;
        // Memory grows as data arrives, since a compressed file may promise far more than it holds.
        if (self.scaling, kind, size) == (UNSCALED, Kind::Unsigned, 1) {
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
        let piece = |first: usize| {
            let mut bytes = vec![0; PIECE.min(count - first) * size];
            fill(&mut bytes).map(|()| bytes)
        };
        self.collect(&mut (0..count).step_by(PIECE).map(piece), meaning, notes)
    }

    /// Reads from `pieces`, each of which holds whole numbers of voxels.
    pub(super) fn collect(
        &self,
        pieces: &mut dyn Iterator<Item = Parsed<Vec<u8>>>,
        meaning: Meaning,
        notes: &mut Notes,
    ) -> Parsed<Values<'static>> {
        let (count, (slope, intercept)) = (cell_count(self.size)?, self.scaling);
        let is_plain = self.scaling == UNSCALED;
        let step = if is_plain || self.number_type.kind == Kind::Float { 0.0 } else { slope };
        let mut rounder = Rounder::new(meaning, step, intercept);
        let (mut values, mut done) = (Values::U8(Vec::new().into()), 0);
        for bytes in pieces {
            let bytes = bytes?;
            let labels = match self.number_type.small_integers(&bytes).filter(|_| is_plain) {
                Some(labels) if meaning == Meaning::Labels => labels,
                _ => rounder
                    .round(&self.number_type.map(&bytes, |x| x * slope + intercept)?, done)?,
            };
            done += labels.len();
            if done > count {
                let size = size_in_words(self.size);
                return Err(Fault::new(format!(
                    "it holds more than the {size} voxels of its header"
                )));
            }
            values.extend(&labels);
        }
        rounder.warn_of_guesses(notes);
        if done < count { Err(self.cut_short()) } else { Ok(values) }
    }

    fn cut_short(&self) -> Fault {
        let size = size_in_words(self.size);
        Fault::new(format!("the file is cut short: its header promises {size} voxels"))
    }
}
