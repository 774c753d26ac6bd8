//! The farthest corner of A so far, which both convex methods keep.

use hausdorff_geometry::Frame;
use hausdorff_geometry::trace::{Mark, Role, Step};

use crate::surface::Planar;

pub(super) struct Farthest {
    frame: Frame<Planar>,
    pub corner: usize,
    /// The corner, and its nearest point of B.
    pair: [Planar; 2],
    pub distance_sq: f64,
}

impl Farthest {
    /// At distance 0, from the `first` corner.
    pub(super) fn new(frame: Frame<Planar>, first: Planar) -> Self {
        Self { frame, corner: 0, pair: [first; 2], distance_sq: 0.0 }
    }

    #[inline(always)]
    pub(super) fn offer(
        &mut self,
        corner: usize,
        distance_sq: f64,
        pair: impl FnOnce() -> [Planar; 2],
    ) {
        if distance_sq > self.distance_sq {
            (self.corner, self.distance_sq, self.pair) = (corner, distance_sq, pair());
        }
    }

    /// A picture of the farthest pair and of `segments`.
    pub(super) fn step(&self, caption: String, segments: &[(Role, [Planar; 2])]) -> Step {
        let mark = |&(role, ends): &(Role, [Planar; 2])| {
            let [from, to] = ends.map(|end| self.frame.restore(end).0);
            (role, Mark::Segment(from, to))
        };
        let marks = [(Role::Best, self.pair)].iter().chain(segments).map(mark).collect();
        let distance = self.frame.distance_of(self.distance_sq.sqrt());
        Step { caption, figures: vec![("longest so far", distance)], marks, curves: Vec::new() }
    }
}
