//! One self-contained page that plays an algorithm's own trace.

use std::fmt::Write;

use hausdorff_core::Side;
use hausdorff_geometry::trace::{Mark, Role, Step};
use serde_json::{Value, json};

use crate::paths;
use crate::recording::Recording;
use crate::scene::{COLOURS, Scene};
use crate::sketch::Sketch;
use crate::viewport::{Viewport, Xy};
use crate::words::{self, escaped};

const SIZE: Xy = [900.0, 560.0];

/// In the order that they are painted.
const ROLES: [Role; 5] = [Role::To, Role::From, Role::Link, Role::Best, Role::Current];

/// The page as HTML. `recordings` run from A, and then from B unless the distance is directed.
pub fn steps_page(scene: &Scene, recordings: &[Recording]) -> String {
    let view = Viewport::around(scene.sketches.iter().flat_map(Sketch::vertices), SIZE, 50.0);
    let frames = recordings.iter().enumerate().flat_map(|(side, recording)| {
        recording.steps.iter().map(move |(number, step)| {
            let heading = format!(
                "{}, step {} of {}",
                words::direction([Side::A, Side::B][side]),
                number + 1,
                recording.count
            );
            frame(scene, view, side, heading, step)
        })
    });
    let inputs: String = scene
        .sketches
        .iter()
        .zip(COLOURS)
        .map(|(sketch, colour)| paths::draw(sketch, view, colour))
        .collect();
    let fields = [
        ("title", escaped(&scene.title, 100)),
        ("a", escaped(&scene.names[0], 60)),
        ("b", escaped(&scene.names[1], 60)),
        ("colour_a", COLOURS[0].into()),
        ("colour_b", COLOURS[1].into()),
        ("size", format!("{} {}", SIZE[0], SIZE[1])),
        ("inputs", inputs),
        ("frames", Value::from_iter(frames).to_string().replace('<', "\\u003c")),
    ];
    // One pass, so that a file's name cannot itself be taken for a field.
    let filled = include_str!("steps.html").split("@@").enumerate().map(|(at, part)| match fields
        .iter()
        .find(|field| field.0 == part)
    {
        Some((_, value)) if at % 2 == 1 => value,
        _ => part,
    });
    filled.collect()
}

fn frame(scene: &Scene, view: Viewport, side: usize, heading: String, step: &Step) -> Value {
    let pixel = |point: Xy| view.pixel(scene.chart.project(&point));
    let path = |role: Role| {
        let mut data = String::new();
        for (_, mark) in step.marks.iter().filter(|mark| mark.0 == role) {
            _ = match *mark {
                Mark::Segment(from, to) => {
                    let ([x, y], [u, v]) = (pixel(from), pixel(to));
                    write!(data, "M{x:.1} {y:.1} {u:.1} {v:.1}")
                }
                Mark::Block(from, to) => {
                    let ([x, y], [u, v]) = (pixel(from), pixel(to));
                    write!(data, "M{x:.1} {y:.1}H{u:.1}V{v:.1}H{x:.1}z")
                }
                Mark::Ball(centre, radius) => {
                    let ([x, y], r) = (pixel(centre), (radius * view.scale).max(1.0));
                    write!(data, "M{:.1} {y:.1}a{r:.1} {r:.1} 0 1 0 0-.1z", x - r)
                }
            };
        }
        data
    };
    let figures: Vec<String> = step
        .figures
        .iter()
        .map(|(name, value)| format!("{name}: {}", words::number(*value)))
        .collect();
    json!({ "heading": heading, "side": side, "caption": step.caption, "figures": figures.join("  ·  "), "paths": ROLES.map(path) })
}
