//! Both inputs, the witnesses and their circles, with a magnified inset for each small gap.

use crate::gap::Gap;
use crate::scene::{COLOURS, Scene, farthest_point};
use crate::sketch::Sketch;
use crate::svg::{self, HEADER, MAP, MARGIN, panel, text};
use crate::viewport::Viewport;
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
        + &gaps[labelled.len()..].iter().map(|gap| scene.witness(gap, whole)).collect::<String>();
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
            + &farthest_point([MARGIN + 4.0, y - 4.0], gap.side)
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
    let witnesses: String = gaps.iter().map(|gap| scene.circled_witness(gap, view)).collect();
    scene.inputs(view) + &witnesses
}
