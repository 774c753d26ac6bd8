//! An orthographic camera: from space to pixels and depths.

use hausdorff_geometry::{Bounds, Linear, Vector};

use super::model::Xyz;
use crate::svg::MARGIN;
use crate::viewport::{Viewport, Xy};

#[derive(Clone, Copy)]
pub(super) struct Camera {
    centre: Xyz,
    /// The longest side of the box in view.
    extent: f64,
    /// To the right, up, and towards the viewer.
    pub basis: [Xyz; 3],
    pub view: Viewport,
}

impl Camera {
    /// Shows all of `points` in a panel of `size`. There must be at least one.
    pub(super) fn around(
        points: impl Iterator<Item = Xyz> + Clone,
        basis: [Xyz; 3],
        size: Xy,
    ) -> Self {
        let bounds = Bounds::of(points.clone());
        let extent = Some(bounds.diagonal().largest()).filter(|&side| side > 0.0).unwrap_or(1.0);
        let view = Viewport::around([[0.0; 2]].into_iter(), size, MARGIN);
        let aimed = Self { centre: bounds.centre(), extent, basis, view };
        let sheet = points.map(|point| aimed.sheet(point));
        let mut view = Viewport::around(sheet.clone(), size, MARGIN);
        // Only a line seen end-on, which is a dot at any scale, would be magnified more.
        view.scale = view.scale.min(10.0 * size[0]);
        aimed.with_view(view.trimmed(sheet, MARGIN, size[1] / 2.0))
    }

    pub(super) fn with_view(self, view: Viewport) -> Self {
        Self { view, ..self }
    }

    /// Along the basis, in extents from the centre. So no offset takes digits, and no size overflows a product.
    fn local(&self, point: Xyz) -> [f64; 3] {
        let offset = Vector((point - self.centre).0.map(|along| along / self.extent));
        self.basis.map(|axis| axis.dot(offset))
    }

    pub(super) fn sheet(&self, point: Xyz) -> Xy {
        let [right, up, _] = self.local(point);
        [right, up]
    }

    /// The point's x and y in the panel, and its depth, all in pixels.
    pub(super) fn project(&self, point: Xyz) -> Xyz {
        let [right, up, nearness] = self.local(point);
        let [x, y] = self.view.pixel([right, up]);
        Vector([x, y, -nearness * self.view.scale])
    }

    pub(super) fn pixel(&self, point: Xyz) -> Xy {
        self.view.pixel(self.sheet(point))
    }

    /// A length in space, in pixels.
    pub(super) fn length_px(&self, length: f64) -> f64 {
        length / self.extent * self.view.scale
    }
}
