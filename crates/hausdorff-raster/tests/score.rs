//! Scores follow their definitions, worked out label by label with masks and Direct.

use fastrand::Rng;
use hausdorff_points::{Algorithm, PointSet, Query};
use hausdorff_raster::{Convention, Labels, Mask, Scorer, Side};

/// Boxes and specks of labels that share a slot in the scan's cache, of either sign.
fn random_labels(rng: &mut Rng, size: &[usize]) -> Vec<i32> {
    let mut values = vec![0; size.iter().product()];
    for _ in 0..rng.usize(1..8) {
        let label = [1, 2, 256, 257, -3][rng.usize(..5)];
        let spans: Vec<_> = size
            .iter()
            .map(|&side| (rng.usize(..side), rng.usize(1..12)))
            .map(|(start, len)| start..start + len)
            .collect();
        for (voxel, value) in values.iter_mut().enumerate() {
            let at = [voxel % size[0], voxel / size[0] % size[1], voxel / size[0] / size[1]];
            if spans.iter().zip(at).all(|(span, along)| span.contains(&along)) && rng.u8(..30) > 0 {
                *value = label;
            }
        }
    }
    values
}

fn percentile_95(distances: &[f64]) -> f64 {
    let mut sorted = distances.to_vec();
    sorted.sort_by(f64::total_cmp);
    let place = 0.95 * (sorted.len() - 1) as f64;
    sorted[place as usize] * (1.0 - place.fract()) + sorted[place.ceil() as usize] * place.fract()
}

#[test]
fn random_segmentations() {
    for mut rng in (0..200).map(Rng::with_seed) {
        let size =
            [rng.usize(1..90), rng.usize(1..40), rng.usize(1..12)][..rng.usize(2..=3)].to_vec();
        let spacing: Vec<f64> = size.iter().map(|_| [1.0, 0.4, 3.0][rng.usize(..3)]).collect();
        let [truth, prediction] = [(); 2].map(|()| random_labels(&mut rng, &size));
        let convention = if rng.bool() { Convention::Monai } else { Convention::Medpy };
        let scorer = Scorer::new().spacing(&spacing).tolerance(2.05).convention(convention);
        let scores = scorer
            .score(&Labels::new(&size, &truth).unwrap(), &Labels::new(&size, &prediction).unwrap())
            .unwrap();
        let present: Vec<i64> = [-3, 1, 2, 256, 257]
            .into_iter()
            .filter(|label| truth.contains(label) || prediction.contains(label))
            .map(i64::from)
            .collect();
        assert_eq!(
            scores.iter().map(hausdorff_raster::LabelScore::label).collect::<Vec<_>>(),
            present
        );
        for score in scores {
            let is_own = |value: &i32| i64::from(*value) == score.label();
            let masks = [&truth, &prediction].map(|values| {
                Mask::new(&size, values.iter().map(is_own)).unwrap().with_spacing(&spacing).unwrap()
            });
            let overlap =
                truth.iter().zip(&prediction).filter(|(a, b)| is_own(a) && is_own(b)).count();
            assert_eq!(
                [score.truth_voxels(), score.prediction_voxels()],
                masks.each_ref().map(Mask::count)
            );
            assert_eq!(
                score.dice(),
                2.0 * overlap as f64 / (masks[0].count() + masks[1].count()) as f64
            );
            let [Ok(a), Ok(b)] = masks.map(|mask| PointSet::try_from(mask.outline().points()))
            else {
                let lacking = if truth.iter().any(is_own) { Side::B } else { Side::A };
                assert_eq!((score.surface(), score.missing()), (None, Some(lacking)));
                continue;
            };
            let [there, back] = [(&a, &b), (&b, &a)]
                .map(|(a, b)| Query::new().algorithm(Algorithm::Direct).per_point(a, b).unwrap());
            let pooled = [&there[..], &back].concat();
            let expected = [
                pooled.iter().fold(0.0, |a, b| b.max(a)),
                if convention == Convention::Monai {
                    percentile_95(&there).max(percentile_95(&back))
                } else {
                    percentile_95(&pooled)
                },
                pooled.iter().sum::<f64>() / pooled.len() as f64,
                pooled.iter().filter(|&&distance| distance <= 2.05).count() as f64
                    / pooled.len() as f64,
            ];
            assert_eq!(score.missing(), None);
            let surface = score.surface().unwrap();
            let found = [surface.hd(), surface.hd95(), surface.assd(), surface.nsd().unwrap()];
            assert!(
                found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9),
                "{found:?} {expected:?}"
            );
        }
    }
}

#[test]
fn chosen_labels_score_as_they_do_among_all() {
    let mut with_some_left_out = 0;
    for mut rng in (0..100).map(Rng::with_seed) {
        let size = [rng.usize(1..60), rng.usize(1..20), rng.usize(1..6)];
        let [truth, prediction] =
            [(); 2].map(|()| Labels::new(&size, random_labels(&mut rng, &size)).unwrap());
        // The last would be 1 if it were cut down to the arrays' type.
        let choices = [0, 1, 2, 7, 256, 257, -3, (1 << 32) + 1];
        let mut chosen: Vec<i64> = (0..rng.usize(1..5)).map(|_| choices[rng.usize(..8)]).collect();
        // A long list is searched in another way.
        chosen.extend(if rng.bool() { 10..200 } else { 0..0 });
        let all = Scorer::new().labels(&[]).score(&truth, &prediction).unwrap();
        let expected: Vec<_> =
            all.iter().filter(|s| chosen.contains(&s.label())).cloned().collect();
        assert_eq!(Scorer::new().labels(&chosen).score(&truth, &prediction).unwrap(), expected);
        with_some_left_out += usize::from((1..all.len()).contains(&expected.len()));
    }
    assert!(with_some_left_out > 30);
}

#[test]
fn conventions_have_names() {
    assert_eq!(
        Convention::ALL.iter().map(Convention::to_string).collect::<Vec<_>>(),
        ["monai", "medpy"]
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
