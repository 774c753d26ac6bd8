//! What a pointer or a key does on the canvas.

use hausdorff_draw::Viewport;
use hausdorff_geometry::{Linear, Vector};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::drag::Drag;
use crate::drawing::Tool;
use crate::handles::{self, Handle};
use crate::paper::Paper;
use crate::playground::Playground;
use crate::{Point, view};

#[wasm_bindgen]
impl Playground {
    /// Does what the tool does: adds a vertex, finishes the draft at one of its ends, or erases a vertex.
    pub fn click(&mut self, x: f64, y: f64, reach: f64) {
        if self.drawing.tool == Tool::Erase {
            return self.erase(x, y, reach);
        }
        let (view, is_convex) = (self.view, self.paper == Paper::Atallah);
        let is_near = |end: &Point| (Vector(view.pixel(end.0)) - Vector([x, y])).norm() <= reach;
        self.edit(|drawing| {
            let [at_first, at_last] =
                [drawing.draft.first(), drawing.draft.last()].map(|end| end.is_some_and(is_near));
            if at_last && drawing.tool == Tool::Line && drawing.draft.len() > 1 {
                drawing.finish();
                Ok(())
            } else if at_first || at_last {
                drawing.close()
            } else {
                drawing.add(view::rounded(view, Vector(view.point([x, y]))), is_convex)
            }
        });
    }

    /// Erases the vertex there.
    pub fn erase(&mut self, x: f64, y: f64, reach: f64) {
        let handle = handles::at(&self.drawing, self.view, Vector([x, y]), reach);
        self.edit(|drawing| {
            let Some(Handle::Vertex(shape, vertex)) = handle else {
                return Err("There is no vertex there to erase.".into());
            };
            drawing.erase(shape, vertex);
            Ok(())
        });
    }

    /// Notes where the pointer is, and says whether there is something to drag there.
    pub fn hover(&mut self, x: f64, y: f64, reach: f64) -> bool {
        self.pointer = Some(Vector([x, y]));
        handles::at(&self.drawing, self.view, Vector([x, y]), reach).is_some()
    }

    /// The pixel of the vertex or letter that comes after the one there, or before it, among those on the canvas.
    pub fn next_handle(&self, x: f64, y: f64, reach: f64, is_forward: bool) -> Option<Vec<f64>> {
        let mut pixels = handles::on_canvas(&self.drawing, self.view);
        if !is_forward {
            pixels.reverse();
        }
        let apart = pixels.iter().map(|&own| (own - Vector([x, y])).norm()).enumerate();
        let here = apart.filter(|&(_, apart)| apart <= reach).min_by(|a, b| a.1.total_cmp(&b.1));
        let after = here.map_or(0, |(at, _)| at + 1);
        pixels.get(after).or(pixels.first()).map(|pixel| pixel.0.into())
    }

    /// Takes hold of the vertex or the shape there, or else of the view.
    pub fn grab(&mut self, x: f64, y: f64, reach: f64) {
        self.release();
        let handle = handles::at(&self.drawing, self.view, Vector([x, y]), reach);
        let start = Vector(self.view.point([x, y]));
        self.drag = Some(Drag::new(handle, start, self.drawing.clone(), self.view));
        self.pointer = None;
    }

    /// Moves what is held, so that it follows the pointer.
    pub fn drag(&mut self, x: f64, y: f64) {
        let Some(drag) = &mut self.drag else { return };
        if drag.handle.is_none() {
            self.view = self.view.pinned(drag.start.0, [x, y], self.view.scale);
        } else {
            self.drawing = drag.follow(Vector([x, y]), self.view);
            self.after_edit();
        }
    }

    /// Lets go. The whole drag is one edit.
    pub fn release(&mut self) {
        if let Some(drag) = self.drag.take().filter(|drag| drag.before != self.drawing) {
            self.history.note(drag.before);
        }
    }

    /// Lets go, and takes the drag back. Says whether there was one.
    pub fn put_back(&mut self) -> bool {
        let Some(drag) = self.drag.take() else { return false };
        if self.drawing != drag.before {
            self.drawing = drag.before;
            self.after_edit();
        }
        true
    }

    /// Puts back what is being dragged, or else drops the draft.
    pub fn cancel(&mut self) {
        if !self.put_back() {
            self.change(|drawing| drawing.draft.clear());
        }
    }

    /// Moves the view by so many pixels.
    pub fn pan(&mut self, right: f64, down: f64) {
        self.look_at(self.view.pinned(self.view.point([0.0; 2]), [right, down], self.view.scale));
    }

    /// Magnifies the view around a pixel.
    pub fn zoom(&mut self, x: f64, y: f64, factor: f64) {
        self.look_at(view::zoomed(self.view, Vector([x, y]), factor));
    }

    /// Brings the whole drawing into view.
    pub fn fit(&mut self) {
        self.look_at(view::fitted(self.drawing.vertices().collect(), self.view.size));
    }

    /// Gives the canvas another size. What it showed stays in view.
    pub fn resize(&mut self, width: f64, height: f64) {
        self.look_at(view::resized(self.view, [width, height]));
    }

    fn look_at(&mut self, view: Viewport) {
        self.view = view;
        self.drag.iter_mut().for_each(|drag| drag.slides = [None; 2]);
    }
}
