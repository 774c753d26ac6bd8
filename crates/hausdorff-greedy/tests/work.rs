//! How often the metric is called: linearly in the points, and hardly at all once the work is cancelled.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;
use hausdorff_greedy::{Error, ErrorKind, GreedyTree, PointMetric, Progress, Query};

type Point = Vec<f64>;

fn euclidean(a: &Point, b: &Point) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

fn uniform(len: usize, dimension: usize, seed: u64) -> Vec<Point> {
    let mut rng = Rng::with_seed(seed);
    (0..len).map(|_| (0..dimension).map(|_| rng.f64()).collect()).collect()
}

fn trees(len: usize, dimension: usize) -> [GreedyTree<Point>; 2] {
    [0, 1].map(|seed| GreedyTree::new(uniform(len, dimension, seed), &euclidean).unwrap())
}

/// Counts its calls. During call number `cancel_at`, another thread cancels `progress`.
#[derive(Default)]
struct Counter {
    calls: AtomicUsize,
    cancel_at: Option<usize>,
    progress: Progress,
    calls_after_cancel: AtomicUsize,
}

impl PointMetric<Point> for &Counter {
    fn distance(&self, a: &Point, b: &Point) -> f64 {
        self.calls_after_cancel.fetch_add(self.progress.is_cancelled().into(), Relaxed);
        if Some(self.calls.fetch_add(1, Relaxed)) == self.cancel_at {
            std::thread::scope(|scope| _ = scope.spawn(|| self.progress.cancel()));
        }
        euclidean(a, b)
    }
}

/// Chubet et al., Theorem 2. Two samples of one square come nearer as they grow, so the traversal must go
/// almost to the leaves at every size.
#[test]
fn calls_for_each_point_do_not_grow_with_the_sets() {
    let calls_per_point = |len: usize| {
        let ([a, b], counter) = (trees(len, 2), Counter::default());
        let query = Query::new(&counter).epsilon(0.1);
        query.directed_distance(&a, &b).unwrap();
        let farthest = counter.calls.swap(0, Relaxed);
        query.partial_distances(&a, &b).unwrap();
        let [farthest, all] =
            [farthest, counter.calls.into_inner()].map(|calls| calls as f64 / (2 * len) as f64);
        // Measured up to 128,000 points a set, the two level off near 7 and 13.
        assert!(
            farthest < 9.0 && all < 14.0,
            "{farthest} and {all} calls for each of {len} points"
        );
        all
    };
    let [_, medium, large] = [500, 4000, 32_000].map(calls_per_point);
    // The square's border makes smaller sets a little cheaper. A factor of log n would make the ratio 1.25.
    assert!(large < 1.15 * medium, "{medium} then {large}");
}

/// In so many dimensions nothing is pruned, and all work is quadratic.
const HIGH: usize = 24;
const LEN: usize = 400;

/// Cancels `work` at the start, in the middle and near the end. Each of two threads may finish its step.
fn check_cancelling(work: impl Fn(&Counter) -> Result<(), Error> + Sync) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let run = |counter: &Counter| pool.install(|| work(counter)).map_err(|error| error.kind());
    let whole = Counter::default();
    assert_eq!(run(&whole), Ok(()));
    let total = whole.calls.into_inner();
    assert!(total > 50 * LEN);
    for cancel_at in [0, total / 2, total - 10] {
        let counter = Counter { cancel_at: Some(cancel_at), ..Counter::default() };
        assert_eq!(run(&counter), Err(ErrorKind::Cancelled), "at {cancel_at} of {total}");
        let after = counter.calls_after_cancel.into_inner();
        assert!(after <= 4 * LEN, "{after} calls after {cancel_at} of {total}");
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn cancelling_stops_a_build() {
    check_cancelling(|counter| {
        GreedyTree::watched(uniform(LEN, HIGH, 0), &counter, &counter.progress).map(drop)
    });
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn cancelling_stops_every_query() {
    fn query(counter: &Counter) -> Query<&Counter> {
        Query::new(counter).progress(&counter.progress)
    }
    let [a, b] = trees(LEN, HIGH);
    check_cancelling(|counter| query(counter).distance(&a, &b).map(drop));
    check_cancelling(|counter| query(counter).outliers(300).directed_distance(&a, &b).map(drop));
    check_cancelling(|counter| query(counter).partial_distances(&a, &b).map(drop));
    check_cancelling(|counter| query(counter).per_point(&a, &b).map(drop));
}
