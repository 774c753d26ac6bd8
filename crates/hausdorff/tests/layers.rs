//! Matrices, nearest matches and pairs give what single calls give.

use fastrand::Rng;
use hausdorff::geo_types::{Geometry, LineString, Point, Polygon};
use hausdorff::{ErrorKind, Metric, Query, Shape, Side};

/// Points, lines, polygons and nothing, on a lattice across the antimeridian so that ties abound.
fn random_feature(rng: &mut Rng) -> Geometry {
    let (x, y, size) = (rng.i32(170..190), rng.i32(60..80), rng.i32(1..10));
    let line: LineString = (0..rng.usize(..7))
        .map(|_| (f64::from(x + rng.i32(0..size)), f64::from(y + rng.i32(0..size))))
        .collect();
    if rng.bool() { line.into() } else { Polygon::new(line, Vec::new()).into() }
}

fn queries() -> [Query; 5] {
    let plain = Query::new;
    [
        plain(),
        plain().metric(Metric::LonLat),
        plain().shape(Shape::Discrete),
        plain().shape(Shape::Vertices).metric(Metric::L1),
        plain().percentile(50.0),
    ]
}

fn single(query: &Query, a: &Geometry, b: &Geometry, is_directed: bool) -> f64 {
    let found = query.distance(a, b).unwrap();
    if is_directed { found.a_to_b().value() } else { found.value() }
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-7, "{found} is not {expected}");
}

#[test]
fn matrices_match_single_calls() {
    for (query, mut rng) in queries().into_iter().zip((0..).map(Rng::with_seed)) {
        let features: Vec<Geometry> = (0..40).map(|_| random_feature(&mut rng)).collect();
        let layer = query.layer(&features).unwrap();
        let present: Vec<&Geometry> = layer.indices().map(|index| &features[index]).collect();
        assert!((25..40).contains(&present.len()));
        for (is_directed, matrix) in
            [(false, layer.matrix().unwrap()), (true, layer.directed_matrix().unwrap())]
        {
            assert_eq!(matrix.rows().len(), present.len());
            for (row, a) in present.iter().enumerate() {
                matrix
                    .rows()
                    .nth(row)
                    .unwrap()
                    .iter()
                    .zip(&present)
                    .for_each(|(&found, b)| assert_near(found, single(&query, a, b, is_directed)));
            }
        }
    }
}

#[test]
fn nearest_matches_measuring_every_candidate() {
    for (query, mut rng) in queries().into_iter().zip((0..).map(Rng::with_seed)) {
        let features: Vec<Geometry> = (0..300).map(|_| random_feature(&mut rng)).collect();
        let layer = query.layer(&features).unwrap();
        for index in layer.indices().take(30) {
            let (wanted, count, is_directed) =
                (&features[index], [1, 7, 1000][rng.usize(..3)], rng.bool());
            let found = if is_directed {
                layer.directed_nearest(wanted, count)
            } else {
                layer.nearest(wanted, count)
            }
            .unwrap();
            let mut all: Vec<f64> = layer
                .indices()
                .map(|other| single(&query, wanted, &features[other], is_directed))
                .collect();
            all.sort_by(f64::total_cmp);
            assert_eq!(found.len(), count.min(all.len()));
            assert!(found.is_sorted_by_key(|found| (found.distance(), found.index())));
            for (found, expected) in found.iter().zip(all) {
                assert_near(found.distance(), expected);
                assert_near(
                    found.distance(),
                    single(&query, wanted, &features[found.index()], is_directed),
                );
            }
        }
    }
}

#[test]
fn the_earliest_of_equal_features_wins() {
    let features = vec![Point::new(1.0, 1.0); 100];
    let found = Query::new().layer(&features).unwrap().nearest(&features[0], 3).unwrap();
    assert_eq!(found.iter().map(hausdorff::Match::index).collect::<Vec<_>>(), [0, 1, 2]);
}

#[test]
fn pairs_keep_every_key() {
    let (point, nothing): (Geometry, Geometry) =
        (Point::new(0.0, 0.0).into(), LineString(Vec::new()).into());
    let pairs = Query::new()
        .pairs([(3, &point), (1, &nothing), (2, &point)], [(9, &point), (1, &point), (3, &point)])
        .unwrap();
    let rows: Vec<_> = pairs.iter().map(|pair| (*pair.key(), pair.missing())).collect();
    assert_eq!(rows, [(3, None), (1, Some(Side::A)), (2, Some(Side::B)), (9, Some(Side::A))]);
}

#[test]
fn faults_name_their_feature() {
    let (good, bad) = (Point::new(0.0, 0.0), Point::new(0.0, 95.0));
    let on_globe = Query::new().metric(Metric::LonLat);
    assert!(
        on_globe
            .pairs([("p", &good)], [("q", &good), ("p", &bad)])
            .unwrap_err()
            .to_string()
            .starts_with("input B: feature 1: vertex 0: latitude 95")
    );
    assert_eq!(on_globe.layer([&good, &bad]).unwrap_err().feature_index(), Some(1));
    assert!(
        Query::new()
            .pairs([("p", &good), ("p", &good)], [("p", &good)])
            .unwrap_err()
            .message()
            .contains("'p' repeats")
    );
    let too_large = Query::new().layer(&vec![good; 100_000]).unwrap().matrix().unwrap_err();
    assert!(too_large.kind() == ErrorKind::Limit && too_large.message().contains("80.0 GB"));
}
