//! Both inputs, the witnesses and their circles, with a magnified inset for each small gap.

use hausdorff_core::Side;

use crate::gap::Gap;
use crate::paths;
use crate::scene::{COLOURS, Scene};
use crate::sketch::Sketch;
use crate::svg::{self, HEADER, MAP, MARGIN, panel, text};
use crate::viewport::{Viewport, Xy};
use crate::words::{self, escaped};

const INSET: f64 = 250.0;

/// A gap that is shorter than this many pixels gets an inset.
const VISIBLE: f64 = 40.0;

/// The worst gaps get a label and a circle, and up to the second count get a line.
const LABELLED: usize = 2;
const DRAWN: usize = 5000;

/// The scene as SVG.
pub fn plot(scene: &Scene) -> String {
    let mut gaps: Vec<&Gap> = scene.gaps.iter().collect();
    gaps.sort_by(|a, b| b.distance.total_cmp(&a.distance));
    gaps.truncate(DRAWN);
    let labelled = &gaps[..gaps.len().min(LABELLED)];
    let circle = |gap: &Gap| scene.chart.circle(&gap.from, gap.distance);
    let everything = || {
        scene
            .sketches
            .iter()
            .flat_map(Sketch::vertices)
            .chain(labelled.iter().flat_map(|gap| circle(gap)))
    };
    let whole = Viewport::around(everything(), MAP, MARGIN);
    let insets = labelled
        .iter()
        .map(|&gap| (gap, Viewport::around(circle(gap).into_iter(), [INSET; 2], 0.27 * INSET)));
    let insets: Vec<_> = insets
        .filter(|(gap, _)| gap.distance > 0.0 && gap.distance * whole.scale < VISIBLE)
        .collect();
    let pitch = MAP[1] - INSET - 14.0;
    let whole = whole.trimmed(everything(), MARGIN, [120.0, INSET + 14.0, MAP[1]][insets.len()]);

    let mut map = drawn(scene, whole, labelled)
        + &gaps[labelled.len()..].iter().map(|gap| witness(scene, gap, whole)).collect::<String>();
    let mut side = String::new();
    for ((gap, view), number) in insets.iter().zip(1..) {
        let [[left, top], [right, bottom]] = whole.frame_of(*view);
        let (half, [x, y]) =
            (((right - left) / 2.0).max(6.0), [left.midpoint(right), top.midpoint(bottom)]);
        map += &format!(
            r##"<rect x="{:.1}" y="{:.1}" width="{2:.1}" height="{2:.1}" fill="none" stroke="#555"/>"##,
            x - half,
            y - half,
            2.0 * half
        );
        map += &text([x + half + 3.0, y - half + 10.0], "", &number.to_string());
        let corner = [MAP[0] + 2.0 * MARGIN, HEADER + pitch * f64::from(number - 1)];
        side += &panel(corner, view.size, &drawn(scene, *view, &[gap]));
        side += &text(
            [corner[0], corner[1] + INSET + 16.0],
            "",
            &format!("{number}. Magnified {} times", words::rounded(view.scale / whole.scale, 2)),
        );
    }
    let width = MAP[0] + 2.0 * MARGIN + if insets.is_empty() { 0.0 } else { INSET + MARGIN };
    let foot = HEADER + whole.size[1] + 24.0;
    let height = foot + 20.0 * labelled.len() as f64;
    let body = [
        header(scene),
        panel([MARGIN, HEADER], whole.size, &map),
        side,
        footer(scene, labelled, foot),
    ]
    .join("\n");
    svg::document([width, height], &body)
}

fn header(scene: &Scene) -> String {
    let key = |side: usize| {
        let x = MARGIN + MAP[0] / 2.0 * side as f64;
        format!(
            r#"<rect x="{x}" y="43" width="12" height="12" fill="{}"/>{}"#,
            COLOURS[side],
            svg::name(x + 18.0, side, &scene.names[side])
        )
    };
    svg::title(&scene.title) + &key(0) + &key(1)
}

fn footer(scene: &Scene, labelled: &[&Gap], top: f64) -> String {
    let key = |(gap, row): (&&Gap, u32)| {
        let y = top + 20.0 * f64::from(row);
        format!(r#"<path d="M{} {}h18" stroke="black" stroke-width="2"/>"#, MARGIN + 4.0, y - 4.0)
            + &end([MARGIN + 4.0, y - 4.0], gap.side)
            + &text([MARGIN + 30.0, y], "", &escaped(&gap.label, 44))
    };
    // In a view that leaves an axis out, the other shape may seem to cross the circle.
    let remark = scene
        .chart
        .remark()
        .map_or("The dashed circle just reaches the other shape.".into(), |view| {
            view + " The distance is the dashed circle's radius."
        });
    labelled.iter().zip(0..).map(key).collect::<String>()
        + &svg::remark([MARGIN + MAP[0], top], &remark)
}

/// Both inputs, and `gaps` with their circles.
fn drawn(scene: &Scene, view: Viewport, gaps: &[&Gap]) -> String {
    let inputs = scene
        .sketches
        .iter()
        .zip(COLOURS)
        .map(|(sketch, colour)| paths::draw(sketch, view, colour));
    let circles = gaps.iter().map(|gap| {
        let circle = paths::line(&scene.chart.circle(&gap.from, gap.distance), view);
        format!(
            r#"<path d="{circle}" fill="none" stroke="black" stroke-dasharray="4 3"/>{}"#,
            witness(scene, gap, view)
        )
    });
    inputs.chain(circles).collect()
}

fn witness(scene: &Scene, gap: &Gap, view: Viewport) -> String {
    let lines: String =
        gap.to.iter().map(|to| paths::line(&scene.chart.segment(&gap.from, to), view)).collect();
    let start = end(view.pixel(scene.chart.project(&gap.from)), gap.side);
    format!(
        r#"<g><title>{}</title><path d="{lines}" fill="none" stroke="black" stroke-width="2"/>{start}</g>"#,
        escaped(&gap.label, 80)
    )
}

/// The farthest point, in its own input's colour.
fn end([x, y]: Xy, side: Side) -> String {
    format!(
        r#"<circle cx="{x:.1}" cy="{y:.1}" r="3.5" fill="{}" stroke="black"/>"#,
        COLOURS[usize::from(side == Side::B)]
    )
}
