//! An image or a volume as its format's reader leaves it.

use hausdorff_raster::Mask;
use hausdorff_raster::internal::Values;

use super::affine::Affine;
use crate::error::Parsed;

/// It has any number of axes.
pub(super) struct Raster {
    pub size: Vec<usize>,
    pub values: Values<'static>,
    pub spacing: Option<Vec<f64>>,
    pub affine: Option<Affine>,
}

impl Raster {
    pub(super) fn new(size: Vec<usize>, values: Values<'static>) -> Self {
        Self { size, values, spacing: None, affine: None }
    }

    /// Both are in millimetres, and there is no affine without a spacing.
    pub(super) fn placed(self, spacing: Option<Vec<f64>>, affine: Option<Affine>) -> Self {
        Self { affine: affine.filter(|_| spacing.is_some()), spacing, ..self }
    }

    /// The values must have been read for a mask, and so be 0 or 1.
    pub(super) fn to_mask(&self) -> Parsed<Mask> {
        let Values::U8(values) = &self.values else { unreachable!("0 and 1 fit in a byte") };
        let mask = Mask::new(&self.size, values.iter().map(|&value| value != 0))?;
        Ok(match (&self.affine, &self.spacing) {
            (Some(affine), Some(spacing)) => mask.with_affine(&affine.rows(spacing))?,
            (None, Some(spacing)) => mask.with_spacing(spacing)?,
            (_, None) => mask,
        })
    }
}
