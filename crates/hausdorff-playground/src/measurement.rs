//! The exact distance between the shapes, beside what tools that look only at vertices would say.

use hausdorff::geo_types::Geometry;
use hausdorff::{DirectedDistance, Distance, Metric, Query, Shape};
use hausdorff_draw::{Drawable, Gap, Scene, words};

use crate::drawing::SIDES;
use crate::parts::Parts;

pub(crate) struct Measurement {
    geometries: [Geometry; 2],
    /// There is none until both shapes are drawn.
    found: Option<Distance>,
    /// Why two shapes have no distance, if so.
    pub error: Option<String>,
    pub scene: Scene,
}

impl Measurement {
    pub(crate) fn new(shapes: &[Parts; 2], shape: Shape) -> Self {
        let geometries = shapes.each_ref().map(Parts::geometry);
        let are_drawn = !shapes.iter().any(Parts::is_empty);
        let outcome = are_drawn.then(|| measure(&geometries, shape)).transpose();
        let error = outcome.as_ref().err().map(|error| format!("No distance: {error}."));
        let found = outcome.unwrap_or_default();
        let gaps = found.iter().flat_map(directions).zip(SIDES);
        let gaps = gaps.map(|(own, side)| Gap::new(own, side, None, "")).collect();
        let inputs =
            geometries.each_ref().map(|own| (String::new(), vec![Drawable::Geometry(own)]));
        let scene = Scene::new(String::new(), inputs, gaps, Metric::L2, shape);
        Self { geometries, found, error, scene }
    }

    /// The symmetric distance, as the program prints it. Beside a far vertex, rounding may hide a farther point.
    pub(crate) fn headline(&self) -> Option<String> {
        let found = self.found.as_ref()?;
        let [lower, upper] = [found.lower(), found.upper()].map(words::number);
        Some(if lower == upper { lower } else { format!("{lower} (at most {upper})") })
    }

    /// The table's cells, row by row. Its rows are both directions, A to B and B to A. Its columns measure over
    /// every point, from vertices to edges, and between vertices.
    pub(crate) fn cells(&self) -> Vec<Option<String>> {
        let others =
            [Shape::Discrete, Shape::Vertices].map(|own| measure(&self.geometries, own).ok());
        let columns = [&self.found, &others[0], &others[1]];
        let rows: [fn(&Distance) -> f64; 3] =
            [Distance::value, |own| own.a_to_b().value(), |own| own.b_to_a().value()];
        let row = |value| columns.map(|column| column.as_ref().map(value).map(words::number));
        rows.into_iter().flat_map(row).collect()
    }

    /// Each direction's witness, in words.
    pub(crate) fn witnesses(&self) -> Vec<String> {
        let describe = |(own, side): (&DirectedDistance, _)| {
            let [from, to] = [own.witness().from(), own.witness().to()].map(words::point);
            format!("{}: from {from} to {to}", words::direction(side))
        };
        self.found.iter().flat_map(directions).zip(SIDES).map(describe).collect()
    }
}

fn measure([a, b]: &[Geometry; 2], shape: Shape) -> hausdorff::Result<Distance> {
    Query::new().shape(shape).distance(a, b)
}

fn directions(found: &Distance) -> [&DirectedDistance; 2] {
    [found.a_to_b(), found.b_to_a()]
}
