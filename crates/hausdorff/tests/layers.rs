//! Matrices, nearest matches and pairs give what single calls give.

use fastrand::Rng;
use hausdorff::geo_types::{Geometry, LineString, Point, Polygon};
use hausdorff::polygon::AsFigure;
use hausdorff::{Algorithm, ErrorKind, Input, Mask, Metric, Query, Shape, Side};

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

/// Holds every question of a layer to single calls. The first of `inputs` must be empty, and no other.
fn check_inputs(query: &Query, inputs: &[&dyn Input]) {
    let layer = query.layer_of(inputs).unwrap();
    assert!(layer.indices().eq(1..inputs.len()));
    let single = |a: usize, b: usize| query.distance(inputs[a], inputs[b]).unwrap();
    for is_directed in [false, true] {
        let value =
            |a, b| if is_directed { single(a, b).a_to_b().value() } else { single(a, b).value() };
        let (matrix, matches) = match is_directed {
            true => (layer.directed_matrix(), layer.directed_nearest_each(inputs, 3)),
            false => (layer.matrix(), layer.nearest_each(inputs, 3)),
        };
        let (matrix, matches) = (matrix.unwrap(), matches.unwrap());
        assert!(matches[0].is_empty());
        for (a, row) in layer.indices().zip(matrix.rows()) {
            let mut expected = Vec::from_iter(layer.indices().map(|b| (value(a, b), b)));
            assert!(row.iter().eq(expected.iter().map(|(distance, _)| distance)));
            expected.sort_by(|a, b| a.0.total_cmp(&b.0));
            let found =
                Vec::from_iter(matches[a].iter().map(|found| (found.distance(), found.index())));
            assert_eq!(found, expected[..3]);
        }
    }
    let (a, b) = (|| inputs.iter().enumerate(), || inputs.iter().rev().enumerate());
    let (both, there) =
        (query.pairs_of(a(), b()).unwrap(), query.directed_pairs_of(a(), b()).unwrap());
    let last = inputs.len() - 1;
    assert_eq!([both[0].missing(), there[last].missing()], [Some(Side::A), Some(Side::B)]);
    for a in 1..last {
        assert_eq!(both[a].distance(), Some(&single(a, last - a)));
        assert_eq!(there[a].distance(), Some(single(a, last - a).a_to_b()));
    }
}

fn as_inputs<I: Input>(inputs: &[I]) -> Vec<&dyn Input> {
    inputs.iter().map(|input| input as &dyn Input).collect()
}

/// On a small lattice, so that ties abound. The first is empty.
fn random_clouds<const D: usize>(rng: &mut Rng) -> Vec<Vec<[f64; D]>> {
    let cloud = |index: usize| {
        let corner = [(); D].map(|()| rng.i32(0..8));
        let points = 0..rng.usize(1..20) * index.min(1);
        points.map(|_| corner.map(|x| f64::from(x + rng.i32(0..4)))).collect()
    };
    (0..25).map(cloud).collect()
}

#[test]
fn layers_of_clouds_match_single_calls() {
    let (plain, mut rng) = (Query::new, Rng::with_seed(0));
    for query in [
        plain(),
        plain().metric(Metric::LInf),
        plain().metric(Metric::Lp(3.0)),
        plain().algorithm(Algorithm::Greedy),
        plain().percentile(50.0),
    ] {
        check_inputs(&query, &as_inputs(&random_clouds::<3>(&mut rng)));
    }
    check_inputs(&plain().metric(Metric::LonLat), &as_inputs(&random_clouds::<2>(&mut rng)));
}

#[test]
fn layers_of_masks_and_of_mixed_kinds_match_single_calls() {
    let mut rng = Rng::with_seed(0);
    let mask = |index| {
        Mask::new(&[9, 7], (0..63).map(|cell| index > 0 && (cell == index || rng.u8(..) < 20)))
    };
    let masks: Vec<Mask> = (0..12).map(mask).collect::<Result<_, _>>().unwrap();
    let (clouds, line) =
        (random_clouds::<2>(&mut rng), LineString::from(vec![(0.0, 0.0), (8.0, 5.0)]));
    let prepared = Query::new().prepare(&clouds[9]).unwrap();
    check_inputs(&Query::new().shape(Shape::Outline), &as_inputs(&masks));
    check_inputs(
        &Query::new(),
        &[as_inputs(&masks), as_inputs(&clouds[1..9]), vec![&line, &prepared]].concat(),
    );
}

#[test]
fn a_feature_of_another_dimension_is_named() {
    let (flat, in_space): (&dyn Input, &dyn Input) = (&[[0.0; 2]], &[[0.0; 3]]);
    let error = Query::new().layer_of([flat, flat, in_space]).unwrap_err();
    assert_eq!((error.kind(), error.feature_index()), (ErrorKind::Dimension, Some(2)));
    for layer in [Query::new().layer_of([flat]), Query::new().layer([&Point::new(0.0, 0.0)])] {
        let error = layer.unwrap().nearest_each([flat, in_space], 1).unwrap_err();
        assert_eq!((error.kind(), error.feature_index()), (ErrorKind::Dimension, Some(1)));
    }
}

#[test]
fn code_that_knows_only_of_figures_can_use_layers() {
    fn measure<G: AsFigure + Sync + ?Sized>(a: &G, b: &(impl AsFigure + ?Sized)) -> [f64; 2] {
        let pairs = Query::new().pairs::<u8, G, G>([(0, a)], [(0, a)]).unwrap();
        let found = Query::new().layer::<G>([a]).unwrap().nearest(b, 1).unwrap();
        [pairs[0].distance().unwrap().value(), found[0].distance()]
    }
    assert_eq!(measure(&[[0.0, 0.0]][..], &Point::new(3.0, 4.0)), [0.0, 5.0]);
}
