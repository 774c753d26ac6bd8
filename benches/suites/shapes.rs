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

use crate::crowded::{CROWDS, Crowd};
use crate::harness::Bench;

pub(crate) fn declare(bench: &mut Bench) {
    if bench.wants_any("shapes/coast ") {
        declare_pair(bench, "shapes/coast", [coast(12, 0), coast(15, 1)]);
    }
    for (name, len) in [("10k", 10_000), ("100k", 100_000), ("1m", 1_000_000)] {
        bench.workload(format!("shapes/growth-{name}"), |bench| {
            let [a, b] = [(len / 8, 0), (len, 1)].map(|(len, seed)| wavy(len, seed));
            bench.note_memory(16 * (a.coords_count() + b.coords_count()), || {
                drop(hausdorff::distance(&a, &b))
            });
            bench.ours(|| measure(Shape::Outline, &a, &b));
            bench.peer("ours, filled", Expect::Unrelated, || measure(Shape::Filled, &a, &b));
        });
        bench.workload(format!("shapes/convex-{name}"), |bench| {
            let [a, apart, across] = [(1.0, 0.0), (0.7, 3.0), (0.7, 0.5)]
                .map(|(tall, x)| ring(len, |sin, cos| (x + cos, tall * sin)));
            bench.ours(|| measure(Shape::Filled, &a, &apart));
            bench.peer("ours, overlapping", Expect::Unrelated, || {
                measure(Shape::Filled, &a, &across)
            });
        });
    }
    for (name, make) in CROWDS {
        bench.workload(format!("shapes/{name}"), |bench| {
            let count = if name == "contours" { 200 } else { 1000 };
            let [[a, b], [large_a, large_b]] =
                [count, 10 * count].map(|count| in_degrees(make(count, &mut Rng::with_seed(0))));
            let on_globe = Query::new().metric(Metric::LonLat);
            bench.note_memory(16 * (large_a.coords_count() + large_b.coords_count()), || {
                drop(hausdorff::distance(&large_a, &large_b))
            });
            bench.ours(|| measure(Shape::Filled, &a, &b));
            bench.peer("lonlat", Expect::Unrelated, || on_globe.distance(&a, &b).unwrap().value());
            bench.peer("ten times the parts", Expect::Unrelated, || {
                measure(Shape::Filled, &large_a, &large_b)
            });
        });
    }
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

/// The outlines beside the peers, and then our other ways of measuring the same pair.
pub(crate) fn declare_pair(bench: &mut Bench, name: &str, [a, b]: [Geometry; 2]) {
    bench.workload(format!("{name} outline"), |bench| {
        bench.ours(|| measure(Shape::Outline, &a, &b));
        bench.peer("geo", Expect::Unrelated, || a.hausdorff_distance(&b));
        bench.python("Shapely", Expect::AtMost, |folder| save(folder, [&[&a][..], &[&b]]));
    });
    bench.workload(format!("{name} filled"), |bench| {
        bench.ours(|| measure(Shape::Filled, &a, &b));
        bench.peer("ours, outline", Expect::Unrelated, || measure(Shape::Outline, &a, &b));
    });
    bench.workload(format!("{name} vertices"), |bench| {
        bench.ours(|| measure(Shape::Vertices, &a, &b));
        bench.peer("geo", Expect::Same, || a.hausdorff_distance(&b));
    });
    for shape in [Shape::Outline, Shape::Filled] {
        let suffix = format!("{shape:?}").to_lowercase();
        bench.workload(format!("{name} {suffix} variants"), |bench| {
            bench.ours(|| measure(shape, &a, &b));
            let copy = b.clone();
            bench.peer("B to itself", Expect::Unrelated, || measure(shape, &b, &copy));
            if let Geometry::Polygon(polygon) = &b {
                let simplified = polygon.simplify(measure(Shape::Outline, &a, &b) / 10.0).into();
                bench.peer("B to its simplification", Expect::Unrelated, || {
                    measure(shape, &b, &simplified)
                });
            }
            let on_globe = Query::new().metric(Metric::LonLat).shape(shape);
            if on_globe.distance(&a, &b).is_ok() {
                bench.peer("lonlat", Expect::Unrelated, || {
                    on_globe.distance(&a, &b).unwrap().value()
                });
            }
        });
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
fn coast(levels: u64, seed: u64) -> Geometry {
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
