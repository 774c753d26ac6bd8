//! What the canvas shows beneath the marks, as SVG: a grid, the shapes with their handles, and the draft.

use hausdorff_draw::{COLOURS, Scene, Viewport, dots, words};
use hausdorff_geometry::Vector;

use crate::drawing::{Drawing, SIDES};
use crate::handles::{self, LETTER_RADIUS};
use crate::view::is_on_canvas;
use crate::{Point, convex};

/// The grid's lines are at least this many pixels apart.
const GRID_PIXELS: f64 = 70.0;

/// The width of a digit in its labels.
const DIGIT_PIXELS: f64 = 6.5;

/// With more vertices on the canvas, a shape's lines get no dots, which would run together. Zooming in brings them back.
const FEW_VERTICES: usize = 200;

/// Lines at round coordinates, with their labels.
pub(crate) fn grid(view: Viewport) -> String {
    let least = GRID_PIXELS / view.scale;
    let power = 10f64.powf(least.log10().floor());
    let step = [2.0, 5.0].map(|round| round * power).into_iter().find(|&step| step >= least);
    let (step, [width, height]) = (step.unwrap_or(10.0 * power), view.size);
    let (mut lines, mut labels) = (String::new(), String::new());
    for axis in 0..2 {
        let first = (view.point([0.0, height])[axis] / step).ceil();
        for count in 0..=(view.size[axis] / GRID_PIXELS) as u32 {
            let value = (first + f64::from(count)) * step;
            let (at, label) = (view.pixel([value; 2])[axis], words::rounded(value, 13));
            let (line, [x, y]) = match axis {
                0 => (format!("M{at:.1} 0V{height}"), [at + 3.0, height - 4.0]),
                _ => (format!("M0 {at:.1}H{width}"), [3.0, at - 3.0]),
            };
            lines += &line;
            // One that the edge cut short would read as another number.
            if x + DIGIT_PIXELS * label.len() as f64 <= width {
                labels += &format!(r#"<text x="{x:.1}" y="{y:.1}">{label}</text>"#);
            }
        }
    }
    format!(r#"<path d="{lines}"/>{labels}"#)
}

/// The area where the next vertex keeps the draft convex.
pub(crate) fn next_vertex_area(drawing: &Drawing, view: Viewport) -> String {
    let [width, height] = view.size;
    let canvas = [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]].map(Vector);
    let area = convex::next_vertex_area(&pixels(&drawing.draft, view), canvas.into());
    format!(r#"<polygon points="{}"/>"#, listed(&area))
}

/// The draft, with a dashed edge on to the `pointer`, and a ring around the vertex that closes it.
pub(crate) fn draft(drawing: &Drawing, view: Viewport, pointer: Option<Point>) -> String {
    let vertices = pixels(&drawing.draft, view);
    let (Some(&Vector([x, y])), Some(&last)) = (vertices.first(), vertices.last()) else {
        return String::new();
    };
    format!(
        r#"<g color="{}" stroke="currentColor" stroke-width="1.5" fill="none"><polyline points="{}"/><polyline points="{}" stroke-dasharray="4 4"/><circle cx="{x:.1}" cy="{y:.1}" r="9"/><g class="dots">{}</g></g>"#,
        COLOURS[drawing.active],
        listed(&vertices),
        listed(&[last, pointer.unwrap_or(last)]),
        dots(&Vec::from_iter(vertices.iter().map(|pixel| pixel.0))),
    )
}

/// One shape, with its letter and the dots on its vertices.
pub(crate) fn shape(drawing: &Drawing, shape: usize, scene: &Scene, view: Viewport) -> String {
    let (parts, side) = (&drawing.shapes[shape], SIDES[shape]);
    let letter = handles::letter(drawing, shape, view).map_or(String::new(), |Vector([x, y])| {
        format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{LETTER_RADIUS}"/><text x="{x:.1}" y="{y:.1}">{side:?}</text>"#)
    });
    let visible = |chain: &Vec<Point>| {
        let pixels = pixels(chain, view).into_iter();
        pixels.filter(move |&pixel| is_on_canvas(view, pixel)).map(|pixel| pixel.0)
    };
    let mut vertices =
        Vec::from_iter(parts.0.iter().flat_map(|part| &part.chains).flat_map(visible));
    let is_dense = vertices.len() > FEW_VERTICES;
    if is_dense {
        vertices.clear();
    }
    format!(
        r#"<g class="{}" color="{}">{}<g class="dots">{}</g>{letter}</g>"#,
        if is_dense { "dense" } else { "sparse" },
        COLOURS[shape],
        scene.input(side, view),
        dots(&vertices),
    )
}

fn pixels(points: &[Point], view: Viewport) -> Vec<Point> {
    points.iter().map(|point| Vector(view.pixel(point.0))).collect()
}

fn listed(pixels: &[Point]) -> String {
    pixels.iter().map(|Vector([x, y])| format!("{x:.1},{y:.1} ")).collect()
}
