//! What a plot or a page of steps shows.

use hausdorff_core::{Metric, Shape};

use crate::chart::Chart;
use crate::drawable::Drawable;
use crate::gap::Gap;
use crate::sketch::Sketch;

/// The colours of A and of B, which stay apart under any colour blindness.
pub(crate) const COLOURS: [&str; 2] = ["#0072b2", "#d55e00"];

/// Two inputs, and where they are farthest apart.
pub struct Scene {
    pub(crate) title: String,
    pub(crate) names: [String; 2],
    pub(crate) sketches: [Sketch; 2],
    pub(crate) chart: Chart,
    pub(crate) gaps: Vec<Gap>,
}

impl Scene {
    /// Each input is its name and its parts. Only what `shape` measures of them is drawn.
    pub fn new(
        title: String,
        inputs: [(String, Vec<Drawable>); 2],
        gaps: Vec<Gap>,
        metric: Metric,
        shape: Shape,
    ) -> Self {
        let parts = inputs.iter().flat_map(|(_, parts)| parts).copied();
        let chart = Chart::new(metric, &gaps, &Vec::from_iter(parts));
        let sketches = inputs.each_ref().map(|(_, parts)| Sketch::new(parts, &chart, shape));
        Self { title, names: inputs.map(|(name, _)| name), sketches, chart, gaps }
    }
}
