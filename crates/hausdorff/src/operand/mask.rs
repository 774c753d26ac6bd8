//! A mask, with its outline and its cells as point sets.

use std::borrow::Cow;
use std::sync::OnceLock;

use hausdorff_core::Result;
use hausdorff_core::internal::{cached, check_room};
use hausdorff_points::PointSet;
use hausdorff_raster::Mask;

use super::finite_set::{FiniteSet, checked};

/// The point engine is the quickest for masks, as the `grids/` benchmarks show, but it takes about 50 bytes
/// for each point. Past this many, Field's small memory is worth more. Scaling beats neither.
pub(crate) const MAX_ENGINE_POINTS: usize = 1 << 24;

#[derive(Debug)]
pub(crate) struct MaskOperand<'a> {
    /// It has some foreground.
    mask: Cow<'a, Mask>,
    is_on_globe: bool,
    centres: OnceLock<FiniteSet<'static>>,
    outline: OnceLock<Mask>,
    outline_points: OnceLock<PointSet<'static>>,
}

impl<'a> MaskOperand<'a> {
    pub(super) fn new(mask: Cow<'a, Mask>, is_on_globe: bool) -> Result<Self> {
        // Only on the globe can a cell's centre be out of range.
        let centres = || {
            check_cells(mask.count(), &mask)?;
            FiniteSet::new(mask.points(), true)
        };
        let centres = is_on_globe.then(centres).transpose()?;
        let centres = centres.map_or_else(OnceLock::new, OnceLock::from);
        Ok(Self { centres, ..Self::of_checked(mask, is_on_globe) })
    }

    fn of_checked(mask: Cow<'a, Mask>, is_on_globe: bool) -> Self {
        let (centres, outline, outline_points) = Default::default();
        Self { mask, is_on_globe, centres, outline, outline_points }
    }

    pub(super) fn borrowed(&self) -> MaskOperand<'_> {
        MaskOperand::of_checked(Cow::Borrowed(&self.mask), self.is_on_globe)
    }

    pub(super) fn into_owned(self) -> MaskOperand<'static> {
        let Self { mask, is_on_globe, centres, outline, outline_points } = self;
        let mask = Cow::Owned(mask.into_owned());
        MaskOperand { mask, is_on_globe, centres, outline, outline_points }
    }

    pub(super) fn is_on_globe(&self) -> bool {
        self.is_on_globe
    }

    pub(crate) fn mask(&self) -> &Mask {
        &self.mask
    }

    /// Checks that there is room for the [`centres`](Self::centres).
    pub(super) fn check_centres(&self) -> Result<()> {
        if self.centres.get().is_some() { Ok(()) } else { self.check_cells(self.mask.count()) }
    }

    /// Checks that there is room for so many of its cells as points.
    pub(crate) fn check_cells(&self, count: usize) -> Result<()> {
        check_cells(count, &self.mask)
    }

    /// The centres of the foreground's cells, where the mask's affine map puts them.
    pub(super) fn centres(&self) -> &FiniteSet<'static> {
        cached(&self.centres, || FiniteSet::of_checked(self.mask.points(), self.is_on_globe))
    }

    pub(crate) fn outline(&self) -> &Mask {
        cached(&self.outline, || self.mask.outline())
    }

    /// The outline's cells along the grid's own axes, unless they are too many for the point engine.
    pub(crate) fn outline_points(&self) -> Option<&PointSet<'static>> {
        let outline =
            Some(self.outline()).filter(|outline| outline.count() <= MAX_ENGINE_POINTS)?;
        Some(cached(&self.outline_points, || checked(outline.positions(&outline.spacing()))))
    }
}

fn check_cells(count: usize, mask: &Mask) -> Result<()> {
    check_room::<f64>(count as u64 * mask.size().len() as u64, "coordinates of cells")
}
