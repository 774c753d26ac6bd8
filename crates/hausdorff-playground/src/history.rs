//! Undoing and redoing.

use std::collections::VecDeque;

use crate::drawing::Drawing;

/// Each is a whole copy of the drawing, so only this many are kept.
const MAX_UNDONE: usize = 500;

#[derive(Default)]
pub(crate) struct History {
    earlier: VecDeque<Drawing>,
    later: Vec<Drawing>,
}

impl History {
    /// Notes that an edit has replaced `before`.
    pub(crate) fn note(&mut self, before: Drawing) {
        if self.earlier.len() == MAX_UNDONE {
            self.earlier.pop_front();
        }
        self.earlier.push_back(before);
        self.later.clear();
    }

    pub(crate) fn undo(&mut self, drawing: &mut Drawing) {
        self.later.extend(self.earlier.pop_back().map(|own| std::mem::replace(drawing, own)));
    }

    pub(crate) fn redo(&mut self, drawing: &mut Drawing) {
        self.earlier.extend(self.later.pop().map(|own| std::mem::replace(drawing, own)));
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.later.is_empty()
    }
}
