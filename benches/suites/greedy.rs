//! Greedy trees: time, and calls of the distance function.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hausdorff::greedy::{self, GreedyTree, PointMetric};
use hausdorff::{Algorithm, Distance, Query};
use hausdorff_benches::Expect;

use crate::clouds::{cloud, normal, ring, save, uniform};
use crate::contestant::{other_algorithm, other_question, ours};
use crate::harness::Bench;
use crate::kd_trees::{self, both_ways};

const EPSILON: f64 = 0.1;

pub(crate) fn declare(bench: &mut Bench) {
    let job = "Greedy trees beside the authors' package";
    bench.workload("greedy/plane-5k", job, "5,000 points, exact", |bench| {
        let [a, b] = [0, 1].map(|seed| uniform::<2>(5000, seed));
        bench.ours(|| build_and_query(&a, &b, 0.0));
        check(bench, &a, &b, 0.0);
        for (contestant, function) in [
            (other_algorithm("greedypermutation"), "greedy_trees.distance"),
            (other_question("its trees alone"), "greedy_trees.trees"),
        ] {
            bench.python(contestant.threads(1), function, |folder| save(folder, [&a, &b]));
        }
    });
    for (name, input, len) in [("50k", "50,000 points", 50_000), ("500k", "500,000", 500_000)] {
        bench.workload(&format!("greedy/plane-{name}"), "Greedy trees by size", input, |bench| {
            let [a, b] = [0, 1].map(|seed| uniform::<2>(len, seed));
            bench.memory(2 * size_of_val(a.as_slice()), || build_and_query(&a, &b, EPSILON));
            let calls = count_calls(len, |metric| drop(GreedyTree::new(a.clone(), metric)));
            bench.figure("calls a point to build", format!("{calls:.0}"));
            bench.ours(|| build_and_query(&a, &b, EPSILON));
            let engine = other_algorithm("point engine").expect(Expect::Near(EPSILON));
            bench.enter(engine, || hausdorff::distance(&a, &b).unwrap());
        });
    }
    let job = "Greedy trees, once built";
    for (name, input, len) in [
        ("10k", "10,000 points", 10_000),
        ("100k", "100,000", 100_000),
        ("1m", "A million", 1_000_000),
    ] {
        bench.workload(&format!("greedy/prepared-{name}"), job, input, |bench| {
            prepared(bench, [0, 1].map(|seed| uniform(len, seed)), EPSILON)
        });
    }
    for epsilon in [1.0, 0.1, 0.01, 0.001, 0.0] {
        let input = format!("Rings, ε = {epsilon}");
        bench.workload(&format!("greedy/epsilon-{epsilon}"), job, &input, |bench| {
            // On a ring, every point is almost as far from the other ring, so nothing drops out early.
            let rings = [(0, 1.0), (1, 1.1)].map(|(seed, radius)| ring(100_000, seed, radius));
            prepared(bench, rings, epsilon);
        });
    }
    let job = "Greedy trees in 32 dimensions";
    bench.workload("greedy/sheet-32", job, "50,000 points on a curved 3-D sheet", |bench| {
        let sheet = |seed| uniform::<3>(50_000, seed).into_iter().map(bent).collect::<Vec<_>>();
        against_the_rest(bench, &sheet(0), &sheet(1));
    });
    bench.workload("greedy/gaussian-32", job, "5,000 Gaussian points", |bench| {
        let [a, b] = [0, 1].map(|seed| cloud(5000, seed, |rng| [(); 32].map(|()| normal(rng))));
        against_the_rest(bench, &a, &b);
    });
}

fn check(bench: &mut Bench, a: &[[f64; 2]], b: &[[f64; 2]], epsilon: f64) {
    bench.check("kiddo", Expect::Near(epsilon), both_ways(a, b, kd_trees::largest));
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

fn build_and_query(a: &[[f64; 2]], b: &[[f64; 2]], epsilon: f64) -> Distance {
    let (a, b) = build(a, b);
    greedy::Query::new(euclidean).epsilon(epsilon).distance(&a, &b).unwrap()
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

fn prepared(bench: &mut Bench, [a, b]: [Vec<[f64; 2]>; 2], epsilon: f64) {
    let trees = build(&a, &b);
    let calls = count_calls(a.len() + b.len(), |&metric| {
        drop(greedy::Query::new(metric).epsilon(epsilon).distance(&trees.0, &trees.1))
    });
    bench.figure("calls a point", format!("{calls:.2}"));
    let query = greedy::Query::new(euclidean).epsilon(epsilon);
    bench.ours(|| query.distance(&trees.0, &trees.1).unwrap());
    check(bench, &a, &b, epsilon);
}

fn against_the_rest(bench: &mut Bench, a: &[[f64; 32]], b: &[[f64; 32]]) {
    let query = |algorithm| Query::new().epsilon(EPSILON).algorithm(algorithm);
    let other = |name| other_algorithm(name).expect(Expect::Near(EPSILON));
    for (contestant, algorithm) in [
        (ours("greedy trees"), Algorithm::Greedy),
        (other("Direct"), Algorithm::Direct),
        (other("point engine"), Algorithm::Auto),
    ] {
        bench.enter(contestant, || query(algorithm).distance(a, b).unwrap());
    }
    for (name, algorithm) in
        [("greedy trees, prepared", Algorithm::Greedy), ("point engine, prepared", Algorithm::Auto)]
    {
        let [a, b] = [a, b].map(|set| query(algorithm).prepare(set).unwrap());
        bench.enter(other_question(name), || query(algorithm).distance(&a, &b).unwrap());
    }
}
