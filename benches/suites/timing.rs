//! Median times.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

/// Criterion takes ten samples at least, so anything slower than this is timed three times or once.
const CRITERION_UP_TO_SECONDS: f64 = 0.15;
/// As in `peers/run.py`.
const THREE_RUNS_UP_TO_SECONDS: f64 = 2.5;
const SAMPLES: usize = 12;
const TURNS: usize = 21;

pub(crate) fn criterion() -> Criterion {
    Criterion::default()
        .sample_size(SAMPLES)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
}

/// The median seconds of `work`, which has run once already and took `first`.
pub(crate) fn repeat(
    criterion: &mut Criterion,
    [workload, name]: [&str; 2],
    first: f64,
    work: &mut dyn FnMut(),
) -> f64 {
    let mut samples = vec![first];
    let mut time = |runs: u64| {
        let elapsed = seconds(|| (0..runs).for_each(|_| work()));
        samples.push(elapsed / runs as f64);
        Duration::from_secs_f64(elapsed)
    };
    if first < CRITERION_UP_TO_SECONDS {
        let mut group = criterion.benchmark_group(workload);
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function(name, |bencher| bencher.iter_custom(&mut time));
    } else if first < THREE_RUNS_UP_TO_SECONDS {
        (0..2).for_each(|_| _ = time(1));
    }
    median(samples.split_off(samples.len().saturating_sub(SAMPLES)))
}

/// The median seconds of two that take turns, so that a slow spell of the machine falls on both.
pub(crate) fn in_turns<A, B>(a: impl FnMut() -> A, mut b: impl FnMut() -> B) -> [f64; 2] {
    in_turns_with(a, || seconds(&mut b)).0
}

/// The same where `b` times itself, with the median of its time over that of `a` in each turn.
pub(crate) fn in_turns_with<A>(
    mut a: impl FnMut() -> A,
    mut b: impl FnMut() -> f64,
) -> ([f64; 2], f64) {
    let turns = Vec::from_iter((0..TURNS).map(|_| [seconds(&mut a), b()]));
    let medians = [0, 1].map(|which| median(turns.iter().map(|turn| turn[which]).collect()));
    (medians, median(turns.iter().map(|[a, b]| b / a).collect()))
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}
