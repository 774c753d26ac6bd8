//! The result for one key.

use hausdorff::{DirectedDistance, Pairing, Side};
use hausdorff_io::Skipped;
use serde_json::{Value, json};

use crate::sides;
use crate::statistics::Summary;
use crate::witness::direction_json;

/// A key, with its measured directions or the side that lacks it.
pub(super) struct Row<'a> {
    pub key: &'a str,
    /// From A first.
    pub directions: Vec<DirectedDistance>,
    /// Those of the same directions, if they are wanted.
    pub statistics: Vec<Summary>,
    /// Whether the directions are weighted percentiles, whose bounds come from sampling.
    pub is_sampled: bool,
    pub missing: Option<Side>,
}

impl<'a> Row<'a> {
    /// `directions` gives those of a measured pair, from A first.
    pub(super) fn new<D>(
        pairing: Pairing<&'a str, D>,
        directions: fn(&D) -> Vec<DirectedDistance>,
    ) -> Self {
        Self {
            key: pairing.key(),
            directions: pairing.distance().map(directions).unwrap_or_default(),
            statistics: Vec::new(),
            is_sampled: false,
            missing: pairing.missing(),
        }
    }

    /// A to B wins a tie.
    pub(super) fn worst(&self) -> Option<(Side, &DirectedDistance)> {
        let directions = sides::BOTH.into_iter().zip(&self.directions);
        directions.rev().max_by(|a, b| a.1.value().total_cmp(&b.1.value()))
    }

    pub(super) fn distance(&self) -> Option<f64> {
        self.worst().map(|(_, direction)| direction.value())
    }

    /// What a limit is held against. A sampled distance passes only if its upper bound does.
    pub(super) fn tested(&self) -> Option<f64> {
        let part = if self.is_sampled { DirectedDistance::upper } else { DirectedDistance::value };
        self.directions.iter().map(part).reduce(f64::max)
    }

    pub(super) fn is_within(&self, limit: f64) -> bool {
        self.tested().is_some_and(|distance| distance <= limit)
    }

    /// `skipped` are the vertices that its features lack.
    pub(super) fn json(&self, limit: Option<f64>, skipped: [&Skipped; 2]) -> Value {
        let mut json = json!({ "key": self.key, "distance": self.distance() });
        self.missing.into_iter().for_each(|side| json["missing"] = json!(sides::key(side)));
        limit.into_iter().for_each(|limit| json["within"] = json!(self.is_within(limit)));
        if let Some((_, worst)) = self.worst() {
            (json["from"], json["to"]) =
                (json!(worst.witness().from()), json!(worst.witness().to()));
        }
        for (side, direction) in sides::BOTH.into_iter().zip(&self.directions) {
            json[sides::direction_key(side)] = direction_json(direction, side, skipped);
        }
        for (side, summary) in sides::BOTH.into_iter().zip(&self.statistics) {
            summary.add_to(&mut json[sides::direction_key(side)]);
        }
        json
    }

    pub(super) fn witness_line(&self) -> Option<Value> {
        let (side, worst) = self.worst()?;
        Some(json!({
            "type": "Feature",
            "properties": { "key": self.key, "distance": worst.value(), "direction": sides::direction_key(side) },
            "geometry": { "type": "LineString", "coordinates": [worst.witness().from(), worst.witness().to()] },
        }))
    }
}
