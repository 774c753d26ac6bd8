//! Pictures of inputs and results. They stay under a few megabytes, whatever the input.

mod chart;
mod clip;
mod overlay;
mod paths;
mod plot;
mod sketch;
mod steps;
mod viewport;

pub(crate) use chart::Chart;
use hausdorff::{DirectedDistance, Side};
pub(crate) use overlay::Overlay;
pub(crate) use plot::plot;
pub(crate) use sketch::Sketch;
pub(crate) use steps::steps_page;

use crate::{sides, words};

type Xy = [f64; 2];

/// The colours of A and of B, which stay apart under any colour blindness.
const COLOURS: [&str; 2] = ["#0072b2", "#d55e00"];

/// Two inputs, and where they are farthest apart.
pub(crate) struct Scene {
    pub title: String,
    pub names: [String; 2],
    pub sketches: [Sketch; 2],
    pub chart: Chart,
    pub gaps: Vec<Gap>,
}

/// A witness, in the inputs' coordinates.
pub(crate) struct Gap {
    side: Side,
    label: String,
    distance: f64,
    from: Vec<f64>,
    /// The nearest point, and the second if there is one.
    to: Vec<Vec<f64>>,
}

impl Gap {
    pub(crate) fn new(
        direction: &DirectedDistance,
        side: Side,
        key: Option<&str>,
        unit: &str,
    ) -> Self {
        let (witness, way) = (direction.witness(), sides::direction(side));
        let key = key.map_or(String::new(), |key| format!("{key}, "));
        Self {
            side,
            label: format!("{key}{way}: {}{unit}", words::number(direction.value())),
            distance: direction.value(),
            from: witness.from().into(),
            to: [Some(witness.to()), witness.second_to()]
                .into_iter()
                .flatten()
                .map(Vec::from)
                .collect(),
        }
    }
}

/// The user's text as it may stand in SVG or HTML, cut to `most` characters in the middle.
fn escaped(text: &str, most: usize) -> String {
    let characters: Vec<char> =
        words::printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}").chars().collect();
    let shown: String = match characters.len() > most {
        true => characters[..most / 2]
            .iter()
            .chain(&['…'])
            .chain(&characters[characters.len() - most / 2..])
            .collect(),
        false => characters.into_iter().collect(),
    };
    shown.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
