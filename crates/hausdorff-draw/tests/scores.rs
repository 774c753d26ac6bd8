//! Pictures of scores stay small, and say what they leave out.

use hausdorff_draw::{slice_plot, summary_plot};
use hausdorff_raster::{Labels, Scorer};

const FEW_MEGABYTES: usize = 4 << 20;

#[test]
fn a_large_checkerboard_is_a_small_picture() {
    // Each square is one block of the picture, and has one voxel in its far corner.
    let side = 1920;
    let is_set =
        |[x, y]: [usize; 2]| (x % 3, y % 3, (x / 3 + y / 3) % 2) == (2, 2, 0) || x + y == 0;
    let board = Vec::from_iter((0..side * side).map(|at| is_set([at % side, at / side])));
    let board = Labels::new(&[side, side], board).unwrap();
    let scores = Scorer::new().score(&board, &board).unwrap();
    let plot =
        slice_plot(["a", "b"].map(|name| (name.into(), &board)), &[1.0; 2], scores.first(), "mm");
    assert!(plot.contains("h3m3 0h3") && plot.len() < FEW_MEGABYTES, "{}", plot.len());
}

#[test]
fn a_gap_along_z_is_shown_in_a_slice_that_holds_it() {
    let [truth, prediction] =
        [[1u8, 0, 0], [1, 0, 1]].map(|own| Labels::new(&[1, 1, 3], own.to_vec()).unwrap());
    let inputs = || [("a".into(), &truth), ("b".into(), &prediction)];
    let scores = Scorer::new().score(&truth, &prediction).unwrap();
    assert!(
        slice_plot(inputs(), &[1.0; 3], scores.first(), "mm")
            .contains("y = 0, where x runs right and z down")
    );
    assert!(slice_plot(inputs(), &[1.0; 3], None, "mm").contains("there is no gap"));
}

#[test]
fn many_labels_and_cases_keep_their_worst_marks() {
    let (scorer, labels) =
        (Scorer::new(), Labels::new(&[300, 1], Vec::from_iter(1..=300u16)).unwrap());
    let perfect = scorer.score(&labels, &labels).unwrap();
    let (mut cases, mut names) = (vec![Some(&perfect[..]); 100], vec!["fine"; 100]);
    (cases[70], names[70]) = (None, "lost");
    let plot = summary_plot(&scorer.summarize(&cases), &scorer.measures().unwrap(), &names, "mm");
    assert!(plot.contains("the first 200 of 300 labels. Each row marks its 14 worst cases"));
    assert_eq!(plot.matches("lost: a miss").count(), 200 * 7);
    assert!(plot.len() < FEW_MEGABYTES);
}
