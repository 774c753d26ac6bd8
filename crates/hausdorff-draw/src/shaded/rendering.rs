//! One direction's picture, with the distance behind each pixel.

use hausdorff_geometry::Bounds;

use super::depth_buffer::DepthBuffer;
use super::lighting;
use super::model::{Model, Xyz};
use super::viewpoint::Viewpoint;
use crate::ramp::ramp;
use crate::rgb::Rgb;
use crate::viewport::Xy;

/// Pixels for each unit of the panel, if the budget allows: sharp on a dense screen, and smooth on any other.
const DENSITY: f64 = 2.0;

/// Rounding moves a point that is interpolated on a face by less than this share of the largest coordinate.
const SLACK: f64 = 16.0 * f64::EPSILON;

pub(super) struct Rendering {
    own: DepthBuffer,
    ghost: Rgb,
    /// One for each fragment of `own`.
    distances: Vec<f64>,
}

impl Rendering {
    /// Renders `own` in at most `budget` pixels, and has `measure` give the distances of their points.
    pub(super) fn new<E>(
        [own, other]: [&Model; 2],
        viewpoint: &Viewpoint,
        witness: Xyz,
        budget: usize,
        measure: impl FnOnce(&[[f64; 3]]) -> Result<Vec<f64>, E>,
    ) -> Result<Self, E> {
        let slack = SLACK * Bounds::of(own.vertices()).magnitude();
        let cutaway = viewpoint.needs_cutaway.then_some(witness);
        let mut density = DENSITY;
        let (own, points) = loop {
            let mut buffer = DepthBuffer::new(own, viewpoint.camera, density, cutaway);
            buffer.bring_forward(witness);
            let points =
                Vec::from_iter(buffer.fragments.iter().flatten().map(|shown| shown.point.0));
            if points.len() <= budget {
                break (buffer, points);
            }
            density *= 0.98 * (budget as f64 / points.len() as f64).sqrt();
        };
        let ghost = lighting::ghost(&DepthBuffer::new(other, viewpoint.camera, density, None));
        let mut distances = if points.is_empty() { Vec::new() } else { measure(&points)? };
        assert_eq!(distances.len(), points.len(), "each point has one distance");
        // Or a mesh against itself would spread its rounding errors over the whole ramp.
        distances.iter_mut().filter(|distance| **distance <= slack).for_each(|noise| *noise = 0.0);
        Ok(Self { own, ghost, distances })
    }

    /// Whether the coloured input is at this place of the panel.
    pub(super) fn covers(&self, place: Xy) -> bool {
        let pixel = [0, 1]
            .map(|axis| ((place[axis] * self.own.density) as usize).min(self.own.size[axis] - 1));
        self.own.at(pixel).is_some()
    }

    pub(super) fn largest(&self) -> f64 {
        self.distances.iter().copied().fold(0.0, f64::max)
    }

    /// On a scale that ends at `largest`.
    pub(super) fn picture(&self, largest: f64) -> Rgb {
        let colours = self.distances.iter().map(|distance| ramp(distance / largest));
        lighting::picture(&self.own, colours, &self.ghost)
    }
}
