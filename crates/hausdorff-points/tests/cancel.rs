//! Cancelled work fails, stops short, and leaves the sets fit for use.

use std::thread;

use hausdorff_points::{Algorithm, Error, ErrorKind, Metric, PointSet, Points, Progress, Query};

fn uniform(len: usize, dimension: usize, seed: u64) -> PointSet<'static> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let values: Vec<f32> = (0..len * dimension).map(|_| rng.f32()).collect();
    Points::new(values, dimension).unwrap().try_into().unwrap()
}

/// A large sphere around the sets of [`uniform`]. All its points are about equally far, so boxes prune little.
fn sphere(len: usize) -> PointSet<'static> {
    let mut rng = fastrand::Rng::with_seed(2);
    let point = |_| {
        let direction = [(); 3].map(|()| rng.f64() - 0.5);
        let length = direction.iter().map(|x| x * x).sum::<f64>().sqrt();
        direction.map(|x| 1e6 * x / length)
    };
    Points::new((0..len).flat_map(point).collect::<Vec<_>>(), 3).unwrap().try_into().unwrap()
}

/// Cancels `work` from another thread, as soon as it reports any progress.
fn check_cancelling<T: Send>(query: Query, work: impl Fn(&Query) -> Result<T, Error> + Sync) {
    let progress = Progress::new();
    let query = query.progress(&progress);
    // With few threads, most of the work is still waiting when the first of it is done.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    thread::scope(|scope| {
        let search = scope.spawn(|| pool.install(|| work(&query)));
        while progress.fraction() == 0.0 && !search.is_finished() {
            thread::yield_now();
        }
        progress.cancel();
        let kind = search.join().unwrap().err().map(|error| error.kind());
        assert_eq!(kind, Some(ErrorKind::Cancelled));
    });
    assert!(progress.fraction() < 0.5, "the work went on to {}", progress.fraction());
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn direct_stops_in_mid_run() {
    let [a, b] = [0, 1].map(|seed| uniform(200_000, 3, seed));
    check_cancelling(Query::new().algorithm(Algorithm::Direct), |query| query.distance(&a, &b));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn the_kd_tree_stops_in_mid_run() {
    let (a, b) = (uniform(1_000_000, 3, 0), sphere(5000));
    check_cancelling(Query::new().algorithm(Algorithm::KdTree), |query| query.per_point(&a, &b));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn the_scan_stops_in_mid_run() {
    let [a, b] = [0, 1].map(|seed| uniform(50_000, 48, seed));
    check_cancelling(Query::new(), |query| query.per_point(&a, &b));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn the_sweep_stops_in_mid_run_and_leaves_the_indexes_whole() {
    let (a, b) = (uniform(1_000_000, 3, 0), sphere(5000));
    check_cancelling(Query::new(), |query| query.per_point(&a, &b));
    let other = uniform(10, 3, 1);
    let direct = Query::new().algorithm(Algorithm::Direct);
    for set in [&a, &b] {
        assert_eq!(Query::new().distance(set, &other), direct.distance(set, &other));
    }
}

#[test]
fn every_call_fails_once_cancelled() {
    let progress = Progress::new();
    progress.cancel();
    let cases = [
        (Algorithm::Auto, Metric::L2, 2),
        (Algorithm::Auto, Metric::L1, 20),
        (Algorithm::Auto, Metric::Lp(3.0), 20),
        (Algorithm::Direct, Metric::L2, 2),
        (Algorithm::KdTree, Metric::L2, 2),
    ];
    for (algorithm, metric, dimension) in cases {
        let [a, b] = [0, 1].map(|seed| uniform(300, dimension, seed));
        let query = Query::new().algorithm(algorithm).metric(metric).progress(&progress);
        let errors = [
            query.distance(&a, &b).err(),
            query.directed_distance(&a, &b).err(),
            query.directed_within(&a, &b, 0.1).err(),
            query.per_point(&a, &b).err(),
        ];
        assert_eq!(
            errors.map(|error| error.map(|error| error.kind())),
            [Some(ErrorKind::Cancelled); 4]
        );
    }
}
