//! Whole shapes that come from an example, a text or an address.

use hausdorff::Shape;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::drawing::{Drawing, SIDES};
use crate::examples::EXAMPLES;
use crate::paper::Paper;
use crate::parts::Parts;
use crate::playground::{Playground, shape_named};
use crate::text;

#[wasm_bindgen]
impl Playground {
    /// The names for the menu of examples.
    pub fn examples() -> Vec<String> {
        EXAMPLES.iter().map(|example| example.name.into()).collect()
    }

    /// Shows the example at `index` in the menu.
    pub fn show_example(&mut self, index: usize) {
        let Some(example) = EXAMPLES.get(index) else { return };
        self.replace((example.shapes)());
        (self.paper, self.shape, self.example) = (example.paper, Shape::Filled, Some(index));
        self.forget_results();
        self.fit();
    }

    /// Replaces each shape that has a text by the shape in that WKT, and says whether it could.
    pub fn read(&mut self, a: Option<String>, b: Option<String>) -> bool {
        let mut kept = self.drawing.clone();
        kept.finish();
        self.read_over(kept.shapes, [a, b])
    }

    /// Shows what an address holds, and says whether it could. What that leaves out is empty, or the default.
    pub fn open(
        &mut self,
        a: Option<String>,
        b: Option<String>,
        paper: Option<String>,
        shape: Option<String>,
    ) -> bool {
        let paper = paper.map_or(Ok(Paper::default()), |name| name.parse());
        let shape = shape.as_deref().map_or(Ok(Shape::Filled), shape_named);
        match paper.and_then(|paper| Ok((paper, shape?))) {
            Ok(choices) if self.read_over(Default::default(), [a, b]) => {
                (self.paper, self.shape) = choices;
                self.forget_results();
                true
            }
            Ok(_) => false,
            Err(error) => self.report(Err(format!("The address was not read: {error}."))),
        }
    }

    /// The WKT of the shape at `index`, or nothing if it is empty.
    pub fn wkt(&self, index: usize) -> String {
        self.drawing.shapes.get(index).map(text::write).unwrap_or_default()
    }

    fn read_over(&mut self, mut shapes: [Parts; 2], texts: [Option<String>; 2]) -> bool {
        let mut warning = None;
        for ((text, shape), side) in texts.into_iter().zip(&mut shapes).zip(SIDES) {
            match text.as_deref().map(text::read) {
                Some(Ok((parts, left_out))) => {
                    *shape = parts;
                    warning =
                        warning.or(left_out.map(|what| format!("{side:?} is read, but {what}.")));
                }
                Some(Err(cause)) => {
                    return self.report(Err(format!("{side:?} was not read: {cause}.")));
                }
                None => {}
            }
        }
        self.replace(shapes);
        self.fit();
        self.message = warning;
        true
    }

    fn replace(&mut self, shapes: [Parts; 2]) {
        self.change(|drawing| {
            let active = shapes.iter().position(Parts::is_empty).unwrap_or(drawing.active);
            *drawing = Drawing { shapes, active, tool: drawing.tool, draft: Vec::new() };
        });
    }
}
