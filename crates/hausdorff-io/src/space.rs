//! The last step for features whose Z counts: the rule for polygons, and what is in doubt on the globe.

use hausdorff_core::{Lines, Shape};

use crate::error::{Fault, Parsed, quoted};
use crate::feature::Feature;
use crate::notes::Notes;
use crate::options::Options;
use crate::shapes::Spatial;

/// A chord of length L passes L² / 8R under its arc, which is half a metre for this one.
const LONG_EDGE_KM: f64 = 5.0;

/// The length of a degree on the sphere of [`Metric::LonLat`](hausdorff_core::Metric::LonLat).
const DEGREE_KM: f64 = 111.195;

pub(crate) fn into_lines(
    features: Vec<Feature<Spatial>>,
    options: &Options,
    is_on_globe: bool,
    notes: &mut Notes,
) -> Parsed<Vec<Feature<Lines>>> {
    let polygon = features.iter().find(|feature| feature.geometry.has_polygon());
    if let (Some(feature), Shape::Filled) = (polygon, options.shape) {
        return Err(Fault::unsupported(format!(
            "feature {} has a polygon, whose inside is not measured with --z; \
             use --shape outline to measure its rings",
            quoted(&feature.key)
        )));
    }
    let convert = |Feature { key, geometry, skipped }| Feature {
        key,
        geometry: Spatial::into_lines(geometry),
        skipped,
    };
    let features: Vec<Feature<Lines>> = features.into_iter().map(convert).collect();
    let has_skipped = features.iter().any(|feature| feature.skipped.len() > 0);
    if has_skipped && features.iter().all(Feature::is_empty) {
        return Err(Fault::new("no vertex has all of X, Y and Z, which --z needs"));
    }
    let has_edges = options.shape != Shape::Vertices;
    if is_on_globe && has_edges && features.iter().any(|feature| has_long_edge(&feature.geometry)) {
        notes.warn(format!(
            "some edges are longer than {LONG_EDGE_KM} km, and with --z they are straight: one of 5 km passes \
             0.5 m under the arc, and one of 50 km 49 m; add vertices to follow the globe"
        ));
    }
    Ok(features)
}

fn has_long_edge(lines: &Lines) -> bool {
    let vertices = lines.vertices();
    vertices.iter().zip(lines.next()).any(|(from, to)| {
        let to = vertices[to];
        // The ground is as good as flat over so short a way.
        let east = ((to[0] - from[0] + 180.0).rem_euclid(360.0) - 180.0)
            * ((from[1] + to[1]) / 2.0).to_radians().cos();
        east.hypot(to[1] - from[1]) * DEGREE_KM > LONG_EDGE_KM
    })
}
