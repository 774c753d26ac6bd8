//! Numbers and names as people read them.

use hausdorff_core::Side;
pub use hausdorff_raster::internal::role;
use hausdorff_raster::{Measure, WorstGap};

/// A distance to seven significant digits.
pub fn number(value: f64) -> String {
    rounded(value, 7)
}

/// A distance in full, if it is past `limit` and its [`number`] would seem not to be.
pub fn barely_past(value: f64, limit: f64) -> Option<String> {
    let seems_within = number(value).parse().is_ok_and(|shown: f64| shown <= limit);
    (value > limit && seems_within).then(|| in_full(value))
}

/// A number with all the digits that tell it from its neighbors.
pub fn in_full(value: f64) -> String {
    rounded(value, 17)
}

/// A point, with enough digits to tell millimetres apart in map coordinates.
pub fn point(coordinates: &[f64]) -> String {
    const SHOWN: usize = 4;
    let digits = |x: f64| if x.abs() >= 1e4 { 10 } else { 7 };
    let mut parts: Vec<String> =
        coordinates.iter().take(SHOWN).map(|&x| rounded(x, digits(x))).collect();
    parts.extend((coordinates.len() > SHOWN).then(|| "…".to_owned()));
    format!("({})", parts.join(", "))
}

/// A number to so many significant digits.
pub fn rounded(value: f64, digits: usize) -> String {
    let value = format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0;
    if value == 0.0 || (1e-5..1e12).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// A count with its noun, such as "1 point" or "12,345 points".
pub fn count(count: usize, one: &str, many: &str) -> String {
    let mut digits = count.to_string();
    (1..digits.len()).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, ','));
    format!("{digits} {}", if count == 1 { one } else { many })
}

/// The direction that starts at `from`.
pub fn direction(from: Side) -> &'static str {
    if from == Side::A { "A to B" } else { "B to A" }
}

/// A score, as papers write it.
pub fn measure(measure: Measure) -> String {
    match measure {
        Measure::Dice => "Dice".into(),
        Measure::Iou => "IoU".into(),
        Measure::Precision | Measure::Recall => measure.to_string(),
        _ => measure.to_string().to_uppercase(),
    }
}

/// The voxel where a gap starts, and whose it is.
pub fn worst_voxel(gap: &WorstGap) -> String {
    let voxel = Vec::from_iter(gap.voxel().iter().map(usize::to_string));
    format!("({}) of the {}", voxel.join(", "), role(gap.side()))
}

/// The user's text without the control characters that a terminal would act on.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

/// The user's text as it may stand in SVG or HTML, cut to `most` characters in the middle.
pub(crate) fn escaped(text: &str, most: usize) -> String {
    let characters: Vec<char> =
        printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}").chars().collect();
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_keep_their_size() {
        let shown = [0.1 + 0.2, -0.0, 9.867_295_384, 5e-30, 5e100].map(number);
        assert_eq!(shown, ["0.3", "0", "9.867295", "5e-30", "5e100"]);
        assert_eq!(point(&[500_000.001, 5_400_000.002]), "(500000.001, 5400000.002)");
        let counts = [1, 999, 1000, 1_234_567].map(|size| count(size, "cell", "cells"));
        assert_eq!(counts, ["1 cell", "999 cells", "1,000 cells", "1,234,567 cells"]);
    }
}
