//! The bar that says which distance each colour is.

use crate::ramp::STOPS;
use crate::svg::{self, css};
use crate::viewport::Xy;
use crate::words::{self, escaped};

const BAR: Xy = [400.0, 12.0];

/// The height of the caption, the bar and its ticks.
pub(super) const HEIGHT: f64 = 52.0;

/// The scale from 0 to `largest`, with its top left at `corner`.
pub(super) fn draw([left, top]: Xy, largest: f64, unit: &str) -> String {
    let unit = Some(unit.trim()).filter(|unit| !unit.is_empty());
    let unit = unit.map_or(String::new(), |unit| format!(" ({})", escaped(unit, 20)));
    let mut scale =
        svg::text([left, top + 10.0], "", &format!("Distance to the other input{unit}"));
    // A distance of 0 has one colour, and gets a swatch.
    let (width, colours) =
        if largest > 0.0 { (BAR[0], &STOPS[..]) } else { (2.0 * BAR[1], &STOPS[..1]) };
    let stops = colours.iter().zip(0..).map(|(&colour, at)| {
        let offset = f64::from(at) / (STOPS.len() - 1) as f64;
        format!(r#"<stop offset="{offset:.4}" stop-color="{}"/>"#, css(colour))
    });
    let (y, height) = (top + 18.0, BAR[1]);
    scale += &format!(
        r#"<linearGradient id="ramp">{}</linearGradient><rect x="{left}" y="{y}" width="{width}" height="{height}" fill="url(#ramp)"/>"#,
        String::from_iter(stops)
    );
    for tick in ticks(largest) {
        let x = left + if tick > 0.0 { width * (tick / largest) } else { 0.0 };
        scale += &format!(r##"<path d="M{x:.1} {}v4" stroke="#555"/>"##, y + height);
        let style = r#" text-anchor="middle" font-size="11""#;
        scale += &svg::text([x, y + height + 16.0], style, &words::rounded(tick, 3));
    }
    let end = format!("up to {}", words::rounded(largest, 4));
    scale + &svg::text([left + width + 8.0, y + height - 2.0], r#" font-size="11""#, &end)
}

/// Up to seven multiples of 1, 2 or 5 times a power of ten, from 0 to at most `largest`.
fn ticks(largest: f64) -> Vec<f64> {
    let power = 10f64.powf(largest.log10().floor() - 1.0);
    // The allowance keeps the last tick of a round `largest`, whichever way the division rounds.
    let count = |step: f64| (largest / step + 1e-9).floor();
    let step = [2.0, 5.0, 10.0, 20.0]
        .into_iter()
        .map(|round| round * power)
        .find(|&step| count(step) <= 6.0);
    step.map_or(vec![0.0], |step| (0..=count(step) as u32).map(|at| f64::from(at) * step).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_at_any_size() {
        for (largest, expected) in [
            (0.0, "0"),
            (0.3, "0 0.05 0.1 0.15 0.2 0.25 0.3"),
            (0.003_474_6, "0 0.0005 0.001 0.0015 0.002 0.0025 0.003"),
            (99.0, "0 20 40 60 80"),
            (1e-9, "0 2e-10 4e-10 6e-10 8e-10 1e-9"),
            (4.2e200, "0 1e200 2e200 3e200 4e200"),
        ] {
            let labels = ticks(largest).into_iter().map(|tick| words::rounded(tick, 3));
            assert_eq!(Vec::from_iter(labels).join(" "), expected);
        }
    }
}
