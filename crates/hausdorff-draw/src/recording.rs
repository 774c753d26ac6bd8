//! The steps of one run of an algorithm, thinned to what a page can hold.

use hausdorff_core::Side;
use hausdorff_geometry::trace::{Recorder, Role, Step};

/// A recording thins itself to stay below this many steps.
const MAX_STEPS: usize = 400;

/// A step with more marks shows an even sample of them.
const MAX_MARKS: usize = 4000;

/// A recording also thins itself to stay below this many marks in all.
const MAX_TOTAL_MARKS: usize = 80_000;

/// Keeps an even sample of the steps, however many there are.
#[derive(Clone, Debug)]
pub struct Recording {
    /// The input that is measured from.
    pub(crate) from: Side,
    /// The steps that were kept, each with its number from 0.
    pub(crate) steps: Vec<(usize, Step)>,
    /// How many steps there were.
    pub(crate) count: usize,
    /// Only the steps whose numbers are multiples of two to this power are kept.
    halvings: u32,
}

impl Recording {
    /// For the direction that starts at `from`.
    pub fn new(from: Side) -> Self {
        Self { from, steps: Vec::new(), count: 0, halvings: 0 }
    }

    /// How many steps it kept.
    pub fn kept(&self) -> usize {
        self.steps.len()
    }

    /// The distance that the algorithm ended with, or 0 if it had nothing to search.
    pub fn result(&self) -> f64 {
        self.steps.last().and_then(|(_, step)| step.figures.first()).map_or(0.0, |figure| figure.1)
    }
}

impl Recorder for Recording {
    fn record(&mut self, is_last: bool, draw: Box<dyn FnOnce() -> Step + '_>) {
        let number = self.count;
        self.count += 1;
        if !is_last && number.trailing_zeros() < self.halvings {
            return;
        }
        self.steps.push((number, with_fewer_marks(draw())));
        let marks: usize = self.steps.iter().map(|(_, step)| step.marks.len()).sum();
        if !is_last && (self.steps.len() > MAX_STEPS || marks > MAX_TOTAL_MARKS) {
            self.halvings += 1;
            self.steps.retain(|(number, _)| number.trailing_zeros() >= self.halvings);
        }
    }
}

fn with_fewer_marks(mut step: Step) -> Step {
    let stride = step.marks.len().div_ceil(MAX_MARKS);
    if stride > 1 {
        step.caption += &format!(" (One mark in {stride} is drawn.)");
        let mut place = 0..;
        step.marks.retain(|(role, _)| {
            matches!(role, Role::Current | Role::Best)
                || place.next().is_some_and(|at| at % stride == 0)
        });
    }
    step
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_keeps_its_ends_and_stays_small() {
        let mut recording = Recording::new(Side::A);
        (0..100_001).for_each(|_| recording.record(false, Box::new(Step::default)));
        recording.record(true, Box::new(Step::default));
        assert!((MAX_STEPS / 2..=MAX_STEPS + 1).contains(&recording.steps.len()));
        assert_eq!((recording.steps[0].0, recording.steps.last().unwrap().0), (0, 100_001));
    }
}
