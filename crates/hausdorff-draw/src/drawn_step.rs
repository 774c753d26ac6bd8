//! One step of an algorithm as words and SVG, for any page that plays it.

use hausdorff_core::Side;
use hausdorff_geometry::trace::{Mark, Role, Step};

use crate::chart::Chart;
use crate::recording::Recording;
use crate::scene::Scene;
use crate::viewport::Viewport;
use crate::{graph, paths, strokes, words};

/// The words are plain text, and the pictures hold nothing that a user wrote.
#[derive(Default)]
pub struct DrawnStep {
    /// The direction, and the step's number.
    pub heading: String,
    /// What happened.
    pub caption: String,
    /// The numbers that the algorithm holds.
    pub figures: String,
    /// SVG elements to draw over the inputs.
    pub marks: String,
    /// An SVG element with the distance along the current segment, or nothing.
    pub graph: String,
}

impl DrawnStep {
    /// The step at `index` among those that `recording` kept.
    pub fn new(
        recording: &Recording,
        index: usize,
        scene: &Scene,
        view: Viewport,
        graph_width: f64,
    ) -> Self {
        let ((number, step), from) = (&recording.steps[index], recording.from);
        // On the globe, every figure is a distance.
        let unit = if matches!(scene.chart, Chart::Globe { .. }) { " m" } else { "" };
        let figure =
            |(name, value): &(&str, f64)| format!("{name}: {}{unit}", words::number(*value));
        let figures = Vec::from_iter(step.figures.iter().map(figure)).join("  ·  ");
        let direction = words::direction(from);
        Self {
            heading: format!("{direction}, step {} of {}", number + 1, recording.count),
            caption: seen_from(from, &step.caption),
            figures: seen_from(from, &figures),
            marks: marks(step, from, &scene.chart, view),
            graph: graph::draw(&step.curves, from, graph_width),
        }
    }
}

/// An algorithm always measures from its own A, which on the way back is the user's B.
fn seen_from(from: Side, text: &str) -> String {
    let swap = |word: &str| match word.trim_end_matches(|c: char| !c.is_alphanumeric()) {
        "A" if from == Side::B => word.replace('A', "B"),
        "B" if from == Side::B => word.replace('B', "A"),
        _ => word.into(),
    };
    text.split_inclusive(|c: char| !c.is_alphanumeric()).map(swap).collect()
}

fn marks(step: &Step, from: Side, chart: &Chart, view: Viewport) -> String {
    let pixel = |point: [f64; 2]| view.pixel(chart.project(&point));
    let data = |&(role, mark): &(Role, Mark)| match mark {
        Mark::Segment(start, end) => paths::line(&chart.segment(&start, &end), view),
        Mark::Block(corner, opposite) => {
            let ([x, y], [u, v]) = (pixel(corner), pixel(opposite));
            format!("M{x:.1} {y:.1}H{u:.1}V{v:.1}H{x:.1}z")
        }
        Mark::Ball(centre, radius) if radius > 0.0 && matches!(chart, Chart::Globe { .. }) => {
            paths::line(&chart.circle(&centre, radius), view)
        }
        Mark::Ball(centre, radius) => strokes::circle(role, pixel(centre), radius * view.scale),
    };
    strokes::paint(from, |role| step.marks.iter().filter(|mark| mark.0 == role).map(data).collect())
}

#[test]
fn the_way_back_swaps_the_letters_of_the_inputs_alone() {
    let text = "Balls of A reach B. After minB, A's are done: B";
    assert_eq!(seen_from(Side::A, text), text);
    assert_eq!(seen_from(Side::B, text), "Balls of B reach A. After minB, B's are done: A");
}
