//! What is drawn over a shaded panel: the witness, its label, and the axes.

use hausdorff_geometry::{Linear, Vector};

use super::callout;
use super::camera::Camera;
use super::depth_buffer::CUTAWAY_RADIUS;
use super::model::Xyz;
use super::viewpoint::Viewpoint;
use crate::gap::Gap;
use crate::viewport::Xy;
use crate::{paths, svg};

/// The radius of the ring around a witness, which leaves its colour to be seen.
const RING: f64 = 10.0;

const AXIS_LENGTH: f64 = 18.0;

/// The side of the square that the axes take.
const AXES_SIDE: f64 = 2.0 * (AXIS_LENGTH + 14.0);

/// The label keeps off the places of the panel that the input `covers`.
pub(super) fn witness(gap: &Gap, viewpoint: &Viewpoint, covers: impl Fn(Xy) -> bool) -> String {
    let view = viewpoint.camera.view;
    let ends = gap.ends().map(|end| viewpoint.camera.sheet(end));
    let [from, to] = ends.map(|end| Vector(view.pixel(end)));
    let ([x, y], way, length) = (from.0, (to - from).unit(), (to - from).norm());
    let circle = |radius: f64| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}"/>"#);
    let mut mark = circle(RING);
    // A shorter line would only hide the colour in the ring.
    if length > RING {
        mark += &format!(r#"<path d="{}"/>"#, paths::line(&ends, view));
    }
    let cut = if viewpoint.needs_cutaway { circle(CUTAWAY_RADIUS) } else { String::new() };
    let is_taken = |place: Xy| {
        let offset = Vector(place) - from;
        let is_on_line = way.cross(offset).abs() < RING && (0.0..length).contains(&way.dot(offset));
        covers(place) || is_on_line || place[0].max(view.size[1] - place[1]) < AXES_SIDE
    };
    format!(
        r#"<g fill="none" stroke="white"><g stroke-dasharray="4 3">{cut}</g><g stroke-width="4">{mark}</g><g stroke="black" stroke-width="1.6">{mark}</g></g>{}"#,
        callout::draw(&gap.label, from.0, RING + 1.0, view.size, is_taken)
    )
}

/// Which way x, y and z point, in the panel's lower left corner.
pub(super) fn axes(camera: &Camera) -> String {
    let origin @ [x, y] = [AXES_SIDE / 2.0, camera.view.size[1] - AXES_SIDE / 2.0];
    let axis = |(axis, name): (usize, &str)| {
        let [right, up, _] = camera.basis.map(|along| along.dot(Xyz::along(axis)));
        let way = Vector([right, -up]);
        let tip = Vector(origin) + way * AXIS_LENGTH;
        let letter = tip + way.unit() * 7.0 + Vector([0.0, 3.0]);
        format!(r##"<path d="M{x} {y} {:.1} {:.1}" stroke="#777"/>"##, tip.0[0], tip.0[1])
            + &svg::text(letter.0, r##" text-anchor="middle" fill="#555" font-size="11""##, name)
    };
    ["x", "y", "z"].into_iter().enumerate().map(axis).collect()
}
