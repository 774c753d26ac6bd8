//! Permutations follow their definition, and bounds enclose the true distance.

use fastrand::Rng;
use hausdorff_greedy::{ErrorKind, GreedyTree, Permutation, Query};

type Point = Vec<f64>;
type Metric = fn(&Point, &Point) -> f64;

const ROUNDING: f64 = 1e-12;

/// The last treats a point as a set of values, and has no use for coordinates.
const METRICS: [Metric; 4] = [
    |a, b| a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt(),
    |a, b| a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum(),
    |a, b| a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max),
    |a, b| {
        let [a, b] = [a, b].map(|values| {
            values.iter().fold(0u64, |set, x| set | 1 << (x.abs() * 7.0 % 64.0) as u32)
        });
        f64::from((a ^ b).count_ones()) / f64::from((a | b).count_ones())
    },
];

/// Uniform, on a lattice with ties and duplicates, or spread over twelve orders of magnitude.
fn random_set(rng: &mut Rng, dimension: usize, kind: u8) -> Vec<Point> {
    let len = rng.usize(1..150);
    let point = |_| {
        let scale = if kind == 2 { 10f64.powi(rng.i32(-6..=6)) } else { 1.0 };
        (0..dimension)
            .map(|_| if kind == 1 { f64::from(rng.u8(..5)) } else { scale * rng.f64() })
            .collect()
    };
    (0..len).map(point).collect()
}

fn cases(count: u64) -> impl Iterator<Item = (Rng, Metric, [Vec<Point>; 2])> {
    (0..count).map(Rng::with_seed).map(|mut rng| {
        let (dimension, kind, metric) =
            ([1, 2, 3, 7][rng.usize(..4)], rng.u8(..3), METRICS[rng.usize(..4)]);
        let sets = [(); 2].map(|()| random_set(&mut rng, dimension, kind));
        (rng, metric, sets)
    })
}

/// Gonzalez's quadratic method, following the permutation's own choices.
fn check_permutation(points: &[Point], metric: Metric, alpha: f64) {
    let greedy = Permutation::approximate(points, &metric, alpha).unwrap();
    let mut to_prefix = vec![f64::INFINITY; points.len()];
    let mut unplaced: Vec<usize> = (0..points.len()).collect();
    for (rank, &index) in greedy.order().iter().enumerate() {
        let farthest = unplaced.iter().map(|&other| to_prefix[other]).fold(0.0, f64::max);
        assert_eq!(greedy.insertion_distances()[rank], to_prefix[index]);
        assert!(farthest <= alpha * to_prefix[index] * (1.0 + ROUNDING));
        assert!(
            alpha > 1.0
                || unplaced.iter().find(|&&other| to_prefix[other] == farthest) == Some(&index)
        );
        if rank > 0 {
            let predecessor = greedy.predecessors()[rank];
            assert!(
                predecessor < rank
                    && metric(&points[greedy.order()[predecessor]], &points[index])
                        == to_prefix[index]
            );
        }
        unplaced.retain(|&other| other != index);
        unplaced.iter().for_each(|&other| {
            to_prefix[other] = to_prefix[other].min(metric(&points[index], &points[other]))
        });
    }
    assert!(unplaced.is_empty() && greedy.order().len() == points.len());
}

#[test]
fn permutations_follow_the_definition() {
    for (_, metric, [a, b]) in cases(400) {
        check_permutation(&a, metric, 1.0);
        check_permutation(&b, metric, 1.5);
    }
}

#[test]
fn large_permutations_follow_the_definition_in_low_and_high_dimensions() {
    let mut rng = Rng::with_seed(0);
    for dimension in [2, 14] {
        let points: Vec<Point> =
            (0..2500).map(|_| (0..dimension).map(|_| rng.f64()).collect()).collect();
        check_permutation(&points, METRICS[0], 1.0);
        check_permutation(&points, METRICS[0], 1.25);
    }
}

#[test]
fn bounds_enclose_every_partial_distance() {
    for (mut rng, metric, [a, b]) in cases(800) {
        let each: Vec<f64> = a
            .iter()
            .map(|from| b.iter().map(|to| metric(from, to)).fold(f64::INFINITY, f64::min))
            .collect();
        let mut truths = each.clone();
        truths.sort_by(|a, b| b.total_cmp(a));
        let (epsilon, outliers) = (
            [0.0, 0.01, 0.5, 4.0][rng.usize(..4)],
            if rng.bool() { 0 } else { rng.usize(..a.len()) },
        );
        let check = |lower: f64, upper: f64, truth: f64| {
            // The promised ratio is held against the truth, since `upper` is clamped to it.
            assert!(
                truth <= (1.0 + epsilon) * lower * (1.0 + ROUNDING),
                "{lower} {truth} {epsilon}"
            );
            assert!(
                lower <= truth * (1.0 + ROUNDING) && truth <= upper * (1.0 + ROUNDING),
                "{lower} {truth} {upper}"
            );
        };
        let [tree_a, tree_b] = [&a, &b].map(|set| GreedyTree::new(set.clone(), &metric).unwrap());
        let query = Query::new(metric).epsilon(epsilon).outliers(outliers);
        let found = query.directed_distance(&tree_a, &tree_b).unwrap();
        check(found.lower(), found.upper(), truths[outliers]);
        let (from, to) =
            (found.witness().from_index().unwrap(), found.witness().to_index().unwrap());
        assert!(
            metric(&a[from], &b[to]) == found.value()
                && found.value() <= each[from] * (1.0 + ROUNDING)
        );

        let all = query.partial_distances(&tree_a, &tree_b).unwrap();
        assert_eq!(all.len(), a.len());
        all.iter()
            .zip(truths)
            .for_each(|(bounds, truth)| check(*bounds.start(), *bounds.end(), truth));
        assert!(
            query
                .per_point(&tree_a, &tree_b)
                .unwrap()
                .iter()
                .zip(each)
                .all(|(found, truth)| (found - truth).abs() <= ROUNDING * truth)
        );
    }
}

#[test]
fn deep_trees_do_not_overflow_the_stack() {
    let gap = |a: &f64, b: &f64| (a - b).abs();
    let equal = GreedyTree::new(vec![1.0; 200_000], &gap).unwrap();
    let halving =
        GreedyTree::new((0..1000).map(|power| 0.5f64.powi(power)).collect(), &gap).unwrap();
    let found = Query::new(gap).distance(&equal, &halving).unwrap();
    assert_eq!((found.a_to_b().value(), found.b_to_a().value()), (0.0, 1.0));
}

#[test]
fn bad_input_is_refused() {
    let gap = |a: &f64, b: &f64| a - b;
    assert!(GreedyTree::new(vec![0.0, 1.0], &gap).unwrap_err().message().contains("returned -1"));
    assert_eq!(GreedyTree::new(Vec::new(), &gap).unwrap_err().kind(), ErrorKind::Empty);
    assert_eq!(
        Permutation::approximate(&[0.0], &gap, 0.9).unwrap_err().kind(),
        ErrorKind::Parameter
    );
    let [one, nan] = [1.0, f64::NAN].map(|x| GreedyTree::new(vec![x], &gap).unwrap());
    assert!(Query::new(gap).distance(&one, &nan).unwrap_err().message().contains("NaN"));
    for query in [
        Query::new(gap).epsilon(-0.1),
        Query::new(gap).epsilon(f64::NAN),
        Query::new(gap).outliers(1),
    ] {
        assert_eq!(query.distance(&one, &one).unwrap_err().kind(), ErrorKind::Parameter);
    }
}

#[test]
fn a_function_that_is_no_metric_still_ends() {
    let noise = |a: &u64, b: &u64| Rng::with_seed(a * 1000 + b).f64().powi(8);
    let [a, b] =
        [0..300, 300..500].map(|points| GreedyTree::new(points.collect(), &noise).unwrap());
    assert!(Query::new(noise).outliers(3).distance(&a, &b).unwrap().value().is_finite());
}

/// The build moves small points themselves, and references to large ones.
#[test]
fn a_tree_does_not_depend_on_the_size_of_its_points() {
    fn layout<const D: usize>() -> Vec<(usize, u64)> {
        let mut rng = Rng::with_seed(0);
        let points = (0..3000).map(|_| [rng.u64(..5000); D]).collect();
        let gap = |a: &[u64; D], b: &[u64; D]| a[0].abs_diff(b[0]) as f64;
        let tree = GreedyTree::new(points, &gap).unwrap();
        tree.points().map(|(index, point)| (index, point[0])).collect()
    }
    assert_eq!(layout::<1>(), layout::<32>());
}
