//! The page's state, and how every edit goes through it. Its scripts call one method for each thing that a user does.

use std::cell::OnceCell;

use hausdorff::Shape;
use hausdorff_core::internal::position_of_name;
use hausdorff_draw::Viewport;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::drag::Drag;
use crate::drawing::{Drawing, SIDES, Tool};
use crate::handles;
use crate::history::History;
use crate::measurement::Measurement;
use crate::paper::Paper;
use crate::steps::Steps;
use crate::{Point, Result, view};

/// All that the page shows. Places are pixels of the canvas, and `reach` is how near the pointer must come to a
/// thing. A call that is refused changes nothing, and leaves a message in the [`state`](Self::state).
#[wasm_bindgen]
pub struct Playground {
    pub(crate) drawing: Drawing,
    pub(crate) history: History,
    pub(crate) view: Viewport,
    pub(crate) paper: Paper,
    pub(crate) shape: Shape,
    /// What went wrong in the last call, or was left out.
    pub(crate) message: Option<String>,
    /// The index of the example that is shown, until it is edited.
    pub(crate) example: Option<usize>,
    pub(crate) pointer: Option<Point>,
    pub(crate) drag: Option<Drag>,
    measurement: OnceCell<Measurement>,
    /// They are recorded when the first is asked for.
    pub(crate) steps: Option<Steps>,
    /// The number from 1 of the step that is shown, or 0.
    pub(crate) step: usize,
}

#[wasm_bindgen]
impl Playground {
    /// An empty canvas of this size.
    #[wasm_bindgen(constructor)]
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            drawing: Drawing::default(),
            history: History::default(),
            view: view::fitted(Vec::new(), [width, height]),
            paper: Paper::default(),
            shape: Shape::Filled,
            message: None,
            example: None,
            pointer: None,
            drag: None,
            measurement: OnceCell::new(),
            steps: None,
            step: 0,
        }
    }

    /// Sets one of the page's choices: the `side` that is drawn on, the `tool`, the `paper`, or the `shape` that counts.
    pub fn choose(&mut self, choice: &str, name: &str) {
        self.release();
        let outcome = self.try_to_choose(choice, name);
        self.report(outcome.map_err(|error| format!("The {choice} stays as it was: {error}.")));
    }

    /// Empties the shape that is drawn on.
    pub fn clear(&mut self) {
        self.change(|drawing| (drawing.shapes[drawing.active], drawing.draft) = Default::default());
    }

    /// Takes back the last edit.
    pub fn undo(&mut self) {
        self.restore(History::undo);
    }

    /// Makes again the edit that was last taken back.
    pub fn redo(&mut self) {
        self.restore(History::redo);
    }

    /// Shows the step with this `number` from 1, or the last if there are fewer. At 0 it shows none.
    pub fn show_step(&mut self, number: usize) {
        if number > 0 && !self.drawing.draft.is_empty() {
            let side = SIDES[self.drawing.active];
            self.message = Some(format!("{side:?} is not finished. Close it or end it first."));
            return;
        }
        let record = || Steps::record(self.paper, &self.drawing.shapes, self.shape);
        match self.steps.take().map_or_else(record, Ok) {
            Ok(steps) => {
                (self.step, self.steps, self.message) =
                    (number.min(steps.count()), Some(steps), None);
            }
            Err(message) => self.message = Some(message),
        }
    }
}

impl Playground {
    pub(crate) fn measurement(&self) -> &Measurement {
        self.measurement.get_or_init(|| Measurement::new(&self.drawing.shapes, self.shape))
    }

    fn try_to_choose(&mut self, choice: &str, name: &str) -> hausdorff::Result<()> {
        match choice {
            "side" => {
                let active = position_of_name("side", &["a", "b"], name)?;
                self.change(Drawing::finish);
                self.drawing.active = active;
            }
            "tool" => {
                let tool = name.parse()?;
                // A draft can still become a polygon or a line.
                if matches!(tool, Tool::Point | Tool::Erase) {
                    self.change(Drawing::finish);
                }
                self.drawing.tool = tool;
            }
            "paper" => (self.paper, self.steps, self.step) = (name.parse()?, None, 0),
            _ => {
                self.shape = shape_named(name)?;
                self.forget_results();
            }
        }
        Ok(())
    }

    pub(crate) fn change(&mut self, change: impl FnOnce(&mut Drawing)) {
        self.edit(|drawing| {
            change(drawing);
            Ok(())
        });
    }

    /// Makes an edit whole or not at all, so that it can be undone.
    pub(crate) fn edit(&mut self, edit: impl FnOnce(&mut Drawing) -> Result<()>) {
        self.release();
        let mut edited = self.drawing.clone();
        if self.report(edit(&mut edited)) && edited != self.drawing {
            self.history.note(std::mem::replace(&mut self.drawing, edited));
            self.after_edit();
        }
    }

    /// Goes back or forth to another drawing. If that lies elsewhere, as an example may, the view follows.
    fn restore(&mut self, restore: impl FnOnce(&mut History, &mut Drawing)) {
        self.release();
        let before = self.drawing.clone();
        restore(&mut self.history, &mut self.drawing);
        if self.drawing == before {
            return;
        }
        self.after_edit();
        let are_both_new =
            before.shapes.iter().zip(&self.drawing.shapes).all(|(old, new)| old != new);
        if are_both_new || handles::on_canvas(&self.drawing, self.view).is_empty() {
            self.fit();
        }
    }

    pub(crate) fn after_edit(&mut self) {
        (self.message, self.example) = (None, None);
        self.forget_results();
    }

    pub(crate) fn forget_results(&mut self) {
        (self.measurement, self.steps, self.step) = (OnceCell::new(), None, 0);
    }

    /// Shows the error, if there is one, and says whether there was none.
    pub(crate) fn report(&mut self, outcome: Result<()>) -> bool {
        self.message = outcome.err();
        self.message.is_none()
    }
}

/// The others are what the tools that look only at vertices measure, and have their own columns.
pub(crate) fn shape_named(name: &str) -> hausdorff::Result<Shape> {
    Ok([Shape::Filled, Shape::Outline][position_of_name("shape", &["filled", "outline"], name)?])
}
