//! Lines and polygons: the symmetric distance, index building included.

use std::f64::consts::TAU;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use geo::{
    CoordsIter, Geometry, HausdorffDistance, LineString, MultiLineString, MultiPolygon, Polygon,
    Simplify,
};
use hausdorff::{Metric, Query, Shape};
use hausdorff_benches::Expect;
use wkt::ToWkt;

use crate::contestant::{other_question, skilled, usual};
use crate::crowded::{CROWDS, Crowd};
use crate::harness::Bench;
use crate::{points, reference};

/// The reference takes so many samples of each kind.
const SAMPLES: usize = 10_000;

/// Rounding in the crowds' coordinates, which are large beside their distances.
const CROWD_ROUNDING: Expect = Expect::Within(1e-12);

const SIZES: [(&str, &str, u32); 3] = [
    ("10k", "10,000 vertices", 10_000),
    ("100k", "100,000", 100_000),
    ("1m", "A million", 1_000_000),
];

pub(crate) fn declare(bench: &mut Bench) {
    if bench.wants_any("shapes/coast ") {
        declare_pair(bench, "shapes/coast", "A fractal coast", [coast(12, 0), coast(15, 1)]);
    }
    for (name, input, len) in SIZES {
        bench.workload(&format!("shapes/growth-{name}"), "Outlines by size", input, |bench| {
            let [a, b] = [(len / 8, 0), (len, 1)].map(|(len, seed)| wavy(len, seed));
            bench.memory(bytes(&a, &b), || hausdorff::distance(&a, &b));
            enter(bench, Shape::Outline, &a, &b, Expect::Same);
            bench.enter(other_question("filled"), || measure(Shape::Filled, &a, &b));
        });
        bench.workload(&format!("shapes/convex-{name}"), "Convex polygons", input, |bench| {
            let [a, apart, across] = [(1.0, 0.0), (0.7, 3.0), (0.7, 0.5)]
                .map(|(tall, x)| ring(len, |sin, cos| (x + cos, tall * sin)));
            enter(bench, Shape::Filled, &a, &apart, Expect::Same);
            bench.enter(other_question("overlapping"), || measure(Shape::Filled, &a, &across));
        });
    }
    for (name, make) in CROWDS {
        let (input, count) = match name {
            "coverage" => ("1,000 overlapping discs", 1000),
            "triangulated" => ("Its own 1,000 long triangles", 1000),
            "strips" => ("1,000 slanted tiles", 1000),
            "road-grid" => ("1,000 crossing roads", 1000),
            "contours" => ("200 concentric rings", 200),
            other => (other, 1000),
        };
        bench.workload(&format!("shapes/{name}"), "A region against many parts", input, |bench| {
            let [[a, b], [large_a, large_b]] =
                [count, 10 * count].map(|count| in_degrees(make(count, &mut Rng::with_seed(0))));
            let large = || measure(Shape::Filled, &large_a, &large_b);
            bench.memory(bytes(&large_a, &large_b), large);
            enter(bench, Shape::Filled, &a, &b, CROWD_ROUNDING);
            enter_on_globe(bench, Shape::Filled, &a, &b);
            bench.enter(other_question("ten times the parts"), large);
        });
    }
}

fn bytes(a: &Geometry, b: &Geometry) -> usize {
    size_of::<[f64; 2]>() * (a.coords_count() + b.coords_count())
}

/// The region and its parts, about a kilometre across in Europe.
fn in_degrees(crowd: Crowd) -> [Geometry; 2] {
    let line = |chain: &Vec<[f64; 2]>| {
        chain.iter().map(|[x, y]| (10.0 + x / 400.0, 50.0 + y / 400.0)).collect::<LineString>()
    };
    let polygon = |ring| Polygon::new(line(ring), Vec::new());
    let parts = match crowd.are_filled {
        true => MultiPolygon::from_iter(crowd.parts.iter().map(polygon)).into(),
        false => MultiLineString::from_iter(crowd.parts.iter().map(line)).into(),
    };
    [polygon(&crowd.region).into(), parts]
}

/// The pair beside the peers, and then our other ways of measuring it.
pub(crate) fn declare_pair(bench: &mut Bench, name: &str, input: &str, [a, b]: [Geometry; 2]) {
    for (shape, job, expect) in [
        (Shape::Outline, "Outlines, at every point", Expect::AtMost),
        (Shape::Discrete, "Outlines, from the vertices", Expect::Same),
    ] {
        bench.workload(&format!("{name} {shape}"), job, input, |bench| {
            enter(bench, shape, &a, &b, Expect::Same);
            for (peer, function) in [
                (skilled("Shapely STRtree"), "geometries.pair_by_trees"),
                (usual("Shapely").threads(1), "geometries.pairs"),
            ] {
                bench.python(peer.expect(expect), function, |folder| save(folder, [&[&a], &[&b]]));
            }
        });
    }
    bench.workload(&format!("{name} vertices"), "Vertices against vertices", input, |bench| {
        bench.ours(|| Query::new().shape(Shape::Vertices).distance(&a, &b).unwrap());
        let [own, other] =
            [&a, &b].map(|all| Vec::from_iter(all.coords_iter().map(<[f64; 2]>::from)));
        points::skilled_peers(bench, &own, &other);
        // It gives only the larger direction.
        bench.enter(usual("geo").threads(1).expect(None), || a.hausdorff_distance(&b));
    });
    for shape in [Shape::Outline, Shape::Filled] {
        let (name, input) = (format!("{name} {shape} variants"), format!("{input}, {shape}"));
        bench.workload(&name, "Other questions about a pair", &input, |bench| {
            enter(bench, shape, &a, &b, Expect::Same);
            enter_on_globe(bench, shape, &a, &b);
            let copy = b.clone();
            bench.enter(other_question("against itself"), || measure(shape, &b, &copy));
            if let Geometry::Polygon(polygon) = &b {
                let simplified = polygon.simplify(measure(Shape::Outline, &a, &b) / 10.0).into();
                let contestant = other_question("against its simplification");
                bench.enter(contestant, || measure(shape, &b, &simplified));
            }
        });
    }
}

/// Enters ours, and checks it against the reference.
fn enter(bench: &mut Bench, shape: Shape, a: &Geometry, b: &Geometry, expect: Expect) {
    bench.ours(|| measure(shape, a, b));
    bench.check(reference::NAME, expect, reference::between(shape, a, b, SAMPLES));
}

fn enter_on_globe(bench: &mut Bench, shape: Shape, a: &Geometry, b: &Geometry) {
    let on_globe = || Query::new().metric(Metric::LonLat).shape(shape).distance(a, b);
    if on_globe().is_ok() {
        bench.enter(other_question("on the globe"), || on_globe().unwrap());
    }
}

fn measure(shape: Shape, a: &Geometry, b: &Geometry) -> f64 {
    Query::new().shape(shape).distance(a, b).unwrap().value()
}

fn ring(len: u32, mut point: impl FnMut(f64, f64) -> (f64, f64)) -> Geometry {
    let angles = (0..len).map(|step| (TAU * f64::from(step) / f64::from(len)).sin_cos());
    Polygon::new(angles.map(|(sin, cos)| point(sin, cos)).collect(), Vec::new()).into()
}

/// A ring with bays, and with noise as large as its vertices are apart.
fn wavy(len: u32, seed: u64) -> Geometry {
    let mut rng = Rng::with_seed(seed);
    ring(len, |sin, cos| {
        let radius = 1.0 + 0.2 * (23.0 * sin.atan2(cos)).sin() + 20.0 * rng.f64() / f64::from(len);
        (radius * cos, radius * sin)
    })
}

/// A fractal coast of `3 * 2^levels` vertices by midpoint displacement. The first ten levels are the same
/// for every seed.
pub(crate) fn coast(levels: u64, seed: u64) -> Geometry {
    let mut vertices = vec![(0.0, -30.0), (80.0, -20.0), (30.0, 50.0)];
    for level in 0..levels {
        let mut rng = Rng::with_seed(level + if level < 10 { 0 } else { 100 * seed });
        let edges = vertices.iter().zip(vertices.iter().cycle().skip(1));
        let bent = edges.flat_map(|(&(x, y), &(u, v))| {
            let bend = 0.6 * (rng.f64() - 0.5);
            [(x, y), ((x + u) / 2.0 + bend * (v - y), (y + v) / 2.0 - bend * (u - x))]
        });
        vertices = bent.collect();
    }
    Polygon::new(LineString::from(vertices), Vec::new()).into()
}

/// Writes each list as a file of WKT lines under `folder`.
pub(crate) fn save<const N: usize>(folder: &Path, lists: [&[&Geometry]; N]) -> Vec<PathBuf> {
    let save = |(number, list): (usize, &[&Geometry])| {
        let path = folder.join(format!("{number}.wkt"));
        std::fs::write(
            &path,
            list.iter().map(|geometry| geometry.wkt_string() + "\n").collect::<String>(),
        )
        .unwrap();
        path
    };
    lists.into_iter().enumerate().map(save).collect()
}
