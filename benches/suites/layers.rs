//! Layers: matrices, pairs and nearest matches. Preparing the features is included, unless it is an index.

use std::collections::HashMap;

use fastrand::Rng;
use geo::dimensions::{Dimensions, HasDimensions};
use hausdorff::geo_types::{Geometry, LineString};
use hausdorff::polygon::internal::value_up_to;
use hausdorff::polygon::{Figure, Shape};
use hausdorff::{Match, Metric, Query};
use hausdorff_benches::Expect;

use crate::clouds::{cloud, normal};
use crate::contestant::{Answer, other_algorithm, other_question, ours, skilled, usual};
use crate::harness::Bench;
use crate::reference;
use crate::shapes::save;

const QUERIES: usize = 100_000;
const MATCHES: usize = 5;

/// The reference checks about so many pairs of a matrix, and takes so many samples of a feature.
const CHECKED_PAIRS: usize = 500;
const SAMPLES: usize = 500;

/// Shapely measures from vertices to segments, so only the second is like for like.
const SHAPES: [(Shape, &str, &str); 2] =
    [(Shape::Filled, "", "every point"), (Shape::Discrete, " discrete", "from the vertices")];

type Features = [(String, Geometry)];

pub(crate) fn declare(bench: &mut Bench) {
    if bench.wants_any("layers/matrix-500") {
        let tracks = cloud(500, 0, |rng| (String::new(), track(rng, 30, 1.0)));
        declare_matrix(bench, "layers/matrix-500", "500 random tracks", &tracks);
    }
    for (name, input, len) in [("100k", "100,000 tracks", 100_000), ("1m", "A million", 1_000_000)]
    {
        let name = format!("layers/nearest-{name}");
        bench.workload(&name, "Nearest matches", input, |bench| nearest(bench, len));
    }
}

/// A drifting walk that starts anywhere in a square of 60 degrees.
pub(crate) fn track(rng: &mut Rng, len: usize, step: f64) -> Geometry {
    let (mut at, mut heading) = ((60.0 * rng.f64(), 60.0 * rng.f64() - 30.0), 6.3 * rng.f64());
    let walk = (0..len).map(|_| {
        heading += 0.3 * normal(rng);
        at = (at.0 + step * heading.cos(), at.1 + step * heading.sin());
        at
    });
    walk.collect::<LineString>().into()
}

/// Enters ours in the plane, and on the globe if the features are in degrees.
fn enter<T: Answer>(bench: &mut Bench, shape: Shape, all: impl Fn(Query) -> hausdorff::Result<T>) {
    let under = |metric| all(Query::new().shape(shape).metric(metric));
    bench.ours(|| under(Metric::L2).unwrap());
    if under(Metric::LonLat).is_ok() {
        bench.enter(other_question("ours on the globe"), || under(Metric::LonLat).unwrap());
    }
}

pub(crate) fn declare_matrix(bench: &mut Bench, name: &str, input: &str, features: &Features) {
    let all: Vec<&Geometry> = features.iter().map(|(_, geometry)| geometry).collect();
    for (shape, suffix, words) in SHAPES {
        let (name, input) = (format!("{name}{suffix}"), format!("{input}, {words}"));
        bench.workload(&name, "Matrix of a layer", &input, |bench| {
            enter(bench, shape, |query| query.layer(all.iter().copied())?.matrix());
            let len = all.len();
            let step = (len * len / 2 / CHECKED_PAIRS).max(1);
            let pairs = (0..len).flat_map(|row| (row + 1..len).map(move |column| (row, column)));
            let check = |(i, j): (usize, usize)| reference::between(shape, all[i], all[j], SAMPLES);
            let checked = Vec::from_iter(pairs.step_by(step).map(check));
            bench.check_every(step, reference::NAME, Expect::Same, checked);
            let expect = shapely_expect(shape, &all);
            for (peer, function) in [
                (skilled("Shapely on threads"), "geometries.matrix_on_threads"),
                (usual("Shapely").threads(1), "geometries.matrix"),
            ] {
                bench.python(peer.expect(expect), function, |folder| save(folder, [&all]));
            }
        });
    }
}

pub(crate) fn declare_pairs(bench: &mut Bench, name: &str, input: &str, [a, b]: [&Features; 2]) {
    let in_b: HashMap<&String, &Geometry> =
        b.iter().map(|(key, geometry)| (key, geometry)).collect();
    let (left, right): (Vec<&Geometry>, Vec<&Geometry>) =
        a.iter().filter_map(|(key, geometry)| Some((geometry, *in_b.get(key)?))).unzip();
    for (shape, suffix, words) in SHAPES {
        let (name, input) = (format!("{name}{suffix}"), format!("{input}, {words}"));
        bench.workload(&name, "Pairs of two layers", &input, |bench| {
            enter(bench, shape, |query| {
                let [a, b] = [a, b].map(|layer| layer.iter().map(|(key, feature)| (key, feature)));
                let pairs = query.pairs(a, b)?;
                Ok(Vec::from_iter(pairs.iter().filter_map(|pair| Some(pair.distance()?.value()))))
            });
            let check = |(a, b): (&&Geometry, &&Geometry)| reference::between(shape, a, b, SAMPLES);
            let checked = Vec::from_iter(left.iter().zip(&right).map(check));
            bench.check(reference::NAME, Expect::Same, checked);
            let expect = shapely_expect(shape, &[&left[..], &right].concat());
            for (peer, function) in [
                (skilled("Shapely STRtree"), "geometries.pairs_by_trees"),
                (skilled("Shapely on threads"), "geometries.pairs_on_threads"),
                (usual("Shapely").threads(1), "geometries.pairs"),
            ] {
                bench.python(peer.expect(expect), function, |folder| save(folder, [&left, &right]));
            }
        });
    }
}

/// Between rings, Shapely's distance may be on either side of ours between what they enclose.
fn shapely_expect(shape: Shape, all: &[&Geometry]) -> Option<Expect> {
    let has_area = all.iter().any(|geometry| geometry.dimensions() == Dimensions::TwoDimensional);
    if shape == Shape::Discrete {
        Some(Expect::Same)
    } else {
        (!has_area).then_some(Expect::AtMost)
    }
}

/// The time is that of one query, over queries that differ so that no cache holds them. The first is checked.
fn nearest(bench: &mut Bench, len: usize) {
    let [tracks, queries] =
        [(len, 0), (QUERIES, 1)].map(|(len, seed)| cloud(len, seed, |rng| track(rng, 8, 0.02)));
    let layer = Query::new().layer(&tracks).unwrap();
    layer.nearest(&queries[0], 1).unwrap();
    let mut turns = queries.iter().cycle();
    bench.enter(ours("ours").threads(1), || {
        let matches = layer.nearest(turns.next().unwrap(), MATCHES).unwrap();
        Vec::from_iter(matches.iter().map(Match::distance))
    });
    let figures: Vec<Figure> =
        tracks.iter().map(|track| Figure::new(track, Shape::Filled).unwrap()).collect();
    let query = Figure::new(&queries[0], Shape::Filled).unwrap();
    let progress = hausdorff::Progress::unwatched();
    bench.enter(other_algorithm("measuring every candidate").threads(1), || {
        let measure =
            |figure| value_up_to(&query, figure, false, f64::INFINITY, &progress).unwrap();
        let mut distances: Vec<f64> = figures.iter().map(measure).collect();
        let nearest = distances.select_nth_unstable_by(MATCHES, f64::total_cmp).0;
        nearest.sort_by(f64::total_cmp);
        nearest.to_vec()
    });
}
