//! Pictures of an algorithm at work in the plane, one for each step.

/// A recording thins itself to stay below this many steps.
const MAX_STEPS: usize = 400;

/// A step with more marks shows an even sample of them.
const MAX_MARKS: usize = 4000;

/// A recording also thins itself to stay below this many marks in all.
const MAX_TOTAL_MARKS: usize = 80_000;

/// Told of each step. `()` ignores them, and compiles to nothing.
pub trait Tracer {
    /// Notes a step. `draw` runs only if the picture is wanted.
    fn step(&mut self, draw: impl FnOnce() -> Step);

    /// Notes a step that is never thinned away when it comes last.
    fn conclude(&mut self, draw: impl FnOnce() -> Step);
}

impl Tracer for () {
    #[inline(always)]
    fn step(&mut self, _: impl FnOnce() -> Step) {}

    #[inline(always)]
    fn conclude(&mut self, _: impl FnOnce() -> Step) {}
}

/// The state of an algorithm.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// What happened, in words.
    pub caption: String,
    /// Numbers that the algorithm holds, with their names.
    pub figures: Vec<(&'static str, f64)>,
    /// What to draw over the inputs.
    pub marks: Vec<(Role, Mark)>,
}

/// What a mark stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Part of the set that is measured from.
    From,
    /// Part of the set that is measured to.
    To,
    /// A pair that is still a candidate.
    Link,
    /// What is being worked on.
    Current,
    /// The farthest pair so far.
    Best,
}

/// Something to draw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// Between two points.
    Segment([f64; 2], [f64; 2]),
    /// With two opposite corners.
    Block([f64; 2], [f64; 2]),
    /// With a centre and a radius.
    Ball([f64; 2], f64),
}

/// Keeps an even sample of the steps, however many there are.
#[derive(Clone, Debug, Default)]
pub struct Recording {
    /// The steps that were kept, each with its number from 0.
    pub steps: Vec<(usize, Step)>,
    /// How many steps there were.
    pub count: usize,
    halvings: u32,
}

impl Tracer for Recording {
    fn step(&mut self, draw: impl FnOnce() -> Step) {
        if self.count.trailing_zeros() < self.halvings {
            self.count += 1;
            return;
        }
        self.conclude(draw);
        let marks: usize = self.steps.iter().map(|(_, step)| step.marks.len()).sum();
        if self.steps.len() > MAX_STEPS || marks > MAX_TOTAL_MARKS {
            self.halvings += 1;
            self.steps.retain(|(number, _)| number.trailing_zeros() >= self.halvings);
        }
    }

    fn conclude(&mut self, draw: impl FnOnce() -> Step) {
        let mut step = draw();
        let stride = step.marks.len().div_ceil(MAX_MARKS);
        if stride > 1 {
            step.caption += &format!(" (One mark in {stride} is drawn.)");
            let mut place = 0..;
            step.marks.retain(|(role, _)| {
                matches!(role, Role::Current | Role::Best)
                    || place.next().is_some_and(|at| at % stride == 0)
            });
        }
        self.steps.push((self.count, step));
        self.count += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_keeps_its_ends_and_stays_small() {
        let blank = || Step { caption: String::new(), figures: Vec::new(), marks: Vec::new() };
        let mut recording = Recording::default();
        (0..100_001).for_each(|_| recording.step(blank));
        recording.conclude(blank);
        assert!((MAX_STEPS / 2..=MAX_STEPS + 1).contains(&recording.steps.len()));
        assert_eq!((recording.steps[0].0, recording.steps.last().unwrap().0), (0, 100_001));
    }
}
