//! Finite sets where the arithmetic is hardest: at the limit of `within`, at antipodes, and beside huge numbers.

use fastrand::Rng;
use hausdorff::geo_types::MultiPoint;
use hausdorff::{Algorithm, ErrorKind, Input, Mask, Metric, Points, Query};

const METRICS: [Metric; 5] =
    [Metric::L1, Metric::L2, Metric::LInf, Metric::Lp(3.0), Metric::Lp(1.5)];
const FOR_POINTS: [Algorithm; 4] =
    [Algorithm::Auto, Algorithm::Direct, Algorithm::KdTree, Algorithm::Greedy];
const METRES_PER_DEGREE: f64 = 6_371_008.8 * std::f64::consts::PI / 180.0;

/// `within` turns from false to true at exactly the distance, unless the algorithm refuses the input.
fn check_within(query: &Query, a: &impl Input, b: &impl Input) {
    for query in [query.clone(), query.clone().percentile(90.0), query.clone().outliers(1)] {
        let found = match query.distance(a, b) {
            Err(error) if error.kind() == ErrorKind::Unsupported => continue,
            found => found.unwrap(),
        };
        let (both, there) = (found.value(), found.a_to_b().value());
        assert_eq!(query.directed_distance(a, b).unwrap().value(), there, "{query:?}");
        assert!(query.within(a, b, both).unwrap(), "{query:?}");
        assert!(query.directed_within(a, b, there).unwrap(), "{query:?}");
        assert!(both == 0.0 || !query.within(a, b, both.next_down()).unwrap(), "{query:?}");
        assert!(there == 0.0 || !query.directed_within(a, b, there.next_down()).unwrap());
    }
}

/// The same, and a layer, which prunes by `within`, keeps both of two equally near features.
fn check_within_and_layer<I: Input>(query: &Query, a: &I, b: &I) {
    check_within(query, a, b);
    let Ok(expected) = query.distance(a, b) else { return };
    let found = query.layer_of([b, b, b]).unwrap().nearest_each([a], 2).unwrap();
    let found = Vec::from_iter(found[0].iter().map(|it| (it.index(), it.distance())));
    assert_eq!(found, [(0, expected.value()), (1, expected.value())]);
}

/// Points with one coordinate that is `odd`, if it is given.
fn cloud(rng: &mut Rng, dimension: usize, odd: Option<f64>) -> Vec<f64> {
    let mut values = Vec::from_iter((0..dimension * rng.usize(2..70)).map(|_| rng.f64() * 9.0));
    let place = rng.usize(..values.len());
    values[place] = odd.unwrap_or(values[place]);
    values
}

/// Places within `spread` degrees of `centre`.
fn places(rng: &mut Rng, centre: [f64; 2], spread: f64) -> Vec<[f64; 2]> {
    let len = rng.usize(2..50);
    let mut near = |x: f64| x + spread * (2.0 * rng.f64() - 1.0);
    (0..len).map(|_| [near(centre[0]), near(centre[1]).clamp(-90.0, 90.0)]).collect()
}

#[test]
fn within_agrees_with_the_distance_between_points() {
    for mut rng in (0..300).map(Rng::with_seed) {
        let (dimension, is_single) = ([1, 2, 2, 3, 3, 9][rng.usize(..6)], rng.u8(..4) == 0);
        let odd = [None, Some(1e-200), Some(-3.4e38)][rng.usize(..3)];
        let [a, b] = [(); 2].map(|()| match cloud(&mut rng, dimension, odd) {
            values if is_single => {
                Points::new(Vec::from_iter(values.iter().map(|&x| x as f32)), dimension).unwrap()
            }
            values => Points::new(values, dimension).unwrap(),
        });
        let query = Query::new().metric(METRICS[rng.usize(..5)]);
        for algorithm in FOR_POINTS {
            check_within_and_layer(&query.clone().algorithm(algorithm), &a, &b);
        }
    }
}

#[test]
fn within_agrees_with_the_distance_on_the_globe() {
    for mut rng in (0..300).map(Rng::with_seed) {
        let spread = [1e-200, 1e-12, 1e-6, 0.5, 40.0][rng.usize(..5)];
        let other = [0.0, 1.0, 90.0, 179.1, 180.0][rng.usize(..5)];
        let [a, b] = [0.0, other].map(|longitude| places(&mut rng, [longitude, 0.0], spread));
        for algorithm in FOR_POINTS {
            let query = Query::new().metric(Metric::LonLat).algorithm(algorithm);
            check_within_and_layer(&query, &a, &b);
        }
    }
}

#[test]
fn within_agrees_with_the_distance_between_masks() {
    for mut rng in (0..40).map(Rng::with_seed) {
        let size = [rng.usize(3..20), rng.usize(2..9), 3][..rng.usize(2..=3)].to_vec();
        let spacing = Vec::from_iter(size.iter().map(|_| 0.1 + rng.f64()));
        let [a, b] = [0, 2].map(|first| {
            let is_set = |cell| cell == first || cell == first + 1 || rng.f64() < 0.1;
            let mask = Mask::new(&size, (0..size.iter().product()).map(is_set)).unwrap();
            mask.with_spacing(&spacing).unwrap()
        });
        let query = Query::new().metric(METRICS[rng.usize(..5)]);
        for algorithm in FOR_POINTS.into_iter().chain([Algorithm::Scaling, Algorithm::Field]) {
            check_within_and_layer(&query.clone().algorithm(algorithm), &a, &b);
        }
    }
}

#[test]
fn a_tenth_of_a_metre_counts_at_the_antipode() {
    for algorithm in FOR_POINTS {
        let query = Query::new().metric(Metric::LonLat).algorithm(algorithm);
        let near = MultiPoint::from(vec![[179.999_999_9, 0.0], [179.999_999_2, 0.0]]);
        let found = query.distance(&[[0.0, 0.0]], &near).unwrap();
        assert!((found.a_to_b().value() - 179.999_999_2 * METRES_PER_DEGREE).abs() < 1e-7);
        assert!((found.b_to_a().value() - 179.999_999_9 * METRES_PER_DEGREE).abs() < 1e-7);
    }
}

/// Vincenty's formula for the sphere, which keeps its digits at every separation.
fn metres(from: &[f64], to: &[f64]) -> f64 {
    let [(sin_a, cos_a), (sin_b, cos_b), (sin, cos)] =
        [from[1], to[1], to[0] - from[0]].map(|degrees| degrees.to_radians().sin_cos());
    let across = (cos_b * sin).hypot(cos_a * sin_b - sin_a * cos_b * cos);
    across.atan2(sin_a * sin_b + cos_a * cos_b * cos).to_degrees() * METRES_PER_DEGREE
}

#[test]
fn the_globe_is_right_to_a_micrometre_at_every_separation() {
    let assert_near = |found: f64, expected: f64| {
        assert!((found - expected).abs() < 1e-6, "{found} is not {expected}");
    };
    for mut rng in (0..400).map(Rng::with_seed) {
        let [x, y] = [360.0 * rng.f64() - 180.0, 180.0 * rng.f64() - 90.0];
        let [spread_a, spread_b] = [(); 2].map(|()| 10f64.powf(9.0 * rng.f64() - 8.0));
        let mut a = places(&mut rng, [x + 180.0, -y], spread_a);
        let b = places(&mut rng, [x, y], spread_b);
        if rng.bool() {
            a.extend(places(&mut rng, [x, y], 90.0).into_iter().chain([b[0]]));
            rng.shuffle(&mut a);
        }
        let each = |a: &[[f64; 2]], b: &[[f64; 2]]| {
            let nearest = |from| b.iter().map(|to| metres(from, to)).fold(f64::INFINITY, f64::min);
            Vec::from_iter(a.iter().map(|from| nearest(from)))
        };
        let (there, back) = (each(&a, &b), each(&b, &a));
        for algorithm in FOR_POINTS {
            let query = Query::new().metric(Metric::LonLat).algorithm(algorithm);
            let found = query.per_point(&a, &query.prepare(&b).unwrap()).unwrap();
            found.distances().iter().zip(&there).for_each(|(&it, &truth)| assert_near(it, truth));
            for outliers in [0, 1] {
                let found = query.clone().outliers(outliers).distance(&a, &b).unwrap();
                for (found, each) in [(found.a_to_b(), &there), (found.b_to_a(), &back)] {
                    let mut sorted = each.clone();
                    sorted.sort_by(|a, b| b.total_cmp(a));
                    assert_near(found.value(), sorted[outliers]);
                    assert_near(
                        metres(found.witness().from(), found.witness().to()),
                        found.value(),
                    );
                }
            }
        }
    }
}

#[test]
fn one_huge_coordinate_spoils_no_other_distance() {
    for mut rng in (0..200).map(Rng::with_seed) {
        let (dimension, huge) = (rng.usize(1..5), [1e200, -3.4e38, -1e300][rng.usize(..3)]);
        let odd = [[Some(huge), None], [None, Some(huge)], [Some(huge); 2]][rng.usize(..3)];
        let [a, b] = odd.map(|odd| cloud(&mut rng, dimension, odd));
        let metric = METRICS[rng.usize(..3)];
        let add = |a: f64, b: f64| match metric {
            Metric::L1 => a + b,
            Metric::L2 => a.hypot(b),
            _ => a.max(b),
        };
        let nearest = |from: &[f64]| {
            let length =
                |to: &[f64]| from.iter().zip(to).map(|(a, b)| (a - b).abs()).fold(0.0, add);
            b.chunks(dimension).map(length).fold(f64::INFINITY, f64::min)
        };
        let each = Vec::from_iter(a.chunks(dimension).map(nearest));
        let mut sorted = each.clone();
        sorted.sort_by(|a, b| b.total_cmp(a));
        let is_near = |found: f64, truth: f64| (found - truth).abs() <= 1e-12 * truth;
        let [a, b] = [&a, &b].map(|values| Points::new(&values[..], dimension).unwrap());
        for algorithm in FOR_POINTS {
            let query = Query::new().metric(metric).algorithm(algorithm);
            let found = match query.per_point(&a, &b) {
                Err(error) if algorithm == Algorithm::KdTree && metric == Metric::L2 => {
                    assert!(error.message().contains("1e150") && huge.abs() > 1e150);
                    continue;
                }
                found => found.unwrap(),
            };
            assert!(found.distances().iter().zip(&each).all(|(&it, &truth)| is_near(it, truth)));
            for outliers in [0, 1] {
                let found = query.clone().outliers(outliers).distance(&a, &b).unwrap();
                assert!(is_near(found.a_to_b().value(), sorted[outliers]), "{query:?}");
            }
        }
    }
}
