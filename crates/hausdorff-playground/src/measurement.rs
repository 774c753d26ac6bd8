//! The exact distance between the shapes, beside what tools that look only at vertices would say.

use hausdorff::{DirectedDistance, Distance, Metric, Query, Shape};
use hausdorff_draw::{Drawable, Gap, Scene, words};

use crate::drawing::SIDES;
use crate::parts::Parts;

pub(crate) struct Measurement {
    /// Over every point, from vertices to edges, and between vertices. It is empty unless both shapes are drawn.
    distances: Vec<Distance>,
    /// Why two shapes have no distance, if so.
    pub error: Option<String>,
    pub scene: Scene,
}

impl Measurement {
    pub(crate) fn new(shapes: &[Parts; 2], shape: Shape) -> Self {
        let [a, b] = shapes.each_ref().map(Parts::geometry);
        let measure = |shape| Query::new().shape(shape).distance(&a, &b);
        let found: hausdorff::Result<Vec<_>> = match shapes.iter().any(Parts::is_empty) {
            true => Ok(Vec::new()),
            false => [shape, Shape::Discrete, Shape::Vertices].into_iter().map(measure).collect(),
        };
        let error = found.as_ref().err().map(|error| format!("No distance: {error}."));
        let distances = found.unwrap_or_default();
        let directions = distances.first().into_iter().flat_map(directions);
        let gaps = directions.zip(SIDES).map(|(own, side)| Gap::new(own, side, None, "")).collect();
        let inputs = [&a, &b].map(|own| (String::new(), vec![Drawable::Geometry(own)]));
        Self { scene: Scene::new(String::new(), inputs, gaps, Metric::L2, shape), distances, error }
    }

    /// The symmetric distance, as the program prints it.
    pub(crate) fn headline(&self) -> String {
        self.distances.first().map_or("–".into(), |found| bounded(found.lower(), found.upper()))
    }

    /// The table's cells, row by row: both directions, A to B, and B to A.
    pub(crate) fn cells(&self) -> Vec<String> {
        let rows: [fn(&Distance) -> f64; 3] =
            [Distance::value, |own| own.a_to_b().value(), |own| own.b_to_a().value()];
        rows.iter().flat_map(|row| self.distances.iter().map(row)).map(words::number).collect()
    }

    /// Each direction's witness, in words.
    pub(crate) fn witnesses(&self) -> Vec<String> {
        let describe = |(own, side): (&DirectedDistance, _)| {
            let [from, to] = [own.witness().from(), own.witness().to()].map(words::point);
            format!("{}: from {from} to {to}", words::direction(side))
        };
        self.distances.first().into_iter().flat_map(directions).zip(SIDES).map(describe).collect()
    }
}

fn directions(found: &Distance) -> [&DirectedDistance; 2] {
    [found.a_to_b(), found.b_to_a()]
}

/// Beside a far vertex, rounding may hide a farther point.
fn bounded(lower: f64, upper: f64) -> String {
    match [lower, upper].map(words::number) {
        [lower, upper] if lower == upper => lower,
        [lower, upper] => format!("{lower} (at most {upper})"),
    }
}
