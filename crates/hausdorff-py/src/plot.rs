//! The picture of two inputs, and of where they are farthest apart.

use hausdorff::{DirectedDistance, Metric, Side};
use hausdorff_draw::{Gap, Scene, shaded_plot, words};
use pyo3::prelude::*;

use crate::error::value_error;
use crate::input::{Input, Subject, with_subjects};
use crate::query::{Query, directions};
use crate::threads::{UNKNOWN_SIZE, run};

/// As SVG. The distance follows the `title`. The `inputs` are both as they are measured, and then as they are drawn.
#[pyfunction]
pub(crate) fn plot(
    py: Python<'_>,
    query: Query,
    inputs: [Input; 4],
    directed: bool,
    title: String,
    names: [String; 2],
) -> PyResult<String> {
    run(py, UNKNOWN_SIZE, move |progress| {
        let (Query { metric, shape, .. }, query) = (&query, query.watched(progress));
        let unit = if *metric == Metric::LonLat { " m" } else { "" };
        let draw = |both: &[&Subject], drawn: &[&Subject]| {
            let found = directions(&query, both[0].input(), both[1].input(), directed)?;
            let largest = found.iter().map(DirectedDistance::value).fold(0.0, f64::max);
            let title = format!("{title}: {}{unit}", words::number(largest));
            let gaps = found.iter().zip([Side::A, Side::B]);
            let gaps = Vec::from_iter(gaps.map(|(own, side)| Gap::new(own, side, None, unit)));
            let parts = [0, 1].map(|side| (names[side].clone(), drawn[side].drawable()));
            if drawn.iter().any(|own| matches!(own, Subject::Mesh(_))) {
                return shaded_plot(&title, parts, &gaps, *shape, |from, points| {
                    query.point_distances(&points, both[usize::from(from == Side::A)].input())
                });
            }
            let parts = parts.map(|(name, own)| (name, vec![own]));
            Ok(hausdorff_draw::plot(&Scene::new(title, parts, gaps, *metric, *shape)))
        };
        with_subjects(&inputs, |all| draw(&all[..2], &all[2..]).map_err(value_error))
    })
}
