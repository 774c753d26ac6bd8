//! Point sets under ℓ2, index building included.

use std::fmt::Write;
use std::hint::black_box;
use std::path::Path;

use fastrand::Rng;
use hausdorff::{Points, Query};
use hausdorff_benches::Expect;
use hausdorff_io::{Content, Reader};

use crate::clouds::{cloud, distance_sq, lidar, normal, ring, save, torus, uniform};
use crate::contestant::{other_question, ours, skilled, usual};
use crate::harness::Bench;
use crate::kd_trees::{self, both_ways, both_ways_sorted};

const MILLION: usize = 1_000_000;
/// These are also in `peers/point_sets.py`.
const PERCENT: f64 = 95.0;
const OUTLIERS: usize = 1000;

pub(crate) const LARGEST: &str = "Largest distance between point sets";
pub(crate) const HIGH: &str = "Point sets in high dimensions";
const SORTED: &str = "kiddo in Morton order";
const EARLY_BREAK: &str = "kiddo with an early break";

/// A name, the input in words, and the set for the seeds 0 and 1.
type Pair<const D: usize> = (&'static str, &'static str, fn(u64) -> Vec<[f64; D]>);

const PLANAR: [Pair<2>; 2] = [
    ("uniform2", "Uniform in a square", |seed| uniform(MILLION, seed)),
    ("rings", "Concentric rings of 100,000", |seed| ring(100_000, seed, 1.0 + 0.1 * seed as f64)),
];

/// Every question is asked of these.
const COMMON: [Pair<3>; 4] = [
    ("uniform3", "Uniform in a cube", |seed| uniform(MILLION, seed)),
    ("surface", "Two samples of a torus", |seed| torus(MILLION, seed, 0.0)),
    ("jitter", "A torus and its noisy copy", |seed| torus_or_copy(seed, 1e-4)),
    ("clusters", "A hundred tight clusters", |seed| {
        let centres = uniform::<3>(100, 9);
        cloud(MILLION, seed, |rng| centres[rng.usize(..100)].map(|x| x + 1e-4 * normal(rng)))
    }),
];

const AWKWARD: [Pair<3>; 8] = [
    ("shifted", "Tori that overlap", |seed| torus(MILLION, seed, 0.2 * seed as f64)),
    ("apart", "Tori far apart", |seed| torus(MILLION, seed, 5.0 * seed as f64)),
    ("identical", "A torus and its shuffled copy", |seed| torus_or_copy(seed, 0.0)),
    ("outlier", "A cube and one far point", |seed| {
        [uniform(MILLION, seed), vec![[1e9; 3]]].concat()
    }),
    ("spread", "Twelve orders of magnitude", |seed| {
        cloud(MILLION, seed, |rng| {
            let scale = 10f64.powf(12.0 * rng.f64() - 6.0);
            [(); 3].map(|()| scale * normal(rng))
        })
    }),
    ("lopsided", "10,000 against a million", |seed| {
        uniform([10_000, MILLION][seed as usize], seed)
    }),
    ("lattice", "A lattice with repeats", |seed| {
        cloud(MILLION, seed, |rng| [(); 3].map(|()| f64::from(rng.u8(..100))))
    }),
    ("lidar", "Two lidar frames of 70,000", lidar),
];

pub(crate) fn declare(bench: &mut Bench) {
    table(bench, "", LARGEST, &PLANAR, race);
    table(bench, "", LARGEST, &COMMON, race);
    table(bench, "", LARGEST, &AWKWARD, race);
    table(bench, "-per-point", "Every point's distance", &COMMON, per_point);
    table(bench, "-percentile", "95th percentile", &COMMON, |bench, a, b| {
        let pick = |distances| kd_trees::percentile(distances, PERCENT);
        trimmed(bench, [a, b], Query::new().percentile(PERCENT), pick, "point_sets.percentile");
    });
    table(bench, "-outliers", "Ignoring 1,000 outliers", &COMMON, |bench, a, b| {
        let pick = |mut distances: Vec<f64>| {
            *distances.select_nth_unstable_by(OUTLIERS, |a, b| b.total_cmp(a)).1
        };
        trimmed(bench, [a, b], Query::new().outliers(OUTLIERS), pick, "point_sets.outliers");
    });
    for (name, input, len) in [
        ("100k", "100,000 points", MILLION / 10),
        ("1m", "A million", MILLION),
        ("10m", "Ten million", 10 * MILLION),
    ] {
        let name = format!("points/uniform3-{name}");
        bench.workload(&name, "Point sets by size", input, |bench| growth(bench, len));
    }
    for len in [4, 8, 16, 64] {
        let (name, input) = (format!("points/few-{len}"), format!("{len} against {len}"));
        bench.workload(&name, "Sets of a few points", &input, |bench| few(bench, len));
    }
    bench.workload("points/dimension-16", HIGH, "50,000 in 16 dimensions", |bench| {
        gaussian::<16>(bench, 50_000)
    });
    bench.workload("points/dimension-128", HIGH, "20,000 in 128 dimensions", |bench| {
        gaussian::<128>(bench, 20_000)
    });
    bench.workload("points/read-csv", "Reading a CSV file", "A million points in space", read_csv);
}

fn table<const D: usize>(
    bench: &mut Bench,
    suffix: &str,
    job: &str,
    pairs: &[Pair<D>],
    race: impl Fn(&mut Bench, &[[f64; D]], &[[f64; D]]),
) {
    for (name, input, set) in pairs {
        let name = format!("points/{name}{suffix}");
        bench.workload(&name, job, input, |bench| race(bench, &set(0), &set(1)));
    }
}

/// The torus for the seed 0, and otherwise a shuffled copy with noise.
fn torus_or_copy(seed: u64, sigma: f64) -> Vec<[f64; 3]> {
    let (mut points, mut rng) = (torus(MILLION, 0, 0.0), Rng::with_seed(seed));
    if seed > 0 {
        points.as_flattened_mut().iter_mut().for_each(|x| *x += sigma * normal(&mut rng));
        rng.shuffle(&mut points);
    }
    points
}

pub(crate) fn race<const D: usize>(bench: &mut Bench, a: &[[f64; D]], b: &[[f64; D]]) {
    bench.ours(|| hausdorff::distance(a, b).unwrap());
    skilled_peers(bench, a, b);
    bench.enter(usual("kiddo"), || [kd_trees::largest(a, b), kd_trees::largest(b, a)]);
    usual_scipy(bench, a, b);
}

/// Each answers with both directions.
pub(crate) fn skilled_peers<const D: usize>(bench: &mut Bench, a: &[[f64; D]], b: &[[f64; D]]) {
    bench
        .enter(skilled(EARLY_BREAK), || both_ways_sorted(a, b, kd_trees::largest_with_early_break));
    bench.enter(skilled(SORTED), || both_ways_sorted(a, b, kd_trees::largest));
    bench.python(skilled("SciPy cKDTree"), "point_sets.largest", |folder| save(folder, [a, b]));
    scipy_in_two_processes(bench, a, b);
}

fn scipy_in_two_processes<const D: usize>(bench: &mut Bench, a: &[[f64; D]], b: &[[f64; D]]) {
    let peer = skilled("SciPy in two processes").threads(2);
    bench.python(peer, "point_sets.directions", |folder| save(folder, [a, b]));
}

fn usual_scipy<const D: usize>(bench: &mut Bench, a: &[[f64; D]], b: &[[f64; D]]) {
    bench.python(usual("SciPy").threads(1), "point_sets.hausdorff", |folder| save(folder, [a, b]));
}

fn per_point(bench: &mut Bench, a: &[[f64; 3]], b: &[[f64; 3]]) {
    bench.ours(|| Query::new().per_point(a, b).unwrap());
    bench.enter(skilled(SORTED), || kd_trees::each_sorted(a, &kd_trees::sorted(b)));
    bench.enter(skilled("kiddo with sorted queries"), || kd_trees::each_sorted(a, b));
    let files = |folder: &Path| save(folder, [a, b]);
    bench.python(skilled("SciPy cKDTree in Morton order"), "point_sets.each_sorted", files);
    bench.enter(usual("kiddo"), || kd_trees::each(a, b));
    bench.python(usual("SciPy cKDTree"), "point_sets.each", files);
}

/// `pick` takes the answer from every point's distance, as the Python `function` does.
fn trimmed(
    bench: &mut Bench,
    [a, b]: [&[[f64; 3]]; 2],
    query: Query,
    pick: fn(Vec<f64>) -> f64,
    function: &str,
) {
    let largest = || hausdorff::distance(a, b).unwrap();
    bench.ours_beside(|| query.distance(a, b).unwrap(), "our largest distance", largest);
    bench.enter(skilled(SORTED), || both_ways_sorted(a, b, |a, b| pick(kd_trees::each(a, b))));
    bench.python(usual("SciPy cKDTree"), function, |folder| save(folder, [a, b]));
}

fn growth(bench: &mut Bench, len: usize) {
    let (a, b) = (uniform::<3>(len, 0), uniform::<3>(len, 1));
    bench.memory(2 * size_of_val(a.as_slice()), || hausdorff::distance(&a, &b));
    bench.ours(|| hausdorff::distance(&a, &b).unwrap());
    bench.enter(skilled(EARLY_BREAK), || {
        both_ways_sorted(&a, &b, kd_trees::largest_with_early_break)
    });
    let [a, b] = [a, b].map(|set| Query::new().prepare(&set).unwrap());
    bench.enter(other_question("ours, prepared"), || hausdorff::distance(&a, &b).unwrap());
}

/// A thousand different pairs, so that the branch predictor cannot learn one.
fn few(bench: &mut Bench, len: usize) {
    let pairs: Vec<_> =
        (0..1000).map(|i| (uniform::<3>(len, 2 * i), uniform(len, 2 * i + 1))).collect();
    let double_loop = |a: &[[f64; 3]], b: &[[f64; 3]]| {
        let nearest = |from: &[f64; 3]| {
            b.iter().map(|to| distance_sq(from, to)).fold(f64::INFINITY, f64::min)
        };
        a.iter().map(nearest).fold(0.0, f64::max).sqrt()
    };
    let pairs = || black_box(&pairs).iter();
    bench.enter(ours("ours").threads(1), || {
        Vec::from_iter(pairs().map(|(a, b)| hausdorff::distance(a, b).unwrap().sum()))
    });
    bench.enter(skilled("A double loop").threads(1), || {
        Vec::from_iter(pairs().map(|(a, b)| double_loop(a, b) + double_loop(b, a)))
    });
}

/// Taha and Hanbury's scan, which SciPy also uses. The points should be in a random order.
fn early_break<P: AsRef<[f64]>>(a: &[P], b: &[P]) -> f64 {
    let farther = |farthest: f64, from: &P| {
        let nearest = b.iter().try_fold(f64::INFINITY, |nearest, to| {
            let distance_sq = distance_sq(from.as_ref(), to.as_ref());
            Some(nearest.min(distance_sq)).filter(|&nearest| nearest > farthest)
        });
        nearest.unwrap_or(farthest)
    };
    a.iter().fold(0.0, farther).sqrt()
}

fn gaussian<const D: usize>(bench: &mut Bench, len: usize) {
    let [a, b] = [0, 1].map(|seed| cloud(len, seed, |rng| [(); D].map(|()| normal(rng))));
    bench.ours(|| hausdorff::distance(&a, &b).unwrap());
    bench.enter(skilled("An early-break scan").threads(2), || both_ways(&a, &b, early_break));
    scipy_in_two_processes(bench, &a, &b);
    usual_scipy(bench, &a, &b);
}

/// For a dimension that is not known until the files are read.
pub(crate) fn race_in_any_dimension(bench: &mut Bench, a: &Points, b: &Points) {
    bench.ours(|| hausdorff::distance(a, b).unwrap());
    let flat = [a, b].map(Points::to_f64);
    let [a, b] = flat.each_ref().map(|coordinates| {
        let mut points: Vec<&[f64]> = coordinates.chunks(a.dimension()).collect();
        Rng::with_seed(0).shuffle(&mut points);
        points
    });
    bench.enter(skilled("An early-break scan").threads(2), || both_ways(&a, &b, early_break));
}

fn read_csv(bench: &mut Bench) {
    let (points, mut text) = (torus(MILLION, 0, 0.0), String::new());
    for [x, y, z] in &points {
        writeln!(text, "{x:.6},{y:.6},{z:.6}").unwrap();
    }
    let file = tempfile::Builder::new().suffix(".csv").tempfile().unwrap();
    std::fs::write(file.path(), text).unwrap();
    bench.ours(|| match Reader::new().read(file.path()).unwrap().into_content() {
        Content::Points(points) => points,
        _ => unreachable!("the file holds points"),
    });
    bench.check("the points that were written", Expect::Within(5e-7), points.into_flattened());
    bench.python(skilled("Polars"), "tables.read_csv", |_| vec![file.path().into()]);
    bench.python(usual("NumPy").threads(1), "tables.loadtxt", |_| vec![file.path().into()]);
}
