//! Small segmentations whose scores can be checked by hand.

use hausdorff_raster::internal::surfel_areas;
use hausdorff_raster::{Convention, ErrorKind, LabelScore, Labels, Measure, Region, Scorer};

pub(crate) fn row(values: &[u8]) -> Labels<'_> {
    Labels::new(&[values.len(), 1], values).unwrap()
}

pub(crate) fn score(scorer: &Scorer, truth: &[u8], prediction: &[u8]) -> Vec<LabelScore> {
    scorer.score(&row(truth), &row(prediction)).unwrap()
}

/// The sums were taken from the table of `surface-distance` 0.1, with its codes renumbered as ours are.
#[test]
fn the_areas_of_all_codes_are_deepminds() {
    for (spacing, expected) in [
        ([1.0, 1.0, 1.0], 29_760.341_647_965_462),
        ([1.0, 2.0, 5.0], 93_733.477_730_743_03),
        ([3.0, 1.0, 1.5], 31_545.975_512_579_516),
    ] {
        let areas = surfel_areas(&spacing);
        let sum: f64 =
            areas.iter().zip(0..).map(|(area, code)| area * f64::from(code * code % 251)).sum();
        // The unit is the flat square between two slices.
        assert!((sum / areas[0b1111] - expected).abs() < 1e-8, "{spacing:?}");
    }
}

#[test]
fn a_gap_of_exactly_the_tolerance_is_within_it() {
    for (step, gap, tolerance, nsd) in
        [(f64::from(0.8f32), 1, 0.8, 1.0), (0.1, 3, 0.3, 1.0), (0.8, 1, 0.7999, 0.0)]
    {
        let prediction = Vec::from_iter((0..4).map(|x| u8::from(x == gap)));
        let scorer = Scorer::new().spacing(&[step, 1.0]).tolerance(tolerance);
        assert_eq!(score(&scorer, &[1, 0, 0, 0], &prediction)[0].get(Measure::Nsd), Some(nsd));
    }
}

#[test]
fn a_label_may_have_a_tolerance_of_its_own() {
    let nsds = |scorer: Scorer| {
        let scorer = scorer.labels(["1", "2", "2+1"].map(|text| text.parse::<Region>().unwrap()));
        Vec::from_iter(
            score(&scorer, &[1, 0, 2, 0], &[0, 1, 0, 2]).iter().map(|own| own.get(Measure::Nsd)),
        )
    };
    let own = Scorer::new().tolerance_for(2, 1.0).tolerance_for(Region::Merged(vec![1, 2]), 1.0);
    assert_eq!(nsds(own.clone()), [None, Some(1.0), Some(1.0)]);
    assert_eq!(nsds(own.tolerance(0.5)), [Some(0.0), Some(1.0), Some(1.0)]);
}

#[test]
fn options_out_of_range_are_refused() {
    for scorer in [
        Scorer::new().tolerance_for(1, -1.0),
        Scorer::new().tolerance(f64::NAN),
        Scorer::new().percentiles(&[50.0, 100.5]),
        Scorer::new().miss_distance(f64::INFINITY),
    ] {
        assert_eq!(scorer.score(&row(&[1]), &row(&[1])).unwrap_err().kind(), ErrorKind::Parameter);
    }
    assert!(["", "1+", "1++2", "all", "1.5"].iter().all(|text| text.parse::<Region>().is_err()));
}

#[test]
fn doubtful_labels_get_a_warning() {
    let warnings = |scorer: Scorer, truth: &[u8], prediction: &[u8]| {
        let scores = score(&scorer, truth, prediction);
        [scorer.case_warnings(&row(truth), &scores), scorer.option_warnings(&[Some(&scores)])]
            .concat()
            .join("; ")
    };
    assert!(
        warnings(Scorer::new(), &[255, 0], &[1, 0])
            .contains("has 255, and the prediction 1; --label any")
    );
    assert!(
        warnings(Scorer::new(), &[1, 0], &[1, 2]).starts_with("the prediction has no background")
    );
    let unused = warnings(Scorer::new().labels([1, 5]).tolerance_for(6, 1.0), &[1, 0], &[1, 0]);
    assert_eq!(unused, "neither has label 5; label 6 has a tolerance, but is not scored");
    assert_eq!(warnings(Scorer::new().labels([Region::Any]), &[255, 0], &[1, 0]), "");
    let merged = Scorer::new().labels([Region::Merged(vec![1, 2, 4])]);
    assert_eq!(warnings(merged, &[1, 0], &[2, 0]), "neither has label 4, though 1+2+4 lists it");
    assert_eq!(warnings(Scorer::new(), &[1, 2, 0], &[1, 3, 0]), "");
    assert_eq!(warnings(Scorer::new(), &[1, 0], &[0, 0]), "");
}

#[test]
fn conventions_have_names() {
    assert_eq!(
        Convention::ALL.iter().map(Convention::to_string).collect::<Vec<_>>(),
        ["monai", "medpy", "deepmind"]
    );
    assert_eq!("MedPy".parse(), Ok(Convention::Medpy));
}

#[test]
fn the_two_arrays_may_have_any_types() {
    let size = [4, 1];
    let all = |flags: [bool; 4]| {
        [
            Labels::new(&size, flags.to_vec()),
            Labels::new(&size, flags.map(u16::from).to_vec()),
            Labels::new(&size, flags.map(i16::from).to_vec()),
            Labels::new(&size, flags.map(u32::from).to_vec()),
        ]
        .map(Result::unwrap)
    };
    for truth in all([true, false, false, false]) {
        for prediction in all([true, true, true, false]) {
            let score = &Scorer::new().score(&truth, &prediction).unwrap()[0];
            assert_eq!((score.truth_voxels(), score.prediction_voxels()), (1, 3));
            assert_eq!(score.surface().unwrap().hd(), 2.0);
        }
    }
}
