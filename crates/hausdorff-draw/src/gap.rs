//! A witness with its label.

use hausdorff_core::{DirectedDistance, Side};
use hausdorff_geometry::{Linear, Vector};

use crate::words;

/// A witness, in the inputs' coordinates.
pub struct Gap {
    pub(crate) side: Side,
    pub(crate) label: String,
    pub(crate) distance: f64,
    pub(crate) unit: String,
    pub(crate) from: Vec<f64>,
    /// The nearest point, and the second if there is one.
    pub(crate) to: Vec<Vec<f64>>,
}

impl Gap {
    /// That of the `direction` from `side`. Its label has the feature's `key`, and ends in `unit`.
    pub fn new(direction: &DirectedDistance, side: Side, key: Option<&str>, unit: &str) -> Self {
        let (witness, way) = (direction.witness(), words::direction(side));
        let key = key.map_or(String::new(), |key| format!("{key}, "));
        Self {
            side,
            label: format!("{key}{way}: {}{unit}", words::number(direction.value())),
            distance: direction.value(),
            unit: unit.into(),
            from: witness.from().into(),
            to: [Some(witness.to()), witness.second_to()]
                .into_iter()
                .flatten()
                .map(Vec::from)
                .collect(),
        }
    }

    /// Its start and its nearest point, in space.
    pub(crate) fn ends(&self) -> [Vector<3>; 2] {
        [&self.from, &self.to[0]]
            .map(|end| Vector::from_fn(|axis| end.get(axis).copied().unwrap_or(0.0)))
    }
}
