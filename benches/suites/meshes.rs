//! Triangle meshes, against Sacht and Jacobson's bounds and fcpw's closest points. Every time includes the index.

use std::f64::consts::TAU;
use std::path::{Path, PathBuf};

use hausdorff::{Distance, Mesh, Query};
use hausdorff_benches::Expect;
use hausdorff_io::{Content, Reader};
use rayon::prelude::*;

use crate::clouds::{cloud, normal, save_as};
use crate::contestant::{other_question, skilled, usual};
use crate::harness::Bench;
use crate::reference::{self, Reference};

type Point = [f64; 3];
type MakePair<'a> = &'a dyn Fn() -> [Arrays; 2];
type Scanner = fn(&mut fastrand::Rng) -> Point;

/// The gap between our bounds as a fraction of the distance, and the peer's as a fraction of the diagonal.
const GAP: f64 = 1e-6;

/// The reference takes so many samples of each kind.
const SAMPLES: usize = 20_000;

/// fcpw works in single precision, on coordinates of about 1.
const SINGLE_PRECISION: Expect = Expect::Within(1e-5);

pub(crate) const JOB: &str = "Mesh against mesh";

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
    pub(crate) fn grid([columns, rows]: [u32; 2], at: impl Fn(f64, f64) -> Point) -> Self {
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

    pub(crate) fn mesh(&self) -> Mesh {
        Mesh::new(&self.vertices, &self.triangles).unwrap()
    }

    fn reference(&self) -> Reference {
        let corners = |triangle: &[u32; 3]| triangle.map(|index| self.vertices[index as usize]);
        Reference::of_triangles(self.triangles.iter().map(corners))
    }

    pub(crate) fn save(&self, folder: &Path, name: &str) -> Vec<PathBuf> {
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
pub(crate) fn lumpy(u: f64, v: f64) -> Point {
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
    let pairs: [(&str, &str, MakePair); 6] = [
        ("decimated", "A torus and its decimation", &|| {
            [[240, 75], [75, 24]].map(|cells| Arrays::grid(cells, lumpy))
        }),
        ("shaft", "A shaft of slivers", &|| [shaft(96, 0.0), shaft(250, 0.3)]),
        ("remeshed", "Spot and its remeshing", &|| [spot(), Arrays::sample("spot_low.ply")]),
        ("nudged", "Spot, moved a little", &|| {
            let (mut nudged, (sin, cos)) = (spot(), 0.05_f64.to_radians().sin_cos());
            for [x, y, z] in &mut nudged.vertices {
                (*x, *y, *z) = (cos * *x - sin * *y + 2e-4, sin * *x + cos * *y - 1e-4, *z + 3e-4);
            }
            [spot(), nudged]
        }),
        ("terrain flipped", "A terrain with flipped diagonals", &|| {
            [
                Arrays::grid([150, 150], terrain),
                Arrays::grid([150, 150], |u, v| terrain(1.0 - u, v)),
            ]
        }),
        ("unlike", "Spot and a torus", &|| [spot(), Arrays::grid([200, 60], lumpy)]),
    ];
    for (name, input, pair) in pairs {
        bench.workload(&format!("meshes/{name}"), JOB, input, |bench| race(bench, &pair()));
    }
    let input = "100,000 triangles a side";
    bench.workload("meshes/regridded", "Two grids over one surface", input, |bench| {
        let pair = |cells: [[u32; 2]; 2]| cells.map(|cells| Arrays::grid(cells, lumpy));
        let (small, large) = (pair([[400, 125], [390, 128]]), pair([[1265, 395], [1233, 405]]));
        let input =
            large.iter().map(|own| size_of_val(&*own.vertices) + size_of_val(&*own.triangles));
        bench.memory(input.sum(), || both_ways(&large, GAP));
        enter(bench, &small);
        bench.enter(other_question("ten times the triangles"), || both_ways(&large, GAP));
    });
    let scans: [(&str, &str, Scanner); 2] = [
        ("near", "A noisy scan", |rng| {
            lumpy(rng.f64(), rng.f64()).map(|at| at + 0.005 * normal(rng))
        }),
        ("around", "Points that fill the box", |rng| {
            [1.4, 1.4, 0.4].map(|half| half * (2.0 * rng.f64() - 1.0))
        }),
    ];
    for (name, input, point) in scans {
        bench.workload(&format!("meshes/points {name}"), "Points against a mesh", input, |bench| {
            let (scan, model) = (cloud(200_000, 1, point), Arrays::grid([250, 100], lumpy));
            bench.ours(|| Query::new().per_point(&scan, &model.mesh()).unwrap());
            let tree = model.reference();
            let each: Vec<f64> = scan.par_iter().map(|&point| tree.distance(point)).collect();
            bench.check(reference::NAME, Expect::Same, each);
            let fcpw = skilled("fcpw").expect(SINGLE_PRECISION);
            bench.python(fcpw, "meshes.closest_points", |folder| {
                [vec![save_as(folder, "scan", &scan)], model.save(folder, "model")].concat()
            });
        });
    }
    let (job, input) = ("Statistics weighted by area", "From Spot's remeshing to Spot");
    bench.workload("meshes/weighted statistics", job, input, |bench| {
        let [a, b] = [Arrays::sample("spot_low.ply"), spot()];
        bench.ours(|| Query::new().weighted(true).statistics(&a.mesh(), &b.mesh()).unwrap().mean());
        // We promise 0.1% of the largest distance, and these samples err by about 0.2% of the mean.
        let mean = a.reference().mean_distance(&b.reference(), 200);
        bench.check(reference::NAME, Expect::Near(0.02), mean);
    });
}

fn both_ways([a, b]: &[Arrays; 2], epsilon: f64) -> Distance {
    Query::new().epsilon(epsilon).distance(&a.mesh(), &b.mesh()).unwrap()
}

/// Enters ours, checks it against the reference, and returns the distance.
fn enter(bench: &mut Bench, pair: &[Arrays; 2]) -> f64 {
    bench.ours(|| both_ways(pair, GAP));
    let (found, references) = (both_ways(pair, GAP), pair.each_ref().map(Arrays::reference));
    let expect = Expect::Within(GAP * found.value() + references[0].rounding());
    bench.check(reference::NAME, expect, reference::confirm(&references, &found, SAMPLES));
    found.value()
}

pub(crate) fn race(bench: &mut Bench, pair @ [a, b]: &[Arrays; 2]) {
    let distance = enter(bench, pair);
    bench.enter(other_question("ours at the default gap"), || both_ways(pair, 0.0));
    // At a distance of 0 the peer does not finish.
    if distance > 1e-12 {
        let expect = Expect::Within(GAP * (a.diagonal() + distance));
        for (peer, function) in [
            (skilled("Sacht–Jacobson in two processes").threads(2), "meshes.directions"),
            (usual("Sacht–Jacobson").threads(1), "meshes.hausdorff"),
        ] {
            bench.python(peer.expect(expect), function, |folder| {
                [a.save(folder, "a"), b.save(folder, "b")].concat()
            });
        }
    }
}
