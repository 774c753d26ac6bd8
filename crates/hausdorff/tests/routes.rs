//! Every way to measure the same thing gives the same answer.

use fastrand::Rng;
use hausdorff::geo_types::{Line, LineString, MultiPoint, Rect, Triangle};
use hausdorff::{
    Algorithm, ErrorKind, Input, Mask, Metric, Points, Progress, Query, Shape, Side, distance,
};

const FOR_CELLS: [Algorithm; 5] =
    [Algorithm::Auto, Algorithm::KdTree, Algorithm::Greedy, Algorithm::Scaling, Algorithm::Field];
const METRICS: [Metric; 4] = [Metric::L1, Metric::L2, Metric::LInf, Metric::Lp(3.0)];

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-12 * expected.max(1.0), "{found} is not {expected}");
}

/// Holds the largest distance, its witness and the verdicts of `query` to the distances that Direct gives.
fn check_largest(query: &Query, a: &impl Input, b: &impl Input) {
    let (prepared_a, prepared_b) = (query.prepare(a).unwrap(), query.prepare(b).unwrap());
    let whole = query.distance(a, b).unwrap();
    assert_eq!(query.distance(&prepared_a, &prepared_b).unwrap(), whole);
    assert_eq!(&query.directed_distance(&prepared_b, a).unwrap(), whole.b_to_a());
    assert!(query.within(a, b, whole.value()).unwrap());
    assert!(whole.value() == 0.0 || !query.within(a, b, whole.value().next_down()).unwrap());
    check_outliers(query, a, b, |_| 0);
}

/// The same for the questions that need each point's distance.
fn check_each_point(query: &Query, a: &impl Input, b: &impl Input) {
    let expected = query.clone().algorithm(Algorithm::Direct).per_point(a, b).unwrap();
    let found = query.per_point(a, b).unwrap();
    assert_eq!(found.points(), expected.points());
    for (&found, &expected) in found.distances().iter().zip(expected.distances()) {
        assert_near(found, expected);
    }
    let median = query.clone().percentile(50.0).directed_distance(a, b).unwrap();
    assert_near(median.value(), expected.median());
    check_outliers(query, a, b, |len| len / 2);
}

fn check_outliers(query: &Query, a: &impl Input, b: &impl Input, count: fn(usize) -> usize) {
    let direct = query.clone().algorithm(Algorithm::Direct);
    let (each, others) = (direct.per_point(a, b).unwrap(), direct.per_point(b, a).unwrap());
    let mut sorted = each.distances().to_vec();
    sorted.sort_by(|a, b| b.total_cmp(a));
    let outliers = count(sorted.len());
    let partial = query.clone().outliers(outliers).directed_distance(a, b).unwrap();
    let (witness, from) = (partial.witness(), partial.witness().from_index().unwrap());
    assert_near(partial.value(), sorted[outliers]);
    assert_near(each.distances()[from], partial.value());
    assert_eq!(each.points().get(from).unwrap(), witness.from());
    assert_eq!(others.points().get(witness.to_index().unwrap()).unwrap(), witness.to());
}

fn check(query: &Query, algorithm: Algorithm, a: &impl Input, b: &impl Input) {
    let query = query.clone().algorithm(algorithm);
    check_largest(&query, a, b);
    check_each_point(&query, a, b);
}

fn each_query(rng: &mut Rng, check: impl Fn(&Query, Algorithm)) {
    let metric = METRICS[rng.usize(..4)];
    let takes_metric =
        |algorithm: &Algorithm| *algorithm != Algorithm::KdTree || metric != Metric::Lp(3.0);
    FOR_CELLS
        .into_iter()
        .filter(takes_metric)
        .for_each(|algorithm| check(&Query::new().metric(metric), algorithm));
}

#[test]
fn cells_by_every_algorithm() {
    for mut rng in (0..60).map(Rng::with_seed) {
        let dimension = rng.usize(1..=4);
        let [a, b] = [(); 2].map(|()| {
            Points::new(
                (0..dimension * rng.usize(1..90))
                    .map(|_| f64::from(rng.i8(-9..9)))
                    .collect::<Vec<_>>(),
                dimension,
            )
            .unwrap()
        });
        each_query(&mut rng, |query, algorithm| check(query, algorithm, &a, &b));
    }
}

/// The algorithms agree, so only the steps that they count show which one ran. Scaling counts each point,
/// Field each distinct cell of A that B lacks, and the engine its one bucket.
#[test]
fn the_grid_algorithms_measure_each_point_themselves() {
    let (a, b) = ([[6.0, 8.0], [0.0, 0.0], [3.0, 4.0], [6.0, 8.0]], [[0.0, 0.0]]);
    for (algorithm, steps) in
        [(Algorithm::Scaling, 4.0), (Algorithm::Field, 2.0), (Algorithm::Auto, 1.0)]
    {
        let progress = Progress::new();
        progress.announce(1);
        let query = Query::new().algorithm(algorithm).progress(&progress);
        assert_eq!(query.per_point(&a, &b).unwrap().distances(), [10.0, 0.0, 5.0, 10.0]);
        assert_eq!((progress.fraction(), query.warning()), (steps / (steps + 1.0), None));
    }
}

/// Field takes an ℓp norm one axis at a time, so its last bits give it away.
#[test]
fn scaling_measures_each_cell_of_a_mask_itself() {
    let [full, corner] =
        [216, 1].map(|count| Mask::new(&[6; 3], (0..216).map(|cell| cell < count)).unwrap());
    let query = Query::new().metric(Metric::Lp(3.0));
    let by = |algorithm| query.clone().algorithm(algorithm).per_point(&full, &corner).unwrap();
    assert_eq!(by(Algorithm::Scaling), by(Algorithm::Direct));
    assert_ne!(by(Algorithm::Field), by(Algorithm::Direct));
}

#[test]
fn on_the_globe_the_engine_stands_in_for_the_grid_algorithms_and_says_so() {
    let (a, b) = ([[1.0, 0.0], [2.0, 0.0]], [[0.0, 0.0]]);
    let query = Query::new().metric(Metric::LonLat).percentile(50.0);
    for algorithm in [Algorithm::Scaling, Algorithm::Field] {
        let named = query.clone().algorithm(algorithm);
        assert_eq!(named.distance(&a, &b), query.distance(&a, &b));
        assert!(named.warning().unwrap().contains("the point engine ran"));
    }
}

#[test]
fn percentiles_of_many_points_are_those_of_direct() {
    let mut rng = fastrand::Rng::with_seed(1);
    let [a, b] = [(); 2]
        .map(|()| Vec::from_iter((0..1500).map(|_| [rng.i8(..), rng.i8(-80..80)].map(f64::from))));
    for metric in [Metric::L2, Metric::LonLat] {
        let query = Query::new().metric(metric);
        for query in [query.clone().percentile(95.0), query.outliers(7)] {
            let direct = query.clone().algorithm(Algorithm::Direct);
            assert_eq!(query.distance(&a, &b).unwrap(), direct.distance(&a, &b).unwrap());
        }
    }
}

#[test]
fn cells_far_from_the_origin_are_measured_or_refused() {
    let [field, scaling] =
        [Algorithm::Field, Algorithm::Scaling].map(|it| Query::new().algorithm(it));
    for offset in [4e15, -4e15, 2f64.powi(63) - 2048.0, 1e19, -1e19] {
        let (a, b) = ([[offset + 4096.0, -7.0], [offset, -7.0]], [[offset, -7.0]]);
        let expected = distance(&a, &b).unwrap();
        assert_eq!(expected.value(), 4096.0);
        assert_eq!(field.distance(&a, &b).unwrap(), expected);
        assert_eq!(field.per_point(&a, &b).unwrap().distances(), [4096.0, 0.0]);
        match scaling.distance(&a, &b) {
            Ok(found) => assert_eq!(found, expected),
            Err(error) => assert!(error.kind() == ErrorKind::Limit && offset.abs() > 5e15),
        }
    }
    assert_eq!(field.distance(&[[1e300, 0.0]], &[[1e300, 3.0]]).unwrap().value(), 3.0);
    for end in [3e9, 1e19, 1e300] {
        assert_eq!(field.distance(&[[-end]], &[[end]]).unwrap_err().kind(), ErrorKind::Limit);
    }
    let end = 2f64.powi(52);
    check(&scaling, Algorithm::Scaling, &[[-end], [1.0 - end]], &[[end], [end - 2.0]]);
}

#[test]
fn algorithms_parse_from_their_names() {
    assert_eq!("KD-tree".parse(), Ok(Algorithm::KdTree));
    assert!(Algorithm::ALL.iter().all(|&algorithm| algorithm.to_string().parse() == Ok(algorithm)));
}

#[test]
fn masks_by_every_algorithm() {
    for mut rng in (0..40).map(Rng::with_seed) {
        let size = [rng.usize(2..30), rng.usize(2..14), 3][..rng.usize(2..=3)].to_vec();
        let [a, b] = [(); 2].map(|()| {
            let density = [0.005, 0.3, 0.95][rng.usize(..3)];
            let mask = Mask::new(
                &size,
                (0..size.iter().product()).map(|cell| cell == 3 || rng.f64() < density),
            )
            .unwrap();
            mask.with_spacing(&[2.0, 1.0, 5.0][..size.len()]).unwrap()
        });
        let shape = if rng.bool() { Shape::Filled } else { Shape::Outline };
        each_query(&mut rng, |query, algorithm| {
            check(&query.clone().shape(shape), algorithm, &a, &b);
            check(query, algorithm, &a, &b.points());
        });
    }
}

#[test]
fn points_on_the_globe_match_the_polygon_crate() {
    for mut rng in (0..30).map(Rng::with_seed) {
        let [a, b] = [(); 2].map(|()| {
            (0..rng.usize(2..60))
                .map(|_| [360.0 * rng.f64() - 180.0, 180.0 * rng.f64() - 90.0])
                .collect::<Vec<_>>()
        });
        let query = Query::new().metric(Metric::LonLat);
        [Algorithm::Auto, Algorithm::KdTree, Algorithm::Greedy]
            .into_iter()
            .for_each(|algorithm| check(&query, algorithm, &a, &b));
        let [from, to] = [&a, &b].map(|points| {
            hausdorff::polygon::Figure::on_globe(&points[..], Shape::Filled).unwrap()
        });
        assert_near(
            query.distance(&a, &b).unwrap().sum(),
            hausdorff::polygon::Query::new().distance(&from, &to).unwrap().sum(),
        );
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn results_are_the_same_at_any_thread_count() {
    let mut rng = Rng::with_seed(0);
    let [a, b] = [(); 2]
        .map(|()| (0..20_000).map(|_| [(); 2].map(|()| f64::from(rng.u8(..)))).collect::<Vec<_>>());
    let [line_a, line_b] = [&a, &b].map(|points| LineString::from(points[..1500].to_vec()));
    let run = |threads| {
        let all = || {
            let by = |algorithm| {
                Query::new().algorithm(algorithm).epsilon(0.2).distance(&a, &b).unwrap()
            };
            (FOR_CELLS.map(by), distance(&line_a, &line_b).unwrap())
        };
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(all)
    };
    assert_eq!(run(1), run(5));
}

#[test]
fn any_two_kinds_mix() {
    let square = Rect::new((0.0, 0.0), (6.0, 8.0));
    let corners = [[0.0f32, 0.0], [6.0, 0.0], [0.0, 8.0], [6.0, 8.0]];
    let mask = Mask::new(&[2, 2], [true; 4]).unwrap().with_spacing(&[6.0, 8.0]).unwrap();
    assert_eq!(distance(&square, &corners).unwrap().value(), 5.0);
    assert_eq!(distance(&mask, &square).unwrap().value(), 5.0);
    assert_eq!(distance(&mask, &MultiPoint::from(corners.to_vec())).unwrap().value(), 0.0);
    assert_near(
        distance(&Triangle::from([(0.0f32, 0.0), (6.0, 0.0), (0.0, 8.0)]), &square)
            .unwrap()
            .value(),
        4.8,
    );
    assert_eq!(
        Query::new()
            .shape(Shape::Vertices)
            .metric(Metric::L1)
            .distance(&square, &[[0.0, 0.0]])
            .unwrap()
            .value(),
        14.0
    );
}

#[test]
fn statistics_of_a_polygon_count_each_vertex_once() {
    let each = Query::new()
        .per_point(&Rect::new((0.0, 0.0), (3.0, 4.0)), &Line::new((0.0, 0.0), (3.0, 0.0)))
        .unwrap();
    assert_eq!((each.distances().len(), each.mean()), (4, 2.0));
}

#[test]
fn what_has_no_algorithm_says_what_would_work() {
    let (line, point) = (Line::new((0.0, 0.0), (1.0, 1.0)), [[0.0, 0.0]]);
    let error = |query: Query| query.distance(&point, &line).unwrap_err();
    assert!(error(Query::new().metric(Metric::L1)).message().contains("l2"));
    assert!(error(Query::new().algorithm(Algorithm::KdTree)).message().contains("auto"));
    assert_eq!(error(Query::new().epsilon(f64::NAN)).kind(), ErrorKind::Parameter);
    assert_eq!(error(Query::new().percentile(101.0)).kind(), ErrorKind::Parameter);
    let in_space = distance(&line, &[[0.0; 3]]).unwrap_err();
    assert_eq!((in_space.kind(), in_space.side()), (ErrorKind::Dimension, Some(Side::B)));
    let flat = Query::new().prepare(&line).unwrap();
    assert_eq!(
        Query::new().metric(Metric::LonLat).distance(&flat, &point).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn what_is_prepared_can_be_shared() {
    fn shared<T: Send + Sync>(value: T) -> T {
        value
    }
    let model = shared(Query::new().prepare(&[[3.0, 4.0]]).unwrap());
    let found =
        std::thread::scope(|scope| scope.spawn(|| distance(&[[0.0, 0.0]], &model)).join().unwrap());
    assert_eq!(found.unwrap().value(), 5.0);
}
