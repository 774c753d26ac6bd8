//! The result of `hausdorff distance`, for people and for programs.

use std::io::{self, Write};

use hausdorff::DirectedDistance;
use hausdorff_draw::words::{self, number, point};
use hausdorff_io::Skipped;
use serde_json::{Value, json};

use crate::sides;
use crate::statistics::Summary;
use crate::witness::direction_json;

pub(super) struct Report {
    /// What was measured, such as "Hausdorff distance".
    pub title: String,
    /// Follows each distance: " m", " mm", or nothing.
    pub unit: &'static str,
    /// Each input's name and size.
    pub inputs: [String; 2],
    pub dimension: usize,
    /// The points that each input lacks, and its file has.
    pub skipped: [Skipped; 2],
    /// A to B, then B to A unless the distance is directed.
    pub directions: Vec<DirectedDistance>,
    /// The same directions, if their statistics are wanted.
    pub statistics: Vec<Summary>,
}

impl Report {
    fn largest(&self, part: fn(&DirectedDistance) -> f64) -> f64 {
        self.directions.iter().map(part).fold(0.0, f64::max)
    }

    pub(super) fn bounds(&self) -> [f64; 2] {
        [DirectedDistance::lower, DirectedDistance::upper].map(|part| self.largest(part))
    }

    pub(super) fn json(&self) -> Value {
        let mut json = json!({
            "distance": self.largest(DirectedDistance::value),
            "lower": self.largest(DirectedDistance::lower),
            "upper": self.largest(DirectedDistance::upper),
            "dimension": self.dimension,
        });
        if !self.unit.is_empty() {
            json["unit"] = json!(self.unit.trim());
        }
        if let [there, back] = &self.directions[..] {
            json["sum"] = json!(there.value() + back.value());
        }
        for (side, (direction, name)) in
            self.directions.iter().zip(sides::BOTH.map(sides::direction_key)).enumerate()
        {
            json[name] = direction_json(direction, sides::BOTH[side], self.skipped.each_ref());
            self.statistics.get(side).inspect(|summary| summary.add_to(&mut json[name]));
        }
        json
    }

    fn length(&self, value: f64) -> String {
        format!("{}{}", number(value), self.unit)
    }

    pub(super) fn headline(&self) -> String {
        let [lower, upper] = self.bounds().map(|bound| self.length(bound));
        let bound = if lower == upper { String::new() } else { format!(" (at most {upper})") };
        format!("{}: {lower}{bound}", self.title)
    }

    pub(super) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let length = |value: f64| self.length(value);
        writeln!(out, "{}", self.headline())?;
        let width = self
            .directions
            .iter()
            .map(|direction| length(direction.value()).len())
            .max()
            .unwrap_or(0);
        for (side, (direction, name)) in
            self.directions.iter().zip(sides::BOTH.map(words::direction)).enumerate()
        {
            let (value, witness) = (length(direction.value()), direction.witness());
            let end = |at: &[f64], face: Option<usize>| {
                point(at) + &face.map_or(String::new(), |face| format!(" on face {face}"))
            };
            let (from, to) =
                (end(witness.from(), witness.from_face()), end(witness.to(), witness.to_face()));
            writeln!(out, "  {name}  {value:width$}  from {from} to {to}")?;
            if let Some(summary) = self.statistics.get(side) {
                let [mean, median, rms] = summary.figures().map(length);
                writeln!(
                    out,
                    "          over the {}: mean {mean}, median {median}, RMS {rms}",
                    summary.over
                )?;
            }
        }
        writeln!(out, "  A is {}\n  B is {}", self.inputs[0], self.inputs[1])
    }
}
