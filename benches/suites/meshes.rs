//! Triangle meshes, against Sacht and Jacobson's bounds and fcpw's closest points. Every time includes the index.

use std::f64::consts::TAU;
use std::path::{Path, PathBuf};

use hausdorff::{Mesh, Query};
use hausdorff_benches::Expect;
use hausdorff_io::{Content, Reader};

use crate::clouds::{cloud, normal, save_as};
use crate::harness::Bench;

type Point = [f64; 3];
type Scanner = fn(&mut fastrand::Rng) -> Point;

/// The gap between our bounds as a fraction of the distance, and the peer's as a fraction of the diagonal.
const GAP: f64 = 1e-6;

/// The answer for many points is the sum over one in this many, as in the peer.
const ANSWER_STEP: usize = 100;

pub(crate) struct Arrays {
    vertices: Vec<Point>,
    triangles: Vec<[u32; 3]>,
}

impl Arrays {
    /// It is `None` unless the file has faces.
    pub(crate) fn read(path: &Path) -> Option<Self> {
        let Content::Mesh(mesh) = Reader::new().faces(true).read(path).ok()?.into_content() else {
            return None;
        };
        Some(Self { vertices: mesh.vertices().into(), triangles: mesh.triangles().into() })
    }

    fn sample(name: &str) -> Self {
        Self::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/samples").join(name))
            .unwrap()
    }

    /// The surface `at(u, v)` over the unit square.
    fn grid([columns, rows]: [u32; 2], at: impl Fn(f64, f64) -> Point) -> Self {
        let share = |index: u32, count: u32| f64::from(index) / f64::from(count);
        let vertex =
            |index| at(share(index / (rows + 1), columns), share(index % (rows + 1), rows));
        let cell = |cell: u32| {
            let (low, high) = (cell + cell / rows, cell + cell / rows + rows + 1);
            [[low, high, high + 1], [low, high + 1, low + 1]]
        };
        let vertices = (0..(columns + 1) * (rows + 1)).map(vertex).collect();
        Self { vertices, triangles: (0..columns * rows).flat_map(cell).collect() }
    }

    fn mesh(&self) -> Mesh {
        Mesh::new(&self.vertices, &self.triangles).unwrap()
    }

    fn save(&self, folder: &Path, name: &str) -> Vec<PathBuf> {
        let indices = Vec::from_iter(self.triangles.iter().map(|triangle| triangle.map(f64::from)));
        vec![
            save_as(folder, name, &self.vertices),
            save_as(folder, &format!("{name} faces"), &indices),
        ]
    }

    fn diagonal(&self) -> f64 {
        let side = |axis: usize| {
            let along = || self.vertices.iter().map(|vertex| vertex[axis]);
            along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
        };
        side(0).hypot(side(1)).hypot(side(2))
    }
}

/// A torus whose tube swells and shrinks.
fn lumpy(u: f64, v: f64) -> Point {
    let (around, across) = (TAU * u, TAU * v);
    let tube = 0.3 + 0.05 * (5.0 * around).sin() * (3.0 * across + around).cos();
    let radius = 1.0 + tube * across.cos();
    [radius * around.cos(), radius * around.sin(), tube * across.sin()]
}

fn terrain(x: f64, y: f64) -> Point {
    [x, y, 0.05 * (9.0 * x).sin() * (7.0 * y).cos() + 0.01 * (40.0 * x + 31.0 * y).sin()]
}

/// A stepped shaft as CAD programs write it, with flat ends and slivers along its length.
fn shaft(sides: u32, hub: f64) -> Arrays {
    let profile = [[0.0, 0.0], [1.0, 0.0], [1.0, 3.0], [0.6, 3.0], [0.6, 8.0], [0.0, 8.0]];
    Arrays::grid([sides, 5], |u, v| {
        let [radius, z] = profile[(5.0 * v).round() as usize];
        [
            radius * (TAU * u).cos() + if radius == 0.0 { hub } else { 0.0 },
            radius * (TAU * u).sin(),
            z,
        ]
    })
}

pub(crate) fn declare(bench: &mut Bench) {
    let spot = || Arrays::sample("spot.ply");
    let pairs: [(&str, &dyn Fn() -> [Arrays; 2]); 6] = [
        ("decimated", &|| [[240, 75], [75, 24]].map(|cells| Arrays::grid(cells, lumpy))),
        ("shaft", &|| [shaft(96, 0.0), shaft(250, 0.3)]),
        ("remeshed", &|| [spot(), Arrays::sample("spot_low.ply")]),
        ("nudged", &|| {
            let (mut nudged, (sin, cos)) = (spot(), 0.05_f64.to_radians().sin_cos());
            for [x, y, z] in &mut nudged.vertices {
                (*x, *y, *z) = (cos * *x - sin * *y + 2e-4, sin * *x + cos * *y - 1e-4, *z + 3e-4);
            }
            [spot(), nudged]
        }),
        ("terrain flipped", &|| {
            [
                Arrays::grid([150, 150], terrain),
                Arrays::grid([150, 150], |u, v| terrain(1.0 - u, v)),
            ]
        }),
        ("unlike", &|| [spot(), Arrays::grid([200, 60], lumpy)]),
    ];
    for (name, pair) in pairs {
        bench.workload(format!("meshes/{name}"), |bench| race(bench, &pair()));
    }
    bench.workload("meshes/regridded", |bench| {
        let pair = |cells: [[u32; 2]; 2]| cells.map(|cells| Arrays::grid(cells, lumpy));
        let (small, large) = (pair([[400, 125], [390, 128]]), pair([[1265, 395], [1233, 405]]));
        let input =
            large.iter().map(|own| size_of_val(&*own.vertices) + size_of_val(&*own.triangles));
        bench.note_memory(input.sum(), || _ = both_ways(&large, GAP));
        bench.ours(|| both_ways(&small, GAP));
        bench.peer("ten times the triangles", Expect::Unrelated, || both_ways(&large, GAP));
    });
    let scans: [(&str, Scanner); 2] = [
        ("points near", |rng| lumpy(rng.f64(), rng.f64()).map(|at| at + 0.005 * normal(rng))),
        ("points around", |rng| [1.4, 1.4, 0.4].map(|half| half * (2.0 * rng.f64() - 1.0))),
    ];
    for (name, point) in scans {
        bench.workload(format!("meshes/{name}"), |bench| {
            let (scan, model) = (cloud(200_000, 1, point), Arrays::grid([250, 100], lumpy));
            bench.ours(|| {
                let each = Query::new().per_point(&scan, &model.mesh()).unwrap();
                each.distances().iter().step_by(ANSWER_STEP).sum()
            });
            bench.python("fcpw", Expect::Near(1e-4), |folder| {
                [vec![save_as(folder, "scan", &scan)], model.save(folder, "model")].concat()
            });
        });
    }
    bench.workload("meshes/weighted statistics", |bench| {
        let [a, b] = [Arrays::sample("spot_low.ply"), spot()];
        bench.ours(|| Query::new().weighted(true).statistics(&a.mesh(), &b.mesh()).unwrap().mean());
    });
}

fn both_ways([a, b]: &[Arrays; 2], epsilon: f64) -> f64 {
    Query::new().epsilon(epsilon).distance(&a.mesh(), &b.mesh()).unwrap().sum()
}

/// Answers are the sum of both directions, so that a fault in either shows.
pub(crate) fn race(bench: &mut Bench, pair @ [a, b]: &[Arrays; 2]) {
    bench.ours(|| both_ways(pair, GAP));
    bench.peer("default gap", Expect::Near(GAP), || both_ways(pair, 0.0));
    // At a distance of 0 the peer does not finish.
    if let sum @ 1e-12.. = both_ways(pair, GAP) {
        let expect = Expect::Near(2.0 * GAP * a.diagonal() / sum + GAP);
        bench.python("Sacht-Jacobson", expect, |folder| {
            [a.save(folder, "a"), b.save(folder, "b")].concat()
        });
    }
}
