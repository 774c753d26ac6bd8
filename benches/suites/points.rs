//! Point sets: the symmetric ℓ2 distance, index building included.

use std::fmt::Write;
use std::hint::black_box;

use fastrand::Rng;
use hausdorff::Query;
use hausdorff_benches::Expect;
use kiddo::{ImmutableKdTree, SquaredEuclidean};
use rayon::prelude::*;

use crate::clouds::{cloud, lidar, normal, ring, save, torus, uniform};
use crate::harness::Bench;

const MILLION: usize = 1_000_000;

pub(crate) fn declare(bench: &mut Bench) {
    pair(bench, "uniform2", |seed| uniform::<2>(MILLION, seed));
    pair(bench, "uniform3", |seed| uniform::<3>(MILLION, seed));
    pair(bench, "surface", |seed| torus(MILLION, seed, 0.0));
    pair(bench, "jitter", |seed| if seed == 0 { torus(MILLION, 0, 0.0) } else { jittered(1e-4) });
    pair(bench, "shifted", |seed| torus(MILLION, seed, 0.2 * seed as f64));
    pair(bench, "apart", |seed| torus(MILLION, seed, 5.0 * seed as f64));
    pair(bench, "rings", |seed| ring(100_000, seed, 1.0 + 0.1 * seed as f64));
    pair(bench, "lidar", lidar);
    awkward(bench);
    growth(bench);
    for len in [4, 8, 16, 64] {
        bench.workload(format!("points/few-{len}"), |bench| few(bench, len));
    }
    bench.workload("points/dimension-16", |bench| high::<16>(bench, 50_000));
    bench.workload("points/dimension-128", |bench| high::<128>(bench, 20_000));
    bench.workload("points/read-csv", read_csv);
}

fn awkward(bench: &mut Bench) {
    pair(bench, "clusters", |seed| {
        let centres = uniform::<3>(100, 9);
        cloud(MILLION, seed, |rng| centres[rng.usize(..100)].map(|x| x + 1e-4 * normal(rng)))
    });
    pair(bench, "outlier", |seed| [uniform(MILLION, seed), vec![[1e9; 3]]].concat());
    pair(bench, "spread", |seed| {
        cloud(MILLION, seed, |rng| {
            let scale = 10f64.powf(12.0 * rng.f64() - 6.0);
            [(); 3].map(|()| scale * normal(rng))
        })
    });
    pair(bench, "lopsided", |seed| uniform::<3>([10_000, MILLION][seed as usize], seed));
    pair(bench, "identical", |seed| if seed == 0 { torus(MILLION, 0, 0.0) } else { jittered(0.0) });
    pair(bench, "lattice", |seed| {
        cloud(MILLION, seed, |rng| [(); 3].map(|()| f64::from(rng.u8(..100))))
    });
}

fn growth(bench: &mut Bench) {
    for (name, len) in [("100k", MILLION / 10), ("10m", 10 * MILLION)] {
        bench.workload(format!("points/uniform3-{name}"), |bench| {
            let (a, b) = (uniform::<3>(len, 0), uniform::<3>(len, 1));
            bench.ours(|| hausdorff::distance(&a, &b).unwrap().sum());
        });
    }
    bench.workload("points/uniform3-memory", |bench| {
        let (a, b) = (uniform::<3>(MILLION, 0), uniform::<3>(MILLION, 1));
        bench.note_memory(2 * size_of_val(a.as_slice()), || drop(hausdorff::distance(&a, &b)));
        bench.ours(|| hausdorff::distance(&a, &b).unwrap().sum());
    });
    bench.workload("points/uniform3-prepared", |bench| {
        let [a, b] = [0, 1].map(|seed| Query::new().prepare(&uniform::<3>(MILLION, seed)).unwrap());
        bench.ours(|| hausdorff::distance(&a, &b).unwrap().sum());
    });
    bench.workload("points/uniform3-per-point", |bench| {
        let (a, b) = (uniform::<3>(MILLION, 0), uniform::<3>(MILLION, 1));
        bench.ours(|| {
            Query::new().per_point(&a, &b).unwrap().distances().iter().fold(0.0, |a, b| b.max(a))
        });
        bench.peer("kiddo", Expect::Same, || kiddo(&a, &b));
    });
}

fn jittered(sigma: f64) -> Vec<[f64; 3]> {
    let mut rng = Rng::with_seed(1);
    let mut points = torus(MILLION, 0, 0.0);
    points.as_flattened_mut().iter_mut().for_each(|x| *x += sigma * normal(&mut rng));
    rng.shuffle(&mut points);
    points
}

/// Declares the workload of `set(0)` against `set(1)`.
fn pair<const D: usize>(bench: &mut Bench, name: &str, set: impl Fn(u64) -> Vec<[f64; D]>) {
    bench.workload(format!("points/{name}"), |bench| race(bench, &set(0), &set(1)));
}

/// Answers are the sum of both directions, so that a fault in either shows.
pub(crate) fn race<const D: usize>(bench: &mut Bench, a: &[[f64; D]], b: &[[f64; D]]) {
    bench.ours(|| hausdorff::distance(a, b).unwrap().sum());
    bench.peer("kiddo", Expect::Same, || kiddo(a, b) + kiddo(b, a));
    bench.python("SciPy", Expect::Same, |folder| save(folder, [a, b]));
}

fn kiddo<const D: usize>(a: &[[f64; D]], b: &[[f64; D]]) -> f64 {
    let tree = ImmutableKdTree::<f64, D>::new_from_slice_parallel(b).unwrap();
    let nearest =
        |point| tree.query(point).nearest_one::<SquaredEuclidean<f64>>().execute().distance;
    a.par_iter().map(nearest).reduce(|| 0.0, f64::max).sqrt()
}

fn distance_sq<const D: usize>(a: &[f64; D], b: &[f64; D]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// A thousand different pairs, so that the branch predictor cannot learn one.
fn few(bench: &mut Bench, len: usize) {
    let pairs: Vec<_> =
        (0..1000).map(|i| (uniform::<3>(len, 2 * i), uniform(len, 2 * i + 1))).collect();
    let double_loop = |a: &[[f64; 3]], b: &[[f64; 3]]| {
        let nearest = |from| b.iter().map(|to| distance_sq(from, to)).fold(f64::INFINITY, f64::min);
        a.iter().map(nearest).fold(0.0, f64::max).sqrt()
    };
    let pairs = || black_box(&pairs).iter();
    bench.ours(|| pairs().map(|(a, b)| hausdorff::distance(a, b).unwrap().sum()).sum());
    bench.peer("double loop", Expect::Same, || {
        pairs().map(|(a, b)| double_loop(a, b) + double_loop(b, a)).sum()
    });
}

fn high<const D: usize>(bench: &mut Bench, len: usize) {
    let [a, b] = [0, 1].map(|seed| cloud(len, seed, |rng| [(); D].map(|()| normal(rng))));
    let early_break = |a: &[[f64; D]], b: &[[f64; D]]| {
        let farther = |farthest: f64, from| {
            let nearest = b.iter().try_fold(f64::INFINITY, |nearest, to| {
                Some(nearest.min(distance_sq(from, to))).filter(|&nearest| nearest > farthest)
            });
            nearest.unwrap_or(farthest)
        };
        a.iter().fold(0.0, farther).sqrt()
    };
    bench.ours(|| hausdorff::distance(&a, &b).unwrap().sum());
    bench.peer("early-break scan", Expect::Same, || {
        let (there, back) = rayon::join(|| early_break(&a, &b), || early_break(&b, &a));
        there + back
    });
    bench.python("SciPy", Expect::Same, |folder| save(folder, [&a, &b]));
}

fn read_csv(bench: &mut Bench) {
    let mut text = String::new();
    for [x, y, z] in torus(MILLION, 0, 0.0) {
        writeln!(text, "{x:.6},{y:.6},{z:.6}").unwrap();
    }
    let file = tempfile::Builder::new().suffix(".csv").tempfile().unwrap();
    std::fs::write(file.path(), text).unwrap();
    bench.ours(|| match hausdorff_io::Reader::new().read(file.path()).unwrap().into_content() {
        hausdorff_io::Content::Points(points) => points.get(MILLION - 1).unwrap()[2],
        _ => unreachable!("the file holds points"),
    });
    bench.python("loadtxt", Expect::Same, |_| vec![file.path().into()]);
}
