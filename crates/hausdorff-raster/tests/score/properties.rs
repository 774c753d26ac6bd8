//! Seeded segmentations get the scores of the reference.

use fastrand::Rng;
use hausdorff_raster::{Convention, LabelScore, Labels, Measure, Region, Scorer, Side};

use crate::reference::{Grid, mean, percentile, positions};

const TOLERANCE: f64 = 2.05;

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

/// Scores `values` for these `regions`, or for every label, and holds each score to the reference.
fn check(
    grid: &Grid,
    values: &[Vec<i32>; 2],
    convention: Convention,
    regions: &[Region],
    percent: f64,
) {
    let [truth, prediction] = values.each_ref().map(|own| Labels::new(grid.size, own).unwrap());
    let scorer = Scorer::new().spacing(grid.spacing).tolerance(TOLERANCE).convention(convention);
    let scores =
        scorer.labels(regions.to_vec()).percentiles(&[percent]).score(&truth, &prediction).unwrap();
    let mut expected = if regions.is_empty() {
        [-3, 1, 2, 256, 257].map(Region::Label).into()
    } else {
        regions.to_vec()
    };
    expected.retain(|region| values.iter().flatten().any(|&label| region.contains(label.into())));
    assert_eq!(Vec::from_iter(scores.iter().map(LabelScore::region).cloned()), expected);
    for score in &scores {
        let masks = values.each_ref().map(|own| {
            Vec::from_iter(own.iter().map(|&label| score.region().contains(label.into())))
        });
        check_overlap(score, &masks, grid.spacing.iter().product());
        match masks.each_ref().map(|mask| mask.contains(&true)) {
            [true, true] => check_surfaces(score, grid, &masks, convention, percent),
            [is_true, _] => {
                assert_eq!(score.missing(), Some(if is_true { Side::B } else { Side::A }));
                assert_eq!(
                    [Measure::Hd, Measure::Nsd].map(|own| score.get(own)),
                    [None, Some(0.0)]
                );
            }
        }
    }
}

#[track_caller]
fn assert_near(found: Option<f64>, expected: f64) {
    assert!(
        found.is_some_and(|found| (found - expected).abs() < 1e-9),
        "{found:?} is not {expected}"
    );
}

fn check_overlap(score: &LabelScore, [a, b]: &[Vec<bool>; 2], voxel_volume: f64) {
    let count =
        |pair: (bool, bool)| a.iter().zip(b).filter(|(a, b)| (**a, **b) == pair).count() as f64;
    let [both, missed, spurious] = [(true, true), (true, false), (false, true)].map(count);
    assert_near(score.get(Measure::Dice), 2.0 * both / (2.0 * both + missed + spurious));
    assert_near(score.get(Measure::Iou), both / (both + missed + spurious));
    assert_near(score.get(Measure::Precision), both / (both + spurious).max(1.0));
    assert_near(score.get(Measure::Recall), both / (both + missed).max(1.0));
    assert_eq!(score.truth_volume(), (both + missed) * voxel_volume);
    assert_eq!(score.prediction_volume(), (both + spurious) * voxel_volume);
}

fn check_surfaces(
    score: &LabelScore,
    grid: &Grid,
    masks: &[Vec<bool>; 2],
    convention: Convention,
    percent: f64,
) {
    let surfaces = masks.each_ref().map(|mask| grid.surface(mask, convention));
    let directions = [0, 1].map(|side| grid.distances(&surfaces[side], &surfaces[1 - side]));
    let pooled = directions.concat();
    let hd = pooled.iter().fold(0.0, |hd, point| point.0.max(hd));
    assert_near(score.get(Measure::Hd), hd);
    assert_near(score.get(Measure::Assd), mean(&pooled, |distance| distance));
    assert_near(
        score.get(Measure::Nsd),
        mean(&pooled, |distance| f64::from(distance <= TOLERANCE)),
    );
    for percent in [95.0, percent] {
        // Where the area within a distance is exactly that share, rounding decides.
        let [low, high] = [-1e-10, 1e-10]
            .map(|nudge| percentile(&directions, convention, (percent + nudge).clamp(0.0, 100.0)));
        let found = score.get(Measure::Percentile(percent)).unwrap();
        assert!((found - low).abs().min((found - high).abs()) < 1e-6, "{found} is not {low}");
    }
    let gap = score.surface().unwrap().worst_gap();
    let side = usize::from(gap.side() == Side::B);
    let index_of =
        |side: usize, at: &[f64]| surfaces[side].iter().position(|own| own.0 == at).unwrap();
    assert_near(Some(directions[side][index_of(side, gap.from())].0), hd);
    let ends = [(side, gap.from()), (1 - side, gap.to())]
        .map(|(side, at)| [surfaces[side][index_of(side, at)].clone()]);
    assert_near(Some(grid.distances(&ends[0], &ends[1])[0].0), hd);
    assert!(grid.is_inside(&masks[side], &Vec::from_iter(gap.voxel().iter().map(|&at| at as i64))));
    assert!(
        gap.voxel().iter().zip(gap.from()).all(|(&voxel, from)| (voxel as f64 - from).abs() <= 0.5)
    );
}

#[test]
fn random_segmentations() {
    let merged = ["1+2", "any", "257", "-3+256+1", "2", "7+8"].map(|text| text.parse().unwrap());
    for mut rng in (0..240).map(Rng::with_seed) {
        let size =
            [rng.usize(1..90), rng.usize(1..40), rng.usize(1..12)][..rng.usize(2..=3)].to_vec();
        let spacing: Vec<f64> = size.iter().map(|_| [1.0, 0.4, 3.0][rng.usize(..3)]).collect();
        let values = [(); 2].map(|()| random_labels(&mut rng, &size));
        let regions = if rng.bool() { &[][..] } else { &merged[rng.usize(..6)..] };
        let percent = [0.0, 100.0, 100.0 * rng.f64()][rng.usize(..3)];
        check(
            &Grid { size: &size, spacing: &spacing },
            &values,
            Convention::ALL[rng.usize(..3)],
            regions,
            percent,
        );
    }
}

#[test]
fn noise_in_a_grid_of_several_batches() {
    let (size, mut rng) = ([61, 47, 101], Rng::with_seed(0));
    // A thin wall of noise passes through every row.
    let noise = |at: Vec<i64>, rng: &mut Rng| if at[0] == 60 { rng.i32(0..3) } else { 0 };
    let values =
        [(); 2].map(|()| positions(&size).into_iter().map(|at| noise(at, &mut rng)).collect());
    for convention in [Convention::Monai, Convention::Deepmind] {
        check(
            &Grid { size: &size, spacing: &[0.7, 1.0, 1.9] },
            &values,
            convention,
            &[2.into()],
            80.0,
        );
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn any_thread_count_gives_the_same_bits() {
    let (size, mut rng) = ([90, 80, 70], Rng::with_seed(0));
    let [truth, prediction] = [3, 200].map(|rarity| {
        Labels::new(&size, Vec::from_iter((0..90 * 80 * 70).map(|_| rng.u8(..rarity) == 0)))
            .unwrap()
    });
    let scorer =
        Scorer::new().convention(Convention::Deepmind).spacing(&[0.3, 1.1, 2.3]).tolerance(1.0);
    let [one, many] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| scorer.score(&truth, &prediction).unwrap())
    });
    assert_eq!(one, many);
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
        chosen.sort_unstable();
        let scorer = Scorer::new().convention(Convention::ALL[rng.usize(..3)]);
        let all = scorer.score(&truth, &prediction).unwrap();
        let expected: Vec<_> =
            all.iter().filter(|s| chosen.contains(&s.label())).cloned().collect();
        assert_eq!(scorer.labels(chosen).score(&truth, &prediction).unwrap(), expected);
        with_some_left_out += usize::from((1..all.len()).contains(&expected.len()));
    }
    assert!(with_some_left_out > 30);
}
