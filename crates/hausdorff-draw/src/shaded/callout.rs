//! A label on a leader, placed where it hides the least.

use hausdorff_geometry::{Bounds, Linear, Vector};

use crate::svg;
use crate::viewport::Xy;
use crate::words::escaped;

/// The most characters in a label, about the width of each, and the height of their box.
const LETTERS: usize = 44;
const LETTER: f64 = 7.8;
const HEIGHT: f64 = 22.0;

/// Places are tried, and what they hide is sampled, this far apart.
const STEP: f64 = 6.0;

/// The box keeps this far from the point that it labels.
const CLEARANCE: f64 = 30.0;

/// A leader may be this much longer to keep the whole box off the picture.
const DETOUR: f64 = 1200.0;

/// `label` in a panel of `size`, with a leader that stops `radius` short of `target`.
pub(super) fn draw(
    label: &str,
    target: Xy,
    radius: f64,
    size: Xy,
    is_taken: impl Fn(Xy) -> bool,
) -> String {
    let width = LETTER * label.chars().count().min(LETTERS) as f64 + 12.0;
    let target = Vector(target);
    let frame = place(Vector([width, HEIGHT]), target, size, is_taken);
    let ([left, top], [x, y]) = (frame.low.0, frame.centre().0);
    let start = target.max(frame.low).min(frame.high);
    let ([u, v], [to_u, to_v]) = (start.0, (target + (start - target).unit() * radius).0);
    let leader = format!("M{u:.1} {v:.1} {to_u:.1} {to_v:.1}");
    format!(
        r##"<path d="{leader}" stroke="white" stroke-width="2.5"/><path d="{leader}" stroke="#555"/><rect x="{left}" y="{top}" width="{width:.1}" height="{HEIGHT}" rx="3" fill="white" stroke="#555"/>{}"##,
        svg::text([x, y + 4.5], r#" text-anchor="middle""#, &escaped(label, LETTERS))
    )
}

fn place(
    sides: Vector<2>,
    target: Vector<2>,
    size: Xy,
    is_taken: impl Fn(Xy) -> bool,
) -> Bounds<Vector<2>> {
    let cost = |frame: Bounds<Vector<2>>| {
        let (around, leader) = (frame.grown(STEP / 2.0), frame.distance_sq_to(target).sqrt());
        let hidden = grid(around).filter(|at| is_taken(at.0)).count();
        let cost = leader + DETOUR * hidden as f64 * STEP * STEP / (sides.0[0] * sides.0[1]);
        if leader < CLEARANCE { f64::MAX } else { cost }
    };
    let corners = Bounds { low: Vector([0.0; 2]), high: Vector(size) - sides }.grown(-STEP);
    let frames = grid(corners).map(|low| Bounds { low, high: low + sides });
    let cheapest = frames.map(|frame| (cost(frame), frame)).min_by(|a, b| a.0.total_cmp(&b.0));
    cheapest.expect("a grid has its first corner").1
}

fn grid(bounds: Bounds<Vector<2>>) -> impl Iterator<Item = Vector<2>> {
    let [columns, rows] = bounds.diagonal().0.map(|side| (side / STEP) as u32);
    let steps = (0..=rows).flat_map(move |row| (0..=columns).map(move |column| [column, row]));
    steps.map(move |steps| bounds.low + Vector(steps.map(f64::from)) * STEP)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_leaves_the_shape_if_there_is_room() {
        let frame =
            place(Vector([150.0, HEIGHT]), Vector([200.0; 2]), [400.0; 2], |[_, y]| y > 60.0);
        assert!(frame.low.0[1] > 0.0 && frame.high.0[1] <= 60.0, "{frame:?}");
    }
}
