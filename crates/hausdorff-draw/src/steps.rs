//! One self-contained page that plays an algorithm's own trace.

use serde_json::{Value, json};

use crate::drawn_step::DrawnStep;
use crate::recording::Recording;
use crate::scene::{COLOURS, Scene};
use crate::sketch::Sketch;
use crate::viewport::{Viewport, Xy};
use crate::words::escaped;

const SIZE: Xy = [900.0, 560.0];

/// The page as HTML. It plays the `recordings` one after the other.
pub fn steps_page(scene: &Scene, recordings: &[Recording]) -> String {
    let view = Viewport::around(scene.sketches.iter().flat_map(Sketch::vertices), SIZE, 50.0);
    let steps = recordings.iter().flat_map(|recording| {
        (0..recording.kept()).map(|index| {
            let DrawnStep { heading, caption, figures, marks, graph } =
                DrawnStep::new(recording, index, scene, view, SIZE[0]);
            json!({ "heading": heading, "caption": caption, "figures": figures, "marks": marks, "graph": graph })
        })
    });
    let fields = [
        ("title", escaped(&scene.title, 100)),
        ("a", escaped(&scene.names[0], 60)),
        ("b", escaped(&scene.names[1], 60)),
        ("colour_a", COLOURS[0].into()),
        ("colour_b", COLOURS[1].into()),
        ("size", format!("{} {}", SIZE[0], SIZE[1])),
        ("inputs", scene.inputs(view)),
        ("steps", Value::from_iter(steps).to_string().replace('<', "\\u003c")),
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
