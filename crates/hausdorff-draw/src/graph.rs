//! The distance along one segment, as curves on a pair of axes.

use hausdorff_core::Side;
use hausdorff_geometry::trace::{Curve, Role};

use crate::svg::{panel, text};
use crate::ticks::ticks;
use crate::viewport::{Viewport, Xy};
use crate::{paths, strokes, words};

const HEIGHT: f64 = 170.0;

/// The room for the key above the panel, and for the scales left of it and below.
const TOP: f64 = 20.0;
const LEFT: f64 = 46.0;
const BOTTOM: f64 = 34.0;
const RIGHT: f64 = 14.0;

/// The scale reaches this far past the highest distance, so that the curves of single edges are seen to cross.
const HEADROOM: f64 = 1.3;

/// An SVG element of this `width`, or nothing if there are no `curves`.
pub(crate) fn draw(curves: &[(Role, Curve)], from: Side, width: f64) -> String {
    if curves.is_empty() {
        return String::new();
    }
    let size = [(width - LEFT - RIGHT).max(1.0), HEIGHT - TOP - BOTTOM];
    // The distance to a single edge may leave the graph.
    let scaled = curves.iter().filter(|(role, _)| *role != Role::To).flat_map(|(_, curve)| curve);
    let [length, highest] = scaled.fold([0.0; 2], |[x, y]: Xy, at| [x.max(at[0]), y.max(at[1])]);
    let ranges = [length, HEADROOM * highest].map(|range| if range > 0.0 { range } else { 1.0 });
    let place = |at: Xy| [0, 1].map(|axis| at[axis] / ranges[axis] * size[axis]);
    let view = Viewport::around([[0.0; 2], size].into_iter(), size, 0.0);

    let line = |curve: &Curve| paths::line(&Vec::from_iter(curve.iter().copied().map(place)), view);
    let data = |(role, curve): &(Role, Curve)| match curve[..] {
        [dot] => strokes::circle(*role, view.pixel(place(dot)), 0.0),
        _ if *role == Role::Current => String::new(),
        _ => line(curve),
    };
    // The current piece is shaded, since a line would hide the curve that it is part of.
    let shading = curves.iter().filter_map(|(role, curve)| {
        let (Role::Current, &[[first, _], .., [last, _]]) = (role, &curve[..]) else { return None };
        let (area, colour) =
            ([&curve[..], &[[last, 0.0], [first, 0.0]]].concat(), strokes::colour(*role, from));
        Some(format!(r#"<path d="{}" fill="{colour}" opacity=".25"/>"#, line(&area)))
    });
    let lines =
        strokes::paint(from, |role| curves.iter().filter(|own| own.0 == role).map(data).collect());
    let label = |axis: usize, tick: f64| {
        let [x, y] = view.pixel(place([tick; 2]));
        let (place, anchor) = match axis {
            0 => ([LEFT + x, TOP + size[1] + 14.0], "middle"),
            _ => ([LEFT - 5.0, TOP + y + 4.0], "end"),
        };
        text(place, &format!(r#" text-anchor="{anchor}""#), &words::rounded(tick, 3))
    };
    let scale = |axis: usize| ticks(ranges[axis]).into_iter().map(move |tick| label(axis, tick));
    let body = [
        key(from),
        panel([LEFT, TOP], size, &(shading.collect::<String>() + &lines)),
        scale(0).chain(scale(1)).collect(),
        text([LEFT + size[0] / 2.0, HEIGHT - 4.0], r#" text-anchor="middle""#, "along the segment"),
    ];
    format!(
        r#"<svg viewBox="0 0 {width} {HEIGHT}" font-size="11" role="img" aria-label="The distance along the current segment">{}</svg>"#,
        body.concat()
    )
}

fn key(from: Side) -> String {
    let other = if from == Side::A { "B" } else { "A" };
    let entries = [
        (Role::From, &*format!("distance to {other}")),
        (Role::To, "to one edge"),
        (Role::Best, "lower bound"),
    ]
    .map(|(role, name)| {
        format!(r#"<tspan fill="{}">━ </tspan>{name}  "#, strokes::colour(role, from))
    });
    text([LEFT, TOP - 7.0], r#" xml:space="preserve""#, &entries.concat())
}
