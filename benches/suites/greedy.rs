//! Greedy trees: time, and calls of the distance function.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hausdorff::greedy::{self, GreedyTree, PointMetric};
use hausdorff::{Algorithm, Query};
use hausdorff_benches::Expect;

use crate::clouds::{cloud, normal, save, uniform};
use crate::harness::Bench;

const EPSILON: f64 = 0.1;

pub(crate) fn declare(bench: &mut Bench) {
    bench.workload("greedy/plane-5k", |bench| {
        let [a, b] = [0, 1].map(|seed| uniform::<2>(5000, seed));
        bench.ours(|| build_and_query(&a, &b, 0.0));
        bench.python("greedypermutation", Expect::Same, |folder| save(folder, [&a, &b]));
        bench.python("its trees alone", Expect::Unrelated, |folder| save(folder, [&a, &b]));
    });
    for (name, len) in [("50k", 50_000), ("500k", 500_000)] {
        bench.workload(format!("greedy/plane-{name}"), |bench| {
            let [a, b] = [0, 1].map(|seed| uniform::<2>(len, seed));
            bench.note_memory(2 * size_of_val(a.as_slice()), || {
                _ = build_and_query(&a, &b, EPSILON)
            });
            bench.note(format!(
                "{:.0} calls a point to build",
                count_calls(len, |metric| drop(GreedyTree::new(a.clone(), metric)))
            ));
            bench.ours(|| build_and_query(&a, &b, EPSILON));
            bench.peer("point engine", Expect::Near(EPSILON), || {
                hausdorff::distance(&a, &b).unwrap().sum()
            });
        });
    }
    for (name, len) in [("10k", 10_000), ("100k", 100_000), ("1m", 1_000_000)] {
        bench.workload(format!("greedy/prepared-{name}"), |bench| {
            prepared(bench, [0, 1].map(|seed| uniform(len, seed)), &[EPSILON])
        });
    }
    bench.workload("greedy/epsilon", |bench| {
        // On a ring, every point is almost as far from the other ring, so nothing drops out early.
        let rings =
            [(0, 1.0), (1, 1.1)].map(|(seed, radius)| crate::clouds::ring(100_000, seed, radius));
        prepared(bench, rings, &[1.0, 0.1, 0.01, 0.001, 0.0]);
    });
    bench.workload("greedy/sheet-32", |bench| {
        let sheet = |seed| uniform::<3>(50_000, seed).into_iter().map(bent).collect::<Vec<_>>();
        against_the_rest(bench, &sheet(0), &sheet(1));
    });
    bench.workload("greedy/gaussian-32", |bench| {
        let [a, b] = [0, 1].map(|seed| cloud(5000, seed, |rng| [(); 32].map(|()| normal(rng))));
        against_the_rest(bench, &a, &b);
    });
}

/// A curved sheet of three dimensions in 32.
fn bent([u, v, w]: [f64; 3]) -> [f64; 32] {
    let weights =
        |axis: usize| [1.3, 2.9, 4.7].map(|prime| 2.0 * (prime * (axis * axis + 1) as f64).sin());
    std::array::from_fn(|axis| {
        weights(axis)
            .iter()
            .zip([u, v, w])
            .map(|(weight, x)| weight * x)
            .fold(axis as f64, |a, b| a + b)
            .sin()
    })
}

fn euclidean<const D: usize>(a: &[f64; D], b: &[f64; D]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

fn build<const D: usize>(
    a: &[[f64; D]],
    b: &[[f64; D]],
) -> (GreedyTree<[f64; D]>, GreedyTree<[f64; D]>) {
    let tree = |points: &[[f64; D]]| GreedyTree::new(points.to_vec(), &euclidean).unwrap();
    rayon::join(|| tree(a), || tree(b))
}

fn build_and_query(a: &[[f64; 2]], b: &[[f64; 2]], epsilon: f64) -> f64 {
    let (a, b) = build(a, b);
    greedy::Query::new(euclidean).epsilon(epsilon).distance(&a, &b).unwrap().sum()
}

struct Counted(AtomicU64);

impl PointMetric<[f64; 2]> for &Counted {
    fn distance(&self, a: &[f64; 2], b: &[f64; 2]) -> f64 {
        self.0.fetch_add(1, Relaxed);
        euclidean(a, b)
    }
}

fn count_calls(points: usize, work: impl FnOnce(&&Counted)) -> f64 {
    let counted = Counted(0.into());
    work(&&counted);
    counted.0.into_inner() as f64 / points as f64
}

fn prepared(bench: &mut Bench, [a, b]: [Vec<[f64; 2]>; 2], epsilons: &[f64]) {
    let (points, (a, b)) = (a.len() + b.len(), build(&a, &b));
    for &epsilon in epsilons {
        let calls = count_calls(points, |&metric| {
            drop(greedy::Query::new(metric).epsilon(epsilon).distance(&a, &b))
        });
        bench.note(format!("ε = {epsilon}: {calls:.2} calls a point"));
        bench.peer(&format!("ε = {epsilon}"), Expect::Near(epsilons[0]), || {
            greedy::Query::new(euclidean).epsilon(epsilon).distance(&a, &b).unwrap().sum()
        });
    }
}

fn against_the_rest(bench: &mut Bench, a: &[[f64; 32]], b: &[[f64; 32]]) {
    let query = |algorithm| Query::new().epsilon(EPSILON).algorithm(algorithm);
    for (name, algorithm) in
        [("greedy", Algorithm::Greedy), ("auto", Algorithm::Auto), ("Direct", Algorithm::Direct)]
    {
        bench.peer(name, Expect::Near(EPSILON), || query(algorithm).distance(a, b).unwrap().sum());
    }
    for (name, algorithm) in
        [("greedy, prepared", Algorithm::Greedy), ("auto, prepared", Algorithm::Auto)]
    {
        let [a, b] = [a, b].map(|set| query(algorithm).prepare(set).unwrap());
        bench
            .peer(name, Expect::Near(EPSILON), || query(algorithm).distance(&a, &b).unwrap().sum());
    }
}
