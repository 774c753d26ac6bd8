//! What the page should show, as JSON. `render.js` and `results.js` describe its fields.

use hausdorff_draw::{DrawnStep, words};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::drawing::{Drawing, SIDES, Tool};
use crate::examples::EXAMPLES;
use crate::paper::Paper;
use crate::playground::Playground;
use crate::steps::Steps;
use crate::{canvas, convex};

#[wasm_bindgen]
impl Playground {
    /// All that the page shows but its [`results`](Self::results), as JSON. The graph of a step is `graph_width` pixels wide.
    pub fn state(&self, graph_width: f64) -> String {
        let (drawing, view, measurement) = (&self.drawing, self.view, self.measurement());
        let shown = self.steps.as_ref().filter(|_| self.step > 0);
        let step = match shown {
            Some(steps) => steps.draw(self.step - 1, &measurement.scene, view, graph_width),
            None => DrawnStep {
                caption: self.paper.introduction().into(),
                marks: measurement.scene.witnesses(view),
                ..DrawnStep::default()
            },
        };
        let unfit = || Steps::check(self.paper, &drawing.shapes, self.shape).err();
        let message = self.message.clone().or_else(|| measurement.error.clone()).or_else(unfit);
        let area = self.is_drawing_convex().then(|| canvas::next_vertex_area(drawing, view));
        let picture = |shape: usize| match self.drag.as_ref().and_then(|drag| drag.slides[shape]) {
            Some(slide) => json!(slide),
            None => json!(canvas::shape(drawing, shape, &measurement.scene, view)),
        };
        let state = json!({
            "texts": {
                "hint": self.example.map_or_else(|| hint(drawing), |at| EXAMPLES[at].note.into()),
                "message": message.unwrap_or_default(),
                "heading": step.heading,
                "caption": step.caption,
                "figures": step.figures,
            },
            "pictures": {
                "area": area.unwrap_or_default(),
                "grid": canvas::grid(view),
                "shape-a": picture(0),
                "shape-b": picture(1),
                "draft": canvas::draft(drawing, view, self.pointer),
                "marks": step.marks,
                "graph": step.graph,
            },
            "choices": {
                "side": (["a", "b"][drawing.active]),
                "tool": drawing.tool.to_string(),
                "paper": self.paper.to_string(),
                "shape": self.shape.to_string(),
            },
            "example": self.example,
            "step": self.step,
            "steps": self.steps.as_ref().map(Steps::count),
            "canUndo": self.history.can_undo(),
            "canRedo": self.history.can_redo(),
        });
        state.to_string()
    }

    /// The distances as text, in JSON.
    pub fn results(&self) -> String {
        let own = self.measurement();
        json!({ "distance": own.headline(), "witnesses": own.witnesses().join("\n"), "cells": own.cells() }).to_string()
    }

    /// Whether a click adds a vertex to a convex polygon.
    fn is_drawing_convex(&self) -> bool {
        let Drawing { shapes, active, tool, draft } = &self.drawing;
        self.paper == Paper::Atallah
            && *tool == Tool::Polygon
            && if draft.is_empty() {
                shapes[*active].is_empty()
            } else {
                convex::is_convex_ring(draft)
            }
    }
}

/// What the user may do next.
fn hint(drawing: &Drawing) -> String {
    let side = SIDES[drawing.active];
    let so_far = words::count(drawing.draft.len(), "vertex", "vertices");
    match (drawing.tool, drawing.draft.is_empty()) {
        (Tool::Erase, _) => "Click a vertex to erase it.".into(),
        (Tool::Polygon, false) => {
            format!("{side:?} has {so_far} so far. Click to add more, and close it near the first.")
        }
        (_, false) => {
            format!(
                "{side:?} has {so_far} so far. Click to add more, and the last one again to end."
            )
        }
        (tool, true) if drawing.shapes[drawing.active].is_empty() => {
            format!("{side:?} is empty. Click to draw a {tool}, or choose an example.")
        }
        _ if drawing.shapes[1 - drawing.active].is_empty() => {
            format!("{:?} is empty. Choose it above, and draw it too.", SIDES[1 - drawing.active])
        }
        _ => "Drag a vertex, or a whole shape by its letter, an edge or its inside.".into(),
    }
}
