//! A sketch as SVG paths, with no more detail than its panel can show.

use std::fmt::Write;

use crate::clip::{BLEED, clipped};
use crate::scan;
use crate::sketch::Sketch;
use crate::viewport::{Viewport, Xy};

/// The most vertices, or runs of pixels, that one sketch may take in a panel.
const BUDGET: usize = 40_000;

/// Up to this many dots are drawn one by one.
const FEW_DOTS: usize = 3000;

/// A browser paints many small paths about twice as fast as one that has all their dots.
const DOTS_PER_PATH: usize = 25;

/// The sketch in `colour`.
pub(crate) fn draw(sketch: &Sketch, view: Viewport, colour: &str) -> String {
    let mut svg = String::new();
    let mut specks: Vec<Xy> = sketch.dots.iter().map(|&dot| view.pixel(dot)).collect();
    let cell =
        sketch.cell.map_or([2.0; 2], |cell| cell.map(|side| (side * view.scale).min(view.size[0])));
    specks.retain(|speck| {
        (0..2).all(|axis| (-cell[axis]..=view.size[axis] + cell[axis]).contains(&speck[axis]))
    });
    if sketch.cell.is_none() && specks.len() <= FEW_DOTS && !specks.is_empty() {
        let dots = dots(&std::mem::take(&mut specks));
        svg += &format!(
            r#"<g class="dots" stroke="{colour}" stroke-width="4" stroke-linecap="round" stroke-opacity=".8">{dots}</g>"#
        );
    }
    let mut tangle = Vec::new();
    match [0.25, 1.0, 2.0].into_iter().find_map(|step| chains(sketch, view, step)) {
        Some((polygons, lines)) => {
            let fills: String =
                polygons.iter().map(|rings| format!(r#"<path d="{rings}"/>"#)).collect();
            let style = r#"fill-opacity=".13" fill-rule="evenodd" stroke-width="1.2" stroke-linejoin="round" stroke-linecap="round""#;
            svg += &format!(
                r#"<g class="lines" stroke="{colour}" fill="{colour}" {style}>{fills}<path d="{lines}" fill="none"/></g>"#
            );
        }
        None => tangle.extend(sketch.chains()),
    }
    if !specks.is_empty() || !tangle.is_empty() || !sketch.shadow.is_empty() {
        let runs = (0..)
            .map(|power| 2f64.powi(power))
            .find_map(|step| runs(&specks, cell, &tangle, &sketch.shadow, view, step));
        svg += &format!(
            r#"<path d="{}" fill="{colour}" opacity=".55" shape-rendering="crispEdges"/>"#,
            runs.unwrap_or_default()
        );
    }
    svg
}

/// Paths with a dot at each of the `pixels`, for a group that gives them a round stroke.
pub fn dots(pixels: &[Xy]) -> String {
    let mut svg = String::new();
    for some in pixels.chunks(DOTS_PER_PATH) {
        svg += r#"<path d=""#;
        for &pixel in some {
            add_pixel(&mut svg, 'M', pixel);
            svg += "h0";
        }
        svg += r#""/>"#;
    }
    svg
}

/// Appends a `command` and a pixel, to a tenth. Formatting them as floats would take most of a dragged frame's time.
fn add_pixel(data: &mut String, command: char, pixel: Xy) {
    for (before, at) in [command, ' '].into_iter().zip(pixel) {
        let tenths = (10.0 * at.abs()).round() as u32;
        data.push(before);
        *data += if at < 0.0 { "-" } else { "" };
        *data += itoa::Buffer::new().format(tenths / 10);
        data.extend(['.', char::from(b'0' + (tenths % 10) as u8)]);
    }
}

/// Path data for a line on the sheet.
pub(crate) fn line(vertices: &[Xy], view: Viewport) -> String {
    let mut data = String::new();
    add_line(&mut data, vertices, view, 0.1);
    data
}

/// Appends a line, without the vertices that are within `step` pixels of the last. Returns its cost.
fn add_line(data: &mut String, vertices: &[Xy], view: Viewport, step: f64) -> usize {
    let mut pixels =
        clipped(vertices.iter().map(|&vertex| view.pixel(vertex)).collect(), view.size);
    let end = pixels.last().copied();
    pixels.dedup_by(|next, last| (next[0] - last[0]).abs().max((next[1] - last[1]).abs()) < step);
    pixels.extend(end.filter(|end| pixels.len() == 1 || pixels.last() != Some(end)));
    for (at, &pixel) in pixels.iter().enumerate() {
        add_pixel(data, if at == 0 { 'M' } else { ' ' }, pixel);
    }
    pixels.len()
}

/// Path data for each polygon and for all the lines, unless that is past the budget.
fn chains(sketch: &Sketch, view: Viewport, step: f64) -> Option<(Vec<String>, String)> {
    let mut left = BUDGET;
    let mut path = |chains: &[Vec<Xy>]| {
        let mut data = String::new();
        for chain in chains {
            left = left.checked_sub(add_line(&mut data, chain, view, step))?;
        }
        Some(data)
    };
    let polygons = sketch
        .polygons
        .iter()
        .map(|rings| path(rings))
        .filter(|data| data.as_ref().is_none_or(|data| !data.is_empty()));
    Some((polygons.collect::<Option<_>>()?, path(&sketch.lines)?))
}

/// Path data for the squares of side `step` that the specks, lines and shadow touch, unless that is past the budget.
fn runs(
    specks: &[Xy],
    cell: Xy,
    lines: &[&Vec<Xy>],
    shadow: &[[Xy; 3]],
    view: Viewport,
    step: f64,
) -> Option<String> {
    let [columns, rows] = view.size.map(|side| ((side + BLEED) / step) as usize + 1);
    let mut is_touched = vec![false; columns * rows];
    let mut slivers = Vec::new();
    for face in shadow {
        let corners = face.map(|corner| view.pixel(corner).map(|at| at / step));
        scan::triangle(corners, [columns, rows], |[x, y], _| is_touched[y * columns + x] = true);
        slivers.extend(scan::sliver(corners).map(|ends| ends.map(|end| face[end])));
    }
    let mut touch = |centre: Xy, size: Xy| {
        let span = |axis: usize, count: usize| {
            let [first, last] = [-0.5, 0.5]
                .map(|half| ((centre[axis] + half * size[axis]) / step).round().max(0.0) as usize);
            first.min(count)..last.max(first + 1).min(count)
        };
        span(1, rows).for_each(|row| is_touched[row * columns..][span(0, columns)].fill(true));
    };
    specks.iter().for_each(|&speck| touch(speck, cell));
    for edge in lines.iter().flat_map(|line| line.array_windows()).chain(&slivers) {
        scan::segment(edge.map(|end| view.pixel(end)), view.size, step, |[x, y]| {
            if x.min(y) >= 0.0 {
                touch([x, y], [0.0; 2]);
            }
        });
    }
    let (mut data, mut left) = (String::new(), BUDGET);
    for (row, touched) in is_touched.chunks(columns).enumerate() {
        let mut x = 0.0;
        for run in touched.chunk_by(|a, b| a == b) {
            let width = run.len() as f64 * step;
            if run[0] {
                left = left.checked_sub(1)?;
                _ = write!(data, "M{x} {}h{width}v{step}h-{width}", row as f64 * step);
            }
            x += width;
        }
    }
    Some(data)
}
