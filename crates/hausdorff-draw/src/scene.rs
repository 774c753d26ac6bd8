//! What a plot or a page of steps shows.

use hausdorff_core::{Metric, Shape, Side};

use crate::chart::Chart;
use crate::drawable::Drawable;
use crate::gap::Gap;
use crate::paths;
use crate::sketch::Sketch;
use crate::viewport::{Viewport, Xy};
use crate::words::escaped;

/// The colours of A and of B, which stay apart under any colour blindness.
pub const COLOURS: [&str; 2] = ["#0072b2", "#d55e00"];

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

    /// One input, as SVG elements.
    pub fn input(&self, side: Side, view: Viewport) -> String {
        let at = usize::from(side == Side::B);
        paths::draw(&self.sketches[at], view, COLOURS[at])
    }

    pub(crate) fn inputs(&self, view: Viewport) -> String {
        self.input(Side::A, view) + &self.input(Side::B, view)
    }

    /// Every witness with its circle, as SVG elements.
    pub fn witnesses(&self, view: Viewport) -> String {
        self.gaps.iter().map(|gap| self.circled_witness(gap, view)).collect()
    }

    pub(crate) fn circled_witness(&self, gap: &Gap, view: Viewport) -> String {
        let circle = paths::line(&self.chart.circle(&gap.from, gap.distance), view);
        format!(
            r#"<path d="{circle}" fill="none" stroke="black" stroke-dasharray="4 3"/>{}"#,
            self.witness(gap, view)
        )
    }

    pub(crate) fn witness(&self, gap: &Gap, view: Viewport) -> String {
        let line = |to: &Vec<f64>| paths::line(&self.chart.segment(&gap.from, to), view);
        let lines: String = gap.to.iter().map(line).collect();
        let start = farthest_point(view.pixel(self.chart.project(&gap.from)), gap.side);
        format!(
            r#"<g><title>{}</title><path d="{lines}" fill="none" stroke="black" stroke-width="2"/>{start}</g>"#,
            escaped(&gap.label, 80)
        )
    }
}

/// A dot in its own input's colour.
pub(crate) fn farthest_point([x, y]: Xy, side: Side) -> String {
    format!(
        r#"<circle cx="{x:.1}" cy="{y:.1}" r="3.5" fill="{}" stroke="black"/>"#,
        COLOURS[usize::from(side == Side::B)]
    )
}
