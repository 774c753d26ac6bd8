//! One side of a pair, and the changes to its grid that need no resampling.

use hausdorff_raster::Labels;

use super::placement::{AxisOrder, Placement};
use crate::file::File;
use crate::raster::LabelImage;

#[derive(Clone, Debug)]
pub(super) struct Image {
    pub labels: Labels<'static>,
    pub spacing: Option<Vec<f64>>,
    pub placement: Option<Placement>,
    pub is_array: bool,
}

impl Image {
    pub(super) fn new(File { content, notes, .. }: File<LabelImage>) -> Self {
        let LabelImage { labels, spacing, affine, .. } = content;
        let placement = affine.map(|affine| Placement::new(affine, labels.size().len()));
        Self { labels, spacing, placement, is_array: notes.is_array }
    }

    pub(super) fn size(&self) -> &[usize] {
        self.labels.size()
    }

    /// The axis along which a volume has only one slice.
    pub(super) fn thin_axis(&self) -> Option<usize> {
        self.size().iter().rposition(|&side| side == 1).filter(|_| self.size().len() == 3)
    }

    /// Makes an image of a volume of one slice.
    pub(super) fn flattened(self) -> Self {
        let Some(axis) = self.thin_axis() else { return self };
        let size = without(self.size(), axis);
        Self {
            labels: self.labels.reshaped(&size).expect("the axis has one voxel"),
            spacing: self.spacing.map(|spacing| without(&spacing, axis)),
            placement: self.placement.map(|placement| placement.of_slice(axis)),
            is_array: self.is_array,
        }
    }

    /// The flips and swaps that give it the axes of `truth`, if the two then lie in the same place.
    ///
    /// Otherwise one header is likely wrong, as when a tool writes the identity, and to flip would be a guess.
    pub(super) fn order_like(&self, truth: &Self) -> Option<AxisOrder> {
        let (own, wanted) = self.placement.as_ref().zip(truth.placement.as_ref())?;
        let order = own.order_like(wanted)?;
        let placement = own.reordered(&order, self.size());
        (wanted.is_oriented_as(&placement) && wanted.voxels_to(&placement) < 0.5).then_some(order)
    }

    pub(super) fn reordered(&self, order: &AxisOrder) -> Self {
        let reordered = |spacing: &Vec<f64>| order.iter().map(|&(axis, _)| spacing[axis]).collect();
        Self {
            labels: self.labels.reoriented(order),
            spacing: self.spacing.as_ref().map(reordered),
            placement: self.placement.as_ref().map(|own| own.reordered(order, self.size())),
            is_array: self.is_array,
        }
    }
}

pub(super) fn stored_spacing(images: &[Image; 2]) -> Option<&Vec<f64>> {
    images.iter().find_map(|image| image.spacing.as_ref())
}

pub(super) fn stored_placement(images: &[Image; 2]) -> Option<&Placement> {
    images.iter().find_map(|image| image.placement.as_ref())
}

pub(super) fn without<T: Copy>(all: &[T], axis: usize) -> Vec<T> {
    [&all[..axis], &all[axis + 1..]].concat()
}
