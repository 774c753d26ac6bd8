//! A drag of a vertex, a shape or the view, while it lasts.

use hausdorff_draw::Viewport;
use hausdorff_geometry::Vector;

use crate::drawing::Drawing;
use crate::handles::Handle;
use crate::{Point, view};

pub(crate) struct Drag {
    /// Without one, the whole view moves.
    pub handle: Option<Handle>,
    /// The point that was under the pointer.
    pub start: Point,
    pub before: Drawing,
    /// For each shape, by how many pixels its picture from before the drag must slide to show it now, if that is
    /// enough. A browser slides a picture at little cost, where painting a large one again would take a frame.
    pub slides: [Option<[f64; 2]>; 2],
}

impl Drag {
    pub(crate) fn new(
        handle: Option<Handle>,
        start: Point,
        before: Drawing,
        view: Viewport,
    ) -> Self {
        let can_slide = |shape: usize| match handle {
            Some(Handle::Vertex(held, _)) => held != shape,
            // The picture is cut off at the canvas.
            Some(Handle::Shape(held)) => {
                let is_in_picture = |at: Point| view::is_on_canvas(view, Vector(view.pixel(at.0)));
                held != shape || before.shapes[shape].vertices().all(is_in_picture)
            }
            None => false,
        };
        let slides = [0, 1].map(|shape| can_slide(shape).then_some([0.0; 2]));
        Self { handle, start, before, slides }
    }

    /// The drawing, with what is held following the pointer to `pixel`.
    pub(crate) fn follow(&mut self, pixel: Point, view: Viewport) -> Drawing {
        let offset = view::rounded(view, Vector(view.point(pixel.0)) - self.start);
        let (mut drawing, moved) = (self.before.clone(), |own| view::moved(own, offset));
        match self.handle {
            Some(Handle::Vertex(shape, held)) => {
                drawing.shift(shape, |own| if own == held { moved(own) } else { own });
            }
            Some(Handle::Shape(shape)) => {
                drawing.shift(shape, moved);
                let [right, up] = (offset * view.scale).0.map(f64::round);
                self.slides[shape] = self.slides[shape].and(Some([right, -up]));
            }
            None => {}
        }
        drawing
    }
}
