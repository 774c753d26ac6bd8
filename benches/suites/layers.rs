//! Layers: matrices, pairs and nearest matches. Preparing the features is included, unless it is an index.

use std::collections::HashMap;

use fastrand::Rng;
use hausdorff::geo_types::{Geometry, LineString};
use hausdorff::polygon::internal::value_up_to;
use hausdorff::polygon::{Figure, Shape};
use hausdorff::{Metric, Query};
use hausdorff_benches::Expect;

use crate::clouds::{cloud, normal};
use crate::harness::Bench;
use crate::shapes::save;

const QUERIES: usize = 1000;

type Features = [(String, Geometry)];

pub(crate) fn declare(bench: &mut Bench) {
    bench.workload("layers/matrix-500", |bench| {
        let tracks = cloud(500, 0, |rng| (String::new(), track(rng, 30, 1.0)));
        matrix(bench, &tracks);
    });
    for (name, len) in [("100k", 100_000), ("1m", 1_000_000)] {
        bench.workload(format!("layers/nearest-{name}"), |bench| nearest(bench, len));
    }
}

/// A drifting walk that starts anywhere in a square of 60 degrees.
fn track(rng: &mut Rng, len: usize, step: f64) -> Geometry {
    let (mut at, mut heading) = ((60.0 * rng.f64(), 60.0 * rng.f64() - 30.0), 6.3 * rng.f64());
    let walk = (0..len).map(|_| {
        heading += 0.3 * normal(rng);
        at = (at.0 + step * heading.cos(), at.1 + step * heading.sin());
        at
    });
    walk.collect::<LineString>().into()
}

/// Races the plane against Shapely, and against the globe if the features are in degrees.
fn race(bench: &mut Bench, total: impl Fn(Metric) -> Result<f64, hausdorff::Error>) {
    bench.ours(|| total(Metric::L2).unwrap());
    if total(Metric::LonLat).is_ok() {
        bench.peer("lonlat", Expect::Unrelated, || total(Metric::LonLat).unwrap());
    }
}

pub(crate) fn matrix(bench: &mut Bench, features: &Features) {
    let geometries: Vec<&Geometry> = features.iter().map(|(_, geometry)| geometry).collect();
    race(bench, |metric| {
        Ok(Query::new()
            .metric(metric)
            .layer(geometries.iter().copied())?
            .matrix()?
            .as_slice()
            .iter()
            .sum::<f64>()
            / 2.0)
    });
    bench.python("Shapely matrix", Expect::AtMost, |folder| save(folder, [&geometries]));
}

pub(crate) fn pairs(bench: &mut Bench, a: &Features, b: &Features) {
    race(bench, |metric| {
        let [a, b] = [a, b].map(|features| features.iter().map(|(key, geometry)| (key, geometry)));
        Ok(Query::new()
            .metric(metric)
            .pairs(a, b)?
            .iter()
            .filter_map(|pair| pair.distance())
            .map(hausdorff::Distance::value)
            .sum())
    });
    let in_b: HashMap<&String, &Geometry> =
        b.iter().map(|(key, geometry)| (key, geometry)).collect();
    let (left, right): (Vec<&Geometry>, Vec<&Geometry>) =
        a.iter().filter_map(|(key, geometry)| Some((geometry, *in_b.get(key)?))).unzip();
    // It measures rings, and we measure what they enclose.
    bench.python("Shapely", Expect::Unrelated, |folder| save(folder, [&left, &right]));
}

/// The time is that of one query on one thread, over queries that differ so that no cache holds them.
fn nearest(bench: &mut Bench, len: usize) {
    let (tracks, queries) = (
        cloud(len, 0, |rng| track(rng, 8, 0.02)),
        cloud(100 * QUERIES, 1, |rng| track(rng, 8, 0.02)),
    );
    let layer = Query::new().layer(&tracks).unwrap();
    layer.nearest(&queries[0], 1).unwrap();
    let mut turns = queries.iter().cycle();
    bench.ours(|| layer.nearest(turns.next().unwrap(), 5).unwrap()[0].distance());
    let figures: Vec<Figure> =
        tracks.iter().map(|track| Figure::new(track, Shape::Filled).unwrap()).collect();
    let query = Figure::new(&queries[0], Shape::Filled).unwrap();
    let progress = hausdorff::Progress::unwatched();
    bench.peer("measuring every candidate", Expect::Same, || {
        figures
            .iter()
            .map(|figure| value_up_to(&query, figure, false, f64::INFINITY, &progress).unwrap())
            .fold(f64::INFINITY, f64::min)
    });
}
