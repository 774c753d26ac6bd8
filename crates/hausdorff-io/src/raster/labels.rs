//! A grid of whole numbers, held in the narrowest type that fits.

use hausdorff_raster::Mask;

use crate::error::Parsed;

/// An image or a volume with a label for each voxel.
#[derive(Clone, Debug)]
pub struct LabelImage {
    pub(crate) size: Vec<usize>,
    pub(crate) values: LabelValues,
    /// In millimetres.
    pub(crate) spacing: Option<Vec<f64>>,
    pub(crate) affine: Option<Vec<f64>>,
}

/// The labels of a [`LabelImage`], with x fastest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LabelValues {
    /// All are from 0 to 255.
    U8(Vec<u8>),
    /// All are from 0 to 65,535.
    U16(Vec<u16>),
    /// Any others.
    I32(Vec<i32>),
}

impl LabelImage {
    pub(crate) fn new(size: Vec<usize>, values: LabelValues) -> Self {
        Self { size, values, spacing: None, affine: None }
    }

    /// The number of voxels along each axis, x first.
    pub fn size(&self) -> &[usize] {
        &self.size
    }

    /// The size of a voxel in millimetres, if the format has one.
    pub fn spacing(&self) -> Option<&[f64]> {
        self.spacing.as_deref()
    }

    /// Where the voxels are in millimetres, as [`Mask::with_affine`] takes it, if the format says.
    pub fn affine(&self) -> Option<&[f64]> {
        self.affine.as_deref()
    }

    /// The labels.
    pub fn into_values(self) -> LabelValues {
        self.values
    }

    /// The mask of the voxels that are not 0.
    pub(crate) fn into_mask(self) -> Parsed<Mask> {
        let mask = match &self.values {
            LabelValues::U8(values) => {
                Mask::new(&self.size, values.iter().map(|&value| value != 0))
            }
            wide => {
                Mask::new(&self.size, wide.clone().into_i32().into_iter().map(|value| value != 0))
            }
        }?;
        Ok(match self.affine {
            Some(affine) => mask.with_affine(&affine)?,
            None => mask,
        })
    }
}

impl LabelValues {
    /// Both in one type, which is the wider of theirs.
    pub fn alike(pair: [Self; 2]) -> [Self; 2] {
        let widest = pair[0].room().max(pair[1].room());
        pair.map(|values| values.widened(widest))
    }

    /// The largest label that the type holds.
    fn room(&self) -> u32 {
        match self {
            Self::U8(_) => u8::MAX.into(),
            Self::U16(_) => u16::MAX.into(),
            Self::I32(_) => u32::MAX,
        }
    }

    fn widened(self, room: u32) -> Self {
        match self {
            _ if room <= self.room() => self,
            Self::U8(values) if room <= u16::MAX.into() => {
                Self::U16(values.into_iter().map(u16::from).collect())
            }
            _ => Self::I32(self.into_i32()),
        }
    }

    fn into_i32(self) -> Vec<i32> {
        match self {
            Self::U8(values) => values.into_iter().map(i32::from).collect(),
            Self::U16(values) => values.into_iter().map(i32::from).collect(),
            Self::I32(values) => values,
        }
    }

    pub(crate) fn extend(&mut self, labels: &[i32]) {
        let bits = labels.iter().fold(0, |bits, &label| bits | label as u32);
        *self = std::mem::replace(self, Self::U8(Vec::new())).widened(bits);
        match self {
            Self::U8(values) => values.extend(labels.iter().map(|&label| label as u8)),
            Self::U16(values) => values.extend(labels.iter().map(|&label| label as u16)),
            Self::I32(values) => values.extend_from_slice(labels),
        }
    }
}
