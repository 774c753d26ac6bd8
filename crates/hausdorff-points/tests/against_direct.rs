//! Holds every method to Direct, and Direct to the definition.

use hausdorff_core::internal::{Rank, scattered};
use hausdorff_points::{Algorithm, ErrorKind, Metric, PointSet, Points, Query, Side, distance};
#[cfg(not(target_family = "wasm"))]
use proptest::{prelude::*, test_runner::RngSeed};

const METRICS: [Metric; 5] =
    [Metric::L1, Metric::L2, Metric::LInf, Metric::Lp(3.0), Metric::Lp(1.5)];
const KINDS: u8 = 10;
const DIMENSIONS: [usize; 8] = [1, 2, 2, 3, 3, 4, 7, 20];

fn cloud(kind: u8, len: usize, dimension: usize, rng: &mut fastrand::Rng) -> Vec<f64> {
    let shift = f64::from(rng.u8(0..3));
    let coordinate = |at: usize| match kind {
        0 => rng.f64(),
        1 => rng.f64() + shift,
        2 => f64::from(rng.i8(-5..5)),
        3 => 5_400_000.0 + rng.f64() * 1e-3,
        4 => (rng.f64() - 0.5) * 10f64.powi(rng.i32(-6..6)),
        5 => shift,
        6 if at / dimension == len / 2 => 1e9,
        6 => rng.f64(),
        7 => f64::from(rng.u8(0..3)) + rng.f64() * 1e-9,
        8 => 2f64.powi(rng.i32(-900..900)),
        _ => [shift, (at / dimension) as f64][usize::from(at.is_multiple_of(dimension))],
    };
    (0..len * dimension).map(coordinate).collect()
}

fn at_each_thread_count(work: impl Fn() + Sync) {
    if cfg!(target_family = "wasm") {
        return work();
    }
    for threads in [1, 3] {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(&work);
    }
}

fn check(a: &Points, b: &Points, metric: Metric) {
    let query = Query::new().metric(metric);
    let direct = query.clone().algorithm(Algorithm::Direct);
    let sets = || (PointSet::new(a).unwrap(), PointSet::new(b).unwrap());
    let (set_a, set_b) = sets();
    let truth = direct.distance(&set_a, &set_b).unwrap();
    let each = direct.per_point(&set_a, &set_b).unwrap();
    let limit = truth.a_to_b().value();
    let ranks = [50.0, 95.0, 99.9].map(|percent| Rank::of_percentile(percent, each.len()));
    let witness = direct.witness(&set_a, &set_b, each.len() / 2).unwrap();
    let nearest = direct.nearest_indices(&set_a, &set_b).unwrap();
    assert_eq!(Some(nearest[each.len() / 2]), witness.to_index());
    at_each_thread_count(|| {
        assert_eq!(distance(a, b, metric).unwrap(), truth);
        let (a, b) = sets();
        assert!(query.directed_within(&a, &b, limit).unwrap());
        assert!(limit == 0.0 || !query.directed_within(&a, &b, limit.next_down()).unwrap());
        for rank in ranks.into_iter().chain([Rank::at(0)]) {
            assert_eq!(query.at_rank(&a, &b, rank, |x| x).unwrap(), rank.select_first(&each));
        }
        assert_eq!(query.per_point(&a, &b).unwrap(), each);
        let [low, high] = [ranks[0], ranks[1]].map(|rank| each[rank.select_first(&each).1]);
        let between = query.per_point_between(&a, &b, [low, high]).unwrap();
        let clamped = |all: &[f64]| {
            Vec::from_iter(all.iter().map(|own| own.clamp(low.next_down(), high.next_up())))
        };
        assert_eq!(clamped(&between), clamped(&each));
        assert_eq!(query.nearest_indices(&a, &b).unwrap(), nearest);
        assert_eq!(query.witness(&a, &b, each.len() / 2).unwrap(), witness);
        assert_eq!(query.distance(&a, &b.into_owned()).unwrap(), truth);
    });
    let kd_tree = query.algorithm(Algorithm::KdTree);
    let is_extreme = |x: &f64| *x != 0.0 && !(1e-130..=1e150).contains(&x.abs());
    let has_extremes = [a, b].iter().any(|set| set.to_f64().iter().any(is_extreme));
    if a.dimension() > 8 || matches!(metric, Metric::Lp(_)) || metric == Metric::L2 && has_extremes
    {
        assert_eq!(kd_tree.distance(&set_a, &set_b).unwrap_err().kind(), ErrorKind::Unsupported);
    } else {
        assert_eq!(kd_tree.distance(&set_a, &set_b).unwrap(), truth);
        assert_eq!(kd_tree.per_point(&set_a, &set_b).unwrap(), each);
    }
}

fn check_clouds(
    kind: u8,
    lens: [usize; 2],
    dimension: usize,
    metric: Metric,
    single: bool,
    seed: u64,
) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let [a, b] = lens.map(|len| {
        let values = cloud(kind, len, dimension, &mut rng);
        if single && kind != 8 {
            Points::new(values.iter().map(|&x| x as f32).collect::<Vec<_>>(), dimension).unwrap()
        } else {
            Points::new(values, dimension).unwrap()
        }
    });
    check(&a, &b, metric);
}

#[cfg(not(target_family = "wasm"))]
proptest! {
    #![proptest_config(ProptestConfig {
        cases: 250, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn methods_agree_with_direct(
        kind in 0..KINDS,
        lens in [prop_oneof![1..40usize, 40..700usize], prop_oneof![1..40usize, 40..700usize]],
        dimension in prop::sample::select(DIMENSIONS.to_vec()),
        metric in prop::sample::select(METRICS.to_vec()),
        single: bool,
        seed: u64,
    ) {
        check_clouds(kind, lens, dimension, metric, single, seed);
    }
}

/// The same cases without proptest, which does not build for WebAssembly.
#[cfg(target_family = "wasm")]
#[test]
fn methods_agree_with_direct() {
    let mut rng = fastrand::Rng::with_seed(1);
    for seed in 0..250 {
        let lens = [(); 2].map(|()| if rng.bool() { rng.usize(1..40) } else { rng.usize(40..700) });
        let (dimension, metric) = (rng.choice(DIMENSIONS).unwrap(), rng.choice(METRICS).unwrap());
        check_clouds(rng.u8(..KINDS), lens, dimension, metric, rng.bool(), seed);
    }
}

#[test]
fn sets_of_many_buckets_agree_with_direct() {
    let mut rng = fastrand::Rng::with_seed(2);
    for kind in 0..KINDS {
        for (lens, dimension) in [([70_000, 60], 2), ([2500, 2500], 3)] {
            let [a, b] =
                lens.map(|len| Points::new(cloud(kind, len, dimension, &mut rng), dimension));
            check(&a.unwrap(), &b.unwrap(), METRICS[usize::from(kind) % 4]);
        }
    }
}

/// Each point's copy is as far from it as every other's, but for digits that single precision lacks.
#[test]
fn copies_at_nearly_equal_distances_agree_with_direct() {
    let mut rng = fastrand::Rng::with_seed(5);
    for (dimension, gap) in [(1, 1e-4), (2, 3e-4), (3, 1e-3), (3, 1e-2), (5, 2e-3)] {
        for metric in &METRICS[..3] {
            let a = cloud(0, 1500, dimension, &mut rng);
            let b = Vec::from_iter(a.iter().map(|x| x + gap * (1.0 + 1e-9 * rng.f64())));
            let [a, b] = [a, b].map(|values| Points::new(values, dimension).unwrap());
            check(&a, &b, *metric);
        }
    }
}

/// Most buckets are dropped whole, or settled by a sample of another.
#[test]
fn shifted_rings_agree_with_direct() {
    let mut rng = fastrand::Rng::with_seed(6);
    for (shift, metric) in [0.01, 0.1, 0.4, 3.0].into_iter().zip(METRICS) {
        let [a, b] = [0.0, shift].map(|shift| {
            let point = |angle: f64| [angle.cos() + shift, angle.sin()];
            Points::new(Vec::from_iter((0..4000).flat_map(|_| point(7.0 * rng.f64()))), 2).unwrap()
        });
        check(&a, &b, metric);
    }
}

#[test]
fn a_sample_that_misleads_changes_no_percentile() {
    const LEN: usize = 2500;
    for sampled in [-1.0, 1e6] {
        let mut a = Vec::from_iter((0..LEN).map(|index| [index as f64]));
        (0..2 * LEN.isqrt()).for_each(|turn| a[scattered(turn, LEN)] = [sampled]);
        check(
            &Points::new(a.as_flattened(), 1).unwrap(),
            &Points::new(&[-1.0][..], 1).unwrap(),
            Metric::L2,
        );
    }
}

#[test]
fn sets_of_many_dimensions_agree_with_direct() {
    let mut rng = fastrand::Rng::with_seed(3);
    for (kind, metric) in (0..KINDS).zip(METRICS[..3].iter().cycle()) {
        let [a, b] = [2200, 300].map(|len| cloud(kind, len, 24, &mut rng));
        // A near copy has a lower bound so small that the scan hands over to the index.
        let copy: Vec<f64> = b.iter().map(|x| x * (1.0 + 1e-6 * rng.f64())).collect();
        let [a, b, copy] = [a, b, copy].map(|values| Points::new(values, 24).unwrap());
        check(&a, &b, *metric);
        check(&copy, &b, *metric);
    }
}

/// A tree that holds the repeats or the flat axes, or that answers each repeat anew, takes minutes.
#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs a clock")]
fn repeats_and_flat_axes_do_not_slow_the_kd_tree() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut set = |point: fn(f64, f64) -> [f64; 4]| {
        Vec::from_iter((0..300_000).map(|_| point(rng.f64(), rng.f64())))
    };
    let (origin, beside) = (set(|_, _| [0.0; 4]), set(|_, _| [1.0; 4]));
    let arc = set(|x, _| [x.cos(), x.sin(), 0.0, 0.0]);
    let crowded = set(|x, y| if x < 0.5 { [0.0; 4] } else { [x, y, 0.0, 0.0] });
    let (square, line) = (set(|x, y| [x, 0.0, y, 0.0]), set(|x, _| [0.0, 0.0, x, 0.0]));
    for (a, b) in [(&origin, &beside), (&origin, &arc), (&crowded, &crowded), (&square, &line)] {
        let start = std::time::Instant::now();
        let (set_a, set_b) = (PointSet::new(a).unwrap(), PointSet::new(b).unwrap());
        let found = Query::new().algorithm(Algorithm::KdTree).directed_distance(&set_a, &set_b);
        assert!(start.elapsed().as_secs() < 30);
        // Only the first of equal points can be a witness.
        let a = PointSet::new(if a == &origin { &a[..1] } else { a }).unwrap();
        assert_eq!(found, Query::new().directed_distance(&a, &set_b));
    }
}

#[test]
fn flat_sets_agree_with_direct_to_the_last_bit() {
    for mut rng in (0..200).map(fastrand::Rng::with_seed) {
        let dimension = rng.usize(1..=5);
        // Tenths tie but for their rounding.
        let [a, b] = [0.05, 0.0].map(|shift| {
            let steps = Vec::from_iter((0..dimension).map(|_| [1, 9][rng.usize(..2)]));
            let shift = shift * f64::from(rng.u8(..2));
            let value = |at: usize| f64::from(rng.u8(..steps[at % dimension])) * 0.1 + shift;
            Points::new(Vec::from_iter((0..dimension * 150).map(value)), dimension).unwrap()
        });
        check(&a, &b, METRICS[rng.usize(..3)]);
    }
}

#[test]
fn direct_follows_the_definition() {
    let (a, b) = ([[0.0, 0.0], [1.0, 1.0]], [[9.0, 9.0], [4.0, 5.0], [5.0, 4.0]]);
    let (a, b) = (PointSet::new(&a).unwrap(), PointSet::new(&b).unwrap());
    let expected = [9.0, 41f64.sqrt(), 5.0, 189f64.cbrt(), (8.0 + 125f64.sqrt()).powf(2.0 / 3.0)];
    for (metric, expected) in METRICS.into_iter().zip(expected) {
        let query = Query::new().metric(metric).algorithm(Algorithm::Direct);
        let found = query.directed_distance(&a, &b).unwrap();
        assert!((found.value() - expected).abs() < 1e-14);
        assert_eq!((found.witness().from_index(), found.witness().to_index()), (Some(0), Some(1)));
    }
}

#[test]
fn extreme_magnitudes_keep_their_distance() {
    for scale in [1e-300, 1e-30, 1e100, 1e299] {
        let found = distance(&[[0.0, 0.0]], &[[3.0 * scale, 4.0 * scale]], Metric::L2).unwrap();
        assert!((found.value() / scale - 5.0).abs() < 1e-14);
    }
}

#[test]
fn bad_input_names_its_side_and_cause() {
    let fault = |b: &[[f64; 2]]| {
        let error = distance(&[[0.0, 0.0]], b, Metric::L2).unwrap_err();
        (error.kind(), error.side())
    };
    assert_eq!(fault(&[]), (ErrorKind::Empty, Some(Side::B)));
    for bad in [f64::NAN, f64::INFINITY, -1e308] {
        assert_eq!(fault(&[[0.0, 0.0], [1.0, bad]]), (ErrorKind::Coordinate, Some(Side::B)));
    }
    let mixed = distance(&[[0.0; 2]], &[[0.0; 3]], Metric::L2).unwrap_err();
    assert_eq!(mixed.kind(), ErrorKind::Dimension);
    let wide = PointSet::new(&[[0.0; 9]]).unwrap();
    let error = Query::new().algorithm(Algorithm::KdTree).distance(&wide, &wide).unwrap_err();
    assert!(error.message().contains("at most 8 dimensions"));
}
