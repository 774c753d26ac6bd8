//! Meshes and lines in space through the facade, each held to another crate's search.

use std::array::from_fn;

use fastrand::Rng;
use hausdorff::geo_types::{LineString, MultiPolygon, Polygon, Rect, Triangle};
use hausdorff::{Algorithm, ErrorKind, Input, Lines, Mesh, Metric, Query, Shape, Side, distance};

type Point = [f64; 3];

fn mesh(soup: &[[Point; 3]]) -> Mesh {
    let triangles = Vec::from_iter((0..soup.len()).map(|face| [0, 1, 2].map(|at| 3 * face + at)));
    Mesh::new(soup.as_flattened(), &triangles).unwrap()
}

fn floor() -> Mesh {
    let corners =
        [[9.0, 9.0, 9.0], [0.0, 0.0, 0.0], [6.0, 0.0, 0.0], [6.0, 8.0, 0.0], [0.0, 8.0, 0.0]];
    Mesh::new(&corners, &[[1, 2, 3], [1, 3, 4]]).unwrap()
}

/// Every other seed is on a small lattice.
fn coordinate(rng: &mut Rng, seed: u64) -> f64 {
    if seed.is_multiple_of(2) { rng.u8(..5).into() } else { 4.0 * rng.f64() }
}

fn track(rng: &mut Rng, seed: u64) -> Vec<Point> {
    (0..rng.usize(1..9)).map(|_| from_fn(|_| coordinate(rng, seed))).collect()
}

fn directions(a: &dyn Input, b: &dyn Input) -> [f64; 2] {
    let found = distance(a, b).unwrap();
    [found.a_to_b().value(), found.b_to_a().value()]
}

#[track_caller]
fn assert_agree(found: [f64; 2], expected: [f64; 2], seed: u64) {
    let agrees =
        |side: usize| (found[side] - expected[side]).abs() <= 1e-9 * expected[side] + 1e-11;
    assert!(agrees(0) && agrees(1), "seed {seed}: {found:?}, not {expected:?}");
}

#[test]
fn flat_meshes_agree_with_filled_polygons() {
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let soups: [Vec<[[f64; 2]; 3]>; 2] = from_fn(|_| {
            (0..rng.usize(1..14))
                .map(|_| from_fn(|_| from_fn(|_| coordinate(&mut rng, seed))))
                .collect()
        });
        let [a, b] = soups.each_ref().map(|soup| {
            MultiPolygon::from_iter(soup.iter().map(|&own| Triangle::from(own).to_polygon()))
        });
        let tilted = |[x, y]: [f64; 2]| {
            [(2.0 * x - y) / 3.0, (2.0 * x + 2.0 * y) / 3.0, (2.0 * y - x) / 3.0]
        };
        let [p, q] =
            soups.map(|soup| mesh(&Vec::from_iter(soup.into_iter().map(|own| own.map(tilted)))));
        assert_agree(directions(&p, &q), directions(&a, &b), seed);
    }
}

#[test]
fn lines_in_space_agree_with_meshes_that_have_no_area() {
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let tracks: [_; 2] = from_fn(|_| [track(&mut rng, seed), track(&mut rng, seed)]);
        let [a, b] = tracks.each_ref().map(Lines::new);
        let [p, q] = [&a, &b].map(|lines| Mesh::of_lines(lines).unwrap());
        for (from, to) in [(&p as &dyn Input, &q as &dyn Input), (&a, &q), (&p, &b)] {
            assert_agree(directions(from, to), directions(&a, &b), seed);
        }
        assert_agree(directions(&p, &tracks[1][0]), directions(&a, &tracks[1][0]), seed);
    }
}

#[test]
fn level_lines_in_space_agree_with_those_in_the_plane() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let tracks: [_; 2] = from_fn(|_| track(&mut rng, seed));
        let [a, b] =
            tracks.each_ref().map(|own| LineString::from_iter(own.iter().map(|&[x, y, _]| (x, y))));
        let [p, q] = tracks
            .map(|own| Lines::new([Vec::from_iter(own.iter().map(|&[x, y, _]| [x, 7.0, y]))]));
        assert_agree(directions(&p, &q), directions(&a, &b), seed);
    }
}

#[test]
fn heights_above_the_globe_count_in_metres() {
    let flight = |heights: [f64; 3]| {
        Lines::new([[0, 1, 2].map(|at| [8.0, 50.0 + 1e-4 * at as f64, heights[at]])])
    };
    let query = Query::new().metric(Metric::LonLat);
    let found =
        query.directed_distance(&flight([100.0, 130.0, 100.0]), &flight([100.0; 3])).unwrap();
    assert!((found.value() - 30.0).abs() < 1e-6, "{found:?}");

    let ends = Lines::new([[[8.0, 50.0, 100.0]], [[8.0, 50.0002, 100.0]]]);
    let found = query
        .directed_distance(&Lines::new([[[8.0, 50.0, 100.0], [8.0, 50.0002, 100.0]]]), &ends)
        .unwrap();
    assert!((found.value() - 6_371_108.8 * 1e-4_f64.to_radians()).abs() < 1e-6, "{found:?}");
    let errors = found
        .witness()
        .from()
        .iter()
        .zip([8.0, 50.0001, 100.0])
        .map(|(found, truth)| found - truth);
    assert!(errors.map(f64::abs).all(|error| error < 1e-4), "{found:?}");
}

#[test]
fn the_shape_chooses_the_points_of_a_mesh() {
    let lamp = [[3.0, 4.0, 12.0]];
    let sides = |shape| {
        let found = Query::new().shape(shape).distance(&lamp, &floor()).unwrap();
        (
            found.a_to_b().value(),
            found.a_to_b().witness().to_index(),
            found.b_to_a().witness().from_index(),
        )
    };
    assert_eq!(
        [Shape::Filled, Shape::Outline, Shape::Discrete].map(sides),
        [(12.0, None, Some(1)); 3]
    );
    assert_eq!(sides(Shape::Vertices), (13.0, Some(1), Some(1)));

    let corners = floor().vertices().to_vec();
    let from_floor =
        |shape| Query::new().shape(shape).directed_distance(&floor(), &corners).unwrap().value();
    assert_eq!([Shape::Filled, Shape::Discrete].map(from_floor), [5.0, 0.0]);
}

#[test]
fn a_prepared_mesh_answers_every_question() {
    let (query, scan) = (Query::new(), [[1.0, 2.0, 1.0], [3.0, 3.0, -3.0], [9.0, 12.0, 0.0]]);
    let model = query.prepare(&floor()).unwrap();
    assert_eq!(query.per_point(&scan, &model).unwrap().distances(), [1.0, 3.0, 5.0]);
    assert_eq!(query.distance(&scan, &model), query.distance(&scan, &floor()));
    assert_eq!(
        [4.9, 5.0].map(|limit| query.directed_within(&scan, &model, limit)),
        [Ok(false), Ok(true)]
    );
    let median = query.percentile(50.0).directed_distance(&scan, &model).unwrap();
    assert_eq!((median.value(), median.witness().to()), (3.0, &[3.0, 3.0, 0.0][..]));
}

#[test]
fn what_a_mesh_cannot_take_is_an_error() {
    let point = [[0.0, 0.0, 0.0]];
    for query in [
        Query::new().metric(Metric::L1),
        Query::new().metric(Metric::LonLat),
        Query::new().algorithm(Algorithm::KdTree),
        Query::new().weighted(true).outliers(1),
    ] {
        assert_eq!(query.distance(&floor(), &point).unwrap_err().kind(), ErrorKind::Unsupported);
    }
    assert_eq!(
        Query::new()
            .metric(Metric::L1)
            .shape(Shape::Vertices)
            .distance(&floor(), &point)
            .unwrap()
            .value(),
        14.0
    );
    let flat = Rect::new((0.0, 0.0), (1.0, 1.0));
    for other in [&floor() as &dyn Input, &Lines::new([[[0.0; 3], [1.0; 3]]])] {
        let error = distance(other, &flat).unwrap_err();
        assert_eq!((error.kind(), error.side()), (ErrorKind::Dimension, Some(Side::B)));
    }
}

#[test]
fn nearest_among_tracks_and_meshes_is_the_least_of_all_distances() {
    let trims: [fn(Query) -> Query; 4] = [
        |query| query,
        |query| query.percentile(60.0),
        |query| query.outliers(1),
        |query| query.percentile(80.0).weighted(true),
    ];
    for seed in 0..80 {
        let (mut rng, kind) = (Rng::with_seed(seed), seed / 4 % 5);
        let metric = if kind == 4 { Metric::LonLat } else { Metric::L2 };
        let query = trims[seed as usize % 4](Query::new().metric(metric));
        let mut feature = || -> Box<dyn Input> {
            let offset: Point = from_fn(|_| 12.0 * rng.f64());
            let corners: [Point; 5] = from_fn(|_| from_fn(|axis| offset[axis] + 4.0 * rng.f64()));
            let flat = LineString::from_iter(corners.map(|[x, y, _]| (x, y)));
            match kind {
                0 => Box::new(mesh(corners.as_chunks().0)),
                1 => Box::new(Lines::new([corners])),
                2 => Box::new(Polygon::new(flat, vec![])),
                _ => Box::new(flat),
            }
        };
        let (wanted, rest) = (feature(), Vec::from_iter((0..9).map(|_| feature())));
        let layer = query.layer_of(rest.iter().map(|own| &**own)).unwrap();
        let measure = |own: &dyn Input| query.distance(&*wanted, own).unwrap().value();
        let mut all = Vec::from_iter(rest.iter().map(|own| measure(&**own)));
        all.sort_by(f64::total_cmp);
        let found = &layer.nearest_each([&*wanted], 2).unwrap()[0];
        assert_agree([found[0].distance(), found[1].distance()], [all[0], all[1]], seed);
    }
}
