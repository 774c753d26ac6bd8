//! A playground on which ten pixels are one unit.

use hausdorff_playground::Playground;
use serde_json::Value;

pub(crate) const REACH: f64 = 10.0;

/// A blank canvas shows 100 by 70 units within a margin of 34 pixels.
pub(crate) fn blank() -> Playground {
    Playground::new(1068.0, 768.0)
}

/// The pixel of a point on the blank canvas.
pub(crate) fn pixel([x, y]: [f64; 2]) -> [f64; 2] {
    [34.0 + 10.0 * x, 734.0 - 10.0 * y]
}

pub(crate) fn with(a: &str, b: &str) -> Playground {
    let mut page = blank();
    assert!(page.read(Some(a.into()), Some(b.into())), "{}", text(&page, "message"));
    page
}

pub(crate) fn click(page: &mut Playground, points: &[[u8; 2]]) {
    for [x, y] in points.iter().map(|point| pixel(point.map(f64::from))) {
        page.click(x, y, REACH);
    }
}

pub(crate) fn drag(page: &mut Playground, from: [f64; 2], to: [f64; 2]) {
    let ([x, y], [u, v]) = (pixel(from), pixel(to));
    page.grab(x, y, REACH);
    page.drag(x.midpoint(u) + 3.3, y);
    page.drag(u, v);
    page.release();
}

pub(crate) fn state(page: &Playground) -> Value {
    serde_json::from_str(&page.state(400.0)).unwrap()
}

pub(crate) fn results(page: &Playground) -> Value {
    serde_json::from_str(&page.results()).unwrap()
}

pub(crate) fn text(page: &Playground, id: &str) -> String {
    state(page)["texts"][id].as_str().or(results(page)[id].as_str()).unwrap().into()
}
