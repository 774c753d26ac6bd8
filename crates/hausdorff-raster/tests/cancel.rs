//! Cancelled work fails, whether it has begun or not. Work that ran to its end would leave its progress at 1.

use std::thread;
use std::time::Duration;

use fastrand::Rng;
use hausdorff_raster::internal::Comparison;
use hausdorff_raster::{Error, ErrorKind, Finder, Labels, Mask, Metric, Progress, Scorer};

/// Runs `work`, and cancels it from another thread once `wait` returns.
fn check_stops<T>(wait: fn(&Progress), work: impl FnOnce(&Progress) -> Result<T, Error>) {
    let progress = Progress::new();
    let watcher = progress.clone();
    thread::spawn(move || {
        wait(&watcher);
        watcher.cancel();
    });
    assert_eq!(work(&progress).err().map(|error| error.kind()), Some(ErrorKind::Cancelled));
    assert!(progress.fraction() < 1.0);
}

fn until_begun(progress: &Progress) {
    while progress.fraction() == 0.0 {
        thread::sleep(Duration::from_millis(1));
    }
}

#[test]
fn work_that_is_cancelled_beforehand_fails_even_with_nothing_to_do() {
    let progress = Progress::new();
    progress.cancel();
    let mask = Mask::new(&[2, 2], [true; 4]).unwrap();
    let blank = Labels::new(&[2, 2], &[0u8; 4]).unwrap();
    let comparison = Comparison::new(&mask, &mask, &mask, Metric::L2).unwrap();
    for error in [
        Finder::new().progress(&progress).find(&mask, &mask).unwrap_err(),
        Scorer::new().progress(&progress).score(&blank, &blank).unwrap_err(),
        comparison.farthest(&progress).unwrap_err(),
        comparison.per_cell(&progress).unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::Cancelled);
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn a_search_stops_in_mid_run() {
    // In noise nearly every one of these 10¹² placements passes one way, and none the other.
    let mut rng = Rng::with_seed(0);
    let template = Mask::new(&[100, 100], (0..10_000).map(|_| rng.u8(..100) == 0)).unwrap();
    let image = Mask::new(&[500, 500], (0..250_000).map(|_| rng.bool())).unwrap();
    let finder = Finder::new().scale(0.5..=3.0).skew(1.0).tolerance(2.0).reverse_fraction(1.0);
    check_stops(
        |_| thread::sleep(Duration::from_millis(50)),
        |progress| finder.progress(progress).find(&template, &image),
    );
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn scoring_stops_within_one_large_label() {
    // Label 1 is done at once. Label 2 has millions of surface voxels, mostly far from the other side's.
    const SIDE: usize = 256;
    let [truth, prediction] = [0, 1].map(|own_half| {
        let is_set = |voxel: usize| voxel.is_multiple_of(2) && 2 * voxel / SIDE.pow(3) == own_half;
        let mut values: Vec<u8> =
            (0..SIDE.pow(3)).map(|voxel| 2 * u8::from(is_set(voxel))).collect();
        values[1] = 1;
        Labels::new(&[SIDE; 3], values).unwrap()
    });
    check_stops(until_begun, |progress| {
        Scorer::new().progress(progress).score(&truth, &prediction)
    });
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn field_stops_within_one_batch() {
    // Each of the column's cells needs an envelope of the whole row: 2²⁶ sites in all, each with many powers.
    const SIDE: usize = 1 << 13;
    let column = Mask::from_numbers(&[SIDE; 2], (0..SIDE).map(|y| y * SIDE)).unwrap();
    let row = Mask::from_numbers(&[SIDE; 2], 0..SIDE).unwrap();
    let comparison = Comparison::new(&column, &row, &row, Metric::Lp(2.5)).unwrap();
    let wait = |_: &Progress| thread::sleep(Duration::from_millis(50));
    check_stops(wait, |progress| comparison.farthest(progress));
    check_stops(wait, |progress| comparison.per_cell(progress));
}
