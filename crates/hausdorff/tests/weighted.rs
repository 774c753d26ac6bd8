//! Statistics along lines, held to evenly spaced points.

use fastrand::Rng;
use hausdorff::geo_types::{Line, LineString, MultiLineString, MultiPoint, Polygon, Rect};
use hausdorff::{Input, Metric, Query, Shape, Weighting};

const SAMPLES: f64 = 40_000.0;

/// Points at the middles of equal lengths along `line`.
fn spaced(line: &LineString) -> Vec<[f64; 2]> {
    let length = |edge: &Line| edge.dx().hypot(edge.dy());
    let step = line.lines().map(|edge| length(&edge)).sum::<f64>() / SAMPLES;
    let (mut points, mut along) = (Vec::new(), step / 2.0);
    for edge in line.lines() {
        while along < length(&edge) {
            points.push((edge.start + edge.delta() * (along / length(&edge))).into());
            along += step;
        }
        along -= length(&edge);
    }
    points
}

#[test]
fn statistics_along_lines_are_within_a_thousandth_of_the_largest_distance() {
    for seed in 0..48 {
        let mut rng = Rng::with_seed(seed);
        // So near to (0, 0), arcs are as good as straight in degrees.
        let mut line = || {
            LineString::from_iter((0..rng.usize(2..9)).map(|_| (0.1 * rng.f64(), 0.1 * rng.f64())))
        };
        let (a, other) = (line(), line());
        let b: Box<dyn Input> = match seed % 3 {
            0 => Box::new(other),
            1 => Box::new(MultiPoint::from_iter(other.points())),
            _ => Box::new(Polygon::new(other, vec![])),
        };
        let plain = Query::new().metric([Metric::L2, Metric::LonLat][seed as usize % 2]);
        let (query, points) = (plain.clone().weighted(true), spaced(&a));
        let tolerance = 1e-3 * plain.directed_distance(&a, &*b).unwrap().value();
        let (found, expected) =
            (query.statistics(&a, &*b).unwrap(), plain.statistics(&points, &*b).unwrap());
        assert_eq!((found.weighting(), found.doubt()), (Weighting::Length, None), "seed {seed}");
        let mut errors = vec![
            found.mean() - expected.mean(),
            found.median() - expected.median(),
            found.rms() - expected.rms(),
        ];
        for percent in [0.0, 5.0, 90.0, 99.9, 100.0] {
            let found = query.clone().percentile(percent).directed_distance(&a, &*b).unwrap();
            let expected =
                plain.clone().percentile(percent).directed_distance(&points, &*b).unwrap();
            let at_witness = plain
                .directed_distance(&[<[f64; 2]>::try_from(found.witness().from()).unwrap()], &*b);
            assert!(
                (at_witness.unwrap().value() - found.value()).abs() <= 1e-4 * tolerance,
                "seed {seed}"
            );
            errors.extend([found.value() - expected.value(), found.upper() - found.lower()]);
        }
        assert!(
            errors.iter().all(|error| error.abs() <= tolerance),
            "seed {seed}: {errors:?} past {tolerance}"
        );
    }
}

#[test]
fn a_narrow_gap_in_a_long_line_sets_the_high_percentiles() {
    // Of a million, 2 - 2d is farther than d.
    let road = Line::new((0.0, 0.0), (1e6, 0.0));
    let broken = MultiLineString::from_iter([
        vec![(0.0, 0.0), (3e5, 0.0)],
        vec![(3e5 + 2.0, 0.0), (1e6, 0.0)],
    ]);
    let query = Query::new().weighted(true);
    for (percent, truth) in [(99.0, 0.0), (99.9999, 0.5), (99.99999, 0.95)] {
        let found = query.clone().percentile(percent).directed_distance(&road, &broken).unwrap();
        assert!((found.value() - truth).abs() <= 1e-3, "{percent}: {found:?}");
    }
    assert!(
        (query.statistics(&road, &broken).unwrap().rms() - (2e-6_f64 / 3.0).sqrt()).abs() <= 1e-3
    );
}

#[test]
fn a_polygon_is_weighted_along_its_rings_and_points_are_counted() {
    let (query, square) = (Query::new().weighted(true), Rect::new((0.0, 0.0), (4.0, 4.0)));
    let corners = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];
    assert!((query.statistics(&square, &corners).unwrap().mean() - 1.0).abs() <= 2e-3);
    assert_eq!(
        query.clone().percentile(100.0).directed_distance(&square, &corners).unwrap().value(),
        2.0
    );
    let counted = [
        query.statistics(&corners, &square),
        query.shape(Shape::Discrete).statistics(&square, &corners),
    ];
    assert_eq!(
        counted.map(|own| own.map(|own| (own.weighting(), own.mean()))),
        [Ok((Weighting::Count, 0.0)), Ok((Weighting::Count, 0.0))]
    );
}

#[test]
fn a_median_that_is_not_well_defined_is_in_doubt() {
    let rails = MultiLineString::from_iter([1.0, 3.0].map(|y| vec![(0.0, y), (5.0, y)]));
    let found =
        Query::new().weighted(true).statistics(&rails, &Line::new((0.0, 0.0), (5.0, 0.0))).unwrap();
    assert!((found.mean() - 2.0).abs() < 1e-9 && (1.0..=3.0).contains(&found.median()));
    assert!(found.doubt().is_some_and(|doubt| (doubt - 2.0).abs() < 1e-9), "{found:?}");
}

#[test]
fn a_far_speck_does_not_blur_the_rest() {
    let base = Line::new((0.0, 0.0), (10.0, 0.0));
    let glitch =
        MultiLineString::from_iter([vec![(0.0, 0.0), (0.0, 10.0)], vec![(0.0, 1e5), (1e-4, 1e5)]]);
    let query = Query::new().weighted(true);
    let found = query.clone().percentile(95.0).directed_distance(&glitch, &base).unwrap();
    assert!(
        found.lower() <= 9.5002 && found.upper() >= 9.5 && found.upper() - found.lower() < 0.05,
        "{found:?}"
    );
    assert!((query.statistics(&glitch, &base).unwrap().median() - 5.0).abs() < 0.03);

    // So many vertices use up the samples that the finer accuracy may have.
    let dense = Vec::from_iter((0..=600_000).map(|step| (0.0, f64::from(step) / 6e4)));
    let glitch = MultiLineString::from_iter([dense, vec![(0.0, 1e5), (1e-4, 1e5)]]);
    assert!((query.statistics(&glitch, &base).unwrap().median() - 5.0).abs() < 0.03);
}

#[test]
fn a_weighted_percentile_passes_only_if_it_surely_does() {
    let (base, query) =
        (Line::new((0.0, 0.0), (10.0, 0.0)), Query::new().weighted(true).percentile(90.0));
    let rising = Line::new((0.0, 0.0), (0.0, 10.0));
    let found = query.directed_distance(&rising, &base).unwrap();
    let passes = |limit| query.directed_within(&rising, &base, limit).unwrap();
    assert_eq!([found.lower(), found.upper()].map(passes), [false, true]);

    // A level stretch has no margin.
    let hooked = LineString::from(vec![(0.0, 1.0), (10.0, 1.0), (10.0, 1.7)]);
    assert!(query.directed_within(&hooked, &base, 1.0).unwrap());
}
