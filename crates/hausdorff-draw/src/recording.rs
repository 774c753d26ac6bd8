//! The steps of one run of an algorithm, thinned to what a page can hold.

use hausdorff_geometry::trace::{Recorder, Role, Step};

/// A recording thins itself to stay below this many steps.
const MAX_STEPS: usize = 400;

/// A step with more marks shows an even sample of them.
const MAX_MARKS: usize = 4000;

/// A recording also thins itself to stay below this many marks in all.
const MAX_TOTAL_MARKS: usize = 80_000;

/// Keeps an even sample of the steps, however many there are.
#[derive(Clone, Debug, Default)]
pub struct Recording {
    /// The steps that were kept, each with its number from 0.
    pub(crate) steps: Vec<(usize, Step)>,
    /// How many steps there were.
    pub(crate) count: usize,
    /// Only the steps whose numbers are multiples of two to this power are kept.
    halvings: u32,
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

    fn is_empty(&self) -> bool {
        self.count == 0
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
        let blank = || Step { caption: String::new(), figures: Vec::new(), marks: Vec::new() };
        let mut recording = Recording::default();
        (0..100_001).for_each(|_| recording.record(false, Box::new(blank)));
        recording.record(true, Box::new(blank));
        assert!((MAX_STEPS / 2..=MAX_STEPS + 1).contains(&recording.steps.len()));
        assert_eq!((recording.steps[0].0, recording.steps.last().unwrap().0), (0, 100_001));
    }
}
