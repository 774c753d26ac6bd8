//! Scores over many cases, and how misses count in them.

use hausdorff_raster::{LabelSummary, Measure, Region, Scorer, Side};

use crate::cases::{row, score};

/// Label 1 has distances of 0, 1 and 3, and is then lost twice. Label 2 is invented once.
fn summarize(scorer: Scorer) -> Vec<LabelSummary> {
    let truth = [1, 0, 0, 0];
    let scored = [[1, 0, 0, 0], [0, 1, 0, 2], [0, 0, 0, 1]].map(|own| score(&scorer, &truth, &own));
    let lost = scorer.score_alone(&row(&truth), Side::B).unwrap();
    scorer.summarize(&[Some(&scored[0]), Some(&scored[1]), Some(&scored[2]), Some(&lost), None])
}

#[test]
fn a_miss_scores_zero_and_has_no_distance() {
    let labels = summarize(Scorer::new().tolerance(1.0));
    let cases = |label: &LabelSummary| Vec::from_iter(label.scores().iter().map(|own| own.0));
    assert_eq!((cases(&labels[0]), labels[0].misses()), (vec![0, 1, 2, 3, 4], 2));
    assert_eq!((cases(&labels[1]), labels[1].misses()), (vec![1, 4], 2));
    let of = |measure| labels[0].distribution(measure).unwrap();
    assert_eq!([Measure::Dice, Measure::Nsd].map(|measure| of(measure).mean()), [0.2, 0.4]);
    assert_eq!(
        (of(Measure::Hd).count(), of(Measure::Hd).five_number_summary()),
        (3, [0.0, 0.5, 1.0, 2.0, 3.0])
    );
    assert!((of(Measure::Hd).standard_deviation().unwrap() - (7f64 / 3.0).sqrt()).abs() < 1e-12);
    assert_eq!(labels[1].distribution(Measure::Hd), None);
}

#[test]
fn a_miss_distance_counts_in_every_distance() {
    let labels = summarize(Scorer::new().miss_distance(8.0).percentiles(&[50.0]));
    for measure in
        [Measure::Hd, Measure::Percentile(95.0), Measure::Percentile(50.0), Measure::Assd]
    {
        assert_eq!(labels[0].distribution(measure).unwrap().mean(), 4.0);
    }
}

#[test]
fn chosen_regions_keep_their_order() {
    let regions = [Region::Any, Region::Label(2), Region::Merged(vec![2, 1])];
    let labels = summarize(Scorer::new().labels(regions.clone()));
    assert_eq!(Vec::from_iter(labels.iter().map(|label| label.region().clone())), regions);
    assert_eq!(Vec::from_iter(labels.iter().map(|label| label.scores().len())), [5, 2, 5]);
}
