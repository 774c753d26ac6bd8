//! Both shapes, and the edits that a user makes to them.

use hausdorff::Side;

use crate::parts::{Part, Parts};
use crate::{Point, Result, convex};

pub(crate) const SIDES: [Side; 2] = [Side::A, Side::B];

/// What a click does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Tool {
    #[default]
    Polygon,
    Line,
    Point,
    Erase,
}

hausdorff_core::named_options!(Tool, "tool", {
    Polygon: "polygon",
    Line: "line",
    Point: "point",
    Erase: "erase",
});

/// All that undoing restores.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Drawing {
    pub shapes: [Parts; 2],
    /// The index of the shape that is drawn on.
    pub active: usize,
    pub tool: Tool,
    /// The vertices of a polygon or a line that is not finished, and so is not measured yet.
    pub draft: Vec<Point>,
}

impl Drawing {
    pub(crate) fn vertices(&self) -> impl Iterator<Item = Point> {
        self.shapes.iter().flat_map(Parts::vertices).chain(self.draft.iter().copied())
    }

    /// Adds a point, or a vertex to the draft. If `is_convex`, it refuses one that would leave a dent.
    pub(crate) fn add(&mut self, vertex: Point, is_convex: bool) -> Result<()> {
        let side = SIDES[self.active];
        if is_convex && self.draft.is_empty() && !self.shapes[self.active].is_empty() {
            return Err(format!(
                "In convex mode a shape is one polygon, and {side:?} is drawn. Drag it, or clear it to start again."
            ));
        }
        self.draft.push(vertex);
        if self.tool == Tool::Point {
            self.shapes[self.active].0.push(Part::new(std::mem::take(&mut self.draft), false));
        } else if is_convex && self.tool == Tool::Polygon && !convex::is_convex_ring(&self.draft) {
            return Err(format!(
                "A vertex there would dent {side:?}. In convex mode, the next one goes in the shaded area."
            ));
        }
        Ok(())
    }

    /// Joins the draft's last vertex to its first, and finishes it.
    pub(crate) fn close(&mut self) -> Result<()> {
        if self.draft.len() < 3 {
            return Err("It takes three vertices to close a shape.".into());
        }
        if self.tool == Tool::Line {
            self.draft.push(self.draft[0]);
        }
        self.finish();
        Ok(())
    }

    /// Makes the draft a part of its shape. A polygon that lies inside another would add nothing, so it becomes a hole.
    pub(crate) fn finish(&mut self) {
        if self.draft.is_empty() {
            return;
        }
        let mut part = Part::new(std::mem::take(&mut self.draft), self.tool == Tool::Polygon);
        let holds = |outer: &&mut Part| {
            let found = hausdorff::directed_distance(&part.geometry(), &outer.geometry());
            part.is_polygon && found.is_ok_and(|found| found.value() == 0.0)
        };
        let parts = &mut self.shapes[self.active].0;
        match parts.iter_mut().find(holds) {
            Some(outer) => outer.chains.append(&mut part.chains),
            None => parts.push(part),
        }
        if self.shapes[1 - self.active].is_empty() {
            self.active = 1 - self.active;
        }
    }

    /// Removes every vertex of a shape that is at `vertex`.
    pub(crate) fn erase(&mut self, shape: usize, vertex: Point) {
        self.shapes[shape].erase(vertex);
        if shape == self.active {
            self.draft.retain(|&own| own != vertex);
        }
    }

    /// Puts each vertex of a shape, and of its draft, where `place` says.
    pub(crate) fn shift(&mut self, shape: usize, place: impl Fn(Point) -> Point) {
        let draft = self.draft.iter_mut().filter(|_| shape == self.active);
        self.shapes[shape].vertices_mut().chain(draft).for_each(|own| *own = place(*own));
    }
}
