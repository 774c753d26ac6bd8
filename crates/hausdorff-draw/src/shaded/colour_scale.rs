//! The bar that says which distance each colour is.

use crate::ramp::STOPS;
use crate::svg::{self, css};
use crate::ticks::ticks;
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
