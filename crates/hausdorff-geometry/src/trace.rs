//! How an algorithm in the plane tells of its steps: as segments, boxes and balls, each with a role.
//!
//! `hausdorff-draw` decides which steps to keep, and what they look like.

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

/// A [`Tracer`] that can be passed as a trait object.
pub trait Recorder {
    /// Notes a step, which [concludes](Tracer::conclude) the run if `is_last`.
    fn record(&mut self, is_last: bool, draw: Box<dyn FnOnce() -> Step + '_>);

    /// Whether it has been told of no step.
    fn is_empty(&self) -> bool;
}

impl Tracer for &mut dyn Recorder {
    fn step(&mut self, draw: impl FnOnce() -> Step) {
        self.record(false, Box::new(draw));
    }

    fn conclude(&mut self, draw: impl FnOnce() -> Step) {
        self.record(true, Box::new(draw));
    }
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
