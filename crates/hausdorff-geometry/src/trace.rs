//! How an algorithm in the plane tells of its steps: as segments, boxes, balls and curves, each with a role.
//!
//! `hausdorff-draw` decides which steps to keep, and what they look like.

use hausdorff_core::{Error, ErrorKind};

/// The error of a measurement that has no steps to tell.
pub fn no_steps() -> Error {
    let message = "steps are drawn for lines and polygons without Z, and for points and masks in the plane under the scaling and greedy algorithms";
    Error::new(ErrorKind::Unsupported, message)
}

/// Told of each step. `()` ignores them, and compiles to nothing.
pub trait Tracer {
    /// Notes a step. `draw` runs only if the picture is wanted.
    fn step(&mut self, draw: impl FnOnce() -> Step);

    /// Notes a step that is never thinned away when it comes last. Its first figure is the result.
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
///
/// Its words call the set that is measured from `A`, and the other `B`. For the way back they are swapped, so
/// no sentence starts with the article.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    /// What happened, in words.
    pub caption: String,
    /// Numbers that the algorithm holds, with their names.
    pub figures: Vec<(&'static str, f64)>,
    /// What to draw over the inputs.
    pub marks: Vec<(Role, Mark)>,
    /// What to draw in a graph of its own, if the step is about one segment. The distance to all of the other
    /// set has the role `From`, that to one of its edges `To`, and the lower bound `Best`.
    pub curves: Vec<(Role, Curve)>,
}

/// Pairs of a length along a segment and a distance there. A single pair is a dot.
pub type Curve = Vec<[f64; 2]>;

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
