//! On a 32-bit target, what is within the limits is measured, and what is past them is an error.

#![cfg(target_pointer_width = "32")]

use hausdorff_raster::internal::Comparison;
use hausdorff_raster::{
    Convention, Error, ErrorKind, Finder, Labels, Mask, Metric, Progress, Scorer, distance,
};

/// It has 2²⁹ − 64 cells.
const LARGEST: [usize; 2] = [47 * 64, 178_481];
const CELLS: usize = LARGEST[0] * LARGEST[1];

#[track_caller]
fn assert_limit<T>(outcome: Result<T, Error>) {
    assert_eq!(outcome.err().map(|error| error.kind()), Some(ErrorKind::Limit));
}

fn diagonal() -> f64 {
    LARGEST.iter().map(|&side| (side as f64 - 1.0).powi(2)).sum::<f64>().sqrt()
}

#[test]
fn the_largest_frame_is_measured() {
    let [first, last] = [0, CELLS - 1].map(|cell| Mask::from_numbers(&LARGEST, [cell]).unwrap());
    assert!(last.contains(&LARGEST.map(|side| side - 1)));
    assert_eq!(distance(&first, &last, Metric::L2).unwrap().value(), diagonal());
    assert_limit(Finder::new().find(&first, &last));
}

#[test]
fn the_largest_labels_are_scored_but_their_corners_are_too_many() {
    let mut values = vec![0u8; 2 * CELLS - 1];
    values[CELLS - 1] = 1;
    let [truth, prediction] =
        [CELLS - 1, 0].map(|start| Labels::new(&LARGEST, &values[start..][..CELLS]).unwrap());
    let scores = Scorer::new().score(&truth, &prediction).unwrap();
    assert_eq!(scores[0].surface().unwrap().hd(), diagonal());
    assert_limit(Scorer::new().convention(Convention::Deepmind).score(&truth, &prediction));
}

#[test]
fn labels_are_checked_before_they_are_widened() {
    assert_limit(Labels::new(&[1 << 15, 1 << 14], vec![0i8; 1 << 29]));
    assert_limit(Labels::new(&[1 << 14, 1 << 14], vec![0u32; 1 << 28]));
}

#[test]
fn a_list_of_too_many_cells_is_an_error() {
    let corner = Mask::from_numbers(&[1 << 14; 2], [0]).unwrap();
    let rest = corner.inverted();
    assert_limit(Finder::new().find(&corner, &rest));
    let comparison = Comparison::new(&rest, &corner, &corner, Metric::L2).unwrap();
    assert_limit(comparison.per_cell(&Progress::new()));

    // All of a single row is outline.
    let end = Mask::from_numbers(&[1 << 27, 1], [0]).unwrap();
    assert_limit(hausdorff_raster::directed_distance(&end, &end.inverted(), Metric::L2));
}
