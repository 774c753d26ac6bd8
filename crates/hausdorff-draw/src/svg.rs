//! The pieces of SVG that give the plots one look.

use crate::viewport::Xy;
use crate::words::escaped;

/// The largest panel, the space around it, and the height of the title and names above it.
pub(crate) const MAP: Xy = [640.0, 560.0];
pub(crate) const MARGIN: f64 = 20.0;
pub(crate) const HEADER: f64 = 66.0;

/// The whole file.
pub(crate) fn document([width, height]: Xy, body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
{body}
</svg>
"#
    )
}

pub(crate) fn title(title: &str) -> String {
    text([MARGIN, 28.0], r#" font-size="17" font-weight="bold""#, &escaped(title, 80))
}

/// The letter and name of an input, under the title.
pub(crate) fn name(x: f64, side: usize, name: &str) -> String {
    text([x, 54.0], "", &format!("{}: {}", ["A", "B"][side], escaped(name, 36)))
}

/// Small print that ends at `place`.
pub(crate) fn remark(place: Xy, content: &str) -> String {
    text(place, r##" text-anchor="end" fill="#555" font-size="11""##, content)
}

/// A frame, in which `content` has its own origin and is cut off.
pub(crate) fn panel([x, y]: Xy, [width, height]: Xy, content: &str) -> String {
    let place = format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#);
    format!(r##"<svg {place}>{content}</svg><rect {place} fill="none" stroke="#bbb"/>"##)
}

/// `content` is escaped already.
pub(crate) fn text([x, y]: Xy, style: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}"{style}>{content}</text>"#)
}

pub(crate) fn css([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
