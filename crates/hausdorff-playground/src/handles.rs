//! What a pointer can take hold of.

use std::collections::BTreeSet;

use hausdorff::{Query, Shape};
use hausdorff_draw::Viewport;
use hausdorff_geometry::{Linear, Vector};

use crate::Point;
use crate::drawing::Drawing;
use crate::view::is_on_canvas;

/// A shape's letter is this many pixels beside it, and has this radius.
const LETTER_OFFSET: f64 = 21.0;
pub(crate) const LETTER_RADIUS: f64 = 11.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Handle {
    /// Every vertex at this point, of the shape with this index or of its draft.
    Vertex(usize, Point),
    /// The whole shape with this index.
    Shape(usize),
}

/// The pixel of a shape's letter, by which even a shape that is all vertices can be dragged. That of A is on its
/// left and that of B on its right, so that they stay apart.
pub(crate) fn letter(drawing: &Drawing, shape: usize, view: Viewport) -> Option<Point> {
    let outward = [-1.0, 1.0][shape];
    let vertices = drawing.shapes[shape].vertices();
    let end = vertices.max_by(|a, b| (a.0[0] * outward).total_cmp(&(b.0[0] * outward)))?;
    Some(Vector(view.pixel(end.0)) + Vector([outward * LETTER_OFFSET, 0.0]))
}

/// Each shape's letter and then its vertices, with their pixels. The active shape comes first.
fn all(drawing: &Drawing, view: Viewport) -> impl Iterator<Item = (Handle, Point)> {
    [drawing.active, 1 - drawing.active].into_iter().flat_map(move |shape| {
        let draft = drawing.draft.iter().copied().filter(move |_| shape == drawing.active);
        let vertices = drawing.shapes[shape].vertices().chain(draft);
        let letter = letter(drawing, shape, view).map(|pixel| (Handle::Shape(shape), pixel));
        let vertex = move |at: Point| (Handle::Vertex(shape, at), Vector(view.pixel(at.0)));
        letter.into_iter().chain(vertices.map(vertex))
    })
}

/// The pixels of the letters and vertices that are on the canvas, each once.
pub(crate) fn on_canvas(drawing: &Drawing, view: Viewport) -> Vec<Point> {
    let mut seen = BTreeSet::new();
    let pixels = all(drawing, view).map(|(_, pixel)| pixel);
    pixels.filter(|&own| is_on_canvas(view, own) && seen.insert(own.0.map(f64::to_bits))).collect()
}

/// What is within `reach` pixels of `pixel`: the nearest vertex or letter, or else an edge, or else an inside.
pub(crate) fn at(drawing: &Drawing, view: Viewport, pixel: Point, reach: f64) -> Option<Handle> {
    let is_near = |&(handle, apart): &(Handle, f64)| {
        apart <= if matches!(handle, Handle::Shape(_)) { reach.max(LETTER_RADIUS) } else { reach }
    };
    let near =
        all(drawing, view).map(|(handle, own)| (handle, (own - pixel).norm())).filter(is_near);
    let touches = |shape: usize, counted: Shape| {
        let (query, geometry) = (Query::new().shape(counted), drawing.shapes[shape].geometry());
        query.directed_within(&[view.point(pixel.0)], &geometry, reach / view.scale) == Ok(true)
    };
    let whole = |counted: Shape| {
        [drawing.active, 1 - drawing.active].into_iter().find(|&shape| touches(shape, counted))
    };
    let nearest = near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(handle, _)| handle);
    nearest.or_else(|| whole(Shape::Outline).or_else(|| whole(Shape::Filled)).map(Handle::Shape))
}
