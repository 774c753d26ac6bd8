//! Which part of the drawing the canvas shows, and the round coordinates that its pixels stand for.

use hausdorff_core::internal::MAX_COORDINATE;
use hausdorff_draw::Viewport;
use hausdorff_geometry::{Bounds, Linear, Vector};

use crate::Point;

/// The pixels to spare around a drawing, which hold the shapes' letters.
const MARGIN: f64 = 34.0;

/// What an empty canvas shows.
const BLANK: [[f64; 2]; 2] = [[0.0, 0.0], [100.0, 70.0]];

/// A pixel is at least this share of the coordinates under it, so that it keeps a few digits of its own.
const FINEST: f64 = 1e-13;

/// The most pixels for a unit, and units for a pixel. The canvas then stays within the range of a float.
const MAX_SCALE: f64 = 1e300;

/// The view of all `points` on a canvas of this `size`.
pub(crate) fn fitted(points: Vec<Point>, size: [f64; 2]) -> Viewport {
    let size = size.map(|side| side.max(3.0 * MARGIN));
    let blank = Viewport::around(BLANK.into_iter(), size, MARGIN);
    if points.is_empty() {
        return blank;
    }
    let bounds = Bounds::of(points.iter().copied());
    let view = Viewport::around(points.iter().map(|point| point.0), size, MARGIN);
    let scale = if bounds.low == bounds.high { blank.scale } else { view.scale };
    zoomed(view, Vector(size) * 0.5, scale / view.scale)
}

/// The same view on a canvas of another size, scaled as its shorter side is.
pub(crate) fn resized(mut view: Viewport, size: [f64; 2]) -> Viewport {
    let before = std::mem::replace(&mut view.size, size.map(|side| side.max(3.0 * MARGIN)));
    let factor = view.size[0].min(view.size[1]) / before[0].min(before[1]);
    zoomed(view, Vector(view.size) * 0.5, factor)
}

pub(crate) fn is_on_canvas(view: Viewport, pixel: Point) -> bool {
    (0..2).all(|axis| (0.0..=view.size[axis]).contains(&pixel.0[axis]))
}

/// The view at `factor` times the scale, with the same point at `pixel`.
pub(crate) fn zoomed(view: Viewport, pixel: Point, factor: f64) -> Viewport {
    let point = view.point(pixel.0);
    let most = (FINEST * Vector(point).magnitude()).recip().min(MAX_SCALE);
    view.pinned(point, pixel.0, (view.scale * factor).min(most).max(MAX_SCALE.recip()))
}

/// `point` to as few decimals as tell one pixel from the next, so that its text is short.
pub(crate) fn rounded(view: Viewport, point: Point) -> Point {
    in_range(Vector(point.0.map(|x| to_decimals(x, view.scale.log10().ceil() as i32))))
}

/// The sum as on paper, where 0.1 + 0.2 is 0.3. So a shape's text stays short however often it is moved.
pub(crate) fn moved(point: Point, offset: Point) -> Point {
    in_range(point.zip(offset, |x, step| {
        let (sum, size) = (x + step, x.abs().max(step.abs()));
        // A float holds any decimal of fifteen digits, and the sum may have gained one.
        let short = to_decimals(sum, 13 - size.log10().floor().max(-300.0) as i32);
        if step != 0.0 && (short - sum).abs() <= 2.0 * f64::EPSILON * size { short } else { sum }
    }))
}

fn in_range(point: Point) -> Point {
    Vector(point.0.map(|x| x.clamp(-MAX_COORDINATE, MAX_COORDINATE)))
}

/// Powers of ten from 1 to 10²² are exact, and their inverses are not. So this divides or multiplies by those.
fn to_decimals(x: f64, decimals: i32) -> f64 {
    let power = 10f64.powi(decimals.abs().min(308));
    // Adding zero turns -0 into 0.
    0.0 + if decimals < 0 { (x / power).round() * power } else { (x * power).round() / power }
}

#[test]
fn moving_keeps_short_decimals_short_and_long_ones_whole() {
    for (x, step, sum) in [
        (0.1, 0.2, 0.3),
        (100.1, -100.0, 0.1),
        (5_400_000.001, 0.07, 5_400_000.071),
        (std::f64::consts::PI, 0.0, std::f64::consts::PI),
        (std::f64::consts::FRAC_PI_4, 0.125, std::f64::consts::FRAC_PI_4 + 0.125),
        (0.0, 0.0, 0.0),
    ] {
        assert_eq!(moved(Vector([x; 2]), Vector([step; 2])).0, [sum; 2]);
    }
}
